//! Puts the converted pieces of a document into one of the templates in `formats/`.

use serde::Serialize;
use tera::Context;

use super::format::INNER_INDENT;
use super::{Document, Markdown, PartText, Templates, WriteUp};
use crate::fault::{Fault, Faults};
use crate::problem::Label;

/// How a format writes each kind of piece.
pub trait Converter {
    fn title(&self, title: &str) -> Result<String, Fault>;
    fn body(&mut self, markdown: &Markdown) -> Result<String, Fault>;
    /// `above_working` is false in a handout, where a prompt has nothing to stand out from.
    fn prompt(&mut self, markdown: &Markdown, above_working: bool) -> Result<String, Fault>;

    /// Takes this many ems from the lines that follow, or gives them back.
    fn indent(&mut self, _ems: f64) {}

    /// `closing` is the answer and any note.
    fn solution(&self, working: &[String], closing: &[String]) -> String {
        [working, closing].concat().join("\n\n")
    }

    /// Whether this is too little to stand alone on a page.
    fn is_short(&self, _text: &str) -> bool {
        false
    }
}

/// The variables of a template.
#[derive(Serialize)]
pub struct Contents<'a> {
    title: Option<String>,
    intro: Option<String>,
    handout: bool,
    problems: Vec<Problem<'a>>,
}

#[derive(Serialize)]
struct Problem<'a> {
    id: &'a str,
    title: String,
    statement: String,
    /// A book may withhold the solutions of only some problems.
    handout: bool,
    /// Of all its parts, as text.
    marks: String,
    parts: Vec<Part>,
}

#[derive(Serialize)]
struct Part {
    label: Option<String>,
    /// Whether it only opens a section, and whether it is one of the parts below such an opening.
    lead: bool,
    inner: bool,
    /// Whether it is the last of those.
    closes: bool,
    /// As text, so that a whole number has no `.0`.
    marks: String,
    prompt: String,
    solution: Option<String>,
    /// The lines to leave under it in a handout.
    room: usize,
    /// Whether it is too short to be all that a last page holds.
    short: bool,
}

impl Contents<'_> {
    /// Fails with the faults of every piece.
    pub fn new<'a>(
        document: &'a Document,
        converter: &mut impl Converter,
    ) -> Result<Contents<'a>, Faults> {
        let mut run = Conversion { converter, faults: Faults::default() };
        let mut parts = document.problems.iter().flat_map(|problem| &problem.parts);
        let contents = Contents {
            title: document.title.as_ref().map(|title| run.title(title)),
            intro: document.intro.as_ref().map(|intro| run.body(intro)),
            handout: parts.all(|part| part.solution.is_none()),
            problems: document.problems.iter().map(|problem| run.problem(problem)).collect(),
        };
        run.faults.or(contents)
    }

    /// `context` holds the variables that only this format has.
    pub fn fill(
        &self,
        template: &str,
        mut context: Context,
        templates: &Templates,
    ) -> Result<String, Faults> {
        context.insert("title", &self.title);
        context.insert("intro", &self.intro);
        context.insert("handout", &self.handout);
        context.insert("problems", &self.problems);
        let engine = templates.of_folder("formats")?;
        engine.prepare([template.to_owned()]);
        let text = engine.render(template, &context)?;
        Ok(text.trim().to_owned() + "\n")
    }
}

struct Conversion<'a, C> {
    converter: &'a mut C,
    faults: Faults,
}

impl<C: Converter> Conversion<'_, C> {
    fn title(&mut self, title: &str) -> String {
        self.faults.keep(self.converter.title(title)).unwrap_or_default()
    }

    fn body(&mut self, markdown: &Markdown) -> String {
        self.faults.keep(self.converter.body(markdown)).unwrap_or_default()
    }

    fn bodies<'m>(&mut self, pieces: impl Iterator<Item = &'m Markdown>) -> Vec<String> {
        pieces.map(|piece| self.body(piece)).filter(|piece| !piece.is_empty()).collect()
    }

    fn problem<'a>(&mut self, problem: &'a WriteUp) -> Problem<'a> {
        let marks = problem.parts.iter().fold(0.0, |sum, part| sum + part.marks);
        Problem {
            id: &problem.id,
            title: self.title(&problem.title),
            statement: self.body(&problem.statement),
            handout: problem.parts.iter().all(|part| part.solution.is_none()),
            // Rounded, so that 0.1 and 0.2 make 0.3.
            marks: ((marks * 1e4).round() / 1e4).to_string(),
            parts: (0..problem.parts.len())
                .map(|index| self.part(&problem.parts[index..]))
                .collect(),
        }
    }

    /// The first of `parts`.
    fn part(&mut self, parts: &[PartText]) -> Part {
        let is_inner = |part: &PartText| part.label.is_some_and(Label::is_inner);
        let part = &parts[0];
        let indent = if is_inner(part) { INNER_INDENT } else { 0.0 };
        self.converter.indent(indent);
        let prompt = self.converter.prompt(&part.prompt, part.solution.is_some());
        let prompt = self.faults.keep(prompt).unwrap_or_default();
        let solution = part.solution.as_ref().map(|solution| {
            let working = self.bodies(solution.stages.iter().map(|stage| &stage.body));
            let closing = self.bodies([&solution.answer].into_iter().chain(&solution.note));
            self.converter.solution(&working, &closing)
        });
        self.converter.indent(-indent);
        let short = solution.as_ref().is_some_and(|solution| self.converter.is_short(solution));
        Part {
            label: part.label.map(Label::own),
            lead: part.is_lead,
            inner: is_inner(part),
            closes: is_inner(part) && !parts.get(1).is_some_and(is_inner),
            marks: part.marks.to_string(),
            prompt,
            solution,
            room: part.room,
            short,
        }
    }
}
