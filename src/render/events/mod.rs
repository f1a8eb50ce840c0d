//! The one reader of our Markdown: CommonMark with tables, TeX maths, and two fences of data.
//!
//! pulldown-cmark misses maths that holds a blank line, a line such as `+ b`, or a `|` in a table,
//! and knows only dollars. So the maths is found first and masked, byte for byte, and then put
//! back into the events. Raw HTML is masked too, and so comes out as text. Comments are dropped.

mod delimiters;
mod formula;

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, Options, Parser, Tag, TagEnd};

use super::Markdown;
use super::filters::one_line;
use crate::fault::{Fault, is_plain_ascii, printable};
use crate::picture::Figure;
use delimiters::{Found, Setting};

/// Neither a space nor punctuation, so Markdown reads a run of it as a word.
const MASK: char = '\u{1}';

#[derive(Clone, Debug)]
pub enum Item<'a> {
    /// Never raw HTML, and free of control characters. Maths has balanced braces and no blank line
    /// or comment, and a display is valid between `\[` and `\]`: `align*` has become `aligned`.
    /// A display may stand in the middle of a paragraph.
    Markup(Event<'a>),
    /// Known to be drawable.
    Picture(Figure),
    /// The JSON of a `stepper` fence.
    Stepper(String),
}

/// An item, and the bytes of the text that it came from.
pub type Spanned<'a> = (Item<'a>, Range<usize>);

pub fn parse(markdown: &Markdown) -> Result<Vec<Spanned<'_>>, Fault> {
    let source = markdown.text.as_str();
    if source.is_empty() {
        return Ok(Vec::new());
    }
    let found = delimiters::find(source);
    if let Some((span, fault)) = found.unclosed.clone() {
        return Err(locate(fault, markdown, span));
    }
    let masked = mask(source, &found);
    let options = Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION;
    let mut events = Parser::new_ext(&masked, options).into_offset_iter();
    let mut items = Vec::with_capacity(4 * found.maths.len() + 4);
    let mut in_code = false;
    while let Some((event, span)) = events.next() {
        let event = match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language)))
                if matches!(&*language, "picture" | "stepper" | "math") =>
            {
                let lines = events.by_ref().map_while(|(event, _)| match event {
                    Event::Text(line) => Some(line.into_string()),
                    _ => None,
                });
                let fenced = fence(&language, lines.collect());
                let fenced = fenced.map_err(|fault| locate(fault, markdown, span.clone()))?;
                items.extend(fenced.into_iter().map(|item| (item, span.clone())));
                continue;
            }
            Event::Text(text) if in_code && text.contains(MASK) => text_of(&source[span.clone()]),
            Event::Text(text) if text.contains(MASK) => {
                unmask(source, span, &found, &mut items)
                    .map_err(|(span, fault)| locate(fault, markdown, span))?;
                continue;
            }
            Event::Text(text) if *text == source[span.clone()] => text_of(&source[span.clone()]),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                Event::Text(printable(&text).into())
            }
            Event::Code(code) if code.contains(MASK) => {
                Event::Code(printable(source[span.clone()].trim_matches('`')).into())
            }
            Event::Code(code) => Event::Code(printable(&code).into()),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            other => {
                in_code = matches!(other, Event::Start(Tag::CodeBlock(_)));
                other.into_static()
            }
        };
        items.push((Item::Markup(event), span));
    }
    Ok(items)
}

/// For a format that copies the text instead of writing it anew from its items.
pub fn without_comments(markdown: &Markdown) -> Cow<'_, Markdown> {
    if !markdown.text.contains("<!--") {
        return Cow::Borrowed(markdown);
    }
    let comments = delimiters::find(&markdown.text).comments;
    let text: String =
        outside(0..markdown.text.len(), &comments).map(|span| &markdown.text[span]).collect();
    Cow::Owned(Markdown { text: text.trim().to_owned(), origin: markdown.origin.clone() })
}

/// The maths, code and comments, in order.
pub fn not_prose(text: &str) -> Vec<Range<usize>> {
    let Found { maths, comments, code, .. } = delimiters::find(text);
    let mut spans: Vec<_> =
        maths.into_iter().map(|maths| maths.span).chain(comments).chain(code).collect();
    spans.sort_by_key(|span| span.start);
    spans
}

/// What is left of `span` without the `holes` in it.
fn outside(span: Range<usize>, holes: &[Range<usize>]) -> impl Iterator<Item = Range<usize>> {
    let holes = &holes[holes.partition_point(|hole| hole.start < span.start)..];
    let holes = holes.iter().take_while(move |hole| hole.end <= span.end);
    let starts = std::iter::once(span.start).chain(holes.clone().map(|hole| hole.end));
    let ends = holes.map(|hole| hole.start).chain([span.end]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|kept| !kept.is_empty())
}

/// A title, as `Text` and `InlineMath`. Whatever is not sound maths is text.
pub fn title(title: &str) -> Vec<Event<'static>> {
    let plain = |text: &str| Event::Text(printable(&text.replace(r"\$", "$")).into());
    let title = one_line(title);
    let (mut events, mut done) = (Vec::new(), 0);
    for maths in delimiters::find(&title).maths {
        if let Ok(tex) = formula::clean(title[maths.tex].into(), Setting::Inline) {
            let formula = Event::InlineMath(tex.into_owned().into());
            events.extend([plain(&title[done..maths.span.start]), formula]);
            done = maths.span.end;
        }
    }
    events.push(plain(&title[done..]));
    events.retain(|event| !matches!(event, Event::Text(text) if text.is_empty()));
    events
}

/// Puts a fault at the author's line that holds `span` of the text. Generated text has no line,
/// so there the message quotes it.
pub fn locate(mut fault: Fault, markdown: &Markdown, span: Range<usize>) -> Fault {
    let text = &markdown.text;
    let line = text.get(span.start..).and_then(|rest| rest.lines().next()).unwrap_or_default();
    let Some(origin) = &markdown.origin else {
        let excerpt: String = line.chars().take(60).collect();
        fault.message += &format!(", in generated text at `{excerpt}`");
        return fault;
    };
    // Filled-in values and TOML's escapes make the text differ from what was written.
    let own = &line[..line.floor_char_boundary(span.len())];
    let pieces =
        [line, own].into_iter().flat_map(|piece| [piece.into(), piece.replace('\\', r"\\")]);
    let exact = origin.source.text[origin.span.clone()].contains(text.as_str());
    let place = match exact {
        true => Some(origin.within(text, span)),
        false => pieces
            .map(|piece: String| origin.within(&piece, 0..piece.len().min(span.len())))
            .find(|place| place != origin),
    };
    fault.at(place.as_ref().unwrap_or(origin))
}

fn mask(source: &str, found: &Found) -> String {
    let mut masked = source.as_bytes().to_vec();
    let tags = found.tags.iter().map(|&at| at..at + 1);
    for span in found.maths.iter().map(|maths| maths.span.clone()).chain(tags) {
        masked[span].fill(MASK as u8);
    }
    for comment in &found.comments {
        let before = source[..comment.start].trim_end_matches([' ', '\t']);
        let after = source[comment.end..].trim_start_matches([' ', '\t']);
        let stands_alone = (before.is_empty() || before.ends_with('\n'))
            && (after.is_empty() || after.starts_with('\n'));
        masked[comment.clone()].fill(if stands_alone { b' ' } else { MASK as u8 });
    }
    String::from_utf8(masked).expect("whole characters were replaced")
}

fn text_of(text: &str) -> Event<'_> {
    Event::Text(if is_plain_ascii(text) { CowStr::Borrowed(text) } else { printable(text).into() })
}

/// Cuts a run of text at the formulas in it.
fn unmask<'a>(
    source: &'a str,
    span: Range<usize>,
    found: &Found,
    items: &mut Vec<Spanned<'a>>,
) -> Result<(), (Range<usize>, Fault)> {
    let text = |span: Range<usize>| {
        let kept = outside(span, &found.comments);
        kept.map(|span| (Item::Markup(text_of(&source[span.clone()])), span))
    };
    let all = &found.maths;
    let first = all.partition_point(|maths| maths.span.start < span.start);
    let mut done = span.start;
    for maths in all[first..].iter().take_while(|maths| maths.span.end <= span.end) {
        items.extend(text(done..maths.span.start));
        let tex = formula::clean(maths.unquoted(source), maths.setting)
            .map_err(|fault| (maths.span.clone(), fault))?;
        let event = match maths.setting {
            Setting::Inline => Event::InlineMath(tex.into()),
            Setting::Display => Event::DisplayMath(tex.into()),
        };
        items.push((Item::Markup(event), maths.span.clone()));
        done = maths.span.end;
    }
    items.extend(text(done..span.end));
    Ok(())
}

fn fence(language: &str, body: String) -> Result<Vec<Item<'static>>, Fault> {
    Ok(match language {
        "stepper" => vec![Item::Stepper(body)],
        "picture" => {
            let figure: Figure = serde_json::from_str(&body).map_err(|error| {
                Fault::new(format!("this picture cannot be read: {error}")).hint(
                    r#"it is JSON such as {"alt": "A grid.", "picture": {"picture": "grid", "size": 5}}"#,
                )
            })?;
            figure.validate()?;
            vec![Item::Picture(figure)]
        }
        _ => {
            let display = Event::DisplayMath(formula::clean(body.into(), Setting::Display)?.into());
            let paragraph = [Event::Start(Tag::Paragraph), display, Event::End(TagEnd::Paragraph)];
            paragraph.map(Item::Markup).into()
        }
    })
}
