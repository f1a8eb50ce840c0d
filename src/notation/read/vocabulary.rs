//! The letters that an expression may use.

use std::borrow::Cow;

use crate::answer::{Remark, remark};
use crate::fault::listed;
use crate::only::only;

pub const GREEK: &[(&str, &str)] = &[
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("δ", "delta"),
    ("ε", "epsilon"),
    ("λ", "lambda"),
    ("μ", "mu"),
    ("ρ", "rho"),
    ("θ", "theta"),
    ("ℓ", "ell"),
];

#[derive(Clone, Copy)]
pub enum Vocabulary<'a, 'f> {
    /// A number.
    Constants,
    /// A polynomial.
    X,
    /// The unknowns of a system.
    Only(&'a [String]),
    /// A formula in these variables. One in other letters is wrong rather than unreadable.
    Preferring(&'a [String]),
    /// An author's formula: each letter is a variable, and so is a word of four letters or more.
    Any,
    /// A line of working: each letter is a name, with or without a meaning.
    Working {
        /// Whether `x2` is an unknown, and not a square that has lost its superscript.
        numbers_x: bool,
        is_polynomial: &'f dyn Fn(&str) -> bool,
    },
}

impl<'a, 'f> Vocabulary<'a, 'f> {
    /// The variable that a word with its subscript stands for.
    pub fn find(self, word: &str, subscript: Option<&str>) -> Option<Cow<'a, str>> {
        let word = GREEK.iter().find(|(letter, _)| *letter == word).map_or(word, |(_, name)| name);
        let spelt = || subscript.map_or(word.to_owned(), |subscript| format!("{word}_{subscript}"));
        let unprimed = word.trim_end_matches('\'');
        let is_letter = unprimed.len() == 1 || GREEK.iter().any(|(_, name)| *name == unprimed);
        match self {
            Vocabulary::Constants => None,
            Vocabulary::X => {
                (subscript.is_none() && word.eq_ignore_ascii_case("x")).then_some("x".into())
            }
            Vocabulary::Only(names) => among(names, &spelt()).map(Cow::from).or_else(|| {
                // `b` can only be `b_0` where that is the only b.
                let prefix = format!("{word}_");
                let fitting = names.iter().filter(|name| name.starts_with(&prefix));
                only(fitting).filter(|_| subscript.is_none()).map(Cow::from)
            }),
            Vocabulary::Preferring(names) => {
                among(names, &spelt()).map(Cow::from).or_else(|| is_letter.then(|| spelt().into()))
            }
            Vocabulary::Working { .. } => {
                let letter = if is_basis(word) {
                    "Δ"
                } else if word == "X" {
                    "x"
                } else {
                    word
                };
                let is_name = letter.trim_end_matches('\'').chars().count() == 1;
                is_name.then(|| {
                    subscript.map_or(letter.to_owned(), |index| format!("{letter}_{index}")).into()
                })
            }
            Vocabulary::Any => {
                (word.is_ascii() && (is_letter || unprimed.len() >= 4)).then(|| spelt().into())
            }
        }
    }

    /// Only the names that were listed, for where a guess would be unsafe: `nk`, or `a3`.
    pub fn strict(self) -> Vocabulary<'a, 'f> {
        match self {
            Vocabulary::Preferring(names) => Vocabulary::Only(names),
            other => other,
        }
    }

    pub fn is_formula(self) -> bool {
        matches!(self, Vocabulary::Preferring(_) | Vocabulary::Any)
    }

    pub fn has_functions(self) -> bool {
        !matches!(self, Vocabulary::X | Vocabulary::Only(_))
    }

    /// What should have been typed.
    pub fn wanted(self) -> Remark {
        match self {
            Vocabulary::Constants => remark!("reading.want-number"),
            Vocabulary::X => remark!("reading.want-polynomial"),
            Vocabulary::Only(names) => {
                let unknowns = match names {
                    [first, .., last] if names.len() > 12 => format!("{first}, ..., {last}"),
                    _ => listed(names, "and"),
                };
                remark!("reading.want-unknowns", unknowns)
            }
            _ => remark!("reading.want-formula"),
        }
    }
}

/// Whether `word` is a usual name for a Lagrange basis polynomial.
pub fn is_basis(word: &str) -> bool {
    ["Δ", "δ", "Delta", "delta", "L", "l", "ℓ", "ell"].contains(&word)
}

/// Letter case matters only where it tells two names apart.
fn among<'a>(names: &'a [String], typed: &str) -> Option<&'a str> {
    let exact = names.iter().find(|name| as_typed(name) == as_typed(typed));
    exact.or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(typed))).map(String::as_str)
}

/// Without TeX, `\ell` is typed as `l`.
pub fn as_typed(name: &str) -> Cow<'_, str> {
    match name.strip_prefix("ell") {
        Some(rest) if !rest.starts_with(char::is_alphabetic) => format!("l{rest}").into(),
        _ => name.into(),
    }
}
