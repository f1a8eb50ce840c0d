//! Points that remember how their x was written.

use serde::{Serialize, Serializer};

use super::{Elem, Field, Num};

/// An x value: `5` in GF(5) is the element 0, but answers still call it 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Abscissa {
    /// In another field than GF(p), the number that [`Field::elem`] takes for it.
    pub written: i128,
    pub value: Elem,
}

impl Abscissa {
    pub fn new(field: Field, written: impl Into<i128>) -> Abscissa {
        let written = written.into();
        let value = field.elem(written);
        if field.is_prime() { Abscissa { written, value } } else { value.into() }
    }

    /// As a student would type it.
    pub fn text(self, field: Field) -> String {
        if field.is_prime() { self.written.to_string() } else { field.text(self.value) }
    }

    /// The number that a person computes with: -1 stays -1, but 5 in GF(5) becomes 0.
    pub fn working(self, field: Field) -> Num {
        if field.is_prime() && self.written.unsigned_abs() < field.size().into() {
            self.written.into()
        } else {
            field.num(self.value)
        }
    }
}

impl From<Elem> for Abscissa {
    fn from(value: Elem) -> Abscissa {
        Abscissa { written: value.value().into(), value }
    }
}

impl Serialize for Abscissa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match Field::being_written().is_none_or(Field::is_prime) {
            true => serializer.serialize_i128(self.written),
            false => self.value.serialize(serializer),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub x: Abscissa,
    pub y: Elem,
}

/// `[x, y]`, as in a spec.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.x, self.y).serialize(serializer)
    }
}
