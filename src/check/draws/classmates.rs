//! Sheets that are right for someone else's variant.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::{Evidence, Trial};
use crate::answer::Name;
use crate::fault::some_of;
use crate::problem::Seed;

/// The most classmates whom a wrong answer may be expected to match by chance, for a match to count.
const MAX_COINCIDENCES: f64 = 0.2;
/// This many answers that agree with each other, and with one draw, are no slip in any class.
const CONVINCING: usize = 3;
const MAX_COMPARED: usize = 20;

/// Each with its submission's place in the class.
pub fn notes(evidence: &Evidence) -> Vec<(usize, String)> {
    let Evidence { paper, class, index, odds, .. } = evidence;
    if !paper.varies(*index) {
        return Vec::new();
    }
    let enrolled = class.roster.iter().flat_map(|roster| &roster.students);
    let enrolled = enrolled.filter(|_| !class.is_quiz());
    let everyone = class.submissions.iter().map(|own| own.seed(*index));
    let everyone = everyone.chain(enrolled.map(|own| own.identity.as_str()));
    let mut seen = HashSet::new();
    let everyone: Vec<&str> = everyone.filter(|own| seen.insert(Seed::new(own))).collect();

    let keys = everyone.par_iter().flat_map_iter(|&identity| {
        let draw = paper.variant(*index, identity).ok();
        let keys = odds.telling.iter();
        keys.filter_map(move |&name| Some(((name, draw.as_ref()?.key(name)?), identity)))
    });
    let mut holders: HashMap<(Name, String), Vec<&str>> = HashMap::new();
    for (key, identity) in keys.collect::<Vec<_>>() {
        holders.entry(key).or_default().push(identity);
    }

    let note = |(place, own): &(usize, Trial)| {
        let submission = &class.submissions[*place];
        let suspects =
            own.telling(odds).filter_map(|(name, text, _)| holders.get(&(*name, text.clone())));
        let suspects = suspects.min_by_key(|suspects| suspects.len())?;
        let is_right_for = |identity: &&&str| {
            let draw = paper.variant(*index, identity);
            draw.is_ok_and(|draw| {
                Trial::new(paper, *index, &draw, submission).right() == own.answers.len()
            })
        };
        let found: Vec<_> = suspects.iter().take(MAX_COMPARED).filter(is_right_for).collect();
        let is_rare = || {
            let names: Vec<Name> = own.answers.iter().map(|(name, ..)| *name).collect();
            odds.of_sharing(&names) * everyone.len() as f64 <= MAX_COINCIDENCES
        };
        let is_evidence =
            !found.is_empty() && (own.answers.len() - own.right() >= CONVINCING || is_rare());
        let (id, whose) = (paper.id(*index), some_of(found, 3));
        let whose = if class.is_quiz() { format!("the seed {whose}") } else { whose };
        is_evidence.then(|| {
            (*place, format!("the answers to `{id}` are right for the variant of {whose}, not this student's own"))
        })
    };
    evidence.misfits.par_iter().filter_map(note).collect()
}
