//! How much of a set is held at once.

use serde_json::Value as Json;

use super::{Problem, Seed};
use crate::answer::Value;
use crate::fault::{Fault, Faults};
use crate::parallel::each_within;
use crate::spec::Spec;

/// In all the data and answers of a set.
const MAX_NUMBERS: usize = 25_000_000;
/// A number that was typed is also kept as text, and with its place.
const TYPED: usize = 20;

pub(super) fn solve_all(specs: &[Spec], seed: &Seed) -> Result<Vec<Problem>, Faults> {
    each_within(
        specs,
        |spec| Problem::new(spec, seed),
        (numbers, MAX_NUMBERS),
        || {
            Fault::new(format!(
                "these problems and their answers are over the limit of {MAX_NUMBERS} numbers"
            ))
            .hint("work on fewer of the large ones at a time")
        },
    )
}

fn numbers(problem: &Problem) -> usize {
    let answers = problem.answers.iter().map(|(_, value)| match value {
        Value::Poly(poly) => poly.coefficients().len(),
        Value::Polys(all) => all.iter().map(|poly| poly.coefficients().len()).sum(),
        Value::Elements(all) => all.len(),
        Value::System(system) => system.rows.iter().map(Vec::len).sum(),
        _ => 1,
    });
    let given: usize = problem.task.given().values().map(leaves).sum();
    answers.sum::<usize>() + given + TYPED * given.min(problem.spec.source.text.len() / 2)
}

fn leaves(value: &Json) -> usize {
    match value {
        Json::Array(all) => all.iter().map(leaves).sum(),
        Json::Object(all) => all.values().map(leaves).sum(),
        _ => 1,
    }
}
