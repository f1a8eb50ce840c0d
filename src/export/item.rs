//! One variant as a quiz holds it.

use serde::Serialize;

use super::gaps::Row;
use super::prose::Prose;
use crate::answer::Name;

pub struct Item {
    pub name: String,
    pub marks: f64,
    pub question: Prose,
    pub solution: Prose,
    /// In the order of their boxes; none where a person marks it.
    pub answers: Vec<Boxes>,
    /// What a person's question starts out with in its text box.
    pub lines: String,
}

#[derive(Serialize)]
pub struct Boxes {
    pub name: Name,
    #[serde(skip)]
    pub part: usize,
    pub marks: f64,
    pub rows: Vec<Row>,
}

impl Boxes {
    pub fn count(&self) -> usize {
        self.rows.iter().map(|row| row.gaps.len()).sum()
    }
}

impl Item {
    pub fn files(&self) -> impl Iterator<Item = (&String, &Vec<u8>)> {
        self.question.files.iter().chain(&self.solution.files)
    }

    /// In bytes.
    pub fn size(&self) -> usize {
        let files: usize = self.files().map(|(_, bytes)| bytes.len()).sum();
        self.question.html.len() + self.solution.html.len() + files
    }
}
