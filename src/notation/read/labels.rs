//! The labels beside the entries of a list, and the order that they put the entries in.

use std::borrow::Cow;

use super::text::elements::ALPHA;
use super::text::token::{Kind, Token, Tokens};
use super::vocabulary::is_basis;
use super::{chain, element};
use crate::algebra::{Abscissa, Elem, Field, Style};

/// `m`, `m_0`, `P(3)` or `Δ_1(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    pub letter: &'a str,
    pub index: Option<i128>,
    /// The x in `P(3)`.
    pub at: Option<i128>,
    /// Whether the subscript can only be an element, as in `Δ_α`, and `index` is its number.
    pub is_by_element: bool,
}

/// The subscript of the word that `tokens` begin with, and how many tokens it takes: 1 for `a3`,
/// more for `a_3` and `a_{3}`.
pub fn subscript<'a>(tokens: &'a [Token]) -> Option<(Cow<'a, str>, usize)> {
    if let Some((field, x, length)) = element_subscript(tokens) {
        return Some((index_of(field, x.into()).into(), length));
    }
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

/// As the subscript of a name.
pub fn index_of(field: Field, x: Abscissa) -> String {
    let text = x.text(field);
    if text.contains(' ') { format!("{{{text}}}") } else { text }
}

/// A subscript that is an element but no whole number, and how many tokens it takes.
fn element_subscript(tokens: Tokens) -> Option<(Field, Elem, usize)> {
    const LONGEST: usize = 64;
    let rest = tokens.get(2..).filter(|_| tokens[1].kind == Kind::Underscore)?;
    let group = |at: usize| {
        let mut depth = 0;
        let closes = |token: &Token| {
            depth = token.kind.depth_after(depth);
            depth == 0
        };
        Some(at + 1 + rest.get(at..)?.iter().take(LONGEST).position(closes)?)
    };
    let is_power =
        matches!(rest, [alpha, caret, ..] if alpha.text == ALPHA && caret.kind == Kind::Caret);
    let index = &rest[..group(if is_power { 2 } else { 0 })?];
    let (field, x) = element::written(index)?;
    let is_whole = signed_number(chain::inside(index).unwrap_or(index)).is_some();
    (!is_whole).then_some((field, x, 1 + index.len()))
}

/// An element with no arithmetic left in it, as the number that [`Field::elem`] takes for it.
pub fn element_number(tokens: Tokens) -> Option<i128> {
    match tokens.iter().any(|token| token.field.is_some()) {
        true => element::written(tokens).map(|(_, x)| x.value().into()),
        false => signed_number(tokens),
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
        let mut label = Label { letter: &word.text, index: None, at: None, is_by_element: false };
        if let Some((_, x, length)) = element_subscript(tokens) {
            (label.index, label.is_by_element) = (Some(x.value().into()), true);
            rest = &rest[length..];
        } else if let Some((index, length)) = subscript(tokens) {
            (label.index, rest) = (index.parse().ok(), &rest[length..]);
        }
        match chain::inside(rest) {
            _ if rest.is_empty() => {}
            Some([variable]) if variable.kind == Kind::Word => {}
            Some(number)
                if !is_basis(&word.text) && label.index.is_none() && !word.is_word(&["m"]) =>
            {
                label.at = Some(element_number(number)?)
            }
            Some(number) if label.index.is_some() => label.at = Some(element_number(number)?),
            Some(number) => {
                label.is_by_element = signed_number(number).is_none();
                label.index = Some(signed_number(number).or_else(|| element_number(number))?)
            }
            None => label.index = Some(signed_number(rest).filter(|_| word.text.len() > 1)?),
        }
        Some(label)
    }

    pub fn point(x: i128) -> Label<'a> {
        Label { letter: "P", index: None, at: Some(x), is_by_element: false }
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
    labels.iter().all(|label| !label.is_by_element).then_some(())?;
    let lowest = labels.iter().map(|label| label.index).min()??;
    labels.iter().map(|label| label.index?.checked_sub(lowest)?.try_into().ok()).collect()
}

/// The same, where the subscripts are the x values in `xs`.
pub fn by_x(labels: &[Label], field: Field, xs: &[Abscissa]) -> Option<Vec<usize>> {
    // Where elements are written with α, `r_2` counts.
    let is_numbered = field
        .extension()
        .is_none_or(|field| !matches!(field.style, Style::Powers | Style::Polynomials));
    let place = |label: &Label| match (label.at, label.index) {
        (Some(x), _) => position_of(field, x, xs),
        (None, index) if field.is_prime() => xs.iter().position(|x| Some(x.written) == index),
        (None, index) => {
            let is_element = |&x: &i128| {
                label.is_by_element || x < if is_numbered { field.size().into() } else { 2 }
            };
            position_of(field, index.filter(is_element)?, xs)
        }
    };
    labels.iter().map(place).collect()
}

/// Where `by_x` took the subscripts to count, and they do not: as the numbers of elements.
pub fn by_number(labels: &[Label], field: Field, xs: &[Abscissa]) -> Option<Vec<usize>> {
    let size = field.extension()?.size.into();
    let place =
        |label: &Label| position_of(field, label.index.filter(|&x| (0..size).contains(&x))?, xs);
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
