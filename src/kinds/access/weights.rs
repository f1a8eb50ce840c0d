//! One polynomial: a threshold t, and a number of shares for each member of each group.
//!
//! Allowed coalitions need `holds ≥ t` and forbidden ones `holds ≤ t - 1`. A fractional solution
//! scales up to a whole one, so linear programming alone decides whether there is a scheme. Branch
//! and bound then finds the least whole one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use serde::Serialize;

use super::rule::{Coalition, Rule};
use super::simplex::{Combination, Inequality, Vertex};
use super::trade::{Term, Trade};

/// Leaves room for a prime above it and below 2^63.
pub const MAX_SHARES: u64 = 1_000_000_000_000_000_000;
pub const MAX_BRANCHES: usize = 2000;

// A point is (t, all the shares, each group's weight): the order in which they are made small.
const THRESHOLD: usize = 0;
const TOTAL: usize = 1;
const WEIGHTS: usize = 2;

pub enum Design {
    Weighted(Weighted),
    Impossible(Trade),
}

/// Why the rule is refused. With `Branches`, a scheme is known to exist.
pub enum OverLimit {
    Shares,
    Branches,
}

#[derive(Clone, Debug, Serialize)]
pub struct Weighted {
    pub threshold: u64,
    pub weights: Vec<u64>,
    pub total: u64,
    pub bound: Bound,
}

/// Why no lower threshold works.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "by", rename_all = "kebab-case")]
pub enum Bound {
    /// This forbidden coalition has t - 1 members, and each must hold a share.
    Heads { coalition: Coalition },
    /// These multiples of inequalities add up to `times · t ≥ least`.
    Sum { terms: Vec<Term>, times: u64, least: u64 },
    /// Fractions would allow less, and branch and bound rules it out.
    Search,
}

pub fn design(rule: &Rule) -> Result<Design, OverLimit> {
    let inequalities = inequalities(rule);
    let inequalities: Vec<&Inequality> = inequalities.iter().collect();
    let relaxed = match origin(rule).least(&inequalities) {
        Ok(vertex) => vertex,
        Err(contradiction) => {
            let from_sum = || Trade::from_sum(rule, &lowest_terms(rule, contradiction)?);
            let trade = Trade::of_two(rule).or_else(from_sum);
            return trade.map(Design::Impossible).ok_or(OverLimit::Shares);
        }
    };
    let whole = least_whole_point(relaxed.clone(), &inequalities)?;
    let small = |n: &BigInt| n.to_u64().filter(|&n| n <= MAX_SHARES).ok_or(OverLimit::Shares);
    let whole: Vec<u64> = whole.iter().map(small).collect::<Result<_, _>>()?;
    Ok(Design::Weighted(Weighted {
        threshold: whole[THRESHOLD],
        total: whole[TOTAL],
        weights: whole[WEIGHTS..].to_vec(),
        bound: bound(rule, &relaxed, whole[THRESHOLD]).unwrap_or(Bound::Search),
    }))
}

fn unit(rule: &Rule, coordinate: usize) -> Vec<i64> {
    (0..WEIGHTS + rule.everyone.0.len()).map(|i| (i == coordinate).into()).collect()
}

/// Only the groups that matter get an edge, so the others keep the weight 0.
fn origin(rule: &Rule) -> Vertex {
    let edges = rule.everyone.members().map(|(group, size)| {
        let mut edge = unit(rule, WEIGHTS + group);
        edge[TOTAL] = size as i64;
        edge
    });
    Vertex::origin(edges.chain([unit(rule, THRESHOLD)]).collect())
}

/// One for each allowed coalition, then each forbidden one, then the sign of each weight.
fn inequalities(rule: &Rule) -> Vec<Inequality> {
    let border = |coalition: &Coalition, sign: i64, least: i64| {
        let counts = coalition.0.iter().map(|&count| sign * count as i64);
        Inequality {
            coefficients: [-sign, 0].into_iter().chain(counts).collect(),
            least: least.into(),
        }
    };
    let allowed = rule.allowed.iter().map(|coalition| border(coalition, 1, 0));
    let forbidden = rule.forbidden.iter().map(|coalition| border(coalition, -1, 1));
    let signs = rule.everyone.members().map(|(group, _)| Inequality {
        coefficients: unit(rule, WEIGHTS + group),
        least: BigInt::zero(),
    });
    allowed.chain(forbidden).chain(signs).collect()
}

/// Always splits the branch with the least point, so the first whole point met is the least.
fn least_whole_point(
    relaxed: Vertex,
    inequalities: &[&Inequality],
) -> Result<Vec<BigInt>, OverLimit> {
    // The least comes last.
    let mut branches = vec![(relaxed, Vec::<Inequality>::new())];
    for _ in 0..MAX_BRANCHES {
        let (vertex, cuts) = branches.pop().expect("a solution scales up to a whole one");
        let Vertex { point, denominator, .. } = &vertex;
        // Rounding a small weight moves the large ones a long way; the reverse only creeps.
        let fractional = (0..point.len()).filter(|&i| !point[i].is_multiple_of(denominator));
        let Some(split) = fractional.min_by_key(|&i| &point[i]) else {
            return Ok(point.iter().map(|entry| entry / denominator).collect());
        };
        let floor = &point[split] / denominator;
        for (sign, least) in [(-1, -&floor), (1, floor + 1)] {
            let coefficients =
                (0..point.len()).map(|i| if i == split { sign } else { 0 }).collect();
            let mut cuts = cuts.clone();
            cuts.push(Inequality { coefficients, least });
            let all: Vec<&Inequality> = inequalities.iter().copied().chain(&cuts).collect();
            if let Ok(least) = vertex.clone().least(&all) {
                let place = branches.partition_point(|(other, _)| least.precedes(other));
                branches.insert(place, (least, cuts));
            }
        }
    }
    Err(OverLimit::Branches)
}

/// The coalitions' inequalities in a combination, in order and without a common factor.
fn lowest_terms(rule: &Rule, mut combination: Combination) -> Option<Vec<Term>> {
    combination.retain(|&(index, _)| index < rule.allowed.len() + rule.forbidden.len());
    combination.sort();
    let common = combination.iter().fold(BigInt::zero(), |gcd, (_, multiple)| gcd.gcd(multiple));
    let term = |(inequality, multiple): (usize, BigInt)| {
        let multiple = (multiple / &common).to_u64().filter(|&n| n <= MAX_SHARES)?;
        Some(Term { inequality, multiple })
    };
    combination.into_iter().map(term).collect()
}

/// The simplest short proof that `threshold` is the least, if there is one.
fn bound(rule: &Rule, relaxed: &Vertex, threshold: u64) -> Option<Bound> {
    let heads = |coalition: &&Coalition| coalition.0.iter().sum::<u64>() + 1 == threshold;
    if let Some(coalition) = rule.forbidden.iter().find(heads) {
        return Some(Bound::Heads { coalition: coalition.clone() });
    }
    // Every weight that matters is at least 1, so no sign is tight and the weights cancel.
    let terms = lowest_terms(rule, relaxed.first_bound())?;
    let copies = |of_allowed: bool| {
        let side = terms.iter().filter(|term| (term.inequality < rule.allowed.len()) == of_allowed);
        side.map(|term| term.multiple).sum::<u64>()
    };
    let (least, times) = (copies(false), copies(false) - copies(true));
    (least.div_ceil(times) == threshold).then_some(Bound::Sum { terms, times, least })
}
