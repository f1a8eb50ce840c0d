//! Each sheet's handout and solutions, as LaTeX and as Markdown.

use std::path::Path;

use serde::Serialize;

use super::Book;
use super::chapters::Sheet;
use super::entry::Entry;
use super::site::File;
use crate::fault::Faults;
use crate::files::with_slashes;
use crate::render::{Document, Medium, Output, Style, WriteUp, latex, markdown};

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

/// `on_screen` are the sheet's problems as its pages show them.
pub fn files(
    book: &Book,
    sheet: &Sheet,
    name: &str,
    mut on_screen: Vec<WriteUp>,
) -> Result<Vec<File>, Faults> {
    let entries = || sheet.problems.iter().map(|&id| &book.problems[id]);
    let mut files = Vec::new();
    for download in offered(book, sheet, name) {
        let problems = match download.edition {
            Edition::Handout => entries().map(|entry| entry.handout.clone()).collect(),
            Edition::Solutions => {
                let on_paper = |(entry, own): (&Entry, _)| entry.on_paper(own, book.templates);
                Faults::collect(entries().zip(on_screen.drain(..)).map(on_paper))?
            }
        };
        let document = Document {
            title: sheet.title.as_ref().map(|title| title.text.clone()),
            intro: sheet.intro.clone(),
            macros: [&book.config.macros[..], sheet.macros(book)].concat(),
            problems,
        };
        files.extend(written(book, &document.for_reading(Medium::Paper), download)?);
    }
    Ok(files)
}

fn written(book: &Book, document: &Document, download: Download) -> Result<Vec<File>, Faults> {
    let file = Some(Path::new(&download.latex));
    let (latex, markdown) = rayon::join(
        || latex::with_images(document, Style::Article, file, book.templates),
        || markdown::render(document, book.templates),
    );
    let Output { bytes, attachments } = latex?;
    let images = attachments.into_iter();
    let images = images.map(|own| (with_slashes(&own.path), own.bytes.into()));
    let texts = [
        (download.latex, book.storage.keep(bytes)),
        (download.markdown, book.storage.keep(markdown?.into_bytes())),
    ];
    Ok(texts.into_iter().chain(images).collect())
}
