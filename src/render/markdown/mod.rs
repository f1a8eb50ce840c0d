//! A document as Markdown. The author's text is kept as typed, except where a viewer would misread it.

mod images;
mod maths;
mod rewrite;

use std::path::Path;

use pulldown_cmark::{Event, Options, Parser};
use tera::Context;

use super::macros::Macros;
use super::shell::{Contents, Converter};
use super::{Document, Markdown, Output, Style, Templates, events};
use crate::fault::{Fault, Faults};
use images::Images;
use maths::Dialect;

const TEMPLATE: &str = "document.md";

/// One file, with its pictures inside it.
pub fn render(document: &Document, templates: &Templates) -> Result<String, Faults> {
    let mut writer = Writer::new(document, Dialect::Dollars, Images::embedded())?;
    let text = Contents::new(document, &mut writer)?.fill(TEMPLATE, Context::new(), templates)?;
    Ok(text + &writer.images.definitions())
}

/// GitHub and stock CommonMark readers show only pictures that are files. With no `file` to put
/// them beside, they are described.
pub fn with_files(
    document: &Document,
    style: Style,
    file: Option<&Path>,
    templates: &Templates,
) -> Result<Output, Faults> {
    let dialect = if style == Style::Github { Dialect::Github } else { Dialect::Dollars };
    let mut writer = Writer::new(document, dialect, Images::beside(file))?;
    let text = Contents::new(document, &mut writer)?.fill(TEMPLATE, Context::new(), templates)?;
    Ok(Output { bytes: text.into(), attachments: writer.images.attachments() })
}

struct Writer {
    dialect: Dialect,
    macros: Macros,
    images: Images,
}

impl Writer {
    fn new(document: &Document, dialect: Dialect, images: Images) -> Result<Writer, Faults> {
        Ok(Writer { dialect, macros: Macros::read(&document.macros)?, images })
    }
}

impl Converter for Writer {
    fn title(&self, title: &str) -> Result<String, Fault> {
        let pieces = events::title(title);
        let is_safe = reads_as_typed(&pieces);
        let written = pieces.iter().map(|piece| match piece {
            Event::InlineMath(tex) => Ok(self.dialect.inline(&self.macros.expand(tex)?)),
            Event::Text(text) if is_safe => Ok(text.to_string()),
            Event::Text(text) => Ok(escape(text)),
            _ => Ok(String::new()),
        });
        written.collect()
    }

    fn body(&mut self, markdown: &Markdown) -> Result<String, Fault> {
        Ok(rewrite::rewrite(self, markdown, false)?.trim().to_owned())
    }

    /// Starts with a blank line unless its first block is a paragraph, which a label can join.
    fn prompt(&mut self, markdown: &Markdown, above_working: bool) -> Result<String, Fault> {
        Ok(rewrite::rewrite(self, markdown, above_working)?.trim_end().to_owned())
    }
}

/// Whether a title can go into a heading without escapes.
fn reads_as_typed(pieces: &[Event]) -> bool {
    let words =
        pieces.iter().map(|piece| if let Event::Text(text) = piece { &**text } else { "x" });
    let title: String = words.collect();
    let heading = format!("# {title}");
    let read = Parser::new_ext(&heading, Options::ENABLE_STRIKETHROUGH);
    let read =
        read.filter_map(|event| if let Event::Text(text) = event { Some(text) } else { None });
    !title.contains('$') && read.map(|text| text.into_string()).collect::<String>() == title
}

/// Plain text as inline Markdown.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '<' => escaped += "&lt;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '&' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
