//! What the receiver assumes, held against what the spec says was sent.

use super::{Guard, Transmission};
use crate::algebra::{Abscissa, Poly};
use crate::answer::{Answers, Name};
use crate::task::marking::fitting::misses;
use crate::task::outline::{self, job};
use crate::task::{Outcome, Part, Premise};
use crate::trace::{Placement, Step};

impl Transmission {
    /// How many wrong packets the receiver can put right.
    pub(super) fn correctable(&self) -> usize {
        if self.guard == Guard::Errors { self.k } else { 0 }
    }

    /// Where a packet arrived that is not the value of `poly`.
    pub(super) fn misfits(&self, poly: &Poly) -> Vec<Abscissa> {
        misses(self.code.field, poly, &self.survivors())
    }

    /// `more` are the kind's own answers that rest on it. `None` when nothing is received.
    pub fn premise(&self, answers: &Answers, more: &[Name]) -> Option<Premise> {
        self.received.as_ref()?;
        let outcome = match (answers.elements(Name::MESSAGE), &self.message) {
            (None, _) => Outcome::Failed,
            (Some(decoded), Some(message)) if decoded == message => Outcome::Confirmed,
            (Some(_), Some(_)) => Outcome::Misled,
            (Some(_), None) if self.guard == Guard::Erasures => Outcome::Granted,
            (Some(_), None) => Outcome::Assumed,
        };
        let mut claims = [more, &[Name::MESSAGE]].concat();
        claims.extend(self.message.is_none().then_some(Name::SENT));
        Some(Premise {
            at_most: if self.guard == Guard::Erasures { 0 } else { self.k },
            outcome,
            claims,
            changed: self.sent_poly().map(|poly| self.misfits(&poly)),
        })
    }

    /// Whether a part asks the sender for `P`, which is allowed only where the receiver finds it too.
    pub fn shares_polynomial(&self, parts: &[Part]) -> bool {
        let senders = &parts[..self.round_trip_part(parts).map_or(0, |index| index + 1)];
        self.received.is_none() || senders.iter().any(|part| part.asks(Name::P))
    }

    /// The sender's working and then `receiver`, which finds `P`.
    pub fn outline(&self, parts: &[Part], receiver: impl IntoIterator<Item = Step>) -> Vec<Step> {
        let mut sender = self.code.outline();
        if self.received.is_none() {
            return sender;
        }
        match self.round_trip_part(parts) {
            Some(index) => sender.iter_mut().for_each(|step| {
                step.needs.clear();
                step.placement = Placement::AsideIn(index);
            }),
            None => sender.clear(),
        }
        let checking =
            job(self.code.xs.len(), &[Name::P], &[Name::MESSAGE, Name::SENT, Name::DECODABLE]);
        sender.into_iter().chain(receiver).chain([checking]).collect()
    }
}

impl super::Code {
    pub fn outline(&self) -> Vec<Step> {
        let mut steps = match self.interpolates() {
            true => outline::lagrange(self.n).into(),
            false => vec![job(1, &[], &[Name::P])],
        };
        steps.push(job(self.xs.len(), &[Name::P], &[Name::SENT]));
        steps
    }
}
