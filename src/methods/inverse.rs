//! An inverse in GF(p), with the reason that a person would give: `7 * 8 = 56 ≡ 1`.

use serde::Serialize;

use super::euclid;
use super::signed::signed;
use crate::algebra::{Elem, Field, Int};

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
    pub number: i128,
    /// `is` as the working multiplies by it: -1 rather than p - 1.
    factor: i128,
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
    Product { product: Int },
    Euclid { rows: Vec<euclid::Row> },
}

impl Inverse {
    /// `None` for zero.
    pub fn find(field: Field, of: Elem) -> Option<Inverse> {
        Inverse::of_number(field, signed(field, of))
    }

    /// `number` must be above -p and below p. `None` for zero.
    pub fn of_number(field: Field, number: i128) -> Option<Inverse> {
        let (p, of) = (field.size(), field.elem(number));
        let rows = euclid::table(p, of.value());
        let is = field.elem(rows.last().filter(|row| row.remainder == 1)?.t);
        let product = Int::from(of) * is;
        let reason = if of == Elem::ONE {
            Reason::One
        } else if field.is_minus_one(of) {
            Reason::MinusOne
        } else if p <= SMALL_PRIME || product.is_within(p + 2) {
            Reason::Product { product }
        } else {
            Reason::Euclid { rows }
        };
        let factor = if matches!(reason, Reason::MinusOne) { -1 } else { signed(field, is) };
        let is_easy = !matches!(reason, Reason::Euclid { .. })
            || number.unsigned_abs().min(factor.unsigned_abs()) <= SMALL_NUMBER;
        let product = Int::from(number) * factor;
        let multiple = (product.clone() - 1).divided_by(&i128::from(p).into())?;
        let trial = is_easy.then_some(Trial { product, multiple });
        let rows_of_size =
            (!is_easy && number < 0).then(|| euclid::table(p, number.unsigned_abs() as u64));
        Some(Inverse { of, is, reason, number, factor, trial, rows_of_size })
    }

    pub fn factor(&self) -> i128 {
        self.factor
    }

    pub fn effort(&self) -> usize {
        match &self.reason {
            Reason::One | Reason::MinusOne => 0,
            Reason::Product { .. } => 1,
            Reason::Euclid { rows } => rows.len() - 2,
        }
    }
}
