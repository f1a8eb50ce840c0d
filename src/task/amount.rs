//! A number in a spec that may be a letter, or a short sum such as `d + 1` or `2k`.

use std::ops::{Add, Mul, Sub};

use serde::{Serialize, Serializer};

use crate::answer::{Formula, Remark, Value, remark};
use crate::fault::{At, Fault, Place};
use crate::notation::read_spec_formula;
use crate::spec::{FromNode, Node};

const MAX_NUMBER: i128 = 1_000_000_000;
const MAX_TERMS: usize = 6;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Amount {
    /// Each letter once, as a formula writes it, with a multiple that is not 0.
    letters: Vec<(String, i128)>,
    constant: i128,
}

impl Amount {
    pub fn number(&self) -> Option<i128> {
        self.letters.is_empty().then_some(self.constant)
    }

    pub fn letters(&self) -> impl Iterator<Item = &str> {
        self.letters.iter().map(|(letter, _)| letter.as_str())
    }

    /// Whether it cannot be negative, so long as each letter is at least its `least`.
    pub fn is_surely_natural(&self, least: impl Fn(&str) -> i128) -> bool {
        let floor: i128 =
            self.letters.iter().map(|(letter, multiple)| least(letter) * multiple).sum();
        self.letters.iter().all(|&(_, multiple)| multiple > 0) && floor + self.constant >= 0
    }

    /// Half of it, rounded down, where that is a sum too.
    pub fn halved(&self) -> Option<Amount> {
        let half = |(letter, multiple): &(String, i128)| {
            (multiple % 2 == 0).then(|| (letter.clone(), multiple / 2))
        };
        Some(Amount {
            letters: self.letters.iter().map(half).collect::<Option<_>>()?,
            constant: self.constant.div_euclid(2),
        })
    }

    /// As a formula, with what is added before what is taken away.
    pub fn text(&self) -> String {
        let letters = self.letters.iter().map(|(letter, multiple)| (letter.as_str(), *multiple));
        let mut terms: Vec<_> =
            letters.chain([("", self.constant)]).filter(|term| term.1 != 0).collect();
        terms.sort_by_key(|&(_, multiple)| multiple < 0);
        let term = |(letter, multiple): (&str, i128)| {
            let size = if multiple.abs() == 1 && !letter.is_empty() {
                String::new()
            } else {
                multiple.abs().to_string()
            };
            format!(" {} {size}{letter}", if multiple < 0 { '-' } else { '+' })
        };
        let sum: String = terms.into_iter().map(term).collect();
        if sum.is_empty() {
            "0".to_owned()
        } else {
            sum.trim_start_matches(" + ").trim().to_owned()
        }
    }

    /// The same, safe to multiply or to raise to a power.
    pub fn bracketed(&self) -> String {
        let is_single = self.number().is_some_and(|n| n >= 0)
            || self.constant == 0 && matches!(self.letters[..], [(_, 1)]);
        if is_single { self.text() } else { format!("({})", self.text()) }
    }

    fn read_term(text: &str, place: &Place) -> Option<Amount> {
        let text = text.trim();
        let letter = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &text[..text.len() - letter.len()];
        let multiple =
            if digits.is_empty() { 1 } else { digits.parse().ok().filter(|&n| n <= MAX_NUMBER)? };
        let letter = letter.trim_start_matches([' ', '*']);
        if letter.is_empty() {
            return (!digits.is_empty()).then(|| multiple.into());
        }
        let formula = formula(letter, place).ok()?;
        let is_letter = matches!(&formula.variables[..], [only] if *only == formula.text);
        is_letter.then(|| Amount { letters: vec![(formula.text, 1)], constant: 0 } * multiple)
    }
}

/// A formula that the solver has put together. `place` takes the blame if it is too large.
pub fn formula(text: &str, place: &Place) -> Result<Formula, Fault> {
    read_spec_formula(&At::new(text.to_owned(), place))
}

/// Why a person must judge a formula that is not the key: it is in letters that the question gave
/// values or never had, or is a rounded number.
pub fn doubt(value: &Value, key: Option<&Value>, letters: &[String]) -> Option<Remark> {
    let (Value::Formula(own), Some(Value::Formula(key))) = (value, key) else { return None };
    if let Some(letter) = own.variables.iter().find(|letter| !letters.contains(letter)) {
        return Some(remark!("evidence.other-letters", letter = letter.clone()));
    }
    let ((a, b), (c, d)) = (own.samples.first()?.as_ref()?, key.samples.first()?.as_ref()?);
    let is_near = (a * d - c * b).magnitude() * 20_u8 < *(c * b).magnitude();
    let is_decimal = own.text.contains('.') && own.variables.is_empty() && key.variables.is_empty();
    (is_decimal && is_near).then(|| remark!("evidence.rounded"))
}

impl From<i128> for Amount {
    fn from(constant: i128) -> Amount {
        Amount { letters: Vec::new(), constant }
    }
}

impl<T: Into<Amount>> Add<T> for Amount {
    type Output = Amount;
    fn add(mut self, other: T) -> Amount {
        let other = other.into();
        for (letter, multiple) in other.letters {
            match self.letters.iter_mut().find(|(own, _)| *own == letter) {
                Some((_, own)) => *own += multiple,
                None => self.letters.push((letter, multiple)),
            }
        }
        self.letters.retain(|&(_, multiple)| multiple != 0);
        Amount { constant: self.constant + other.constant, ..self }
    }
}

impl<T: Into<Amount>> Sub<T> for Amount {
    type Output = Amount;
    fn sub(self, other: T) -> Amount {
        self.add(other.into().mul(-1))
    }
}

impl Mul<i128> for Amount {
    type Output = Amount;
    fn mul(mut self, factor: i128) -> Amount {
        self.letters.iter_mut().for_each(|(_, multiple)| *multiple *= factor);
        self.letters.retain(|&(_, multiple)| multiple != 0);
        Amount { constant: self.constant * factor, ..self }
    }
}

/// A number, or the text of a formula.
impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.number() {
            Some(number) => serializer.serialize_i128(number),
            None => serializer.serialize_str(&self.text()),
        }
    }
}

impl FromNode for Amount {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let Node::Text(text) = &node.value else {
            return Ok((usize::from_node(node)? as i128).into());
        };
        let spelt = text.replace(['-', '−'], "+-");
        let term = |term: &str| match term.trim().strip_prefix('-') {
            Some(size) => Amount::read_term(size, &node.place).map(|size| size * -1),
            None => Amount::read_term(term, &node.place),
        };
        let mut terms = spelt.split('+').map(term);
        let sum = terms.try_fold(Amount::default(), |sum, term| Some(sum + term?));
        let sum = sum.filter(|_| spelt.split('+').count() <= MAX_TERMS);
        match sum {
            Some(sum) if sum.number().is_some() => {
                Err(node.expected("a whole number without quotes"))
            }
            Some(sum) => Ok(sum),
            None => Err(node
                .fault("expected a whole number, or a letter in quotes")
                .hint(r#"a short sum will do too, such as "d + 1" or "2k""#)),
        }
    }

    fn schema() -> serde_json::Value {
        serde_json::json!({ "type": ["integer", "string"], "minimum": 0 })
    }
}
