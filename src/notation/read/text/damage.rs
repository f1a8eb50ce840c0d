//! What a spreadsheet makes of an answer that it mistakes for a formula, a date or a measurement.

use crate::answer::remark;
use crate::notation::read::{Parsed, Stop};

const ERRORS: &[&str] =
    &["#NAME?", "#VALUE!", "#REF!", "#DIV/0!", "#N/A", "#NUM!", "#NULL!", "#ERROR!", "###", "Err:"];
const MONTHS: &[&str] =
    &["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "sept", "oct", "nov", "dec"];

pub fn refuse(text: &str) -> Parsed<()> {
    let typed = text.trim().trim_matches('"');
    let why = if ERRORS.iter().any(|error| typed.starts_with(error)) && !typed.starts_with("### ") {
        remark!("reading.spreadsheet-error")
    } else if is_date(typed) || is_time(typed) {
        remark!("reading.spreadsheet-date")
    } else if is_rounded(typed) {
        remark!("reading.spreadsheet-rounded")
    } else {
        return Ok(());
    };
    Err(Stop::at(&(0..text.len()), why))
}

fn is_digits(text: &str, longest: usize) -> bool {
    (1..=longest).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_date(text: &str) -> bool {
    if text.len() > 32 || text.contains(['^', '+', '(', '=']) {
        return false;
    }
    let day = text.split([' ', 'T']).next().unwrap_or_default();
    let in_figures = ['/', '-', '.'].iter().any(|&mark| {
        let fields: Vec<&str> = day.split(mark).collect();
        // `5-3-1` is a sum, unless it has a year.
        let has_year = mark != '-' || fields.iter().step_by(2).any(|field| field.len() >= 2);
        fields.len() == 3 && has_year && fields.iter().all(|field| is_digits(field, 4))
    });
    let fields = || text.split(['-', ' ', '/', ',', '.']).filter(|field| !field.is_empty());
    let is_month = |field: &str| MONTHS.iter().any(|month| month.eq_ignore_ascii_case(field));
    let numbers = fields().filter(|field| is_digits(field, 4)).count();
    in_figures || numbers > 0 && fields().count() == numbers + 1 && fields().any(is_month)
}

fn is_time(text: &str) -> bool {
    let clock = text.trim_end_matches([' ', 'A', 'P', 'M']);
    clock.split_once(':').is_some_and(|(hours, rest)| {
        is_digits(hours, 2) && rest.split(':').all(|field| field.len() == 2 && is_digits(field, 2))
    })
}

/// `1.23457E+18`.
fn is_rounded(text: &str) -> bool {
    text.split_once("E+").or_else(|| text.split_once("e+")).is_some_and(|(digits, exponent)| {
        let mut parts = digits.trim_start_matches('-').splitn(2, ['.', ',']);
        exponent.len() >= 2 && is_digits(exponent, 3) && parts.all(|part| is_digits(part, 20))
    })
}
