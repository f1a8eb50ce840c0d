//! Small rules, and what plain enumeration says about them.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;

use crate::support::Folder;

pub type Counts = Vec<u64>;

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn roll(&mut self, low: u64, high: u64) -> u64 {
        low + self.0.next_u64() % (high - low + 1)
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub sizes: Counts,
    pub opens: Vec<Counts>,
}

pub fn dot(a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn includes(large: &[u64], small: &[u64]) -> bool {
    large.iter().zip(small).all(|(large, small)| large >= small)
}

/// Group `i` is called this.
pub fn name(i: usize) -> String {
    format!("team_{}", (b'a' + i as u8) as char)
}

impl Rule {
    /// Each condition is a digit for each group.
    pub fn new(sizes: &[u64], opens: &str) -> Rule {
        let digits = |word: &str| word.bytes().map(|digit| u64::from(digit - b'0')).collect();
        Rule { sizes: sizes.to_vec(), opens: opens.split_whitespace().map(digits).collect() }
    }

    /// With zero counts, redundant and impossible conditions and idle groups, as they come.
    pub fn random(dice: &mut Dice, most_groups: u64, most_members: u64) -> Rule {
        loop {
            let sizes: Counts =
                (0..dice.roll(1, most_groups)).map(|_| dice.roll(1, most_members)).collect();
            let mut opens: Vec<Counts> = Vec::new();
            for _ in 0..dice.roll(1, 5) {
                let mut count = |&size: &u64| match dice.roll(0, 20) {
                    0 => size + 1,
                    _ => dice.roll(0, size),
                };
                opens.push(sizes.iter().map(&mut count).collect());
            }
            let rule = Rule { sizes, opens };
            if rule.allows(&rule.sizes) && !rule.allows(&vec![0; rule.sizes.len()]) {
                return rule;
            }
        }
    }

    /// The rule that some random weights realise.
    pub fn weighted(dice: &mut Dice) -> Rule {
        let sizes: Counts = (0..dice.roll(2, 4)).map(|_| dice.roll(1, 4)).collect();
        let weights: Counts = sizes.iter().map(|_| dice.roll(1, 9)).collect();
        let threshold = dice.roll(1, dot(&sizes, &weights));
        let mut rule = Rule { sizes, opens: Vec::new() };
        for coalition in rule.coalitions() {
            if dot(&coalition, &weights) >= threshold && !rule.allows(&coalition) {
                rule.opens.push(coalition);
            }
        }
        rule
    }

    pub fn allows(&self, coalition: &[u64]) -> bool {
        self.opens.iter().any(|condition| includes(coalition, condition))
    }

    pub fn exists(&self, coalition: &[u64]) -> bool {
        includes(&self.sizes, coalition)
    }

    /// In lexicographic order.
    pub fn coalitions(&self) -> Vec<Counts> {
        self.sizes.iter().fold(vec![Vec::new()], |starts, &size| {
            let longer =
                starts.iter().flat_map(|start| (0..=size).map(|n| [&start[..], &[n]].concat()));
            longer.collect()
        })
    }

    pub fn largest_forbidden(&self) -> Vec<Counts> {
        let mut largest: Vec<Counts> = Vec::new();
        for coalition in self.coalitions().into_iter().rev() {
            if !self.allows(&coalition) && !largest.iter().any(|other| includes(other, &coalition))
            {
                largest.push(coalition);
            }
        }
        largest
    }

    pub fn is_realised_by(&self, threshold: u64, weights: &[u64]) -> bool {
        self.coalitions().iter().all(|c| self.allows(c) == (dot(c, weights) >= threshold))
    }

    /// The first scheme by threshold, then total, then weights, among thresholds up to `limit`.
    pub fn least_scheme(&self, limit: u64) -> Option<(u64, Counts)> {
        let forbidden = self.largest_forbidden();
        (1..=limit).find_map(|threshold| {
            let candidates = self.sizes.iter().fold(vec![Vec::new()], |starts, _| {
                let longer = starts.iter().flat_map(|start| {
                    let longer = (0..=threshold).map(|weight| [&start[..], &[weight]].concat());
                    longer
                        .take_while(|weights| forbidden.iter().all(|c| dot(c, weights) < threshold))
                });
                longer.collect()
            });
            let possible = || self.opens.iter().filter(|condition| self.exists(condition));
            let schemes =
                candidates.into_iter().filter(|w| possible().all(|c| dot(c, w) >= threshold));
            Some((threshold, schemes.min_by_key(|weights| dot(weights, &self.sizes))?))
        })
    }

    pub fn spec(&self) -> String {
        let table = |counts: &Counts| {
            let entries = counts.iter().enumerate().map(|(i, n)| format!("{} = {n}", name(i)));
            format!("{{ {} }}", entries.collect::<Vec<_>>().join(", "))
        };
        let opens: Vec<String> = self.opens.iter().map(table).collect();
        format!(
            "kind = 'access'\ngroups = {}\nopens = [{}]\n",
            table(&self.sizes),
            opens.join(", ")
        )
    }
}

pub fn folder_of(specs: impl IntoIterator<Item = String>) -> Folder {
    let folder = Folder::new();
    for (index, spec) in specs.into_iter().enumerate() {
        folder.write(&format!("specs/p{index:04}.toml"), spec);
    }
    folder
}

/// The JSON of each problem, from one run.
pub fn solve_all(specs: impl IntoIterator<Item = String>) -> Vec<Value> {
    let mut output = folder_of(specs).run(&["solve", "specs", "--format", "json"]).json();
    serde_json::from_value(output["problems"].take()).unwrap()
}

pub fn work<'a>(problem: &'a Value, stage: &str) -> &'a Value {
    let steps = problem["steps"].as_array().unwrap();
    &steps.iter().find(|step| step["stage"] == stage).expect(stage)["work"]
}

pub fn counts(list: &Value) -> Counts {
    serde_json::from_value(list.clone()).unwrap()
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// Rules that random ones seldom match.
pub fn hard_rules() -> [Rule; 3] {
    [
        // Fractions would allow a lower threshold.
        Rule::new(&[5, 3, 1, 3], "1313 2303 2312 3213 4302 4311 5203 5212"),
        // At the least threshold, the least weights are fractions.
        Rule::new(
            &[2, 3, 1, 2, 2],
            "00002 01021 01111 02001 02120 03010 03100 10021 10111 11001 12010 12100 13000 20001 \
             21010 21100 22000",
        ),
        // No scheme, and no trade between two coalitions.
        Rule::new(
            &[3, 2, 2, 3, 1, 2],
            "002112 002202 012001 012010 012100 021012 021102 021301 022000 101212 101302 102000 \
             111001 111200 120202 121000 201000 210002 210101 210310 220000 300001 300100 310000",
        ),
    ]
}
