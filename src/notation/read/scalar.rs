//! Answers that are one number or one polynomial.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::chain::{self, Tokens};
use super::exact::{self, Fraction};
use super::expr::{Expr, Node, Script};
use super::modular::{self, Evaluator, as_constant, dense};
use super::parser::parse;
use super::token::{Kind, span_of};
use super::vocabulary::Vocabulary;
use super::{Parsed, Stop};
use crate::algebra::{Elem, Field, Poly};

/// Room for the largest count that a spec can have as its answer.
const COUNT_BITS: u64 = 1_500_000;
const INTEGER_BITS: u64 = 20_000;
const SMALL_NUMBERS: &[&str] =
    &["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// The polynomial, and whether it was written multiplied out.
pub fn poly(tokens: Tokens, field: Field, budget: usize) -> Parsed<(Poly, bool)> {
    let mut evaluator = Evaluator { field, unknowns: None, budget };
    let read = |link| {
        let expr =
            parse(link, Vocabulary::X).map_err(|stop| named_quotient(link).unwrap_or(stop))?;
        Ok((evaluator.value(&expr)?, expr.is_expanded()))
    };
    let (terms, expanded) = chain::result(tokens, read, |a, b| a.0 == b.0)?;
    Ok((dense(&terms), expanded))
}

/// `Q(x)/E(x)` is clear enough, and is the question handed back.
fn named_quotient(tokens: Tokens) -> Option<Stop> {
    let is_noise = |kind| matches!(kind, Kind::Open(_) | Kind::Close(_));
    let signs = tokens.iter().filter(|token| !is_noise(token.kind) && !token.is_word(&["x"]));
    let signs: String = signs.take(4).map(|token| token.text.to_lowercase()).collect();
    ["q/e", "fracqe"].contains(&signs.as_str()).then(|| Stop::Unfit {
        read_as: "Q(x)/E(x)".to_owned(),
        why: "this division has not been carried out".to_owned(),
    })
}

pub fn element(tokens: Tokens, field: Field) -> Parsed<Elem> {
    let mut evaluator = Evaluator { field, unknowns: None, budget: modular::budget(tokens) };
    let read = |link| {
        let terms = evaluator.value(&parse(link, Vocabulary::Constants)?)?;
        Ok(as_constant(&terms).expect("there are no variables"))
    };
    chain::result(tokens, read, Elem::eq)
}

pub fn integer(tokens: Tokens) -> Parsed<i128> {
    let number = whole(tokens, INTEGER_BITS)?;
    let too_large = || Stop::at(&span_of(tokens), "this is too large", "check the exponents");
    number.to_i128().ok_or_else(too_large)
}

pub fn count(tokens: Tokens) -> Parsed<BigUint> {
    if tokens.iter().any(|token| token.is_word(&["infinitely", "infinite", "infinity", "infty"]))
        || tokens.iter().any(|token| token.text == "∞")
    {
        let why = "over a finite field there are only finitely many".to_owned();
        return Err(Stop::Unfit { read_as: "infinitely many".to_owned(), why });
    }
    whole(tokens, COUNT_BITS)?.to_biguint().ok_or_else(|| Stop::Unfit {
        read_as: "a negative number".to_owned(),
        why: "a count cannot be negative".to_owned(),
    })
}

/// An inverse is what this shape asks for, so one that is only written as `1/a` is not worked out.
pub fn residue(tokens: Tokens, modulus: u64) -> Parsed<i128> {
    let read = |link| {
        let expr = parse(link, Vocabulary::Constants)?;
        match value(&expr, INTEGER_BITS)?.as_whole() {
            Some(n) if !expr.any(&inverts) => Ok(n.mod_floor(&modulus.into())),
            _ => Err(Stop::Unfit {
                read_as: expr.write(Script::Plain),
                why: "this has not been worked out as a whole number".to_owned(),
            }),
        }
    };
    Ok(chain::result(tokens, read, BigInt::eq)?.to_i128().expect("it is below the modulus"))
}

fn inverts(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Power(pair) if matches!(pair[1].node, Node::Negative(_)))
}

fn value(expr: &Expr, bits: u64) -> Parsed<Fraction> {
    exact::Evaluator { variable: &|_| None, bits }.value(expr)
}

fn whole(tokens: Tokens, bits: u64) -> Parsed<BigInt> {
    // The links of a chain share the room.
    let bits =
        bits / (tokens.iter().filter(|token| chain::is_relation(token)).count().max(1) as u64);
    let read = |link: Tokens| {
        let link = match link {
            [field, size @ ..] if field.is_word(&["GF"]) && !size.is_empty() => size,
            link => link,
        };
        if let [word] = link
            && let Some(n) = SMALL_NUMBERS.iter().position(|number| word.is_word(&[number]))
        {
            return Ok(n.into());
        }
        let expr = parse(link, Vocabulary::Constants)?;
        value(&expr, bits)?.as_whole().cloned().ok_or_else(|| Stop::Unfit {
            read_as: expr.write(Script::Plain),
            why: "this is not a whole number".to_owned(),
        })
    };
    chain::result(tokens, read, BigInt::eq)
}
