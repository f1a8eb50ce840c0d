//! The elements of every sort of field. Each is an `i128`, and `-a` stands for the negative of `a`.

use std::cmp::Ordering;

use super::extension::Extension;
use super::fractions::{fraction, number_of};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Prime(i128),
    Extension(Extension),
    Rationals,
}

impl Field {
    pub fn is_prime(self) -> bool {
        matches!(self, Field::Prime(_))
    }

    pub fn is_finite(self) -> bool {
        self != Field::Rationals
    }

    pub fn extension(self) -> Option<Extension> {
        if let Field::Extension(own) = self { Some(own) } else { None }
    }

    /// The rationals count as larger than any other field.
    pub fn size(self) -> i128 {
        match self {
            Field::Prime(p) => p,
            Field::Extension(own) => own.size(),
            Field::Rationals => 1 << 63,
        }
    }

    /// The one number that the JSON has for this element.
    pub fn of(self, n: i128) -> i128 {
        match self {
            Field::Prime(p) => n.rem_euclid(p),
            Field::Extension(own) if n < 0 => own.add_multiple(0, own.p - 1, -n),
            _ => n,
        }
    }

    /// The number that the working writes for an element.
    pub fn signed(self, element: i128) -> i128 {
        let Field::Prime(p @ 14..) = self else { return element };
        let size = p - element;
        if size <= 3 || size < 10_000 && 10 * size < p { -size } else { element }
    }

    pub fn add(self, a: i128, b: i128) -> i128 {
        match self {
            Field::Prime(p) => (a + b).rem_euclid(p),
            Field::Extension(own) => own.add_multiple(self.of(a), 1, self.of(b)),
            Field::Rationals if a == 0 || b == 0 => a + b,
            Field::Rationals => number_of(fraction(a) + fraction(b)),
        }
    }

    pub fn mul(self, a: i128, b: i128) -> i128 {
        match self {
            Field::Prime(p) => (a % p * (b % p)).rem_euclid(p),
            Field::Extension(own) => own.mul(self.of(a), self.of(b)),
            Field::Rationals if a.abs() <= 1 || b.abs() <= 1 => a * b,
            Field::Rationals => number_of(fraction(a) * fraction(b)),
        }
    }

    pub fn pow(self, base: i128, exponent: i128) -> i128 {
        if exponent <= 1 {
            return if exponent == 0 { 1 } else { self.of(base) };
        }
        let half = self.pow(self.mul(base, base), exponent / 2);
        if exponent % 2 == 1 { self.mul(half, base) } else { half }
    }

    pub fn div(self, a: i128, b: i128) -> i128 {
        assert_ne!(self.of(b), 0, "division by zero");
        match self {
            Field::Rationals => number_of(fraction(a) / fraction(b)),
            _ => self.mul(a, self.pow(b, self.size() - 2)),
        }
    }

    /// Without repeats, and in the order that answers list them.
    pub fn in_order(self, elements: &[i128]) -> Vec<i128> {
        let compare = |a: &i128, b: &i128| -> Ordering {
            if self.is_finite() { a.cmp(b) } else { fraction(*a).cmp(&fraction(*b)) }
        };
        let mut sorted = self.all_of(elements);
        sorted.sort_by(compare);
        sorted.dedup();
        sorted
    }

    /// As the JSON has it: how many solutions there are with this many free unknowns.
    pub fn solution_count(self, free: Option<usize>) -> String {
        match free {
            None => "0".to_owned(),
            Some(1..) if !self.is_finite() => "infinite".to_owned(),
            Some(free) => num_bigint::BigInt::from(self.size()).pow(free as u32).to_string(),
        }
    }
}
