//! A scheme on one polynomial: `degree 192; country 1; chair 138`, in that or any other order.

use std::ops::Range;

use super::lexer::tokens;
use super::token::{Kind, Token};
use super::{Parsed, Stop};
use crate::answer::Scheme;
use crate::fault::listed;

const FILLERS: &[&str] = &[
    "a",
    "an",
    "and",
    "the",
    "each",
    "every",
    "per",
    "for",
    "to",
    "of",
    "with",
    "is",
    "get",
    "gets",
    "has",
    "have",
    "hold",
    "holds",
    "give",
    "share",
    "shares",
    "point",
    "points",
    "polynomial",
];

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Degree,
    Threshold,
    Group(usize),
    Number(u64),
}

/// A group that is not named holds no shares.
pub fn read(text: &str, groups: &[String]) -> Parsed<Scheme> {
    let example = groups.iter().map(|group| format!("; {group} N")).collect::<String>();
    let hint = format!("write it as `degree N{example}`, with the shares that each member holds");
    let refuse = |span: &Range<usize>, message: &str| Stop::at(span, message, &hint);
    let items = items(text, groups).map_err(|span| {
        let names = listed(groups.iter().map(|group| format!("`{group}`")), "or");
        refuse(&span, &format!("this is not a whole number, `degree`, or the group {names}"))
    })?;

    let (mut degree, mut shares) = (None, vec![None; groups.len()]);
    for pair in items.chunks(2) {
        let (name, n) = match pair {
            [(name, _), (Item::Number(n), _)] | [(Item::Number(n), _), (name, _)] => (*name, *n),
            _ => return Err(refuse(&pair[0].1, "this needs one name and one number")),
        };
        let earlier = match name {
            Item::Degree => degree.replace(n),
            Item::Threshold if n > 0 => degree.replace(n - 1),
            Item::Group(group) => shares[group].replace(n),
            _ => return Err(refuse(&pair[0].1, "this needs one name and one number")),
        };
        if earlier.is_some() {
            return Err(refuse(&pair[0].1, "this is given twice"));
        }
    }
    let degree = degree.ok_or_else(|| refuse(&(0..text.len()), "the degree is missing"))?;
    let shares = groups.iter().cloned().zip(shares.into_iter().map(Option::unwrap_or_default));
    Ok(Scheme { degree, shares: shares.collect() })
}

/// The names and numbers in order, or the place of something that is neither.
fn items(text: &str, groups: &[String]) -> Result<Vec<(Item, Range<usize>)>, Range<usize>> {
    let names: Vec<Vec<Token>> = groups.iter().map(|group| words(group)).collect();
    let typed = words(text);
    let (mut items, mut rest) = (Vec::new(), &typed[..]);
    while let Some(token) = rest.first() {
        let begins = |name: &[Token]| {
            !name.is_empty()
                && name.len() <= rest.len()
                && name.iter().zip(rest).all(|(own, typed)| is_same_noun(&own.text, &typed.text))
        };
        let fitting = (0..names.len()).filter(|&group| begins(&names[group]));
        let group =
            fitting.max_by_key(|&group| (names[group].len(), names[group][0].text == token.text));
        let item = match group {
            Some(group) => Some(Item::Group(group)),
            None if token.is_word(&["degree", "deg", "d"]) => Some(Item::Degree),
            None if token.is_word(&["threshold"]) => Some(Item::Threshold),
            None if token.is_word(FILLERS) => None,
            None => Some(Item::Number(token.text.parse().map_err(|_| token.span.clone())?)),
        };
        items.extend(item.map(|item| (item, token.span.clone())));
        rest = &rest[group.map_or(1, |group| names[group].len())..];
    }
    Ok(items)
}

/// The tokens other than punctuation. A minus sign stays where it could be a number's.
fn words(text: &str) -> Vec<Token<'_>> {
    use Kind::*;
    let all = tokens(text, false);
    let matters = |index: usize| match all[index].kind {
        Minus => all.get(index + 1).is_some_and(|next| {
            let is_hyphen =
                all[..index].last().is_some_and(|w| w.kind == Word && w.touches(&all[index]));
            next.kind == Number && all[index].touches(next) && !is_hyphen
        }),
        kind => {
            !matches!(kind, Comma | Break | Colon | Equals | Dot | Underscore | Open(_) | Close(_))
        }
    };
    (0..all.len()).filter(|&index| matters(index)).map(|index| all[index].clone()).collect()
}

fn is_same_noun(a: &str, b: &str) -> bool {
    let (a, b) = (a.to_lowercase(), b.to_lowercase());
    let is_plural = |one: &str, many: &str| {
        many.strip_prefix(one).is_some_and(|ending| one.len() > 1 && ["s", "es"].contains(&ending))
            || many.strip_suffix("ies").is_some_and(|stem| one.strip_suffix('y') == Some(stem))
    };
    a == b || is_plural(&a, &b) || is_plural(&b, &a)
}
