//! How often an answer to one draw is right for another.

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;

use crate::answer::Name;
use crate::check::class::Class;
use crate::check::paper::{Exercise, Paper};
use crate::problem::Seed;

/// How many draws the odds are taken from: the class's own, made up with others if it is small.
const SAMPLE: std::ops::RangeInclusive<usize> = 32..=500;
const LONG_ODDS: f64 = 0.03;
/// An answer that is the same more often than this tells nothing.
const EVEN_ODDS: f64 = 0.4;
/// A sample can show no chance smaller than this.
const LEAST_CHANCE: f64 = 0.002;

pub struct Odds {
    /// The answers that are least often the same in two draws.
    pub telling: Vec<Name>,
    /// That one of those is right for the wrong draw.
    pub chance: f64,
    /// For each draw of the sample, its key.
    keys: Vec<HashMap<Name, String>>,
}

impl Odds {
    pub fn new(paper: &Paper, class: &Class, index: usize) -> Option<Odds> {
        let students = if paper.varies(index) { &class.submissions[..] } else { &[] };
        let own = students
            .par_iter()
            .take(*SAMPLE.end())
            .map(|own| paper.variant(index, own.seed(index)));
        let others = (students.len()..*SAMPLE.start()).into_par_iter().map(|number| {
            Exercise::drawn(&paper.specs[index], &Seed::new(&format!("sample {number}")))
                .map(Arc::new)
        });
        let key = |draw: Arc<Exercise>| {
            draw.questions.iter().filter_map(|own| Some((own.name, draw.key(own.name)?))).collect()
        };
        let keys = own.chain(others).filter_map(Result::ok).map(key).collect();
        let mut odds = Odds { telling: Vec::new(), chance: LEAST_CHANCE, keys };

        let questions = paper.exercises[index].questions.iter();
        let chances: Vec<_> =
            questions.map(|own| (own.name, odds.of_sharing(&[own.name]))).collect();
        let least = chances.iter().map(|&(_, chance)| chance).fold(1.0, f64::min);
        for (name, chance) in chances.into_iter().filter(|&(_, own)| own <= least.max(LONG_ODDS)) {
            odds.telling.push(name);
            odds.chance = odds.chance.max(chance);
        }
        (least <= EVEN_ODDS).then_some(odds)
    }

    pub fn are_long(&self) -> bool {
        self.chance <= LONG_ODDS
    }

    /// The chance that two draws agree in all these answers.
    pub fn of_sharing(&self, names: &[Name]) -> f64 {
        let mut counts: HashMap<Vec<Option<&String>>, usize> = HashMap::new();
        for key in &self.keys {
            *counts.entry(names.iter().map(|name| key.get(name)).collect()).or_default() += 1;
        }
        let pairs = |count: usize| count * count.saturating_sub(1);
        counts.into_values().map(pairs).sum::<usize>() as f64 / pairs(self.keys.len()).max(1) as f64
    }

    /// The chance that `hits` or more of `tried` students fit a draw that they were never given.
    pub fn of_luck(&self, hits: usize, tried: usize) -> f64 {
        let exactly = |k: usize| {
            let ways: f64 = (0..k).map(|i| (tried - i) as f64 / (i + 1) as f64).product();
            ways * self.chance.powi(k as i32) * (1.0 - self.chance).powi((tried - k) as i32)
        };
        (hits..=tried).map(exactly).sum()
    }
}
