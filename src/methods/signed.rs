//! The number that a person writes for an element: -1 rather than 256 in GF(257). In other fields
//! than GF(p) there is no such choice.

use serde::Serialize;

use crate::algebra::{Elem, Field, Int, Num, Poly};

/// A person carries numbers below this size on, and reduces larger ones first.
pub const COMFORTABLE: u64 = 10_000;

/// Up to this prime no residue is large enough to be worth writing as a negative.
const SMALL_FIELD: u64 = 13;
/// A negative is small when it is this one or nearer 0,
const ALWAYS_SMALL: u64 = 3;
/// or when the prime is this many times its size.
const SMALLNESS: u64 = 10;

/// The residue, or the small negative that it stands for.
pub fn signed(field: Field, elem: Elem) -> Num {
    let is_small = |&p: &u64| {
        p > SMALL_FIELD && p - elem.value() <= (p / SMALLNESS).clamp(ALWAYS_SMALL, COMFORTABLE - 1)
    };
    field.modulus().filter(is_small).map_or(field.num(elem), |p| field.num(elem) - i128::from(p))
}

/// As [`signed`], but a number that came out negative stays so if it is a digit, or if its residue
/// is no smaller.
pub fn kept(field: Field, number: &Int) -> Num {
    let is_short = |p: u64| number.is_within(p.div_ceil(2).clamp(p.min(10), COMFORTABLE));
    let negative = number.to_i128().filter(|&n| n < 0 && field.modulus().is_some_and(is_short));
    negative.map_or_else(|| signed(field, field.reduce(number)), Num::Whole)
}

/// The number of least size that stands for the element.
pub fn nearest_zero(field: Field, elem: Elem) -> Num {
    let passed = field.modulus().filter(|&p| elem.value() > p / 2);
    passed.map_or(field.num(elem), |p| field.num(elem) - i128::from(p))
}

/// A polynomial with its coefficients as the working writes them, lowest degree first.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct SignedPoly {
    pub coefficients: Vec<Num>,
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

    pub fn exactly(field: Field, mut coefficients: Vec<Num>) -> SignedPoly {
        let poly = Poly::new(coefficients.iter().map(|&c| field.of(c)).collect());
        coefficients.truncate(poly.coefficients().len());
        SignedPoly { coefficients, poly }
    }

    pub fn coefficient(&self, degree: usize) -> Num {
        self.coefficients.get(degree).copied().unwrap_or(0.into())
    }

    pub fn leading(&self) -> Num {
        self.coefficients.last().copied().unwrap_or(0.into())
    }

    pub fn has_negative(&self) -> bool {
        self.coefficients.iter().any(|c| c.is_negative())
    }
}
