//! Whole pages: each body between the sidebar and the links to its neighbours, the contents and the
//! tags; and the files that they all load.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::json;

use super::Book;
use super::body::Body;
use super::links::{Cited, PageLinks};
use super::plan::{HOME, Plan, TAGS};
use super::scripts::linked;
use super::site::{File, Site};
use crate::fault::Faults;
use crate::parallel::each;
use crate::render::Templates;
use crate::render::html::{Html, Repertoire, Writer, fill};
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

pub fn pages(
    book: &Book,
    plan: &Plan,
    bodies: &[Body],
    further: &[Body],
) -> Result<Vec<File>, Faults> {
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
        json!({
            "book": about,
            "file": file,
            "sidebar": bodies[start..].iter().take(SIDEBAR_PAGES).map(link).collect::<Vec<_>>(),
            "sidebar_omits": { "earlier": start, "later": last_start - start },
            "previous": null,
            "next": null,
            "sections": [],
        })
    };

    let numbered: Vec<(usize, &Body)> = bodies.iter().enumerate().collect();
    let mut pages = each(&numbered, |&(index, body)| {
        let mut values = frame(&body.file, index);
        values["title"] = json!(body.title);
        values["content"] = json!(body.html.text());
        values["sections"] = json!(body.sections);
        values["previous"] = json!(bodies[..index].last().map(link));
        values["next"] = json!(bodies.get(index + 1).map(link));
        Ok((body.file.clone(), book.storage.keep(fill(&engine, "chapter.html", &values)?)))
    })?;

    pages.extend(each(further, |body| {
        let home = bodies.iter().position(|page| Some(&page.file) == body.home.as_ref());
        let mut values = frame(&body.file, home.unwrap_or(0));
        values["title"] = json!(body.title);
        values["content"] = json!(body.html.text());
        Ok((body.file.clone(), book.storage.keep(fill(&engine, "chapter.html", &values)?)))
    })?);

    let mut values = frame(plan.contents, 0);
    values["pages"] = json!(bodies);
    values["next"] = json!(bodies.first().filter(|_| plan.contents == HOME).map(link));
    pages.push((
        plan.contents.to_owned(),
        book.storage.keep(fill(&engine, "contents.html", &values)?),
    ));
    if !tags.is_empty() {
        let mut values = frame(TAGS, 0);
        values["tags"] = json!(tags);
        pages.push((TAGS.to_owned(), book.storage.keep(fill(&engine, "tags.html", &values)?)));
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

pub fn assets(templates: &Templates) -> Result<Vec<File>, Faults> {
    let joined = |sources: &[(&'static str, &str)]| {
        let text = |&(folder, name): &(&'static str, &str)| {
            Ok::<_, Faults>(fill(&*templates.of_folder(folder)?, name, &json!({}))?)
        };
        Faults::collect(sources.iter().map(text)).map(|texts| texts.join("\n").into_bytes())
    };
    let own_script = linked(&*templates.of_folder("book")?, "script.js")?;
    let files = [
        ("assets/book.css", joined(&[("html", "style.css"), ("book", "style.css")])?),
        ("assets/book.js", [joined(&[("html", "script.js")])?, own_script.into()].join(&b'\n')),
        ("assets/maths-licence.txt", joined(&[("html", "font-licence.txt")])?),
        // Without it GitHub Pages would turn the Markdown downloads into pages.
        (".nojekyll", Vec::new()),
    ];
    Ok(files.map(|(path, bytes)| (path.to_owned(), bytes.into())).into())
}

/// For every character in the pages, and in what they load.
pub fn font(site: &Site) -> File {
    let mut repertoire = Repertoire::default();
    let texts = site.files().filter_map(|(_, stored)| stored.text());
    texts.for_each(|text| repertoire.add(&text));
    ("assets/maths.woff".to_owned(), repertoire.font().into())
}
