//! The value of a formula, once each of its letters has one.

use std::collections::BTreeMap;

use serde_json::Value;

use super::algebra::Exact;
use super::scope::Scope;
use super::tex::parse;
use crate::arithmetic::{Field, Fraction};
use crate::json::Json;

pub type Letters = BTreeMap<String, Fraction>;

pub fn tex_value(tex: &str, letters: &Letters) -> Fraction {
    let numbers = letters.iter().map(|(name, own)| (name.clone(), Exact::ratio(own.clone())));
    let scope = Scope { numbers: numbers.collect(), ..Scope::over(Field::Rationals) };
    let value = parse(tex).and_then(|chains| scope.scalar(&chains[0].sides[0], false));
    value.unwrap_or_else(|fault| panic!("{fault}: {tex}")).value().unwrap()
}

/// A quantity as the JSON has it: a number, a share, or a formula in plain text.
pub fn amount(value: &Value, letters: &Letters) -> Fraction {
    let Value::String(text) = value else {
        let top = value.get("numerator").unwrap_or(value).big();
        return Fraction::new(top, value.get("denominator").map_or(1.into(), Value::big));
    };
    // TeX raises only the first digit of an exponent.
    let mut tex = String::new();
    for (index, piece) in text.split('^').enumerate() {
        let digits = piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len());
        tex += &match (index, piece.split_at(digits)) {
            (0, _) => piece.to_owned(),
            (_, ("", rest)) => format!("^{rest}"),
            (_, (exponent, rest)) => format!("^{{{exponent}}}{rest}"),
        };
    }
    for function in ["binom", "ceil", "floor", "max"] {
        tex = tex.replace(function, &format!(r"\{function}"));
    }
    tex_value(&tex.replace('*', r"\cdot "), letters)
}
