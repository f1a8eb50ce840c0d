//! An answer that is one inequality in letters.

use super::{Reply, formula};
use crate::answer::{Value, remark};
use crate::notation::read::text::token::span_of;
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::vocabulary::Vocabulary;
use crate::notation::read::{Certainty, Parsed, Readings, Stop};

/// Sampling each is costly, and more than these is working with no plain end.
const MAX_OFFERED: usize = 8;

pub fn read(reply: Reply, variables: &[String]) -> Parsed<Readings> {
    let passage = reply.passage;
    let is_offered = |&at: &usize| {
        passage.maths(at).iter().any(formula::orders)
            && passage.stance(at) != Stance::Reason
            && !reply.is_doubted(at)
            && !reply.is_modified(at, at)
    };
    let mut offered: Vec<usize> = (0..passage.statements.len()).filter(is_offered).collect();
    let concluded = offered.iter().position(|&at| passage.stance(at) == Stance::Concluded);
    offered.drain(..concluded.unwrap_or(0));
    let Some((&first, &last)) =
        offered.first().zip(offered.last()).filter(|_| offered.len() <= MAX_OFFERED)
    else {
        return Err(match passage.clauses.iter().any(|clause| reply.doubt(clause).is_some()) {
            true => reply.no_answer(),
            false => Stop::at(&span_of(&passage.tokens), remark!("reading.not-an-inequality")),
        });
    };
    reply.confirm(first..=last, |_| true)?;
    // "n > 4k or n = 4k" says more than its inequality does.
    let adds = |&at: &usize| {
        let is_claim = passage.stance(at) != Stance::Reason
            && passage.maths(at).iter().any(|token| token.kind.compares());
        at > last && is_claim || at <= last + 1 && passage.statements[at].joint == Joint::Or
    };
    if let Some(more) = (first..passage.statements.len()).find(adds) {
        return Err(reply.unaccounted(more));
    }
    let reading = |&at: &usize| {
        formula::inequality(
            passage.maths(at),
            Vocabulary::Preferring(variables),
            &reply.topic.rules,
        )
        .map(|inequality| Value::Inequality(inequality).into())
    };
    Ok(Readings {
        all: offered.iter().rev().map(reading).collect::<Parsed<_>>()?,
        certainty: Certainty::Sure,
    })
}
