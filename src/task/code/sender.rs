//! The sender's side: from the message to the packets.

use serde::Serialize;

use super::{Code, Transmission};
use crate::algebra::{Elem, Poly};
use crate::answer::{Answers, Name, Value};
use crate::fault::{Fault, Faults};
use crate::methods::evaluation::{Evaluation, evaluate_all, values};
use crate::picture::Picture;
use crate::task::inputs::Residues;
use crate::task::stages::{DATA, Interpolation};
use crate::task::{Part, sketch};
use crate::trace::{Footing, Placement, Step, Trace};

#[derive(Serialize)]
struct Start {
    residues: Residues,
    /// Known at once when the spec gives it, or the message is its coefficients.
    poly: Option<Poly>,
}

#[derive(Serialize)]
struct Encode {
    poly: Poly,
    /// Of the packets that are not the message itself.
    evaluations: Vec<Evaluation>,
    /// Of those that are, for a student who is handed `P` instead.
    leading: Vec<Evaluation>,
    sent: Vec<Elem>,
    grid: Option<Picture>,
}

impl Code {
    /// Finds `P`, `sent` and, where it interpolates, `deltas`.
    pub fn encode(&self, message: &[Elem], residues: &Residues, trace: &mut Trace) -> Answers {
        let (mut answers, first_step) = (Answers::default(), trace.steps.len());
        let start = |poly| Step::new("message-to-send", Start { residues: residues.clone(), poly });
        let (poly, mut sent) = if self.interpolates() {
            let interpolation =
                Interpolation::through(self.field, &self.points(message), trace.depth);
            trace.record(|| start(None).derives(&[DATA]));
            trace.record(|| interpolation.basis_step());
            trace.record(|| interpolation.sum_step());
            answers.set(Name::DELTAS, interpolation.deltas());
            (interpolation.poly(), message.to_vec())
        } else {
            let poly = self.poly_of(message);
            trace.record(|| start(Some(poly.clone())).derives(&[Name::P]));
            (poly, Vec::new())
        };
        let depth = trace.depth;
        let remaining = self.xs[sent.len()..].iter().copied();
        let evaluations = evaluate_all(self.field, &poly, remaining, trace.depth);
        sent.extend(values(&evaluations));
        trace.record(|| {
            let effort = evaluations.len();
            let packets = self.points(&sent).into_iter().map(|point| (point.x, Some(point.y)));
            let grid = sketch::grid(self.field, &poly, None, packets);
            let leading = self.xs[..self.xs.len() - effort].iter().copied();
            let leading = evaluate_all(self.field, &poly, leading, depth);
            let work =
                Encode { poly: poly.clone(), evaluations, leading, sent: sent.clone(), grid };
            Step::new("encode", work).needs(&[Name::P]).derives(&[Name::SENT]).effort(effort)
        });
        trace.steps[first_step..].iter_mut().for_each(|step| step.rests_on = Footing::Sender);
        answers.set(Name::P, Value::Poly(poly));
        answers.set(Name::SENT, Value::Elements(sent));
        answers
    }
}

impl Transmission {
    /// Solves a spec that has only a message. `None` when there is a word to decode.
    pub fn solve_encoding(&self, trace: &mut Trace) -> Option<Answers> {
        let message = self.message.as_ref().filter(|_| self.received.is_none())?;
        let mut answers = self.code.encode(message, &self.residues, trace);
        answers.set(Name::MESSAGE, Value::Elements(message.clone()));
        Some(answers)
    }

    /// Records the sender's work for the parts that ask for it. The receiver cannot use it.
    pub(super) fn record_round_trip(&self, parts: &[Part], trace: &mut Trace) {
        let (Some(sent_part), Some(message)) = (self.round_trip_part(parts), &self.message) else {
            return;
        };
        let poly_part = parts[..sent_part].iter().position(|part| part.asks(Name::P));
        let mut sender = Trace::new(trace.depth);
        self.code.encode(message, &self.residues, &mut sender);
        let is_handed = parts[..=sent_part].iter().any(|part| part.given.contains(&Name::P));
        if is_handed
            && self.sent_poly().is_some_and(|poly| self.misfits(&poly).len() <= self.correctable())
        {
            sender.steps.retain(|step| step.derives.contains(&Name::SENT));
        }
        trace.steps.extend(sender.steps.into_iter().map(|step| {
            let part = poly_part.filter(|_| !step.derives.contains(&Name::SENT));
            step.needs(&[]).placed(Placement::AsideIn(part.unwrap_or(sent_part)))
        }));
    }

    /// Refuses a part that asks the sender what only a receiver can answer, or the reverse.
    pub fn refuse_unanswerable(&self, parts: &[Part], sender_knows: &[Name]) -> Result<(), Faults> {
        let refuse = |part: &Part, fault: Fault| match &part.table {
            Some(table) => Err(fault.at(&table.place)),
            None => Ok(()),
        };
        let sender_parts = self.round_trip_part(parts).map_or(0, |index| index + 1);
        let corrupted = self.damage.as_ref().map_or(0, |damage| damage.corrupt.len());
        let overwhelmed = corrupted > self.correctable() || self.survivors().len() < self.code.n;
        for (index, part) in parts.iter().enumerate() {
            let beyond = part.ask.iter().find(|name| !sender_knows.contains(name));
            if let Some(name) = beyond.filter(|_| self.received.is_none()) {
                let fault =
                    Fault::new(format!("this part asks for `{name}`, but nothing is received"));
                refuse(part, fault.hint("add `received`, `corrupt` or `lost`"))?;
            }
            if index < sender_parts && overwhelmed && part.asks(Name::P) {
                let fault =
                    Fault::new("`P` names what the receiver finds, which is not the sender's here");
                refuse(
                    part,
                    fault.hint("ask only for `sent`; its working finds the sender's polynomial"),
                )?;
            }
        }
        Ok(())
    }
}
