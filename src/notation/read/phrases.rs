//! Answers in words: yes, no, and the ways to say that there is none.

use super::token::fold;
use super::{Parsed, Reading, Stop, damage};
use crate::answer::{Shape, Value};

const YES: &[&str] = &["yes", "y", "true", "t", "yeah", "yep", "✓", "✔"];
const NO: &[&str] = &["no", "n", "false", "f", "nope", "✗", "✘"];
/// Words after a yes or a no that begin its reason.
const REASONS: &[&str] = &["because", "since", "as", "it", "there", "the", "we", "they"];

const NOTHING: &[&str] = &[
    "none",
    "nothing",
    "nowhere",
    "there is none",
    "there are none",
    "no solution",
    "no solutions",
    "there is no solution",
    "there are no solutions",
    "inconsistent",
    "∅",
    "emptyset",
    "varnothing",
    "empty",
    "empty set",
];
const EMPTY: &[&str] =
    &["no error", "no errors", "there are no errors", "no root", "no roots", "no liars"];
const ABSENT: &[&str] = &[
    "does not exist",
    "doesnt exist",
    "it does not exist",
    "dne",
    "undefined",
    "impossible",
    "not possible",
    "no inverse",
    "not invertible",
    "undecodable",
    "not decodable",
    "cannot be decoded",
    "cant be decoded",
    "cannot decode",
    "cannot be recovered",
    "cannot be determined",
    "unrecoverable",
    "not recoverable",
    "no such polynomial",
    "no such scheme",
    "no such word",
];

/// In lower case, without TeX's wrapping, quotes or a final stop.
fn bare(text: &str) -> String {
    let text: String = text.chars().map(fold).flat_map(char::to_lowercase).collect();
    let text = text.replace("\\textbf", "").replace("\\text", "").replace("\\mathrm", "");
    let text = text.replace(['$', '"', '\'', '`', '\\', '{', '}', '*'], "");
    text.split_whitespace().collect::<Vec<_>>().join(" ").trim_end_matches(['.', '!']).to_owned()
}

pub fn yes_or_no(text: &str) -> Parsed<bool> {
    damage::refuse(text)?;
    let bare = bare(text);
    let end = bare.find([' ', ',', '.', ';', ':', '!', '(']).unwrap_or(bare.len());
    let (first, rest) = bare.split_at(end);
    let mut later = rest.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let next = later.next();
    let hedges = next.is_some_and(|word| ["yes", "or", "maybe"].contains(&word) || word == "no");
    let gives_reason = rest.trim_start().starts_with([',', '.', ';', ':', '!', '(', '-'])
        || next.is_some_and(|word| REASONS.contains(&word));
    // "No, no polynomial fits" is no hedge; and `n, k` is not a no.
    let repeats = next == Some(first);
    let is_clear = rest.is_empty() || first.len() > 1 && gives_reason && (!hedges || repeats);
    match (YES.contains(&first), NO.contains(&first)) {
        (yes, no) if is_clear && (yes || no) => Ok(yes),
        _ => Err(Stop::at(&(0..text.len()), "this is not a plain yes or no", "type yes or no")),
    }
}

/// What `text` means, if it says that there is no such thing.
pub fn denial(text: &str, shape: &Shape) -> Option<Reading> {
    if text.len() > 48 || text.bytes().any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let phrase = bare(text);
    let is_one_of = |phrases: &[&str]| phrases.contains(&phrase.as_str());
    match shape {
        _ if is_one_of(NOTHING) => Some(Reading::Nothing),
        _ if is_one_of(ABSENT) => Some(Value::Absent.into()),
        Shape::Places(_) if is_one_of(EMPTY) => Some(Value::Places(Vec::new()).into()),
        Shape::List(_) if is_one_of(EMPTY) => Some(Value::Elements(Vec::new()).into()),
        _ => None,
    }
}
