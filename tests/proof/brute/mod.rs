//! Every answer against a search that knows only the definitions.

mod blocks;
mod codes;
mod counting;
mod parameters;
mod schemes;

use std::collections::BTreeSet;

use serde_json::Value;

use crate::cases::{self, Batch, Case, TINY_EXTENSIONS, TINY_PRIMES};

/// The awkward cases that the random specs turned out to include.
#[derive(Default)]
struct Met(BTreeSet<&'static str>);

impl Met {
    fn note(&mut self, what: &'static str, happened: bool) {
        self.0.extend(happened.then_some(what));
    }

    fn includes(&self, awkward: &[&str]) {
        let missed: Vec<_> = awkward.iter().filter(|what| !self.0.contains(*what)).collect();
        assert!(missed.is_empty(), "no random spec had: {missed:?}");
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
    let mut cases = cases::draw(kind, 300, TINY_PRIMES, largest);
    if cases::takes(kind, TINY_EXTENSIONS[0]) {
        cases.extend(cases::draw(kind, 40, TINY_EXTENSIONS, largest));
    }
    let batch = Batch::new(cases);
    batch.check(&["--detail", "answers"], |case, problem| {
        assert_eq!(problem["answers"], search(case, &problem["answers"], &mut met));
    });
    met.includes(awkward);
}
