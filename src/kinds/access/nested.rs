//! The scheme that always works: the secret is shared afresh for each condition. A condition on
//! several groups splits it into a piece for each, and each group's piece is split among its members.

use serde::Serialize;

use super::rule::{Coalition, Rule};

/// The scheme for one condition.
#[derive(Clone, Debug, Serialize)]
pub struct Nest {
    pub condition: Coalition,
    pub branches: Vec<Branch>,
}

/// Any `needed` of the `size` members of a group can rebuild its piece.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Branch {
    pub group: usize,
    pub needed: u64,
    pub size: u64,
}

impl Nest {
    /// The number of shares on each of its polynomials. What one holder may use alone is only copied.
    pub fn share_counts(&self) -> impl Iterator<Item = u64> {
        let pieces = Some(self.branches.len() as u64).filter(|&pieces| pieces > 1);
        let split = self.branches.iter().filter(|branch| branch.needed > 1);
        pieces.into_iter().chain(split.map(|branch| branch.size))
    }
}

pub fn nests(rule: &Rule) -> Vec<Nest> {
    let nest = |condition: &Coalition| {
        let branch = |(group, needed)| Branch { group, needed, size: rule.everyone.0[group] };
        Nest { condition: condition.clone(), branches: condition.members().map(branch).collect() }
    };
    rule.allowed.iter().map(nest).collect()
}

/// A largest forbidden coalition, and where it falls short of each condition.
#[derive(Clone, Debug, Serialize)]
pub struct Failure {
    pub coalition: Coalition,
    pub shortfalls: Vec<Shortfall>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Shortfall {
    pub group: usize,
    pub missing: u64,
}

pub fn failures(rule: &Rule) -> Vec<Failure> {
    let failure = |coalition: &Coalition| {
        let shortfall = |condition: &Coalition| {
            let mut short =
                condition.members().filter(|&(group, needed)| coalition.0[group] < needed);
            let (group, needed) = short.next().expect("a forbidden coalition meets no condition");
            Shortfall { group, missing: needed - coalition.0[group] }
        };
        Failure {
            coalition: coalition.clone(),
            shortfalls: rule.allowed.iter().map(shortfall).collect(),
        }
    };
    rule.forbidden.iter().map(failure).collect()
}
