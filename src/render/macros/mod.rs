//! A set's TeX macros. They are expanded in each formula rather than defined in the output, so they
//! work in any Markdown viewer and cannot clash with the commands of a course's own preamble.

mod read;

use std::borrow::Cow;

use crate::fault::{At, Fault, Faults, Place};
use crate::notation::tex::{group, skeleton, tokens};
use crate::spec::Node;

const MAX_EXPANSIONS: usize = 2000;
const MAX_GROWTH_BYTES: usize = 1 << 16;

#[derive(Clone, Debug)]
pub struct Macro {
    /// Without its backslash.
    pub name: String,
    pub arity: usize,
    /// Makes the first argument optional, in square brackets.
    pub default: Option<String>,
    pub body: String,
    pub place: Place,
}

#[derive(Clone, Debug, Default)]
pub struct Macros(Vec<Macro>);

impl Macros {
    /// From the `macros` of each set in a document.
    pub fn read(sets: &[At<Node>]) -> Result<Macros, Faults> {
        let mut all = Macros::default();
        for set in Faults::collect(sets.iter().map(read::definitions))? {
            // Within a set, as in TeX, the last definition holds.
            let mut own = Macros::default();
            for new in set.into_iter().rev() {
                if own.get(&new.name).is_none() {
                    own.0.push(new);
                }
            }
            let mut pairs = own.0.iter().filter_map(|new| Some((new, all.get(&new.name)?)));
            if let Some((new, old)) = pairs.find(|(new, old)| old.body != new.body) {
                let message = format!("{} has a different `\\{}`", old.place.source.name, new.name);
                return Err(new.place.fault(message).hint("rename one of the two").into());
            }
            all.0.extend(own.0);
        }
        Ok(all)
    }

    fn get(&self, name: &str) -> Option<&Macro> {
        self.0.iter().find(|known| known.name == name)
    }

    /// The formula without any of these macros. A fault has no place: it belongs to the formula.
    pub fn expand<'a>(&self, tex: &'a str) -> Result<Cow<'a, str>, Fault> {
        if self.first_use(tex).is_none() {
            return Ok(tex.into());
        }
        let (mut done, mut rest) = (String::new(), tex.to_owned());
        let mut expansions = 0;
        while let Some((start, end, used)) = self.first_use(&rest) {
            expansions += 1;
            if expansions > MAX_EXPANSIONS || done.len() + rest.len() > tex.len() + MAX_GROWTH_BYTES
            {
                let fault =
                    Fault::new(format!("the macro `\\{}` never stops expanding", used.name));
                return Err(fault.hint("a macro cannot use itself, directly or through another"));
            }
            append(&mut done, &rest[..start]);
            rest = used.apply(&rest[end..])?;
        }
        append(&mut done, &rest);
        Ok(done.into())
    }

    fn first_use(&self, tex: &str) -> Option<(usize, usize, &Macro)> {
        if self.0.is_empty() {
            return None;
        }
        skeleton(tex).find_map(|token| {
            let used = self.get(token.text.strip_prefix('\\')?)?;
            Some((token.start, token.end(), used))
        })
    }
}

impl Macro {
    /// The body, filled in with the arguments that `rest` starts with, and then the rest of `rest`.
    fn apply(&self, mut rest: &str) -> Result<String, Fault> {
        let mut arguments = Vec::new();
        if let Some(default) = &self.default {
            let (argument, after) = bracketed(rest).unwrap_or((default, rest));
            arguments.push(argument);
            rest = after;
        }
        while arguments.len() < self.arity {
            let (argument, after) = argument(rest).ok_or_else(|| {
                Fault::new(format!("the macro `\\{}` is missing an argument", self.name))
                    .hint(format!("write `\\{}{}`", self.name, "{...}".repeat(self.arity)))
            })?;
            arguments.push(argument);
            rest = after;
        }
        let (mut filled, mut done) = (String::new(), 0);
        for (at, number) in parameters(&self.body) {
            append(&mut filled, &self.body[done..at]);
            append(&mut filled, arguments.get(number - 1).unwrap_or(&""));
            done = at + 2;
        }
        append(&mut filled, &self.body[done..]);
        append(&mut filled, rest);
        Ok(filled)
    }
}

/// Where each of `#1` to `#9` stands, and its number.
fn parameters(body: &str) -> impl Iterator<Item = (usize, usize)> {
    tokens(body).filter(|token| token.text == "#").filter_map(|token| {
        let number = body[token.end()..].chars().next()?.to_digit(10)?;
        (number > 0).then_some((token.start, number as usize))
    })
}

/// A group's inside or else one token, and what follows it.
fn argument(tex: &str) -> Option<(&str, &str)> {
    let first = tokens(tex).next().filter(|token| token.text != "}")?;
    if first.text == "{" { group(tex) } else { Some((first.text, &tex[first.end()..])) }
}

fn bracketed(tex: &str) -> Option<(&str, &str)> {
    tex.trim_start().strip_prefix('[')?.split_once(']')
}

/// Keeps a command from running into a letter after it.
fn append(tex: &mut String, more: &str) {
    let stem = tex.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    if stem.len() < tex.len() && stem.ends_with('\\') && more.starts_with(char::is_alphabetic) {
        tex.push(' ');
    }
    tex.push_str(more);
}
