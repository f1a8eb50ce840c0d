//! A document as one file that needs nothing else.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use super::{Anchors, Framing, Links, Reference, Repertoire, Solutions, Tag, Writer};
use super::{fill, image_type};
use crate::fault::{Fault, Faults};
use crate::parallel::each;
use crate::render::macros::Macros;
use crate::render::{Document, Markdown, Templates};

pub fn page(document: &Document, templates: &Templates) -> Result<String, Faults> {
    let engine = &*templates.of_folder("html")?;
    let macros = &Macros::read(&document.macros)?;
    let plain = |title: &String| Markdown { text: title.clone(), origin: None };
    let mut writer = Writer { engine, macros, links: &mut Inlined };
    let title = document.title.as_ref().map(|title| writer.title(&plain(title))).transpose()?;
    let intro = document.intro.as_ref().map(|intro| writer.prose(intro, 1)).transpose()?;

    let is_alone = title.is_none() && document.problems.len() == 1;
    let mut anchors = Anchors::default();
    let numbered = document.problems.iter().zip(1..);
    let placed: Vec<_> = numbered.map(|(one, n)| (one, n, anchors.claim_problem(one))).collect();
    let problems = each(&placed, |(problem, number, anchor)| {
        let mut writer = Writer { engine, macros, links: &mut Inlined };
        let title = writer.title(&plain(&problem.title))?;
        let framing = Framing {
            anchor,
            number: (document.problems.len() > 1).then_some(*number),
            level: if is_alone { 1 } else { 2 },
            title: &title,
            tags: problem.tags.iter().map(|name| Tag { name, url: None }).collect(),
            statement: &problem.statement,
            solutions: Solutions::Open,
            exercises: Vec::new(),
            footer: String::new(),
        };
        let html = writer.problem(problem, &framing)?.html;
        Ok(json!({ "anchor": anchor, "title": title, "html": html }))
    })?;

    let mut repertoire = Repertoire::default();
    let prose = title.iter().chain(&intro).map(|prose| prose.html.as_str());
    let worked = problems.iter().filter_map(|problem| problem["html"].as_str());
    prose.chain(worked).for_each(|html| repertoire.add(html));

    let parts = || document.problems.iter().flat_map(|problem| &problem.parts);
    let values = json!({
        "title": title,
        "intro": intro.map(|intro| intro.html),
        "problems": problems,
        "has_solutions": parts().any(|part| part.solution.is_some()),
        "font": data_url("font/woff", &repertoire.font()),
    });
    Ok(fill(engine, "page.html", &values)?)
}

fn data_url(media_type: &str, bytes: &[u8]) -> String {
    format!("data:{media_type};base64,{}", STANDARD.encode(bytes))
}

/// Images go into the page. A link to another of the author's files would lead nowhere.
pub struct Inlined;

impl Links for Inlined {
    fn link(&mut self, reference: &Reference) -> Result<Option<String>, Fault> {
        Ok(reference.path.is_empty().then(|| reference.fragment.clone()))
    }

    fn image(&mut self, reference: &Reference) -> Result<String, Fault> {
        Ok(data_url(image_type(&reference.extension())?, &reference.bytes()?))
    }
}
