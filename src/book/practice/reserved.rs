//! What practice must stay clear of: withheld problems, and whatever a student may be dealt.
//!
//! A small field has few good problems, so another seed is not enough. Practice is drawn where no
//! seed can lead: in another field, or with a larger modulus or message.

use std::collections::HashSet;

use serde_json::Value as Json;

use crate::algebra::prime_at_least;
use crate::book::numbers::Numbers;
use crate::problem::Problem;

/// The data that every student's variant of a spec has in common, where its kind has a field.
const SIZES: [&str; 3] = ["n", "k", "threshold"];
/// No recipe draws a modulus, a prime, or the length of a message without its packets, above this.
const LARGEST_DRAWN: u64 = 99;

#[derive(Default)]
pub struct Reserved {
    withheld: HashSet<Numbers>,
    /// The kind and the data of one draw of each random spec.
    random: Vec<(&'static str, Json)>,
}

/// How to keep practice apart from every variant.
pub enum Detour {
    Unneeded,
    Key(&'static str, u64),
    LongerThan(usize),
}

impl Reserved {
    pub fn add_withheld(&mut self, problem: &Problem) {
        self.withheld.extend(Numbers::of(problem));
    }

    pub fn add_random(&mut self, problem: &Problem) {
        self.random.push((problem.kind.name, Json::Object(problem.task.given())));
    }

    pub(super) fn holds(&self, numbers: &Numbers) -> bool {
        self.withheld.contains(numbers)
    }

    /// `None` if there is no way.
    pub(super) fn detour(&self, problem: &Problem) -> Option<Detour> {
        let (kind, own) = (problem.kind.name, Json::Object(problem.task.given()));
        let rivals = self.random.iter().filter(|(other, _)| *other == kind).map(|(_, data)| data);
        let largest = |key: &str| {
            let stated = rivals.clone().filter_map(|rival| rival[key].as_u64());
            stated.fold(LARGEST_DRAWN, u64::max)
        };
        let is_taken = |field: &Json| {
            let is_alike = |rival: &Json| SIZES.iter().all(|size| rival[size] == own[size]);
            rivals.clone().any(|rival| rival["field"] == *field && is_alike(rival))
        };
        Some(match kind {
            _ if rivals.clone().next().is_none() => Detour::Unneeded,
            "access" => return None,
            "inverse" => Detour::Key("modulus", largest("modulus").checked_add(1)?),
            "counting" => Detour::Key("field", prime_at_least(largest("field") + 1)?),
            "parameters" => Detour::LongerThan(largest("n").max(largest("packets")) as usize),
            _ if !is_taken(&own["field"]) => Detour::Unneeded,
            _ => {
                let next = |&p: &u64| prime_at_least(p + 1);
                let own = own["field"].as_u64().filter(|&p| prime_at_least(p) == Some(p));
                let mut primes = std::iter::successors(own, next);
                Detour::Key("field", primes.find(|&p| !is_taken(&p.into()))?)
            }
        })
    }
}
