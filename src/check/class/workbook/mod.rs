//! The rows of an xlsx workbook, read cell by cell and within bounds.

mod looks;
mod xml;

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};
use zip::ZipArchive;

use self::looks::{Look, Looks};
use self::xml::Failure;
use super::row::{HEAD_ROWS, MAX_COLUMNS, Row};
use super::titles::Table;
use crate::fault::{Fault, Faults, listed};

const MAX_UNPACKED_BYTES: u64 = 128 << 20;
/// For the text of the cells, which repeats what the file holds once, and for the gaps among them.
const MAX_CELL_BYTES: usize = 128 << 20;

pub struct Worksheet {
    pub name: String,
    pub rows: Vec<Row>,
}

/// The worksheet that is most like a class table.
pub fn to_mark(bytes: &[u8], table: &Table, warnings: &mut Faults) -> Result<Worksheet, Fault> {
    let (chosen, others) = best(bytes, table.name, |cells| table.likeness(cells))?;
    if !others.is_empty() {
        let others = listed(others.iter().map(|name| format!("`{name}`")), "or");
        let message = format!(
            "the worksheet `{}` of {} was marked, and not {others}",
            chosen.name, table.name
        );
        warnings
            .push(Fault::new(message).hint("save each other one as a file of its own").warning());
    }
    Ok(chosen)
}

/// The first worksheet with the best row of titles, and the names of the others that are not empty.
pub fn best(
    bytes: &[u8],
    file: &str,
    likeness: impl Fn(&[String]) -> usize,
) -> Result<(Worksheet, Vec<String>), Fault> {
    let mut sheets = worksheets(bytes).map_err(|why| {
        Fault::new(format!("cannot read {file} as an xlsx workbook: {why}"))
            .hint("save it again as xlsx, or as CSV")
    })?;
    let fit = |sheet: &Worksheet| {
        sheet.rows.iter().take(HEAD_ROWS + 1).map(|row| likeness(&row.cells)).max()
    };
    let best = (0..sheets.len()).rev().max_by_key(|&index| fit(&sheets[index]));
    let chosen = sheets.remove(best.ok_or_else(|| Fault::new(format!("{file} has no rows")))?);
    Ok((chosen, sheets.into_iter().map(|sheet| sheet.name).collect()))
}

fn worksheets(bytes: &[u8]) -> Result<Vec<Worksheet>, Failure> {
    refuse_inflation(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut looks = Looks::of(bytes)?;
    let (mut sheets, mut room) = (Vec::new(), MAX_CELL_BYTES);
    for name in workbook.sheet_names() {
        // A chart has a name like a worksheet, but no cells.
        let Ok(mut cells) = workbook.worksheet_cells_reader(&name) else { continue };
        let mut rows: Vec<Row> = Vec::new();
        let looks = looks.in_sheet(&name)?;
        while let Some(cell) = cells.next_cell()? {
            let ((row, column), text) = (cell.get_position(), as_text(cell.get_value()));
            let look = looks.get(&(row, column));
            let text = match look {
                Some(look) => look.shown(text),
                None => text,
            };
            if text.trim().is_empty() || column as usize >= MAX_COLUMNS {
                continue;
            }
            let (number, column) = (u64::from(row) + 1, column as usize);
            if rows.last().is_none_or(|last| last.number != number) {
                rows.push(Row { number, ..Row::default() });
            }
            let Row { cells, doubts, .. } = rows.last_mut().expect("one was just added");
            doubts.extend(look.and_then(Look::doubt).map(|doubt| (column, doubt)));
            let added = (column + 1).saturating_sub(cells.len());
            room =
                room.checked_sub(text.len() + added * size_of::<String>()).ok_or_else(too_large)?;
            cells.resize(cells.len() + added, String::new());
            cells[column] = text;
        }
        // Cells cannot slip sideways in a workbook, so a row of titles is as wide as the widest.
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        rows.iter_mut().take(HEAD_ROWS + 1).for_each(|row| row.cells.resize(width, String::new()));
        sheets.extend((!rows.is_empty()).then_some(Worksheet { name, rows }));
    }
    Ok(sheets)
}

fn too_large() -> Failure {
    format!("it unpacks to more than the limit of {} MiB", MAX_UNPACKED_BYTES >> 20).into()
}

/// Goes by the sizes that the archive declares, and then by what it really holds.
fn refuse_inflation(bytes: &[u8]) -> Result<(), Failure> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    if archive.decompressed_size().is_some_and(|size| size > MAX_UNPACKED_BYTES.into()) {
        return Err(too_large());
    }
    let mut room = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index)?.take(room + 1), &mut io::sink())?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// As the cell would be saved in CSV, so that a date or a rounded number is still known as one.
fn as_text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(n) => n.to_string(),
        DataRef::Float(n) if n.abs() >= 1e15 => format!("{n:E}").replace('E', "E+"),
        DataRef::Float(n) => n.to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::SharedString(text) => text.replace("\r\n", "\n"),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::DateTime(time) if !(0.0..3e6).contains(&time.as_f64()) => "#NUM!".to_owned(),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
