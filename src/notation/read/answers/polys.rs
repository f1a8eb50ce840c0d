//! An answer that is several polynomials: a Lagrange basis.

use super::Reply;
use super::entries::label_of;
use super::frame::Frame;
use super::items::{MAX_ENTRIES, items, refuse_long};
use super::scalar::{self, Allowance, Worked};
use crate::algebra::{Abscissa, Field, Poly};
use crate::answer::{Value, remark};
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::labels::{Label, arranged, by_number, by_subscript, by_x};
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::{Certainty, Finish, Parsed, Reading, Readings, Stop};

pub fn read(reply: Reply, field: Field, xs: &[Abscissa]) -> Parsed<Readings> {
    let (passage, mut left) = (reply.passage, reply.allowance());
    let count = passage.statements.len();
    refuse_long(count, &passage.tokens)?;
    let (mut labelled, mut bare) = (Vec::<(Label, Worked<Poly>)>::new(), Vec::new());
    let (mut used, mut has_working, mut run) = (Vec::new(), false, 0);
    for statement in 0..count {
        let maths = passage.maths(statement);
        run = if passage.statements[statement].joint == Joint::Apart { statement } else { run };
        let label = label_of(maths);
        let is_basis = |label: &Label| {
            label.index.is_some() != label.at.is_some()
                && (label.at.is_none() || maths[0].kind != Kind::Word)
                && !["a", "b", "x", "y", "r"].contains(&label.letter)
        };
        let is_working = reply.is_doubted(statement)
            || passage.stance(statement) == Stance::Reason
            || reply.is_modified(statement, statement)
            || label.is_none()
                && maths.iter().any(is_relation)
                && maths.iter().all(|token| token.kind != Kind::Word)
            || maths.iter().any(|token| token.kind.is_unequal())
            || match label {
                Some(label) => !is_basis(&label),
                None => {
                    Label::of(maths).is_some_and(|label| label.letter != "x")
                        || matches!(reply.frame(run, statement), Frame::Elsewhere | Frame::Unknown)
                }
            };
        if is_working {
            has_working = true;
            continue;
        }
        if passage.statements[statement].joint == Joint::Or {
            return Err(Stop::at(&span_of(maths), remark!("reading.two-values")));
        }
        used.push(statement);
        let Some(label) = label else {
            bare.push(maths);
            continue;
        };
        let value = &maths[maths
            .iter()
            .position(|token| token.kind == Kind::Colon)
            .or(maths.iter().position(is_relation))
            .map_or(0, |at| at + 1)..];
        let found = poly(value, field, &mut left)?;
        match labelled.iter_mut().find(|(own, _)| (own.index, own.at) == (label.index, label.at)) {
            Some((_, own)) if own.0 == found.0 => own.1 = own.1.max(found.1),
            Some(_) => return Err(Stop::at(&span_of(maths), remark!("reading.not-equal"))),
            None => labelled.push((label, found)),
        }
    }
    let (Some(&first), Some(&last)) = (used.first(), used.last()) else {
        return Err(reply.no_answer());
    };
    reply.confirm(first..=last, |_| true)?;
    let (labels, mut found): (Vec<Label>, Vec<Worked<Poly>>) = labelled.into_iter().unzip();
    has_working |= !labels.is_empty() && !bare.is_empty();
    if labels.is_empty() {
        let items = match bare[..] {
            [only] if chain::inside(only).is_some() => items(only)?,
            _ => bare,
        };
        found =
            items.into_iter().map(|item| poly(item, field, &mut left)).collect::<Parsed<_>>()?;
    } else {
        let orders =
            [by_x(&labels, field, xs), by_subscript(&labels), by_number(&labels, field, xs)];
        found = orders.into_iter().find_map(|places| arranged(&found, places?)).unwrap_or(found);
    }
    let finish = found.iter().map(|&(_, finish)| finish).min().unwrap_or(Finish::Done);
    let is_sure = found.len() == xs.len() || !has_working && passage.clauses.len() <= found.len();
    let value = Value::Polys(found.into_iter().map(|(poly, _)| poly).collect());
    let certainty = if is_sure { Certainty::Sure } else { Certainty::Inferred };
    Ok(Readings { all: vec![Reading::Value { value, finish }], certainty })
}

/// The value of a chain, whose links in other letters are working.
fn poly(tokens: Tokens, field: Field, left: &mut Allowance) -> Parsed<Worked<Poly>> {
    let links = chain::links(tokens)?;
    let mut found: Option<Worked<Poly>> = None;
    for (index, &link) in links.iter().enumerate() {
        let has_note = chain::with_aside(link).is_some_and(|(head, inside)| {
            head.len() > 1 && inside.len() == 1 && inside[0].kind == Kind::Number
        });
        // `x + 6 (x - 1)` says one thing twice.
        let repeated = chain::with_aside(link)
            .filter(|(head, _)| chain::inside(head).is_none())
            .and_then(|(head, inside)| {
                let [own, again] = [head, inside].map(|part| scalar::poly(part, field, left).ok());
                own.filter(|own| again.is_some_and(|again| again.0 == own.0))
            });
        match (repeated.map_or_else(|| scalar::poly(link, field, left), Ok), &found) {
            _ if has_note => return Err(Stop::at(&span_of(link), remark!("reading.two-values"))),
            (Ok((poly, _)), _) if poly.degree() > Some(MAX_ENTRIES) => {
                return Err(Stop::at(
                    &span_of(link),
                    remark!("reading.degree-limit", limit = MAX_ENTRIES),
                ));
            }
            (Ok((poly, _)), Some((earlier, _))) if poly != *earlier => {
                return Err(Stop::at(&span_of(link), remark!("reading.not-equal")));
            }
            (Ok(worked), _) => found = Some(worked),
            (Err(Stop::Foreign(_)), _) if index + 1 < links.len() => {}
            (Err(stop), _) => return Err(stop),
        }
    }
    Ok(found.expect("the last link has a value"))
}
