//! Reading what a class handed in: one sheet, a folder of sheets, or a table.

mod columns;
mod delimited;
mod identity;
mod line;
mod names;
mod repeats;
mod roster;
mod sheet;
mod submission;
mod table;
mod time;
mod upload;
mod workbook;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

pub use line::written_identity;
pub use repeats::Repeats;
pub use roster::read_roster;
pub use submission::{Contact, Submission, Typed};
pub use upload::read_upload;

use super::Paper;
use crate::fault::{Fault, Faults};
use crate::files::{STDIN, decode, read_bytes, read_stdin};
use names::Names;
use table::Table;

const MAX_TABLE_BYTES: u64 = 128 << 20;
const MAX_SHEET_BYTES: usize = 1 << 20;
const TABLE_ENDINGS: &[&str] = &["csv", "tsv", "tab", "xlsx", "xlsm", "xls", "ods", "numbers"];

/// What staff say about the layout of the answers.
#[derive(Default)]
pub struct Layout {
    /// A column's title, and the answer that it holds.
    pub titles: Vec<(String, String)>,
    /// The title of the column that identifies a student.
    pub identity: Option<String>,
    pub repeats: Repeats,
}

#[derive(Default)]
pub struct Class {
    pub submissions: Vec<Submission>,
    pub warnings: Faults,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

/// `-` is standard input.
pub fn read(path: &Path, paper: &Paper, layout: &Layout) -> Result<Class, Faults> {
    let mut reader = Reader { names: Names::new(paper), layout, class: Class::default() };
    if path.is_dir() {
        reader.folder(path)?;
    } else {
        let stem = path.file_stem().filter(|stem| *stem != "-").unwrap_or("student".as_ref());
        reader.file(path, &stem.to_string_lossy())?;
    }
    let mut class = reader.class;
    repeats::settle(&mut class, layout.repeats, paper);
    Ok(class)
}

struct Reader<'a> {
    names: Names<'a>,
    layout: &'a Layout,
    class: Class,
}

impl Reader<'_> {
    fn folder(&mut self, folder: &Path) -> Result<(), Faults> {
        for file in files_below(folder) {
            let path = file.as_ref().unwrap_or_else(|path| path);
            let relative = path.strip_prefix(folder).unwrap_or(path).with_extension("");
            let fallback = relative.to_string_lossy().replace('\\', "/");
            if let Err(faults) = self.file(path, &fallback) {
                let why = faults.iter().next().map_or(String::new(), |fault| fault.message.clone());
                let source = path.display().to_string();
                self.class.submissions.push(Submission::unreadable(
                    &fallback,
                    &source,
                    &why,
                    &self.names,
                ));
                faults.iter().for_each(|fault| self.class.warnings.push(fault.clone().warning()));
            }
        }
        if self.class.submissions.is_empty() {
            let fault = Fault::new(format!("there is no answer sheet in {}", folder.display()));
            return Err(fault
                .hint("`showwork solve PATH --format sheet` writes a blank one")
                .into());
        }
        Ok(())
    }

    /// `fallback` identifies a sheet that does not say whose it is.
    fn file(&mut self, path: &Path, fallback: &str) -> Result<(), Faults> {
        self.class.files.push(path.to_owned());
        let (name, contents) = open(path)?;
        let table = Table { name: &name, names: &self.names, layout: self.layout };
        let text = match contents {
            Contents::Workbook(bytes) => return workbook::read(&bytes, &table, &mut self.class),
            Contents::Text { text, guessed } => {
                if let Some(encoding) = guessed {
                    let warning =
                        Fault::new(format!("{name} is not Unicode, and was read as {encoding}"));
                    self.class
                        .warnings
                        .push(warning.hint("if letters look wrong, save it as UTF-8").warning());
                }
                text
            }
        };
        let (delimiter, has_header) = delimited::choose(&text, |cells| table.likeness(cells));
        if has_header || is_table_name(path) {
            return table.read(delimited::rows(&text, delimiter), &mut self.class);
        }
        refuse_long_sheet(&text, &name)?;
        self.class.submissions.extend(sheet::read(&text, &name, fallback, &self.names));
        Ok(())
    }
}

enum Contents {
    Text { text: String, guessed: Option<&'static str> },
    Workbook(Vec<u8>),
}

/// A file's name for messages, and what is in it.
fn open(path: &Path) -> Result<(String, Contents), Fault> {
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
            Ok((name, Contents::Text { text: decoded.text, guessed: decoded.guessed }))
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

fn refuse_long_sheet(text: &str, name: &str) -> Result<(), Fault> {
    if text.len() <= MAX_SHEET_BYTES {
        return Ok(());
    }
    let limit = MAX_SHEET_BYTES >> 20;
    Err(Fault::new(format!("{name} is over the limit of {limit} MiB for one sheet"))
        .hint("if it is a class table, give it the ending .csv"))
}

fn is_table_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| TABLE_ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// In name order, without what operating systems and editors leave about. `Err` cannot be entered.
fn files_below(folder: &Path) -> impl Iterator<Item = Result<PathBuf, PathBuf>> {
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
