//! How long a problem's working is likely to be, judged from its size and never from its outcome,
//! so that the room in a handout gives nothing away.

use super::stages::{DEG_E, DEG_P, DEG_Q, E, Q, SYSTEM};
use crate::answer::Name;
use crate::trace::Step;

/// A stretch of working, whose `effort` is its length in lines.
pub fn job(lines: usize, needs: &[Name], derives: &[Name]) -> Step {
    Step::new("outline", ()).needs(needs).derives(derives).effort(lines)
}

pub fn lagrange(points: usize) -> [Step; 2] {
    [job(2 * points, &[], &[Name::DELTAS]), job(3, &[Name::DELTAS], &[Name::P])]
}

pub fn elimination_lines(unknowns: usize) -> usize {
    unknowns * (unknowns + 5) / 2
}

pub fn division_lines(quotient_terms: usize) -> usize {
    2 * quotient_terms + 2
}

/// Berlekamp-Welch, as far as `P` and the wrong packets.
pub fn decoding(n: usize, k: usize, equations: usize) -> Vec<Step> {
    let solving = job(elimination_lines(n + 2 * k), &[SYSTEM], &[Q, E, Name::SOLUTION_COUNT]);
    vec![
        job(2, &[], &[DEG_P, DEG_E, DEG_Q]),
        job(2 * equations, &[], &[SYSTEM]),
        solving.last_resort(),
        job(3 * k, &[Q], &[E]),
        job(division_lines(n), &[Q, E], &[Name::P]),
        job(k + 1, &[E], &[Name::ERROR_LOCATIONS]),
        job(equations + 2, &[Name::P], &[Q, E, Name::ERROR_LOCATIONS]),
    ]
}
