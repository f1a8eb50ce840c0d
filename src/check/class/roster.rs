//! The students of a class: a table with an identity column, or a plain list.

use std::collections::HashSet;
use std::path::Path;

use super::columns::identity_column;
use super::identity::{Role, column_titled, roles};
use super::table::{Condition, Row, split_titles};
use super::{Contents, delimited, open, workbook};
use crate::fault::{Fault, Faults};
use crate::problem::Seed;

/// Each identity once, in order, as `check` would read it from the same table. `column` is the
/// title of the identity column, where staff have chosen one.
pub fn read_roster(path: &Path, column: Option<&str>) -> Result<Vec<String>, Faults> {
    let (file, contents) = open(path)?;
    let likeness = |cells: &[String]| {
        let is_chosen = column.is_some_and(|column| column_titled(column, cells).is_some());
        cells.iter().filter(|cell| Role::of(cell).is_some()).count() + usize::from(is_chosen)
    };
    let rows: Vec<Row> = match &contents {
        Contents::Workbook(bytes) => workbook::best(bytes, &file, likeness)?.0.rows,
        Contents::Text { text, .. } => {
            let (delimiter, _) = delimited::choose(text, likeness);
            delimited::rows(text, delimiter).filter(|row| !row.cell(0).starts_with("# ")).collect()
        }
    };
    let empty =
        || Fault::new(format!("{file} names no students")).hint("put one student on each line");
    let (top, rows) = split_titles(rows.into_iter(), likeness).ok_or_else(empty)?;
    let mut rows: Vec<Row> = rows.filter(|row| !row.is_furniture(&top.cells)).collect();
    let is_single = |row: &Row| (1..row.cells.len()).all(|column| row.cell(column).is_empty());
    let identity = if likeness(&top.cells) == 0
        && column.is_none()
        && rows.iter().chain([&top]).all(is_single)
    {
        rows.insert(0, top);
        0
    } else {
        identity_column(column, &top.cells, &roles(&top.cells), &file)?
    };

    let (mut seen, mut faults) = (HashSet::new(), Faults::default());
    let flawed = rows.iter().filter_map(|row| match row.condition {
        Condition::Torn => Some((row, "has a quotation mark that is never closed")),
        Condition::Doubtful => {
            Some((row, "has quotation marks around what look like several rows"))
        }
        Condition::Overlong => Some((row, "is too long to be read")),
        Condition::Sound => row.identifier(identity).is_empty().then_some((row, "has no identity")),
    });
    for (row, flaw) in flawed.take(20) {
        let fault = Fault::new(format!("row {} of {file} {flaw}", row.number));
        faults.push(fault.hint("mend the row or remove it, so that no student is left out"));
    }
    let identities = rows.iter().map(|row| row.identifier(identity));
    let identities: Vec<String> =
        identities.filter(|own| seen.insert(Seed::new(own))).map(str::to_owned).collect();
    if identities.is_empty() {
        faults.push(empty());
    }
    faults.or(identities)
}
