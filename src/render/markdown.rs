//! A document as Markdown.

use tera::Context;

use super::{Document, Templates};
use crate::fault::Faults;

pub fn render(document: &Document, templates: &Templates) -> Result<String, Faults> {
    let problems = document.problems.iter().map(|problem| {
        let parts = problem.parts.iter().map(|part| {
            let pieces = part.solution.iter().flat_map(|solution| solution.pieces());
            let solution: Vec<&str> = pieces.map(|piece| piece.text.as_str()).collect();
            serde_json::json!({ "label": part.label, "prompt": part.prompt.text, "solution": solution.join("\n\n") })
        });
        serde_json::json!({ "title": problem.title, "statement": problem.statement.text, "parts": parts.collect::<Vec<_>>() })
    });
    let mut context = Context::new();
    context.insert("title", &document.title);
    context.insert("intro", &document.intro.as_ref().map(|intro| &intro.text));
    context.insert("problems", &problems.collect::<Vec<_>>());
    let text = templates.of_folder("formats")?.render("document.md", &context)?;
    Ok(text.trim().to_owned() + "\n")
}
