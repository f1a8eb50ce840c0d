//! Long division of polynomials.

use serde::Serialize;

use super::inverse::Inverse;
use super::reduction::{Reduction, Reductions, distinct};
use crate::algebra::{Elem, Field, Int, Poly};
use crate::trace::Depth;

#[derive(Clone, Debug, Serialize)]
pub struct Division {
    pub dividend: Poly,
    pub divisor: Poly,
    /// Of the divisor's leading coefficient.
    pub inverse: Inverse,
    pub abridged: bool,
    /// One for each nonzero term of the quotient. Empty when abridged.
    pub rounds: Vec<Round>,
    /// Every reduction that the rounds use, once.
    pub reductions: Vec<Reduction>,
    pub quotient: Poly,
    pub remainder: Poly,
}

#[derive(Clone, Debug, Serialize)]
pub struct Round {
    /// What is left to divide.
    pub rest: Poly,
    /// The quotient's next term is `coefficient · x^degree`.
    pub degree: usize,
    pub coefficient: Reduction,
    /// That term times the divisor.
    pub product: Reductions,
    /// `rest` minus the reduced product.
    pub difference: Reductions,
}

/// `None` when the divisor is zero.
pub fn divide(field: Field, dividend: &Poly, divisor: &Poly, depth: Depth) -> Option<Division> {
    let inverse = Inverse::find(field, divisor.leading())?;
    let (long, short) = (dividend.coefficients().len(), divisor.coefficients().len());
    let abridged = !depth.keeps_arithmetic(short.max((long + 1).saturating_sub(short)));
    let mut rounds = Vec::new();
    let (quotient, remainder) =
        dividend.div_rem_watched(field, divisor, |degree, term, rest| {
            if !abridged {
                rounds.push(round(field, divisor, &inverse, degree, term, rest));
            }
        })?;
    let used = rounds.iter().flat_map(|round| {
        let lines = [&round.product, &round.difference].map(|line| line.before.iter().rev());
        lines.into_iter().flatten().cloned()
    });
    Some(Division {
        dividend: dividend.clone(),
        divisor: divisor.clone(),
        inverse,
        abridged,
        reductions: distinct(field, used),
        rounds,
        quotient,
        remainder,
    })
}

fn round(
    field: Field,
    divisor: &Poly,
    inverse: &Inverse,
    degree: usize,
    term: Elem,
    rest: &[Elem],
) -> Round {
    let shifted = std::iter::repeat_n(&Elem::ZERO, degree).chain(divisor.coefficients());
    let product = Reductions::of(field, shifted.map(|&c| Int::from(c) * term));
    let difference = rest.iter().zip(&product.after).map(|(&a, &b)| Int::from(a) - b);
    let difference = Reductions::of(field, difference);
    let rest = Poly::new(rest.to_vec());
    let coefficient = Reduction::of(field, Int::from(rest.leading()) * inverse.factor());
    Round { rest, degree, coefficient, product, difference }
}
