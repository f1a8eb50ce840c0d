//! Markdown to HTML.

use std::ops::Range;

use pulldown_cmark::{CowStr, Event, HeadingLevel, LinkType, Tag, TagEnd, html::push_html};
use serde::Serialize;

use super::links::{Links, Reference};
use super::maths::{self, Inline};
use super::stepper;
use super::table::Measures;
use crate::fault::{Fault, Faults};
use crate::render::events::{self, Item, Spanned};
use crate::render::filters::one_line;
use crate::render::macros::Macros;
use crate::render::{Engine, Markdown, drawing};

/// Markup, and the words in it.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Html {
    pub html: String,
    pub text: String,
}

pub struct Writer<'a> {
    /// The templates of the folder `html`.
    pub engine: &'a Engine,
    pub macros: &'a Macros,
    pub links: &'a mut dyn Links,
}

impl Writer<'_> {
    /// A heading in it goes below `level`, that of the heading above it.
    pub fn prose(&mut self, markdown: &Markdown, level: usize) -> Result<Html, Faults> {
        self.items(markdown, &events::parse(markdown)?, level)
    }

    /// Plain text with `$maths$`. A fault is put at `origin`.
    pub fn title(&mut self, title: &Markdown) -> Result<Html, Faults> {
        let whole = |event| (Item::Markup(event), 0..title.text.len());
        self.items(title, &events::title(&title.text).into_iter().map(whole).collect::<Vec<_>>(), 0)
    }

    /// Any run of the items of `markdown`.
    pub fn items(
        &mut self,
        markdown: &Markdown,
        items: &[Spanned],
        level: usize,
    ) -> Result<Html, Faults> {
        let (closers, table, cell) = Default::default();
        let (events, text) =
            (Vec::with_capacity(items.len() + 4), String::with_capacity(16 * items.len()));
        let mut pass = Pass { markdown, level, events, text, closers, table, cell };
        let mut faults = Faults::default();
        for (item, span) in items {
            let done = match item {
                Item::Markup(event) => pass.event(event, span, self),
                Item::Picture(figure) => drawing::svg(figure)
                    .map(|svg| pass.raw(format!("<figure class=\"picture\">{svg}</figure>\n"))),
                Item::Stepper(json) => {
                    stepper::render(json, self.engine).map(|html| pass.raw(html))
                }
            };
            faults.keep(done.map_err(|fault| match fault.place {
                Some(_) => fault,
                None => events::locate(fault, markdown, span.clone()),
            }));
        }
        let length = |event: &Event| match event {
            Event::InlineHtml(text) | Event::Text(text) => text.len(),
            _ => 16,
        };
        let mut html = String::with_capacity(pass.events.iter().map(length).sum());
        push_html(&mut html, pass.events.into_iter());
        faults.or(Html { html, text: one_line(&pass.text) })
    }
}

/// The events for pulldown-cmark to write, once maths, links and pictures have been replaced.
struct Pass<'a> {
    markdown: &'a Markdown,
    level: usize,
    events: Vec<Event<'a>>,
    text: String,
    /// What closes each link or image that is open.
    closers: Vec<Option<TagEnd>>,
    /// The event that opens the latest table, and the sizes of its cells.
    table: (usize, Measures),
    /// Where the latest cell starts in `text`.
    cell: usize,
}

impl<'a> Pass<'a> {
    fn raw(&mut self, html: impl Into<String>) {
        self.events.push(Event::InlineHtml(html.into().into()));
    }

    fn event(
        &mut self,
        event: &Event<'a>,
        span: &Range<usize>,
        writer: &mut Writer,
    ) -> Result<(), Fault> {
        let lowered = |level: &HeadingLevel| {
            HeadingLevel::try_from((*level as usize + self.level).min(6)).unwrap_or(*level)
        };
        match event {
            Event::InlineMath(tex) => {
                let formula = self.formula(maths::inline, tex, span, writer.macros)?;
                self.inline(&formula);
            }
            Event::DisplayMath(tex) => {
                let formula = self.formula(maths::display, tex, span, writer.macros)?;
                self.raw(formula);
                self.text += " … ";
            }
            Event::Start(tag @ (Tag::Link { .. } | Tag::Image { .. })) => {
                let tag = self.link(tag.clone(), span, writer.links);
                self.closers.push(tag.as_ref().ok().and_then(|tag| tag.as_ref().map(Tag::to_end)));
                self.events.extend(tag?.map(Event::Start));
            }
            Event::End(TagEnd::Link | TagEnd::Image) => {
                self.events.extend(self.closers.pop().flatten().map(Event::End));
            }
            Event::Start(Tag::Heading { level, .. }) => self.raw(format!("<{}>", lowered(level))),
            Event::End(TagEnd::Heading(level)) => {
                self.raw(format!("</{}>\n", lowered(level)));
                self.text += " ";
            }
            Event::Start(Tag::Table(_)) => {
                self.table = (self.events.len(), Measures::default());
                self.raw("");
                self.events.push(event.clone());
            }
            Event::End(TagEnd::Table) => {
                self.events[self.table.0] = Event::InlineHtml(self.table.1.opener().into());
                self.events.push(event.clone());
                self.raw("</div>\n");
            }
            Event::Text(text) => self.words(text),
            other => {
                self.measure(other);
                self.text += match other {
                    Event::Code(code) => code,
                    Event::Start(_) | Event::End(TagEnd::Emphasis | TagEnd::Strong) => "",
                    _ => " ",
                };
                self.events.push(other.clone());
            }
        }
        Ok(())
    }

    fn measure(&mut self, event: &Event) {
        match event {
            Event::Start(Tag::TableHead | Tag::TableRow) => self.table.1.start_row(),
            Event::Start(Tag::TableCell) => self.cell = self.text.len(),
            Event::End(TagEnd::TableCell) => self.table.1.add_cell(&self.text[self.cell..]),
            _ => {}
        }
    }

    fn formula<T>(
        &self,
        convert: fn(&str) -> Result<T, Box<maths::BadTex>>,
        tex: &str,
        span: &Range<usize>,
        macros: &Macros,
    ) -> Result<T, Fault> {
        convert(&macros.expand(tex)?).map_err(|bad| {
            // A command is found for certain; a lone sign may stand in several places.
            let written = &self.markdown.text[span.clone()];
            let is_certain = bad.culprit.len() > 2 || written.matches(&bad.culprit).count() == 1;
            let start = written.find(&bad.culprit).filter(|_| is_certain).map(|at| span.start + at);
            let span = start.map_or(span.clone(), |start| start..start + bad.culprit.len());
            events::locate(bad.fault, self.markdown, span)
        })
    }

    fn inline(&mut self, formula: &Inline) {
        self.text += &formula.text;
        if self.closers.contains(&Some(TagEnd::Image)) {
            return self.events.push(Event::Text(formula.text.clone().into()));
        }
        let (earlier, last) = formula.html.split_at(formula.last_piece);
        [earlier, last].into_iter().filter(|html| !html.is_empty()).for_each(|html| self.raw(html));
    }

    /// A browser would start a line with the comma after a formula, unless the two are tied.
    fn words(&mut self, text: &CowStr<'a>) {
        self.text += text;
        let rest = text.trim_start_matches([',', '.', ';', ':', '?', '!', ')']);
        match self.events.last_mut() {
            Some(Event::InlineHtml(last))
                if rest.len() < text.len() && last.starts_with("<math") =>
            {
                let signs = &text[..text.len() - rest.len()];
                *last = ["<span class=\"tied\">", last, signs, "</span>"].concat().into();
                self.events.push(Event::Text(rest.to_owned().into()));
            }
            _ => self.events.push(Event::Text(text.clone())),
        }
    }

    /// An image on another site becomes a link to it, so that reading a page sends no request.
    fn link(
        &self,
        mut tag: Tag<'a>,
        span: &Range<usize>,
        links: &mut dyn Links,
    ) -> Result<Option<Tag<'a>>, Fault> {
        let place = || events::locate(Fault::new(""), self.markdown, span.clone()).place;
        match &mut tag {
            Tag::Link { link_type: LinkType::Email, .. } => {}
            Tag::Link { dest_url, .. } => {
                if let Some(reference) = Reference::read(dest_url, place())? {
                    let Some(url) = links.link(&reference)? else { return Ok(None) };
                    *dest_url = url.into();
                }
            }
            Tag::Image { link_type, dest_url, title, id } => {
                let Some(reference) = Reference::read(dest_url, place())? else {
                    let [dest_url, title, id] = [dest_url, title, id].map(|text| text.clone());
                    return Ok(Some(Tag::Link { link_type: *link_type, dest_url, title, id }));
                };
                *dest_url = links.image(&reference)?.into();
            }
            _ => {}
        }
        Ok(Some(tag))
    }
}
