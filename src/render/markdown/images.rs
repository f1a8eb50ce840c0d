//! Where the pictures of a Markdown document go.

use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::escape;
use crate::fault::Fault;
use crate::picture::Figure;
use crate::render::filters::one_line;
use crate::render::{Attachment, drawing};

const ESCAPED_IN_LINKS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

pub struct Images {
    home: Home,
    /// The SVG of each different picture so far.
    drawn: Vec<String>,
}

enum Home {
    /// In link definitions at the end, out of the way of whoever reads the text.
    Embedded,
    Beside(PathBuf),
    /// The alt text stands in for the picture.
    Nowhere,
}

impl Images {
    pub fn embedded() -> Images {
        Images { home: Home::Embedded, drawn: Vec::new() }
    }

    pub fn beside(file: Option<&Path>) -> Images {
        let home = file.map_or(Home::Nowhere, |file| Home::Beside(file.to_owned()));
        Images { home, drawn: Vec::new() }
    }

    /// Returns the Markdown that shows the picture.
    pub fn add(&mut self, figure: &Figure) -> Result<String, Fault> {
        let alt = escape(&one_line(&figure.alt));
        let svg = drawing::svg_file(figure)?;
        let known = self.drawn.iter().position(|drawn| *drawn == svg);
        let number = known.unwrap_or(self.drawn.len()) + 1;
        self.drawn.extend(known.is_none().then_some(svg));
        Ok(match &self.home {
            Home::Embedded => format!("![{alt}][picture-{number}]"),
            Home::Beside(file) => {
                format!(
                    "![{alt}]({})",
                    utf8_percent_encode(&file_name(file, number), ESCAPED_IN_LINKS)
                )
            }
            Home::Nowhere if alt.is_empty() => alt,
            Home::Nowhere => format!("*[{alt}]*"),
        })
    }

    /// What an embedded picture's Markdown refers to.
    pub fn definitions(&self) -> String {
        let definition = |(svg, number)| {
            format!(
                "\n[picture-{number}]: data:image/svg+xml;base64,{}\n",
                BASE64_STANDARD.encode(svg)
            )
        };
        self.drawn.iter().zip(1..).map(definition).collect()
    }

    pub fn attachments(self) -> Vec<Attachment> {
        let Home::Beside(file) = self.home else { return Vec::new() };
        let attach = |(text, number): (String, _)| Attachment {
            path: file.with_file_name(file_name(&file, number)),
            bytes: text.into(),
        };
        self.drawn.into_iter().zip(1..).map(attach).collect()
    }
}

fn file_name(document: &Path, number: usize) -> String {
    format!("{}-picture-{number}.svg", document.file_stem().unwrap_or_default().to_string_lossy())
}
