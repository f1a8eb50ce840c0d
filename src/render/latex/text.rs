//! Any text as TeX that prints it, under every engine and font encoding.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::symbols;
use crate::fault::printable;

/// A place where a line may end, without a hyphen, if it must.
pub const BREAK: &str = r"\swbreak{}";
/// A word wider than this, in ems, may be broken after every few characters.
const LONG_WORD: f64 = 16.0;
const BREAK_EVERY: usize = 8;

pub fn escape(text: &str) -> String {
    let mut tex = String::with_capacity(text.len() + 8);
    let text: String =
        if text.is_ascii() { printable(text) } else { printable(text).nfc().collect() };
    // These would be read as arguments of an `\item` or a `\\` before them.
    if text.starts_with(['[', '*']) {
        tex += "{}";
    }
    for word in text.split_inclusive(' ') {
        // No character is wider than an em.
        let is_long = word.len() > LONG_WORD as usize && width(word) > LONG_WORD;
        if !is_long && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ') {
            tex += word;
            continue;
        }
        for (index, c) in word.chars().enumerate() {
            // A code point in a box is as wide as a word.
            let is_boxed = push(&mut tex, c);
            if c != ' ' && (is_boxed || (is_long && (index + 1) % BREAK_EVERY == 0)) {
                tex += BREAK;
            }
        }
    }
    tex
}

/// A formula in which each character beyond ASCII has become a command.
pub fn in_maths(formula: &str) -> String {
    if formula.is_ascii() {
        return formula.to_owned();
    }
    let mut tex = String::new();
    for c in formula.nfc() {
        match symbols::maths(c) {
            _ if c.is_ascii() => tex.push(c),
            Some(command) => tex += &format!(r"\ensuremath{{{command}}}"),
            None => tex += &format!(r"{{\text{{{}}}}}", escape(&c.to_string())),
        }
    }
    tex
}

/// Returns whether the character is one that can only be shown as its code point.
fn push(tex: &mut String, c: char) -> bool {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => tex.extend(['\\', c]),
        // Two of these would join into a dash or a low quote.
        '-' | ',' | '\'' if tex.ends_with(c) => tex.extend(['{', '}', c]),
        '‘' | '“' if tex.ends_with(['`', '!', '?']) => {
            tex.push_str("{}");
            push(tex, c);
        }
        _ if c.is_ascii_alphanumeric() || c == ' ' => tex.push(c),
        _ => match (symbols::text(c), symbols::maths(c)) {
            (Some(command), _) => tex.push_str(command),
            (_, Some(command)) => tex.push_str(&format!(r"\ensuremath{{{command}}}")),
            _ if c.is_ascii() => tex.push(c),
            _ => match accented(c).or_else(|| look_alike(c)) {
                Some(letters) => tex.push_str(&letters),
                None => {
                    tex.push_str(&format!(r"\swmissing{{{:04X}}}", u32::from(c)));
                    return true;
                }
            },
        },
    }
    false
}

/// A Latin letter with its accents. One that TeX's fonts lack is left off.
fn accented(c: char) -> Option<String> {
    let mut parts = std::iter::once(c).nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    let marks: Vec<char> = parts.collect();
    // LaTeX reads these as they are, which keeps the source legible.
    if c <= 'ÿ' {
        return Some(c.to_string());
    }
    let accents = marks.into_iter().filter_map(symbols::accent);
    Some(accents.fold(base.to_string(), |letter, accent| format!("{accent}{{{letter}}}")))
}

/// What a full-width letter, a ligature or the like stands for.
fn look_alike(c: char) -> Option<String> {
    let plain: String = std::iter::once(c).nfkc().collect();
    (!plain.contains(c) && !plain.chars().any(is_combining_mark)).then(|| escape(&plain))
}

/// Straight double quotes as opening and closing ones.
pub fn curl_quotes(text: &str) -> String {
    let mut previous = ' ';
    let curl = |c| match (std::mem::replace(&mut previous, c), c) {
        (' ' | '(', '"') => '“',
        (_, '"') => '”',
        _ => c,
    };
    text.chars().map(curl).collect()
}

/// In ems, erring on the wide side.
pub fn width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | 'i' | 'l' | '.' | ',' => 0.34,
        'm' | 'w' | 'A'..='Z' => 0.85,
        _ if c.is_ascii() => 0.56,
        _ => 0.8,
    };
    text.chars().map(ems).sum()
}

pub fn widest_word(text: &str) -> f64 {
    let unbroken = |width: f64| if width > LONG_WORD { BREAK_EVERY as f64 } else { width };
    text.split(' ').map(width).map(unbroken).fold(0.0, f64::max)
}

/// Whether every character prints as itself, and none as its code point.
pub fn can_print(text: &str) -> bool {
    printable(text).nfc().all(|c| !push(&mut String::new(), c))
}
