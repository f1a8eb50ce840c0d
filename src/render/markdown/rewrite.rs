//! Copies a piece of Markdown, rewriting its maths, its fences of data and its raw HTML.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::Writer;
use super::maths::replace_tag_openers;
use crate::fault::{Fault, is_plain_ascii, printable};
use crate::render::Markdown;
use crate::render::events::{self, Item};

/// The result starts with a blank line unless it starts with a paragraph's text.
pub fn rewrite(writer: &mut Writer, markdown: &Markdown, bold: bool) -> Result<String, Fault> {
    let markdown = &*events::without_comments(markdown);
    let items = events::parse(markdown)?;
    let mut draft = Draft {
        source: &markdown.text,
        done: 0,
        text: String::with_capacity(markdown.text.len()),
        open: Vec::new(),
        margin: None,
        bold,
        run_start: 0,
    };
    if !matches!(items.first(), None | Some((Item::Markup(Event::Start(Tag::Paragraph)), _))) {
        draft.text += "\n\n";
    }
    for (item, span) in items {
        draft
            .item(writer, item, span.clone())
            .map_err(|fault| events::locate(fault, markdown, span))?;
    }
    draft.reach(markdown.text.len());
    Ok(match is_plain_ascii(&draft.text) {
        true => draft.text,
        false => printable(&draft.text.replace('\t', "    ")),
    })
}

struct Draft<'a> {
    source: &'a str,
    /// How much of the source has been dealt with.
    done: usize,
    text: String,
    open: Vec<TagEnd>,
    /// What starts each further line of the current paragraph, in a list or a quotation.
    margin: Option<String>,
    /// Whether to embolden the paragraphs that are not in a list or a quotation.
    bold: bool,
    /// Where in `text` the current paragraph, or its words after a display, began.
    run_start: usize,
}

impl Draft<'_> {
    fn item(&mut self, writer: &mut Writer, item: Item, span: Range<usize>) -> Result<(), Fault> {
        let event = match item {
            Item::Markup(event) => event,
            Item::Picture(figure) => {
                return writer.images.add(&figure).map(|image| self.fence(span, &image));
            }
            Item::Stepper(_) => {
                self.fence(span, "");
                return Ok(());
            }
        };
        if self.margin.is_none()
            && !matches!(
                event,
                Event::Start(Tag::List(_) | Tag::Item | Tag::BlockQuote(_)) | Event::End(_)
            )
        {
            self.margin = Some(self.margin_at(span.start));
        }
        match event {
            Event::Start(tag) => self.start(tag.to_end(), span),
            Event::End(tag) => self.end(tag, span),
            Event::Text(_) if !self.open.contains(&TagEnd::CodeBlock) => self.words(span),
            Event::DisplayMath(tex) if self.has_room_for_display() => {
                self.block(span, &writer.dialect.display(&writer.macros.expand(&tex)?));
            }
            Event::InlineMath(tex) | Event::DisplayMath(tex) => {
                let tex = writer.macros.expand(&tex)?;
                let in_cell = self.open.contains(&TagEnd::TableCell);
                let dialect = writer.dialect;
                self.replace(
                    span,
                    &if in_cell { dialect.in_cell(&tex) } else { dialect.inline(&tex) },
                );
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: TagEnd, span: Range<usize>) {
        match tag {
            TagEnd::Paragraph if self.open.is_empty() => {
                self.reach(span.start);
                self.run_start = self.text.len();
            }
            TagEnd::Item | TagEnd::BlockQuote(_) => self.margin = None,
            TagEnd::Strong if self.is_emboldening() => self.replace(span.start..span.start + 2, ""),
            _ => {}
        }
        self.open.push(tag);
    }

    fn end(&mut self, tag: TagEnd, span: Range<usize>) {
        match tag {
            TagEnd::Paragraph => {
                self.reach(span.end);
                self.close_run();
                self.margin = None;
            }
            TagEnd::Item | TagEnd::BlockQuote(_) | TagEnd::List(_) => self.margin = None,
            TagEnd::CodeBlock => self.close_fence(span),
            TagEnd::Strong if self.is_emboldening() => self.replace(span.end - 2..span.end, ""),
            _ => {}
        }
        self.open.pop();
    }

    /// A fence that the author left open would swallow the rest of the document.
    fn close_fence(&mut self, span: Range<usize>) {
        let block = self.source[span.clone()].trim_end();
        let fence = &block[..block.len() - block.trim_start_matches(['`', '~']).len()];
        let is_closed = block.lines().skip(1).any(|line| line.trim_start().starts_with(fence));
        if self.open.len() == 1 && fence.len() >= 3 && !is_closed {
            self.replace(span.end..span.end, &format!("\n{fence}"));
        }
    }

    /// Keeps a dollar sign from opening maths, and a `<` from opening HTML.
    fn words(&mut self, span: Range<usize>) {
        let is_escaped = self.source[..span.start].ends_with('\\');
        let start =
            self.source.ceil_char_boundary(span.start + usize::from(is_escaped)).min(span.end);
        let typed = &self.source[start..span.end];
        if memchr::memchr2(b'$', b'<', typed.as_bytes()).is_some() {
            self.replace(start..span.end, &replace_tag_openers(typed, "&lt;").replace('$', r"\$"));
        }
    }

    fn has_room_for_display(&self) -> bool {
        matches!(self.open.last(), Some(TagEnd::Paragraph | TagEnd::Item))
    }

    fn is_emboldening(&self) -> bool {
        self.bold && self.open.first() == Some(&TagEnd::Paragraph)
    }

    fn close_run(&mut self) {
        let end = self.text.trim_end().len();
        if self.is_emboldening() && self.run_start < end {
            self.text.insert_str(end, "**");
            self.text.insert_str(self.run_start, "**");
        }
    }

    fn fence(&mut self, span: Range<usize>, lines: &str) {
        self.margin = Some(self.margin_at(span.start));
        self.block(span, lines);
    }

    /// Sets `lines` apart, with a blank line on each side.
    fn block(&mut self, span: Range<usize>, lines: &str) {
        let margin = self.margin.clone().unwrap_or_default();
        let (newline, gap) = (format!("\n{margin}"), format!("\n{}\n{margin}", margin.trim_end()));
        let is_margin = |c: char| c.is_whitespace() || (c == '>' && margin.contains('>'));
        self.reach(span.start);
        self.close_run();
        let line = self.text.rsplit('\n').next().unwrap_or_default();
        let opens_item =
            !margin.is_empty() && line.len() == margin.len() && !line.chars().all(is_margin);
        if !opens_item {
            self.text.truncate(self.text.trim_end_matches(is_margin).len());
            self.text += if lines.is_empty() { "" } else { &gap };
        }
        self.text += &lines.replace('\n', &newline);

        let rest = &self.source[span.end..];
        let space = &rest[..rest.len() - rest.trim_start_matches(is_margin).len()];
        self.done = span.end + space.len();
        match space.matches('\n').count() {
            _ if space.len() == rest.len() => {}
            0 => self.text += &gap,
            1 => self.text.extend([newline.trim_end_matches(' '), space]),
            _ => self.text += space,
        }
        self.run_start = self.text.len();
    }

    /// The start of the line that holds `at`, with spaces in place of any bullets.
    fn margin_at(&self, at: usize) -> String {
        if self.open.is_empty() {
            return String::new();
        }
        let line = self.source[..at].rsplit('\n').next().unwrap_or_default();
        line.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect()
    }

    fn replace(&mut self, span: Range<usize>, with: &str) {
        self.reach(span.start);
        self.text += with;
        self.done = self.done.max(span.end);
    }

    fn reach(&mut self, end: usize) {
        self.text += self.source.get(self.done..end).unwrap_or_default();
        self.done = self.done.max(end);
    }
}
