//! An author's formula that can be read, but probably not as it was meant.

use super::chain::split;
use super::text::token::{Kind, Token};
use super::text::words::{self, Sense};
use super::text::{MOD, bare_tokens};
use crate::fault::{At, Fault};

/// Letters that name polynomials more often than numbers.
const POLYNOMIALS: &[&str] = &["P", "Q", "E", "R", "f", "g", "h"];
const UNKNOWN_FUNCTIONS: &[&str] =
    &["log", "ln", "lg", "sqrt", "exp", "deg", "lcm", "abs", "sum", "prod", "phi"];

/// `functions` are those that the author has named.
pub fn doubt_about_key(text: &At<String>, functions: &[String]) -> Option<Fault> {
    let tokens = bare_tokens(text);
    let doubt = |(at, word): (usize, &Token)| {
        let name = &*word.text;
        let (message, hint) = if word.kind != Kind::Word || functions.iter().any(|own| own == name)
        {
            return None;
        } else if word.is_word(&["true", "false", "yes", "no"]) {
            (
                format!("`{name}` would be read as algebra, not as a truth value"),
                "under `[answers]`, write `true` or `false` without quotes".to_owned(),
            )
        } else if word.is_word(MOD) {
            (
                format!("`{name}` would be read as a factor"),
                r#"under `[answers]`, write `{ formula = "3", modulus = 5 }`"#.to_owned(),
            )
        } else if matches!(
            words::sense(name),
            Sense::Or | Sense::And | Sense::Negation | Sense::Absence | Sense::Supposition
        ) {
            (format!("`{name}` would be read as algebra, not as a word"),
r#"a key is one formula; under `[answers]`, list several as `{ formula = ["n", "k"] }`"#.to_owned())
        } else if name == "choose" && !word.is_command() && has_loose_choose(&tokens) {
            (
                "it is not clear how far `choose` reaches".to_owned(),
                "put brackets round it, as in `(n + 1 choose k)`".to_owned(),
            )
        } else if word.is_word(UNKNOWN_FUNCTIONS) || looks_applied(&tokens[at..]) {
            (
                format!("`{name}` would be read as a factor, not as a function"),
                format!(
                    r#"for a product put `*` after it; for a function write `{{ formula = "...", functions = ["{name}"] }}` under `[answers]`"#
                ),
            )
        } else {
            return None;
        };
        Some(text.place.within(text, word.span.clone()).fault(message).hint(hint))
    };
    tokens.iter().enumerate().find_map(doubt)
}

/// `P(n + 1)` and `p(1)`, but not `p(p - 1)`.
fn looks_applied(tokens: &[Token]) -> bool {
    let (word, after) = match tokens {
        [word, mark, _, after @ ..] if mark.kind == Kind::Underscore => (word, after),
        [word, after @ ..] => (word, after),
        [] => return false,
    };
    let is_built_in = word.is_word(&["floor", "ceil", "ceiling", "inv", "choose"]);
    match after {
        [open, ..] if open.kind != Kind::Open('(') || is_built_in => false,
        [_, _, close, ..] if close.kind == Kind::Close('(') => true,
        [_, ..] => POLYNOMIALS.contains(&word.text.trim_end_matches('\'')),
        [] => false,
    }
}

/// Whether `choose` stands between its numbers outside every bracket, as does another operation.
fn has_loose_choose(tokens: &[Token]) -> bool {
    let sides = split(tokens, |token| token.text == "choose");
    let is_infix = |side: &[Token]| side.last().is_some_and(|last| last.kind.ends_value());
    sides.len() > 1
        && is_infix(sides[0])
        && split(tokens, |token| token.kind.is_operation()).len() > 1
}
