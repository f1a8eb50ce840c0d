//! What an author should know before students see the book.

use std::collections::HashMap;

use super::entry::Entry;
use super::numbers::Numbers;
use crate::check::verify::verify;
use crate::fault::{Fault, Faults, Place};
use crate::problem::{Problem, Seed};
use crate::render::Templates;

/// What `verify` says of the `[expect]` of one question's sections.
pub fn wrong_expectations(problems: &[Problem], seed: &Seed, templates: &Templates) -> Faults {
    let keys: Vec<&Place> =
        problems.iter().flat_map(|problem| &problem.expect).map(|(_, key)| &key.place).collect();
    let mut warnings = Faults::default();
    if let Some(path) = problems[0].spec.path.as_ref().filter(|_| !keys.is_empty()) {
        let is_at_key = |fault: &&Fault| {
            let start = fault.place.as_ref().map(|place| place.span.start);
            start.is_some_and(|start| keys.iter().any(|key| key.span.contains(&start)))
        };
        for fault in verify(path, seed, 0, templates).findings.iter().filter(is_at_key) {
            warnings.push(fault.clone().warning());
        }
    }
    warnings
}

/// Each withheld problem whose numbers are those of one that the book solves.
pub fn public_twins(withheld: &[Problem], entries: &[Entry]) -> Faults {
    if withheld.is_empty() {
        return Faults::default();
    }
    let mut public: HashMap<Numbers, &Entry> = HashMap::new();
    for entry in entries.iter().rev() {
        let problems = entry.solved.iter().flat_map(|solved| &solved.problems);
        public.extend(problems.filter_map(Numbers::of).map(|numbers| (numbers, entry)));
    }
    let mut warnings = Faults::default();
    for problem in withheld {
        let Some(twin) = Numbers::of(problem).and_then(|own| public.get(&own).copied()) else {
            continue;
        };
        let name = twin.path.file_name().unwrap_or_default().display();
        let fault = problem.spec.table.place.fault(format!(
            "`{}` is withheld, but the book solves {name}, which has the same numbers",
            problem.id()
        ));
        let hint = "change the numbers of one, or list both in the set with `solutions = false`";
        warnings.push(fault.hint(hint).warning());
    }
    warnings
}
