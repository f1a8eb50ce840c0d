//! Exact values: fractions of polynomials over the integers, in any number of variables.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arithmetic::Gf;

/// Each variable with its exponent.
type Monomial = BTreeMap<String, u64>;

#[derive(Clone, Debug)]
pub struct Exact {
    terms: BTreeMap<Monomial, BigInt>,
    /// Only numbers are ever divided by. It is positive.
    denominator: BigInt,
}

impl Exact {
    fn collect(terms: impl Iterator<Item = (Monomial, BigInt)>, denominator: BigInt) -> Exact {
        let mut sum = BTreeMap::<Monomial, BigInt>::new();
        terms.for_each(|(monomial, c)| *sum.entry(monomial).or_default() += c);
        sum.retain(|_, c| !c.is_zero());
        Exact { terms: sum, denominator }
    }

    pub fn number(n: impl Into<BigInt>) -> Exact {
        Exact::collect([(Monomial::new(), n.into())].into_iter(), BigInt::one())
    }

    pub fn variable(name: &str) -> Exact {
        Exact::collect([([(name.to_owned(), 1)].into(), BigInt::one())].into_iter(), BigInt::one())
    }

    /// The polynomial with these coefficients, lowest degree first, at `x`.
    pub fn horner(coefficients: &[Exact], x: &Exact) -> Exact {
        coefficients.iter().rev().fold(Exact::number(0), |sum, c| sum.times(x).plus(c))
    }

    pub fn poly(coefficients: &[i128]) -> Exact {
        let monomial =
            |degree| (degree > 0).then(|| ("x".to_owned(), degree)).into_iter().collect();
        Exact::collect(
            coefficients.iter().zip(0..).map(|(&c, d)| (monomial(d), c.into())),
            1.into(),
        )
    }

    pub fn plus(&self, other: &Exact) -> Exact {
        let over = [(self, &other.denominator), (other, &self.denominator)].into_iter();
        let terms = over.flat_map(|(a, by)| a.terms.iter().map(move |(m, c)| (m.clone(), c * by)));
        Exact::collect(terms, &self.denominator * &other.denominator)
    }

    pub fn minus(&self, other: &Exact) -> Exact {
        self.plus(&other.times(&Exact::number(-1)))
    }

    pub fn times(&self, other: &Exact) -> Exact {
        let terms = self.terms.iter().flat_map(|(left, a)| {
            other.terms.iter().map(move |(right, b)| {
                let mut monomial = left.clone();
                right.iter().for_each(|(name, e)| *monomial.entry(name.clone()).or_default() += e);
                (monomial, a * b)
            })
        });
        Exact::collect(terms, &self.denominator * &other.denominator)
    }

    pub fn power(&self, exponent: u64) -> Exact {
        match exponent {
            0 => Exact::number(1),
            1 => self.clone(),
            _ => self.times(self).power(exponent / 2).times(&self.power(exponent % 2)),
        }
    }

    pub fn reciprocal(&self) -> Option<Exact> {
        let n = self.integer().filter(|n| !n.is_zero())?;
        Some(Exact { denominator: &n * &n, ..Exact::number(n) })
    }

    /// The numerator, if there is no variable. It has the sign of the value.
    pub fn constant(&self) -> Option<BigInt> {
        self.terms.keys().all(Monomial::is_empty).then(|| self.terms.values().sum())
    }

    pub fn integer(&self) -> Option<BigInt> {
        self.constant().filter(|_| self.denominator.is_one())
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn vanishes_mod(&self, gf: Gf) -> bool {
        self.denominator.gcd(&gf.0.into()).is_one()
            && self.terms.values().all(|c| gf.of_big(c) == 0)
    }

    pub fn substitute(&self, values: &BTreeMap<String, Exact>) -> Exact {
        let term = |(monomial, c): (&Monomial, &BigInt)| {
            let start = Exact { denominator: self.denominator.clone(), ..Exact::number(c.clone()) };
            monomial.iter().fold(start, |product, (name, &e)| {
                product.times(&values.get(name).cloned().unwrap_or(Exact::variable(name)).power(e))
            })
        };
        self.terms.iter().map(term).fold(Exact::number(0), |sum, term| sum.plus(&term))
    }
}
