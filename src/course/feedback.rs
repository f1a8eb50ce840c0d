//! A folder with a page of feedback for each student.

use std::collections::HashSet;
use std::path::Path;

use super::ledger::Batch;
use super::variants::refuse_too_many;
use crate::check::Marking;
use crate::check::class::file_name;
use crate::check::report::feedback_pages;
use crate::fault::Faults;
use crate::problem::Seed;
use crate::render::Templates;

/// Returns any warnings.
pub fn write(marking: &Marking, templates: &Templates, folder: &Path) -> Result<Faults, Faults> {
    let submissions = &marking.class.submissions;
    refuse_too_many(submissions.len())?;
    let (pages, warnings) = feedback_pages(marking, templates)?;
    let (batch, mut taken) = (Batch::new(folder)?, HashSet::new());
    for (own, page) in submissions.iter().zip(pages) {
        // Namesakes and repeated attempts each need a page. No identity's file name has a `~`.
        let name = file_name(&Seed::new(&own.identity));
        let mut paths = (2..).map(|count| format!("{name}~{count}.html"));
        let path = Some(format!("{name}.html")).filter(|path| !taken.contains(path));
        let path = path.or_else(|| paths.find(|path| !taken.contains(path))).unwrap_or_default();
        batch.add(&path, page.as_bytes())?;
        taken.insert(path);
    }
    batch.finish().map(|()| warnings)
}
