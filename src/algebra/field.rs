//! One type for every field: GF(p), GF(p^m) and the rationals.

use std::cmp::Ordering;

use super::extension::Extension;
use super::prime::Prime;
use super::rational::{self, Wording};
use super::{Int, Num, primes};

/// An element of some field. In GF(p) it is its least residue, and in GF(p^m) the number whose
/// base-p digits are its coefficients; [`rational`] says how a fraction is held. Equal elements
/// are equal values, but only [`Field::compare`] puts fractions in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Elem(pub(super) u64);

impl Elem {
    pub const ZERO: Elem = Elem(0);
    pub const ONE: Elem = Elem(1);

    /// Its number in a finite field. For any field, [`Field::elem`] turns this back into it.
    pub fn value(self) -> u64 {
        self.0
    }

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Prime(Prime),
    Extension(&'static Extension),
    Rationals(Wording),
}

impl Field {
    /// Below this bound the sum of two residues fits in a `u64`.
    pub const BOUND: u64 = 1 << 63;

    /// The field of `p` elements, if `p` is a prime below [`Field::BOUND`].
    pub fn new(p: u64) -> Option<Field> {
        (p < Self::BOUND && primes::is_prime(p)).then_some(Field::Prime(Prime(p)))
    }

    /// How many elements it has. The rationals count as [`Field::BOUND`], which no other reaches.
    pub fn size(self) -> u64 {
        match self {
            Field::Prime(Prime(p)) => p,
            Field::Extension(field) => field.size,
            Field::Rationals(_) => Field::BOUND,
        }
    }

    /// The p of GF(p), whose elements are whole numbers mod p.
    pub fn modulus(self) -> Option<u64> {
        if let Field::Prime(Prime(p)) = self { Some(p) } else { None }
    }

    pub fn is_prime(self) -> bool {
        self.modulus().is_some()
    }

    pub fn is_finite(self) -> bool {
        !matches!(self, Field::Rationals(_))
    }

    pub fn extension(self) -> Option<&'static Extension> {
        if let Field::Extension(field) = self { Some(field) } else { None }
    }

    /// Whether its working has no use for a minus sign. That of GF(2) keeps it, as a residue's.
    pub fn subtracts_by_adding(self) -> bool {
        self.extension().is_some_and(|field| field.p == 2)
    }

    /// The element that a spec or a student means by this number. In GF(p^m) that is the one so
    /// numbered, or its negative; for n times 1, see [`Field::integer`].
    pub fn elem(self, n: impl Into<i128>) -> Elem {
        let n = n.into();
        match self {
            Field::Prime(p) => p.residue(n),
            Field::Extension(_) if n < 0 => self.neg(self.elem(-n)),
            Field::Extension(field) => Elem((n % i128::from(field.size)) as u64),
            Field::Rationals(_) => rational::from_number(n),
        }
    }

    /// 1 added to itself `n` times.
    pub fn integer(self, n: i128) -> Elem {
        match self {
            Field::Prime(p) => p.residue(n),
            Field::Extension(field) => Prime(field.p).residue(n),
            Field::Rationals(_) => rational::from_fraction(n.into(), 1.into()),
        }
    }

    /// An element as a number to work with: in GF(p), its residue.
    pub fn num(self, elem: Elem) -> Num {
        if self.is_prime() { Num::Whole(elem.0.into()) } else { Num::Element(self, elem) }
    }

    pub fn int(self, elem: Elem) -> Int {
        self.num(elem).into()
    }

    /// The element that a number of the working stands for.
    pub fn of(self, number: Num) -> Elem {
        match number {
            Num::Whole(n) => self.integer(n),
            Num::Element(_, elem) => elem,
        }
    }

    pub fn reduce(self, n: &Int) -> Elem {
        n.reduced(self)
    }

    /// In order of their numbers; of the rationals, only 0, 1, 2 and so on.
    pub fn elements(self) -> impl Iterator<Item = Elem> {
        (0..self.size()).map(Elem)
    }

    pub fn compare(self, a: Elem, b: Elem) -> Ordering {
        if self.is_finite() { a.cmp(&b) } else { rational::fraction(a).cmp(&rational::fraction(b)) }
    }

    #[inline]
    pub fn add(self, a: Elem, b: Elem) -> Elem {
        match self {
            Field::Prime(p) => p.add(a, b),
            Field::Extension(field) => field.add(a, b),
            Field::Rationals(_) => rational::add(a, b),
        }
    }

    #[inline]
    pub fn sub(self, a: Elem, b: Elem) -> Elem {
        match self {
            Field::Prime(p) => p.sub(a, b),
            Field::Extension(field) => field.sub(a, b),
            Field::Rationals(_) => rational::add(a, rational::neg(b)),
        }
    }

    pub fn neg(self, a: Elem) -> Elem {
        self.sub(Elem::ZERO, a)
    }

    #[inline]
    pub fn mul(self, a: Elem, b: Elem) -> Elem {
        match self {
            Field::Prime(p) => p.mul(a, b),
            Field::Extension(field) => field.mul(a, b),
            Field::Rationals(_) => rational::mul(a, b),
        }
    }

    pub fn pow(self, base: Elem, exponent: u64) -> Elem {
        match self {
            Field::Prime(Prime(p)) => Elem(primes::pow_mod(base.0, exponent, p)),
            _ => (0..u64::BITS - exponent.leading_zeros()).rev().fold(Elem::ONE, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
            }),
        }
    }

    /// `None` for zero.
    pub fn inv(self, a: Elem) -> Option<Elem> {
        (!a.is_zero()).then(|| match self {
            Field::Rationals(_) => rational::reciprocal(a),
            _ => self.pow(a, self.size() - 2),
        })
    }

    pub fn is_minus_one(self, a: Elem) -> bool {
        a == self.neg(Elem::ONE)
    }

    /// `target -= factor * source`, entry by entry: the inner loop of elimination and division.
    pub fn subtract_multiple(self, target: &mut [Elem], factor: Elem, source: &[Elem]) {
        if let Field::Prime(p) = self {
            return p.subtract_multiple(target, factor, source);
        }
        if self.extension().is_some_and(|field| field.subtract_by_table(target, factor, source)) {
            return;
        }
        for (entry, &other) in target.iter_mut().zip(source).filter(|(_, other)| !other.is_zero()) {
            *entry = self.sub(*entry, self.mul(factor, other));
        }
    }
}
