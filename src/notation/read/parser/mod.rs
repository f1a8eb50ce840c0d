//! Tokens to an expression.
//!
//! ```text
//! selection = sum [choose sum]
//! sum       = [+] product { (+ | -) product }
//! product   = signed { (* | /) signed | power }
//! signed    = - signed | power
//! power     = atom [! | %] [^ signed]
//! atom      = number | variable | bracket selection bracket | \frac atom atom | function ( sum, ... )
//! ```
//!
//! `1/4x` is a quarter of x, but in `x/(1-2)(1-3)` both brackets are under the line.

mod atom;

use std::ops::Range;

use super::expr::{Expr, Function, Node};
use super::text::elements::ALPHA;
use super::text::token::{Kind, Token, span_of};
use super::vocabulary::Vocabulary;
use super::{Parsed, Stop, Unreadable, chain};
use crate::answer::remark;

const MAX_NESTING: usize = 50;

pub fn parse<'a>(tokens: &'a [Token], vocabulary: Vocabulary<'a, '_>) -> Parsed<Expr<'a>> {
    parse_calling(tokens, vocabulary, &[])
}

/// A bracket after one of the `functions` holds its argument.
pub fn parse_calling<'a>(
    tokens: &'a [Token],
    vocabulary: Vocabulary<'a, '_>,
    functions: &'a [String],
) -> Parsed<Expr<'a>> {
    let mut parser = Parser { tokens, vocabulary, functions, at: 0, inside: 0, depth: 0 };
    let expr = parser.selection()?;
    parser.peek().map_or(Ok(expr), |token| Err(parser.unexpected(token)))
}

struct Parser<'a, 'f> {
    tokens: &'a [Token<'a>],
    vocabulary: Vocabulary<'a, 'f>,
    functions: &'a [String],
    at: usize,
    /// How many bytes of the current token are used, when it is a product such as `nk`.
    inside: usize,
    depth: usize,
}

impl<'a> Parser<'a, '_> {
    fn peek(&self) -> Option<&'a Token<'a>> {
        self.tokens.get(self.at)
    }

    fn kind(&self) -> Option<Kind> {
        self.peek().map(|token| token.kind)
    }

    fn advance(&mut self, count: usize) {
        (self.at, self.inside) = (self.at + count, 0);
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = self.kind() == Some(kind);
        self.at += usize::from(found);
        found
    }

    fn span_from(&self, start: usize) -> Range<usize> {
        span_of(&self.tokens[start..self.at + usize::from(self.inside > 0)])
    }

    fn since(&self, start: usize, node: Node<'a>) -> Expr<'a> {
        Expr { node, span: self.span_from(start) }
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        Err(Stop::at(
            &self.tokens[self.at - 1].span,
            remark!("reading.nesting-limit", limit = MAX_NESTING),
        ))
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Parsed<Expr<'a>>) -> Parsed<Expr<'a>> {
        self.deepen()?;
        let expr = rule(self);
        self.depth -= 1;
        expr
    }

    /// Whether `choose` comes next between its two numbers, and not as in `choose(n, k)`.
    fn is_at_choose(&self) -> bool {
        self.vocabulary.has_functions()
            && self.peek().is_some_and(|word| {
                word.is_word(&["choose"]) && {
                    let is_called = self
                        .tokens
                        .get(self.at + 1)
                        .is_some_and(|next| next.kind == Kind::Open('(') && word.touches(next));
                    word.is_command() || !is_called
                }
            })
    }

    fn selection(&mut self) -> Parsed<Expr<'a>> {
        let start = self.at;
        let top = self.sum()?;
        if !self.is_at_choose() {
            return Ok(top);
        }
        let (word, middle) = (&self.tokens[self.at], self.at);
        self.advance(1);
        let bottom = self.sum()?;
        // In `p + p choose 2` the first p may stand outside.
        let is_one_piece = |side: &[Token]| {
            chain::inside(side).is_some()
                || side
                    .iter()
                    .all(|token| !token.kind.is_operation() && token.kind != Kind::Open('('))
                    && side.windows(2).all(|pair| pair[0].touches(&pair[1]))
        };
        let sides = [&self.tokens[start..middle], &self.tokens[middle + 1..self.at]];
        // An author is told by `doubt_about_key` instead.
        let is_typed = !matches!(self.vocabulary, Vocabulary::Any);
        if is_typed && self.depth == 0 && !word.is_command() && !sides.into_iter().all(is_one_piece)
        {
            return Err(Stop::at(&word.span, remark!("reading.unclear-choose")));
        }
        Ok(self.since(start, Node::Call(Function::Choose, vec![top, bottom])))
    }

    fn sum(&mut self) -> Parsed<Expr<'a>> {
        let start = self.at;
        self.take(Kind::Plus);
        let first = self.term()?;
        if !matches!(self.kind(), Some(Kind::Plus | Kind::Minus)) {
            return Ok(first);
        }
        let mut terms = Vec::with_capacity(4);
        terms.push(first);
        while self.take(Kind::Plus) || self.kind() == Some(Kind::Minus) {
            terms.push(self.term()?);
        }
        Ok(self.since(start, Node::Sum(terms)))
    }

    fn term(&mut self) -> Parsed<Expr<'a>> {
        let start = self.at;
        if !self.take(Kind::Minus) {
            return self.product();
        }
        let term = self.nested(Self::term)?;
        Ok(self.since(start, Node::Negative(term.into())))
    }

    fn product(&mut self) -> Parsed<Expr<'a>> {
        let (start, depth) = (self.at, self.depth);
        let mut product = self.power()?;
        loop {
            if self.take(Kind::Divide) {
                self.deepen()?;
                let divisor = self.signed()?;
                let (divisor, beside) = self.denominator(divisor)?;
                product = self.since(start, Node::Quotient([product, divisor].into()));
                product = beside.into_iter().fold(product, times);
            } else if self.take(Kind::Times) {
                product = times(product, self.signed()?);
            } else if self.has_adjacent_factor()? {
                product = times(product, self.power()?);
            } else {
                self.depth = depth;
                return Ok(product);
            }
        }
    }

    /// Takes in the factors that are under the line with `divisor`; returns the first that is not.
    fn denominator(&mut self, mut divisor: Expr<'a>) -> Parsed<(Expr<'a>, Option<Expr<'a>>)> {
        let is_bare = self.tokens[self.at - 1].kind == Kind::Number;
        let is_constant = divisor.is_constant();
        while self.has_adjacent_factor()? {
            let factor = self.power()?;
            if is_constant && !factor.is_constant() {
                return Ok((divisor, Some(factor)));
            }
            if is_constant && is_bare {
                return Err(Stop::at(&factor.span, remark!("reading.unclear-denominator")));
            }
            divisor = times(divisor, factor);
        }
        Ok((divisor, None))
    }

    fn has_adjacent_factor(&self) -> Parsed<bool> {
        let Some(next) = self.peek() else { return Ok(false) };
        match next.kind {
            Kind::Word => Ok(!self.is_at_choose()),
            Kind::Open(bracket) => Ok(bracket != '<'),
            Kind::Number if next.text == ALPHA => Ok(true),
            // `x2` is most often a square whose superscript was lost in pasting.
            Kind::Number => Err(Stop::at(&next.span, remark!("reading.sign-missing"))),
            _ => Ok(false),
        }
    }

    fn signed(&mut self) -> Parsed<Expr<'a>> {
        let start = self.at;
        if !self.take(Kind::Minus) {
            return self.power();
        }
        let inner = self.nested(Self::signed)?;
        Ok(self.since(start, Node::Negative(inner.into())))
    }

    fn power(&mut self) -> Parsed<Expr<'a>> {
        let start = self.at;
        let mut base = self.atom()?;
        if self.vocabulary.has_functions() && self.take(Kind::Factorial) {
            base = self.since(start, Node::Call(Function::Factorial, vec![base]));
        }
        if self.vocabulary.is_formula()
            && matches!(base.node, Node::Number(_))
            && self.take(Kind::Percent)
        {
            base = self.since(start, Node::Call(Function::Percent, vec![base]));
        }
        if !self.take(Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(self.since(start, Node::Power([base, exponent].into())))
    }

    fn unexpected(&self, token: &Token) -> Stop {
        let wanted = self.vocabulary.wanted();
        let why = match token.kind {
            Kind::Plus | Kind::Times | Kind::Divide | Kind::Caret | Kind::Equals => {
                remark!("reading.missing-before")
            }
            Kind::Close(_) => remark!("reading.closes-nothing"),
            Kind::Comma | Kind::Break => remark!("reading.a-list"),
            _ => remark!("reading.no-meaning", text = token.text.to_string()),
        };
        let is_specific = !matches!(token.kind, Kind::Comma | Kind::Break) && why.values.is_empty();
        Stop::Unreadable(Unreadable {
            span: token.span.clone(),
            why,
            hint: (!is_specific).then_some(wanted),
        })
    }
}

fn times<'a>(left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
    let span = left.span.start..right.span.end;
    let mut factors = match left.node {
        Node::Product(factors) => factors,
        _ => Vec::from_iter(Some(left)),
    };
    factors.push(right);
    Expr { node: Node::Product(factors), span }
}
