//! A chapter that is a Markdown page, in which a code fence labelled `problem` embeds problems.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Tag, TagEnd};

use super::config::path_beside;
use super::shelf::{ProblemId, Shelf, load};
use crate::fault::{Fault, Faults, Place, Source};
use crate::files::read_source;
use crate::render::events::{self, Item, Spanned};
use crate::render::html::blame_path;
use crate::render::{Markdown, as_markdown};

pub struct Article {
    pub path: PathBuf,
    pub markdown: Markdown,
    /// For each fence, its problems.
    pub embeds: Vec<Vec<ProblemId>>,
}

/// A page is cut at whatever the book treats itself. Each holds its inside.
pub enum Block<'i, 'a> {
    Prose(&'i [Spanned<'a>]),
    Heading(HeadingLevel, &'i [Spanned<'a>]),
    Embed(&'i [Spanned<'a>]),
}

impl Article {
    pub fn read(
        path: &Path,
        source: &Arc<Source>,
        shelf: &mut Shelf,
        faults: &mut Faults,
    ) -> Article {
        let origin = Place::new(source, 0..source.text.len());
        let markdown =
            Markdown { text: as_markdown(&source.text).into_owned(), origin: Some(origin) };
        let items = faults.keep(events::parse(&markdown)).unwrap_or_default();
        let mut embeds = Vec::new();
        for block in blocks(&items) {
            let Block::Embed(inside) = block else { continue };
            let mut problems = Vec::new();
            for (written, place) in lines(inside, &markdown) {
                let file = path_beside(path, written);
                let found = read_source(&file).map_err(|fault| blame_path(fault, &place));
                if faults.keep(found).is_some() {
                    problems.extend(shelf.add(&load(&file, faults)));
                }
            }
            if lines(inside, &markdown).next().is_none() {
                let fault = Fault::new(format!("a `problem` fence in {} is empty", source.name));
                faults.push(fault.hint("put the path of a spec in it, relative to the page"));
            }
            embeds.push(problems);
        }
        drop(items);
        Article { path: path.to_owned(), markdown, embeds }
    }
}

/// The lines of a fence that are not blank.
fn lines<'s>(
    inside: &[Spanned],
    markdown: &'s Markdown,
) -> impl Iterator<Item = (&'s str, Option<Place>)> {
    inside.iter().flat_map(move |(_, span)| {
        let run = events::locate(Fault::new(""), markdown, span.clone()).place;
        let lines =
            markdown.text[span.clone()].lines().map(|line| line.trim().trim_matches(['"', '\'']));
        lines
            .filter(|line| !line.is_empty())
            .map(move |line| (line, run.as_ref().map(|run| run.within(line, 0..line.len()))))
    })
}

pub fn blocks<'i, 'a>(mut items: &'i [Spanned<'a>]) -> Vec<Block<'i, 'a>> {
    let opens = |(item, _): &Spanned| match item {
        Item::Markup(Event::Start(Tag::Heading { .. })) => true,
        Item::Markup(Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label)))) => {
            label.trim().eq_ignore_ascii_case("problem")
        }
        _ => false,
    };
    let closes = |(item, _): &Spanned| {
        matches!(item, Item::Markup(Event::End(TagEnd::Heading(_) | TagEnd::CodeBlock)))
    };
    let mut blocks = Vec::new();
    while let Some(start) = items.iter().position(opens) {
        let rest = &items[start + 1..];
        let (inside, after) = rest.split_at(rest.iter().position(closes).unwrap_or(rest.len()));
        blocks.push(Block::Prose(&items[..start]));
        blocks.push(match &items[start].0 {
            Item::Markup(Event::Start(Tag::Heading { level, .. })) => {
                Block::Heading(*level, inside)
            }
            _ => Block::Embed(inside),
        });
        items = after.get(1..).unwrap_or_default();
    }
    blocks.push(Block::Prose(items));
    blocks
}
