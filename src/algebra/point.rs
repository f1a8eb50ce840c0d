//! Points that remember how their x was written.

use serde::{Serialize, Serializer};

use super::{Elem, Field};

/// An x value: `5` in GF(5) is the element 0, but answers still call it 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Abscissa {
    pub written: i128,
    pub value: Elem,
}

impl Abscissa {
    pub fn new(field: Field, written: impl Into<i128>) -> Abscissa {
        let written = written.into();
        Abscissa { written, value: field.elem(written) }
    }

    /// The number that a person computes with: -1 stays -1, but 5 in GF(5) becomes 0.
    pub fn working(self, field: Field) -> i128 {
        if self.written.unsigned_abs() < field.size().into() {
            self.written
        } else {
            self.value.value().into()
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
        serializer.serialize_i128(self.written)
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
