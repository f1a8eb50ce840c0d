//! Polynomials over a field.

use serde::Serialize;

use super::{Elem, Field};

/// Coefficients, lowest degree first, without trailing zeros: equal polynomials are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Poly(Vec<Elem>);

impl Poly {
    pub fn new(mut coefficients: Vec<Elem>) -> Poly {
        while coefficients.last() == Some(&Elem::ZERO) {
            coefficients.pop();
        }
        Poly(coefficients)
    }

    pub fn from_high_first(coefficients: &[Elem]) -> Poly {
        Poly::new(coefficients.iter().rev().copied().collect())
    }

    pub fn constant(c: Elem) -> Poly {
        Poly::monomial(c, 0)
    }

    pub fn monomial(coefficient: Elem, degree: usize) -> Poly {
        let mut coefficients = vec![Elem::ZERO; degree + 1];
        coefficients[degree] = coefficient;
        Poly::new(coefficients)
    }

    /// The product of `x - root` over all the roots.
    pub fn from_roots(field: Field, roots: impl IntoIterator<Item = Elem>) -> Poly {
        roots.into_iter().fold(Poly::constant(Elem::ONE), |product, root| {
            Poly(vec![field.neg(root), Elem::ONE]).mul(field, &product)
        })
    }

    pub fn coefficients(&self) -> &[Elem] {
        &self.0
    }

    pub fn coefficient(&self, degree: usize) -> Elem {
        self.0.get(degree).copied().unwrap_or_default()
    }

    /// The first `count` coefficients, lowest degree first, filled up with zeros.
    pub fn padded(&self, count: usize) -> Vec<Elem> {
        (0..count).map(|degree| self.coefficient(degree)).collect()
    }

    /// `None` for the zero polynomial, which compares below every degree.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn leading(&self) -> Elem {
        self.0.last().copied().unwrap_or_default()
    }

    pub fn eval(&self, field: Field, x: Elem) -> Elem {
        self.0.iter().rev().fold(Elem::ZERO, |sum, &c| field.add(field.mul(sum, x), c))
    }

    pub fn add(&self, field: Field, other: &Poly) -> Poly {
        self.minus_multiple(field, field.neg(Elem::ONE), other)
    }

    pub fn sub(&self, field: Field, other: &Poly) -> Poly {
        self.minus_multiple(field, Elem::ONE, other)
    }

    /// `self - factor * other`.
    pub fn minus_multiple(&self, field: Field, factor: Elem, other: &Poly) -> Poly {
        let mut coefficients = self.padded(self.0.len().max(other.0.len()));
        field.subtract_multiple(&mut coefficients, factor, &other.0);
        Poly::new(coefficients)
    }

    pub fn scale(&self, field: Field, factor: Elem) -> Poly {
        Poly::new(self.0.iter().map(|&c| field.mul(c, factor)).collect())
    }

    pub fn mul(&self, field: Field, other: &Poly) -> Poly {
        let mut product = vec![Elem::ZERO; self.0.len() + other.0.len()];
        for (degree, &c) in self.0.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            field.subtract_multiple(&mut product[degree..], field.neg(c), &other.0);
        }
        Poly::new(product)
    }

    /// Quotient and remainder; `None` when the divisor is zero.
    pub fn div_rem(&self, field: Field, divisor: &Poly) -> Option<(Poly, Poly)> {
        self.div_rem_watched(field, divisor, |_| {})
    }

    /// Long division that tells `watch` the degree of each term of the quotient, highest first.
    pub fn div_rem_watched(
        &self,
        field: Field,
        divisor: &Poly,
        mut watch: impl FnMut(usize),
    ) -> Option<(Poly, Poly)> {
        let top = divisor.degree()?;
        let inverse = field.inv(divisor.leading())?;
        let mut rest = self.0.clone();
        let mut quotient = vec![Elem::ZERO; rest.len().saturating_sub(top)];
        for degree in (0..quotient.len()).rev() {
            let term = field.mul(rest[degree + top], inverse);
            if !term.is_zero() {
                watch(degree);
                field.subtract_multiple(&mut rest[degree..], term, &divisor.0);
                quotient[degree] = term;
            }
        }
        rest.truncate(top);
        Some((Poly::new(quotient), Poly::new(rest)))
    }

    fn remainder(self, field: Field, modulus: &Poly) -> Poly {
        self.div_rem(field, modulus).map_or(self, |(_, remainder)| remainder)
    }

    /// For an exponent above 0.
    pub fn pow_mod(&self, field: Field, exponent: u64, modulus: &Poly) -> Poly {
        (0..=exponent.ilog2()).rev().fold(Poly::constant(Elem::ONE), |power, bit| {
            let square = power.mul(field, &power);
            let product = if exponent >> bit & 1 == 1 { self.mul(field, &square) } else { square };
            product.remainder(field, modulus)
        })
    }

    /// Monic, unless both are zero.
    pub fn gcd(&self, field: Field, other: &Poly) -> Poly {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            (b, a) = (a.remainder(field, &b), b);
        }
        a.scale(field, field.inv(a.leading()).unwrap_or_default())
    }

    /// Cantor and Zassenhaus's step, for distinct irreducible factors that each make a field of
    /// `size` elements: the product of about half of them, as `probe` happens to pick.
    pub fn split_by(&self, field: Field, probe: &Poly, size: u64) -> Poly {
        let test = match size % 2 {
            1 => probe.pow_mod(field, size / 2, self).sub(field, &Poly::constant(Elem::ONE)),
            _ => {
                let squares = std::iter::successors(Some(probe.clone()), |own| {
                    Some(own.pow_mod(field, 2, self))
                });
                squares
                    .take(size.ilog2() as usize)
                    .fold(Poly::default(), |trace, own| trace.add(field, &own))
            }
        };
        self.gcd(field, &test)
    }
}
