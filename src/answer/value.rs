//! The values of answers. They serialise as the JSON output documents them.

use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use super::{Formula, Inequality, Name};
use crate::algebra::{Abscissa, Elem, Field, Point, Poly, System};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Value {
    YesNo(bool),
    Integer(i128),
    Count(#[serde(serialize_with = "decimal")] BigUint),
    /// A count of polynomials or solutions over the rationals.
    #[serde(serialize_with = "infinite")]
    Infinite,
    Element(Elem),
    Elements(Vec<Elem>),
    Places(Vec<Abscissa>),
    Poly(Poly),
    Polys(Vec<Poly>),
    Points(Vec<Point>),
    System(System),
    Scheme(Scheme),
    Formula(Formula),
    Inequality(Inequality),
    /// The letter of an option, in lower case.
    Choice(char),
    /// The same, in order.
    Choices(Vec<char>),
    /// What a person says of an answer that does not exist. A key leaves such an answer out.
    Absent,
}

impl Value {
    /// Equal by meaning: places in any order, and an x however it is written mod p.
    pub fn means(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Places(own), Value::Places(other)) => {
                own.len() == other.len()
                    && own.iter().all(|x| other.iter().any(|o| o.value == x.value))
            }
            (Value::Points(own), Value::Points(other)) => {
                let plain = |point: &Point| (point.x.value, point.y);
                own.iter().map(plain).eq(other.iter().map(plain))
            }
            _ => self == other,
        }
    }

    /// The text, TeX and variables of a formula or an inequality.
    pub fn in_letters(&self) -> Option<&Formula> {
        match self {
            Value::Formula(formula) | Value::Inequality(Inequality { gap: formula, .. }) => {
                Some(formula)
            }
            _ => None,
        }
    }

    /// Whether it is a count above 1.
    pub fn is_many(&self) -> bool {
        matches!(self, Value::Count(count) if count.bits() > 1) || *self == Value::Infinite
    }

    pub fn size(n: usize) -> Value {
        Value::Integer(n as i128)
    }

    /// The count of solutions with this many free choices from the field; `None` counts none.
    pub fn solutions(field: Field, free: Option<usize>) -> Value {
        if !field.is_finite() && free > Some(0) {
            return Value::Infinite;
        }
        Value::Count(free.map_or(BigUint::ZERO, |free| num_traits::pow(field.size().into(), free)))
    }
}

/// Secret sharing on one polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Scheme {
    pub degree: u64,
    /// How many shares each member of each group holds, in the spec's order of groups.
    #[serde(serialize_with = "as_map")]
    pub shares: Vec<(String, u64)>,
}

/// The answers that exist, by name. An undecodable word has no `P`.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Answers(#[serde(serialize_with = "as_map")] Vec<(Name, Value)>);

impl Answers {
    pub fn set(&mut self, name: Name, value: Value) {
        match self.0.iter_mut().find(|(own, _)| *own == name) {
            Some((_, old)) => *old = value,
            None => self.0.push((name, value)),
        }
    }

    pub fn get(&self, name: Name) -> Option<&Value> {
        self.0.iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Name, &Value)> {
        self.0.iter().map(|(name, value)| (*name, value))
    }

    pub fn extend(&mut self, more: impl Into<Answers>) {
        for (name, value) in more.into().0 {
            self.set(name, value);
        }
    }

    /// Only the answers with these names.
    pub fn only(&self, names: &[Name]) -> Answers {
        Answers(self.0.iter().filter(|(name, _)| names.contains(name)).cloned().collect())
    }

    pub fn poly(&self, name: Name) -> Option<&Poly> {
        match self.get(name)? {
            Value::Poly(poly) => Some(poly),
            _ => None,
        }
    }

    pub fn places(&self, name: Name) -> Option<&[Abscissa]> {
        match self.get(name)? {
            Value::Places(places) => Some(places),
            _ => None,
        }
    }

    pub fn integer(&self, name: Name) -> Option<i128> {
        match self.get(name)? {
            Value::Integer(n) => Some(*n),
            _ => None,
        }
    }

    pub fn elements(&self, name: Name) -> Option<&[Elem]> {
        match self.get(name)? {
            Value::Elements(elements) => Some(elements),
            _ => None,
        }
    }
}

impl<const N: usize> From<[(Name, Value); N]> for Answers {
    fn from(answers: [(Name, Value); N]) -> Answers {
        Answers(answers.into())
    }
}

fn infinite<S: Serializer>(serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str("infinite")
}

fn decimal<S: Serializer>(count: &BigUint, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(count)
}

fn as_map<S: Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}
