//! Reads the mathematics back out of rendered Markdown, and checks every line of it.

mod algebra;
mod arrays;
mod claims;
mod letters;
mod meaning;
mod noise;
mod page;
mod reader;
mod sabotage;
mod scope;
mod tables;
mod terms;
mod tex;
mod truth;

use serde_json::Value;

pub use self::letters::{Letters, amount, tex_value};
use self::reader::Tally;
use crate::arithmetic::Field;
use crate::cases::{self, Batch, CLASSROOM_PRIMES, Case, LARGE_PRIMES, LARGEST_PRIME};
use crate::parts::with_random_parts;
use crate::support::{is_plenty, thinned, thinning};

/// Each fault, with the index of the case that has it.
fn faults(
    batch: &Batch,
    problems: &[Value],
    options: &[&str],
    tally: &mut Tally,
) -> Vec<(usize, String)> {
    let mut faults = Vec::new();
    for (index, page) in batch.markdown(options).iter().enumerate() {
        let (case, problem) = (&batch.cases[index], &problems[index]);
        let found = case.blame(|| reader::read(case, problem, page, tally));
        faults.extend(found.into_iter().map(|fault| (index, fault)));
    }
    faults
}

fn every_line_is_true(cases: Vec<Case>, details: &[&str]) -> Tally {
    let (batch, mut tally) = (Batch::new(cases), Tally::new());
    let problems = batch.json(&[]);
    for detail in details {
        let faults = faults(&batch, &problems, &["--detail", detail], &mut tally);
        for own in faults.chunk_by(|one, next| one.0 == next.0).take(10) {
            let (index, first) = &own[0];
            eprintln!("case {index}: {first}\n{}", batch.cases[*index].toml());
        }
        assert_eq!(faults.len(), 0, "faults at detail {detail}");
    }
    println!("checked {tally:#?}");
    tally
}

#[test]
fn the_usual_parts() {
    let cases = cases::draw_every_kind(thinned(40), CLASSROOM_PRIMES, 7);
    let tally = every_line_is_true(cases, &["full", "brief"]);
    let has_every_sort = tally.len() == 14 && tally.values().all(|&count| count >= 20);
    assert!(has_every_sort || thinning() > 1, "a sort of claim hardly came up: {tally:?}");
    assert!(is_plenty(tally["equalities"] + tally["congruences"], 10_000));
}

#[test]
fn parts_with_given_answers_and_other_methods() {
    let mut cases = cases::draw_every_kind(thinned(15), CLASSROOM_PRIMES, 6);
    cases.extend(cases::draw("errors", thinned(100), CLASSROOM_PRIMES, 8));
    let tally = every_line_is_true(with_random_parts(cases), &["full", "brief", "answers"]);
    assert!(is_plenty(tally["links with unknowns"], 1000));
}

#[test]
fn long_numbers_in_wrapped_displays() {
    let mut cases = cases::draw_every_kind(thinned(6), LARGE_PRIMES, 5);
    cases.extend(with_random_parts(cases::draw("errors", thinned(20), &[LARGEST_PRIME], 6)));
    let tally = every_line_is_true(cases, &["full", "brief"]);
    assert!(
        is_plenty(tally["wrapped lines"], 100) && is_plenty(tally["rows of Euclid's table"], 500)
    );
}

#[test]
fn on_both_sides_of_the_abridging_limit() {
    assert!(
        every_line_is_true(cases::draw_sized(Field::Prime(23), &[16, 17]), &["full", "brief"])["equalities"]
            > 1000
    );
}

/// With the usual parts, and again with others, at every level of detail.
fn over(fields: &[Field], count: usize, largest: usize) -> Tally {
    let mut cases = cases::draw_every_kind(2 * count, fields, largest);
    cases.extend(cases::draw("errors", 2 * count, fields, largest + 1));
    let (usual, other): (Vec<_>, Vec<_>) =
        cases.chunks(2).map(|two| (two[0].clone(), two[1].clone())).unzip();
    every_line_is_true([usual, with_random_parts(other)].concat(), &["full", "brief", "answers"])
}

#[test]
fn over_small_extension_fields() {
    let tally = over(cases::SMALL_EXTENSIONS, thinned(10), 4);
    assert!(
        is_plenty(tally["equalities"], 3000) && is_plenty(tally["powers of α"], 1000),
        "{tally:?}"
    );
}

#[test]
fn over_large_extension_fields() {
    let tally = over(cases::LARGE_EXTENSIONS, thinned(4), 4);
    assert!(
        is_plenty(tally["equalities"], 1000) && is_plenty(tally["rows of Euclid's table"], 100),
        "{tally:?}"
    );
}

#[test]
fn over_the_rationals() {
    let tally = over(cases::RATIONALS, thinned(8), 4);
    assert!(
        is_plenty(tally["equalities"], 1000) && is_plenty(tally["row operations"], 100),
        "{tally:?}"
    );
}
