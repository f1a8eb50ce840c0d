//! A write-up in pieces of Markdown, before any format has had its say.

use super::as_markdown;
use super::marks::{Medium, Reader};
use super::tidy::tidy;
use crate::fault::{At, Place};
use crate::problem::Label;
use crate::spec::{Heading, Node};

/// Markdown with TeX maths. Two code fences carry data: `picture` holds a
/// [`Figure`](crate::picture::Figure), and `stepper` an elimination, both as JSON.
#[derive(Clone, Debug, Default)]
pub struct Markdown {
    pub text: String,
    /// Where the author wrote it; `None` for generated text.
    pub origin: Option<Place>,
}

#[derive(Clone, Debug)]
pub struct Document {
    /// The set's title, as plain text with `$maths$`.
    pub title: Option<String>,
    pub intro: Option<Markdown>,
    pub macros: Vec<At<Node>>,
    pub problems: Vec<WriteUp>,
}

#[derive(Clone, Debug)]
pub struct WriteUp {
    pub id: String,
    /// Plain text with `$maths$`.
    pub title: String,
    pub tags: Vec<String>,
    pub statement: Markdown,
    pub parts: Vec<PartText>,
    /// Present for one section of a question, until it is joined to the others.
    pub section: Option<SectionText>,
    /// Whether all that differs on paper is marked in its stages, so that
    /// [`Document::for_reading`] can make either edition of it.
    pub suits_paper: bool,
}

#[derive(Clone, Debug)]
pub struct PartText {
    /// `None` when the problem has only this part.
    pub label: Option<Label>,
    /// Whether it asks nothing, and only opens a section whose parts follow.
    pub is_lead: bool,
    pub marks: f64,
    /// The lines to leave under it in a handout.
    pub room: usize,
    pub prompt: Markdown,
    /// `None` in a handout.
    pub solution: Option<SolutionText>,
}

#[derive(Clone, Debug)]
pub struct SolutionText {
    /// The working, or the author's prose in its place.
    pub stages: Vec<StageText>,
    /// The "Answer." paragraph; empty when the working has just said it.
    pub answer: Markdown,
    pub note: Option<Markdown>,
}

#[derive(Clone, Debug)]
pub struct StageText {
    /// A few words that say what the stage does without giving its result away; only for HTML.
    pub heading: String,
    /// What to do in it, as Markdown without numbers; only for HTML.
    pub hint: String,
    pub body: Markdown,
    /// What the template gave, where that has something that is not always said.
    pub(super) marked: Option<String>,
}

impl Document {
    /// Without a method's explanation where an earlier problem has given it.
    pub fn for_reading(mut self, medium: Medium) -> Document {
        let mut reader = Reader::of(medium);
        for problem in &mut self.problems {
            reader.next_problem();
            for solution in problem.parts.iter_mut().filter_map(|part| part.solution.as_mut()) {
                for stage in &mut solution.stages {
                    if let Some(marked) = stage.marked.take() {
                        stage.body.text = tidy(&reader.resolve(&marked));
                    }
                }
                solution.stages.retain(|stage| !stage.body.text.is_empty());
            }
        }
        self
    }
}

impl WriteUp {
    pub fn pieces(&self) -> impl Iterator<Item = &Markdown> {
        let parts = self.parts.iter().flat_map(|part| {
            [&part.prompt].into_iter().chain(part.solution.iter().flat_map(SolutionText::pieces))
        });
        [&self.statement].into_iter().chain(parts)
    }
}

impl SolutionText {
    /// In reading order, without the empty ones.
    pub fn pieces(&self) -> impl Iterator<Item = &Markdown> {
        let stages = self.stages.iter().map(|stage| &stage.body);
        stages.chain([&self.answer]).chain(&self.note).filter(|piece| !piece.text.is_empty())
    }
}

/// The pieces that a section's write-up has run together, so that it can stand alone.
#[derive(Clone, Debug)]
pub struct SectionText {
    pub question_id: String,
    pub question_title: String,
    pub common_statement: Markdown,
    pub is_first: bool,
    /// `None` for a question's only section.
    pub label: Option<Label>,
    pub own_title: Option<String>,
    pub own_statement: Markdown,
}

pub fn intro_of(heading: &Heading) -> Option<Markdown> {
    heading.intro.as_ref().map(|intro| authored(&intro.value, intro))
}

pub(super) fn authored(text: &str, prose: &At<String>) -> Markdown {
    Markdown { text: as_markdown(text).trim().to_owned(), origin: Some(prose.place.clone()) }
}
