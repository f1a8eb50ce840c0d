//! Results before they are reduced. In GF(p) that is a whole number, which may outgrow `i128`; in
//! GF(p^m), a sum of powers of α of any degree. The rationals have nothing to reduce.

use std::collections::BTreeMap;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use serde::{Serialize, Serializer};

use super::{Elem, Extension, Field, Num, Style, rational};

/// Up to this degree, a row of polynomials in α is short enough to read before it is reduced.
const SHORT_DEGREE: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Int(Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Whole(BigInt),
    /// Each exponent with its coefficient, which is not 0.
    Powers(&'static Extension, BTreeMap<u64, Elem>),
    Reduced(Field, Elem),
}

impl Int {
    /// Whether it is a whole number whose absolute value is below `bound`.
    pub fn is_within(&self, bound: u64) -> bool {
        self.to_i128().is_some_and(|n| n.unsigned_abs() < bound.into())
    }

    pub fn to_i128(&self) -> Option<i128> {
        if let Form::Whole(n) = &self.0 { n.to_i128() } else { None }
    }

    /// The quotient, where it takes no inverse to find.
    pub fn divided_by(&self, divisor: &Int) -> Option<Int> {
        match (&self.0, &divisor.0) {
            (Form::Whole(top), Form::Whole(bottom)) => {
                let (quotient, remainder) = top.div_rem(bottom);
                (remainder == BigInt::ZERO).then_some(Int(Form::Whole(quotient)))
            }
            _ => {
                let field = self.field().or(divisor.field()).filter(|field| !field.is_finite())?;
                Some(self.clone() * field.num(field.inv(divisor.reduced(field))?))
            }
        }
    }

    /// As an entry of a row or a polynomial: reduced, where it would be too long to read there.
    pub fn condensed(self) -> Int {
        match self.0 {
            Form::Powers(own, _)
                if own.style != Style::Powers
                    && (own.style != Style::Polynomials || own.m > SHORT_DEGREE) =>
            {
                let field = Field::Extension(own);
                field.int(self.reduced(field))
            }
            _ => self,
        }
    }

    fn field(&self) -> Option<Field> {
        match self.0 {
            Form::Whole(_) => None,
            Form::Powers(field, _) => Some(Field::Extension(field)),
            Form::Reduced(field, _) => Some(field),
        }
    }

    pub(super) fn reduced(&self, field: Field) -> Elem {
        match (&self.0, field) {
            (Form::Reduced(_, elem), _) => *elem,
            (Form::Powers(own, terms), _) => {
                terms.iter().fold(Elem::ZERO, |sum, (&exponent, &c)| {
                    field.add(sum, field.mul(c, field.pow(own.alpha(), exponent)))
                })
            }
            (Form::Whole(n), Field::Rationals(_)) => rational::from_fraction(n.clone(), 1.into()),
            (Form::Whole(n), _) => {
                let p = field.extension().map_or(field.size(), |own| own.p);
                Elem(n.mod_floor(&p.into()).to_u64().expect("a residue is below its modulus"))
            }
        }
    }

    fn terms(self, field: &'static Extension) -> BTreeMap<u64, Elem> {
        match self.0 {
            Form::Powers(_, terms) => terms,
            Form::Whole(_) => BTreeMap::from_iter(
                Some((0, self.reduced(field.base()))).filter(|term| !term.1.is_zero()),
            ),
            Form::Reduced(_, elem) => field.terms(elem).collect(),
        }
    }

    /// `terms` gives those of the result, from those of the two, before like ones are collected.
    fn combined(
        self,
        other: Int,
        wholes: impl Fn(BigInt, BigInt) -> BigInt,
        elements: impl Fn(Field, Elem, Elem) -> Elem,
        terms: impl Fn(Field, BTreeMap<u64, Elem>, BTreeMap<u64, Elem>) -> Vec<(u64, Elem)>,
    ) -> Int {
        Int(match (self.field().or(other.field()), self, other) {
            (_, Int(Form::Whole(a)), Int(Form::Whole(b))) => Form::Whole(wholes(a, b)),
            (Some(Field::Extension(field)), a, b) => {
                let mut sum = BTreeMap::<u64, Elem>::new();
                for (exponent, c) in terms(field.base(), a.terms(field), b.terms(field)) {
                    let own = sum.entry(exponent).or_default();
                    *own = field.base().add(*own, c);
                }
                sum.retain(|_, c| !c.is_zero());
                Form::Powers(field, sum)
            }
            (field, a, b) => {
                let field = field.expect("one of the two is not a whole number");
                Form::Reduced(field, elements(field, a.reduced(field), b.reduced(field)))
            }
        })
    }

    /// Whether it is written just as this number is.
    pub fn reads_as(&self, number: Num) -> bool {
        match (&self.0, number) {
            (Form::Powers(field, terms), Num::Element(_, elem)) => {
                *terms == field.terms(elem).collect()
            }
            (Form::Whole(n), Num::Whole(own)) => *n == own.into(),
            (_, Num::Element(field, elem)) => self.reduced(field) == elem,
            _ => false,
        }
    }
}

impl Default for Int {
    fn default() -> Int {
        0.into()
    }
}

impl From<Num> for Int {
    fn from(number: Num) -> Int {
        match number {
            Num::Whole(n) => n.into(),
            Num::Element(field, elem) => Int(Form::Reduced(field, elem)),
        }
    }
}

impl From<i128> for Int {
    fn from(n: i128) -> Int {
        Int(Form::Whole(n.into()))
    }
}

impl<T: Into<Int>> Add<T> for Int {
    type Output = Int;
    fn add(self, other: T) -> Int {
        self.combined(other.into(), Add::add, Field::add, |_, a, b| {
            a.into_iter().chain(b).collect()
        })
    }
}

impl<T: Into<Int>> Sub<T> for Int {
    type Output = Int;
    fn sub(self, other: T) -> Int {
        self.combined(other.into(), Sub::sub, Field::sub, |base, a, b| {
            a.into_iter()
                .chain(b.into_iter().map(|(exponent, c)| (exponent, base.neg(c))))
                .collect()
        })
    }
}

impl<T: Into<Int>> Mul<T> for Int {
    type Output = Int;
    fn mul(self, other: T) -> Int {
        self.combined(other.into(), Mul::mul, Field::mul, |base, a, b| {
            let times = |(i, c): (u64, Elem)| b.iter().map(move |(j, &d)| (i + j, base.mul(c, d)));
            a.into_iter().flat_map(times).collect()
        })
    }
}

impl Neg for Int {
    type Output = Int;
    fn neg(self) -> Int {
        Int::default() - self
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::default(), Add::add)
    }
}

/// A whole number is a number where it fits in 64 bits, else a decimal string. A sum of powers
/// that is no element as it stands is text.
impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (&self.0, Field::being_written().filter(|field| !field.is_prime())) {
            (Form::Powers(field, terms), _) => {
                let elem = self.reduced(Field::Extension(field));
                match self.reads_as(Num::Element(Field::Extension(field), elem)) {
                    true => elem.serialize(serializer),
                    false => serializer.serialize_str(&field.sum_being_written(terms)),
                }
            }
            (Form::Reduced(_, elem), _) => elem.serialize(serializer),
            (Form::Whole(_), Some(field)) => self.reduced(field).serialize(serializer),
            (Form::Whole(n), None) => match n.to_i64() {
                Some(n) => serializer.serialize_i64(n),
                None => serializer.collect_str(n),
            },
        }
    }
}
