//! The number that a person writes for an element: -1 rather than 256 in GF(257).

use serde::Serialize;

use super::reduction::COMFORTABLE;
use crate::algebra::{Elem, Field, Int, Poly};

/// Up to this prime no residue is large enough to be worth writing as a negative.
const SMALL_FIELD: u64 = 13;
/// A negative is small when it is this one or nearer 0,
const ALWAYS_SMALL: u64 = 3;
/// or when the prime is this many times its size.
const SMALLNESS: u64 = 10;

/// The residue, or the small negative that it stands for.
pub fn signed(field: Field, elem: Elem) -> i128 {
    let (p, value) = (field.size(), elem.value());
    let is_small =
        p > SMALL_FIELD && p - value <= (p / SMALLNESS).clamp(ALWAYS_SMALL, COMFORTABLE - 1);
    i128::from(value) - if is_small { p.into() } else { 0 }
}

/// As [`signed`], but a number that came out negative stays so if it is a digit, or if its residue
/// is no smaller.
pub fn kept(field: Field, number: &Int) -> i128 {
    let p = field.size();
    let is_short = number.is_within(p.div_ceil(2).clamp(p.min(10), COMFORTABLE));
    let negative = number.to_i128().filter(|&n| n < 0 && is_short);
    negative.unwrap_or_else(|| signed(field, field.reduce(number)))
}

/// The number of least size that stands for the element.
pub fn nearest_zero(field: Field, elem: Elem) -> i128 {
    let (p, value) = (i128::from(field.size()), i128::from(elem.value()));
    if 2 * value > p { value - p } else { value }
}

/// A polynomial with its coefficients as the working writes them, lowest degree first.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct SignedPoly {
    pub coefficients: Vec<i128>,
    #[serde(skip)]
    pub poly: Poly,
}

impl SignedPoly {
    pub fn of(field: Field, poly: &Poly) -> SignedPoly {
        let coefficients = poly.coefficients().iter().map(|&c| signed(field, c)).collect();
        SignedPoly { coefficients, poly: poly.clone() }
    }

    /// From coefficients that someone wrote, or that a product gave.
    pub fn keeping(field: Field, numbers: impl IntoIterator<Item = impl Into<Int>>) -> SignedPoly {
        SignedPoly::exactly(field, numbers.into_iter().map(|n| kept(field, &n.into())).collect())
    }

    /// With every term after the first taken away, as in `x^2 - 3x - 5`.
    pub fn subtracting(field: Field, poly: &Poly) -> SignedPoly {
        let mut written = SignedPoly::of(field, poly);
        for degree in 0..poly.degree().unwrap_or(0) {
            written.coefficients[degree] = -signed(field, field.neg(poly.coefficient(degree)));
        }
        written
    }

    pub fn exactly(field: Field, mut coefficients: Vec<i128>) -> SignedPoly {
        let poly = Poly::new(coefficients.iter().map(|&c| field.elem(c)).collect());
        coefficients.truncate(poly.coefficients().len());
        SignedPoly { coefficients, poly }
    }

    pub fn coefficient(&self, degree: usize) -> i128 {
        self.coefficients.get(degree).copied().unwrap_or(0)
    }

    pub fn leading(&self) -> i128 {
        self.coefficients.last().copied().unwrap_or(0)
    }

    pub fn has_negative(&self) -> bool {
        self.coefficients.iter().any(|&c| c < 0)
    }
}
