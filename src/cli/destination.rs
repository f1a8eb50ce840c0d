//! Whether `-o` may be written: it must lose nothing, and its ending must not lie.

use std::path::Path;

use crate::check::class::{Grid, HEAD_ROWS, Role, Row, names_students};
use crate::check::decisions::DecisionFile;
use crate::fault::Fault;
use crate::files::was_piped;
use crate::spec::Settings;

/// Endings that other programs would open, expecting something that plain text is not.
#[rustfmt::skip]
const NOT_TEXT: &[&str] = &[
    "pdf", "zip", "doc", "docx", "odt", "rtf", "pages", "epub", "xls", "xlsx", "xlsm", "ods",
    "numbers", "ppt", "pptx", "odp", "png", "jpg", "jpeg", "gif", "svg", "dvi", "ps", "toml",
];
const TABLES: &[&str] = &["csv", "tsv", "tab"];
/// Nobody's roster or sheet is larger, and a large report is slow to read.
const MAX_EXAMINED_BYTES: u64 = 4 << 20;

pub struct Destination<'a> {
    pub file: Option<&'a Path>,
}

impl<'a> Destination<'a> {
    /// `-` is standard output.
    pub fn new(file: Option<&'a Path>) -> Destination<'a> {
        Destination { file: file.filter(|&file| file != Path::new("-")) }
    }

    pub fn name(&self) -> String {
        self.file.map_or("standard output".into(), |file| file.display().to_string())
    }

    pub fn ending(&self) -> Option<String> {
        Some(self.file?.extension()?.to_str()?.to_lowercase())
    }

    /// `written` is the ending that suits what will be written. `hint` names those that can be.
    pub fn refuse_false_ending(
        &self,
        written: &str,
        is_named: bool,
        hint: &str,
    ) -> Result<(), Fault> {
        let Some((file, ending)) = self.file.zip(self.ending()) else { return Ok(()) };
        let is_false = NOT_TEXT.contains(&&*ending) || TABLES.contains(&&*ending) && !is_named;
        if ending == written || !is_false {
            return Ok(());
        }
        let message =
            format!("{} would not be a real .{ending} file, so it was not written", file.display());
        Err(Fault::new(message).hint(hint))
    }

    /// Refuses one of the `inputs`, and anything else that people made and showwork does not write.
    pub fn refuse_loss<'i>(
        &self,
        inputs: impl IntoIterator<Item = &'i Path>,
        settings: &Settings,
    ) -> Result<(), Fault> {
        let Some(file) = self.file.filter(|file| file.is_file()) else { return Ok(()) };
        let what = match () {
            () if inputs.into_iter().any(|input| is_same(input, file)) || was_piped(file) => {
                "an input"
            }
            () if settings.roster.as_ref().is_some_and(|roster| is_same(roster, file)) => {
                "the roster"
            }
            () if self.ending().is_some_and(|ending| ending == "toml") => {
                "a spec or a file of settings"
            }
            () => match self.handiwork(file) {
                Some(what) => what,
                None => return Ok(()),
            },
        };
        let message = format!("{} is {what}, and would be lost", file.display());
        Err(Fault::new(message).hint("give `-o` another name"))
    }

    fn handiwork(&self, file: &Path) -> Option<&'static str> {
        let ending = self.ending().unwrap_or_default();
        let may_be_table = TABLES.contains(&&*ending) || ["txt", "xlsx", ""].contains(&&*ending);
        if !may_be_table || file.metadata().ok()?.len() > MAX_EXAMINED_BYTES {
            return None;
        }
        if let Ok(decisions) = DecisionFile::open(file) {
            let is_blank = decisions.entries().is_ok_and(|entries| entries.is_empty());
            return (!is_blank).then_some("a table of decisions");
        }
        let likeness = |cells: &[String]| cells.iter().filter_map(|cell| Role::of(cell)).count();
        let mut rows = Grid::open(file, likeness).ok()?.rows;
        rows.retain(|row| !row.is_blank() && !row.cell(0).starts_with('#'));
        if is_report(&rows) {
            return None;
        }
        let has_titles = rows.iter().take(HEAD_ROWS + 1).any(|row| names_students(&row.cells));
        // Every report and write-up has one of these signs, and no identity or name does.
        let is_name = |row: &Row| {
            row.cells.len() <= 2
                && !row.cells.concat().contains([':', '=', '$', '{', '[', '<', '*'])
        };
        let is_list = rows.len() > 1 && rows.iter().all(is_name)
            || file.file_stem()?.eq_ignore_ascii_case("roster");
        let entries = rows.iter().filter_map(|row| row.cell(0).split_once('='));
        let is_sheet = entries.clone().any(|(name, _)| name.trim() == "student")
            && entries
                .clone()
                .any(|(name, value)| name.trim() != "student" && !value.trim().is_empty());
        match () {
            () if is_sheet && ending == "txt" => Some("a sheet with answers in it"),
            () => (has_titles || is_list).then_some("a roster or a table of answers"),
        }
    }
}

/// Whether these are the rows of `--format csv` or `canvas`. Canvas's own export indents its points.
fn is_report(rows: &[Row]) -> bool {
    match rows {
        [titles, ..] if titles.cells.iter().take(3).eq(["student", "score", "max_score"]) => true,
        [titles, points, ..] => titles.cells.len() == 6 && points.cells[0] == "Points Possible",
        _ => false,
    }
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}
