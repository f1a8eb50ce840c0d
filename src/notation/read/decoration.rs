//! Removes what surrounds the mathematics: `mod p` in any spelling, a unit, a final stop.

use super::chain::is_relation;
use super::token::{Kind, Token, span_of};
use super::{Parsed, Stop};
use crate::answer::Shape;

const MOD: &[&str] = &["mod", "modulo", "pmod", "bmod", "modp"];
const FIELDS: &[&str] = &["GF", "F", "Z"];
const OPENERS: &[&str] = &["the", "answer", "is", "are", "it", "so", "exactly", "only", "at"];
/// What may come before a list, a place or a secret.
const NOUNS: &[&str] =
    &["packet", "position", "index", "error", "message", "secret", "root", "share"];
/// What may come before a size, and after it.
const SIZE_OPENERS: &[&str] = &["there", "most", "least", "degree"];
const UNITS: &[&str] = &[
    "packet",
    "error",
    "erasure",
    "polynomial",
    "solution",
    "pair",
    "point",
    "share",
    "equation",
    "unknown",
];

pub fn strip(tokens: &mut Vec<Token>, shape: &Shape) -> Parsed<()> {
    join_lines(tokens);
    if let Some(modulus) = shape.modulus() {
        strip_moduli(tokens, modulus)?;
    }
    let is_size = matches!(shape, Shape::Integer | Shape::Count | Shape::Formula { .. });
    let is_bound = |token: &Token| {
        matches!(token.kind, Kind::AtMost | Kind::AtLeast) || token.is_word(&["most", "least"])
    };
    if let Some(bound) = tokens.iter().find(|token| is_bound(token))
        && (!is_size || matches!(shape, Shape::Count))
    {
        return Err(Stop::at(&bound.span, "this is only a bound", "give the answer exactly"));
    }
    let is_noun = |token: &Token, nouns: &[&str]| {
        let singular = token.text.trim_end_matches(['s', 'S']);
        token.kind == Kind::Word && nouns.iter().any(|noun| noun.eq_ignore_ascii_case(singular))
    };
    let ends = |token: &Token| {
        matches!(token.kind, Kind::Dot | Kind::Break | Kind::Comma)
            || token.is_word(&["only", "total"])
            || is_size && is_noun(token, UNITS)
    };
    while tokens.len() > 1 && tokens.last().is_some_and(ends) {
        tokens.pop();
    }
    let opens = |token: &&Token| {
        is_relation(token)
            || token.kind == Kind::Break
            || token.is_word(OPENERS)
            || if is_size { token.is_word(SIZE_OPENERS) } else { is_noun(token, NOUNS) }
    };
    let opening = tokens.iter().take_while(opens).count();
    if opening < tokens.len() {
        tokens.drain(..opening);
    }
    Ok(())
}

/// A line break beside an operator, a relation or a bracket only continues the line.
fn join_lines(tokens: &mut Vec<Token>) {
    use Kind::*;
    if !tokens.iter().any(|token| token.kind == Break) {
        return;
    }
    let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();
    let mut index = 0;
    tokens.retain(|token| {
        let (before, after) = (kinds[..index].last(), kinds.get(index + 1));
        index += 1;
        let continues = matches!(before, Some(Plus | Minus | Times | Equals | Comma | Break))
            || matches!(before, Some(Open(_)))
            || matches!(after, Some(Plus | Equals | Close(_)));
        token.kind != Break || !continues
    });
}

fn strip_moduli(tokens: &mut Vec<Token>, modulus: u64) -> Parsed<()> {
    let mut at = 0;
    while at < tokens.len() {
        let Some((length, stated)) = remark(&tokens[at..], at > 0) else {
            at += 1;
            continue;
        };
        if stated.is_some_and(|stated| stated.parse() != Ok(modulus)) {
            let message =
                format!("this problem is mod {modulus}, not mod {}", stated.unwrap_or(""));
            let span = span_of(&tokens[at..at + length]);
            return Err(Stop::at(&span, message, format!("work mod {modulus}")));
        }
        let is_relation = tokens[at].kind == Kind::Equals;
        tokens.drain(at + usize::from(is_relation)..at + length);
        at += usize::from(is_relation);
    }
    Ok(())
}

/// The length of the remark on the modulus that `tokens` begin with, and the number that it states.
fn remark<'a>(tokens: &'a [Token], follows_value: bool) -> Option<(usize, Option<&'a str>)> {
    let first = tokens.first()?;
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    if let Kind::Open(bracket) = first.kind {
        let inside = tokens.get(1..).filter(|_| kind(1) == Some(Kind::Word))?;
        let (length, stated) = remark(inside, follows_value)?;
        return (kind(length + 1) == Some(Kind::Close(bracket))).then_some((length + 2, stated));
    }
    let names_field = |index: usize| tokens.get(index).is_some_and(|token| token.is_word(FIELDS));
    let lead = match first.kind {
        Kind::Equals if kind(1) == Some(Kind::Underscore) => 1,
        Kind::Percent => 1,
        Kind::Word if first.is_word(&["modp"]) => return Some((1, None)),
        Kind::Word if first.is_word(MOD) => 1,
        Kind::Word if first.is_word(&["in", "over"]) && names_field(1) => 2,
        Kind::Word if first.is_word(&["GF"]) && follows_value => 1,
        _ => return None,
    };
    let mut at = lead + usize::from(matches!(kind(lead), Some(Kind::Underscore | Kind::Dot)));
    let is_quotient_ring = lead == 2 && kind(at) == Some(Kind::Divide);
    let is_bracketed = matches!(kind(at), Some(Kind::Open(_)));
    at += usize::from(is_quotient_ring || is_bracketed);
    let number =
        tokens.get(at).filter(|t| t.kind == Kind::Number || t.is_word(&["p", "q", "m"]))?;
    if is_bracketed && !matches!(kind(at + 1), Some(Kind::Close(_))) {
        return None;
    }
    let length = at + 1 + usize::from(is_bracketed || is_quotient_ring && names_field(at + 1));
    // In `7 mod 11 + x` the remark would be an operator.
    let ends = lead == 1 && first.kind == Kind::Equals
        || !matches!(kind(length), Some(Kind::Caret | Kind::Times | Kind::Divide | Kind::Number));
    ends.then_some((length, (number.kind == Kind::Number).then_some(&*number.text)))
}
