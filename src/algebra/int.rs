//! Whole numbers before they are reduced. A sum of products of 19-digit residues outgrows `i128`.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use serde::{Serialize, Serializer};

use super::Elem;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Int(BigInt);

impl Int {
    /// Whether the absolute value is below `bound`.
    pub fn is_within(&self, bound: u64) -> bool {
        self.0.magnitude().to_u64().is_some_and(|size| size < bound)
    }

    pub fn to_i128(&self) -> Option<i128> {
        self.0.to_i128()
    }

    /// The quotient, where the division leaves nothing over.
    pub fn divided_by(&self, divisor: &Int) -> Option<Int> {
        let (quotient, remainder) = self.0.div_rem(&divisor.0);
        (remainder == BigInt::ZERO).then_some(Int(quotient))
    }

    pub(super) fn residue(&self, modulus: u64) -> u64 {
        let residue = self.0.mod_floor(&modulus.into());
        residue.to_u64().expect("a residue is below its modulus")
    }
}

impl From<Elem> for Int {
    fn from(elem: Elem) -> Int {
        Int(elem.value().into())
    }
}

impl From<i128> for Int {
    fn from(n: i128) -> Int {
        Int(n.into())
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl<T: Into<Int>> $trait<T> for Int {
            type Output = Int;
            fn $method(self, other: T) -> Int {
                Int(self.0.$method(other.into().0))
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl Neg for Int {
    type Output = Int;
    fn neg(self) -> Int {
        Int(-self.0)
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        Int(terms.map(|term| term.0).sum())
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A number where it fits in 64 bits, else a decimal string.
impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_i64() {
            Some(n) => serializer.serialize_i64(n),
            None => serializer.collect_str(&self.0),
        }
    }
}
