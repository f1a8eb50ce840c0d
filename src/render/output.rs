//! A problem set as the bytes of a file, in any format.

use std::path::{Path, PathBuf};

use super::{Detail, Format, Options, Style, Target, Templates};
use super::{compose, html, json, latex, markdown, pdf};
use crate::fault::Faults;
use crate::problem::ProblemSet;

pub struct Request<'a> {
    pub target: Target,
    pub detail: Detail,
    pub questions_only: bool,
    /// Where the bytes will go, if other files may be put beside them.
    pub file: Option<&'a Path>,
    /// The sheet belongs to the checker, which rendering knows nothing of.
    pub blank_sheet: &'a (dyn Fn(&ProblemSet) -> String + Sync),
}

pub struct Output {
    pub bytes: Vec<u8>,
    pub attachments: Vec<Attachment>,
}

/// A file that the output links to.
pub struct Attachment {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

pub fn write(set: &ProblemSet, request: &Request, templates: &Templates) -> Result<Output, Faults> {
    let (format, style) = (request.target.format(), request.target.style());
    let options = Options {
        detail: request.detail,
        questions_only: request.questions_only,
        width: request.target.width(),
        steppers: format == Format::Html,
    };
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
