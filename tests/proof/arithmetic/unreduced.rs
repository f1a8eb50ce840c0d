//! The numbers inside a line of working. In GF(p) they are integers, which are reduced only when
//! the working says so; in any other field they are elements.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_integer::Integer;

use super::Field;

#[derive(Clone, Debug, PartialEq)]
pub struct Unreduced {
    field: Field,
    pub number: BigInt,
}

impl Field {
    pub fn unreduced(self, n: impl Into<BigInt>) -> Unreduced {
        let number = Unreduced { field: self, number: n.into() };
        if self.is_prime() {
            number
        } else {
            Unreduced { number: self.of(number.small()).into(), ..number }
        }
    }

    pub fn all_unreduced(self, numbers: &[i128]) -> Vec<Unreduced> {
        numbers.iter().map(|&n| self.unreduced(n)).collect()
    }

    pub fn product(self, a: i128, b: i128) -> Unreduced {
        self.unreduced(a) * b
    }

    pub fn total(self, terms: impl Iterator<Item = Unreduced>) -> Unreduced {
        terms.fold(self.unreduced(0), Add::add)
    }

    /// The product of two polynomials.
    pub fn convolve(self, a: &[Unreduced], b: &[i128]) -> Vec<Unreduced> {
        let column = |degree: usize| {
            let pairs = a.iter().zip((0..=degree).rev());
            self.total(pairs.filter_map(|(a, j)| Some(a.clone() * *b.get(j)?)))
        };
        (0..(a.len() + b.len()).saturating_sub(1)).map(column).collect()
    }

    pub fn of_big(self, n: &BigInt) -> i128 {
        match self {
            Field::Prime(p) => n.mod_floor(&p.into()).try_into().unwrap(),
            _ => n.try_into().unwrap(),
        }
    }
}

impl Unreduced {
    pub fn reduced(&self) -> i128 {
        self.field.of_big(&self.number)
    }

    /// As it stands, where it is known to be small.
    pub fn small(&self) -> i128 {
        (&self.number).try_into().unwrap()
    }
}

impl Add for Unreduced {
    type Output = Unreduced;
    fn add(self, other: Unreduced) -> Unreduced {
        match self.field {
            Field::Prime(_) => Unreduced { number: self.number + other.number, ..self },
            field => field.unreduced(field.add(self.small(), other.small())),
        }
    }
}

impl Add<i128> for Unreduced {
    type Output = Unreduced;
    fn add(self, other: i128) -> Unreduced {
        self.field.unreduced(other).add(self)
    }
}

impl Sub<i128> for Unreduced {
    type Output = Unreduced;
    fn sub(self, other: i128) -> Unreduced {
        self.add(-other)
    }
}

impl Mul<i128> for Unreduced {
    type Output = Unreduced;
    fn mul(self, other: i128) -> Unreduced {
        match self.field {
            Field::Prime(_) => Unreduced { number: self.number * other, ..self },
            field => field.unreduced(field.mul(self.small(), other)),
        }
    }
}
