//! Reading a command's arguments.

use std::ops::Range;

use super::{BadTex, Tex};
use crate::notation::tex::{group, skeleton, tokens};

/// The commands and `&` that stand outside every group and environment, with their places.
pub fn outermost(tex: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    let mut open = 0usize;
    skeleton(tex).filter_map(move |token| {
        match token.text {
            r"\begin" => open += 1,
            r"\end" => open = open.saturating_sub(1),
            _ => {}
        }
        (open == 0 && token.braces == 0).then(|| (token.text, token.start..token.end()))
    })
}

pub fn split(tex: &str, is_separator: impl Fn(&str) -> bool) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (_, separator) in outermost(tex).filter(|(token, _)| is_separator(token)) {
        pieces.push(&tex[start..separator.start]);
        start = separator.end;
    }
    pieces.push(&tex[start..]);
    pieces
}

/// A command, and the TeX after it from which its arguments are taken.
pub struct Call<'a> {
    pub name: &'a str,
    pub rest: &'a str,
}

impl<'a> Call<'a> {
    /// A group's inside, or else one token.
    pub fn argument(&mut self) -> Tex<&'a str> {
        let first = tokens(self.rest).next().filter(|token| token.text != "}");
        let found = first.and_then(|token| match token.text {
            "{" => group(self.rest),
            one => Some((one, &self.rest[token.end()..])),
        });
        let (argument, rest) = found.ok_or_else(|| {
            let message = format!("`{}` is missing an argument", self.name);
            BadTex::new(self.name, message, "put each argument in braces")
        })?;
        self.rest = rest;
        Ok(argument)
    }

    /// What stands in square brackets straight after.
    pub fn option(&mut self) -> Option<&'a str> {
        let (option, rest) = self.rest.strip_prefix('[')?.split_once(']')?;
        self.rest = rest;
        Some(option)
    }

    pub fn star(&mut self) -> bool {
        self.rest.strip_prefix('*').map(|rest| self.rest = rest).is_some()
    }

    pub fn until(&mut self, closer: &str) -> Tex<&'a str> {
        let end = tokens(self.rest).find(|token| token.text == closer && token.braces == 0);
        let end = end.ok_or_else(|| {
            let message = format!("a `{}` inside text is never closed", self.name);
            BadTex::new("", message, r"close it, or write `\$` for a dollar sign")
        })?;
        let inside = &self.rest[..end.start];
        self.rest = &self.rest[end.end()..];
        Ok(inside)
    }

    /// `pattern`, with arguments for `#1` and `#2`.
    pub fn fill(&mut self, arity: usize, pattern: &str) -> Tex<String> {
        if arity > 0 {
            self.star();
            self.option();
        }
        let arguments: Vec<&str> = (0..arity).map(|_| self.argument()).collect::<Tex<_>>()?;
        let mut pieces = pattern.split('#');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            filled.extend([arguments[usize::from(piece.starts_with('2'))], &piece[1..]]);
        }
        Ok(filled)
    }
}
