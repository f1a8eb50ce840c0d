//! How wide TeX will set a formula, estimated from Computer Modern's metrics.

use std::iter::Peekable;

use super::scan::{Token, tokens};

const SCRIPT_SCALE: f64 = 0.8;

/// In ems, erring a little on the wide side.
pub fn width(tex: &str) -> f64 {
    run(&mut tokens(tex).peekable(), 0)
}

/// Measures up to the end of the enclosing group.
fn run<'a>(tokens: &mut Peekable<impl Iterator<Item = Token<'a>>>, depth: usize) -> f64 {
    let mut total = 0.0;
    let mut after_operand = false;
    while let Some(token) = tokens.next().filter(|token| token.text != "}") {
        total += match token.text {
            "+" | "-" if !after_operand => 0.78,
            _ => atom(token, tokens, depth),
        };
        after_operand = !matches!(token.text, "(" | "," | "=" | r"\equiv" | r"\mid" | r"\gets");
    }
    total
}

fn atom<'a>(
    token: Token,
    tokens: &mut Peekable<impl Iterator<Item = Token<'a>>>,
    depth: usize,
) -> f64 {
    if depth > 32 {
        return 0.0;
    }
    let mut argument = || tokens.next().map_or(0.0, |token| atom(token, tokens, depth + 1));
    match token.text {
        "{" => run(tokens, depth + 1),
        "^" | "_" => SCRIPT_SCALE * argument() + 0.05,
        r"\frac" | r"\dfrac" => argument().max(argument()) + 0.24,
        r"\binom" => argument().max(argument()) + 1.5,
        r"\mathbf" => 1.15 * argument(),
        r"\text" | r"\mathrm" => argument(),
        r"\pmod" => argument() + 4.1,
        other => glyph(other),
    }
}

fn glyph(text: &str) -> f64 {
    match text {
        "&" | r"\left" | r"\right" => 0.0,
        r"\," => 0.17,
        "." | r"\ " => 0.33,
        "(" | ")" | "[" | "]" => 0.39,
        "," | ";" => 0.45,
        r"\cdot" => 0.73,
        ":" | r"\mid" | r"\Delta" => 0.84,
        r"\quad" => 1.0,
        "+" | "-" | r"\times" => 1.23,
        "=" | "<" | ">" | r"\equiv" | r"\le" | r"\ge" | r"\ne" | r"\dots" | r"\cdots" => 1.34,
        r"\gets" | r"\to" | r"\leftrightarrow" => 1.56,
        r"\qquad" => 2.0,
        _ => match text.as_bytes()[0] {
            b'0'..=b'9' => 0.5,
            b'a'..=b'z' => 0.57,
            _ => 0.8,
        },
    }
}
