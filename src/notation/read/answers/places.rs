//! An answer that is a set of x values: the wrong packets, or the roots.

use super::Reply;
use super::frame::Frame;
use super::items::{items, refuse_long};
use super::scalar::{self, Worked};
use crate::algebra::{Abscissa, Field};
use crate::answer::{Value, remark};
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::labels::{Label, element_number, signed_number};
use crate::notation::read::text::token::{Kind, Token, Tokens, span_of};
use crate::notation::read::text::words::Sense;
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::{Certainty, Finish, Parsed, Reading, Readings, Stop};

/// Places given one after another, as in `x = 1, 3`.
struct Run {
    first: usize,
    last: usize,
    places: Vec<Worked<Abscissa>>,
    is_named: bool,
    is_concluded: bool,
}

pub fn read(reply: Reply, field: Field) -> Parsed<Readings> {
    let passage = reply.passage;
    let count = passage.statements.len();
    refuse_long(count, &passage.tokens)?;
    let is_of_errors = reply.topic.is_of_errors();
    let (mut runs, mut zeros, mut excuse, mut next) = (Vec::<Run>::new(), Vec::new(), None, 0);
    while next < count {
        let first = next;
        next += 1;
        let is_asserted = !reply.is_doubted(first) && passage.stance(first) != Stance::Reason;
        let Some(is_own) = reply.gives_places(first) else {
            zeros.extend(
                reply
                    .zeros(first, field)
                    .filter(|_| is_asserted)
                    .into_iter()
                    .flatten()
                    .map(|x| (first, x)),
            );
            continue;
        };
        while next < count
            && passage.statements[next].joint != Joint::Apart
            && reply.gives_places(next).is_some()
            && !reply.is_doubted(next)
        {
            if passage.statements[next].joint == Joint::Or && is_of_errors {
                return Err(Stop::at(&span_of(passage.maths(next)), remark!("reading.two-values")));
            }
            next += 1;
        }
        let last = next - 1;
        let frame = match reply.frame(first, last) {
            _ if reply.clears(first) || reply.clears(last) => Frame::Elsewhere,
            _ if reply.is_modified(first, last) || reply.is_caption(last) => Frame::Unknown,
            _ if is_own => Frame::Named,
            frame => frame,
        };
        match frame {
            _ if !is_asserted => {}
            Frame::Elsewhere => {}
            Frame::Unknown if runs.is_empty() || reply.is_caption(last) => {}
            Frame::Unknown => return Err(reply.unaccounted(first)),
            _ if reply.may_begin_earlier(first) => return Err(reply.unaccounted(first)),
            Frame::Named | Frame::Open => {
                match (first..=last).map(|at| reply.places(at, field)).collect::<Parsed<Vec<_>>>() {
                    // An empty list cannot be what "is wrong".
                    Ok(places)
                        if places.iter().all(Vec::is_empty)
                            && passage
                                .trail(last)
                                .iter()
                                .any(|word| word.sense() == Some(Sense::Faulty)) =>
                    {
                        return Err(reply.unaccounted(first));
                    }
                    Ok(places) => {
                        let is_concluded = passage.stance(first) == Stance::Concluded;
                        runs.push(Run {
                            first,
                            last,
                            places: places.concat(),
                            is_named: frame == Frame::Named,
                            is_concluded,
                        });
                    }
                    Err(stop @ Stop::Foreign(_)) if runs.is_empty() => excuse = Some(stop),
                    Err(stop) => return Err(stop),
                }
            }
        }
    }
    if runs.is_empty() {
        let Some((first, last)) =
            zeros.first().zip(zeros.last()).map(|(first, last)| (first.0, last.0))
        else {
            return Err(excuse.unwrap_or_else(|| reply.no_answer()));
        };
        reply.confirm(first..=last, |_| true)?;
        let places = zeros.into_iter().map(|(_, x)| (x, Finish::Done));
        return Ok(Readings { all: vec![union(places)], certainty: Certainty::Inferred });
    }
    runs.drain(..runs.iter().position(|run| run.is_concluded).unwrap_or(0));
    let (first, last) = (&runs[0], &runs[runs.len() - 1]);
    let is_within = |run: &Run, other: &Run| {
        run.places.iter().all(|(x, _)| other.places.iter().any(|(own, _)| own.value == x.value))
    };
    reply.confirm(first.first..=last.last, |statement| {
        let denied = reply.places(statement, field).unwrap_or_default();
        denied.is_empty()
            || runs
                .iter()
                .flat_map(|run| &run.places)
                .any(|(x, _)| denied.iter().any(|(own, _)| own.value == x.value))
    })?;
    let mut all = vec![union(runs.iter().flat_map(|run| run.places.iter().copied()))];
    // Candidates and then the one that is kept, or a place and then a correction of it.
    let is_apart = passage.clause_of(first.last).sentence != passage.clause_of(last.first).sentence;
    let corrects = passage
        .before(last.first)
        .iter()
        .any(|word| word.is_word(&["actually", "only", "answer", "final"]));
    if runs.len() > 1 && (is_within(last, first) || corrects || is_apart && !last.is_named) {
        all.push(union(last.places.iter().copied()));
        all.dedup();
    }
    let is_sure = runs.len() == 1
        || !is_apart
            && runs.iter().all(|run| {
                run.is_named
                    && passage.clause_of(run.first).sentence
                        == passage.clause_of(first.first).sentence
                    && passage.before(run.first).first().is_some_and(|word| {
                        run.first == first.first || word.sense() == Some(Sense::And)
                    })
            });
    Ok(Readings { all, certainty: if is_sure { Certainty::Sure } else { Certainty::Inferred } })
}

/// Each x once, however often it was typed.
fn union(places: impl Iterator<Item = Worked<Abscissa>>) -> Reading {
    let mut kept: Vec<Worked<Abscissa>> = Vec::new();
    for (x, finish) in places {
        match kept.iter_mut().find(|(own, _)| own.value == x.value) {
            Some((_, best)) => *best = finish.max(*best),
            None => kept.push((x, finish)),
        }
    }
    let finish = kept.iter().map(|&(_, finish)| finish).min().unwrap_or(Finish::Done);
    Reading::Value { value: Value::Places(kept.into_iter().map(|(x, _)| x).collect()), finish }
}

impl Reply<'_> {
    /// Whether a statement names its places itself, as `x = 1` does. `None` if it gives none.
    fn gives_places(self, statement: usize) -> Option<bool> {
        let maths = self.passage.maths(statement);
        let first = &maths[..maths.iter().position(is_relation).unwrap_or(maths.len())];
        let has_names = first.iter().any(|token| token.is_name());
        let is_equation =
            maths.iter().filter(|token| is_relation(token)).all(|token| token.kind == Kind::Equals);
        match first.len() == maths.len() {
            true if Label::of(first).is_some() && self.passage.tokens.len() > first.len() => None,
            true => Some(false),
            false if !is_equation => None,
            false if self.topic.is_named_by(first) => Some(true),
            // `12 ≡ 1` is a place, and `1 + 10 = 0` is working.
            false => (!has_names && element_number(first).is_some()).then_some(false),
        }
    }

    fn places(self, statement: usize, field: Field) -> Parsed<Vec<Worked<Abscissa>>> {
        let mut maths = self.passage.maths(statement);
        while let Some(relation) = maths.iter().position(is_relation)
            && maths[..relation].iter().any(|token| token.is_name())
        {
            maths = &maths[relation + 1..];
        }
        let place = |item: Tokens| {
            if let [ordinal] = item
                && ordinal.kind == Kind::Ordinal
            {
                let xs = &self.topic.xs;
                let index = ordinal
                    .text
                    .parse::<usize>()
                    .ok()
                    .map(|n| n.checked_sub(1).unwrap_or(xs.len() - 1));
                let x = index.and_then(|index| xs.get(index));
                return x.map(|&x| (x, Finish::Done)).ok_or_else(|| {
                    Stop::at(&ordinal.span, remark!("reading.no-such-ordinal", count = xs.len()))
                });
            }
            let (value, finish) = scalar::agreed(item, |link| scalar::element(link, field))?;
            let written = chain::links(item)?.last().and_then(|last| signed_number(last));
            let written = written.filter(|_| field.is_prime());
            Ok((written.map_or(value.into(), |written| Abscissa { written, value }), finish))
        };
        chain::links(maths)?;
        items(maths)?.into_iter().map(place).collect()
    }

    /// The places in `E(1) = 0` or `P(1) = P(3) = 0`.
    fn zeros(self, statement: usize, field: Field) -> Option<Vec<Abscissa>> {
        let maths = self.passage.maths(statement);
        let links = chain::split(maths, |token| token.kind == Kind::Equals);
        let ends_in_zero = links.len() > 1 && element_number(links[links.len() - 1]) == Some(0);
        let labels = links.iter().filter_map(|link| Label::of(link));
        let own = labels.filter(|label| {
            self.topic.subject.letters.contains(&&*self.topic.capital(label.letter))
        });
        ends_in_zero
            .then(|| own.filter_map(|label| Some(Abscissa::new(field, label.at?))).collect())
    }

    /// "Packets 0 and 2 agree" names places that are not wrong. So does "all but the second".
    fn clears(self, statement: usize) -> bool {
        let words = self.passage.words_of(self.passage.clause_of(statement));
        let approves = |word: &Token| word.sense() == Some(Sense::Approval);
        let is_of_errors = self.topic.is_of_errors();
        is_of_errors && words.iter().any(approves)
            || words.first().is_some_and(|word| {
                word.is_word(&["but"])
                    && self
                        .passage
                        .before(statement)
                        .iter()
                        .all(|word| word.sense() != Some(Sense::Copula))
                    && self
                        .passage
                        .trail(statement)
                        .iter()
                        .all(|word| word.sense() != Some(Sense::Copula))
            })
    }

    /// `x = 0: P(0) = 3` and "x = 0 gives 3" only try a place.
    fn is_caption(self, statement: usize) -> bool {
        let next = self.passage.trail(statement).first().and_then(Token::sense);
        matches!(next, Some(Sense::Colon | Sense::Verb))
            && statement + 1 < self.passage.statements.len()
    }
}
