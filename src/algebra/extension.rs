//! The field GF(p^m): polynomials in α of degree below m, where α is a root of the field's own.

use std::hash::{Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use super::prime::Prime;
use super::{Elem, Field, Poly, primes};

/// Up to this size, products come from a table of logarithms.
const TABLED: u64 = 1 << 12;

/// How people read an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Powers,
    Polynomials,
    Integers,
    Binary,
    Hex,
}

impl Style {
    /// As a spec names it.
    pub fn name(self) -> &'static str {
        match self {
            Style::Powers => "powers",
            Style::Polynomials => "polynomials",
            Style::Integers => "integers",
            Style::Binary => "binary",
            Style::Hex => "hex",
        }
    }
}

#[derive(Debug)]
pub struct Extension {
    pub p: u64,
    pub m: usize,
    pub size: u64,
    /// Monic and irreducible, over GF(p).
    pub polynomial: Poly,
    pub style: Style,
    /// Whether the powers of α are all the elements but 0.
    pub is_primitive: bool,
    /// α^m, as an element.
    wrap: Elem,
    /// The powers of a generator, twice round, and each element's exponent. The generator is α
    /// where that is one. Both are empty in a large field.
    powers: Vec<Elem>,
    logarithms: Vec<u32>,
}

/// Each is made once, so one address is one field.
impl PartialEq for Extension {
    fn eq(&self, other: &Extension) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Extension {}

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.size.hash(state);
    }
}

impl Extension {
    /// Up to this size, a person works from a table of powers.
    pub const SMALL: u64 = 64;
    /// Up to this size, that table can be printed.
    pub const PRINTABLE: u64 = 256;

    /// `polynomial` is monic and irreducible over GF(p), of a degree that keeps the size below
    /// [`Field::BOUND`]. Each distinct field is kept until the program ends.
    pub fn field(p: u64, polynomial: &Poly, style: Style) -> Field {
        static FIELDS: Mutex<Vec<&'static Extension>> = Mutex::new(Vec::new());
        let mut fields = FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
        let is_it =
            |own: &&Extension| (own.p, &own.polynomial, own.style) == (p, polynomial, style);
        let known = fields.iter().copied().find(is_it);
        Field::Extension(known.unwrap_or_else(|| {
            fields.push(Box::leak(Box::new(Extension::new(p, polynomial.clone(), style))));
            fields[fields.len() - 1]
        }))
    }

    fn new(p: u64, polynomial: Poly, style: Style) -> Extension {
        let m = polynomial.coefficients().len() - 1;
        let is_primitive = super::irreducible::is_primitive(p, &polynomial);
        let (size, wrap, powers, logarithms) =
            (p.pow(m as u32), Elem::ZERO, Vec::new(), Vec::new());
        let mut field =
            Extension { p, m, size, polynomial, style, is_primitive, wrap, powers, logarithms };
        let lower = field.numbered(field.polynomial.coefficients()[..m].iter().map(|c| c.0));
        field.wrap = field.sub(Elem::ZERO, lower);
        if size <= TABLED {
            field.tabulate();
        }
        field
    }

    fn tabulate(&mut self) {
        let cycle = |generator: Elem| {
            let next =
                |&power: &Elem| Some(self.mul(power, generator)).filter(|&next| next != Elem::ONE);
            std::iter::successors(Some(Elem::ONE), next).collect::<Vec<_>>()
        };
        let mut cycles = (self.p..self.size).map(Elem).map(cycle);
        let powers =
            cycles.find(|own| own.len() as u64 == self.size - 1).expect("a field has a generator");
        self.logarithms = vec![0; self.size as usize];
        powers
            .iter()
            .zip(0..)
            .for_each(|(power, exponent)| self.logarithms[power.0 as usize] = exponent);
        self.powers = powers.repeat(2);
    }

    /// Whether a write-up prints the powers of α, and works from them.
    pub fn has_table(&self) -> bool {
        self.style == Style::Powers || self.is_primitive && self.size <= Extension::SMALL
    }

    pub fn alpha(&self) -> Elem {
        Elem(self.p)
    }

    pub fn base(&self) -> Field {
        Field::Prime(Prime(self.p))
    }

    /// The exponent that makes `a` a power of α, in a small field that α generates.
    pub fn logarithm(&self, a: Elem) -> Option<u64> {
        let exponent =
            self.logarithms.get(a.0 as usize).filter(|_| self.is_primitive && !a.is_zero());
        exponent.map(|&exponent| exponent.into())
    }

    /// Its m coefficients, lowest first.
    pub fn digits(&self, a: Elem) -> impl Iterator<Item = u64> + use<> {
        let p = self.p;
        std::iter::successors(Some(a.0), move |rest| Some(rest / p))
            .map(move |rest| rest % p)
            .take(self.m)
    }

    /// As a polynomial over GF(p).
    pub fn as_poly(&self, a: Elem) -> Poly {
        Poly::new(self.digits(a).map(Elem).collect())
    }

    /// The element with these coefficients, lowest first, of which there are at most m.
    pub fn numbered(&self, digits: impl Iterator<Item = u64>) -> Elem {
        Elem(digits.fold((0, 1), |(sum, place), digit| (sum + digit * place, place * self.p)).0)
    }

    pub(super) fn add(&self, a: Elem, b: Elem) -> Elem {
        self.by_coefficients(a, b, |a, b| (a + b) % self.p)
    }

    pub(super) fn sub(&self, a: Elem, b: Elem) -> Elem {
        self.by_coefficients(a, b, |a, b| (a + self.p - b) % self.p)
    }

    fn by_coefficients(&self, a: Elem, b: Elem, combine: impl Fn(u64, u64) -> u64) -> Elem {
        match self.p {
            2 => Elem(a.0 ^ b.0),
            _ => self.numbered(self.digits(a).zip(self.digits(b)).map(|(a, b)| combine(a, b))),
        }
    }

    pub(super) fn mul(&self, a: Elem, b: Elem) -> Elem {
        if a.is_zero() || b.is_zero() {
            return Elem::ZERO;
        }
        if !self.powers.is_empty() {
            return self.powers
                [(self.logarithms[a.0 as usize] + self.logarithms[b.0 as usize]) as usize];
        }
        // Horner's rule on the coefficients of b.
        let top = self.size / self.p;
        let times = |a: Elem, digit: u64| match digit {
            0 => Elem::ZERO,
            1 => a,
            _ => self.numbered(self.digits(a).map(|own| primes::mul_mod(own, digit, self.p))),
        };
        if self.p == 2 {
            return Elem((0..=b.0.ilog2()).rev().fold(0, |sum, bit| {
                let shifted = (sum & (top - 1)) << 1 ^ if sum & top == 0 { 0 } else { self.wrap.0 };
                shifted ^ (a.0 * (b.0 >> bit & 1))
            }));
        }
        self.digits(b).collect::<Vec<_>>().into_iter().rev().fold(Elem::ZERO, |sum, digit| {
            let shifted = self.add(Elem(sum.0 % top * self.p), times(self.wrap, sum.0 / top));
            self.add(shifted, times(a, digit))
        })
    }

    /// [`Field::subtract_multiple`] for bytes and the like. Returns whether it applied.
    pub(super) fn subtract_by_table(
        &self,
        target: &mut [Elem],
        factor: Elem,
        source: &[Elem],
    ) -> bool {
        if self.p != 2 || self.powers.is_empty() || factor.is_zero() {
            return factor.is_zero();
        }
        let multiples = &self.powers[self.logarithms[factor.0 as usize] as usize..];
        for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| !other.is_zero()) {
            entry.0 ^= multiples[self.logarithms[other.0 as usize] as usize].0;
        }
        true
    }
}
