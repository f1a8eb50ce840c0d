//! A problem set as the bytes of a file, in any format.

use std::path::{Path, PathBuf};

use super::{Detail, Format, Options, Style, Target, Templates};
use super::{compose, html, json, latex, markdown, pdf};
use crate::fault::{Fault, Faults};
use crate::problem::ProblemSet;

const MAX_ON_A_PAGE: usize = 1000;

pub struct Request<'a> {
    pub target: Target,
    pub detail: Detail,
    pub questions_only: bool,
    /// Where the bytes will go, if other files may be put beside them.
    pub file: Option<&'a Path>,
    /// The sheet belongs to the checker, which rendering knows nothing of.
    pub blank_sheet: &'a (dyn Fn(&ProblemSet) -> String + Sync),
}

impl Request<'_> {
    pub fn options(&self) -> Options {
        Options::of(self.target, self.detail, self.questions_only)
    }
}

impl Options {
    pub fn of(target: Target, detail: Detail, questions_only: bool) -> Options {
        let (width, steppers) = (target.width(), target.format() == Format::Html);
        Options { detail, questions_only, width, steppers }
    }
}

pub struct Output {
    pub bytes: Vec<u8>,
    pub attachments: Vec<Attachment>,
}

/// A file that the output links to.
#[derive(Clone)]
pub struct Attachment {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

pub fn write(set: &ProblemSet, request: &Request, templates: &Templates) -> Result<Output, Faults> {
    let (format, style) = (request.target.format(), request.target.style());
    let (options, count) = (request.options(), set.problems.len());
    if format == Format::Html && count > MAX_ON_A_PAGE {
        let fault = Fault::new(format!(
            "{count} problems are over the limit of {MAX_ON_A_PAGE} for one web page"
        ));
        return Err(fault
            .hint("write one set at a time, or make a site of them with `showwork book`")
            .into());
    }
    let document = || compose(set, options, templates);
    let bytes = match format {
        Format::Md if style != Style::Article => {
            return markdown::with_files(&document()?, style, request.file, templates);
        }
        Format::Md => markdown::render(&document()?, templates)?.into(),
        Format::Latex => return latex::with_images(&document()?, style, request.file, templates),
        Format::Html => html::page(&document()?, templates)?.into(),
        Format::Pdf => pdf::render(&document()?, style, templates)?,
        Format::Json => json::render(set, options)?.into(),
        Format::Sheet => (request.blank_sheet)(set).into(),
    };
    Ok(Output { bytes, attachments: Vec::new() })
}
