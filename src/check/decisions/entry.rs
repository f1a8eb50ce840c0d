//! One decision, as a person wrote it.

use crate::check::score::Score;
use crate::fault::Fault;
use crate::notation::plain::shortened;

/// A score, as a person wrote it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Award {
    Marks(f64),
    Share(f64),
}

impl Award {
    /// Takes a decimal comma, as many spreadsheets write one.
    pub fn read(text: &str) -> Option<Award> {
        let number = |text: &str| {
            let number: f64 = text.trim().replace(',', ".").parse().ok()?;
            (number.is_finite() && number >= 0.0).then_some(number.abs())
        };
        match text.trim().strip_suffix('%') {
            Some(percent) => number(percent).map(|percent| Award::Share(percent / 100.0)),
            None => number(text).map(Award::Marks),
        }
    }

    /// `None` if it is more than `most`. A third, rounded, stands for itself.
    pub fn out_of(self, most: Score) -> Option<Score> {
        let marks = match self {
            Award::Marks(marks) => marks,
            Award::Share(share) => share * most.0,
        };
        (marks <= most.0 + 0.005).then_some(if marks >= most.0 - 0.005 {
            most
        } else {
            Score(marks)
        })
    }
}

/// A row with a score or a comment. What it leaves out is empty.
#[derive(Clone)]
pub struct Entry {
    /// Such as `row 3 of decisions.csv`.
    pub origin: String,
    pub key: String,
    pub student: String,
    pub problem: String,
    pub name: String,
    pub typed: String,
    pub award: Option<Award>,
    pub comment: String,
}

impl Entry {
    /// What it is about, as far as it says.
    pub fn subject(&self) -> String {
        let Entry { key, student, problem, name, typed, .. } = self;
        let all = [
            ("key", key),
            ("student", student),
            ("problem", problem),
            ("name", name),
            ("typed", typed),
        ];
        let given = all.into_iter().filter(|(_, text)| !text.is_empty());
        let given = given
            .map(|(title, text)| format!("{title} `{}`", shortened(text, 40).replace('\n', " ")));
        given.collect::<Vec<_>>().join(", ")
    }

    pub fn refuse_to_differ(&self, other: &Entry) -> Result<(), Fault> {
        if (self.award, &self.comment) == (other.award, &other.comment) {
            return Ok(());
        }
        let message = format!("{} and {} decide one answer in two ways", self.origin, other.origin);
        Err(Fault::new(message)
            .hint("remove one; a row for a single `student` should have no `key`"))
    }
}
