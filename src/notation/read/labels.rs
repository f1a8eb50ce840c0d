//! The labels beside the entries of a list, and the order that they put the entries in.

use super::chain::{self, Tokens};
use super::token::{Kind, Token};
use crate::algebra::{Abscissa, Field};

/// `m`, `m_0`, `P(3)` or `Δ_1(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    pub letter: &'a str,
    pub index: Option<i128>,
    /// The x in `P(3)`.
    pub at: Option<i128>,
}

/// The subscript of the word that `tokens` begin with, and how many tokens it takes: 1 for `a3`,
/// more for `a_3` and `a_{3}`.
pub fn subscript<'a>(tokens: &'a [Token]) -> Option<(&'a str, usize)> {
    let is_index = |token: &Token| matches!(token.kind, Kind::Number | Kind::Word);
    match tokens {
        [word, digits, ..] if digits.kind == Kind::Number && word.touches(digits) => {
            Some((&digits.text, 1))
        }
        [_, mark, rest @ ..] if mark.kind == Kind::Underscore => match rest {
            [index, ..] if is_index(index) => Some((&index.text, 2)),
            [open, index, close, ..] if is_index(index) => {
                let is_group = matches!((open.kind, close.kind), (Kind::Open(_), Kind::Close(_)));
                is_group.then_some((&index.text, 4))
            }
            _ => None,
        },
        _ => None,
    }
}

/// A whole number, with at most a sign.
pub fn signed_number(tokens: Tokens) -> Option<i128> {
    let (sign, digits) = match tokens {
        [minus, digits] if minus.kind == Kind::Minus => (-1, digits),
        [digits] => (1, digits),
        _ => return None,
    };
    digits.text.parse::<i128>().ok().filter(|_| digits.kind == Kind::Number).map(|n| sign * n)
}

impl<'a> Label<'a> {
    pub fn of(tokens: Tokens<'a>) -> Option<Label<'a>> {
        let (word, mut rest) = tokens.split_first().filter(|(word, _)| word.kind == Kind::Word)?;
        let mut label = Label { letter: &word.text, index: None, at: None };
        if let Some((index, length)) = subscript(tokens) {
            (label.index, rest) = (index.parse().ok(), &rest[length..]);
        } else if let [mark, after @ ..] = rest
            && mark.kind == Kind::Underscore
        {
            // A negative subscript: `_-1` or `_{-1}`.
            let length = if after.first()?.kind == Kind::Minus { 2 } else { 4 };
            let index = after.get(..length)?;
            label.index = Some(signed_number(chain::inside(index).unwrap_or(index))?);
            rest = &after[length..];
        }
        match chain::inside(rest) {
            _ if rest.is_empty() => {}
            Some([variable]) if variable.kind == Kind::Word => {}
            Some(number) if word.is_word(&["P", "f"]) => label.at = Some(signed_number(number)?),
            Some(number) => label.index = Some(signed_number(number)?),
            None => label.index = Some(signed_number(rest).filter(|_| word.text.len() > 1)?),
        }
        Some(label)
    }

    pub fn point(x: i128) -> Label<'a> {
        Label { letter: "P", index: None, at: Some(x) }
    }

    /// Which of `names` this is.
    pub fn among(self, names: &[String]) -> Option<usize> {
        let spelt = match self.index {
            Some(index) => format!("{}_{index}", self.letter),
            None => self.letter.to_owned(),
        };
        names.iter().position(|name| name.eq_ignore_ascii_case(&spelt))
    }
}

pub fn position_of(field: Field, x: i128, xs: &[Abscissa]) -> Option<usize> {
    xs.iter().position(|own| own.value == field.elem(x))
}

/// For each label its place in a list of them all, counting from the lowest subscript.
pub fn by_subscript(labels: &[Label]) -> Option<Vec<usize>> {
    let lowest = labels.iter().map(|label| label.index).min()??;
    labels.iter().map(|label| label.index?.checked_sub(lowest)?.try_into().ok()).collect()
}

/// The same, where the subscripts are the x values in `xs`.
pub fn by_x(labels: &[Label], field: Field, xs: &[Abscissa]) -> Option<Vec<usize>> {
    let place = |label: &Label| match label.at {
        Some(x) => position_of(field, x, xs),
        None => xs.iter().position(|x| Some(x.written) == label.index),
    };
    labels.iter().map(place).collect()
}

/// `items` moved to their `places`, if those are each place once.
pub fn arranged<T: Clone>(items: &[T], places: Vec<usize>) -> Option<Vec<T>> {
    let mut slots = vec![None; items.len()];
    for (item, place) in items.iter().zip(places) {
        *slots.get_mut(place)? = Some(item.clone());
    }
    slots.into_iter().collect()
}
