//! Takes out each remark on the modulus, in any spelling: `(mod 11)`, `in GF(11)[x]`, `≡₁₁`.

use std::ops::Range;

use super::token::{Kind, Token, span_of};

pub const MOD: &[&str] = &["mod", "modulo", "pmod", "bmod"];
const FIELDS: &[&str] = &["GF", "F", "Z", "FF", "ZZ"];

#[derive(Clone, Debug)]
pub struct Modulus {
    /// `None` for a letter, as in "mod p". A number too large for any problem is the largest.
    pub value: Option<u64>,
    /// Whether it names a field, rather than reducing something.
    pub is_field: bool,
    pub span: Range<usize>,
}

/// With `keeps_fields`, `GF(17)` stays as the number 17, since a field is what is asked for.
pub fn take_out(tokens: &mut Vec<Token>, keeps_fields: bool) -> Vec<Modulus> {
    let could_be = |token: &Token| match token.kind {
        Kind::Word => token.text.len() > 1 || token.is_word(FIELDS),
        kind => matches!(kind, Kind::Percent | Kind::Underscore),
    };
    let mut moduli = Vec::new();
    if !tokens.iter().any(could_be) {
        return moduli;
    }
    let all = std::mem::take(tokens);
    let mut rest = &all[..];
    while let [first, after @ ..] = rest {
        let Some((length, modulus)) = remark(rest, keeps_fields) else {
            tokens.push(first.clone());
            rest = after;
            continue;
        };
        let number = rest[..length].iter().find(|token| token.kind == Kind::Number);
        rest = &rest[length..];
        if let Some(number) = number.filter(|_| keeps_fields && modulus.is_field) {
            tokens.push(number.clone());
            continue;
        }
        if first.kind == Kind::Equals {
            tokens.push(first.clone());
        } else if rest.first().is_some_and(|next| next.kind.begins_value() && !is_word(next)) {
            tokens.push(first.turned(Kind::Gap, ""));
        }
        moduli.push(modulus);
    }
    moduli
}

fn is_word(token: &Token) -> bool {
    token.kind == Kind::Word && token.text.len() > 1
}

/// The length of the remark that `tokens` begin with.
fn remark(tokens: &[Token], keeps_fields: bool) -> Option<(usize, Modulus)> {
    let first = tokens.first()?;
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    if let Kind::Open(bracket) = first.kind {
        let inside = tokens.get(1..).filter(|_| kind(1) == Some(Kind::Word))?;
        // In `(x ∈ GF(7))` the letter belongs to the remark.
        let member = usize::from(
            inside[0].text.len() == 1 && inside.get(1).is_some_and(|next| next.is_word(&["in"])),
        );
        let (length, modulus) = remark(&inside[member..], keeps_fields)?;
        let length = length + member;
        return (kind(length + 1) == Some(Kind::Close(bracket))).then_some((length + 2, modulus));
    }
    let says = |index: usize, words: &[&str]| tokens.get(index).is_some_and(|t| t.is_word(words));
    let names_field = |index: usize| {
        says(index, FIELDS) && tokens[index].text != "f" && tokens[index].text != "z"
    };
    let (lead, is_field) = match first.kind {
        Kind::Equals if kind(1) == Some(Kind::Underscore) => (1, false),
        Kind::Percent => (1, false),
        Kind::Word if says(0, MOD) => (1, false),
        Kind::Word if says(0, &["modp"]) => {
            return Some((1, Modulus { value: None, is_field: false, span: first.span.clone() }));
        }
        Kind::Word if says(0, &["in", "over"]) => {
            let field = 1 + usize::from(says(1, &["the"]));
            let field = field + usize::from(says(field, &["field"]));
            (names_field(field).then_some(field + 1)?, true)
        }
        Kind::Word if says(0, &["GF"]) || names_field(0) && kind(1) == Some(Kind::Underscore) => {
            (1, true)
        }
        _ => return None,
    };
    let mut at = lead + usize::from(matches!(kind(lead), Some(Kind::Underscore | Kind::Dot)));
    let is_quotient_ring = is_field && kind(at) == Some(Kind::Divide);
    let is_bracketed = matches!(kind(at), Some(Kind::Open(_)));
    at += usize::from(is_quotient_ring || is_bracketed);
    let number =
        tokens.get(at).filter(|t| t.kind == Kind::Number || t.is_word(&["p", "q", "m"]))?;
    let power = exponent(&tokens[at + 1..]).filter(|_| is_field && is_bracketed && !keeps_fields);
    at += power.map_or(0, |(length, _)| length);
    if is_bracketed && !matches!(kind(at + 1), Some(Kind::Close(_))) {
        return None;
    }
    let mut length = at + 1 + usize::from(is_bracketed || is_quotient_ring && names_field(at + 1));
    if is_field
        && kind(length) == Some(Kind::Open('['))
        && kind(length + 2) == Some(Kind::Close('['))
    {
        length += 3;
    }
    // In `7 mod 11 * x` the remark would be an operator.
    let is_operand = matches!(kind(length), Some(Kind::Caret | Kind::Times | Kind::Divide));
    let value = (number.kind == Kind::Number).then(|| number.text.parse().unwrap_or(u64::MAX));
    let value = value.map(|p| p.saturating_pow(power.map_or(1, |(_, m)| m)));
    let modulus = Modulus { value, is_field, span: span_of(&tokens[..length]) };
    (first.kind == Kind::Equals || !is_operand).then_some((length, modulus))
}

/// The length and the value of the `^8` or `^{8}` that `tokens` begin with.
fn exponent(tokens: &[Token]) -> Option<(usize, u32)> {
    let is_grouped = tokens.get(1)?.kind == Kind::Open('{');
    let m = tokens.get(1 + usize::from(is_grouped)).filter(|_| tokens[0].kind == Kind::Caret)?;
    Some((2 + 2 * usize::from(is_grouped), m.text.parse().ok()?))
}
