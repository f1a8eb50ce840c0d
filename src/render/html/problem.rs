//! One problem as HTML: its statement, and each part with its solution in stages.

use serde::Serialize;

use super::anchors::slug;
use super::{Html, Writer, fill};
use crate::fault::Faults;
use crate::problem::Label;
use crate::render::{Markdown, PartText, WriteUp};

/// What a page decides about a problem that it shows.
#[derive(Serialize)]
pub struct Framing<'a> {
    pub anchor: &'a str,
    /// Its number in a set.
    pub number: Option<usize>,
    /// That of its heading, from 1.
    pub level: usize,
    pub title: &'a Html,
    pub tags: Vec<Tag<'a>>,
    #[serde(skip)]
    pub statement: &'a Markdown,
    pub solutions: Solutions,
    /// For each part, markup to put between the question and the solution.
    #[serde(skip)]
    pub exercises: Vec<String>,
    /// Markup to put after the last part.
    pub footer: String,
}

#[derive(Serialize)]
pub struct Tag<'a> {
    pub name: &'a str,
    pub url: Option<String>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Solutions {
    Open,
    /// Hidden until the reader asks.
    Folded,
    /// The write-up has none, and the page says that they are to come.
    Withheld,
}

/// A problem's markup, and its words apart from it.
pub struct ProblemHtml {
    pub html: String,
    pub question: String,
    pub solution: String,
}

#[derive(Serialize)]
struct Problem<'a> {
    #[serde(flatten)]
    framing: &'a Framing<'a>,
    statement: String,
    parts: Vec<Part<'a>>,
}

#[derive(Default, Serialize)]
struct Part<'a> {
    label: Option<String>,
    /// What follows the problem's anchor in its own.
    anchor: Option<String>,
    inner: bool,
    prompt: String,
    exercise: &'a str,
    stages: Vec<Stage<'a>>,
    answer: String,
    note: String,
}

#[derive(Serialize)]
struct Stage<'a> {
    heading: &'a str,
    /// What to do, without any numbers.
    hint: String,
    body: String,
}

impl Writer<'_> {
    pub fn problem(&mut self, problem: &WriteUp, framing: &Framing) -> Result<ProblemHtml, Faults> {
        let mut faults = Faults::default();
        let mut set = |markdown: &Markdown, words: &mut String| {
            let prose = faults.keep(self.working(markdown, framing)).unwrap_or_default();
            words.extend([&prose.text, " "]);
            prose.html
        };
        let (mut question, mut solution) = (String::new(), String::new());
        let statement = set(framing.statement, &mut question);
        let mut parts = Vec::new();
        for (index, PartText { label, prompt, solution: text, .. }) in
            problem.parts.iter().enumerate()
        {
            let mut part = Part {
                label: label.map(Label::own),
                anchor: label.map(|label| slug(&label.to_string())),
                inner: label.is_some_and(Label::is_inner),
                prompt: set(prompt, &mut question),
                exercise: framing.exercises.get(index).map_or("", String::as_str),
                ..Part::default()
            };
            if let Some(text) = text {
                for stage in &text.stages {
                    let body = set(&stage.body, &mut solution);
                    let hint = Markdown { text: stage.hint.clone(), origin: None };
                    // It stands in a `summary`, which cannot hold a paragraph.
                    let hint =
                        set(&hint, &mut String::new()).replace("<p>", "").replace("</p>", "");
                    part.stages.push(Stage { heading: &stage.heading, hint, body });
                }
                part.answer = set(&text.answer, &mut solution);
                part.note = text.note.iter().map(|note| set(note, &mut solution)).collect();
            }
            parts.push(part);
        }
        let html = fill(self.engine, "problem.html", &Problem { framing, statement, parts })?;
        faults.or(ProblemHtml { html, question, solution })
    }
}
