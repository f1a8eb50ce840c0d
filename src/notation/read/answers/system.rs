//! A system of linear equations, in any of the namings of its unknowns, or as a matrix.

use super::Reply;
use super::matrix::{self, MAX_EQUATIONS};
use crate::algebra::{Elem, Field, System};
use crate::answer::{Value, remark};
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::labels::{Label, element_number};
use crate::notation::read::modular::Evaluator;
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Token, Tokens, span_of};
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::vocabulary::Vocabulary;
use crate::notation::read::{Certainty, Parsed, Reading, Readings, Stop};

pub fn read(reply: Reply, field: Field, namings: &[Vec<String>]) -> Parsed<Readings> {
    let passage = reply.passage;
    let asserted = |&statement: &usize| {
        !reply.is_doubted(statement) && passage.stance(statement) != Stance::Reason
    };
    let statements: Vec<usize> = (0..passage.statements.len()).filter(asserted).collect();
    let (Some(&first), Some(&last)) = (statements.first(), statements.last()) else {
        return Err(reply.no_answer());
    };
    if statements.len() < passage.statements.len()
        && (first..=last).any(|at| {
            reply.is_doubted(at) && at > first && passage.statements[at].joint != Joint::Apart
        })
        || reply.is_doubted(0)
            && passage.statements.get(1).is_some_and(|next| next.joint != Joint::Apart)
    {
        return Err(reply.no_answer());
    }
    let equations: Vec<usize> =
        statements.into_iter().filter(|&at| is_equation(reply, at)).collect();
    reply.confirm(first..=equations.last().copied().unwrap_or(last), |_| true)?;
    if equations.len() > MAX_EQUATIONS {
        return Err(Stop::at(
            &span_of(&passage.tokens),
            remark!("reading.equation-limit", limit = MAX_EQUATIONS),
        ));
    }
    let matrix = matrix::read(&passage.tokens, field, namings);
    let has_unknowns = |&at: &usize| {
        let maths = passage.maths(at);
        maths.iter().any(is_relation) && maths.iter().any(|token| token.kind == Kind::Word)
    };
    match matrix {
        Some(matrix)
            if matrix.is_ok() && equations.iter().filter(|at| has_unknowns(at)).count() <= 1 =>
        {
            return matrix;
        }
        Some(matrix) if !equations.iter().any(has_unknowns) => return matrix,
        _ if equations.is_empty() => return Err(reply.no_answer()),
        _ => {}
    }
    let has_matrix = matrix.is_some();
    let equations = equations.into_iter().filter(|at| !has_matrix || has_unknowns(at));
    let equations = without_numbers(equations.map(|at| passage.maths(at)).collect());
    let mut failures = Vec::new();
    for names in namings {
        let mut evaluator = Evaluator { field, unknowns: Some(names), budget: reply.budget() };
        match equations.iter().map(|equation| row(equation, names, &mut evaluator)).collect() {
            // Letters do not say which power each belongs to.
            Ok(rows) if !has_matrix && !names[0].contains('_') && *names != namings[0] => {
                let rows: Vec<Vec<Elem>> = rows;
                return Ok(matrix::in_orders(&rows, &matrix::usual_orders(namings)));
            }
            Ok(rows) => {
                let system = Reading::from(Value::System(System { unknowns: names.len(), rows }));
                let certainty = if has_matrix { Certainty::Inferred } else { Certainty::Sure };
                return Ok(Readings { all: vec![system], certainty });
            }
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

/// Not a caption such as `i = 0`, a definition such as `E(x) = x + b_0`, a reduction or a mention.
fn is_equation(reply: Reply, statement: usize) -> bool {
    let (passage, maths) = (reply.passage, reply.passage.maths(statement));
    let links = chain::split(maths, is_relation);
    let is_general = |token: &Token| {
        token.kind == Kind::Word
            && (token.is_word(&["i", "n", "k", "r"]) || token.text.ends_with(['x', 'X']))
    };
    let has_names = maths.iter().any(|token| token.kind == Kind::Word);
    match &links[..] {
        [_] => {
            let is_among_equations = passage.statements[statement].joint != Joint::Apart
                && passage.trail(statement).is_empty();
            (is_among_equations || passage.statements.len() == 1)
                && Label::of(maths).is_none()
                && chain::inside(maths).is_none()
                && (has_names || maths.len() > 1)
        }
        // `0 = 2` is a row of a system without a solution.
        [left, ..] if !has_names => element_number(left) == Some(0),
        _ => {
            let after_caption =
                maths.iter().position(|token| token.kind == Kind::Colon).map_or(0, |at| at + 1);
            let sides = chain::split(&maths[after_caption..], is_relation);
            let in_unknowns = sides
                .iter()
                .filter(|side| !side.iter().any(|token| is_general(token) || is_polynomial(token)));
            in_unknowns.count() >= 2
        }
    }
}

fn is_polynomial(token: &Token) -> bool {
    token.kind == Kind::Word && ["P", "Q", "E"].contains(&&*token.text)
}

/// Drops the `(1)`, `(2)` and so on that number the equations.
fn without_numbers(equations: Vec<Tokens>) -> Vec<Tokens> {
    let numbered =
        equations.iter().filter_map(|equation| element_number(chain::with_aside(equation)?.1));
    let numbers: Vec<i128> = numbered.collect();
    let counts_on = numbers.len() > 1 && numbers.is_sorted_by(|a, b| a.checked_add(1) == Some(*b));
    let cut = |equation| match chain::with_aside(equation) {
        Some((head, number)) if counts_on && element_number(number).is_some() => head,
        _ => equation,
    };
    equations.into_iter().map(cut).collect()
}

/// The first side equals the last; those between, and those in Q and E, are working.
fn row(equation: Tokens, names: &[String], evaluator: &mut Evaluator) -> Parsed<Vec<Elem>> {
    let caption =
        equation.iter().position(|token| token.kind == Kind::Colon).map_or(0, |at| at + 1);
    let mut sides = chain::links(&equation[caption..])?;
    sides.retain(|side| !side.iter().any(|token| is_polynomial(token) || token.is_word(&["r"])));
    let is_unequal = equation.iter().any(|token| token.kind.is_unequal());
    let ([left, .., right], false) = (&sides[..], is_unequal) else {
        return Err(Stop::at(&span_of(equation), remark!("reading.not-an-equation")));
    };
    if let Some((head, note)) = chain::with_aside(right)
        && element_number(note).is_some()
        && head.last().is_some_and(|last| last.kind != Kind::Close('('))
    {
        return Err(Stop::at(&span_of(note), remark!("reading.two-values")));
    }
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
