//! Whole pages: each body between the sidebar and the links to its neighbours, the contents and the
//! tags.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;
use serde_json::json;
use tera::{Context, context};

use super::Book;
use super::body::Body;
use super::links::{Cited, PageLinks};
use super::plan::{HOME, Plan, TAGS};
use super::site::File;
use super::stored::Stored;
use crate::fault::Faults;
use crate::render::html::{Html, Writer};
use crate::render::macros::Macros;

/// The most pages that a sidebar lists. With all of them, a book would grow as their square.
const SIDEBAR_PAGES: usize = 60;

#[derive(Serialize)]
struct Link<'a> {
    file: &'a str,
    title: &'a Html,
}

fn link(body: &Body) -> Link<'_> {
    Link { file: &body.file, title: &body.title }
}

/// `all` are the plan's pages and then its practice. Their `contents` are given up as they are used,
/// so that no page is held twice.
pub fn pages(
    book: &Book,
    plan: &Plan,
    all: &[Body],
    contents: Vec<Stored>,
) -> Result<Vec<File>, Faults> {
    let bodies = &all[..plan.pages.len()];
    let engine = book.templates.of_folder("book")?;
    let tags = tags(plan, bodies);
    let mut writer = Writer {
        engine: &engine,
        macros: &Macros::read(&book.config.macros)?,
        links: &mut PageLinks { plan, page: HOME, cited: Cited::default() },
    };
    let about = json!({
        "title": writer.title(&book.config.title)?,
        "language": book.config.language,
        "contents": plan.contents,
        "tags": (!tags.is_empty()).then_some(TAGS),
    });
    let frame = |file: &str, position: usize| {
        let last_start = bodies.len().saturating_sub(SIDEBAR_PAGES);
        let start = position.saturating_sub(SIDEBAR_PAGES / 2).min(last_start);
        context! {
            book => &about,
            file,
            sidebar => &bodies[start..].iter().take(SIDEBAR_PAGES).map(link).collect::<Vec<_>>(),
            sidebar_omits => &json!({ "earlier": start, "later": last_start - start }),
            previous => &(),
            next => &(),
            sections => &[(); 0],
        }
    };
    let filled = |file: &str, template: &str, values: &Context| {
        Ok::<_, Faults>((file.to_owned(), book.storage.keep(engine.render(template, values)?)))
    };

    let pages = all.par_iter().zip(contents).enumerate().map(|(index, (body, content))| {
        let home = |home: &str| bodies.iter().position(|page| page.file == home).unwrap_or(0);
        let mut values = frame(&body.file, body.home.as_deref().map_or(index, home));
        values.insert("title", &body.title);
        values.insert("content", &content.text());
        drop(content);
        if body.home.is_none() {
            values.insert("sections", &body.sections);
            values.insert("previous", &bodies[..index].last().map(link));
            values.insert("next", &bodies.get(index + 1).map(link));
        }
        filled(&body.file, "chapter.html", &values)
    });
    let mut pages = Faults::collect(pages.collect::<Vec<_>>())?;

    let mut values = frame(plan.contents, 0);
    values.insert("pages", bodies);
    values.insert("next", &bodies.first().filter(|_| plan.contents == HOME).map(link));
    pages.push(filled(plan.contents, "contents.html", &values)?);
    if !tags.is_empty() {
        let mut values = frame(TAGS, 0);
        values.insert("tags", &tags);
        pages.push(filled(TAGS, "tags.html", &values)?);
    }
    Ok(pages)
}

#[derive(Serialize)]
struct Topic<'a> {
    name: &'a str,
    anchor: &'a str,
    problems: Vec<serde_json::Value>,
}

/// In the order of their names.
fn tags<'a>(plan: &'a Plan, bodies: &'a [Body]) -> Vec<Topic<'a>> {
    let mut topics = BTreeMap::new();
    for body in bodies {
        for section in body.sections.iter().filter(|section| !section.is_repeat) {
            for name in &section.tags {
                let anchor = plan.tag_anchor(name);
                let topic =
                    topics.entry(anchor).or_insert(Topic { name, anchor, problems: Vec::new() });
                let problem =
                    json!({ "page": link(body), "anchor": section.anchor, "title": section.title });
                topic.problems.push(problem);
            }
        }
    }
    topics.into_values().collect()
}
