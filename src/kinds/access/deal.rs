//! A small scheme tried with real numbers: dealt, and then recovered by one allowed coalition.

use serde::Serialize;

use super::group::Group;
use super::nested::Nest;
use super::rule::{Coalition, Rule};
use super::weights::Weighted;
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::methods::evaluation::{Evaluation, evaluate_all};
use crate::methods::lagrange::{self, Weighing};
use crate::trace::Depth;

const MAX_ON_ONE_POLYNOMIAL: u64 = Depth::WRITE_UP_SIZE as u64;
const MAX_IN_ALL: u64 = 40;
/// Stands in for random coefficients: small enough to work with by hand, and the same in every run.
const DIGITS: [u64; 16] = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3];

/// Whether polynomials with these numbers of shares can be dealt by hand.
pub fn is_small(share_counts: &[u64]) -> bool {
    share_counts.iter().all(|&count| count <= MAX_ON_ONE_POLYNOMIAL)
        && share_counts.iter().sum::<u64>() <= MAX_IN_ALL
}

#[derive(Serialize)]
#[serde(tag = "scheme", rename_all = "kebab-case")]
pub enum Numbers {
    TooMany,
    Weighted {
        sharing: Sharing,
        hands: Vec<Hand>,
        coalition: Coalition,
    },
    /// Only the condition numbered `opened` is recovered.
    Nested {
        nests: Vec<DealtNest>,
        opened: usize,
    },
}

/// One polynomial, with its shares at x = 1, 2, ...
#[derive(Serialize)]
pub struct Sharing {
    poly: Poly,
    shares: Vec<Evaluation>,
    recovery: Option<Recovery>,
}

#[derive(Serialize)]
struct Recovery {
    points: Vec<Point>,
    at_zero: Weighing,
}

/// What one member holds. Members are numbered from 1 within their group.
#[derive(Serialize)]
pub struct Hand {
    group: usize,
    member: u64,
    shares: Vec<Point>,
}

#[derive(Serialize)]
pub struct DealtNest {
    condition: Coalition,
    /// `None` when the condition names one group, whose piece is then the secret.
    pieces: Option<Sharing>,
    branches: Vec<DealtBranch>,
}

#[derive(Serialize)]
struct DealtBranch {
    group: usize,
    piece: Elem,
    /// `None` when each member holds the piece itself.
    split: Option<Sharing>,
}

/// The first value that a member with delegates holds, split among them.
#[derive(Serialize)]
pub struct Delegated {
    group: usize,
    value: Elem,
    split: Sharing,
}

impl Sharing {
    fn points(&self) -> Vec<Point> {
        self.shares.iter().map(|share| Point { x: share.x, y: share.value }).collect()
    }
}

impl Numbers {
    fn first_value_of(&self, group: usize) -> Option<Elem> {
        match self {
            Numbers::TooMany => None,
            Numbers::Weighted { hands, .. } => {
                Some(hands.iter().find(|hand| hand.group == group)?.shares[0].y)
            }
            Numbers::Nested { nests, .. } => {
                let mut branches = nests.iter().flat_map(|nest| &nest.branches);
                let branch = branches.find(|branch| branch.group == group)?;
                Some(branch.split.as_ref().map_or(branch.piece, |split| split.shares[0].value))
            }
        }
    }
}

pub struct Dealer {
    field: Field,
    secret: Elem,
    depth: Depth,
    digits_used: usize,
}

impl Dealer {
    pub fn new(field: Field, secret: Elem, depth: Depth) -> Dealer {
        Dealer { field, secret, depth, digits_used: 0 }
    }

    pub fn weighted(&mut self, rule: &Rule, scheme: &Weighted) -> Numbers {
        let mut sharing = self.share(self.secret, scheme.threshold, scheme.total);
        let mut points = sharing.points().into_iter();
        let mut hands = Vec::new();
        for (group, size) in rule.everyone.members() {
            for member in 1..=size {
                let shares = points.by_ref().take(scheme.weights[group] as usize).collect();
                hands.push(Hand { group, member, shares });
            }
        }
        let coalition = rule.allowed[most_varied(rule.allowed.iter())].clone();
        let present = hands.iter().filter(|hand| hand.member <= coalition.0[hand.group]);
        self.recover(&mut sharing, present.flat_map(|hand| hand.shares.clone()).collect());
        Numbers::Weighted { sharing, hands, coalition }
    }

    pub fn nested(&mut self, nests: &[Nest]) -> Numbers {
        let opened = most_varied(nests.iter().map(|nest| &nest.condition));
        let nests = nests.iter().enumerate().map(|(i, nest)| self.nest(nest, i == opened));
        Numbers::Nested { nests: nests.collect(), opened }
    }

    pub fn delegated(&mut self, groups: &[Group], numbers: &Numbers) -> Option<Delegated> {
        groups.iter().enumerate().find_map(|(group, Group { delegation, .. })| {
            let delegation = delegation.filter(|d| d.needed > 1 && is_small(&[d.size]))?;
            let value = numbers.first_value_of(group)?;
            let split = self.split(value, delegation.needed, delegation.size, true);
            Some(Delegated { group, value, split })
        })
    }

    fn nest(&mut self, nest: &Nest, is_opened: bool) -> DealtNest {
        let count = nest.branches.len() as u64;
        let pieces = (count > 1).then(|| self.split(self.secret, count, count, is_opened));
        let branches = nest.branches.iter().enumerate().map(|(i, branch)| {
            let piece = pieces.as_ref().map_or(self.secret, |pieces| pieces.shares[i].value);
            let split = (branch.needed > 1)
                .then(|| self.split(piece, branch.needed, branch.size, is_opened));
            DealtBranch { group: branch.group, piece, split }
        });
        let branches = branches.collect();
        DealtNest { condition: nest.condition.clone(), pieces, branches }
    }

    /// Shares a value, one share a holder, and perhaps has the first holders recover it.
    fn split(&mut self, value: Elem, needed: u64, holders: u64, is_recovered: bool) -> Sharing {
        let mut sharing = self.share(value, needed, holders);
        if is_recovered {
            let points = sharing.points();
            self.recover(&mut sharing, points);
        }
        sharing
    }

    fn share(&mut self, value: Elem, needed: u64, count: u64) -> Sharing {
        let coefficients = std::iter::once(value).chain((1..needed).map(|_| self.coefficient()));
        let poly = Poly::new(coefficients.collect());
        let xs = (1..=count).map(|x| Abscissa::new(self.field, x));
        Sharing { shares: evaluate_all(self.field, &poly, xs, self.depth), poly, recovery: None }
    }

    fn recover(&self, sharing: &mut Sharing, mut points: Vec<Point>) {
        points.truncate(sharing.poly.coefficients().len().max(1));
        let at_zero = lagrange::at(self.field, &points, Elem::ZERO.into(), self.depth);
        sharing.recovery = Some(Recovery { points, at_zero });
    }

    /// Never zero, so that a polynomial shows its full degree.
    fn coefficient(&mut self) -> Elem {
        let digit = DIGITS[self.digits_used % DIGITS.len()];
        self.digits_used += 1;
        self.field.elem((digit - 1) % (self.field.size() - 1) + 1)
    }
}

/// The first condition that names the most groups, whose recovery shows the most.
fn most_varied<'a>(conditions: impl Iterator<Item = &'a Coalition>) -> usize {
    let variety = conditions.map(|condition| std::cmp::Reverse(condition.members().count()));
    variety.enumerate().min_by_key(|&(_, variety)| variety).map_or(0, |(index, _)| index)
}
