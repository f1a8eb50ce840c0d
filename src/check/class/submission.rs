//! What one student handed in, still as they typed it.

use std::fmt;
use std::sync::Arc;

use super::names::{Names, Slot};
use crate::answer::{Name, Shape};

#[derive(Clone, Debug)]
pub struct Submission {
    /// As typed, without surrounding space.
    pub identity: String,
    pub origin: Origin,
    pub contact: Option<Box<Contact>>,
    /// The table's own record of when this was handed in.
    pub(super) time: Option<Box<str>>,
    pub(super) answers: Vec<Typed>,
    /// Whatever a person should know before trusting the marks.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Origin {
    pub file: Arc<str>,
    pub row: Option<u64>,
}

/// The other things that a table knows a student by. Each is empty where it is not known.
#[derive(Clone, Debug, Default)]
pub struct Contact {
    pub name: Box<str>,
    pub login: Box<str>,
    pub campus_id: Box<str>,
    pub canvas_id: Box<str>,
    pub section: Box<str>,
}

#[derive(Clone, Debug)]
pub struct Typed {
    slot: Slot,
    pub text: String,
    /// Why this cannot be trusted to be what the student typed for this question.
    pub doubt: Option<&'static str>,
}

impl Submission {
    pub(super) fn new(identity: &str, file: Arc<str>, row: Option<u64>) -> Submission {
        Submission {
            identity: identity.to_owned(),
            origin: Origin { file, row },
            contact: None,
            time: None,
            answers: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Stands in for a file that could not be read, so that its student is not lost.
    pub(super) fn unreadable(identity: &str, file: &str, why: &str, names: &Names) -> Submission {
        let mut submission = Submission::new(identity, file.into(), None);
        submission.notes.push(why.to_owned());
        let doubt = Some("the file could not be read");
        submission.answers =
            names.asked().map(|slot| Typed { slot, text: String::new(), doubt }).collect();
        submission
    }

    pub fn answer(&self, exercise: usize, name: Name) -> Option<&Typed> {
        self.answers.iter().find(|typed| typed.slot == Slot { exercise, name })
    }

    /// A second answer to one question adds to a system or to free text. Otherwise both are kept,
    /// and count only if they agree.
    pub(super) fn add(&mut self, slot: Slot, text: &str, names: &Names) {
        let text = text.trim();
        if text.trim_matches(['"', '\'', '“', '”']).trim().is_empty() {
            return;
        }
        match self.answers.iter_mut().find(|typed| typed.slot == slot) {
            None => self.answers.push(Typed { slot, text: text.to_owned(), doubt: None }),
            Some(typed) if typed.text == text => {}
            Some(typed) => {
                match names.shape(slot) {
                    Some(Shape::System { .. } | Shape::Polys { .. }) => typed.text += "; ",
                    Some(Shape::Poly(_) | Shape::Element(_) | Shape::Integer | Shape::Count)
                    | None => typed.text += "\n",
                    _ => {
                        typed.text += " | ";
                        typed.doubt = Some("this question was answered more than once");
                    }
                }
                typed.text += text;
            }
        }
    }

    pub(super) fn doubt_all(&mut self, why: &'static str) {
        self.answers.iter_mut().for_each(|typed| typed.doubt = Some(why));
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.row.map_or(Ok(()), |row| write!(f, ", row {row}"))
    }
}
