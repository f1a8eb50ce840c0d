//! Reading what a class handed in: one sheet, a folder of sheets, or a table.

mod columns;
mod contact;
pub mod delimited;
mod directory;
mod due;
mod file_name;
mod identity;
mod input;
mod line;
mod names;
mod open_answer;
mod owners;
mod platform;
pub mod quiz;
mod repeats;
mod roster;
mod row;
mod sheet;
mod submission;
mod table;
mod time;
mod titles;
mod upload;
mod uploader;
mod workbook;

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

pub use contact::Identifier;
pub use directory::Directory;
pub use due::{Due, Late};
pub use file_name::file_name;
pub use identity::{Role, names_students};
pub use input::Grid;
pub use line::written_identity;
pub use names::{Names, folded};
pub use platform::Platform;
pub use repeats::Repeats;
pub use roster::Roster;
pub use row::{Condition, HEAD_ROWS, Row};
pub use submission::{Note, Submission, Typed};
pub use time::DateOrder;
pub use upload::read_upload;

use super::Paper;
use crate::answer::Name;
use crate::fault::{Fault, Faults};
use crate::files::with_slashes;
use input::{Contents, files_below, is_table_name, open, refuse_long_sheet};
use names::Slot;
use owners::Uploaders;
use platform::Progress;
use titles::Table;
use uploader::Uploader;

/// What staff say about the answers.
#[derive(Default)]
pub struct Layout {
    /// A column's title, and the answer that it holds.
    pub titles: Vec<(String, String)>,
    /// The title of the column that identifies a student.
    pub identity: Option<String>,
    /// Whether a table may lack that column, because it is the roster's or a standing choice.
    pub identity_is_optional: bool,
    pub repeats: Repeats,
    pub due: Option<Due>,
    pub dates: Option<DateOrder>,
    /// The staff's own files, which a folder of sheets may also hold.
    pub not_answers: Vec<PathBuf>,
}

#[derive(Default)]
pub struct Class {
    pub submissions: Vec<Submission>,
    pub late: Vec<Late>,
    pub roster: Option<Roster>,
    /// Those of the tables of answers.
    seed_columns: Vec<SeedColumn>,
    /// The ids that were answered, but are not those of any problem here.
    pub unknown_problems: BTreeSet<String>,
    /// What the questions of an exported quiz asked for.
    quizzed: BTreeSet<Slot>,
    pub warnings: Faults,
    /// Sentences that say how the input was understood.
    pub remarks: Vec<String>,
    /// Whether all that was read is one student's sheet, rather than a class.
    pub is_one_sheet: bool,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

/// The column that gives a table's identities.
#[derive(Clone)]
pub struct SeedColumn {
    pub file: String,
    /// Empty for a plain list.
    pub title: String,
    pub platform: Platform,
}

impl std::fmt::Display for SeedColumn {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.title.as_str() {
            "" => write!(f, "their line of {}", self.file),
            title => write!(f, "the column `{title}` of {}", self.file),
        }
    }
}

impl Class {
    /// Where the identities came from; `None` for sheets without a roster.
    pub fn seed_column(&self) -> Option<&SeedColumn> {
        self.roster.as_ref().map(|roster| &roster.seed_column).or(self.seed_columns.first())
    }

    /// Whether students had their variants from an exported quiz, whatever their identities.
    pub fn is_quiz(&self) -> bool {
        !self.quizzed.is_empty()
    }

    /// The answers that such a quiz had no room for, in the problems that it set.
    pub fn left_out(&self, paper: &Paper) -> Vec<(usize, Name)> {
        let is_set = |slot: &Slot| self.quizzed.iter().any(|own| own.exercise == slot.exercise);
        let names = Names::new(paper);
        let left_out = names.all().filter(|slot| is_set(slot) && !self.quizzed.contains(slot));
        left_out.map(|slot| (slot.exercise, slot.name)).collect()
    }

    /// Those on the roster who handed in nothing, even late.
    pub fn absent(&self) -> Vec<&str> {
        let Some(roster) = &self.roster else { return Vec::new() };
        let begun =
            self.submissions.iter().filter(|own| own.attempt.progress != Progress::NotBegun);
        let late = self.late.iter().filter_map(|late| late.enrolment);
        let present: HashSet<usize> = begun.filter_map(|own| own.enrolment).chain(late).collect();
        let absent = roster.students.iter().zip(0..).filter(|(_, place)| !present.contains(place));
        absent.map(|(own, _)| own.identity.as_str()).collect()
    }

    /// Those who are not on the roster, if there is one.
    pub fn strangers(&self) -> Vec<&str> {
        let all = self.submissions.iter().filter(|_| self.roster.is_some());
        all.filter(|own| own.enrolment.is_none()).map(|own| own.identity.as_str()).collect()
    }
}

/// `-` is standard input.
pub fn read(
    path: &Path,
    paper: &Paper,
    layout: &Layout,
    roster: Option<Roster>,
) -> Result<Class, Faults> {
    let (class, uploaders) = Default::default();
    let mut reader = Reader { names: Names::new(paper), layout, class, uploaders };
    if path.is_dir() {
        reader.folder(path)?;
    } else {
        let stem = path.file_stem().filter(|stem| *stem != "-").unwrap_or("student".as_ref());
        reader.file(path, &Uploader::of(&stem.to_string_lossy()).stem)?;
    }
    let Reader { mut class, uploaders, .. } = reader;
    class.is_one_sheet =
        !path.is_dir() && class.seed_columns.is_empty() && class.submissions.len() == 1;
    owners::settle(&mut class, &uploaders, roster.as_ref(), paper);
    class.warnings.push(roster.as_ref().and_then(|roster| roster.guess.clone()));
    class.roster = roster;

    let shown = |all: &[Submission]| {
        DateOrder::shown_by(all.iter().filter_map(|own| own.attempt.time.as_deref()))
    };
    let mut dates = layout.dates;
    if let Some(due) = &layout.due {
        dates = dates.or_else(|| shown(&class.submissions));
        dates = due.apply(&mut class, dates)?;
    }
    repeats::settle(&mut class, layout.repeats, |all| dates.or_else(|| shown(all)), paper);
    for own in
        class.submissions.iter_mut().filter(|own| own.attempt.progress == Progress::Unfinished)
    {
        own.flag("this attempt was never finished, and was marked as it stands".to_owned());
    }
    Ok(class)
}

struct Reader<'a> {
    names: Names<'a>,
    layout: &'a Layout,
    class: Class,
    uploaders: Uploaders,
}

impl Reader<'_> {
    fn folder(&mut self, folder: &Path) -> Result<(), Faults> {
        let ours = self.layout.not_answers.iter().filter_map(|path| path.canonicalize().ok());
        let ours: Vec<PathBuf> = ours.collect();
        for file in files_below(folder) {
            let path = file.as_ref().unwrap_or_else(|path| path);
            if !ours.is_empty() && path.canonicalize().is_ok_and(|path| ours.contains(&path)) {
                continue;
            }
            let relative = path.strip_prefix(folder).unwrap_or(path).with_extension("");
            let uploader = Uploader::of(&with_slashes(&relative));
            let (source, first) = (path.display().to_string(), self.class.submissions.len());
            if let Err(faults) = self.file(path, &uploader.stem) {
                let why = faults.iter().next().map_or("", |fault| &fault.message);
                let stand_in = Submission::unreadable(&uploader.stem, &source, why, &self.names);
                self.class.submissions.push(stand_in);
                faults.iter().for_each(|fault| self.class.warnings.push(fault.clone().warning()));
            }
            for own in &mut self.class.submissions[first..] {
                own.attempt.number.get_or_insert(uploader.version);
            }
            self.uploaders.insert(source.into(), uploader);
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
            Contents::Workbook(bytes) => {
                let sheet = workbook::to_mark(&bytes, &table, &mut self.class.warnings)?;
                return table::read(&table, sheet.rows.into_iter(), &mut self.class);
            }
            Contents::Text { text, guess, .. } => {
                self.class.warnings.push(guess);
                text
            }
        };
        let (delimiter, has_header) = delimited::choose(&text, |cells| table.likeness(cells));
        if has_header || is_table_name(path) {
            return table::read(&table, delimited::rows(&text, delimiter), &mut self.class);
        }
        refuse_long_sheet(&text, &name)?;
        let sheets = sheet::read(&text, &name, fallback, &self.names);
        self.class.submissions.extend(sheets.submissions);
        self.class.unknown_problems.extend(sheets.unknown_problems);
        Ok(())
    }
}
