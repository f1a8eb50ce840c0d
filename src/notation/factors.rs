//! The factors that an author wrote a polynomial with.

use super::read::expr::{Expr, Node};
use super::read::parser::parse;
use super::read::text::bare_tokens;
use super::read::text::token::Kind;
use super::read::vocabulary::Vocabulary;
use crate::algebra::Script;

/// A bracket is written out as this many factors at most.
const MAX_POWER: usize = 16;

/// The terms of a sum, each as the texts of its factors. `None` if nothing is left to multiply out.
pub fn written_factors(text: &str) -> Option<Vec<Vec<String>>> {
    let tokens = bare_tokens(text);
    let start = tokens.iter().rposition(|token| token.kind == Kind::Equals).map_or(0, |at| at + 1);
    let expr = parse(&tokens[start..], Vocabulary::X).ok().filter(|expr| !expr.is_expanded())?;
    expr.terms().iter().map(factors).collect()
}

fn factors(expr: &Expr) -> Option<Vec<String>> {
    match &expr.node {
        _ if expr.is_expanded() => Some(vec![expr.write(Script::Plain)]),
        Node::Negative(inner) => Some([vec!["-1".to_owned()], factors(inner)?].concat()),
        Node::Product(all) => Some(all.iter().map(factors).collect::<Option<Vec<_>>>()?.concat()),
        Node::Power(pair) => {
            let power = pair[1]
                .write(Script::Plain)
                .parse()
                .ok()
                .filter(|power| (1..=MAX_POWER).contains(power))?;
            Some(vec![factors(&pair[0])?; power].concat()).filter(|all| all.len() <= MAX_POWER)
        }
        _ => None,
    }
}
