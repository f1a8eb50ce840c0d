//! One lettered part of a problem.

use crate::answer::Name;
use crate::fault::{At, Faults};
use crate::spec::{Key, Table, keywords};

keywords! {
    /// How a typed polynomial must be written.
    #[derive(Default)]
    pub enum Form {
        #[default]
        Any = "any",
        Expanded = "expanded",
    }
}

#[derive(Clone, Debug, Default)]
pub struct Part {
    pub ask: Vec<Name>,
    /// Answers that the question hands to the student.
    pub given: Vec<Name>,
    /// The name of free text that a person marks.
    pub essay: Option<Name>,
    pub prompt: Option<At<String>>,
    pub note: Option<At<String>>,
    /// Prose in place of the generated working.
    pub solution: Option<At<String>>,
    /// For the whole part, shared equally among the names asked and the essay.
    pub marks: f64,
    pub form: Form,
    /// What the author wrote; `None` for one of the usual parts.
    pub table: Option<Table>,
}

impl Part {
    pub fn asking(ask: Vec<Name>) -> Part {
        Part { marks: ask.len() as f64, ask, ..Part::default() }
    }

    /// What each of its answers is worth.
    pub fn share(&self) -> f64 {
        self.marks / (self.ask.len() + usize::from(self.essay.is_some())) as f64
    }

    pub fn asks(&self, name: Name) -> bool {
        self.ask.contains(&name)
    }
}

/// A part for each name that is wanted.
pub fn one_each(names: impl IntoIterator<Item = (Name, bool)>) -> Vec<Vec<Name>> {
    names.into_iter().filter(|&(_, wanted)| wanted).map(|(name, _)| vec![name]).collect()
}

/// Refuses a part that asks for `name`, unless the key that it needs is `present`.
pub fn refuse_without<T>(
    parts: &[Part],
    name: Name,
    present: bool,
    key: &Key<T>,
) -> Result<(), Faults> {
    refuse_asking(parts, name, present, &format!("the spec has no `{}`", key.name), &key.usage())
}

/// Refuses a part that asks for `name`, unless it `exists`.
pub fn refuse_asking(
    parts: &[Part],
    name: Name,
    exists: bool,
    why: &str,
    hint: &str,
) -> Result<(), Faults> {
    let asking = parts.iter().filter(|part| !exists && part.asks(name));
    match asking.filter_map(|part| part.table.as_ref()).next() {
        Some(table) => Err(table
            .place
            .fault(format!("this part asks for `{name}`, but {why}"))
            .hint(hint)
            .into()),
        None => Ok(()),
    }
}
