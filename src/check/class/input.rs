//! The files that staff and students hand over, opened as text or as a workbook.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::row::Row;
use super::{delimited, workbook};
use crate::fault::Fault;
use crate::files::{STDIN, decode, read_bytes, read_stdin};

const MAX_TABLE_BYTES: u64 = 128 << 20;
const MAX_SHEET_BYTES: usize = 1 << 20;
const TABLE_ENDINGS: &[&str] = &["csv", "tsv", "tab", "xlsx", "xlsm", "xls", "ods", "numbers"];

/// A whole table that staff keep, such as a roster.
pub struct Grid {
    pub name: String,
    pub rows: Vec<Row>,
    /// `None` for a workbook.
    pub delimiter: Option<u8>,
    /// Whether whatever saved it would not know UTF-8 without a byte-order mark.
    pub wants_byte_order_mark: bool,
    /// A warning, if its encoding had to be guessed.
    pub guess: Option<Fault>,
}

impl Grid {
    /// `likeness` counts the known titles in a row.
    pub fn open(path: &Path, likeness: impl Fn(&[String]) -> usize) -> Result<Grid, Fault> {
        let (name, contents) = open(path)?;
        let (rows, delimiter) = match &contents {
            Contents::Workbook(bytes) => (workbook::best(bytes, &name, likeness)?.0.rows, None),
            Contents::Text { text, .. } => {
                let (delimiter, _) = delimited::choose(text, likeness);
                (delimited::rows(text, delimiter).collect(), Some(delimiter))
            }
        };
        let wants_byte_order_mark = matches!(contents, Contents::Text { is_plain_utf8: false, .. });
        let guess = match contents {
            Contents::Text { guess, .. } => guess,
            Contents::Workbook(_) => None,
        };
        Ok(Grid { name, rows, delimiter, wants_byte_order_mark, guess })
    }
}

pub enum Contents {
    Text { text: String, guess: Option<Fault>, is_plain_utf8: bool },
    Workbook(Vec<u8>),
}

/// A file's name for messages, and what is in it.
pub fn open(path: &Path) -> Result<(String, Contents), Fault> {
    let (name, bytes) = match path == Path::new("-") {
        true => (STDIN.to_owned(), read_stdin(MAX_TABLE_BYTES)?),
        false => (path.display().to_string(), read_bytes(path, MAX_TABLE_BYTES)?),
    };
    if bytes.starts_with(b"PK\x03\x04") && (is_table_name(path) || path.extension().is_none()) {
        return Ok((name, Contents::Workbook(bytes)));
    }
    let others: [&[u8]; 6] =
        [b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff", b"\xd0\xcf\x11\xe0"];
    let decoded = (!others.iter().any(|magic| bytes.starts_with(magic))).then(|| {
        let decoded = decode(&bytes);
        decoded
            .guessed
            .and_then(|_| nearly_utf8(&bytes))
            .map_or(decoded, |text| decode(text.as_bytes()))
    });
    // A stray zero byte damages one row; many mean that this is no text at all.
    let is_text = |text: &str| {
        text.bytes().take(4096).filter(|&byte| byte == 0).count() * 50 <= text.len().min(4096) + 50
    };
    match decoded.filter(|decoded| is_text(&decoded.text)) {
        Some(decoded) => {
            let guess = decoded.guessed.map(|encoding| {
                let warning =
                    Fault::new(format!("{name} is not Unicode, and was read as {encoding}"));
                warning.hint("if letters look wrong, save it as UTF-8").warning()
            });
            let is_plain_utf8 =
                str::from_utf8(&bytes).is_ok_and(|text| !text.starts_with('\u{feff}'));
            Ok((name, Contents::Text { text: decoded.text, guess, is_plain_utf8 }))
        }
        None => Err(Fault::new(format!("{name} is not plain text or an xlsx workbook"))
            .hint("save a sheet as plain text (.txt), and a table as CSV or xlsx")),
    }
}

/// One bad byte in UTF-8 spoils its own cell, and does not turn the whole file into a code page.
fn nearly_utf8(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let lossy = String::from_utf8_lossy(bytes);
    let (bad, beyond_ascii) =
        (lossy.matches('\u{fffd}').count(), lossy.matches(|c: char| !c.is_ascii()).count());
    (bad * 2 <= beyond_ascii).then_some(lossy)
}

pub fn refuse_long_sheet(text: &str, name: &str) -> Result<(), Fault> {
    if text.len() <= MAX_SHEET_BYTES {
        return Ok(());
    }
    let limit = MAX_SHEET_BYTES >> 20;
    Err(Fault::new(format!("{name} is over the limit of {limit} MiB for one sheet"))
        .hint("if it is a class table, give it the ending .csv"))
}

pub fn is_table_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| TABLE_ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// In name order, without what operating systems and editors leave about. `Err` cannot be entered.
pub fn files_below(folder: &Path) -> impl Iterator<Item = Result<PathBuf, PathBuf>> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let is_litter =
            ["__macosx", "thumbs.db", "desktop.ini", "readme.md"].contains(&name.as_str());
        entry.depth() == 0 || !(name.starts_with(['.', '~']) || name.ends_with('~') || is_litter)
    };
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    walk.into_iter().filter_entry(is_wanted).filter_map(|entry| match entry {
        Ok(entry) => entry.file_type().is_file().then(|| Ok(entry.into_path())),
        Err(error) => error.path().map(|path| Err(path.to_owned())),
    })
}
