//! Where brute force cannot go, the answers must be the ones that the spec was built from.

use crate::arithmetic::Field;
use crate::cases::{self, Batch, CLASSROOM_PRIMES, Case, LARGE_PRIMES, LARGEST_PRIME};
use crate::support::thinned;

fn finds_what_was_planted(cases: Vec<Case>) {
    let (wanted, mut checked) = (cases.len(), 0);
    Batch::new(cases).check(&["--detail", "answers"], |case, problem| {
        for (key, fact) in case.facts.as_object().unwrap() {
            assert_eq!(problem["given"][key], *fact, "given {key}");
        }
        for (name, planted) in case.planted.as_object().unwrap() {
            assert_eq!(problem["answers"][name], *planted, "answer {name}");
            checked += 1;
        }
    });
    assert!(checked > wanted, "only {checked} answers were planted in {wanted} specs");
}

#[test]
fn over_classroom_primes() {
    finds_what_was_planted(cases::draw_every_kind(thinned(100), CLASSROOM_PRIMES, 9));
}

#[test]
fn over_primes_up_to_the_largest() {
    finds_what_was_planted(cases::draw_every_kind(thinned(60), LARGE_PRIMES, 9));
}

#[test]
fn on_both_sides_of_the_abridging_limits() {
    for gf in [Field::Prime(67), LARGEST_PRIME, cases::BYTES] {
        finds_what_was_planted(cases::draw_sized(gf, &[15, 16, 17, 63, 64, 65, 66]));
    }
}

#[test]
fn over_other_fields() {
    for fields in [cases::SMALL_EXTENSIONS, cases::LARGE_EXTENSIONS, cases::RATIONALS] {
        finds_what_was_planted(cases::draw_every_kind(thinned(30), fields, 7));
    }
    finds_what_was_planted(cases::draw_every_kind(thinned(3), &[cases::LARGEST_BINARY], 5));
}
