//! Each sheet's handout and solutions, as LaTeX and as Markdown.

use std::path::Path;

use serde::Serialize;

use super::Book;
use super::chapters::Sheet;
use super::plan::{Content, Plan};
use super::site::File;
use crate::fault::Faults;
use crate::parallel::each;
use crate::render::{Document, Options, Output, Style, latex, markdown};

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Edition {
    Handout,
    Solutions,
}

#[derive(Serialize)]
pub struct Download {
    edition: Edition,
    latex: String,
    markdown: String,
}

/// A sheet whose problems are all withheld has no solutions to offer.
pub fn offered(book: &Book, sheet: &Sheet, name: &str) -> Vec<Download> {
    let download = |edition, suffix| {
        let [latex, markdown] = ["tex", "md"].map(|end| format!("downloads/{name}-{suffix}.{end}"));
        Download { edition, latex, markdown }
    };
    let mut offered = vec![download(Edition::Handout, "handout")];
    if sheet.problems.iter().any(|&id| book.problems[id].solved.is_some()) {
        offered.push(download(Edition::Solutions, "solutions"));
    }
    offered
}

pub fn files(book: &Book, plan: &Plan) -> Result<Vec<File>, Faults> {
    let mut jobs = Vec::new();
    for page in &plan.pages {
        if let Content::Sheet { sheet, name, skipped: 0 } = &page.content {
            jobs.extend(offered(book, sheet, name).into_iter().map(|download| (*sheet, download)));
        }
    }
    let files = each(&jobs, |(sheet, download)| {
        let document = document(book, sheet, download.edition)?;
        let (latex, markdown) = rayon::join(
            || {
                latex::with_images(
                    &document,
                    Style::Article,
                    Some(Path::new(&download.latex)),
                    book.templates,
                )
            },
            || markdown::render(&document, book.templates),
        );
        let Output { bytes, attachments } = latex?;
        let images = attachments.into_iter();
        let images = images.map(|own| (own.path.to_string_lossy().replace('\\', "/"), own.bytes));
        let texts =
            [(download.latex.clone(), bytes), (download.markdown.clone(), markdown?.into())];
        let texts = texts.map(|(path, bytes)| (path, book.storage.keep(bytes)));
        let images = images.map(|(path, bytes)| (path, bytes.into()));
        Ok(texts.into_iter().chain(images).collect::<Vec<File>>())
    })?;
    Ok(files.into_iter().flatten().collect())
}

fn document(book: &Book, sheet: &Sheet, edition: Edition) -> Result<Document, Faults> {
    let problems = sheet.problems.iter().map(|&id| match edition {
        Edition::Handout => Ok(book.problems[id].handout.clone()),
        Edition::Solutions => book.problems[id].shown(Options::default(), book.templates),
    });
    let document = Document {
        title: sheet.title.as_ref().map(|title| title.text.clone()),
        intro: sheet.intro.clone(),
        macros: [&book.config.macros[..], sheet.macros(book)].concat(),
        problems: Faults::collect(problems)?,
    };
    Ok(document.explaining_once())
}
