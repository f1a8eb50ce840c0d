//! Checking the problems themselves, and the author's key, before a class sees them.

use std::path::Path;

use rayon::prelude::*;

use super::assess::{Finding, Understood, assess, revealed, understand, values};
use super::feedback::advice;
use super::paper::{Question, refuse_shared_ids};
use crate::answer::{Answers, Value};
use crate::fault::{Fault, Faults, Severity};
use crate::notation::plain;
use crate::problem::{Problem, Seed};
use crate::render::{self, Options, Templates};
use crate::spec::{self, Loaded, Spec};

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
    let one = |spec| {
        let problem = Problem::new(spec, seed)?;
        let mut findings = inspect(&problem);
        let written = write_up(&problem, templates);
        if spec.is_random() && written.is_ok() {
            findings.push(other_draws(spec, draws, templates));
        }
        Ok::<_, Faults>((problem, findings, written))
    };
    let mut problems = Vec::new();
    for outcome in collection.specs.par_iter().map(one).collect::<Vec<_>>() {
        let Some((problem, findings, written)) = all.bad_input.keep(outcome) else { continue };
        all.bad_input.keep(written);
        all.findings.push(findings);
        all.expectations += problem.expect.len();

        problems.push(problem);
    }
    all.problems = problems.len();
    all.draws = draws * collection.specs.iter().filter(|spec| spec.is_random()).count();
    for shared in refuse_shared_ids(&problems).err().iter().flat_map(Faults::iter) {
        all.findings.push(shared.clone().warning());
    }
    all
}

/// Meets any error in the templates and in the author's prose.
fn write_up(problem: &Problem, templates: &Templates) -> Result<(), Faults> {
    render::write_up(problem, Options::default(), templates).map(drop)
}

fn inspect(problem: &Problem) -> Faults {
    let mut findings = Faults::default();
    let read = problem.expect.iter().filter_map(|(name, text)| {
        let question = Question::new(problem, *name);
        let answer =
            understand(text, problem, &question).map_err(|unreadable| unreadable.in_spec(text));
        findings.keep(answer).map(|answer| (question, answer, text))
    });
    let read: Vec<_> = read.collect();
    let mut expected = values(read.iter().map(|(question, answer, _)| (question, Some(answer))));
    for (question, answer, text) in &read {
        if let Some(reason) = objection(problem, question, answer, &expected) {
            let fault = text.fault(format!("the key's `{}` is wrong{reason}", question.name));
            findings.push(fault.hint(hint(problem, question, answer)));
        }
    }
    for (question, answer, _) in &read {
        if matches!(answer, Understood::Value { value: Value::Absent, .. }) {
            expected.set(question.name, Value::Absent);
        }
    }
    review(problem, &expected).for_each(|fault| findings.push(fault));
    findings
}

/// What follows "is wrong", if it is.
fn objection(
    problem: &Problem,
    question: &Question,
    answer: &Understood,
    own: &Answers,
) -> Option<String> {
    let evidence = match assess(problem, question, answer, own) {
        Finding::Right | Finding::NotExpanded => return None,
        Finding::Undecided(why) => Some(why.to_owned()),
        Finding::Follows => Some("it follows from another answer that is wrong".to_owned()),
        Finding::Wrong { evidence, .. } => evidence,
    };
    Some(evidence.map(|evidence| format!(": {evidence}")).unwrap_or_default())
}

fn hint(problem: &Problem, question: &Question, answer: &Understood) -> String {
    let read_as = answer.echo(&question.shape);
    let mistake = match answer {
        Understood::Value { value, .. } => question.diagnose(problem, value),
        Understood::Unfit { .. } => None,
    };
    let advice = mistake.map(|mistake| format!("\n{}", advice(mistake))).unwrap_or_default();
    let (read_as, answer) = (plain::shortened(&read_as, 200), revealed(problem, question));
    format!("this reads as {read_as}. {}{advice}", plain::shortened(&answer, 300))
}

fn review<'a>(problem: &'a Problem, expected: &Answers) -> impl Iterator<Item = Fault> + use<'a> {
    let table = &problem.spec.table;
    // What a kind finds without naming a place is about its data.
    let data = ["corrupt", "lost", "received", "shares", "points", "message", "polynomial"];
    let place =
        data.iter().find_map(|key| table.node(key)).map_or(&table.place, |node| &node.place);
    let faults = problem.task.review(&problem.answers, expected).into_iter();
    faults.map(move |fault| if fault.place.is_some() { fault } else { fault.at(place) })
}

/// The errors of the first of the seeds `1`, `2`, ... that has any.
fn other_draws(spec: &Spec, draws: usize, templates: &Templates) -> Faults {
    let errors_of = |seed: usize| {
        let problem = Problem::new(spec, &Seed::new(&seed.to_string()))?;
        let mut errors = Faults::default();
        errors.keep(write_up(&problem, templates));
        // An author who expects a word to be undecodable expects it of every draw.
        let names: Vec<_> = problem.expect.iter().map(|(name, _)| *name).collect();
        let faults = review(&problem, &problem.answers.only(&names));
        faults
            .filter(|fault| fault.severity == Severity::Error)
            .for_each(|fault| errors.push(fault));
        errors.or(())
    };
    let failed =
        (1..=draws).into_par_iter().find_map_first(|seed| Some((seed, errors_of(seed).err()?)));
    let mut findings = Faults::default();
    if let Some((seed, errors)) = failed {
        for fault in errors.iter() {
            let message = format!("with `--seed {seed}`, {}", fault.message);
            findings.push(Fault { message, ..fault.clone() });
        }
    }
    findings
}
