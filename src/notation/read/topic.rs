//! The thing asked for, and what the problem's other names mean beside it.

use super::element;
use super::text::token::{Kind, Tokens};
use super::text::{Dialect, Expecting};
use crate::algebra::{Abscissa, Elem};
use crate::answer::{FormulaRules, Labels, Modulus, Noun, Shape, Subject};

#[derive(Clone, Debug)]
pub struct Topic {
    pub shape: Shape,
    pub subject: Subject,
    /// The letter that the problem uses for P.
    pub polynomial: char,
    /// The problem's prime, for a count typed as `p^2`.
    pub prime: Option<u64>,
    /// How many entries a list has.
    pub length: Option<usize>,
    /// The x values in their order, which say where "the second packet" is.
    pub xs: Vec<Abscissa>,
    /// The x of the one value that is asked for, which may then be given as a point.
    pub at: Option<Elem>,
    /// People whose names may stand for their x values.
    pub names: Vec<(String, Abscissa)>,
    /// The number whose inverse is asked for.
    pub inverts: Option<u64>,
    /// A polynomial's coefficients from the lowest power, where the question names them as unknowns.
    pub coefficients: Vec<Coefficient>,
    /// Each way to name those unknowns.
    pub namings: Vec<Vec<String>>,
    pub rules: FormulaRules,
}

#[derive(Clone, Debug)]
pub enum Coefficient {
    Known(Elem),
    /// The unknown in this column, times this.
    Unknown(usize, Elem),
}

impl Coefficient {
    pub fn is_unknown(&self) -> bool {
        matches!(self, Coefficient::Unknown(..))
    }
}

/// No name has more tokens than `\frac{Q(x)}{E(x)}`.
const LONGEST_SYMBOL: usize = 14;

impl Topic {
    pub fn new(shape: Shape, subject: Subject) -> Topic {
        Topic {
            shape,
            subject,
            polynomial: 'P',
            prime: None,
            length: None,
            xs: Vec::new(),
            at: None,
            names: Vec::new(),
            inverts: None,
            coefficients: Vec::new(),
            namings: Vec::new(),
            rules: FormulaRules::default(),
        }
    }

    /// Whether the answer counts something, so that a unit may follow it.
    pub(super) fn is_size(&self) -> bool {
        matches!(self.shape, Shape::Integer | Shape::Count | Shape::Formula { .. })
    }

    pub(super) fn is_in_letters(&self) -> bool {
        matches!(self.shape, Shape::Formula { .. } | Shape::Inequality { .. })
    }

    /// Whether any name or noun may stand for it.
    pub(super) fn is_anonymous(&self) -> bool {
        self.subject.is_anonymous || self.is_in_letters()
    }

    pub(super) fn modulus(&self) -> Option<u64> {
        match self.rules.modulus {
            Some(Modulus::Number(modulus)) => Some(modulus),
            _ => self.shape.modulus(),
        }
    }

    pub(super) fn is_of_errors(&self) -> bool {
        self.subject.nouns.contains(&Noun::Error)
    }

    pub(super) fn is_places(&self) -> bool {
        matches!(self.shape, Shape::Places(_))
    }

    pub(super) fn dialect(&self) -> Dialect<'_> {
        let list = match &self.shape {
            Shape::List(list) | Shape::Forgery { list, .. } => Some(list),
            _ => None,
        };
        let alphabet = list.and_then(|list| list.alphabet.as_ref());
        let variables = match (&self.shape, list.map(|list| &list.labels)) {
            (Shape::Formula { variables } | Shape::Inequality { variables }, _)
            | (_, Some(Labels::Unknowns(variables))) => &variables[..],
            (Shape::System { namings, .. }, _) => {
                namings.iter().find(|names| !names[0].contains('_')).map_or(&[][..], |names| names)
            }
            _ => &[],
        };
        Dialect {
            expecting: Expecting {
                large_numbers: matches!(self.shape, Shape::Integer | Shape::Count),
                quotations: alphabet.is_some(),
                field: self.shape.field(),
                unknowns: matches!(self.shape, Shape::System { .. }),
            },
            variables,
            alphabet,
            has_ordinals: self.is_places() && !self.xs.is_empty(),
            has_factorials: matches!(self.shape, Shape::Count) || self.is_in_letters(),
            compares_in_words: matches!(self.shape, Shape::Inequality { .. }),
            has_sums: matches!(self.shape, Shape::Poly(_) | Shape::Formula { .. }),
            has_entries: list.is_some() || matches!(self.shape, Shape::Points { .. }),
            keeps_fields: self.subject.nouns.contains(&Noun::Field),
            joins_copulas: true,
            by_lines: matches!(self.shape, Shape::System { .. }),
        }
    }

    /// A polynomial's letter as [`Subject::symbols`] has it: in capitals, and P however it is called.
    pub(super) fn capital(&self, letter: &str) -> String {
        let is_p = letter == "f" || letter.chars().eq([self.polynomial]);
        if is_p { "P".to_owned() } else { letter.to_uppercase() }
    }

    /// `link` spelt as [`Subject::symbols`] are, if it is short enough to be a name.
    pub(super) fn symbol(&self, link: Tokens) -> Option<String> {
        if link.len() > LONGEST_SYMBOL || link.iter().all(|token| token.kind != Kind::Word) {
            return None;
        }
        let (mut symbol, mut rest, mut awaits_line) = (String::new(), link, false);
        while let [token, after @ ..] = rest {
            rest = after;
            let is_called = after.first().is_some_and(|next| next.kind == Kind::Open('('));
            let is_polynomial =
                is_called || symbol.starts_with("deg") || matches!(self.shape, Shape::Poly(_));
            if let [inside @ .., close] = after
                && token.kind == Kind::Open('(')
                && close.kind == Kind::Close('(')
                && let Some((field, x)) = element::written(inside)
            {
                return Some(format!("{symbol}({})", field.text(x)));
            }
            match (token.kind, after) {
                (Kind::Open('('), [x, close, more @ ..])
                    if x.is_word(&["x"]) && close.kind == Kind::Close('(') =>
                {
                    rest = more
                }
                (Kind::Open('(') | Kind::Close('('), _) if symbol.starts_with("deg") => {}
                (Kind::Close('{'), _) if std::mem::take(&mut awaits_line) => symbol.push('/'),
                (Kind::Open('{') | Kind::Close('{') | Kind::Underscore | Kind::Times, _) => {}
                (Kind::Word, _) if token.is_word(&["frac", "dfrac", "tfrac"]) => awaits_line = true,
                (Kind::Word, _) if token.is_word(&["deg"]) => symbol += "deg",
                (Kind::Word, _) if is_polynomial && token.text.len() == 1 => {
                    symbol += &self.capital(&token.text)
                }
                (Kind::Divide, _) => symbol.push('/'),
                (Kind::Minus, _) => symbol.push('-'),
                (Kind::Caret, _) => symbol.push('^'),
                _ => symbol += &token.text,
            }
        }
        Some(symbol)
    }

    /// Whether `link` is a name of the thing asked. In a symbol, `#` stands for any subscript.
    pub(super) fn is_named_by(&self, link: Tokens) -> bool {
        let could_be = link.first().is_some_and(|first| {
            first.kind != Kind::Number || link.get(1).is_some_and(|next| next.kind == Kind::Divide)
        });
        could_be
            && self.symbol(link).is_some_and(|symbol| {
                let stem = symbol.trim_end_matches(|c: char| c.is_ascii_digit());
                self.subject.symbols.iter().any(|own| match own.strip_suffix('#') {
                    Some(letter) => stem == letter && stem.len() < symbol.len(),
                    None => *own == symbol,
                })
            })
    }
}
