//! Lowering exponents by Fermat's little theorem: on GF(11), `x^70` takes the values of `x^10`.

use serde::Serialize;

use super::reduction::Reductions;
use super::signed::SignedPoly;
use crate::algebra::{Elem, Field, Int, Num, Poly};

#[derive(Clone, Debug, Serialize)]
pub struct Lowering {
    /// Every nonzero term, highest first.
    pub terms: Vec<Term>,
    /// The lowered terms, collected.
    pub sum: Reductions,
    pub poly: Poly,
    /// The same, as the working writes it.
    pub signed: SignedPoly,
}

/// `exponent = laps · (p - 1) + lowered`.
#[derive(Clone, Debug, Serialize)]
pub struct Term {
    pub coefficient: Elem,
    /// The coefficient as it is written.
    pub signed: Num,
    pub exponent: u64,
    pub laps: u64,
    pub lowered: u64,
}

/// The polynomial of degree below p that takes the same values.
pub fn lower(field: Field, poly: &Poly) -> Lowering {
    lower_signed(field, &SignedPoly::of(field, poly))
}

pub fn lower_signed(field: Field, written: &SignedPoly) -> Lowering {
    let poly = &written.poly;
    let period = field.size() - 1;
    let nonzero = poly.coefficients().iter().zip(0u64..).filter(|(c, _)| !c.is_zero());
    let term = |(&coefficient, exponent): (&Elem, u64)| {
        // A positive exponent must stay positive, or the value at 0 would change.
        let laps = exponent.saturating_sub(1) / period;
        let signed = written.coefficient(exponent as usize);
        Term { coefficient, signed, exponent, laps, lowered: exponent - laps * period }
    };
    let mut terms: Vec<Term> = nonzero.map(term).collect();
    terms.reverse();
    let length = terms.iter().map(|term| term.lowered as usize + 1).max().unwrap_or(0);
    let mut collected = vec![Int::default(); length];
    for term in &terms {
        let slot = &mut collected[term.lowered as usize];
        *slot = std::mem::take(slot) + term.signed;
    }
    let sum = Reductions::of(field, collected);
    let signed = SignedPoly::keeping(field, sum.before.clone());
    Lowering { terms, poly: signed.poly.clone(), signed, sum }
}
