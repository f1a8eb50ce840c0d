//! The value of one link of a chain: a number, a polynomial or a formula.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Reply, formula};
use crate::algebra::{Elem, Field, Poly, Script};
use crate::answer::{Noun, Shape, Value, remark};
use crate::notation::read::element::{are_one_coefficient, are_one_element, is_element};
use crate::notation::read::exact::{self, Fraction};
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::modular::{self, Evaluator, dense};
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::vocabulary::Vocabulary;
use crate::notation::read::{Finish, Parsed, Stop, chain};

/// Room for the largest count that a spec can have as its answer.
const COUNT_BITS: u64 = 1_500_000;
const INTEGER_BITS: u64 = 20_000;

/// A value, and how far it was worked out.
pub type Worked<T> = (T, Finish);

/// What is left for evaluating one answer, so that its time stays linear in its length.
pub struct Allowance {
    products: usize,
    bits: u64,
}

impl Reply<'_> {
    pub(super) fn allowance(self) -> Allowance {
        let bits = if matches!(self.topic.shape, Shape::Count) {
            4 * COUNT_BITS
        } else {
            50 * INTEGER_BITS
        };
        Allowance { products: self.budget(), bits }
    }

    /// The quotient or the remainder, whichever is asked for, in `q + r/d`.
    fn part_of_division(
        self,
        link: Tokens,
        field: Field,
        left: &mut Allowance,
    ) -> Option<Worked<Value>> {
        let mut expr = parse(link, Vocabulary::X).ok()?;
        let Node::Sum(terms) = &mut expr.node else { return None };
        let last = terms.pop()?;
        let (fraction, sign) = match &last.node {
            Node::Negative(inner) => (&**inner, -1),
            _ => (&last, 1),
        };
        let Node::Quotient(pair) = &fraction.node else { return None };
        let [quotient, remainder, divisor] =
            [&expr, &pair[0], &pair[1]].map(|part| poly_of(part, field, left).ok());
        let (quotient, remainder) = quotient.zip(remainder)?;
        (remainder.degree() < divisor?.degree()).then_some(())?;
        let (poly, expr) = match self.topic.subject.nouns {
            [Noun::Quotient, ..] => (quotient, &expr),
            [Noun::Remainder, ..] => (remainder.scale(field, field.elem(sign)), &pair[0]),
            _ => return None,
        };
        let finish = finish(expr, &poly, field);
        Some((Value::Poly(poly), finish))
    }

    /// The y of `(x, y)`, at the x that is asked about.
    fn value_in_point<'t>(self, link: Tokens<'t>, field: Field) -> Option<Tokens<'t>> {
        let pair = chain::split(chain::inside(link)?, |token| token.kind == Kind::Comma);
        let [x, y] = pair[..] else { return None };
        (!x.is_empty() && !y.is_empty() && element(x, field).ok()?.0 == self.topic.at?).then_some(y)
    }

    /// For a shape that has one value.
    pub(super) fn value(self, link: Tokens, left: &mut Allowance) -> Parsed<Worked<Value>> {
        let done = |value| (value, Finish::Done);
        match &self.topic.shape {
            Shape::Poly(field) => {
                let is_quotient =
                    |_: &Stop| self.topic.symbol(link).is_some_and(|symbol| symbol == "Q/E");
                match poly(link, *field, left) {
                    Ok((poly, finish)) => Ok((Value::Poly(poly), finish)),
                    Err(stop) if is_quotient(&stop) => Err(Stop::Unfit {
                        read_as: "Q(x)/E(x)".to_owned(),
                        why: remark!("evidence.undivided"),
                    }),
                    Err(stop @ Stop::Unfit { .. }) => {
                        self.part_of_division(link, *field, left).ok_or(stop)
                    }
                    Err(stop) => Err(stop),
                }
            }
            Shape::Element(field) => {
                let link = self.value_in_point(link, *field).unwrap_or(link);
                element(link, *field).map(|(value, finish)| (Value::Element(value), finish))
            }
            Shape::Residue(modulus) => residue(link, *modulus, left),
            Shape::Integer => {
                let number = whole(link, None, INTEGER_BITS, left)?.to_i128();
                number
                    .map(Value::Integer)
                    .map(done)
                    .ok_or_else(|| Stop::at(&span_of(link), remark!("reading.too-large")))
            }
            Shape::Count => {
                let count = whole(link, self.topic.prime, COUNT_BITS, left)?.to_biguint();
                let negative = || Stop::Unfit {
                    read_as: "a negative number".to_owned(),
                    why: remark!("evidence.negative-count"),
                };
                count.map(Value::Count).map(done).ok_or_else(negative)
            }
            Shape::Formula { variables } => {
                // Sampling a formula costs as much as many products.
                left.products = left
                    .products
                    .checked_sub(2000)
                    .ok_or_else(|| Stop::at(&span_of(link), remark!("reading.too-large")))?;
                formula::read(link, variables, &self.topic.rules).map(Value::Formula).map(done)
            }
            shape => unreachable!("{shape:?} has no single value"),
        }
    }
}

pub fn poly(link: Tokens, field: Field, left: &mut Allowance) -> Parsed<Worked<Poly>> {
    let expr = parse(link, Vocabulary::X)?;
    let poly = poly_of(&expr, field, left)?;
    let finish = finish(&expr, &poly, field);
    Ok((poly, finish))
}

pub fn poly_of(expr: &Expr, field: Field, left: &mut Allowance) -> Parsed<Poly> {
    let mut evaluator = Evaluator { field, unknowns: None, budget: left.products };
    let terms = evaluator.value(expr);
    let degree = terms.iter().flatten().last().map_or(0, |&(degree, _)| degree);
    // Writing out a high degree costs too, though far less than a product for each term.
    left.products = evaluator.budget.saturating_sub(degree / 20);
    Ok(dense(&terms?))
}

fn finish(expr: &Expr, poly: &Poly, field: Field) -> Finish {
    let expr = if field.is_finite() { expr } else { numerator(expr) };
    if !expr.is_expanded() {
        return Finish::Unexpanded;
    }
    let terms = expr.terms();
    if !field.is_prime() {
        return if are_collected(terms, poly, field) { Finish::Done } else { Finish::Unreduced };
    }
    let of_term = |term: &Expr| {
        let (term, finish) = match &term.node {
            Node::Negative(inner) => (&**inner, Finish::Signed),
            _ => (term, Finish::Done),
        };
        let coefficient = if let Node::Product(factors) = &term.node { &factors[0] } else { term };
        match coefficient.node {
            Node::Number(digits) if digits.parse().is_ok_and(|n: u64| n < field.size()) => finish,
            _ if coefficient.is_constant() => Finish::Unreduced,
            _ => finish,
        }
    };
    let written = terms.iter().filter(|term| !is_zero(term)).count();
    if written > poly.coefficients().iter().filter(|c| !c.is_zero()).count() {
        return Finish::Unreduced;
    }
    terms.iter().map(of_term).min().unwrap_or(Finish::Done)
}

/// Whether it is written as `0` or as `0x`.
fn is_zero(term: &Expr) -> bool {
    matches!(term.children().first().unwrap_or(term).node, Node::Number("0"))
}

/// Without its sign, and without a whole number under the line.
fn numerator<'e, 'a>(expr: &'e Expr<'a>) -> &'e Expr<'a> {
    match &expr.node {
        Node::Negative(inner) => numerator(inner),
        Node::Quotient(pair) if pair[1].is_whole_number() && !pair[0].is_constant() => &pair[0],
        _ => expr,
    }
}

/// Whether each power of x comes once, with one element for its coefficient.
fn are_collected(terms: &[Expr], poly: &Poly, field: Field) -> bool {
    let (constants, powers): (Vec<&Expr>, Vec<&Expr>) =
        terms.iter().filter(|term| !is_zero(term)).partition(|term| term.is_constant());
    let has_one_coefficient = |term: &&Expr| match &numerator(term).node {
        Node::Product(factors) => {
            let constants: Vec<&Expr> = factors.iter().filter(|own| own.is_constant()).collect();
            are_one_coefficient(&constants, field)
        }
        _ => true,
    };
    powers.len() <= poly.coefficients().iter().skip(1).filter(|c| !c.is_zero()).count()
        && powers.iter().all(has_one_coefficient)
        && are_one_element(&constants, field)
}

pub fn element(link: Tokens, field: Field) -> Parsed<Worked<Elem>> {
    let expr = parse(link, Vocabulary::Constants)?;
    let finish = if is_element(&expr, field) { Finish::Done } else { Finish::Unevaluated };
    Ok((modular::element_of(&expr, link, field)?, finish))
}

/// The value of `a = b = c`, whose links must agree. `15 (4)` says the same.
pub fn agreed<T: PartialEq>(
    tokens: Tokens,
    read: impl Fn(Tokens) -> Parsed<Worked<T>>,
) -> Parsed<Worked<T>> {
    let mut found: Option<Worked<T>> = None;
    let links = chain::links(tokens)?;
    let pieces = links.iter().flat_map(|&link| match chain::with_aside(link) {
        Some((head, inside)) => [Some(head), Some(inside)],
        None => [Some(link), None],
    });
    for piece in pieces.flatten() {
        let (value, finish) = read(piece)?;
        match &found {
            Some((earlier, _)) if *earlier != value => {
                return Err(Stop::at(&span_of(piece), remark!("reading.not-equal")));
            }
            Some((_, best)) if *best > finish => {}
            _ => found = Some((value, finish)),
        }
    }
    Ok(found.expect("a chain has a link"))
}

/// An inverse is what this shape asks for, so anything but a number hands the question back.
fn residue(link: Tokens, modulus: u64, left: &mut Allowance) -> Parsed<Worked<Value>> {
    let expr = parse(link, Vocabulary::Constants)?;
    match exactly(&expr, None, INTEGER_BITS, left).map(|value| value.as_whole().cloned()) {
        Ok(Some(n)) if expr.inverted().is_none() => {
            let n = n.mod_floor(&modulus.into()).to_i128().expect("it is below the modulus");
            let finish = if expr.is_whole_number() { Finish::Done } else { Finish::Unevaluated };
            Ok((Value::Integer(n), finish))
        }
        _ => Err(Stop::Unfit {
            read_as: expr.write(Script::Plain),
            why: remark!("evidence.not-worked-out"),
        }),
    }
}

fn exactly(expr: &Expr, prime: Option<u64>, most: u64, left: &mut Allowance) -> Parsed<Fraction> {
    let bits = most.min(left.bits);
    let mut evaluator = exact::Evaluator { variable: &|_| prime, bits };
    let value = evaluator.value(expr);
    left.bits -= bits - evaluator.bits;
    value
}

fn whole(link: Tokens, prime: Option<u64>, most: u64, left: &mut Allowance) -> Parsed<BigInt> {
    let letter = ["p".to_owned()];
    let has_prime = prime.is_some() && link.iter().any(|token| token.text == "p");
    let expr =
        parse(link, if has_prime { Vocabulary::Only(&letter) } else { Vocabulary::Constants })?;
    exactly(&expr, prime, most, left)?.as_whole().cloned().ok_or_else(|| Stop::Unfit {
        read_as: expr.write(Script::Plain),
        why: remark!("evidence.not-whole"),
    })
}
