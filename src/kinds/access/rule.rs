//! Who may open the vault. Members of a group are alike, so a coalition is a count for each group.

use std::collections::BTreeSet;

use serde::Serialize;

/// How many members of each group take part, in the spec's order of groups.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Coalition(pub Vec<u64>);

impl Coalition {
    pub fn includes(&self, other: &Coalition) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own >= other)
    }

    /// The groups that take part, each with its count.
    pub fn members(&self) -> impl Iterator<Item = (usize, u64)> {
        self.0.iter().copied().enumerate().filter(|&(_, count)| count > 0)
    }

    /// The shares that it holds when each member of a group has that group's weight.
    pub fn holds(&self, weights: &[u64]) -> u128 {
        self.members().map(|(group, count)| u128::from(count) * u128::from(weights[group])).sum()
    }

    fn with(&self, group: usize, count: u64) -> Coalition {
        let mut changed = self.clone();
        changed.0[group] = count;
        changed
    }
}

/// What one of the author's conditions adds to the rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "effect", rename_all = "kebab-case")]
pub enum Effect {
    Needed,
    /// Whoever meets it also meets this other, needed, condition.
    Redundant {
        condition: usize,
    },
    /// It asks for more members than this group has.
    Impossible {
        group: usize,
    },
}

pub fn effects(everyone: &Coalition, conditions: &[Coalition]) -> Vec<Effect> {
    // Of two equal conditions the first is kept.
    let covers = |j: usize, i: usize| {
        conditions[i].includes(&conditions[j]) && (j < i || conditions[i] != conditions[j])
    };
    let all = || 0..conditions.len();
    let is_needed = |i| !all().any(|j| covers(j, i));
    let effect = |i: usize| {
        if let Some((group, _)) = conditions[i].members().find(|&(g, count)| count > everyone.0[g])
        {
            return Effect::Impossible { group };
        }
        let covering = all().find(|&j| covers(j, i) && is_needed(j));
        covering.map_or(Effect::Needed, |condition| Effect::Redundant { condition })
    };
    all().map(effect).collect()
}

/// A rule by its border: any scheme that treats these coalitions rightly treats all of them rightly.
#[derive(Clone, Debug, Serialize)]
pub struct Rule {
    /// Every member of the groups that some needed condition names. The rest never matter.
    pub everyone: Coalition,
    /// The smallest coalitions that open the vault.
    pub allowed: Vec<Coalition>,
    /// The largest that do not.
    pub forbidden: Vec<Coalition>,
}

impl Rule {
    /// `None` when the largest forbidden coalitions come to number more than `limit`.
    pub fn new(sizes: &Coalition, allowed: Vec<Coalition>, limit: usize) -> Option<Rule> {
        let matters = |group: usize| allowed.iter().any(|condition| condition.0[group] > 0);
        let counts = sizes.0.iter().enumerate().map(|(g, &size)| if matters(g) { size } else { 0 });
        let everyone = Coalition(counts.collect());
        let mut rule = Rule { forbidden: vec![everyone.clone()], everyone, allowed: Vec::new() };
        for condition in allowed {
            rule.add(condition);
            if rule.forbidden.len() > limit {
                return None;
            }
        }
        Some(rule)
    }

    pub fn allows(&self, coalition: &Coalition) -> bool {
        self.allowed.iter().any(|condition| coalition.includes(condition))
    }

    /// A forbidden coalition that meets the new condition must fall one short of it in some group.
    fn add(&mut self, condition: Coalition) {
        self.allowed.push(condition.clone());
        let mut largest = BTreeSet::new();
        for old in std::mem::take(&mut self.forbidden) {
            if old.includes(&condition) {
                let shrunk = condition.members().map(|(group, count)| old.with(group, count - 1));
                largest.extend(shrunk.filter(|coalition| self.cannot_grow(coalition)));
            } else {
                largest.insert(old);
            }
        }
        self.forbidden = largest.into_iter().rev().collect();
    }

    fn cannot_grow(&self, coalition: &Coalition) -> bool {
        self.everyone.members().all(|(group, size)| {
            let count = coalition.0[group];
            count == size || self.allows(&coalition.with(group, count + 1))
        })
    }
}
