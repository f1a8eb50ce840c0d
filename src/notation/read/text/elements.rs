//! Elements of GF(p^m) and of the rationals as tokens: α, `0x2A` and `.5` are all numbers.

use super::Dialect;
use super::token::{Kind, Token};
use crate::algebra::{Extension, Field, Style};

/// The text of the number that stands for α, however it was typed.
pub const ALPHA: &str = "α";

/// What can be settled before words of English are known.
pub fn before_prose<'a>(tokens: Vec<Token<'a>>, dialect: &Dialect) -> Vec<Token<'a>> {
    match dialect.expecting.field {
        Some(Field::Extension(_)) => with_alphas_apart(&tokens, dialect),
        Some(Field::Rationals(_)) => with_decimals(&tokens),
        _ => tokens,
    }
}

/// Reads `a` as α, now that it is known not to be an article, and gives each number its field.
pub fn after_prose(tokens: &mut [Token], dialect: &Dialect) {
    let Some(field) = dialect.expecting.field.filter(|field| !field.is_prime()) else { return };
    let is_alpha = field.extension().is_some() && !has_letter_a(tokens, dialect);
    for at in 0..tokens.len() {
        if is_alpha && is_lone(tokens, at, "a") {
            tokens[at] = tokens[at].turned(Kind::Number, ALPHA);
        }
        tokens[at].field = (tokens[at].kind == Kind::Number).then_some(field);
    }
}

/// Whether `a` is an unknown, as in `ax + b`, or a letter of the message.
fn has_letter_a(tokens: &[Token], dialect: &Dialect) -> bool {
    let is_named = |name: &str| dialect.variables.iter().any(|own| own == name);
    let mut places = 0..tokens.len();
    let is_raised = places.clone().any(|at| {
        is_lone(tokens, at, "a") && tokens.get(at + 1).is_some_and(|next| next.kind == Kind::Caret)
    });
    // "(b)" labels a part.
    let is_unknown = |at: usize| {
        (is_lone(tokens, at, "b") || is_lone(tokens, at, "bx"))
            && tokens.get(at + 1).is_none_or(|next| next.kind != Kind::Close('('))
    };
    let is_in_alphabet = dialect.alphabet.is_some_and(|alphabet| alphabet.value('a').is_some());
    is_named("a") || !is_raised && (is_in_alphabet || !is_named("b") && places.any(is_unknown))
}

/// Whether this is the word `letter`, with no subscript.
fn is_lone(tokens: &[Token], at: usize, letter: &str) -> bool {
    tokens[at].kind == Kind::Word && tokens[at].text == letter && !is_indexed(tokens, at)
}

fn is_indexed(tokens: &[Token], at: usize) -> bool {
    tokens.get(at + 1).is_some_and(|next| {
        next.kind == Kind::Underscore || next.kind == Kind::Number && tokens[at].touches(next)
    })
}

/// Parts `αx` and `ab_0` into their factors, and makes a number of any α that is not typed `a`.
fn with_alphas_apart<'a>(tokens: &[Token<'a>], dialect: &Dialect) -> Vec<Token<'a>> {
    let mut all = Vec::with_capacity(tokens.len());
    for (at, token) in tokens.iter().enumerate() {
        let split = ["alpha", "Alpha", ALPHA, "a"]
            .into_iter()
            .find_map(|alpha| Some((alpha, token.text.strip_prefix(alpha)?)))
            .filter(|_| token.kind == Kind::Word);
        let is_unknown = |letter: &str| ["x", "y", "z"].contains(&letter) || is_indexed(tokens, at);
        let first = match split {
            Some((alpha, "")) if alpha != "a" && !is_indexed(tokens, at) => {
                all.push(token.turned(Kind::Number, ALPHA));
                continue;
            }
            Some(("a", rest)) if rest.len() == 1 && is_unknown(rest) => {
                dialect.alphabet.is_none().then(|| token.turned(Kind::Word, "a"))
            }
            Some((alpha, rest)) if alpha != "a" && rest.len() == 1 => {
                Some(token.turned(Kind::Number, ALPHA))
            }
            _ => None,
        };
        match first.zip(split) {
            Some((mut first, (_, rest))) => {
                let mut second = token.turned(Kind::Word, rest.to_owned());
                if token.span.len() == token.text.len() {
                    (first.span.end, second.span.start) = (token.span.end - 1, token.span.end - 1);
                }
                all.extend([first, second]);
            }
            None => all.push(token.clone()),
        }
    }
    all
}

/// Joins `.5`. A decimal that goes on, as `0.33...` and `0.(3)` do, is left with no meaning.
fn with_decimals<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut all: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        rest = after;
        let follows_fraction =
            all.last().is_some_and(|last| matches!(last.kind, Kind::Number | Kind::Close('{')));
        if let Some(more) = after_rounding(token, after).filter(|_| follows_fraction) {
            rest = more;
            continue;
        }
        let follows_value =
            all.last().is_some_and(|last| last.touches(token) && last.kind.ends_value());
        all.push(match (token.kind, after) {
            (Kind::Dot, [digits, more @ ..])
                if digits.kind == Kind::Number
                    && token.touches(digits)
                    && !digits.text.contains('.')
                    && !follows_value =>
            {
                rest = more;
                let mut number = token.turned(Kind::Number, format!("0.{}", digits.text));
                number.span.end = digits.span.end;
                number
            }
            (Kind::Number, _) if recurs(token, after) => {
                // Its dots end no sentence.
                rest = &after[after.iter().take_while(|next| next.kind == Kind::Dot).count()..];
                token.turned(Kind::Other, format!("{}…", token.text))
            }
            _ => token.clone(),
        });
    }
    all
}

/// What follows the `≈ 3.33` that `sign` begins.
fn after_rounding<'t, 'a>(sign: &Token, after: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    (sign.text == "≈" || sign.text.ends_with("approx") && sign.span.len() > "approx".len())
        .then_some(())?;
    let is_negative = after.first()?.kind == Kind::Minus;
    let (decimal, rest) = after[usize::from(is_negative)..].split_first()?;
    let goes_on =
        rest.first().is_some_and(|next| next.kind.is_operator() || next.kind.begins_value());
    (decimal.kind == Kind::Number && decimal.text.contains('.') && !goes_on).then_some(rest)
}

fn recurs(number: &Token, after: &[Token]) -> bool {
    let after =
        match after {
            [dot, next, ..]
                if dot.kind == Kind::Dot && number.touches(dot) && dot.touches(next) =>
            {
                if next.kind == Kind::Break { return false } else { &after[1..] }
            }
            _ if number.text.contains('.') => after,
            _ => return false,
        };
    match after {
        [open, digits, close, ..] if matches!(open.kind, Kind::Open(_)) => {
            open.span.start <= number.span.end + 1
                && digits.kind == Kind::Number
                && matches!(close.kind, Kind::Close(_))
        }
        [next, ..] if next.kind == Kind::Dot => number.text.contains('.') && !number.touches(next),
        [next, ..] => {
            ["…", "\u{305}", "\u{307}"].contains(&&*next.text)
                || next.is_word(&["overline", "bar", "dot", "dots", "ldots", "cdots"])
                || next.is_word(&["repeating", "recurring"])
        }
        [] => false,
    }
}

/// The length of the `0x2A` or `0b110` that `text` starts with. Where there are `unknowns`, `0b1`
/// is no times b_1.
pub fn in_other_base(text: &str, unknowns: bool) -> Option<usize> {
    let radix = radix(text)?;
    let digits = text[2..].split(|c: char| !c.is_digit(radix)).next()?;
    let is_subscripted = text[2 + digits.len()..].starts_with(|c| matches!(c, '_' | '₀'..='₉'));
    let length = digits.len() - usize::from(is_subscripted && digits.ends_with(['a', 'b', 'e']));
    (length > usize::from(radix == 2 && unknowns)).then_some(2 + length)
}

/// The base that `text` begins by naming.
pub fn radix(text: &str) -> Option<u32> {
    match text.get(..2)? {
        "0x" | "0X" => Some(16),
        "0b" | "0B" => Some(2),
        _ => None,
    }
}

/// Another thing that `text` may mean, in a field with habits of its own.
pub fn respelt(text: &str, field: Field) -> Option<String> {
    match field {
        Field::Prime(_) => None,
        Field::Extension(field) => with_prefixes(text, field),
        Field::Rationals(_) => with_mixed_numbers(text),
    }
    .filter(|respelt| respelt != text)
}

/// With `10/3` for each `3 1/3`.
fn with_mixed_numbers(text: &str) -> Option<String> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut joined = String::new();
    for word in text.split_inclusive(' ') {
        let improper = || {
            let (top, rest) = word.split_once('/')?;
            let head = joined.trim_end_matches(' ').trim_end_matches(is_digit);
            let whole: u32 = joined[head.len()..].trim_end().parse().ok()?;
            let tail = rest.trim_start_matches(is_digit);
            let [top, bottom] = [top, &rest[..rest.len() - tail.len()]].map(str::parse::<u32>);
            let (top, bottom) = top.ok().zip(bottom.ok()).filter(|(top, bottom)| top < bottom)?;
            let sum = u64::from(whole) * u64::from(bottom) + u64::from(top);
            (!head.ends_with(['.', '/', '^', '_']))
                .then(|| (head.len(), format!("{sum}/{bottom}{tail}")))
        };
        match improper() {
            Some((start, fraction)) => joined.replace_range(start.., &fraction),
            None => joined += word,
        }
    }
    Some(joined)
}

/// With `0x` or `0b` before each run of digits that may have been typed without it, in a problem
/// that writes its elements so.
fn with_prefixes(text: &str, field: &Extension) -> Option<String> {
    let (prefix, base, width) = match field.style {
        Style::Hex => ("0x", 16, field.m.div_ceil(4)),
        Style::Binary => ("0b", 2, field.m),
        _ => return None,
    };
    let has_words = text.contains(|c: char| c.is_alphabetic() && !c.is_digit(base) && c != 'x');
    let (mut prefixed, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(char::is_alphanumeric) {
        prefixed += &rest[..start];
        rest = &rest[start..];
        let word = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let digits = word.strip_suffix(['x', 'h']).unwrap_or(word);
        let is_script = prefixed.trim_end_matches(['{', '(', '-']).ends_with(['^', '_']);
        // Among words, "be" is one of them.
        let is_word = has_words && digits.chars().all(|c| c.is_ascii_lowercase());
        let is_bare = (2..=width).contains(&digits.len())
            && digits.chars().all(|c| c.is_digit(base))
            && !is_script
            && !is_word;
        prefixed += if is_bare { prefix } else { "" };
        prefixed += if is_bare { word.trim_end_matches('h') } else { word };
        rest = &rest[word.len()..];
    }
    Some(prefixed + rest)
}
