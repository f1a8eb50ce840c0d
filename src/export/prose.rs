//! Markdown as the HTML that a platform keeps: maths stays TeX, and pictures become files.

use std::collections::BTreeMap;

use pulldown_cmark::Event;

use super::Format;
use crate::fault::{Fault, Faults};
use crate::files::digest;
use crate::render::events::{self, Item, Spanned};
use crate::render::html::{Links, Reference, Writer, image_type};
use crate::render::macros::Macros;
use crate::render::xml::escaped;
use crate::render::{Engine, Markdown, drawing};

const TABLE: &str = r#"<table border="1" cellpadding="4" style="border-collapse: collapse">"#;

/// Each is named after its content.
pub type Files = BTreeMap<String, Vec<u8>>;

/// Markup, and the files that it shows.
#[derive(Default)]
pub struct Prose {
    pub html: String,
    pub files: Files,
}

/// Converts the pieces of one text, and gathers their files.
pub struct Converter<'a> {
    /// The templates of the folder `html`.
    pub engine: &'a Engine,
    pub macros: &'a Macros,
    pub attached: Attached,
}

pub struct Attached {
    pub format: Format,
    pub files: Files,
}

impl Converter<'_> {
    pub fn body(&mut self, markdown: &Markdown) -> Result<String, Faults> {
        self.items(markdown, events::parse(markdown)?)
    }

    /// Plain text with `$maths$`.
    pub fn title(&mut self, text: &str) -> Result<String, Faults> {
        let items = events::title(text).into_iter().map(|own| (Item::Markup(own), 0..text.len()));
        self.items(&Markdown { text: text.to_owned(), origin: None }, items.collect())
    }

    fn items(&mut self, markdown: &Markdown, mut items: Vec<Spanned>) -> Result<String, Faults> {
        for (item, span) in &mut items {
            let html = self
                .own_markup(item)
                .map_err(|fault| events::locate(fault, markdown, span.clone()))?;
            if let Some(html) = html {
                *item = Item::Markup(Event::InlineHtml(html.into()));
            }
        }
        let mut writer =
            Writer { engine: self.engine, macros: self.macros, links: &mut self.attached };
        Ok(without_gaps(&writer.items(markdown, &items, 3)?.html).replace("<table>", TABLE))
    }

    /// For what our own pages write in another way.
    fn own_markup(&mut self, item: &Item) -> Result<Option<String>, Fault> {
        let tex = |tex: &str| self.macros.expand(tex).map(|tex| escaped(&tex.replace('\n', " ")));
        Ok(Some(match item {
            Item::Markup(Event::InlineMath(own)) => format!(r"\({}\)", tex(own)?),
            Item::Markup(Event::DisplayMath(own)) => format!(
                r#"<span style="display: block; margin: 0.5em 0 0.5em 2em">\(\displaystyle {}\)</span>"#,
                tex(own)?
            ),
            Item::Markup(Event::Text(text)) if text.contains(['\\', '$']) => without_maths(text),
            Item::Markup(Event::Code(code)) => format!("<code>{}</code>", without_maths(code)),
            Item::Picture(figure) => {
                let url = self.attached.add(drawing::svg_file(figure)?.into(), "svg");
                format!("<p><img src=\"{url}\" alt=\"{}\"></p>\n", escaped(&figure.alt))
            }
            _ => return Ok(None),
        }))
    }
}

/// MathJax sees no delimiter that a tag cuts in two.
fn without_maths(text: &str) -> String {
    let cuts =
        [(r"\(", r"<span>\</span>("), (r"\[", r"<span>\</span>["), ("$$", "<span>$</span>$")];
    cuts.into_iter().fold(escaped(text), |html, (opener, cut)| html.replace(opener, cut))
}

/// Canvas makes a box of `[name]`, and Moodle of `{1:SA:...}` and `{#1}`.
pub fn without_gaps(html: &str) -> String {
    let mut pieces = html.split('{');
    let mut safe = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_gap = piece.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with([':', '#']);
        safe.extend([if is_gap { "&#123;" } else { "{" }, piece]);
    }
    safe.replace('[', "&#91;")
}

impl Attached {
    /// Returns its URL.
    fn add(&mut self, bytes: Vec<u8>, extension: &str) -> String {
        let name = format!("{}.{extension}", &digest(&bytes)[..16]);
        let folder = match self.format {
            Format::Qti => "%24IMS-CC-FILEBASE%24/images",
            Format::Moodle => "@@PLUGINFILE@@",
        };
        let url = format!("{folder}/{name}");
        self.files.insert(name, bytes);
        url
    }
}

impl Links for Attached {
    fn link(&mut self, _: &Reference) -> Result<Option<String>, Fault> {
        Ok(None)
    }

    fn image(&mut self, reference: &Reference) -> Result<String, Fault> {
        let extension = reference.extension();
        image_type(&extension)?;
        Ok(self.add(reference.bytes()?, &extension))
    }
}
