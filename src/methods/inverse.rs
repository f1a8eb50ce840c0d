//! An inverse, with the reason that a person would give: `7 * 8 = 56 ≡ 1`.

use serde::Serialize;

use super::euclid;
use super::signed::signed;
use crate::algebra::{Elem, Extension, Field, Int, Num, Poly, Script};

/// Up to this prime, an inverse is found sooner by trying than by Euclid.
const SMALL_PRIME: u64 = 31;
/// So is that of a number up to this size: one of the first few multiples of p, plus 1, is its multiple.
const SMALL_NUMBER: u128 = 12;

#[derive(Clone, Debug, Serialize)]
pub struct Inverse {
    pub of: Elem,
    pub is: Elem,
    #[serde(flatten)]
    pub reason: Reason,
    /// `of` as the working has it, perhaps negative.
    pub number: Num,
    /// `is` as the working multiplies by it: -1 rather than p - 1.
    factor: Num,
    /// Where a person would find it by trying.
    trial: Option<Trial>,
    /// Otherwise, for a negative `number`, Euclid's table for its size.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows_of_size: Option<Vec<euclid::Row>>,
}

/// `number · factor = product = multiple · p + 1`.
#[derive(Clone, Debug, Serialize)]
struct Trial {
    product: Int,
    multiple: Int,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
pub enum Reason {
    One,
    MinusOne,
    Product {
        product: Int,
    },
    Euclid {
        rows: Vec<euclid::Row>,
    },
    /// In GF(p^m): it is α to this power, so its inverse is α to the `complement`.
    Exponents {
        exponent: u64,
        complement: u64,
    },
    /// In GF(p^m), with no table of powers: Euclid on polynomials in α, down to a constant.
    Polynomials {
        rows: Vec<PolynomialRow>,
    },
    /// Among the rationals.
    Reciprocal,
}

/// As TeX. The remainder is `t` times the element, but for a multiple of the field's polynomial.
#[derive(Clone, Debug, Serialize)]
pub struct PolynomialRow {
    quotient: Option<String>,
    remainder: String,
    t: String,
}

impl Inverse {
    /// `None` for zero.
    pub fn find(field: Field, of: Elem) -> Option<Inverse> {
        Inverse::of_number(field, signed(field, of))
    }

    /// `number` must be above -p and below p. `None` for zero.
    pub fn of_number(field: Field, number: Num) -> Option<Inverse> {
        if let Some(whole) = number.whole().filter(|_| field.is_prime()) {
            return Inverse::of_residue(field, whole);
        }
        let of = field.of(number);
        let is = field.inv(of)?;
        let reason = match field.extension() {
            _ if of == Elem::ONE => Reason::One,
            None => Reason::Reciprocal,
            Some(own) => match own.logarithm(of).filter(|_| own.has_table()) {
                Some(exponent) => {
                    Reason::Exponents { exponent, complement: own.size - 1 - exponent }
                }
                None => Reason::Polynomials { rows: polynomial_rows(own, of) },
            },
        };
        Some(Inverse {
            of,
            is,
            reason,
            number: field.num(of),
            factor: field.num(is),
            trial: None,
            rows_of_size: None,
        })
    }

    fn of_residue(field: Field, number: i128) -> Option<Inverse> {
        let (p, of) = (field.size(), field.elem(number));
        let rows = euclid::table(p, of.value());
        let is = field.elem(rows.last().filter(|row| row.remainder == 1)?.t);
        let product = field.int(of) * field.num(is);
        let reason = if of == Elem::ONE {
            Reason::One
        } else if field.is_minus_one(of) {
            Reason::MinusOne
        } else if p <= SMALL_PRIME || product.is_within(p + 2) {
            Reason::Product { product }
        } else {
            Reason::Euclid { rows }
        };
        let factor =
            if matches!(reason, Reason::MinusOne) { -1 } else { signed(field, is).whole()? };
        let is_easy = !matches!(reason, Reason::Euclid { .. })
            || number.unsigned_abs().min(factor.unsigned_abs()) <= SMALL_NUMBER;
        let product = Int::from(number) * factor;
        let multiple = (product.clone() - 1).divided_by(&i128::from(p).into())?;
        let trial = is_easy.then_some(Trial { product, multiple });
        let rows_of_size =
            (!is_easy && number < 0).then(|| euclid::table(p, number.unsigned_abs() as u64));
        let (number, factor) = (number.into(), factor.into());
        Some(Inverse { of, is, reason, number, factor, trial, rows_of_size })
    }

    pub fn factor(&self) -> Num {
        self.factor
    }

    pub fn effort(&self) -> usize {
        match &self.reason {
            Reason::One | Reason::MinusOne => 0,
            Reason::Product { .. } | Reason::Exponents { .. } | Reason::Reciprocal => 1,
            Reason::Polynomials { rows } => rows.len() - 1,
            Reason::Euclid { rows } => rows.len() - 2,
        }
    }
}

fn polynomial_rows(field: &Extension, of: Elem) -> Vec<PolynomialRow> {
    let base = field.base();
    let mut rows = vec![
        (None, field.polynomial.clone(), Poly::default()),
        (None, field.as_poly(of), Poly::constant(Elem::ONE)),
    ];
    while let [.., above, last] = &rows[..]
        && let Some((quotient, remainder)) =
            above.1.div_rem(base, &last.1).filter(|_| last.1.degree() > Some(0))
    {
        let t = above.2.sub(base, &quotient.mul(base, &last.2));
        rows.push((Some(quotient), remainder, t));
    }
    let tex =
        |poly: Poly| field.polynomial_in_alpha(poly.coefficients().iter().copied(), Script::Tex);
    let row = |(quotient, remainder, t): (Option<Poly>, _, _)| PolynomialRow {
        quotient: quotient.map(tex),
        remainder: tex(remainder),
        t: tex(t),
    };
    rows.into_iter().map(row).collect()
}
