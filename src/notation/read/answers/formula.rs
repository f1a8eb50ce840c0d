//! Formulas. Two are equal when they agree exactly at a fixed spread of whole numbers.

use std::collections::BTreeSet;

use num_integer::Integer;

use crate::algebra::{Script, is_prime};
use crate::answer::{Formula, FormulaRules, Inequality, Modulus, Value, remark};
use crate::notation::read::exact::{Evaluator, Fraction};
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::parser::{parse, parse_calling};
use crate::notation::read::text::token::{Kind, Token, Tokens, span_of};
use crate::notation::read::vocabulary::{Vocabulary, as_typed};
use crate::notation::read::{Parsed, Stop, chain, text};

const MAX_TOKENS: usize = 400;
const SAMPLES: u64 = 96;
const BITS_A_SAMPLE: u64 = 40_000;
/// The largest value of a variable, other than a prime modulus.
const LARGEST: u64 = 200;

/// An author's words are all variables, so there is no prose to pass over.
pub fn authored(text: &str, rules: &FormulaRules) -> Parsed<Formula> {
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
    formula(&tokens[start..=end], Vocabulary::Any, rules)
}

/// An inequality if it has the sign of one, and otherwise a formula.
pub fn authored_key(text: &str, rules: &FormulaRules) -> Parsed<Value> {
    let mut tokens = text::bare_tokens(text);
    tokens.retain(|token| token.kind != Kind::Break);
    for token in &mut tokens {
        token.kind = match token.kind {
            Kind::Open('<') => Kind::Less,
            Kind::Close('<') => Kind::Greater,
            kind => kind,
        };
    }
    match tokens.iter().any(orders) {
        true => inequality(&tokens, Vocabulary::Any, rules).map(Value::Inequality),
        false => authored(text, rules).map(Value::Formula),
    }
}

pub fn read(link: Tokens, variables: &[String], rules: &FormulaRules) -> Parsed<Formula> {
    formula(link, Vocabulary::Preferring(variables), rules)
}

/// Whether it says which of two values is the greater.
pub fn orders(token: &Token) -> bool {
    matches!(token.kind, Kind::Less | Kind::Greater | Kind::AtMost | Kind::AtLeast)
}

pub fn inequality(
    tokens: Tokens,
    vocabulary: Vocabulary,
    rules: &FormulaRules,
) -> Parsed<Inequality> {
    let refuse = || Stop::at(&span_of(tokens), remark!("reading.not-an-inequality"));
    refuse_both_cases(tokens, vocabulary)?;
    let sides = chain::split(tokens, chain::is_relation);
    let [left @ [_, ..], right @ [_, ..]] = sides[..] else { return Err(refuse()) };
    let (plain, tex, is_strict, is_left_greater) = match tokens[left.len()].kind {
        Kind::Less => ("<", "<", true, false),
        Kind::Greater => (">", ">", true, true),
        Kind::AtMost => ("<=", "\\le", false, false),
        Kind::AtLeast => (">=", "\\ge", false, true),
        _ => return Err(refuse()),
    };
    let (left, right) =
        (expression(left, vocabulary, rules)?, expression(right, vocabulary, rules)?);
    let written = |sign, script| format!("{} {sign} {}", left.write(script), right.write(script));
    let (text, tex) = (written(plain, Script::Plain), written(tex, Script::Tex));
    let (greater, lesser) = if is_left_greater { (left, right) } else { (right, left) };
    let lesser = Expr { span: lesser.span.clone(), node: Node::Negative(lesser.into()) };
    let gap = Expr { node: Node::Sum(vec![greater, lesser]), span: span_of(tokens) };
    let divides_by_letter =
        gap.any(&|part| divisor(part).is_some_and(|divisor| !divisor.is_constant()));
    Ok(Inequality {
        gap: Formula { text, tex, ..sampled(&gap, rules)? },
        is_strict,
        divides_by_letter,
    })
}

/// The b in `a/b` or `b^-1`.
fn divisor<'e, 'a>(expr: &'e Expr<'a>) -> Option<&'e Expr<'a>> {
    match &expr.node {
        Node::Quotient(pair) => Some(&pair[1]),
        Node::Power(pair) if matches!(pair[1].node, Node::Negative(_)) => Some(&pair[0]),
        _ => None,
    }
}

fn formula(tokens: Tokens, vocabulary: Vocabulary, rules: &FormulaRules) -> Parsed<Formula> {
    sampled(&expression(tokens, vocabulary, rules)?, rules)
}

fn expression<'a>(
    tokens: Tokens<'a>,
    vocabulary: Vocabulary<'a, '_>,
    rules: &'a FormulaRules,
) -> Parsed<Expr<'a>> {
    if tokens.len() > MAX_TOKENS {
        return Err(Stop::at(
            &span_of(tokens),
            remark!("reading.formula-limit", limit = MAX_TOKENS),
        ));
    }
    refuse_both_cases(tokens, vocabulary)?;
    // Words of one letter, as in "I d k", would pass for a product.
    if tokens.len() > 2
        && tokens.iter().all(|token| token.kind == Kind::Word && token.text != "choose")
    {
        parse(tokens, vocabulary.strict())?;
    }
    parse_calling(tokens, vocabulary, &rules.functions)
}

/// `N` may stand for the question's `n`, but not beside it.
fn refuse_both_cases(tokens: Tokens, vocabulary: Vocabulary) -> Parsed<()> {
    let Vocabulary::Preferring(variables) = vocabulary else { return Ok(()) };
    let words = || tokens.iter().take(MAX_TOKENS).filter(|token| token.kind == Kind::Word);
    let is_known = |word: &Token| variables.iter().any(|own| *own == word.text);
    let has_twin = |word: &Token| {
        words().any(|other| is_known(other) && other.text.eq_ignore_ascii_case(&word.text))
    };
    match words().find(|word| !is_known(word) && has_twin(word)) {
        Some(word) => {
            Err(Stop::at(&word.span, remark!("reading.no-meaning", text = word.text.to_string())))
        }
        None => Ok(()),
    }
}

fn sampled(expr: &Expr, rules: &FormulaRules) -> Parsed<Formula> {
    let mut variables = BTreeSet::new();
    expr.visit(&mut |part| {
        if let Node::Variable(name) | Node::Apply(name, _) = &part.node {
            variables.insert(name.to_string());
        }
    });
    // Above every variable, so that none is 0 mod the prime.
    let mut primes = (LARGEST..).filter(|&n| is_prime(n));
    let mut at = |sample| {
        let (modulus, letter) = match &rules.modulus {
            Some(Modulus::Number(modulus)) => (Some(*modulus), None),
            Some(Modulus::Prime(letter)) => (primes.next(), Some(&**letter)),
            None => (None, None),
        };
        let variable = |name: &str| {
            modulus.filter(|_| Some(name) == letter).or_else(|| Some(sample_value(name, sample)))
        };
        let value = Evaluator { variable: &variable, bits: BITS_A_SAMPLE }.value(expr)?;
        let Some(modulus) = modulus else { return Ok(value) };
        // 10/5 is a whole number, but has no value mod 5.
        let has_no_inverse = |divisor: &Expr| {
            let divisor = Evaluator { variable: &variable, bits: BITS_A_SAMPLE }.value(divisor);
            divisor.is_ok_and(|divisor| divisor.top.gcd(&modulus.into()) != 1.into())
        };
        let is_undefined = expr.any(&|part| divisor(part).is_some_and(has_no_inverse));
        value
            .residue(modulus)
            .filter(|_| !is_undefined)
            .map(Fraction::whole)
            .ok_or_else(|| Stop::at(&expr.span, remark!("reading.no-inverse")))
    };
    let (mut samples, mut failure) = (Vec::new(), None);
    let varies = !variables.is_empty() || matches!(rules.modulus, Some(Modulus::Prime(_)));
    for sample in 0..if varies { SAMPLES } else { 1 } {
        let value = at(sample).map_err(|stop| failure = Some(stop)).ok();
        samples.push(value.map(|value| (value.top, value.bottom)));
    }
    samples.resize(SAMPLES as usize, samples[0].clone());
    if let Some(stop) = failure.filter(|_| samples.iter().flatten().count() < Formula::AGREEMENTS) {
        return Err(stop);
    }
    Ok(Formula {
        text: expr.write(Script::Plain),
        tex: expr.write(Script::Tex),
        variables: variables.into_iter().collect(),
        samples,
    })
}

/// In a quarter of the samples all are small, so that towers of powers fit, and in a quarter all
/// are large. In the rest each has its own size, so that every term of a `max` is once the greatest.
fn sample_value(name: &str, sample: u64) -> u64 {
    let mix = |state: u64, byte: u8| {
        let state = (state ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        state ^ (state >> 29)
    };
    let hash = as_typed(name).bytes().chain([0, 0]).fold(mix(1, sample as u8), mix);
    let largest = match sample < SAMPLES / 2 {
        true => [12, LARGEST][sample as usize % 2],
        false => [3, 12, LARGEST][(hash & 0xffff) as usize % 3],
    };
    1 + (hash >> 16) % largest
}
