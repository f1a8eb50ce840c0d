//! Lagrange interpolation: one basis polynomial for each point, then their weighted sum.

use serde::Serialize;

use super::inverse::Inverse;
use super::product::{Expansion, Product, product};
use super::reduction::{Reduction, Reductions};
use super::signed::{SignedPoly, kept, signed};
use crate::algebra::{Abscissa, Field, Int, Num, Point, Poly};
use crate::trace::Depth;

const DISTINCT: &str = "x values are distinct, so no denominator is zero";

/// The polynomial that is 1 at `x` and 0 at the other points.
#[derive(Clone, Debug, Serialize)]
pub struct Basis {
    pub x: Abscissa,
    pub poly: Poly,
    /// `None` when abridged.
    pub working: Option<BasisWorking>,
    /// Whether the value at its point is 0, so that the sum does without it.
    pub unused: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct BasisWorking {
    /// The number that stands for `x` in the denominator.
    pub at: Num,
    pub denominator: Product,
    pub inverse: Inverse,
    pub expansion: Expansion,
}

#[derive(Clone, Debug, Serialize)]
pub struct WeightedSum {
    pub points: Vec<Point>,
    pub basis: Vec<Poly>,
    /// The same polynomials, as the working writes them.
    pub signed: Vec<SignedPoly>,
    /// `None` when abridged.
    pub sum: Option<Reductions>,
    pub poly: Poly,
}

/// `xs` must be distinct mod p.
pub fn basis(field: Field, xs: &[Abscissa], depth: Depth) -> Vec<Basis> {
    if depth.keeps_arithmetic(xs.len()) {
        return xs.iter().map(|&x| by_hand(field, x, xs)).collect();
    }
    // Dividing one product by each factor in turn takes n^2 steps rather than n^3.
    let all = Poly::from_roots(field, xs.iter().map(|x| x.value));
    let one = |&x: &Abscissa| {
        let (numerator, _) =
            all.div_rem(field, &Poly::from_roots(field, [x.value])).expect(DISTINCT);
        let others = xs.iter().filter(|&&other| other != x);
        let denominator = product(field, others.map(|other| field.sub(x.value, other.value)));
        let poly = numerator.scale(field, field.inv(denominator).expect(DISTINCT));
        Basis { x, poly, working: None, unused: false }
    };
    xs.iter().map(one).collect()
}

/// The basis polynomial for `x`, which is one of `xs`.
pub fn one_basis(field: Field, x: Abscissa, xs: &[Abscissa], depth: Depth) -> Basis {
    if depth.keeps_arithmetic(xs.len()) {
        return by_hand(field, x, xs);
    }
    let others = xs.iter().filter(|&&other| other != x).map(|other| other.value);
    let numerator = Poly::from_roots(field, others);
    let poly = numerator.scale(field, field.inv(numerator.eval(field, x.value)).expect(DISTINCT));
    Basis { x, poly, working: None, unused: false }
}

fn by_hand(field: Field, x: Abscissa, xs: &[Abscissa]) -> Basis {
    let (at, roots) = factors(field, x, xs);
    let (denominator, inverse) = denominator(field, at, &roots);
    let expansion = Expansion::of(field, inverse.factor(), roots);
    let poly = expansion.poly();
    Basis {
        x,
        poly,
        working: Some(BasisWorking { at, denominator, inverse, expansion }),
        unused: false,
    }
}

pub(super) fn denominator(field: Field, at: Num, others: &[Num]) -> (Product, Inverse) {
    let denominator = Product::of(field, others.iter().map(|&other| at - other).collect());
    let inverse = Inverse::of_number(field, denominator.signed).expect(DISTINCT);
    (denominator, inverse)
}

/// The working value of `x`, and those of the other points with any zero first.
pub(super) fn factors(field: Field, x: Abscissa, xs: &[Abscissa]) -> (Num, Vec<Num>) {
    let others = xs.iter().filter(|&&other| other != x);
    let mut roots: Vec<Num> = others.map(|other| other.working(field)).collect();
    roots.sort_by_key(|&root| root != 0);
    (x.working(field), roots)
}

pub fn effort(basis: &[Basis]) -> usize {
    let working = basis.iter().filter_map(|basis| basis.working.as_ref());
    working.map(|working| working.expansion.roots.len() + working.inverse.effort()).sum()
}

pub fn weighted_sum(field: Field, points: &[Point], basis: &[Basis], depth: Depth) -> WeightedSum {
    let working = basis.iter().filter_map(|basis| basis.working.as_ref());
    let written: Vec<SignedPoly> =
        working.map(|working| working.expansion.signed.clone()).collect();
    let sum = depth.keeps_arithmetic(points.len()).then(|| {
        let terms = || points.iter().map(|point| signed(field, point.y)).zip(&written);
        let column = |d| terms().map(|(y, poly)| Int::from(y) * poly.coefficient(d)).sum();
        Reductions::of(field, (0..points.len()).map(column))
    });
    let add = |sum: Poly, (point, basis): (&Point, &Basis)| {
        sum.minus_multiple(field, field.neg(point.y), &basis.poly)
    };
    let poly = match &sum {
        Some(sum) => Poly::new(sum.after.clone()),
        None => points.iter().zip(basis).fold(Poly::default(), add),
    };
    let basis = if sum.is_some() { polys(basis) } else { Vec::new() };
    WeightedSum { points: points.to_vec(), basis, signed: written, sum, poly }
}

pub fn polys(basis: &[Basis]) -> Vec<Poly> {
    basis.iter().map(|basis| basis.poly.clone()).collect()
}

/// The lowest-degree polynomial through the points, with nothing recorded.
pub fn through(field: Field, points: &[Point]) -> Poly {
    let xs: Vec<Abscissa> = points.iter().map(|point| point.x).collect();
    weighted_sum(field, points, &basis(field, &xs, Depth::Off), Depth::Off).poly
}

/// One value or coefficient of `P`, from the same of each basis polynomial and without expanding any.
#[derive(Clone, Debug, Serialize)]
pub struct Weighing {
    /// Empty when abridged.
    pub weights: Vec<Weight>,
    pub sum: Reduction,
}

/// A basis polynomial's share in that.
#[derive(Clone, Debug, Serialize)]
pub struct Weight {
    pub point: Point,
    pub at: Num,
    pub others: Vec<Num>,
    pub numerator: Product,
    pub denominator: Product,
    pub inverse: Inverse,
    pub weight: Reduction,
    /// The fraction, where it is a whole number and so needs no inverse.
    pub whole: Option<Int>,
    /// The weight as the sum uses it.
    pub signed: Num,
}

/// No point may be at `x`.
pub fn at(field: Field, points: &[Point], x: Abscissa, depth: Depth) -> Weighing {
    if !depth.keeps_arithmetic(points.len()) {
        let value = through(field, points).eval(field, x.value);
        return Weighing { weights: Vec::new(), sum: Reduction::of(field, field.num(value)) };
    }
    weighed(field, points, |others| others.iter().map(|&other| x.working(field) - other).collect())
}

/// The coefficient of the highest power that the points allow. In each numerator that is 1.
pub fn leading(field: Field, points: &[Point], depth: Depth) -> Weighing {
    if !depth.keeps_arithmetic(points.len()) {
        let value = through(field, points).coefficient(points.len() - 1);
        return Weighing { weights: Vec::new(), sum: Reduction::of(field, field.num(value)) };
    }
    weighed(field, points, |_| vec![1.into()])
}

/// `numerator` gives the factors that stand for a basis polynomial's, from its roots.
fn weighed(field: Field, points: &[Point], numerator: impl Fn(&[Num]) -> Vec<Num>) -> Weighing {
    let xs: Vec<Abscissa> = points.iter().map(|point| point.x).collect();
    let weigh = |&point: &Point| {
        let (at, others) = factors(field, point.x, &xs);
        let numerator = Product::of(field, numerator(&others));
        let (denominator, inverse) = denominator(field, at, &others);
        let weight = Reduction::of(field, Int::from(numerator.signed) * inverse.factor());
        let whole = numerator
            .exact()
            .zip(denominator.exact())
            .and_then(|(top, bottom)| top.divided_by(bottom));
        let signed = kept(field, whole.as_ref().unwrap_or(&weight.before));
        Weight { point, at, others, numerator, denominator, inverse, weight, whole, signed }
    };
    let weights: Vec<Weight> = points.iter().map(weigh).collect();
    let sum: Int = weights.iter().map(|w| field.int(w.point.y) * w.signed).sum();
    Weighing { weights, sum: Reduction::of(field, sum) }
}
