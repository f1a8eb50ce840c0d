//! `showwork.toml`: what holds for every spec below it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{AnyKey, FromNode, Key, Table, parse};
use crate::fault::{At, Fault, Faults};
use crate::files::read_source;

pub const FILE_NAME: &str = "showwork.toml";
pub const SALT_VARIABLE: &str = "SHOWWORK_SALT";

const SALT: Key<String> = Key::new("salt", r#""a long secret""#, "the secret in every draw");
const NEEDS_SALT: Key<bool> =
    Key::new("require_salt", "true", "whether to refuse to draw without a salt");
const ROSTER: Key<String> = Key::new("roster", r#""roster.csv""#, "the list of students");
const IDENTITY: Key<String> = Key::new("identity", r#""email""#, "the column that is the seed");
const TEMPLATES: Key<String> = Key::new("templates", r#""templates""#, "a folder of templates");
const STYLE: Key<String> = Key::new("style", r#""exam""#, "the flavour of LaTeX or Markdown");
const DETAIL: Key<String> = Key::new("detail", r#""brief""#, "how much working to show");
const FOLLOW_THROUGH: Key<f64> =
    Key::new("follow_through", "0.5", "the share of the marks that follow-through earns");
const REPEATS: Key<String> =
    Key::new("repeats", r#""best""#, "which of several submissions counts");
const DATES: Key<String> = Key::new("dates", r#""day-first""#, "the order of day and month");
const TIME_ZONE: Key<String> =
    Key::new("time_zone", r#""America/Los_Angeles""#, "the course's time zone");

const KEYS: &[&dyn AnyKey] = &[
    &SALT,
    &NEEDS_SALT,
    &ROSTER,
    &IDENTITY,
    &TEMPLATES,
    &STYLE,
    &DETAIL,
    &FOLLOW_THROUGH,
    &REPEATS,
    &DATES,
    &TIME_ZONE,
];

/// The secret that makes a course's draws its own.
#[derive(Clone, PartialEq, Eq)]
pub struct Salt {
    text: Arc<str>,
    /// The variable or the file that gave it.
    pub source: Arc<str>,
}

impl Salt {
    /// An empty text is no salt.
    fn new(text: &str, source: &str) -> Option<Salt> {
        let text = text.trim();
        (!text.is_empty()).then(|| Salt { text: text.into(), source: source.into() })
    }

    pub fn secret(&self) -> &str {
        &self.text
    }
}

impl fmt::Debug for Salt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the salt from {}", self.source)
    }
}

/// Each value is from the nearest file that has it. Only the command line can understand the words.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    salt: Option<At<String>>,
    needs_salt: Option<At<bool>>,
    pub roster: Option<PathBuf>,
    pub identity: Option<String>,
    pub templates: Option<PathBuf>,
    pub style: Option<At<String>>,
    pub detail: Option<At<String>>,
    pub follow_through: Option<At<f64>>,
    pub repeats: Option<At<String>>,
    pub dates: Option<At<String>>,
    pub time_zone: Option<At<String>>,
}

impl Settings {
    /// For a file or a folder; `-` stands for the current folder.
    pub fn above(path: &Path) -> Result<Settings, Faults> {
        let folder = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
        let Ok(folder) = Path::new(".").join(folder).canonicalize() else {
            return Ok(Settings::default());
        };
        let mut settings = Settings::default();
        for file in folder.ancestors().map(|folder| folder.join(FILE_NAME)) {
            if file.is_file() {
                let file = as_typed(file);
                let table = parse(&read_source(&file)?)?;
                if !is_spec(&table) {
                    settings.fill_from(&table, &file)?;
                }
            }
        }
        Ok(settings)
    }

    fn fill_from(&mut self, table: &Table, file: &Path) -> Result<(), Faults> {
        fn fill<T: FromNode>(
            value: &mut Option<At<T>>,
            table: &Table,
            key: &Key<T>,
        ) -> Result<(), Fault> {
            *value = value.take().or(table.get(key)?);
            Ok(())
        }
        table.refuse_unknown(KEYS, FILE_NAME)?;
        let beside = |written: String| file.with_file_name(written.trim().replace('\\', "/"));
        self.roster = self.roster.take().or(table.value(&ROSTER)?.map(beside));
        self.templates = self.templates.take().or(table.value(&TEMPLATES)?.map(beside));
        self.identity = self.identity.take().or(table.value(&IDENTITY)?);
        fill(&mut self.salt, table, &SALT)?;
        fill(&mut self.needs_salt, table, &NEEDS_SALT)?;
        fill(&mut self.style, table, &STYLE)?;
        fill(&mut self.detail, table, &DETAIL)?;
        fill(&mut self.follow_through, table, &FOLLOW_THROUGH)?;
        fill(&mut self.repeats, table, &REPEATS)?;
        fill(&mut self.dates, table, &DATES)?;
        fill(&mut self.time_zone, table, &TIME_ZONE)?;
        Ok(())
    }

    /// The environment's, or else the file's.
    pub fn salt(&self) -> Result<Option<Salt>, Fault> {
        let variable = std::env::var_os(SALT_VARIABLE).unwrap_or_default();
        let salt = Salt::new(&variable.to_string_lossy(), SALT_VARIABLE).or(self.written_salt());
        match &self.needs_salt {
            Some(needed) if needed.value && salt.is_none() => Err(needed
                .fault("this course draws only with a salt, and none was given")
                .hint(format!("set the environment variable {SALT_VARIABLE}"))),
            _ => Ok(salt),
        }
    }

    pub fn written_salt(&self) -> Option<Salt> {
        self.salt.as_ref().and_then(|salt| Salt::new(salt, &salt.place.source.name))
    }
}

/// The text of a file that gives exactly this salt, whatever lies above it.
pub fn with_only(salt: Option<&Salt>) -> String {
    let mut document = toml_edit::DocumentMut::new();
    document[SALT.name] = salt.map_or("", Salt::secret).into();
    document[NEEDS_SALT.name] = false.into();
    document.to_string()
}

/// Whether `path` is a file of settings, and so no spec.
pub fn is_settings(path: &Path) -> bool {
    path.ends_with(FILE_NAME)
        && !read_source(path).and_then(|source| parse(&source)).is_ok_and(|table| is_spec(&table))
}

/// A spec or a set may be older than the meaning of this name.
fn is_spec(table: &Table) -> bool {
    let has = |key: &str| table.node(key).is_some();
    ["kind", "field", "random", "problems"].into_iter().any(has)
        && !KEYS.iter().any(|key| has(key.name()))
}

/// Relative to the current folder where it lies below it, as people name their files.
fn as_typed(path: PathBuf) -> PathBuf {
    let here = std::env::current_dir().and_then(|here| here.canonicalize());
    here.ok().and_then(|here| Some(path.strip_prefix(here).ok()?.to_owned())).unwrap_or(path)
}
