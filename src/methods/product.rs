//! Products, multiplied out from the left and reduced whenever the numbers grow uncomfortable.

use serde::Serialize;

use super::reduction::{Reduction, Reductions};
use super::signed::{COMFORTABLE, SignedPoly, kept, nearest_zero, signed};
use crate::algebra::{Elem, Field, Int, Num, Poly, Style};
use crate::trace::Depth;

/// `(-1)(-2) = 2`.
#[derive(Clone, Debug, Serialize)]
pub struct Product {
    pub factors: Vec<Int>,
    pub stages: Vec<ProductStage>,
    /// The result as the working carries it on.
    pub signed: Num,
}

/// The product of the first `used` factors.
#[derive(Clone, Debug, Serialize)]
pub struct ProductStage {
    pub used: usize,
    #[serde(flatten)]
    pub result: Reduction,
}

impl Product {
    pub fn of(field: Field, factors: Vec<Num>) -> Product {
        let mut stages = Vec::new();
        let mut running = Int::from(1);
        for (&factor, used) in factors.iter().zip(1..) {
            running = running * factor;
            if used == factors.len() || (used > 1 && is_unwieldy(field, &running)) {
                let result = Reduction::of(field, running);
                running = field.int(result.after);
                stages.push(ProductStage { used, result });
            }
        }
        let signed = stages.last().map_or(1.into(), |stage| carried_on(field, &stage.result));
        Product { factors: factors.into_iter().map(Int::from).collect(), stages, signed }
    }

    /// Whether it was multiplied out with no reduction on the way.
    pub fn exact(&self) -> Option<&Int> {
        match &self.stages[..] {
            [only] => Some(&only.result.before),
            _ => None,
        }
    }
}

/// A fraction needs no reducing, and a power of α only at the end.
fn is_unwieldy(field: Field, number: &Int) -> bool {
    match field {
        Field::Prime(_) => !number.is_within(COMFORTABLE),
        Field::Extension(field) => field.style != Style::Powers,
        Field::Rationals(_) => false,
    }
}

/// A negative result stays so if no positive is smaller, and -1 is always written as such.
fn carried_on(field: Field, Reduction { before, after }: &Reduction) -> Num {
    let nearest = nearest_zero(field, *after);
    if nearest == -1 || kept(field, before) == nearest { nearest } else { signed(field, *after) }
}

/// `(x - 1)(x - 2) = x^2 - 3x + 2`, times a scalar.
#[derive(Clone, Debug, Serialize)]
pub struct Expansion {
    /// In the order multiplied: a factor `x` goes first, where it needs no brackets.
    pub roots: Vec<Num>,
    /// The product of the first two factors, the first three, and so on.
    pub stages: Vec<ExpansionStage>,
    pub scalar: Num,
    pub result: Reductions,
    /// The result as the working carries it on.
    pub signed: SignedPoly,
}

#[derive(Clone, Debug, Serialize)]
pub struct ExpansionStage {
    pub used: usize,
    pub before: Vec<Int>,
    /// What is carried on: `before` itself while its numbers are small.
    pub after: Vec<Int>,
}

impl Expansion {
    pub fn of(field: Field, scalar: Num, mut roots: Vec<Num>) -> Expansion {
        roots.sort_by_key(|&root| root != 0);
        let mut stages = Vec::new();
        let mut running = vec![Int::from(1)];
        for (&root, used) in roots.iter().zip(1..) {
            let before: Vec<Int> =
                times_linear(&running, root).into_iter().map(Int::condensed).collect();
            running = if field.is_prime()
                && (used == 1 || before.iter().all(|c| c.is_within(COMFORTABLE / 100)))
            {
                before.clone()
            } else {
                before.iter().map(|c| kept(field, c).into()).collect()
            };
            if used > 1 {
                stages.push(ExpansionStage { used, before, after: running.clone() });
            }
        }
        let result = Reductions::of(field, running.into_iter().map(|c| c * scalar));
        let signed = SignedPoly::keeping(field, result.before.clone());
        Expansion { roots, stages, scalar, result, signed }
    }

    /// As [`Expansion::of`], but with no stages when there are too many to show.
    pub fn within(field: Field, scalar: Num, roots: Vec<Num>, depth: Depth) -> Expansion {
        if depth.keeps_arithmetic(roots.len()) {
            return Expansion::of(field, scalar, roots);
        }
        let poly = Poly::from_roots(field, roots.iter().map(|&root| field.of(root)));
        let result =
            Reductions::of(field, poly.coefficients().iter().map(|&c| field.int(c) * scalar));
        let signed = SignedPoly::of(field, &Poly::new(result.after.clone()));
        Expansion { roots, stages: Vec::new(), scalar, result, signed }
    }

    pub fn poly(&self) -> Poly {
        Poly::new(self.result.after.clone())
    }
}

/// Multiplies by `x - root` over the integers.
pub fn times_linear(coefficients: &[Int], root: Num) -> Vec<Int> {
    let at = |degree: Option<usize>| {
        degree.and_then(|d| coefficients.get(d)).cloned().unwrap_or_default()
    };
    (0..=coefficients.len()).map(|d| at(d.checked_sub(1)) - at(Some(d)) * root).collect()
}

/// The product of two polynomials, before and after reduction.
pub fn multiply_signed(field: Field, left: &SignedPoly, right: &SignedPoly) -> Reductions {
    let length = left.coefficients.len() + right.coefficients.len();
    let term =
        |i: usize, degree: usize| Int::from(left.coefficient(i)) * right.coefficient(degree - i);
    Reductions::of(field, (0..length.saturating_sub(1)).map(|d| (0..=d).map(|i| term(i, d)).sum()))
}

/// The product of field elements, for when nothing is recorded.
pub fn product(field: Field, factors: impl Iterator<Item = Elem>) -> Elem {
    factors.fold(Elem::ONE, |product, factor| field.mul(product, factor))
}
