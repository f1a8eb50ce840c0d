//! The elements of GF(p^m) as tokens: α, and numbers in binary or hexadecimal, are all numbers.

use super::super::token::{Kind, Token};

/// The text of the number that stands for α, however it was typed.
pub const ALPHA: &str = "α";

/// `a` is α unless it has a subscript, which makes it an unknown.
pub fn with_alphas(tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let mut all = Vec::with_capacity(tokens.len());
    let mut rest = tokens.into_iter().peekable();
    while let Some(token) = rest.next() {
        let is_indexed = rest.peek().is_some_and(|next| {
            next.kind == Kind::Underscore
                || next.kind == Kind::Number && next.span.start == token.span.end
        });
        let after = ["alpha", "α", "a"].iter().find_map(|alpha| token.text.strip_prefix(alpha));
        match after.filter(|_| token.kind == Kind::Word) {
            Some("") if !is_indexed => all.push(token.turned(Kind::Number, ALPHA.to_owned())),
            Some("x") => {
                all.push(token.turned(Kind::Number, ALPHA.to_owned()));
                all.push(token.turned(Kind::Word, "x".to_owned()));
            }
            _ => all.push(token),
        }
    }
    all
}

/// The length and the value of the `0x2A` or `0b110` that `text` starts with.
pub fn in_other_base(text: &str) -> Option<(usize, u128)> {
    let radix = match text.get(..2)? {
        "0x" | "0X" => 16,
        "0b" | "0B" => 2,
        _ => return None,
    };
    let digits = text[2..].split(|c: char| !c.is_digit(radix)).next()?;
    Some((2 + digits.len(), u128::from_str_radix(digits, radix).ok()?))
}
