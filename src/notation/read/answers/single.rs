//! An answer with one value: a number, a polynomial or a formula.
//!
//! Each statement is weighed on its own. Those that say most plainly that they are the answer are
//! kept, with any that follow them; the rest are working.

use super::Reply;
use super::frame::{Frame, noun};
use super::role::Role;
use super::scalar::Allowance;
use crate::answer::{Bound, Noun, Shape, Value, remark};
use crate::methods::fermat::lower;
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::labels::{Label, element_number, signed_number};
use crate::notation::read::text::token::{Kind, Tokens};
use crate::notation::read::text::words::Sense;
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::{Certainty, Parsed, Reading, Readings, Stop};

/// How plainly a statement says that it is the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// Arithmetic that may end in it: `2 * 4 = 8 = 3`.
    Arithmetic,
    /// A value on its own.
    Bare,
    /// By the answer's name, or after "so".
    Stated,
}

struct Candidate {
    statement: usize,
    rank: Rank,
    readings: Vec<Reading>,
}

enum Said {
    Answer(Rank, Vec<Reading>),
    Working,
    /// Working, unless there is nothing else. Then this is why there is no answer.
    Unfinished(Stop),
    /// Mathematics that nothing accounts for.
    Stray(Option<Stop>),
}

pub fn read(reply: Reply) -> Parsed<Readings> {
    let (passage, mut left) = (reply.passage, reply.allowance());
    let (mut candidates, mut excuse, mut stray) = (Vec::<Candidate>::new(), None, None);
    for statement in 0..passage.statements.len() {
        let stance = passage.stance(statement);
        match reply.said(statement, &mut left) {
            _ if reply.is_doubted(statement) => {}
            Ok(Said::Answer(rank, readings))
                if stance != Stance::Reason || rank == Rank::Stated && !candidates.is_empty() =>
            {
                let rank = if stance == Stance::Concluded && rank == Rank::Bare {
                    Rank::Stated
                } else {
                    rank
                };
                candidates.push(Candidate { statement, rank, readings });
                stray = stray.filter(|_| rank == Rank::Arithmetic);
            }
            _ if stance == Stance::Reason => {}
            Ok(Said::Answer(..) | Said::Working) => {}
            Ok(Said::Unfinished(stop)) => excuse = Some(stop),
            Ok(Said::Stray(stop)) if candidates.is_empty() => excuse = excuse.or(stop),
            Ok(Said::Stray(stop)) => {
                stray = Some(stop.unwrap_or_else(|| reply.unaccounted(statement)))
            }
            Err(stop) => return Err(stop),
        }
    }
    if let Some(stop) = stray {
        return Err(stop);
    }
    let Some(best) = candidates.iter().map(|candidate| candidate.rank).max() else {
        return reply.by_coefficients().ok_or_else(|| excuse.unwrap_or_else(|| reply.no_answer()));
    };
    let mut first = match best {
        Rank::Arithmetic => candidates.len() - 1,
        _ => {
            candidates.iter().position(|candidate| candidate.rank == best).expect("it is the best")
        }
    };
    // In "4 or s = 3" the 4 is offered too.
    while first > 0 && matches!(passage.statements[candidates[first].statement].joint, Joint::Or) {
        first -= 1;
    }
    let is_unfollowed = candidates.last().is_some_and(|last| last.rank > Rank::Arithmetic);
    candidates.drain(..first);
    candidates.retain(|candidate| candidate.rank > Rank::Arithmetic || best == Rank::Arithmetic);
    let statements = candidates[0].statement..=candidates[candidates.len() - 1].statement;
    let is_several = candidates.len() > 1;
    let last = *statements.end();
    let all = reply.distinct(candidates.into_iter().flat_map(|candidate| candidate.readings));
    reply.confirm(statements, |statement| {
        let last =
            *chain::split(passage.maths(statement), is_relation).last().expect("there is a piece");
        let value = reply.value(last, &mut reply.allowance());
        value.is_ok_and(|(value, _)| {
            all.iter().any(|own| matches!(own, Reading::Value { value: own, .. } if *own == value))
        })
    })?;
    let is_sure = match best {
        Rank::Stated => true,
        Rank::Bare => {
            is_unfollowed && (all.len() == 1 || !is_several) && !reply.may_lead_on(last, &mut left)
        }
        Rank::Arithmetic => {
            let multiplies_back = matches!(reply.topic.shape, Shape::Poly(_))
                && passage.tokens.iter().any(|token| token.kind == Kind::Close('('));
            passage.statements.len() == 1
                && all.len() == 1
                && reply.topic.inverts.is_none()
                && !multiplies_back
        }
    };
    Ok(Readings { all, certainty: if is_sure { Certainty::Sure } else { Certainty::Inferred } })
}

impl Reply<'_> {
    fn said(self, statement: usize, left: &mut Allowance) -> Parsed<Said> {
        let maths = self.passage.maths(statement);
        let bounded = self.without_bound(maths);
        if !bounded.iter().any(is_relation) {
            return self.said_by_value(statement, bounded, left);
        }
        let links = chain::links(bounded)?;
        if maths.iter().any(|token| token.kind == Kind::NotEquals)
            || self.is_modified(statement, statement)
        {
            return Ok(Said::Working);
        }
        // `k = n + 2k` is an equation in k, and no name for its right-hand side.
        if let (Shape::Formula { .. }, [[letter], .., last]) = (&self.topic.shape, &links[..])
            && letter.kind == Kind::Word
            && last.len() > 1
            && last.iter().any(|token| token.text == letter.text)
        {
            return Ok(Said::Working);
        }
        let roles: Vec<Option<Role>> =
            links.iter().enumerate().map(|(at, link)| self.role(link, at == 0)).collect();
        let frame = self.frame(statement, statement);
        let rank = match roles[0] {
            _ if roles.contains(&Some(Role::Own)) => Rank::Stated,
            _ if roles.contains(&Some(Role::Other)) || frame == Frame::Elsewhere => {
                return Ok(Said::Working);
            }
            _ if frame == Frame::Named => Rank::Stated,
            Some(_) if !self.topic.is_size() || self.topic.is_anonymous() => Rank::Bare,
            None if element_number(links[0]).is_some()
                && links.len() == 2
                && element_number(links[1]).is_some()
                && frame == Frame::Open
                && self.topic.inverts.is_none() =>
            {
                Rank::Bare
            }
            _ => Rank::Arithmetic,
        };
        if let Some(inverse) = self.inverse_shown_by(&links).filter(|_| rank == Rank::Arithmetic) {
            return Ok(Said::Answer(rank, vec![Value::Integer(inverse).into()]));
        }
        let (mut readings, mut last_stop) = (Vec::new(), None);
        for (link, role) in links.iter().zip(&roles) {
            if role.is_some() && (Label::of(link).is_some() || !readings.is_empty()) {
                continue;
            }
            match self.readings(link, left).or_else(|stop| self.filled_in(link, left).ok_or(stop)) {
                Ok(found) => {
                    readings.extend(found);
                    last_stop = None;
                }
                Err(stop @ Stop::Unreadable(_)) if rank > Rank::Arithmetic && role.is_none() => {
                    return Err(stop);
                }
                Err(stop) => last_stop = Some(stop),
            }
        }
        match last_stop {
            Some(stop) if readings.is_empty() || rank == Rank::Arithmetic => {
                Ok(Said::Unfinished(stop))
            }
            Some(stop @ Stop::Foreign(_)) => Err(stop),
            _ if readings.is_empty() => Ok(Said::Working),
            _ => self.refuse_bound(maths).map(|()| Said::Answer(rank, readings)).or_else(|stop| {
                if rank == Rank::Stated { Err(stop) } else { Ok(Said::Unfinished(stop)) }
            }),
        }
    }

    /// Whether a value with no name may be only a step: it counts values, as "2 free values" does,
    /// or another that was passed over comes after it.
    fn may_lead_on(self, statement: usize, left: &mut Allowance) -> bool {
        let passage = self.passage;
        let mut unit =
            passage.trail(statement).iter().take_while(|word| word.sense() != Some(Sense::Copula));
        let mut later = (statement + 1..passage.statements.len())
            .filter(|&at| passage.stance(at) != Stance::Reason && !self.is_doubted(at));
        let is_polynomial = matches!(self.topic.shape, Shape::Poly(_));
        let is_value = |at| {
            let mut pieces = passage.maths(at).rsplit(|token| token.kind == Kind::Colon);
            let maths = pieces.next().unwrap_or_default();
            (!is_polynomial || maths.iter().any(|token| token.kind == Kind::Word))
                && self.value(maths, left).is_ok()
        };
        self.topic.is_size() && unit.any(|word| noun(word) == Some(Noun::Answer))
            || later.any(is_value)
    }

    /// Of a statement that is no chain.
    fn said_by_value(self, statement: usize, link: Tokens, left: &mut Allowance) -> Parsed<Said> {
        let frame = self.frame(statement, statement);
        if frame == Frame::Elsewhere || link.is_empty() {
            return Ok(Said::Working);
        }
        let is_mention = || Label::of(link).is_some() && self.passage.tokens.len() > link.len();
        Ok(match (self.readings(link, left), frame) {
            (Err(Stop::Foreign(_)), _) if is_mention() => Said::Working,
            (Ok(_), Frame::Unknown) if is_mention() => Said::Working,
            (Ok(_) | Err(Stop::Unfit { .. }), Frame::Unknown) => Said::Stray(None),
            (Ok(readings), _) => {
                self.refuse_bound(self.passage.maths(statement))?;
                Said::Answer(
                    if frame == Frame::Named { Rank::Stated } else { Rank::Bare },
                    readings,
                )
            }
            (Err(stop @ Stop::Unfit { .. }), _) => Said::Unfinished(stop),
            (Err(stop), _) => match self.filled_in(link, left) {
                Some(readings) if frame != Frame::Unknown => Said::Answer(Rank::Bare, readings),
                _ => Said::Stray(Some(stop)),
            },
        })
    }

    /// `at most 3` and `3 at most`, without the sign.
    fn without_bound<'t>(self, maths: Tokens<'t>) -> Tokens<'t> {
        match maths {
            [sign, rest @ ..] | [rest @ .., sign] if super::formula::orders(sign) => rest,
            _ => maths,
        }
    }

    fn refuse_bound(self, maths: Tokens) -> Parsed<()> {
        let is_reversed = |at: usize| self.topic.is_named_by(&maths[at + 1..]);
        for (at, token) in maths.iter().enumerate() {
            let why = match (token.kind, self.topic.subject.bound) {
                (Kind::AtMost | Kind::AtLeast, Bound::Either) => continue,
                (Kind::AtMost | Kind::AtLeast, bound @ (Bound::AtMost | Bound::AtLeast)) => {
                    let is_most = (token.kind == Kind::AtMost) != is_reversed(at);
                    if is_most == (bound == Bound::AtMost) {
                        continue;
                    }
                    remark!("reading.other-bound", most = !is_most)
                }
                (Kind::AtMost | Kind::AtLeast | Kind::Less | Kind::Greater, _) => {
                    remark!("reading.only-a-bound")
                }
                _ => continue,
            };
            return Err(Stop::at(&token.span, why));
        }
        Ok(())
    }

    /// A last bracket that stands apart may be a factor, the same value again, or a note.
    fn readings(self, link: Tokens, left: &mut Allowance) -> Parsed<Vec<Reading>> {
        let reading = |(value, finish)| Reading::Value { value, finish };
        let whole = self.value(link, left).map(reading);
        let Some((head, inside)) = chain::with_aside(link).filter(|_| !self.is_authored) else {
            return Ok(vec![whole?]);
        };
        let Ok(before) = self.value(head, left) else { return Ok(vec![whole?]) };
        let is_modulus =
            signed_number(inside).zip(self.topic.modulus()).is_some_and(|(n, p)| n == p.into());
        let is_repeated =
            head.iter().map(|token| &token.text).eq(inside.iter().map(|token| &token.text));
        // Nobody puts brackets round a lone letter to multiply by it.
        let may_be_note = inside.len() == 1 || inside.iter().all(|token| token.kind != Kind::Word);
        let aside = self.value(inside, left).ok();
        Ok(match aside {
            _ if is_modulus => vec![reading(before)],
            Some(aside) if aside.0 == before.0 && !is_repeated => {
                vec![reading(before), reading(aside)]
            }
            None if whole.is_err()
                && self.role(inside, false).is_some()
                && Label::of(inside).is_none() =>
            {
                vec![reading(before)]
            }
            aside if may_be_note => {
                let aside = aside.filter(|_| {
                    !matches!(self.topic.shape, Shape::Poly(_) | Shape::Formula { .. })
                });
                [reading(before)].into_iter().chain(whole.ok()).chain(aside.map(reading)).collect()
            }
            _ => vec![whole?],
        })
    }

    /// Each value once, in the most finished form that it was given.
    fn distinct(self, readings: impl Iterator<Item = Reading>) -> Vec<Reading> {
        let is_same = |earlier: &Value, later: &Value| match (earlier, later, &self.topic.shape) {
            (Value::Poly(a), Value::Poly(b), Shape::Poly(field))
                if self.topic.subject.by_values =>
            {
                a.degree() >= b.degree() && lower(*field, a).poly == lower(*field, b).poly
            }
            _ => earlier == later,
        };
        let mut all: Vec<Reading> = Vec::with_capacity(1);
        for reading in readings {
            let Reading::Value { value, mut finish } = reading else { continue };
            all.retain(|earlier| match earlier {
                Reading::Value { value: earlier, finish: best } if is_same(earlier, &value) => {
                    finish = if *earlier == value { finish.max(*best) } else { finish };
                    false
                }
                _ => true,
            });
            all.insert(0, Reading::Value { value, finish });
        }
        all
    }
}
