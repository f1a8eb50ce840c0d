//! Every answer against a search that knows only the definitions.

mod blocks;
mod codes;
mod schemes;

use std::collections::BTreeSet;

use serde_json::Value;

use crate::cases::{self, Batch, Case, TINY_PRIMES};

/// The awkward cases that the random specs turned out to include.
#[derive(Default)]
struct Met(BTreeSet<&'static str>);

impl Met {
    fn note(&mut self, what: &'static str, happened: bool) {
        self.0.extend(happened.then_some(what));
    }
}

/// `search` is given the program's answers only for those that have many right values. It returns
/// every answer that should exist.
fn agrees(
    kind: &str,
    largest: usize,
    awkward: &[&str],
    search: impl Fn(&Case, &Value, &mut Met) -> Value,
) {
    let mut met = Met::default();
    let batch = Batch::new(cases::draw(kind, 600, TINY_PRIMES, largest));
    batch.check(&["--detail", "answers"], |case, problem| {
        assert_eq!(problem["answers"], search(case, &problem["answers"], &mut met));
    });
    let missed: Vec<_> = awkward.iter().filter(|what| !met.0.contains(*what)).collect();
    assert!(missed.is_empty(), "no random spec had: {missed:?}");
}
