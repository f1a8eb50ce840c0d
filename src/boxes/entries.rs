//! An answer as the numbers that go in its boxes.

use serde::Serialize;

use crate::algebra::{Elem, Field, Script};
use crate::answer::Value;

/// A number in its simplest form, or the letter of an option. It is text, since neither JavaScript nor a quiz can hold 19 digits.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Entry(String);

impl Entry {
    pub fn of(field: Field, element: Elem) -> Entry {
        Entry(field.write(element, Script::Data))
    }

    pub fn all(field: Field, elements: &[Elem]) -> Vec<Entry> {
        elements.iter().map(|&element| Entry::of(field, element)).collect()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// What the entries of a box are, and so when two are the same.
#[derive(Clone, Copy)]
pub enum Numbers {
    Integers,
    /// An integer, or "infinite": a count over the rationals.
    MaybeInfinite,
    /// Integers mod this, which need not be prime.
    Residues(u64),
    Field(Field),
}

impl Numbers {
    pub fn modulus(self) -> Option<u64> {
        match self {
            Numbers::Integers | Numbers::MaybeInfinite => None,
            Numbers::Residues(modulus) => Some(modulus),
            Numbers::Field(field) => field.modulus(),
        }
    }

    pub fn field(self) -> Option<Field> {
        if let Numbers::Field(field) = self { Some(field) } else { None }
    }
}

/// `index` picks one of several polynomials. A set comes sorted, so that equal sets look the same.
pub(super) fn of(value: &Value, field: Option<Field>, index: usize) -> Option<Vec<Entry>> {
    let one = |number: String| vec![Entry(number)];
    Some(match value {
        &Value::YesNo(yes) => one(u8::from(yes).to_string()),
        Value::Choice(letter) => one(letter.to_string()),
        Value::Choices(letters) => letters.iter().map(|letter| Entry(letter.to_string())).collect(),
        Value::Integer(n) => one(n.to_string()),
        Value::Count(n) => one(n.to_string()),
        Value::Infinite => one("infinite".to_owned()),
        Value::Element(element) => Entry::all(field?, &[*element]),
        Value::Elements(list) => Entry::all(field?, list),
        Value::Points(points) => {
            Entry::all(field?, &Vec::from_iter(points.iter().map(|point| point.y)))
        }
        Value::Places(xs) => {
            let mut values: Vec<Elem> = xs.iter().map(|x| x.value).collect();
            values.sort();
            Entry::all(field?, &values)
        }
        Value::Poly(poly) => Entry::all(field?, poly.coefficients()),
        Value::Polys(polys) => Entry::all(field?, polys.get(index)?.coefficients()),
        _ => return None,
    })
}
