//! `book.toml`, or what stands in for it in a plain folder.

use std::path::{Path, PathBuf};

use crate::fault::{At, Fault, Faults, Place};
use crate::files::{bare_name, read_source};
use crate::render::Markdown;
use crate::spec::{self, AnyKey, Key, Node, OneOrMany};

pub const FILE_NAME: &str = "book.toml";

const TITLE: Key<String> = Key::new("title", r#""Polynomial codes""#, "the name of the book");
const CHAPTERS: Key<OneOrMany<At<String>>> = Key::new(
    "chapters",
    r#"["welcome.md", "../problems/week5.toml"]"#,
    "the list of pages, sets, specs and folders, relative to this file",
);
const MACROS: Key<Node> =
    Key::new("macros", r"'\newcommand{\F}{\mathbb{F}}'", "the TeX macros of every chapter");
const LANGUAGE: Key<String> = Key::new("language", r#""en""#, "the language, for screen readers");

const PRACTICE: Key<usize> =
    Key::new("practice", "3", "how many further problems to make like each computed one");

const KEYS: &[&dyn AnyKey] = &[&TITLE, &CHAPTERS, &MACROS, &LANGUAGE, &PRACTICE];
const MAX_PRACTICE: usize = 20;

pub struct Config {
    /// `book.toml`, or the plain folder.
    pub path: PathBuf,
    pub title: Markdown,
    pub language: String,
    pub practice: usize,
    pub macros: Vec<At<Node>>,
    /// Each with the place that names it.
    pub chapters: Vec<(PathBuf, Option<Place>)>,
}

impl Config {
    /// `path` may also be `book.toml` itself, or a set or a spec to make the only chapter.
    pub fn read(path: &Path) -> Result<Config, Faults> {
        let file = if path.ends_with(FILE_NAME) { path.to_owned() } else { path.join(FILE_NAME) };
        if file.exists() {
            return Config::from_file(file);
        }
        if !path.exists() {
            let fault = Fault::new(format!("there is no book at {}", path.display()));
            return Err(fault
                .hint("name a folder that holds book.toml, or a folder of specs")
                .into());
        }
        let inner = path.join("book");
        if inner.join(FILE_NAME).exists() {
            return Config::from_file(inner.join(FILE_NAME));
        }
        Ok(Config::plain(path))
    }

    fn plain(path: &Path) -> Config {
        Config {
            path: path.to_owned(),
            title: title_from_name(path),
            language: "en".to_owned(),
            practice: 0,
            macros: Vec::new(),
            chapters: vec![(path.to_owned(), None)],
        }
    }

    fn from_file(file: PathBuf) -> Result<Config, Faults> {
        let table = spec::parse(&read_source(&file)?)?;
        table.refuse_unknown_with(KEYS, FILE_NAME, |key| {
            (key == "book").then(|| "remove this line: the keys stand under no header".to_owned())
        })?;
        let folder = file.parent().filter(|folder| *folder != Path::new(""));
        let mut config = Config::plain(folder.unwrap_or(Path::new(".")));
        if let Some(At { value: OneOrMany(entries), place }) = table.get(&CHAPTERS)? {
            if entries.is_empty() {
                return Err(place.fault("this book has no chapters").hint(CHAPTERS.usage()).into());
            }
            let beside = |entry: At<String>| (path_beside(&file, &entry), Some(entry.place));
            config.chapters = entries.into_iter().map(beside).collect();
        }
        let practice = table.get(&PRACTICE)?;
        if let Some(practice) = practice.as_ref().filter(|count| count.value > MAX_PRACTICE) {
            let fault = practice.fault(format!("the limit is {MAX_PRACTICE} for each problem"));
            return Err(fault.hint(PRACTICE.usage()).into());
        }
        Ok(Config {
            practice: practice.map_or(0, |count| count.value),
            title: table.get(&TITLE)?.as_ref().map_or(config.title, authored),
            language: table.value(&LANGUAGE)?.unwrap_or(config.language),
            macros: table.get(&MACROS)?.into_iter().collect(),
            chapters: config.chapters,
            path: file,
        })
    }
}

pub fn path_beside(file: &Path, written: &str) -> PathBuf {
    file.with_file_name(written.trim().replace('\\', "/"))
}

pub fn authored(text: &At<String>) -> Markdown {
    Markdown { text: text.value.clone(), origin: Some(text.place.clone()) }
}

/// `week_5` gives `Week 5`.
pub fn title_from_name(path: &Path) -> Markdown {
    let name = bare_name(path).replace(['-', '_'], " ");
    let (first, rest) = name.split_at(name.ceil_char_boundary(1));
    Markdown { text: first.to_uppercase() + &rest.replace('$', r"\$"), origin: None }
}
