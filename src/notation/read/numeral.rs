//! The element that a number stands for, in any field.

use std::ops::Range;

use super::text::elements::{ALPHA, radix};
use super::{Parsed, Stop};
use crate::algebra::{Elem, Field, rational};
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
