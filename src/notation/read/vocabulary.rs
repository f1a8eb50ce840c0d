//! The letters that an expression may use.

use std::borrow::Cow;

use crate::fault::listed;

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
];

#[derive(Clone, Copy)]
pub enum Vocabulary<'a> {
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
}

impl<'a> Vocabulary<'a> {
    /// The variable that a word with its subscript stands for.
    pub fn find(self, word: &str, subscript: Option<&str>) -> Option<Cow<'a, str>> {
        let word = GREEK.iter().find(|(letter, _)| *letter == word).map_or(word, |(_, name)| name);
        let spelt = || subscript.map_or(word.to_owned(), |subscript| format!("{word}_{subscript}"));
        let is_letter = word.len() == 1 || GREEK.iter().any(|(_, name)| *name == word);
        match self {
            Vocabulary::Constants => None,
            Vocabulary::X => {
                (subscript.is_none() && word.eq_ignore_ascii_case("x")).then_some("x".into())
            }
            Vocabulary::Only(names) => among(names, &spelt()).map(Cow::from).or_else(|| {
                // `b` can only be `b_0` where that is the only b.
                let prefix = format!("{word}_");
                let mut fitting = names.iter().filter(|name| name.starts_with(&prefix));
                let only = fitting.next().filter(|_| fitting.next().is_none());
                only.filter(|_| subscript.is_none()).map(Cow::from)
            }),
            Vocabulary::Preferring(names) => {
                among(names, &spelt()).map(Cow::from).or_else(|| is_letter.then(|| spelt().into()))
            }
            Vocabulary::Any => {
                (word.is_ascii() && (is_letter || word.len() >= 4)).then(|| spelt().into())
            }
        }
    }

    /// Only the names that were listed, for where a guess would be unsafe: `nk`, or `a3`.
    pub fn strict(self) -> Vocabulary<'a> {
        match self {
            Vocabulary::Preferring(names) => Vocabulary::Only(names),
            other => other,
        }
    }

    pub fn has_functions(self) -> bool {
        !matches!(self, Vocabulary::X | Vocabulary::Only(_))
    }

    pub fn hint(self) -> String {
        match self {
            Vocabulary::Constants => "give the number itself".to_owned(),
            Vocabulary::X => "write a polynomial in x, such as 4x^2 - x + 5".to_owned(),
            Vocabulary::Only(names) if names.len() > 12 => {
                format!("the unknowns are {}, ..., {}", names[0], names[names.len() - 1])
            }
            Vocabulary::Only(names) => format!("the unknowns are {}", listed(names, "and")),
            Vocabulary::Preferring(_) | Vocabulary::Any => {
                "write only the formula, in the question's letters".to_owned()
            }
        }
    }
}

/// Letter case matters only where it tells two names apart.
fn among<'a>(names: &'a [String], typed: &str) -> Option<&'a str> {
    let exact = names.iter().find(|name| *name == typed);
    exact.or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(typed))).map(String::as_str)
}
