//! Documents as PDF. Starting TeX takes several times as long as setting a short document, so many
//! are set in one run and then cut apart.

mod engine;
mod log;
mod pages;

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

pub use engine::stop_engines;
pub use pages::{Binder, Run};

use self::engine::{SOURCE, TexEngine, Typeset};
use super::joined::{self, TEX_OPENING};
use super::{Document, Format, Output, Style, Templates, latex};
use crate::fault::{Fault, Faults};

/// For each run.
const TIME_LIMIT: Duration = Duration::from_secs(120);
/// Begins the line of the log that says which page would follow a document.
const MARK: &str = "showwork-next-page ";

pub fn render(document: &Document, style: Style, templates: &Templates) -> Result<Vec<u8>, Faults> {
    let source = latex::to_typeset(document, style, Path::new(SOURCE), templates)?;
    Ok(alone(&TexEngine::find()?, &source, document)?)
}

/// The runs hold the documents in order.
pub fn render_all(
    documents: &[Document],
    style: Style,
    templates: &Templates,
) -> Result<Vec<Run>, Faults> {
    let source = |document| latex::to_typeset(document, style, Path::new(SOURCE), templates);
    let sources: Vec<Output> = documents.iter().map(source).collect::<Result<_, _>>()?;
    let engine = TexEngine::find()?;
    // A user's own preamble may do things once for each document, as `\maketitle` does.
    let is_own = |(path, _): (String, _)| {
        path.starts_with("formats/")
            && path.ends_with(".tex")
            && templates.overriding(&path).is_some()
    };
    let may_share = documents.len() > 1 && !Templates::built_in().any(is_own);
    if let Some(run) = may_share.then(|| together(&engine, &sources)).flatten() {
        return Ok(vec![run]);
    }
    // This also finds the document at fault.
    let each = sources.iter().zip(documents);
    each.map(|(source, document)| Ok(Run::Alone(alone(&engine, source, document)?))).collect()
}

fn alone(engine: &TexEngine, source: &Output, document: &Document) -> Result<Vec<u8>, Fault> {
    let (name, typeset) = (engine.name, engine.typeset(source, TIME_LIMIT));
    match typeset.map_err(|error| Fault::new(format!("cannot run {name}: {error}")))? {
        Typeset::Done { pdf, .. } => Ok(pdf),
        Typeset::Failed { log } => Err(log::explain(name, &log, document)),
        Typeset::TimedOut => {
            Err(Fault::new(format!("{name} did not finish in {} seconds", TIME_LIMIT.as_secs()))
                .hint("write the source with `--format latex` and typeset it yourself"))
        }
    }
}

fn together(engine: &TexEngine, sources: &[Output]) -> Option<Run> {
    let texts: Vec<&str> =
        sources.iter().map(|own| str::from_utf8(&own.bytes).ok()).collect::<Option<_>>()?;
    let cuts: Vec<_> =
        texts.iter().map(|text| joined::cut(text, Format::Pdf)).collect::<Option<_>>()?;
    // The built-in preambles differ only in the packages that a document turns out to need.
    let frame = cuts.iter().max_by_key(|own| own.head.len())?;
    let mut tex = format!("{}\n{TEX_OPENING}", frame.head);
    for cut in &cuts {
        tex += &format!("{}\n\\clearpage\\typeout{{{MARK}\\arabic{{page}}}}\\swnext\n", cut.body);
    }
    let images = sources.iter().flat_map(|own| &own.attachments).map(|own| (&own.path, own));
    let attachments = images.collect::<BTreeMap<_, _>>().into_values().cloned().collect();
    let source = Output { bytes: (tex + frame.tail).into(), attachments };
    let Ok(Typeset::Done { pdf, log }) = engine.typeset(&source, TIME_LIMIT) else { return None };
    let lengths = log
        .lines()
        .filter_map(|line| line.strip_prefix(MARK)?.parse::<usize>().ok()?.checked_sub(1));
    let lengths: Vec<usize> = lengths.collect();
    let titles = texts.iter().map(|text| joined::pdf_title(text).unwrap_or_default());
    (lengths.len() == sources.len()).then(|| Run::shared(&pdf, lengths.into_iter().zip(titles)))?
}
