//! Questions and keys as HTML, for the pages that show them beside students' answers.

use std::sync::{Arc, Mutex, PoisonError};

use serde::Serialize;
use tera::Context;

use crate::check::Paper;
use crate::fault::Faults;
use crate::problem::Label;
use crate::problem::Problem;
use crate::render::events::{self, Item};
use crate::render::html::{Inlined, Writer};
use crate::render::macros::Macros;
use crate::render::{Detail, Engine, Markdown, Options, Templates, write_up};
use crate::task::Part;

/// Each text is markup.
#[derive(Default, Serialize)]
pub struct Typeset {
    pub title: String,
    pub statement: String,
    pub parts: Vec<TypesetPart>,
}

#[derive(Default, Serialize)]
pub struct TypesetPart {
    pub label: Option<Label>,
    pub prompt: String,
    /// Its answer; for an essay, the author's solution.
    pub key: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// Without pictures or parts.
    Statement,
    Question,
    WithKey,
}

pub struct Typesetter<'a> {
    templates: &'a Templates,
    engine: Arc<Engine>,
    macros: Macros,
    title: String,
    /// Prose that cannot be typeset must not stop the marking.
    warnings: Mutex<Faults>,
}

impl<'a> Typesetter<'a> {
    pub fn new(paper: &Paper, templates: &'a Templates) -> Result<Typesetter<'a>, Faults> {
        let (engine, warnings) = (templates.of_folder("html")?, Mutex::default());
        let mut typesetter = Typesetter {
            templates,
            engine,
            macros: Macros::read(&[])?,
            title: paper.title.clone(),
            warnings,
        };
        if let Some(macros) = typesetter.tolerate(Macros::read(&paper.macros)) {
            typesetter.macros = macros;
        }
        Ok(typesetter)
    }

    /// The variables that every page has.
    pub fn context(&self) -> Result<Context, Faults> {
        let mut context = Context::new();
        context.insert("heading", &self.title(&self.title));
        context.insert("maths_style", &self.engine.render("maths.css", &Context::new())?);
        Ok(context)
    }

    pub fn warnings(&self) -> Faults {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn tolerate<T>(&self, result: Result<T, impl Into<Faults>>) -> Option<T> {
        let noted = |faults: Faults| {
            let mut warnings = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
            faults.iter().for_each(|fault| warnings.push(fault.clone().warning()));
        };
        result.map_err(|faults| noted(faults.into())).ok()
    }

    pub fn problem(&self, problem: &Problem, extent: Extent) -> Typeset {
        let has_proof = |part: &Part| part.essay.is_some() && part.solution.is_some();
        let is_brief = extent == Extent::WithKey && problem.parts.iter().any(has_proof);
        // A handout would also have an empty grid to draw on.
        let detail = if is_brief { Detail::Brief } else { Detail::Answers };
        let written = write_up(problem, Options { detail, ..Options::default() }, self.templates);
        let Some(written) = self.tolerate(written) else {
            return Typeset { title: escaped(problem.id()), ..Typeset::default() };
        };
        let set = |markdown: &Markdown| self.prose(markdown, extent);
        let parts =
            written.parts.iter().zip(&problem.parts).filter(|_| extent != Extent::Statement);
        let parts = parts.map(|(text, part)| {
            let solution = text.solution.as_ref().filter(|_| extent == Extent::WithKey);
            let key = solution.map(|solution| match has_proof(part) {
                true => solution.pieces().map(set).collect(),
                false => set(&solution.answer),
            });
            TypesetPart {
                label: text.label,
                prompt: set(&text.prompt),
                key: key.unwrap_or_default(),
            }
        });
        Typeset {
            title: self.title(&written.title),
            statement: set(&written.statement),
            parts: parts.collect(),
        }
    }

    fn title(&self, text: &str) -> String {
        let title = Markdown { text: text.to_owned(), origin: None };
        let title = self.tolerate(self.writer(&mut Inlined).title(&title));
        title.map_or_else(|| escaped(text), |title| title.html)
    }

    fn writer<'w>(&'w self, links: &'w mut Inlined) -> Writer<'w> {
        Writer { engine: &self.engine, macros: &self.macros, links }
    }

    fn prose(&self, markdown: &Markdown, extent: Extent) -> String {
        let html = events::parse(markdown).map_err(Faults::from).and_then(|mut items| {
            items
                .retain(|(item, _)| extent != Extent::Statement || matches!(item, Item::Markup(_)));
            self.writer(&mut Inlined).items(markdown, &items, 3)
        });
        let as_written = || format!("<pre>{}</pre>", escaped(&markdown.text));
        self.tolerate(html).map_or_else(as_written, |html| html.html)
    }
}

/// Safe between tags, and in an attribute in double quotes.
pub fn escaped(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    pulldown_cmark_escape::escape_html(&mut html, text).expect("a string takes everything");
    html
}
