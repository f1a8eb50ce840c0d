//! Euclid's algorithm on polynomials: divide, keep the remainder, and divide by that.

use serde::Serialize;

use super::division::{Division, divide};
use super::inverse::Inverse;
use super::reduction::Reductions;
use super::signed::SignedPoly;
use crate::algebra::{Field, Int, Poly};
use crate::trace::Depth;

#[derive(Clone, Debug, Serialize)]
pub struct Gcd {
    pub abridged: bool,
    /// Each of the last divisor by the last remainder. Empty when abridged.
    pub divisions: Vec<Division>,
    /// The last remainder that is not 0, and the inverse of its leading coefficient.
    pub last: SignedPoly,
    pub inverse: Inverse,
    pub scaled: Reductions,
    pub monic: Poly,
}

/// Carries on from a first division by `divisor`, which is not zero.
pub fn gcd(field: Field, divisor: &SignedPoly, remainder: &SignedPoly, depth: Depth) -> Gcd {
    let abridged = !depth.keeps_arithmetic(divisor.coefficients.len());
    let depth = if abridged { Depth::Off } else { depth };
    let (mut last, mut next, mut divisions) = (divisor.clone(), remainder.clone(), Vec::new());
    while let Some(division) = divide(field, last.clone(), next.clone(), depth) {
        (last, next) = (next, division.signed.remainder.clone());
        divisions.extend((!abridged).then_some(division));
    }
    let inverse = Inverse::of_number(field, last.leading()).expect("a divisor is not zero");
    let scaled =
        Reductions::of(field, last.coefficients.iter().map(|&c| Int::from(c) * inverse.factor()));
    Gcd { abridged, divisions, monic: Poly::new(scaled.after.clone()), last, inverse, scaled }
}
