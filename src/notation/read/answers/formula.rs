//! Formulas. Two are equal when they agree exactly at a fixed spread of whole numbers.

use std::collections::BTreeSet;

use crate::answer::{Formula, remark};
use crate::notation::read::exact::Evaluator;
use crate::notation::read::expr::{Node, Script};
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::text::{self};
use crate::notation::read::vocabulary::Vocabulary;
use crate::notation::read::{Parsed, Stop};

const MAX_TOKENS: usize = 400;
const SAMPLES: u64 = 48;
const BITS_A_SAMPLE: u64 = 40_000;

/// An author's words are all variables, so there is no prose to pass over.
pub fn authored(text: &str) -> Parsed<Formula> {
    let tokens = text::bare_tokens(text);
    let is_edge = |kind| {
        matches!(
            kind,
            Kind::Break
                | Kind::Dot
                | Kind::Comma
                | Kind::Equals
                | Kind::AtMost
                | Kind::AtLeast
                | Kind::Gap
        )
    };
    let start = tokens.iter().position(|token| !is_edge(token.kind));
    let end = tokens.iter().rposition(|token| !is_edge(token.kind));
    let Some((start, end)) = start.zip(end) else {
        return Err(Stop::at(&(0..text.len()), remark!("reading.no-answer")));
    };
    formula(&tokens[start..=end], Vocabulary::Any)
}

pub fn read(link: Tokens, variables: &[String]) -> Parsed<Formula> {
    formula(link, Vocabulary::Preferring(variables))
}

fn formula(tokens: Tokens, vocabulary: Vocabulary) -> Parsed<Formula> {
    if tokens.len() > MAX_TOKENS {
        return Err(Stop::at(
            &span_of(tokens),
            remark!("reading.formula-limit", limit = MAX_TOKENS),
        ));
    }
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
    expr.visit(&mut |part| {
        if let Node::Variable(name) = &part.node {
            variables.insert(name.to_string());
        }
    });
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
