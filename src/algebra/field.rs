//! The field GF(p), for a prime below 2^63.

use serde::Serialize;

use super::{Int, primes};

/// An element of some field, as its least non-negative residue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Elem(u64);

impl Elem {
    pub const ZERO: Elem = Elem(0);
    pub const ONE: Elem = Elem(1);

    pub fn value(self) -> u64 {
        self.0
    }

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Field {
    p: u64,
}

impl Field {
    /// Below this bound the sum of two residues fits in a `u64`.
    pub const BOUND: u64 = 1 << 63;

    /// The field of `p` elements, if `p` is a prime below [`Field::BOUND`].
    pub fn new(p: u64) -> Option<Field> {
        (p < Self::BOUND && primes::is_prime(p)).then_some(Field { p })
    }

    pub fn size(self) -> u64 {
        self.p
    }

    pub fn elem(self, n: impl Into<i128>) -> Elem {
        let n = n.into();
        match u64::try_from(n) {
            Ok(n) => Elem(n % self.p),
            Err(_) => Elem(n.rem_euclid(self.p.into()) as u64),
        }
    }

    pub fn reduce(self, n: &Int) -> Elem {
        Elem(n.residue(self.p))
    }

    pub fn elements(self) -> impl Iterator<Item = Elem> {
        (0..self.p).map(Elem)
    }

    pub fn add(self, a: Elem, b: Elem) -> Elem {
        self.lower(a.0 + b.0)
    }

    pub fn sub(self, a: Elem, b: Elem) -> Elem {
        self.lower(a.0 + (self.p - b.0))
    }

    pub fn neg(self, a: Elem) -> Elem {
        self.sub(Elem::ZERO, a)
    }

    pub fn mul(self, a: Elem, b: Elem) -> Elem {
        Elem(primes::mul_mod(a.0, b.0, self.p))
    }

    pub fn pow(self, base: Elem, exponent: u64) -> Elem {
        Elem(primes::pow_mod(base.0, exponent, self.p))
    }

    /// `None` for zero.
    pub fn inv(self, a: Elem) -> Option<Elem> {
        (!a.is_zero()).then(|| self.pow(a, self.p - 2))
    }

    pub fn is_minus_one(self, a: Elem) -> bool {
        a.0 == self.p - 1
    }

    /// `target -= factor * source`, entry by entry: the inner loop of elimination and division.
    pub fn subtract_multiple(self, target: &mut [Elem], factor: Elem, source: &[Elem]) {
        // Shoup's method: one division for the whole row, none for each entry.
        let quotient = ((u128::from(factor.0) << 64) / u128::from(self.p)) as u64;
        for (entry, other) in target.iter_mut().zip(source) {
            let estimate = ((u128::from(quotient) * u128::from(other.0)) >> 64) as u64;
            let product = factor.0.wrapping_mul(other.0);
            let product = self.lower(product.wrapping_sub(estimate.wrapping_mul(self.p)));
            *entry = self.sub(*entry, product);
        }
    }

    /// Reduces a number below 2p.
    fn lower(self, n: u64) -> Elem {
        Elem(n.min(n.wrapping_sub(self.p)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LARGEST: u64 = 9_223_372_036_854_775_783;

    #[test]
    fn row_subtraction_agrees_with_plain_arithmetic_at_the_extremes() {
        for p in [2, 11, 65_537, LARGEST] {
            let field = Field::new(p).unwrap();
            let samples = [0, 1, p / 2, p - 2, p - 1].map(|n| field.elem(n));
            for factor in samples {
                for start in samples {
                    let mut row = [start; 5];
                    field.subtract_multiple(&mut row, factor, &samples);
                    let plain = samples.map(|s| {
                        field.elem(i128::from(start.0) - i128::from(factor.0) * i128::from(s.0))
                    });
                    assert_eq!(row, plain);
                }
            }
        }
    }

    #[test]
    fn only_zero_lacks_an_inverse() {
        for p in [2, 3, 101] {
            let field = Field::new(p).unwrap();
            assert_eq!(field.inv(Elem::ZERO), None);
            for a in field.elements().skip(1) {
                assert_eq!(field.mul(a, field.inv(a).unwrap()), Elem::ONE);
            }
        }
    }
}
