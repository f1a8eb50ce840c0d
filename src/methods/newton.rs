//! Newton's form: the polynomial through some points, built up one point at a time.

use serde::Serialize;

use super::evaluation::{Evaluation, evaluate_signed};
use super::inverse::Inverse;
use super::lagrange::denominator;
use super::product::{Expansion, Product};
use super::reduction::{Reduction, Reductions};
use super::signed::{SignedPoly, kept, signed};
use crate::algebra::{Field, Int, Num, Point, Poly};
use crate::trace::Depth;

#[derive(Clone, Debug, Serialize)]
pub struct Newton {
    pub first: Point,
    /// One for each later point. Empty when abridged.
    pub rounds: Vec<Round>,
    pub abridged: bool,
    pub poly: Poly,
}

/// Adds the multiple of the product of `x - root` that makes the polynomial fit `point`.
#[derive(Clone, Debug, Serialize)]
pub struct Round {
    point: Point,
    /// The x values so far.
    roots: Vec<Num>,
    before: SignedPoly,
    /// Of that polynomial, at the point.
    evaluation: Evaluation,
    /// The point's value less that one, and as the working writes it.
    gap: Reduction,
    signed_gap: Num,
    /// The product's value at the point.
    denominator: Product,
    inverse: Inverse,
    multiple: Reduction,
    /// The multiple times the product.
    expansion: Expansion,
    sum: Reductions,
    after: SignedPoly,
}

/// There must be a point, and the x values must be distinct.
pub fn newton(field: Field, points: &[Point], depth: Depth) -> Newton {
    let (first, abridged) = (points[0], !depth.keeps_arithmetic(points.len()));
    let mut rounds: Vec<Round> = Vec::new();
    let (mut poly, mut vanishing) =
        (Poly::constant(first.y), Poly::from_roots(field, [first.x.value]));
    for (count, &point) in points.iter().enumerate().skip(1) {
        if abridged {
            let gap = field.sub(poly.eval(field, point.x.value), point.y);
            let inverse =
                field.inv(vanishing.eval(field, point.x.value)).expect("x values are distinct");
            poly = poly.minus_multiple(field, field.mul(gap, inverse), &vanishing);
            vanishing = Poly::from_roots(field, [point.x.value]).mul(field, &vanishing);
        } else {
            let round = round(field, SignedPoly::of(field, &poly), &points[..count], point, depth);
            poly = round.after.poly.clone();
            rounds.push(round);
        }
    }
    Newton { first, rounds, abridged, poly }
}

fn round(field: Field, before: SignedPoly, fitted: &[Point], point: Point, depth: Depth) -> Round {
    let mut roots: Vec<_> = fitted.iter().map(|own| own.x.working(field)).collect();
    roots.sort_by_key(|&root| root != 0);
    let evaluation = evaluate_signed(field, &before, point.x, depth);
    let gap = Reduction::of(field, field.int(point.y) - field.num(evaluation.value));
    let signed_gap = kept(field, &gap.before);
    let (denominator, inverse) = denominator(field, evaluation.at, &roots);
    let multiple = Reduction::of(field, Int::from(signed_gap) * inverse.factor());
    let expansion = Expansion::of(field, signed(field, multiple.after), roots.clone());
    let added = expansion.result.before.iter().enumerate();
    let sum = Reductions::of(field, added.map(|(power, c)| c.clone() + before.coefficient(power)));
    let after = SignedPoly::of(field, &Poly::new(sum.after.clone()));
    Round {
        point,
        roots,
        before,
        evaluation,
        gap,
        signed_gap,
        denominator,
        inverse,
        multiple,
        expansion,
        sum,
        after,
    }
}

impl Newton {
    pub fn effort(&self) -> usize {
        self.rounds.iter().map(|round| round.roots.len() + round.inverse.effort()).sum()
    }
}
