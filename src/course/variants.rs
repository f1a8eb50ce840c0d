//! A handout, a solution and a blank sheet for each student.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::bundle::bundle;
use super::ledger::{self, File};
use crate::check::blank_sheet;
use crate::check::class::{Roster, file_name};
use crate::fault::{At, Fault, Faults};
use crate::files::digest;
use crate::notation::plain::shortened;
use crate::parallel::each;
use crate::problem::{ProblemSet, Seed};
use crate::render::{self, Detail, Format, Request, Target, Templates};
use crate::spec::{Collection, Heading, Spec};

pub const MAX_STUDENTS: usize = 10_000;
const MAX_HEADING: usize = 120;

pub struct Variants<'a> {
    pub collection: &'a Collection,
    pub target: Target,
    pub detail: Detail,
    /// Whether to write each draw as plain specs too.
    pub freeze: bool,
    pub templates: &'a Templates,
}

pub struct Student {
    identity: String,
    /// For the head of their pages.
    heading: String,
}

impl Student {
    pub fn numbered(number: u64) -> Student {
        Student { identity: number.to_string(), heading: number.to_string() }
    }

    /// Each identity once. Namesakes are told apart by their identities.
    pub fn all_on(roster: &Roster) -> Vec<Student> {
        let mut seen = HashSet::new();
        let all = roster.students.iter().filter(|own| seen.insert(Seed::new(&own.identity)));
        let all: Vec<_> =
            all.map(|own| (&own.identity, own.name().unwrap_or(&own.identity))).collect();
        let mut bearers: HashMap<&str, usize> = HashMap::new();
        all.iter().for_each(|(_, name)| *bearers.entry(name).or_default() += 1);
        let student = |(identity, name): (&String, &str)| Student {
            identity: identity.clone(),
            heading: if bearers[name] > 1 {
                format!("{name}, {identity}")
            } else {
                name.to_owned()
            },
        };
        all.iter().copied().map(student).collect()
    }

    /// As a title has it: plain text, in which nothing may open mathematics.
    fn title(&self, format: Format) -> String {
        let is_tex = matches!(format, Format::Latex | Format::Pdf);
        let mut choices = [&self.heading, &self.identity].into_iter();
        let shown = choices.find(|own| !is_tex || render::latex::can_print(own));
        let shown = shown.cloned().unwrap_or_else(|| file_name(&Seed::new(&self.identity)));
        shortened(&shown, MAX_HEADING).replace('\\', "\\\u{2060}").replace('$', r"\$")
    }
}

struct Variant {
    files: Vec<File>,
    /// Equal for students who have the same numbers.
    fingerprint: String,
}

impl Variants<'_> {
    /// Returns how many different variants there are.
    pub fn write(&self, students: &[Student], folder: &Path) -> Result<usize, Faults> {
        refuse_too_many(students.len())?;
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

    fn variant(&self, student: &Student) -> Result<Variant, Faults> {
        let (title, student) = (student.title(self.target.format()), student.identity.as_str());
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
        label(&mut set, &title);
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

pub(super) fn refuse_too_many(students: usize) -> Result<(), Fault> {
    if students <= MAX_STUDENTS {
        return Ok(());
    }
    Err(Fault::new(format!("{students} students are over the limit of {MAX_STUDENTS}"))
        .hint("split the class; each student's variant stays the same"))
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
