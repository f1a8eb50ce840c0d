//! One element of a field as it is written: its numerals, and which expressions are notations for
//! an element rather than arithmetic still to be done.

use std::ops::Range;

use super::expr::{Expr, Node};
use super::modular::{self, Evaluator, as_constant};
use super::parser::parse;
use super::text::elements::{ALPHA, radix};
use super::text::token::Tokens;
use super::vocabulary::Vocabulary;
use super::{Parsed, Stop};
use crate::algebra::{Elem, Extension, Field, rational};
use crate::answer::remark;
use crate::notation::plain::shortened;

/// The element that the text of a number stands for.
pub fn numeral(field: Field, text: &str, span: &Range<usize>) -> Parsed<Elem> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    if !field.is_finite() {
        return fraction(whole, decimals)
            .ok_or_else(|| Stop::at(span, remark!("reading.too-large")));
    }
    if decimals.bytes().any(|digit| digit != b'0') {
        return Err(Stop::at(span, remark!("reading.decimal")));
    }
    let Some(extension) = field.extension() else {
        return Ok(whole.bytes().fold(Elem::ZERO, |number, digit| {
            field.elem(i128::from(number.value()) * 10 + i128::from(digit - b'0'))
        }));
    };
    // As a decimal number, m bits are past the last element unless they begin with 0.
    let is_bits =
        extension.p == 2 && whole.len() == extension.m && whole.trim_matches(['0', '1']).is_empty();
    let number = match radix(whole) {
        _ if whole == ALPHA => return Ok(extension.alpha()),
        Some(radix) => u64::from_str_radix(&whole[2..], radix),
        None => u64::from_str_radix(whole, if is_bits { 2 } else { 10 }),
    };
    number.ok().filter(|&n| n < extension.size).map(|n| field.elem(n)).ok_or_else(|| {
        let (text, last) = (shortened(text, 24).into_owned(), extension.size - 1);
        Stop::at(span, remark!("reading.no-such-element", text, last))
    })
}

/// `whole` may itself be a fraction, where a value has been put in for an unknown.
fn fraction(whole: &str, decimals: &str) -> Option<Elem> {
    let decimals = decimals.trim_end_matches('0');
    let (top, bottom) = whole.split_once('/').unwrap_or((whole, "1"));
    (top.len() + decimals.len() <= 4 * rational::MAX_DIGITS).then_some(())?;
    let top = format!("{top}{decimals}").parse().ok()?;
    let bottom = format!("{bottom}{}", "0".repeat(decimals.len())).parse().ok()?;
    Some(rational::from_fraction(top, bottom)).filter(|&elem| elem != rational::TOO_LARGE)
}

/// Whether `expr` is an element as a person would leave it.
pub fn is_element(expr: &Expr, field: Field) -> bool {
    match (field.extension(), &expr.node) {
        (None, _) => expr.is_worked_out(),
        (Some(_), Node::Sum(terms)) => are_one_element(&terms.iter().collect::<Vec<_>>(), field),
        (Some(extension), _) => {
            expr.is_whole_number() || multiple_of_power(expr, extension).is_some()
        }
    }
}

/// The same of some terms together, as the last two of `x + α + 1`.
pub fn are_one_element(terms: &[&Expr], field: Field) -> bool {
    let extension = match (terms, field.extension()) {
        ([], _) => return true,
        ([only], _) => return is_element(only, field),
        (_, None) => return false,
        (_, Some(extension)) => extension,
    };
    let mut seen = vec![false; extension.m];
    terms.iter().all(|term| {
        let power = multiple_of_power(term, extension).and_then(|k| usize::try_from(k).ok());
        power.and_then(|k| seen.get_mut(k)).is_some_and(|seen| !std::mem::replace(seen, true))
    })
}

/// The k of c·α^k, where c is in GF(p).
fn multiple_of_power(expr: &Expr, field: &Extension) -> Option<i64> {
    match &expr.node {
        Node::Negative(inner) => multiple_of_power(inner, field),
        Node::Product(factors) => match &factors[..] {
            [c, power] if is_multiple(c, field) => power_of_alpha(power),
            _ => None,
        },
        _ if is_multiple(expr, field) => Some(0),
        _ => power_of_alpha(expr),
    }
}

fn is_multiple(expr: &Expr, field: &Extension) -> bool {
    matches!(expr.node, Node::Number(digits) if digits.parse().is_ok_and(|c: u64| c < field.p))
}

/// The k of α^k.
pub fn power_of_alpha(expr: &Expr) -> Option<i64> {
    match &expr.node {
        Node::Number(ALPHA) => Some(1),
        Node::Power(pair) if matches!(pair[0].node, Node::Number(ALPHA)) => {
            super::exact::exponent(&pair[1]).ok().filter(|_| pair[1].is_whole_number())
        }
        _ => None,
    }
}

/// Whether the constant `factors` of a term make one element.
pub fn are_one_coefficient(factors: &[&Expr], field: Field) -> bool {
    match (factors, field.extension()) {
        ([c, power], Some(field)) => is_multiple(c, field) && power_of_alpha(power).is_some(),
        _ => factors.len() < 2 && are_one_element(factors, field),
    }
}

/// The element that `tokens` are, if their field is not GF(p).
pub fn written(tokens: Tokens) -> Option<(Field, Elem)> {
    let field = tokens.iter().find_map(|token| token.field)?;
    let expr = parse(tokens, Vocabulary::Constants).ok().filter(|expr| is_element(expr, field))?;
    let mut evaluator = Evaluator { field, unknowns: None, budget: modular::budget(tokens) };
    Some((field, as_constant(&evaluator.value(&expr).ok()?)?))
}
