//! A handout, a solution and a blank sheet for each student.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use rayon::prelude::*;

use super::bundle::bundle;
use super::combined::{Combined, Piece};
use super::ledger::Batch;
use crate::check::blank_sheet;
use crate::check::class::{Roster, file_name};
use crate::fault::{At, Fault, Faults};
use crate::files::{digest, with_slashes};
use crate::notation::plain::shortened;
use crate::problem::{ProblemSet, Seed};
use crate::render::pdf::{self, Run};
use crate::render::{self, Detail, Format, Options, Request, Target, Templates, compose};
use crate::spec::{Collection, Heading, Spec};

pub const MAX_STUDENTS: usize = 10_000;
/// The draw, the handout and the solution.
pub const STEPS: usize = 3;
const MAX_HEADING: usize = 120;
/// Each folder, and whether it has only the questions.
const SIDES: [(&str, bool); 2] = [("handouts", true), ("solutions", false)];
const STUDENTS_IN_A_RUN: usize = 50;
const PROBLEMS_IN_A_RUN: usize = 200;

pub struct Variants<'a> {
    pub collection: &'a Collection,
    pub target: Target,
    pub detail: Detail,
    /// Whether to write each draw as plain specs too.
    pub freeze: bool,
    /// Whether to write all the handouts as one file too, and all the solutions.
    pub combined: bool,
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

/// What a few students add to the run as a whole. Their own files are already on disk.
#[derive(Default)]
struct Share {
    /// Equal for students who have the same numbers.
    fingerprints: Vec<String>,
    /// For each of [`SIDES`], if they are to be combined.
    pieces: [Vec<Piece>; 2],
}

impl Variants<'_> {
    /// Returns how many different variants there are. `advance` is told of the [`STEPS`] of each student.
    pub fn write(
        &self,
        students: &[Student],
        folder: &Path,
        advance: &(dyn Fn(usize) + Sync),
    ) -> Result<usize, Faults> {
        refuse_too_many(students.len())?;
        let batch = Batch::new(folder)?;
        let wanted = SIDES.iter().filter(|_| self.combined);
        let combined =
            wanted.map(|(folder, _)| Combined::new(folder, self.target.format(), &batch));
        let mut combined: Vec<Combined> = combined.collect::<Result<_, _>>()?;
        let groups: Vec<&[Student]> = students.chunks(self.group_size(students.len())).collect();
        let mut different = HashSet::new();
        let each_core = if self.target.format() == Format::Pdf { 1 } else { 3 };
        for round in groups.chunks(each_core * rayon::current_num_threads()) {
            let shares = round.par_iter().map(|group| self.share(group, &batch, advance));
            // A fault that every variant has is told once.
            for share in shares.collect::<Vec<_>>() {
                let Share { fingerprints, pieces } = share?;
                different.extend(fingerprints);
                for (all, pieces) in combined.iter_mut().zip(pieces) {
                    pieces.iter().try_for_each(|piece| all.add(piece))?;
                }
            }
        }
        combined.into_iter().try_for_each(|all| all.finish(&batch))?;
        batch.finish().map(|()| different.len())
    }

    /// How many students share a run of TeX. The cores do not count, so that the bytes are the same anywhere.
    fn group_size(&self, students: usize) -> usize {
        let most = match self.target.format() {
            Format::Pdf => {
                (PROBLEMS_IN_A_RUN / self.collection.specs.len().max(1)).clamp(1, STUDENTS_IN_A_RUN)
            }
            _ => 1,
        };
        students.div_ceil(students.div_ceil(most).max(1)).max(1)
    }

    fn share(
        &self,
        students: &[Student],
        batch: &Batch,
        advance: &(dyn Fn(usize) + Sync),
    ) -> Result<Share, Faults> {
        let (mut share, mut sets) = (Share::default(), Vec::new());
        for student in students {
            let seed = Seed::new(&student.identity);
            let (name, mut set) =
                (file_name(&seed), ProblemSet::new(self.collection.clone(), &seed)?);
            let frozen = bundle(&set, Spec::frozen)?;
            share
                .fingerprints
                .push(digest(&Vec::from_iter(frozen.iter().flat_map(|(_, own)| own.clone()))));
            for (path, bytes) in frozen.iter().filter(|_| self.freeze) {
                batch.add(&format!("specs/{name}/{path}"), bytes)?;
            }
            batch.add(
                &format!("sheets/{name}.txt"),
                blank_sheet(&set, Some(&student.identity)).as_bytes(),
            )?;
            label(&mut set, &student.title(self.target.format()));
            sets.push((student, name, set));
            advance(1);
        }
        let sides = SIDES
            .par_iter()
            .map(|&side| self.side(side, &sets, batch).inspect(|_| advance(sets.len())));
        for (kept, pieces) in share.pieces.iter_mut().zip(sides.collect::<Vec<_>>()) {
            kept.extend(pieces?.into_iter().filter(|_| self.combined));
        }
        Ok(share)
    }

    fn side(
        &self,
        (folder, questions_only): (&str, bool),
        sets: &[(&Student, String, ProblemSet)],
        batch: &Batch,
    ) -> Result<Vec<Piece>, Faults> {
        let (target, detail) = (self.target, self.detail);
        let path = |name: &str| format!("{folder}/{name}.{}", target.format().extension());
        if target.format() == Format::Pdf {
            let options = Options::of(target, detail, questions_only);
            let documents = sets.iter().map(|(.., set)| compose(set, options, self.templates));
            let runs = pdf::render_all(
                &documents.collect::<Result<Vec<_>, _>>()?,
                target.style(),
                self.templates,
            )?;
            for (file, (_, name, _)) in runs.iter().flat_map(Run::files).zip(sets) {
                batch.add_with(&path(name), |out| out.write_all(&file?))?;
            }
            return Ok(runs.into_iter().map(Piece::Pages).collect());
        }
        let text = |(student, name, set): &(&Student, String, ProblemSet)| {
            let path = path(name);
            let blank_sheet = &|set: &ProblemSet| blank_sheet(set, Some(&student.identity));
            let request = Request {
                target,
                detail,
                questions_only,
                file: Some(Path::new(&path)),
                blank_sheet,
            };
            let output = render::write(set, &request, self.templates)?;
            for file in &output.attachments {
                batch.add(&with_slashes(&file.path), &file.bytes)?;
            }
            batch.add(&path, &output.bytes)?;
            Ok(Piece::Text(output))
        };
        sets.iter().map(text).collect()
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
