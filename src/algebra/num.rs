//! A number as the working writes it: in GF(p) a whole number, perhaps negative or unreduced, and
//! in another field the element itself.

use std::ops::{Add, Mul, Neg, Sub};

use serde::{Serialize, Serializer};

use super::{Elem, Field};

#[derive(Clone, Copy, Debug)]
pub enum Num {
    /// Beside an element, it is that many times 1.
    Whole(i128),
    Element(Field, Elem),
}

impl Num {
    pub fn whole(self) -> Option<i128> {
        if let Num::Whole(n) = self { Some(n) } else { None }
    }

    /// Whether a residue has been written as a negative number.
    pub fn is_negative(self) -> bool {
        self.whole().is_some_and(|n| n < 0)
    }

    pub fn pow(self, exponent: usize) -> Num {
        match self {
            Num::Whole(n) => Num::Whole(n.pow(exponent as u32)),
            Num::Element(field, elem) => Num::Element(field, field.pow(elem, exponent as u64)),
        }
    }
}

impl From<i128> for Num {
    fn from(n: i128) -> Num {
        Num::Whole(n)
    }
}

impl<T: Into<Num> + Copy> PartialEq<T> for Num {
    fn eq(&self, other: &T) -> bool {
        match (*self, (*other).into()) {
            (Num::Whole(a), Num::Whole(b)) => a == b,
            (Num::Element(field, elem), other) | (other, Num::Element(field, elem)) => {
                elem == field.of(other)
            }
        }
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl<T: Into<Num>> $trait<T> for Num {
            type Output = Num;
            fn $method(self, other: T) -> Num {
                match (self, other.into()) {
                    (Num::Whole(a), Num::Whole(b)) => Num::Whole(a.$method(b)),
                    (a @ Num::Element(field, _), b) | (a, b @ Num::Element(field, _)) => {
                        Num::Element(field, field.$method(field.of(a), field.of(b)))
                    }
                }
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl Neg for Num {
    type Output = Num;
    fn neg(self) -> Num {
        Num::Whole(0) - self
    }
}

impl Serialize for Num {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (*self, Field::being_written().filter(|field| !field.is_prime())) {
            (Num::Element(_, elem), _) => elem.serialize(serializer),
            (Num::Whole(n), Some(field)) => field.integer(n).serialize(serializer),
            (Num::Whole(n), None) => serializer.serialize_i128(n),
        }
    }
}
