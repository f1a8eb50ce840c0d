//! What one student handed in, still as they typed it.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::contact::{Contact, Identifier};
use super::identity::Role;
use super::names::{Names, Slot};
use super::platform::Progress;
use crate::answer::{Name, Shape};

#[derive(Clone, Debug)]
pub struct Submission {
    /// The student's seed: the roster's name for them, or else as typed, without surrounding space.
    pub identity: String,
    pub origin: Origin,
    pub contact: Option<Box<Contact>>,
    /// Their place on the roster.
    pub enrolment: Option<usize>,
    /// By exercise, where a quiz chose the variant.
    pub(super) seeds: BTreeMap<usize, Box<str>>,
    pub(super) attempt: Attempt,
    pub(super) answers: Vec<Typed>,
    /// Whatever a person should know before trusting the marks.
    pub notes: Vec<Note>,
    /// Whether stray quotation marks may have put other students' rows among these answers.
    pub may_hold_others: bool,
}

#[derive(Clone, Debug)]
pub struct Origin {
    pub file: Arc<str>,
    pub row: Option<u64>,
}

/// What tells one of a student's submissions from another.
#[derive(Clone, Debug, Default)]
pub(super) struct Attempt {
    /// The table's own record of when this was handed in.
    pub time: Option<Box<str>>,
    /// The platform's count of attempts, or the number in a copy's file name.
    pub number: Option<u64>,
    pub progress: Progress,
}

#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct Note {
    pub text: String,
    /// Otherwise it may speak of other students, or of the staff's files.
    #[serde(skip)]
    pub is_for_student: bool,
    /// Whether it only records that a rule was followed.
    #[serde(skip)]
    pub is_routine: bool,
}

impl Note {
    pub fn for_staff(text: String) -> Note {
        Note { text, is_for_student: false, is_routine: false }
    }

    pub fn for_student(text: String) -> Note {
        Note { text, is_for_student: true, is_routine: false }
    }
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
            enrolment: None,
            seeds: BTreeMap::new(),
            attempt: Attempt::default(),
            answers: Vec::new(),
            notes: Vec::new(),
            may_hold_others: false,
        }
    }

    /// Stands in for a file that could not be read, so that its student is not lost.
    pub(super) fn unreadable(identity: &str, file: &str, why: &str, names: &Names) -> Submission {
        let mut submission = Submission::new(identity, file.into(), None);
        submission.flag(why.to_owned());
        let doubt = Some("the file could not be read");
        submission.answers =
            names.asked().map(|slot| Typed { slot, text: String::new(), doubt }).collect();
        submission
    }

    /// What draws this student's variant of an exercise.
    pub fn seed(&self, exercise: usize) -> &str {
        self.seeds.get(&exercise).map_or(&self.identity, |seed| seed)
    }

    /// Adds a note for staff.
    pub fn flag(&mut self, text: String) {
        self.notes.push(Note::for_staff(text));
    }

    pub fn identifiers(&self) -> &[Identifier] {
        self.contact.as_ref().map_or(&[], |contact| &contact.identifiers)
    }

    pub fn known_as(&self, role: Role) -> Option<&str> {
        self.contact.as_ref()?.get(role)
    }

    pub fn name(&self) -> Option<&str> {
        self.known_as(Role::Name)
    }

    pub fn answer(&self, exercise: usize, name: Name) -> Option<&Typed> {
        self.answers.iter().find(|typed| typed.slot == Slot { exercise, name })
    }

    /// A second answer to one question adds to a system or to free text. Two numbers or polynomials
    /// count if they agree; any other two go to a person.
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

    pub(super) fn add_doubtful(
        &mut self,
        slot: Slot,
        text: &str,
        why: &'static str,
        names: &Names,
    ) {
        self.add(slot, text, names);
        self.doubt(slot, why);
    }

    pub fn has_answered(&self, exercise: usize) -> bool {
        self.answers.iter().any(|typed| typed.slot.exercise == exercise)
    }

    pub(super) fn doubt(&mut self, slot: Slot, why: &'static str) {
        let doubted = self.answers.iter_mut().filter(|typed| typed.slot == slot);
        doubted.for_each(|typed| typed.doubt = Some(why));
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
