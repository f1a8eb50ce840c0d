//! "Another like this": further problems of the same shape and effort as one in the book.
//!
//! The kind's own recipe draws them, from a stream that no seed or salt reaches.

mod pattern;
mod reserved;

use std::collections::HashSet;
use std::sync::Arc;

pub use reserved::Reserved;

use super::numbers::Numbers;
use crate::answer::{Name, Value};
use crate::problem::{Problem, Seed};
use crate::sampler::Sampler;
use crate::spec::section::{Question, Section};
use crate::spec::{Spec, Table};
use crate::task::draw::{Draw, GRAVE};
use crate::trace::Depth;
use pattern::Pattern;

/// For each problem wanted, the search ends at this many good candidates, or after this many draws.
const GOOD_CANDIDATES: usize = 2;
const TRIES: usize = 60;
/// Efforts that differ by this fraction, or by 1, are the same.
const BAND_DIVISOR: usize = 10;

/// Up to `count` questions like the one whose sections are `problems`.
pub fn like(problems: &[Problem], count: usize, reserved: &Reserved) -> Vec<Vec<Problem>> {
    if count == 0 {
        return Vec::new();
    }
    let drawn = problems.iter().map(|problem| further(problem, count, reserved));
    let mut sections: Vec<_> = drawn.filter(|own| !own.is_empty()).map(Vec::into_iter).collect();
    let rounds = sections.iter().map(ExactSizeIterator::len).min().unwrap_or(0);
    let round = |_| as_question(sections.iter_mut().filter_map(Iterator::next).collect(), problems);
    (0..rounds).map(round).collect()
}

fn as_question(mut problems: Vec<Problem>, original: &[Problem]) -> Vec<Problem> {
    if problems.len() > 1 {
        let spec = &original[0].spec;
        let question = Arc::new(Question {
            id: spec.file_id().to_owned(),
            title: None,
            statement: None,
            tags: Vec::new(),
            shared: Table { entries: Vec::new(), place: spec.table.place.clone() },
            sections: problems.len(),
        });
        for (index, problem) in problems.iter_mut().enumerate() {
            problem.spec.section = Some(Section { question: question.clone(), index });
        }
    }
    problems
}

fn further(original: &Problem, count: usize, reserved: &Reserved) -> Vec<Problem> {
    let Some(pattern) = Pattern::of(original, reserved) else { return Vec::new() };
    let found = search(original, &pattern, count, reserved);
    // The author's parts may suit only the author's numbers.
    if found.is_empty() {
        search(original, &pattern.with_usual_parts(), count, reserved)
    } else {
        found
    }
}

fn search(
    original: &Problem,
    pattern: &Pattern,
    count: usize,
    reserved: &Reserved,
) -> Vec<Problem> {
    let mut sampler = Sampler::new(&["practice", original.id()]);
    let mut seen: HashSet<Numbers> = Numbers::of(original).into_iter().collect();
    let wanted = effort(original);
    let (mut ranked, mut good) = (Vec::new(), 0);
    for _ in 0..TRIES * count {
        let Some((flaws, problem)) = candidate(original, pattern, &mut sampler) else { continue };
        let is_new = |numbers: Numbers| !reserved.holds(&numbers) && seen.insert(numbers);
        if !has_same_outcome(original, &problem) || !Numbers::of(&problem).is_some_and(is_new) {
            continue;
        }
        let distance = effort(&problem).abs_diff(wanted);
        let excess = distance.saturating_sub((wanted / BAND_DIVISOR).max(1));
        good += usize::from(excess == 0 && flaws == 0);
        ranked.push(((flaws / GRAVE, excess, flaws, distance), problem));
        if good >= GOOD_CANDIDATES * count {
            break;
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().take(count).map(|(_, problem)| problem).collect()
}

/// With its number of flaws.
fn candidate(
    original: &Problem,
    pattern: &Pattern,
    sampler: &mut Sampler,
) -> Option<(usize, Problem)> {
    let (spec, wishes) = (pattern.keys(sampler)?, &pattern.wishes);
    let named = &pattern.named;
    let mut draw = Draw { spec, wishes, sampler, flaws: 0, rejected: false, spread: None, named };
    (original.kind.recipe.as_ref()?.draw)(&mut draw).ok().filter(|()| !draw.rejected)?;
    // A recipe may leave in the message of a word that cannot be decoded.
    if ["message", "polynomial"].iter().all(|key| original.spec.table.node(key).is_none()) {
        draw.spec.entries.retain(|(key, _)| key.value != "message");
    }
    let spec = Spec { table: draw.spec, section: None, salt: None, ..original.spec.clone() };
    Some((draw.flaws, Problem::new(&spec, &Seed::default()).ok()?))
}

fn effort(problem: &Problem) -> usize {
    problem.trace(Depth::WriteUp).effort()
}

/// Whether it is as decodable, has as many errors and as many solutions, and so on.
fn has_same_outcome(original: &Problem, other: &Problem) -> bool {
    let agrees =
        |&(name, _): &(Name, _)| match (original.answers.get(name), other.answers.get(name)) {
            (Some(Value::YesNo(a)), Some(Value::YesNo(b))) => a == b,
            (Some(Value::Count(a)), Some(Value::Count(b))) => a.bits().min(2) == b.bits().min(2),
            (Some(Value::Places(a)), Some(Value::Places(b))) if name == Name::ERROR_LOCATIONS => {
                a.len() == b.len()
            }
            (a, b) => a.is_some() == b.is_some(),
        };
    original.questions.iter().filter(|(name, _)| other.shape(*name).is_some()).all(agrees)
}
