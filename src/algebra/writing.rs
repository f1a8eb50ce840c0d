//! How an element is written. An [`Elem`] does not know its field, and serde passes no context,
//! so whatever serialises a problem does so inside [`Writing::during`].

use std::cell::Cell;
use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use super::rational::{self, Wording};
use super::{Elem, Extension, Field, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    /// For JSON: an element's number, or a fraction as text.
    Data,
    /// As a student would type it.
    Plain,
    Tex,
}

/// The field, and the script, that elements are being serialised in.
#[derive(Clone, Copy)]
pub struct Writing(Option<(Field, Script)>);

thread_local!(static WRITING: Cell<Writing> = const { Cell::new(Writing(None)) });

impl Writing {
    /// This thread's, to be carried on in another.
    pub fn current() -> Writing {
        WRITING.get()
    }

    pub fn of(field: Option<Field>, script: Script) -> Writing {
        Writing(field.map(|field| (field, script)))
    }

    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        let outer = WRITING.replace(self);
        let result = work();
        WRITING.set(outer);
        result
    }
}

impl Field {
    pub fn being_written() -> Option<Field> {
        WRITING.get().0.map(|(field, _)| field)
    }

    /// As a spec names it: `GF(11)`, `GF(2^3)`, `rationals` or `reals`.
    pub fn name(self) -> String {
        match self {
            Field::Prime(_) => format!("GF({})", self.size()),
            Field::Extension(field) => format!("GF({}^{})", field.p, field.m),
            Field::Rationals(Wording::Rationals) => "rationals".to_owned(),
            Field::Rationals(Wording::Reals) => "reals".to_owned(),
        }
    }

    /// In the field's own notation, as a student would type it.
    pub fn text(self, elem: Elem) -> String {
        self.write(elem, Script::Plain)
    }

    pub fn write(self, elem: Elem, script: Script) -> String {
        match self {
            Field::Extension(field) if script != Script::Data => {
                field.write(elem, field.style, script)
            }
            Field::Rationals(_) => match rational::spelt(elem) {
                (sign, top, None) => format!("{sign}{top}"),
                (sign, top, Some(bottom)) if script == Script::Tex => {
                    format!(r"{sign}\frac{{{top}}}{{{bottom}}}")
                }
                (sign, top, Some(bottom)) => format!("{sign}{top}/{bottom}"),
            },
            _ => elem.0.to_string(),
        }
    }
}

impl Extension {
    /// The powers of α that make it up in the field's notation, each with its coefficient.
    pub(super) fn terms(&self, elem: Elem) -> impl Iterator<Item = (u64, Elem)> + use<> {
        let power = self.logarithm(elem).filter(|_| self.style == Style::Powers);
        let digits = (0..)
            .zip(self.digits(elem).map(Elem))
            .filter(move |(_, c)| power.is_none() && !c.is_zero());
        power.map(|exponent| (exponent, Elem::ONE)).into_iter().chain(digits)
    }

    pub fn write(&self, elem: Elem, style: Style, script: Script) -> String {
        let typed = |digits: String| {
            if script == Script::Tex { format!(r"\mathtt{{{digits}}}") } else { digits }
        };
        match (style, self.logarithm(elem)) {
            _ if elem.0 < 2 => elem.0.to_string(),
            (Style::Powers, Some(exponent)) => {
                self.sum([(exponent, Elem::ONE)].into_iter(), script)
            }
            (Style::Powers | Style::Polynomials, _) => {
                self.polynomial_in_alpha(self.digits(elem).map(Elem), script)
            }
            (Style::Integers, _) => elem.0.to_string(),
            (Style::Binary, _) => typed(format!("0b{:01$b}", elem.0, self.m)),
            (Style::Hex, _) => typed(format!("0x{:01$X}", elem.0, self.m.div_ceil(4))),
        }
    }

    /// The coefficients are lowest first, and may be more than m.
    pub fn polynomial_in_alpha(
        &self,
        coefficients: impl Iterator<Item = Elem>,
        script: Script,
    ) -> String {
        self.sum((0..).zip(coefficients).collect::<Vec<_>>().into_iter(), script)
    }

    pub(super) fn sum_being_written(&self, terms: &BTreeMap<u64, Elem>) -> String {
        let script = WRITING.get().0.map_or(Script::Plain, |(_, script)| script);
        // Beside a power of α, -1 is a sign: the notation has no numeral for p - 1.
        let is_taken = |c: Elem| self.style == Style::Powers && self.p > 2 && c.0 == self.p - 1;
        let mut text = String::new();
        for (&exponent, &c) in terms.iter().rev() {
            let term =
                self.sum([(exponent, if is_taken(c) { Elem::ONE } else { c })].into_iter(), script);
            text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())]
                [usize::from(is_taken(c))];
            text += &term;
        }
        text
    }

    /// The terms are lowest first, and are written highest first.
    fn sum(&self, terms: impl DoubleEndedIterator<Item = (u64, Elem)>, script: Script) -> String {
        let alpha = if script == Script::Tex { r"\alpha" } else { "α" };
        let term = |(exponent, c): (u64, Elem)| {
            let multiple = if c == Elem::ONE { String::new() } else { c.0.to_string() };
            match exponent {
                0 => c.0.to_string(),
                1 => format!("{multiple}{alpha}"),
                10.. if script == Script::Tex => format!("{multiple}{alpha}^{{{exponent}}}"),
                _ => format!("{multiple}{alpha}^{exponent}"),
            }
        };
        let terms: Vec<String> = terms.rev().filter(|(_, c)| !c.is_zero()).map(term).collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
    }
}

/// For templates 0 and 1 are always numbers, and so is any whole number among the rationals.
impl Serialize for Elem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match WRITING.get().0 {
            Some((field @ Field::Rationals(_), script)) => {
                let text = field.write(*self, script);
                match text.parse().ok().filter(|_| script != Script::Data) {
                    Some(whole) => serializer.serialize_i64(whole),
                    None => serializer.serialize_str(&text),
                }
            }
            Some((field @ Field::Extension(_), script)) if script != Script::Data && self.0 > 1 => {
                serializer.serialize_str(&field.write(*self, script))
            }
            _ => serializer.serialize_u64(self.0),
        }
    }
}

/// The prime of GF(p), or else the field's name.
impl Serialize for Field {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.modulus() {
            Some(p) => serializer.serialize_u64(p),
            None => serializer.serialize_str(&self.name()),
        }
    }
}
