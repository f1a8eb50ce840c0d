//! An inverse in GF(p), with the reason that a person would give: `7 * 8 = 56 ≡ 1`.

use serde::Serialize;

use super::euclid;
use crate::algebra::{Elem, Field, Int};

/// Up to this prime, an inverse is found sooner by trying than by Euclid.
const SMALL_PRIME: u64 = 31;

#[derive(Clone, Debug, Serialize)]
pub struct Inverse {
    pub of: Elem,
    pub is: Elem,
    #[serde(flatten)]
    pub reason: Reason,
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
        let p = field.size();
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
        Some(Inverse { of, is, reason })
    }

    /// What a person multiplies by: -1 rather than p - 1.
    pub fn factor(&self) -> i128 {
        match self.reason {
            Reason::MinusOne => -1,
            _ => self.is.value().into(),
        }
    }

    pub fn effort(&self) -> usize {
        match &self.reason {
            Reason::One | Reason::MinusOne => 0,
            Reason::Product { .. } => 1,
            Reason::Euclid { rows } => rows.len() - 2,
        }
    }
}
