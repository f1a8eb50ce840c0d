//! A document as LaTeX. The commands that start with `\sw` are in `templates/formats/commands.tex`.

mod blocks;
mod ending;
mod images;
mod maths;
mod reach;
mod symbols;
mod table;
mod text;

use std::borrow::Cow;
use std::path::Path;

use pulldown_cmark::Event;
use tera::Context;

pub use self::images::Image;
use self::images::Images;
pub use self::text::can_print;
use super::macros::Macros;
use super::shell::{Contents, Converter};
use super::{Document, Markdown, Output, Style, Templates, events};
use crate::fault::{Fault, Faults};

/// How much wider bold maths is.
const BOLD_SCALE: f64 = 1.2;

/// Defines what the converted text uses beyond `commands.tex`.
const LAYOUT: &str = "layout.tex";
const IN_LAYOUT: [&str; 7] =
    [r"\swtight", r"\swkeep", r"\swbeside", r"\swimage", r"\swnoimage", r"\swheadrow", "{swinner}"];

/// `document` should have been composed for `style.width()`. Images are named by their paths.
pub fn render(document: &Document, style: Style, templates: &Templates) -> Result<String, Faults> {
    Writer::new(document, style, None)?.write(document, templates)
}

/// The same, with copies of the images to go beside `file`.
pub fn with_images(
    document: &Document,
    style: Style,
    file: Option<&Path>,
    templates: &Templates,
) -> Result<Output, Faults> {
    Writer::new(document, style, file)?.output(document, templates)
}

/// For an engine that we run ourselves.
pub(super) fn to_typeset(
    document: &Document,
    style: Style,
    file: &Path,
    templates: &Templates,
) -> Result<Output, Faults> {
    Writer { is_typeset_here: true, ..Writer::new(document, style, Some(file))? }
        .output(document, templates)
}

struct Writer<'a> {
    macros: Macros,
    style: Style,
    /// In ems.
    room: f64,
    has_pictures: bool,
    images: Images<'a>,
    is_typeset_here: bool,
}

impl<'a> Writer<'a> {
    fn new(
        document: &Document,
        style: Style,
        file: Option<&'a Path>,
    ) -> Result<Writer<'a>, Faults> {
        let (macros, images) = (Macros::read(&document.macros)?, Images::beside(file));
        Ok(Writer {
            macros,
            style,
            room: style.width(),
            has_pictures: false,
            images,
            is_typeset_here: false,
        })
    }

    fn output(mut self, document: &Document, templates: &Templates) -> Result<Output, Faults> {
        let bytes = self.write(document, templates)?.into();
        Ok(Output { bytes, attachments: self.images.copies })
    }

    fn write(&mut self, document: &Document, templates: &Templates) -> Result<String, Faults> {
        let contents = Contents::new(document, self)?;
        let mut context = Context::new();
        context.insert("pictures", &self.has_pictures);
        context.insert("pdf_title", &pdf_title(document));
        let tex = contents.fill(&format!("{}.tex", self.style), context, templates)?;
        if tex.contains(r"\providecommand{\swtight}")
            || !IN_LAYOUT.iter().any(|command| tex.contains(command))
        {
            return Ok(tex);
        }
        // A user's own preamble may know nothing of that file.
        Ok(contents.fill(LAYOUT, Context::new(), templates)? + &tex)
    }

    fn formula<'t>(&self, tex: &'t str) -> Result<Cow<'t, str>, Fault> {
        let formula = self.macros.expand(tex)?;
        if self.is_typeset_here {
            reach::refuse_file_access(&formula)?;
        }
        Ok(formula)
    }
}

/// As a PDF writes any text: UTF-16, in hexadecimal.
fn pdf_title(document: &Document) -> String {
    let titles = document.problems.iter().map(|problem| problem.title.as_str());
    let title =
        document.title.clone().unwrap_or_else(|| titles.take(3).collect::<Vec<_>>().join("; "));
    let words = events::title(&title).into_iter().map(|piece| match piece {
        Event::Text(words) => words.to_string(),
        Event::InlineMath(tex) => tex.replace(r"\mathrm", "").replace(['\\', '{', '}'], ""),
        _ => String::new(),
    });
    let text = format!("\u{feff}{}", words.collect::<String>());
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}

impl Converter for Writer<'_> {
    fn solution(&self, working: &[String], closing: &[String]) -> String {
        ending::join(working, closing)
    }

    fn indent(&mut self, ems: f64) {
        self.room -= ems;
    }

    fn is_short(&self, text: &str) -> bool {
        ending::is_short(text)
    }

    fn title(&self, title: &str) -> Result<String, Fault> {
        let pieces = events::title(title).into_iter().map(|piece| match piece {
            Event::InlineMath(tex) => {
                // A heading may be written out to a table of contents.
                let formula = maths::inline(&self.formula(&tex)?, self.room / 2.0);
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
        let room = self.room / if above_working { BOLD_SCALE } else { 1.0 };
        blocks::convert(self, markdown, room).map(ending::kept_together)
    }
}
