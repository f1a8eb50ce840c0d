//! How a person finds the weights. Taking a forbidden coalition's inequality from an allowed one's
//! cancels t, and where one weight is then left with a positive sign, it has a lower bound.

use std::cmp::Reverse;

use num_integer::Integer;
use serde::Serialize;

use super::rule::Rule;
use super::weights::Weighted;
use crate::algebra::Int;
use crate::only::only;

/// A longer argument is no easier to follow than the search.
const MAX_RAISES: usize = 8;
/// Of more differences than this, nobody tries adding two.
const MAX_PAIRED: usize = 60;
const MAX_MULTIPLE: i128 = 12;

/// Each weight starts at 1 and is raised as far as it must be.
#[derive(Serialize)]
pub struct Bounds {
    raises: Vec<Raise>,
    /// The weights that this reaches.
    least: Vec<i128>,
    /// Whether those are the scheme's.
    suffice: bool,
    /// The forbidden coalition's inequality that then asks most of t, and what it holds.
    fullest: usize,
    holds: i128,
}

/// `times · w ≥ others · weights + constant`, so `w ≥ least` when the weights are at least `known`.
#[derive(Serialize)]
struct Raise {
    from: Vec<Difference>,
    group: usize,
    times: i128,
    others: Vec<i128>,
    /// The groups for which `others` is not 0.
    uses: Vec<usize>,
    constant: i128,
    known: Vec<i128>,
    total: Int,
    least: i128,
}

/// One inequality less another, numbered as in the rule, and how many times it is taken.
#[derive(Clone, Serialize)]
struct Difference {
    allowed: usize,
    forbidden: usize,
    /// `coefficients · weights ≥ 1`.
    coefficients: Vec<i128>,
    multiple: i128,
}

pub fn bounds(rule: &Rule, scheme: &Weighted) -> Bounds {
    let singles = differences(rule);
    let mut candidates: Vec<Vec<Difference>> =
        singles.iter().map(|one| vec![one.clone()]).collect();
    let by_singles = raise_weights(rule, scheme, &candidates);
    if by_singles.suffice || singles.len() > MAX_PAIRED {
        return by_singles;
    }
    candidates.extend(cancelling_pairs(&singles));
    Some(raise_weights(rule, scheme, &candidates))
        .filter(|paired| paired.suffice)
        .unwrap_or(by_singles)
}

fn differences(rule: &Rule) -> Vec<Difference> {
    let mut all = Vec::new();
    for (allowed, more) in rule.allowed.iter().enumerate() {
        for (less, forbidden) in rule.forbidden.iter().zip(rule.allowed.len()..) {
            let counts = more.0.iter().zip(&less.0);
            let coefficients = counts.map(|(&a, &b)| i128::from(a) - i128::from(b)).collect();
            all.push(Difference { allowed, forbidden, coefficients, multiple: 1 });
        }
    }
    all
}

/// Two differences, with the multiples that cancel one weight.
fn cancelling_pairs(singles: &[Difference]) -> Vec<Vec<Difference>> {
    let mut pairs = Vec::new();
    for (first, second) in singles.iter().flat_map(|a| singles.iter().map(move |b| (a, b))) {
        for (&up, &down) in first.coefficients.iter().zip(&second.coefficients) {
            let common = up.gcd(&down);
            if up > 0 && down < 0 && up.max(-down) <= MAX_MULTIPLE * common {
                let times = |one: &Difference, multiple| Difference { multiple, ..one.clone() };
                pairs.push(vec![times(first, -down / common), times(second, up / common)]);
            }
        }
    }
    pairs
}

fn raise_weights(rule: &Rule, scheme: &Weighted, candidates: &[Vec<Difference>]) -> Bounds {
    let mut least: Vec<i128> = rule.everyone.0.iter().map(|&size| (size > 0).into()).collect();
    let mut raises: Vec<Raise> = Vec::new();
    // Each bound is below the scheme's weight, so none overflows.
    while raises.len() < MAX_RAISES {
        let possible = candidates.iter().filter_map(|from| raise(from, &least));
        // A small weight first, since the large ones are bounded by it.
        let order =
            |raise: &Raise| (scheme.weights[raise.group], Reverse(raise.least), raise.constant);
        let Some(best) = possible.min_by_key(order) else { break };
        least[best.group] = best.least;
        raises.push(best);
    }
    let suffice = least.iter().zip(&scheme.weights).all(|(&least, &weight)| least == weight.into());
    let holdings = rule.forbidden.iter().zip(rule.allowed.len()..).map(|(coalition, index)| {
        (
            coalition.members().map(|(group, count)| i128::from(count) * least[group]).sum(),
            Reverse(index),
        )
    });
    let (holds, Reverse(fullest)) = holdings.max().expect("the empty coalition is forbidden");
    Bounds { raises, least, suffice, fullest, holds }
}

/// `None` unless the sum has one positive coefficient, and raises that weight.
fn raise(from: &[Difference], known: &[i128]) -> Option<Raise> {
    let coefficient =
        |group: usize| from.iter().map(|one| one.multiple * one.coefficients[group]).sum();
    let sum: Vec<i128> = (0..known.len()).map(coefficient).collect();
    let positive = (0..sum.len()).filter(|&group| sum[group] > 0);
    let group = only(positive)?;
    let others: Vec<i128> = sum.iter().map(|&c| (-c).max(0)).collect();
    let constant: i128 = from.iter().map(|one| one.multiple).sum();
    let total = constant + others.iter().zip(known).map(|(c, weight)| c * weight).sum::<i128>();
    let (times, least) = (sum[group], Integer::div_ceil(&total, &sum[group]));
    (least > known[group]).then(|| Raise {
        from: from.to_vec(),
        group,
        times,
        uses: (0..others.len()).filter(|&other| others[other] > 0).collect(),
        others,
        constant,
        known: known.to_vec(),
        total: total.into(),
        least,
    })
}
