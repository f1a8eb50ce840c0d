//! An answer as the numbers that go in its boxes.

use serde::Serialize;

use crate::algebra::{Elem, Field, is_prime};
use crate::answer::Value;
use crate::problem::Problem;

/// A number in its simplest form, or the letter of an option. It is text, since neither JavaScript nor a quiz can hold 19 digits.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Entry(String);

impl Entry {
    pub fn of(element: Elem) -> Entry {
        Entry(element.value().to_string())
    }

    pub fn all(elements: &[Elem]) -> Vec<Entry> {
        elements.iter().copied().map(Entry::of).collect()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// What the entries of a box are, and so when two are the same.
#[derive(Clone, Copy)]
pub enum Numbers {
    Integers,
    /// Integers mod this, which need not be prime.
    Residues(u64),
    Field(Field),
}

impl Numbers {
    /// `None` unless the problem's arithmetic is that of integers mod a prime.
    pub(super) fn of_field(field: Field, problem: &Problem) -> Option<Numbers> {
        let size = problem.task.given().get("field")?.as_u64()?;
        (size == field.size() && is_prime(size)).then_some(Numbers::Field(field))
    }

    pub fn modulus(self) -> Option<u64> {
        match self {
            Numbers::Integers => None,
            Numbers::Residues(modulus) => Some(modulus),
            Numbers::Field(field) => Some(field.size()),
        }
    }
}

/// `index` picks one of several polynomials. A set comes sorted, so that equal sets look the same.
pub(super) fn of(value: &Value, index: usize) -> Option<Vec<Entry>> {
    let one = |number: String| vec![Entry(number)];
    Some(match value {
        &Value::YesNo(yes) => one(u8::from(yes).to_string()),
        Value::Choice(letter) => one(letter.to_string()),
        Value::Choices(letters) => letters.iter().map(|letter| Entry(letter.to_string())).collect(),
        Value::Integer(n) => one(n.to_string()),
        Value::Count(n) => one(n.to_string()),
        Value::Element(element) => Entry::all(&[*element]),
        Value::Elements(list) => Entry::all(list),
        Value::Points(points) => points.iter().map(|point| Entry::of(point.y)).collect(),
        Value::Places(xs) => {
            let mut values: Vec<Elem> = xs.iter().map(|x| x.value).collect();
            values.sort();
            Entry::all(&values)
        }
        Value::Poly(poly) => Entry::all(poly.coefficients()),
        Value::Polys(polys) => Entry::all(polys.get(index)?.coefficients()),
        _ => return None,
    })
}
