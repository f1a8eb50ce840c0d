//! A folder with a page of feedback for each student.

use std::collections::HashSet;
use std::path::Path;

use super::ledger;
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
    let mut taken = HashSet::new();
    let files = submissions.iter().zip(pages).map(|(own, page)| {
        // Namesakes and repeated attempts each need a page. No identity's file name has a `~`.
        let name = file_name(&Seed::new(&own.identity));
        let mut paths = (2..).map(|count| format!("{name}~{count}.html"));
        let path = Some(format!("{name}.html")).filter(|path| !taken.contains(path));
        let path = path.or_else(|| paths.find(|path| !taken.contains(path))).unwrap_or_default();
        taken.insert(path.clone());
        (path, page.into_bytes())
    });
    ledger::write_all(folder, &files.collect::<Vec<_>>())?;
    Ok(warnings)
}
