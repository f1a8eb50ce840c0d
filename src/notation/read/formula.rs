//! Formulas. Two are equal when they agree exactly at a fixed spread of whole numbers.

use std::collections::BTreeSet;

use super::chain::{self, Tokens};
use super::exact::Evaluator;
use super::expr::{Expr, Node, Script};
use super::labels::Label;
use super::parser::parse;
use super::token::{Kind, span_of};
use super::vocabulary::Vocabulary;
use super::{Parsed, Stop};
use crate::answer::Formula;

const MAX_TOKENS: usize = 400;
const SAMPLES: u64 = 48;
const BITS_A_SAMPLE: u64 = 40_000;

pub fn authored(tokens: Tokens) -> Parsed<Formula> {
    formula(tokens, Vocabulary::Any)
}

pub fn read(tokens: Tokens, variables: &[String]) -> Parsed<Formula> {
    refuse_overlong(tokens)?;
    // In `m = n + 2k` and `d(P) = n - 1` the first link only names the answer.
    let first = chain::links(tokens)?[0];
    let is_named = first.len() < tokens.len() && Label::of(first).is_some();
    let rest = if is_named { &tokens[first.len() + 1..] } else { tokens };
    chain::result(rest, |link| formula(link, Vocabulary::Preferring(variables)), Formula::eq)
}

fn refuse_overlong(tokens: Tokens) -> Parsed<()> {
    if tokens.len() <= MAX_TOKENS {
        return Ok(());
    }
    let message = format!("this formula is over the limit of {MAX_TOKENS} symbols");
    Err(Stop::at(&span_of(tokens), message, "simplify it"))
}

fn formula(tokens: Tokens, vocabulary: Vocabulary) -> Parsed<Formula> {
    refuse_overlong(tokens)?;
    // Words of one letter, as in "I d k", would pass for a product.
    if tokens.len() > 2 && tokens.iter().all(|token| token.kind == Kind::Word) {
        parse(tokens, vocabulary.strict())?;
    }
    let expr = parse(tokens, vocabulary)?;
    let at = |sample| {
        let variable = |name: &str| Some(sample_value(name, sample));
        Evaluator { variable: &variable, bits: BITS_A_SAMPLE }.value(&expr)
    };
    let (mut samples, mut failure) = (Vec::new(), None);
    for sample in 0..SAMPLES {
        let value = at(sample).map_err(|stop| failure = Some(stop)).ok();
        samples.push(value.map(|value| (value.top, value.bottom)));
    }
    if let Some(stop) = failure.filter(|_| samples.iter().flatten().count() < Formula::AGREEMENTS) {
        return Err(stop);
    }
    let mut variables = BTreeSet::new();
    collect_variables(&expr, &mut variables);
    Ok(Formula {
        text: expr.write(Script::Plain),
        tex: expr.write(Script::Tex),
        variables: variables.into_iter().collect(),
        samples,
    })
}

/// From 1 to 12 for half the samples, so that towers of powers fit, and up to 200 for the rest.
fn sample_value(name: &str, sample: u64) -> u64 {
    let mix = |state: u64, byte: u8| {
        let state = (state ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        state ^ (state >> 29)
    };
    let hash = name.bytes().chain([0, 0]).fold(mix(1, sample as u8), mix);
    1 + (hash >> 16) % if sample.is_multiple_of(2) { 12 } else { 200 }
}

fn collect_variables(expr: &Expr, variables: &mut BTreeSet<String>) {
    if let Node::Variable(name) = &expr.node {
        variables.insert(name.to_string());
    }
    expr.children().iter().for_each(|child| collect_variables(child, variables));
}
