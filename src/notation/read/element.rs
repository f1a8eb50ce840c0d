//! Which expressions are notations for one element, rather than arithmetic still to be done.

use super::expr::{Expr, Node};
use super::modular;
use super::parser::parse;
use super::text::elements::ALPHA;
use super::text::token::Tokens;
use super::vocabulary::Vocabulary;
use crate::algebra::{Elem, Extension, Field};

/// Whether `expr` is an element as a person would leave it.
pub fn is_element(expr: &Expr, field: Field) -> bool {
    match (field.extension(), &expr.node) {
        (None, _) => expr.is_worked_out(),
        (Some(_), Node::Sum(terms)) => are_one_element(&terms.iter().collect::<Vec<_>>(), field),
        (Some(extension), _) => {
            expr.is_whole_number() || multiple_of_power(expr, extension).is_some()
        }
    }
}

/// The same of some terms together, as the last two of `x + α + 1`.
pub fn are_one_element(terms: &[&Expr], field: Field) -> bool {
    let extension = match (terms, field.extension()) {
        ([], _) => return true,
        ([only], _) => return is_element(only, field),
        (_, None) => return false,
        (_, Some(extension)) => extension,
    };
    let mut seen = vec![false; extension.m];
    terms.iter().all(|term| {
        let power = multiple_of_power(term, extension).and_then(|k| usize::try_from(k).ok());
        power.and_then(|k| seen.get_mut(k)).is_some_and(|seen| !std::mem::replace(seen, true))
    })
}

/// The k of c·α^k, where c is in GF(p).
fn multiple_of_power(expr: &Expr, field: &Extension) -> Option<i64> {
    match &expr.node {
        Node::Negative(inner) => multiple_of_power(inner, field),
        Node::Product(factors) => match &factors[..] {
            [c, power] if is_multiple(c, field) => power_of_alpha(power),
            _ => None,
        },
        _ if is_multiple(expr, field) => Some(0),
        _ => power_of_alpha(expr),
    }
}

fn is_multiple(expr: &Expr, field: &Extension) -> bool {
    matches!(expr.node, Node::Number(digits) if digits.parse().is_ok_and(|c: u64| c < field.p))
}

/// The k of α^k.
pub fn power_of_alpha(expr: &Expr) -> Option<i64> {
    match &expr.node {
        Node::Number(ALPHA) => Some(1),
        Node::Power(pair) if matches!(pair[0].node, Node::Number(ALPHA)) => {
            super::exact::exponent(&pair[1]).ok().filter(|_| pair[1].is_whole_number())
        }
        _ => None,
    }
}

/// Whether the constant `factors` of a term make one element.
pub fn are_one_coefficient(factors: &[&Expr], field: Field) -> bool {
    match (factors, field.extension()) {
        ([c, power], Some(field)) => is_multiple(c, field) && power_of_alpha(power).is_some(),
        _ => factors.len() < 2 && are_one_element(factors, field),
    }
}

/// The element that `tokens` are, if their field is not GF(p).
pub fn written(tokens: Tokens) -> Option<(Field, Elem)> {
    let field = tokens.iter().find_map(|token| token.field)?;
    let expr = parse(tokens, Vocabulary::Constants).ok().filter(|expr| is_element(expr, field))?;
    Some((field, modular::element_of(&expr, tokens, field).ok()?))
}
