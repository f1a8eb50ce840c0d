//! How wide TeX will set a formula, estimated from Computer Modern's metrics.

use super::scan::{Token, Tokens, environment, group, rows, tokens};

/// A formula this much wider than the page can still be read when shrunk to fit.
pub const SHRINKABLE: f64 = 1.3;
const DIGIT: f64 = 0.5;
const SCRIPT_SCALE: f64 = 0.8;
/// The space that `array` puts round each column.
const COLUMN_GAP: f64 = 1.0;
const MAX_NESTING: usize = 32;

/// In ems, erring a little on the wide side.
pub fn width(tex: &str) -> f64 {
    with_environments(tex, 0)
}

/// The widest cell of each column.
pub fn column_widths<T>(rows: &[Vec<T>], measure: impl Fn(&T) -> f64) -> Vec<f64> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let column = |j| rows.iter().filter_map(|row| row.get(j)).map(&measure).fold(0.0, f64::max);
    (0..columns).map(column).collect()
}

fn with_environments(mut tex: &str, depth: usize) -> f64 {
    let line = |tex| run(&mut tokens(tex), 0);
    let mut total = 0.0;
    // `contains` fails sooner than `find`.
    while depth < MAX_NESTING
        && tex.contains(r"\begin")
        && let Some(start) = tex.find(r"\begin")
        && let Some((name, body, rest)) = environment(&tex[start..])
    {
        let (body, gap) = match name {
            "array" => (group(body).map_or(body, |(_, body)| body), COLUMN_GAP),
            "aligned" | "gathered" => (body, 0.0),
            _ => (body, COLUMN_GAP),
        };
        let columns = column_widths(&rows(body), |cell| with_environments(cell, depth + 1));
        // `aligned` leaves a gap between one pair of columns and the next.
        let pairs = if name == "aligned" { columns.len().saturating_sub(1) / 2 } else { 0 };
        total += line(&tex[..start]) + columns.iter().map(|width| width + gap).sum::<f64>();
        total += pairs as f64 * COLUMN_GAP;
        tex = rest;
    }
    total + line(tex)
}

/// Measures up to the end of the enclosing group.
fn run(tokens: &mut Tokens, depth: usize) -> f64 {
    let mut total = 0.0;
    let mut after_operand = false;
    while let Some(token) = tokens.next().filter(|token| token.text != "}" || depth == 0) {
        total += match token.text.as_bytes() {
            [b'0'..=b'9'] => DIGIT,
            b"+" | b"-" if !after_operand => 0.78,
            _ => atom(token, tokens, depth),
        };
        after_operand = !matches!(token.text, "(" | "," | "=" | r"\equiv" | r"\mid" | r"\gets");
    }
    total
}

fn atom(token: Token, tokens: &mut Tokens, depth: usize) -> f64 {
    if depth > MAX_NESTING {
        return 0.0;
    }
    let mut argument = || tokens.next().map_or(0.0, |token| atom(token, tokens, depth + 1));
    match token.text {
        "{" => run(tokens, depth + 1),
        "^" | "_" => SCRIPT_SCALE * argument() + 0.05,
        r"\frac" | r"\dfrac" => argument().max(argument()) + 0.24,
        r"\binom" => argument().max(argument()) + 1.5,
        r"\mathtt" => 1.05 * argument(),
        r"\mathbf" => 1.15 * argument(),
        r"\text" | r"\mathrm" | r"\mathbb" | r"\operatorname" | r"\underline" => argument(),
        r"\pmod" => argument() + 4.1,
        other => glyph(other),
    }
}

fn glyph(text: &str) -> f64 {
    match text {
        "&" | "}" | r"\left" | r"\right" | r"\hline" | r"\not" => 0.0,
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
        r"\leq" | r"\geq" | r"\neq" | r"\ldots" | r"\in" | r"\approx" => 1.34,
        r"\sum" | r"\prod" | r"\deg" | r"\gcd" | r"\log" | r"\Rightarrow" | r"\mapsto" => 1.7,
        r"\qquad" | r"\max" | r"\min" => 2.0,
        r"\bmod" | r"\mod" | r"\implies" | r"\iff" => 3.0,
        _ => match text.as_bytes()[0] {
            b'0'..=b'9' => DIGIT,
            b'a'..=b'z' => 0.57,
            _ => 0.8,
        },
    }
}
