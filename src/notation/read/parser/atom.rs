//! The smallest pieces of an expression: numbers, variables, brackets and functions.

use super::Parser;
use crate::answer::remark;
use crate::notation::plain::shortened;
use crate::notation::read::expr::{Expr, Function, Node};
use crate::notation::read::labels::subscript;
use crate::notation::read::text::token::{Kind, Token, span_of};
use crate::notation::read::vocabulary::Vocabulary;
use crate::notation::read::{Parsed, Stop, Unreadable};

impl<'a> Parser<'a, '_> {
    pub(super) fn atom(&mut self) -> Parsed<Expr<'a>> {
        let start = self.at;
        let Some(token) = self.peek() else {
            let last = self.tokens.last().map_or(0..0, |last| last.span.clone());
            return Err(Stop::at(&last, remark!("reading.missing-after")));
        };
        let node = match token.kind {
            Kind::Number => {
                self.advance(1);
                Node::Number(&token.text)
            }
            Kind::Open(bracket) if bracket != '<' => {
                let mut inner = self.bracketed(1)?;
                match bracket {
                    '⌊' => Node::Call(Function::Floor, inner),
                    '⌈' => Node::Call(Function::Ceiling, inner),
                    _ => inner.remove(0).node,
                }
            }
            Kind::Word
                if token.is_word(&["inv"])
                    && self
                        .tokens
                        .get(start + 1)
                        .is_some_and(|next| matches!(next.kind, Kind::Open(_))) =>
            {
                self.advance(1);
                let one = Expr { node: Node::Number("1"), span: token.span.clone() };
                Node::Quotient([one, self.bracketed(1)?.remove(0)].into())
            }
            Kind::Word if token.is_word(&["frac", "dfrac", "tfrac"]) => {
                Node::Quotient(self.tex_arguments()?.into())
            }
            Kind::Word if self.is_named_function(&token.text[self.inside..], 1) => {
                let name = &token.text[self.inside..];
                self.advance(1);
                Node::Apply(name.into(), self.bracketed(1)?.remove(0).into())
            }
            Kind::Word => match self.function(token) {
                Some((function, arity)) => Node::Call(function, self.arguments(function, arity)?),
                None => match self.variable(token)? {
                    Node::Variable(name) if self.is_applied(&name) => {
                        Node::Apply(name, self.bracketed(1)?.remove(0).into())
                    }
                    variable => variable,
                },
            },
            _ => return Err(self.unexpected(token)),
        };
        Ok(self.since(start, node))
    }

    /// Whether `name` is one of the question's functions, and a bracket opens this far `ahead`.
    fn is_named_function(&self, name: &str, ahead: usize) -> bool {
        self.functions.iter().any(|own| own == name)
            && self
                .tokens
                .get(self.at + ahead)
                .is_some_and(|next| matches!(next.kind, Kind::Open('(' | '[')))
    }

    /// Whether the bracket that comes next holds the argument of the polynomial `name`.
    fn is_applied(&self, name: &str) -> bool {
        let Vocabulary::Working { is_polynomial, .. } = self.vocabulary else {
            return self.inside == 0 && self.is_named_function(name, 0);
        };
        let is_of_x = matches!(self.tokens.get(self.at + 1..self.at + 3), Some([x, close]) if x.is_word(&["x"]) && close.kind == Kind::Close('('));
        self.inside == 0
            && self.kind() == Some(Kind::Open('('))
            && (is_polynomial(name) || is_of_x && name != "x")
    }

    /// `count` sums, with commas between them, inside the bracket that comes next.
    fn bracketed(&mut self, count: usize) -> Parsed<Vec<Expr<'a>>> {
        self.bracketed_between(count, count)
    }

    fn bracketed_between(&mut self, least: usize, most: usize) -> Parsed<Vec<Expr<'a>>> {
        let open = &self.tokens[self.at];
        self.advance(1);
        let mut items = vec![self.nested(Self::selection)?];
        while items.len() < most && self.take(Kind::Comma) {
            items.push(self.nested(Self::selection)?);
        }
        match (open.kind, self.peek()) {
            (Kind::Open(bracket), Some(_)) if self.take(Kind::Close(bracket)) => {}
            (_, Some(next)) if !matches!(next.kind, Kind::Close(_)) => {
                return Err(self.unexpected(next));
            }
            _ => return Err(Stop::at(&open.span, remark!("reading.never-closed"))),
        }
        if items.len() < least {
            return Err(Stop::at(&open.span, remark!("reading.two-arguments")));
        }
        Ok(items)
    }

    fn function(&self, word: &Token) -> Option<(Function, usize)> {
        let is_called = matches!(self.tokens.get(self.at + 1)?.kind, Kind::Open(_));
        if !is_called || self.inside > 0 || !self.vocabulary.has_functions() {
            return None;
        }
        match &*word.text {
            "floor" | "Floor" => Some((Function::Floor, 1)),
            "ceil" | "ceiling" | "Ceil" => Some((Function::Ceiling, 1)),
            "binom" | "dbinom" | "binomial" | "choose" | "C" => Some((Function::Choose, 2)),
            "min" | "Min" => Some((Function::Min, 2)),
            "gcd" => Some((Function::Gcd, 2)),
            "max" | "Max" => Some((Function::Max, 2)),
            _ => None,
        }
    }

    fn arguments(&mut self, function: Function, arity: usize) -> Parsed<Vec<Expr<'a>>> {
        // `\max{a, b}` has one group, and `\max{a}{b}` two.
        let mut depth = 0;
        let mut group = self.tokens[self.at + 1..].iter().map_while(|token| {
            depth = token.kind.depth_after(depth);
            (depth > 0).then_some((depth, token.kind))
        });
        let is_listed = self.tokens[self.at + 1].kind != Kind::Open('{')
            || group.any(|found| found == (1, Kind::Comma));
        if function.takes_any_number() && is_listed {
            self.advance(1);
            return self.bracketed_between(arity, usize::MAX);
        }
        if arity == 2 && self.tokens[self.at + 1].kind == Kind::Open('{') {
            return self.tex_arguments().map(Vec::from);
        }
        self.advance(1);
        self.bracketed(arity)
    }

    /// The two arguments of the command that comes next: `\frac{1}{2}`, or `\frac12`.
    fn tex_arguments(&mut self) -> Parsed<[Expr<'a>; 2]> {
        self.advance(1);
        let is_two_digits =
            |t: &&Token| t.kind == Kind::Number && t.text.len() == 2 && t.text.is_ascii();
        if let Some(digits) = self.peek().filter(is_two_digits) {
            self.advance(1);
            let digit = |text| Expr { node: Node::Number(text), span: digits.span.clone() };
            return Ok([digit(&digits.text[..1]), digit(&digits.text[1..])]);
        }
        Ok([self.nested(Self::atom)?, self.nested(Self::atom)?])
    }

    fn variable(&mut self, word: &'a Token) -> Parsed<Node<'a>> {
        let rest = &word.text[self.inside..];
        let is_whole = self.inside == 0;
        let vocabulary = if is_whole { self.vocabulary } else { self.vocabulary.strict() };
        let index = subscript(&self.tokens[self.at..]);
        let index = index.as_ref().map(|(index, length)| (&**index, *length));
        let found = match index {
            // Without its underscore, a subscript must be one that the question uses.
            Some((index, 1)) => match vocabulary {
                Vocabulary::Any => None,
                Vocabulary::Working { numbers_x, .. } => vocabulary
                    .find(rest, Some(index))
                    .filter(|_| !rest.eq_ignore_ascii_case("x") || numbers_x)
                    .map(|name| (name, 1)),
                _ => vocabulary.strict().find(rest, Some(index)).map(|name| (name, 1)),
            }
            .or_else(|| Some((vocabulary.find(rest, None)?, 0))),
            Some((index, length)) => vocabulary.find(rest, Some(index)).map(|name| (name, length)),
            None => vocabulary.find(rest, None).map(|name| (name, 0)),
        };
        if let Some((name, length)) = found {
            self.advance(1 + length);
            return Ok(Node::Variable(name));
        }
        let first = &rest[..rest.ceil_char_boundary(1)];
        match vocabulary.strict().find(first, None).filter(|_| first != rest) {
            Some(name) => {
                self.inside += first.len();
                Ok(Node::Variable(name))
            }
            None => {
                let length = index.map_or(0, |(_, length)| length);
                let span = span_of(&self.tokens[self.at..=self.at + length]);
                let name = index
                    .map_or(word.text.to_string(), |(index, _)| format!("{}_{index}", word.text));
                let why = remark!("reading.no-meaning", text = shortened(&name, 24).into_owned());
                Err(Stop::Foreign(Unreadable { span, why, hint: Some(self.vocabulary.wanted()) }))
            }
        }
    }
}
