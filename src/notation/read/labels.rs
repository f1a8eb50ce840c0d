//! The labels beside the entries of a list, and the order that they put the entries in.

use std::borrow::Cow;

use super::chain;
use super::text::token::{Kind, Token, Tokens};
use super::vocabulary::is_basis;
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
pub fn subscript<'a>(tokens: &'a [Token]) -> Option<(Cow<'a, str>, usize)> {
    let (rest, is_grouped) = match tokens {
        [word, digits, ..] if digits.kind == Kind::Number && word.touches(digits) => {
            return Some((Cow::from(&*digits.text), 1));
        }
        [_, mark, open, rest @ ..]
            if mark.kind == Kind::Underscore && matches!(open.kind, Kind::Open(_)) =>
        {
            (rest, true)
        }
        [_, mark, rest @ ..] if mark.kind == Kind::Underscore => (rest, false),
        _ => return None,
    };
    let (index, length) = match rest {
        [minus, digits, ..] if minus.kind == Kind::Minus && digits.kind == Kind::Number => {
            (format!("-{}", digits.text).into(), 2)
        }
        [index, ..] if matches!(index.kind, Kind::Number | Kind::Word) => {
            (Cow::from(&*index.text), 1)
        }
        _ => return None,
    };
    let is_closed = rest.get(length).is_some_and(|close| matches!(close.kind, Kind::Close(_)));
    (is_closed || !is_grouped).then_some((index, 1 + length + 2 * usize::from(is_grouped)))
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
        }
        match chain::inside(rest) {
            _ if rest.is_empty() => {}
            Some([variable]) if variable.kind == Kind::Word => {}
            Some(number)
                if !is_basis(&word.text) && label.index.is_none() && !word.is_word(&["m"]) =>
            {
                label.at = Some(signed_number(number)?)
            }
            Some(number) if label.index.is_some() => label.at = Some(signed_number(number)?),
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
