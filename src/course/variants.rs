//! A handout, a solution and a blank sheet for each student.

use std::collections::HashSet;
use std::path::Path;

use super::bundle::bundle;
use super::file_name::file_name;
use super::ledger::{self, File};
use crate::check::blank_sheet;
use crate::fault::{At, Fault, Faults};
use crate::files::digest;
use crate::parallel::each;
use crate::problem::{ProblemSet, Seed};
use crate::render::{self, Detail, Request, Target, Templates};
use crate::spec::{Collection, Heading, Spec};

pub const MAX_STUDENTS: usize = 10_000;

pub struct Variants<'a> {
    pub collection: &'a Collection,
    pub target: Target,
    pub detail: Detail,
    /// Whether to write each draw as plain specs too.
    pub freeze: bool,
    pub templates: &'a Templates,
}

struct Variant {
    files: Vec<File>,
    /// Equal for students who have the same numbers.
    fingerprint: String,
}

impl Variants<'_> {
    /// Returns how many different variants there are.
    pub fn write(&self, students: &[String], folder: &Path) -> Result<usize, Faults> {
        if students.len() > MAX_STUDENTS {
            let fault = Fault::new(format!(
                "{} students are over the limit of {MAX_STUDENTS}",
                students.len()
            ));
            return Err(fault
                .hint("split the roster; each student's variant stays the same")
                .into());
        }
        // A fault that every variant has is then met once, and at once.
        let (first, rest) = students.split_at(students.len().min(1));
        let mut variants = each(first, |student| self.variant(student))?;
        variants.extend(each(rest, |student| self.variant(student))?);
        let different =
            variants.iter().map(|variant| &variant.fingerprint).collect::<HashSet<_>>().len();
        let files: Vec<File> = variants.into_iter().flat_map(|variant| variant.files).collect();
        ledger::write_all(folder, &files)?;
        Ok(different)
    }

    fn variant(&self, student: &str) -> Result<Variant, Faults> {
        let seed = Seed::new(student);
        let name = file_name(&seed);
        let mut set = ProblemSet::new(self.collection.clone(), &seed)?;
        let frozen = bundle(&set, Spec::frozen)?;
        let fingerprint = frozen.iter().map(|(_, bytes)| digest(bytes)).collect();
        let mut files =
            vec![(format!("sheets/{name}.txt"), blank_sheet(&set, Some(student)).into())];
        if self.freeze {
            files.extend(
                frozen.into_iter().map(|(path, bytes)| (format!("specs/{name}/{path}"), bytes)),
            );
        }
        // The file name has only letters and the like, so a roster cannot put TeX in a title.
        label(&mut set, &name);
        for (folder, questions_only) in [("handouts", true), ("solutions", false)] {
            let path = format!("{folder}/{name}.{}", self.target.format().extension());
            let request = Request {
                target: self.target,
                detail: self.detail,
                questions_only,
                file: Some(Path::new(&path)),
                blank_sheet: &|set| blank_sheet(set, Some(student)),
            };
            let output = render::write(&set, &request, self.templates)?;
            let attachments = output.attachments.into_iter();
            files.extend(
                attachments.map(|file| (file.path.to_string_lossy().into_owned(), file.bytes)),
            );
            files.push((path, output.bytes));
        }
        Ok(Variant { files, fingerprint })
    }
}

/// Puts the student's name at the top, so that printed copies can be told apart.
fn label(set: &mut ProblemSet, name: &str) {
    match (&mut set.collection.heading, set.problems.first()) {
        (Some(heading), _) => heading.title.value += &format!(" ({name})"),
        (heading, Some(problem)) => {
            let title = At::new(name.to_owned(), &problem.spec.table.place);
            *heading = Some(Heading { title, intro: None, macros: None, solutions: true });
        }
        (None, None) => {}
    }
}
