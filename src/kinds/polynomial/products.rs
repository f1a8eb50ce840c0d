//! A polynomial that the spec writes as a product, or a sum of products, to be multiplied out.

use serde::Serialize;

use crate::algebra::{Field, Int, Poly};
use crate::fault::At;
use crate::methods::product::multiply_signed;
use crate::methods::reduction::Reductions;
use crate::methods::signed::SignedPoly;
use crate::notation::factors::written_factors;
use crate::task::written::WrittenPoly;
use crate::trace::Depth;

/// The terms of a sum, each a list of factors.
pub struct Products(Vec<Vec<WrittenPoly>>);

#[derive(Serialize)]
pub struct Multiplying {
    /// For each term. Empty when abridged.
    terms: Vec<Term>,
    /// Of the terms, once each is multiplied out.
    sum: Reductions,
}

#[derive(Serialize)]
struct Term {
    /// One for each factor after the first.
    rounds: Vec<Round>,
    result: SignedPoly,
}

#[derive(Serialize)]
struct Round {
    left: SignedPoly,
    right: SignedPoly,
    product: Reductions,
    result: SignedPoly,
}

impl Products {
    /// `None` unless `text` is a sum of products that are still to be multiplied out.
    pub fn read(text: &At<String>, field: Field) -> Option<Products> {
        let factor = |own: String| {
            Some(WrittenPoly::from_text(&At::new(own, &text.place), field).ok()?.value)
        };
        let terms =
            written_factors(text)?.into_iter().map(|term| term.into_iter().map(factor).collect());
        terms.collect::<Option<_>>().map(Products)
    }

    /// Each factor's coefficients, as the author wrote them.
    pub fn written(&self) -> serde_json::Value {
        let term = |term: &Vec<WrittenPoly>| {
            term.iter().map(|own| own.written.clone()).collect::<Vec<_>>()
        };
        serde_json::json!(self.0.iter().map(term).collect::<Vec<_>>())
    }

    pub fn factors(&self) -> Vec<Vec<Poly>> {
        self.0.iter().map(|term| term.iter().map(|own| own.poly.clone()).collect()).collect()
    }

    pub fn multiplications(&self) -> usize {
        self.0.iter().map(|term| term.len() - 1).sum()
    }

    /// `poly` is what it comes to.
    pub fn multiply(&self, field: Field, poly: &Poly, depth: Depth) -> Multiplying {
        let length = |term: &Vec<WrittenPoly>| {
            term.iter().map(|own| own.written.len().saturating_sub(1)).sum()
        };
        let size = self.0.iter().map(length).chain([self.multiplications(), self.0.len()]).max();
        if !depth.keeps_arithmetic(size.unwrap_or(0)) {
            let sum = Reductions::of(
                field,
                SignedPoly::of(field, poly).coefficients.into_iter().map(Int::from),
            );
            return Multiplying { terms: Vec::new(), sum };
        }
        let terms: Vec<Term> = self.0.iter().map(|factors| multiply(field, factors)).collect();
        let length = terms.iter().map(|term| term.result.coefficients.len()).max().unwrap_or(0);
        let column =
            |power| terms.iter().map(|term| Int::from(term.result.coefficient(power))).sum();
        Multiplying { sum: Reductions::of(field, (0..length).map(column)), terms }
    }
}

fn multiply(field: Field, factors: &[WrittenPoly]) -> Term {
    let (mut result, mut rounds) = (factors[0].signed.clone(), Vec::new());
    for factor in &factors[1..] {
        let (left, right) = (result, factor.signed.clone());
        let product = multiply_signed(field, &left, &right);
        result = SignedPoly::keeping(field, product.before.clone());
        rounds.push(Round { left, right, product, result: result.clone() });
    }
    Term { rounds, result }
}
