//! A system of linear equations, in any of the namings of its unknowns, or as an augmented matrix.

use super::chain::{self, Tokens, is_separator};
use super::items::spaced_numbers;
use super::labels::Label;
use super::modular::{self, Evaluator};
use super::parser::parse;
use super::token::{Kind, span_of};
use super::vocabulary::Vocabulary;
use super::{Parsed, Stop, scalar};
use crate::algebra::{Elem, Field, System};

const MAX_EQUATIONS: usize = 2000;

pub fn read(tokens: Tokens, field: Field, namings: &[Vec<String>]) -> Parsed<System> {
    let unknowns = namings[0].len();
    let tokens = chain::inside(tokens).unwrap_or(tokens);
    if !tokens.iter().any(|token| token.kind == Kind::Equals) {
        return Ok(System { unknowns, rows: matrix(tokens, field, unknowns)? });
    }
    let mut equations = chain::split(tokens, is_separator);
    equations.retain(|equation| !equation.is_empty());
    if equations.len() > MAX_EQUATIONS {
        let message = format!("this is over the limit of {MAX_EQUATIONS} equations");
        return Err(Stop::at(&span_of(tokens), message, "give one equation for each packet"));
    }
    let mut failures = Vec::new();
    for names in namings {
        let budget = modular::budget(tokens);
        let mut evaluator = Evaluator { field, unknowns: Some(names), budget };
        match equations.iter().map(|equation| row(equation, names, &mut evaluator)).collect() {
            Ok(rows) => return Ok(System { unknowns, rows }),
            Err(stop) => failures.push(stop),
        }
    }
    // The naming that reads furthest is the one that was meant.
    let reach = |stop: &Stop| match stop {
        Stop::Foreign(unreadable) => unreadable.span.start,
        _ => usize::MAX,
    };
    Err(failures.into_iter().rev().max_by_key(reach).expect("there is always a naming"))
}

/// The first side equals the last; those between are working.
fn row(equation: Tokens, names: &[String], evaluator: &mut Evaluator) -> Parsed<Vec<Elem>> {
    let mut sides = chain::links(without_caption(equation))?;
    let is_value_of_q = |side: Tokens| side[0].is_word(&["Q", "P"]) && Label::of(side).is_some();
    if sides.len() > 2 && is_value_of_q(sides[0]) {
        sides.remove(0);
    }
    let [left, .., right] = sides[..] else {
        let hint = "give each equation an = sign, and put ; between them";
        return Err(Stop::at(&span_of(equation), "this is not an equation", hint));
    };
    let field = evaluator.field;
    let mut row = vec![Elem::ZERO; names.len() + 1];
    for (side, sign) in [(left, Elem::ONE), (right, field.elem(-1))] {
        for (index, c) in evaluator.value(&parse(side, Vocabulary::Only(names))?)? {
            let (column, c) = index.checked_sub(1).map_or((names.len(), field.neg(c)), |i| (i, c));
            row[column] = field.add(row[column], field.mul(c, sign));
        }
    }
    Ok(row)
}

/// Drops `x = 0:`, `1)` or `1.` from before an equation.
fn without_caption<'a>(equation: Tokens<'a>) -> Tokens<'a> {
    let rest = match (equation, equation.iter().position(|token| token.kind == Kind::Colon)) {
        (_, Some(colon)) => &equation[colon + 1..],
        ([number, mark, rest @ ..], _)
            if number.kind == Kind::Number && matches!(mark.kind, Kind::Dot | Kind::Close(_)) =>
        {
            rest
        }
        _ => equation,
    };
    if rest.is_empty() { equation } else { rest }
}

fn matrix(tokens: Tokens, field: Field, unknowns: usize) -> Parsed<Vec<Vec<Elem>>> {
    let mut rows = chain::split(tokens, |token| token.kind == Kind::Break);
    if rows.len() == 1 && chain::groups(chain::split(tokens, is_separator)[0]).is_some() {
        rows = chain::split(tokens, is_separator);
    }
    let row = |row: Tokens| {
        let cells = chain::inside(row).unwrap_or(row);
        let cells = chain::split(cells, |token| matches!(token.kind, Kind::Comma | Kind::Bar));
        let cells = cells.into_iter().flat_map(|cell| spaced_numbers(cell).unwrap_or(vec![cell]));
        let entries: Option<Vec<Elem>> =
            cells.map(|cell| scalar::element(cell, field).ok()).collect();
        entries.filter(|entries| entries.len() == unknowns + 1).ok_or_else(|| {
            let message =
                format!("this is neither an equation nor a row of {} numbers", unknowns + 1);
            Stop::at(&span_of(row), message, "write equations with =, and put ; between them")
        })
    };
    rows.into_iter().map(row).collect()
}
