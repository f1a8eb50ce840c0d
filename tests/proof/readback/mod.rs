//! Reads the mathematics back out of rendered Markdown, and checks every line of it.

mod algebra;
mod arrays;
mod claims;
mod meaning;
mod noise;
mod page;
mod reader;
mod sabotage;
mod scope;
mod tables;
mod tex;
mod truth;

use self::reader::Tally;
use crate::cases::{self, Batch, CLASSROOM_PRIMES, Case, LARGE_PRIMES, LARGEST_PRIME};
use crate::parts::with_random_parts;

/// Each fault, with the index of the case that has it.
fn faults(batch: &Batch, options: &[&str], tally: &mut Tally) -> Vec<(usize, String)> {
    let problems = batch.json(&[]);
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
    for detail in details {
        let faults = faults(&batch, &["--detail", detail], &mut tally);
        if let Some((first, _)) = faults.first() {
            faults.iter().take(200).for_each(|(index, fault)| eprintln!("case {index}: {fault}"));
            let spec = batch.cases[*first].toml();
            panic!("{} faults at detail {detail}; the first is in:\n{spec}", faults.len());
        }
    }
    println!("checked {tally:#?}");
    tally
}

#[test]
fn the_usual_parts() {
    let cases = cases::draw_every_kind(40, CLASSROOM_PRIMES, 7);
    let tally = every_line_is_true(cases, &["full", "brief"]);
    assert_eq!(tally.len(), 14, "a sort of claim never came up: {tally:?}");
    assert!(tally.values().all(|&count| count >= 20), "{tally:?}");
    assert!(tally["equalities"] + tally["congruences"] > 10_000);
}

#[test]
fn parts_with_given_answers_and_other_methods() {
    let mut cases = cases::draw_every_kind(15, CLASSROOM_PRIMES, 6);
    cases.extend(cases::draw("errors", 100, CLASSROOM_PRIMES, 8));
    let tally = every_line_is_true(with_random_parts(cases), &["full", "brief", "answers"]);
    assert!(tally["links with unknowns"] > 1000);
}

#[test]
fn long_numbers_in_wrapped_displays() {
    let mut cases = cases::draw_every_kind(6, LARGE_PRIMES, 5);
    cases.extend(with_random_parts(cases::draw("errors", 20, &[LARGEST_PRIME], 6)));
    let tally = every_line_is_true(cases, &["full", "brief"]);
    assert!(tally["wrapped lines"] > 100 && tally["rows of Euclid's table"] > 500);
}

#[test]
fn on_both_sides_of_the_abridging_limit() {
    assert!(
        every_line_is_true(cases::draw_sized(23, &[16, 17]), &["full", "brief"])["equalities"]
            > 1000
    );
}
