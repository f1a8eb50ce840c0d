//! A document as LaTeX. The commands that start with `\sw` are in `templates/formats/commands.tex`.

mod blocks;
mod maths;
mod symbols;
mod table;
mod text;

use pulldown_cmark::Event;
use tera::Context;

use super::macros::Macros;
use super::shell::{Contents, Converter};
use super::{Document, Markdown, Style, Templates, events};
use crate::fault::{Fault, Faults};

/// How much wider bold maths is.
const BOLD_SCALE: f64 = 1.2;

/// `document` should have been composed for `style.width()`.
pub fn render(document: &Document, style: Style, templates: &Templates) -> Result<String, Faults> {
    let macros = Macros::read(&document.macros)?;
    let mut writer = Writer { macros, room: style.width(), has_pictures: false };
    let contents = Contents::new(document, &mut writer)?;
    let mut context = Context::new();
    context.insert("pictures", &writer.has_pictures);
    contents.fill(&format!("{style}.tex"), context, templates)
}

struct Writer {
    macros: Macros,
    /// In ems.
    room: f64,
    has_pictures: bool,
}

impl Converter for Writer {
    fn title(&self, title: &str) -> Result<String, Fault> {
        let pieces = events::title(title).into_iter().map(|piece| match piece {
            Event::InlineMath(tex) => {
                // A heading may be written out to a table of contents.
                let formula = maths::inline(&self.macros.expand(&tex)?, self.room / 2.0);
                Ok(formula.replace(r"\swfit", r"\protect\swfit"))
            }
            Event::Text(words) => Ok(text::escape(&text::curl_quotes(&words))),
            _ => Ok(String::new()),
        });
        pieces.collect()
    }

    fn body(&mut self, markdown: &Markdown) -> Result<String, Fault> {
        blocks::convert(self, markdown, self.room)
    }

    fn prompt(&mut self, markdown: &Markdown, above_working: bool) -> Result<String, Fault> {
        blocks::convert(self, markdown, self.room / if above_working { BOLD_SCALE } else { 1.0 })
    }
}
