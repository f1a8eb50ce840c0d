//! Exact values: polynomials in any number of variables, over the fractions or over GF(p^m). The
//! working of GF(p) is done in fractions, since only `≡` reduces it.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arithmetic::{Field, Fraction, fraction, number_of};

/// Each variable with its exponent.
type Monomial = BTreeMap<String, u64>;

#[derive(Clone, Debug)]
pub struct Exact {
    terms: BTreeMap<Monomial, BigInt>,
    /// Only numbers are ever divided by. It is positive.
    denominator: BigInt,
    /// The GF(p^m) whose elements the coefficients are, if they are not integers.
    field: Option<Field>,
}

impl Exact {
    fn collect(
        terms: impl Iterator<Item = (Monomial, BigInt)>,
        mut denominator: BigInt,
        field: Option<Field>,
    ) -> Exact {
        let mut sum = BTreeMap::<Monomial, BigInt>::new();
        for (monomial, c) in terms {
            let own = sum.entry(monomial).or_default();
            match field {
                Some(gf) => *own = gf.add(gf.of_big(own), gf.of_big(&c)).into(),
                None => *own += c,
            }
        }
        sum.retain(|_, c| !c.is_zero());
        if !denominator.is_one() {
            let common = sum.values().fold(denominator.clone(), |common, c| common.gcd(c));
            sum.values_mut().chain([&mut denominator]).for_each(|c| *c /= &common);
        }
        Exact { terms: sum, denominator, field }
    }

    fn constant(top: BigInt, bottom: BigInt, field: Option<Field>) -> Exact {
        Exact::collect([(Monomial::new(), top)].into_iter(), bottom, field)
    }

    /// Beside an element of GF(p^m), it is that many times 1.
    pub fn number(n: impl Into<BigInt>) -> Exact {
        Exact::constant(n.into(), BigInt::one(), None)
    }

    pub fn ratio(value: Fraction) -> Exact {
        let (top, bottom) = value.into_raw();
        Exact::constant(top, bottom, None)
    }

    pub fn element(gf: Field, element: i128) -> Exact {
        match gf {
            Field::Prime(_) => Exact::number(element),
            Field::Extension(_) => Exact::constant(element.into(), BigInt::one(), Some(gf)),
            Field::Rationals => Exact::ratio(fraction(element)),
        }
    }

    pub fn elements(gf: Field, elements: &[i128]) -> Vec<Exact> {
        elements.iter().map(|&element| Exact::element(gf, element)).collect()
    }

    pub fn variable(name: &str) -> Exact {
        let terms = [([(name.to_owned(), 1)].into(), BigInt::one())].into();
        Exact { terms, denominator: BigInt::one(), field: None }
    }

    /// The polynomial with these coefficients, lowest degree first, at `x`.
    pub fn horner(coefficients: &[Exact], x: &Exact) -> Exact {
        coefficients.iter().rev().fold(Exact::number(0), |sum, c| sum.times(x).plus(c))
    }

    pub fn term(gf: Field, coefficient: i128, degree: usize) -> Exact {
        Exact::element(gf, coefficient).times(&Exact::variable("x").power(degree as u64))
    }

    pub fn poly(gf: Field, coefficients: &[i128]) -> Exact {
        Exact::horner(&Exact::elements(gf, coefficients), &Exact::variable("x"))
    }

    /// Its terms, as they stand beside those of a value over `field`.
    fn terms_in(&self, field: Option<Field>) -> impl Iterator<Item = (&Monomial, BigInt)> {
        let p = field.filter(|_| self.field.is_none()).and_then(Field::extension).map(|own| own.p);
        assert!(p.is_none() || self.denominator.is_one(), "a fraction is no element of GF(p^m)");
        self.terms.iter().map(move |(m, c)| (m, p.map_or(c.clone(), |p| c.mod_floor(&p.into()))))
    }

    pub fn plus(&self, other: &Exact) -> Exact {
        let field = self.field.or(other.field);
        let over = [(self, &other.denominator), (other, &self.denominator)].into_iter();
        let terms = over.flat_map(|(a, by)| {
            a.terms_in(field).map(move |(m, c)| (m.clone(), if by.is_one() { c } else { c * by }))
        });
        Exact::collect(terms, &self.denominator * &other.denominator, field)
    }

    pub fn minus(&self, other: &Exact) -> Exact {
        self.plus(&other.times(&Exact::number(-1)))
    }

    pub fn times(&self, other: &Exact) -> Exact {
        let field = self.field.or(other.field);
        let terms = self.terms_in(field).flat_map(|(left, a)| {
            other.terms_in(field).map(move |(right, b)| {
                let mut monomial = left.clone();
                right.iter().for_each(|(name, e)| *monomial.entry(name.clone()).or_default() += e);
                let in_field = field.map(|gf| gf.mul(gf.of_big(&a), gf.of_big(&b)).into());
                (monomial, in_field.unwrap_or_else(|| &a * b))
            })
        });
        Exact::collect(terms, &self.denominator * &other.denominator, field)
    }

    pub fn power(&self, exponent: u64) -> Exact {
        match exponent {
            0 => Exact::number(1),
            1 => self.clone(),
            _ if exponent.is_even() => self.times(self).power(exponent / 2),
            _ => self.power(exponent - 1).times(self),
        }
    }

    pub fn reciprocal(&self) -> Option<Exact> {
        let value = self.value().filter(|value| !value.is_zero())?;
        Some(match self.field {
            Some(gf) => Exact::element(gf, gf.div(1, gf.of_big(value.numer()))),
            None => Exact::ratio(value.recip()),
        })
    }

    /// If there is no variable.
    pub fn value(&self) -> Option<Fraction> {
        let top = self.terms.keys().all(Monomial::is_empty).then(|| self.terms.values().sum())?;
        Some(Fraction::new_raw(top, self.denominator.clone()))
    }

    pub fn integer(&self) -> Option<BigInt> {
        self.value().filter(Fraction::is_integer).map(|value| value.into_raw().0)
    }

    /// In GF(p), the integer as it is written.
    pub fn as_element(&self, gf: Field) -> Option<i128> {
        match gf {
            Field::Rationals => self.value().map(number_of),
            _ => self.plus(&Exact::element(gf, 0)).integer()?.try_into().ok(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn vanishes_in(&self, gf: Field) -> bool {
        let Field::Prime(p) = gf else { return self.plus(&Exact::element(gf, 0)).is_zero() };
        self.denominator.gcd(&p.into()).is_one() && self.terms.values().all(|c| gf.of_big(c) == 0)
    }

    pub fn substitute(&self, values: &BTreeMap<String, Exact>) -> Exact {
        let term = |(monomial, c): (&Monomial, &BigInt)| {
            let start = Exact::constant(c.clone(), self.denominator.clone(), self.field);
            monomial.iter().fold(start, |product, (name, &e)| {
                product.times(&values.get(name).cloned().unwrap_or(Exact::variable(name)).power(e))
            })
        };
        self.terms.iter().map(term).fold(Exact::number(0), |sum, term| sum.plus(&term))
    }
}
