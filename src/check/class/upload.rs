//! One student's upload, whose owner is known from outside and never from the sheet.

use std::cmp::Reverse;
use std::path::Path;

use super::input::{Contents, files_below, open, refuse_long_sheet};
use super::names::Names;
use super::sheet;
use super::submission::{Note, Submission};
use crate::check::Paper;
use crate::fault::Fault;

const MAX_FILES: usize = 100;
const HOW_TO_UPLOAD: &str =
    "upload the answer sheet as a plain text file, with lines such as `P = x + 1`";

/// The sheet with the most answers in `upload`, a file or a folder. When there is none, the
/// submission has no answers, and notes that tell the student why.
pub fn read_upload(upload: &Path, identity: &str, paper: &Paper) -> Submission {
    let names = Names::new(paper);
    let (mut sheets, mut failures) = (Vec::new(), Vec::new());
    for path in files_below(upload).flatten().take(MAX_FILES) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match text_of(&path) {
            Ok(text) => sheets.extend(sheet::read(&text, &name, identity, &names).submissions),
            Err(fault) => failures.push(fault.message.replace(&path.display().to_string(), &name)),
        }
    }
    let with_answers = sheets.iter().filter(|sheet| !sheet.answers.is_empty()).count();
    let best = sheets.into_iter().min_by_key(|sheet| Reverse(sheet.answers.len()));
    let mut submission = best.unwrap_or_else(|| Submission::new(identity, "upload".into(), None));
    submission.identity = identity.to_owned();
    let notes = match with_answers {
        0 => [failures, vec![format!("no answers were found; {HOW_TO_UPLOAD}")]].concat(),
        1 => Vec::new(),
        _ => vec![format!("several sheets were uploaded, and {} was marked", submission.origin)],
    };
    submission.notes.extend(notes.into_iter().map(Note::for_student));
    submission
}

fn text_of(path: &Path) -> Result<String, Fault> {
    match open(path)? {
        (name, Contents::Text { text, .. }) => refuse_long_sheet(&text, &name).map(|()| text),
        (name, Contents::Workbook(_)) => Err(Fault::new(format!("{name} is not plain text"))),
    }
}
