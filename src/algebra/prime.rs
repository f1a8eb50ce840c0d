//! The field GF(p), for a prime below 2^63. An element is its least residue.

use super::{Elem, primes};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prime(pub(super) u64);

impl Prime {
    pub fn residue(self, n: i128) -> Elem {
        match u64::try_from(n) {
            Ok(n) => Elem(n % self.0),
            Err(_) => Elem(n.rem_euclid(self.0.into()) as u64),
        }
    }

    pub fn add(self, a: Elem, b: Elem) -> Elem {
        self.lower(a.0 + b.0)
    }

    pub fn sub(self, a: Elem, b: Elem) -> Elem {
        self.lower(a.0 + (self.0 - b.0))
    }

    pub fn mul(self, a: Elem, b: Elem) -> Elem {
        Elem(primes::mul_mod(a.0, b.0, self.0))
    }

    pub fn subtract_multiple(self, target: &mut [Elem], factor: Elem, source: &[Elem]) {
        // Shoup's method: one division for the whole row, none for each entry.
        let quotient = ((u128::from(factor.0) << 64) / u128::from(self.0)) as u64;
        for (entry, other) in target.iter_mut().zip(source) {
            let estimate = ((u128::from(quotient) * u128::from(other.0)) >> 64) as u64;
            let product = factor.0.wrapping_mul(other.0);
            let product = self.lower(product.wrapping_sub(estimate.wrapping_mul(self.0)));
            *entry = self.sub(*entry, product);
        }
    }

    /// Reduces a number below 2p.
    fn lower(self, n: u64) -> Elem {
        Elem(n.min(n.wrapping_sub(self.0)))
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::{Elem, Field};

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
