//! A set: a titled list of problems.

use super::{AnyKey, Key, Node, Table};
use crate::fault::{At, Faults};

const TITLE: Key<String> = Key::new("title", r#""Week 5""#, "the heading of the set");
const PROBLEMS: Key<Vec<At<String>>> =
    Key::new("problems", r#"["a.toml", "b.toml"]"#, "the list of specs, relative to this file");
const INTRO: Key<String> = Key::new("intro", r#""Show your work.""#, "Markdown to open the set");
const MACROS: Key<Node> =
    Key::new("macros", r"'\newcommand{\F}{\mathbb{F}}'", "the TeX macros that the set uses");
const SOLUTIONS: Key<bool> =
    Key::new("solutions", "false", "whether the book shows this set's solutions");

pub const KEYS: &[&dyn AnyKey] = &[&TITLE, &PROBLEMS, &INTRO, &MACROS, &SOLUTIONS];

/// What a set says besides its list of problems.
#[derive(Clone, Debug)]
pub struct Heading {
    pub title: At<String>,
    pub intro: Option<At<String>>,
    pub macros: Option<At<Node>>,
    pub solutions: bool,
}

pub(super) struct Set {
    pub heading: Heading,
    pub problems: Vec<At<String>>,
}

impl Set {
    pub fn describes(table: &Table) -> bool {
        let misspelt =
            |(key, _): &(At<String>, _)| crate::fault::closest(key, &[PROBLEMS.name]).is_some();
        table.entries.iter().any(misspelt)
    }

    pub fn read(table: &Table) -> Result<Set, Faults> {
        table.refuse_unknown(KEYS, "a set")?;
        let problems = table.require(&PROBLEMS)?;
        if problems.is_empty() {
            return Err(problems.fault("this set has no problems").hint(PROBLEMS.usage()).into());
        }
        let heading = Heading {
            title: table.require(&TITLE)?,
            intro: table.get(&INTRO)?,
            macros: table.get(&MACROS)?,
            solutions: table.value(&SOLUTIONS)?.unwrap_or(true),
        };
        Ok(Set { heading, problems: problems.value })
    }
}
