//! Checking the problems themselves, and the author's key, before a class sees them.

use std::path::Path;

use rayon::prelude::*;

use super::expectation::expectations;
use super::feedback::Wording;
use super::handout::{Handout, alike_with_other_keys, handed_over};
use super::paper::refuse_shared_ids;
use crate::answer::{Answers, Name, Shape};
use crate::fault::{Fault, Faults, Severity};
use crate::problem::{Problem, Seed};
use crate::render::{self, Options, Templates, WriteUp};
use crate::spec::{self, Loaded, Spec};

const DRAWS_AT_ONCE: usize = 16;

#[derive(Default)]
pub struct Verification {
    /// What could not be read or written up at all.
    pub bad_input: Faults,
    /// Errors and warnings about what could.
    pub findings: Faults,
    pub problems: usize,
    /// How many `[expect]` answers were checked.
    pub expectations: usize,
    /// How many draws of random problems were tried.
    pub draws: usize,
}

impl Verification {
    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|fault| fault.severity == severity).count()
    }
}

/// `[expect]` is held against the draw of `seed`. A random spec is also drawn `draws` more times.
pub fn verify(path: &Path, seed: &Seed, draws: usize, templates: &Templates) -> Verification {
    let Loaded { collection, faults, missing } = spec::load(path);
    let mut all = Verification { bad_input: faults, findings: missing, ..Verification::default() };
    let Some(wording) = all.bad_input.keep(Wording::new(templates)) else { return all };
    let one = |spec| {
        let problem = Problem::new(spec, seed)?;
        let mut findings = inspect(&problem, &wording);
        let written = write_up(&problem, templates);
        if let Ok(written) = &written {
            findings.push(render::review_prose(written));
            findings.push(handed_over(&problem, written));
        }
        if spec.is_random() && written.is_ok() {
            findings.push(other_draws(spec, &problem, draws, templates));
        }
        Ok::<_, Faults>((problem, findings, written.map(drop)))
    };
    let mut problems = Vec::new();
    for outcome in collection.specs.par_iter().map(one).collect::<Vec<_>>() {
        let Some((problem, findings, written)) = all.bad_input.keep(outcome) else { continue };
        all.bad_input.keep(written);
        all.findings.push(findings);
        all.expectations += problem.expect.len();
        problems.push(problem);
    }
    for heading in collection.heading.iter().chain(&collection.inner_sets) {
        all.findings.push(render::review_intro(heading));
    }
    all.problems = problems.len();
    all.draws = draws * collection.specs.iter().filter(|spec| spec.is_random()).count();
    for shared in refuse_shared_ids(&problems).err().iter().flat_map(Faults::iter) {
        all.findings.push(shared.clone().warning());
    }
    all
}

/// Meets any error in the templates and in the author's prose.
fn write_up(problem: &Problem, templates: &Templates) -> Result<WriteUp, Faults> {
    render::write_up(problem, Options::default(), templates)
}

fn inspect(problem: &Problem, wording: &Wording) -> Faults {
    let (mut findings, expected) = expectations(problem, wording);
    review(problem, &expected).for_each(|fault| findings.push(fault));
    findings
}

fn review<'a>(problem: &'a Problem, expected: &Answers) -> impl Iterator<Item = Fault> + use<'a> {
    let table = &problem.spec.table;
    // What a kind finds without naming a place is about its data.
    let data = ["corrupt", "lost", "received", "shares", "points", "message", "polynomial"];
    let place =
        data.iter().find_map(|key| table.node(key)).map_or(&table.place, |node| &node.place);
    // A salt makes these vary on purpose, so whichever way they come out is meant.
    let varies = |&name: &Name| {
        problem.spec.salt.is_some()
            && (name == Name::SOLUTION_COUNT || matches!(problem.shape(name), Some(Shape::YesNo)))
    };
    let asked = problem.parts.iter().flat_map(|part| &part.ask).copied();
    let mut meant = problem.answers.only(&asked.filter(varies).collect::<Vec<_>>());
    meant.extend(expected.clone());
    let faults = problem.task.review(&problem.answers, &meant).into_iter();
    faults.map(move |fault| if fault.place.is_some() { fault } else { fault.at(place) })
}

/// The errors of the first of the seeds `1`, `2`, ... that has any, or else what they show together.
fn other_draws(spec: &Spec, usual: &Problem, draws: usize, templates: &Templates) -> Faults {
    let handout = |seed: usize| {
        let problem = Problem::new(spec, &Seed::new(&seed.to_string()))?;
        let handout = Handout::new(&problem, &write_up(&problem, templates)?);
        // An author who expects a word to be undecodable expects it of every draw.
        let names: Vec<_> = problem.expect.iter().map(|(name, _)| *name).collect();
        let faults = review(&problem, &problem.answers.only(&names));
        let errors = faults.filter(|fault| fault.severity == Severity::Error);
        Faults::collect(errors.map(Err::<(), _>)).map(|_| handout)
    };
    let mut handouts = Vec::new();
    let seeds: Vec<usize> = (1..=draws).collect();
    for round in seeds.chunks(DRAWS_AT_ONCE) {
        for (seed, outcome) in
            round.par_iter().map(|&seed| (seed, handout(seed))).collect::<Vec<_>>()
        {
            match outcome {
                Ok(handout) => handouts.push(handout),
                Err(errors) => return with_seed(seed, &errors),
            }
        }
    }
    alike_with_other_keys(usual, &handouts).into()
}

fn with_seed(seed: usize, errors: &Faults) -> Faults {
    let mut findings = Faults::default();
    for fault in errors.iter() {
        let message = format!("with `--seed {seed}`, {}", fault.message);
        findings.push(Fault { message, ..fault.clone() });
    }
    findings
}
