//! Long division of polynomials.

use serde::Serialize;

use super::inverse::Inverse;
use super::reduction::{Reduction, Reductions, rewritten};
use super::signed::{SignedPoly, kept, signed};
use crate::algebra::{Field, Int, Num, Poly};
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
    /// The divisor's degree, where it has a single term and so only shifts the dividend.
    pub shift: Option<usize>,
    pub signed: SignedDivision,
}

/// The four polynomials as the working writes them.
#[derive(Clone, Debug, Serialize)]
pub struct SignedDivision {
    pub dividend: SignedPoly,
    pub divisor: SignedPoly,
    pub quotient: SignedPoly,
    pub remainder: SignedPoly,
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
    pub signed: SignedRound,
}

/// A round's numbers as the working writes them.
#[derive(Clone, Debug, Serialize)]
pub struct SignedRound {
    rest: SignedPoly,
    coefficient: Num,
    product: SignedPoly,
    difference: SignedPoly,
}

/// `None` when the divisor is zero.
pub fn divide(
    field: Field,
    dividend: SignedPoly,
    divisor: SignedPoly,
    depth: Depth,
) -> Option<Division> {
    let inverse = Inverse::of_number(field, divisor.leading())?;
    let (long, short) = (dividend.coefficients.len(), divisor.coefficients.len());
    let abridged = !depth.keeps_arithmetic(short.max((long + 1).saturating_sub(short)));
    let keeps_negatives = dividend.has_negative() || divisor.has_negative();
    let divider = Divider { field, divisor: &divisor, factor: inverse.factor(), keeps_negatives };
    let mut rounds: Vec<Round> = Vec::new();
    let (quotient, remainder) = dividend.poly.div_rem_watched(field, &divisor.poly, |degree| {
        if !abridged {
            let rest = rounds.last().map_or(&dividend, |round| &round.signed.difference);
            rounds.push(divider.round(rest.clone(), degree));
        }
    })?;
    let used = rounds.iter().flat_map(|round| {
        let lines = [&round.product, &round.difference].map(|line| line.before.iter().rev());
        lines.into_iter().flatten().cloned()
    });
    let reductions = rewritten(field, used, |number| divider.write(number));
    let mut written = SignedPoly::of(field, &quotient);
    for round in &rounds {
        written.coefficients[round.degree] = round.signed.coefficient;
    }
    let left = match rounds.last() {
        Some(round) => round.signed.difference.clone(),
        None if quotient.is_zero() => dividend.clone(),
        None => SignedPoly::of(field, &remainder),
    };
    let has_one_term = divisor.coefficients[..short - 1].iter().all(|&c| c == 0);
    Some(Division {
        dividend: dividend.poly.clone(),
        divisor: divisor.poly.clone(),
        inverse,
        abridged,
        reductions,
        rounds,
        quotient,
        remainder,
        shift: has_one_term.then_some(short - 1),
        signed: SignedDivision { dividend, divisor, quotient: written, remainder: left },
    })
}

struct Divider<'a> {
    field: Field,
    divisor: &'a SignedPoly,
    /// The inverse of its leading coefficient.
    factor: Num,
    /// Someone who starts with negative coefficients goes on with them.
    keeps_negatives: bool,
}

impl Divider<'_> {
    fn write(&self, number: &Int) -> Num {
        let field = self.field;
        if self.keeps_negatives { kept(field, number) } else { signed(field, field.reduce(number)) }
    }

    fn write_all(&self, line: &Reductions) -> SignedPoly {
        SignedPoly::exactly(
            self.field,
            line.before.iter().map(|number| self.write(number)).collect(),
        )
    }

    fn round(&self, rest: SignedPoly, degree: usize) -> Round {
        let field = self.field;
        let coefficient = Reduction::of(field, Int::from(rest.leading()) * self.factor);
        let term = self.write(&coefficient.before);
        let shifted = std::iter::repeat_n(&Num::Whole(0), degree).chain(&self.divisor.coefficients);
        let product = Reductions::of(field, shifted.map(|&c| Int::from(c) * term));
        let taken = self.write_all(&product);
        let left =
            rest.coefficients.iter().zip(&taken.coefficients).map(|(&a, &b)| Int::from(a) - b);
        let difference = Reductions::of(field, left);
        let signed = SignedRound {
            coefficient: term,
            product: taken,
            difference: self.write_all(&difference),
            rest,
        };
        Round { rest: signed.rest.poly.clone(), degree, coefficient, product, difference, signed }
    }
}
