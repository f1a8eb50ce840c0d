//! Text in a table that a spreadsheet will open.

use std::borrow::Cow;

use super::excerpt::{lines, one_line};

/// Excel holds 32,767 characters in a cell.
const MAX_CELL: usize = 30_000;

/// On one line, and such that no spreadsheet will run it as a formula.
pub fn guarded(text: &str) -> Cow<'_, str> {
    guard(text, one_line(text, MAX_CELL))
}

/// As [`guarded`], with its line breaks.
pub fn guarded_lines(text: &str) -> Cow<'_, str> {
    guard(text, lines(text, MAX_CELL).into())
}

/// A number stays a number.
fn guard<'a>(text: &str, shown: Cow<'a, str>) -> Cow<'a, str> {
    let is_number = || {
        text.strip_prefix(['-', '+']).is_some_and(|digits| {
            !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        })
    };
    if text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
        && !is_number()
    {
        return format!("'{shown}").into();
    }
    shown
}
