//! The receiver's side, before and after the method that finds `P`.

use serde::Serialize;

use super::Transmission;
use crate::algebra::{Abscissa, Elem, Point, Poly};
use crate::answer::{Answers, Name, Value};
use crate::picture::Picture;
use crate::task::inputs::Residues;
use crate::task::stages::{CHECKED, Check, DATA};
use crate::task::{Part, sketch};
use crate::trace::{Depth, Footing, Step, Trace};

#[derive(Serialize)]
struct Arrived {
    residues: Residues,
    lost: Vec<Abscissa>,
    survivors: Vec<Point>,
    /// Whether the student made this word in an earlier part, and so has not been told it.
    round_trip: bool,
    packets: Option<Picture>,
}

#[derive(Serialize)]
struct Truth {
    poly: Poly,
    sent: Vec<Elem>,
    corrupted: Vec<Abscissa>,
    /// The message that the receiver ends with, if any.
    decoded: Option<Vec<Elem>>,
    decoded_word: Option<String>,
}

#[derive(Serialize)]
struct ReadOff {
    poly: Poly,
    message: Vec<Elem>,
    packets: Option<Picture>,
}

impl Transmission {
    /// Records the sender's parts, if any, and then what arrived.
    pub fn record_arrival(&self, parts: &[Part], trace: &mut Trace) {
        if !trace.depth.is_on() {
            return;
        }
        self.record_round_trip(parts, trace);
        let round_trip = self.round_trip_part(parts).is_some();
        let work = Arrived {
            residues: if round_trip { Residues::default() } else { self.residues.clone() },
            lost: self.arrivals().filter(|(_, y)| y.is_none()).map(|(x, _)| x).collect(),
            survivors: self.survivors(),
            round_trip,
            packets: self.sent_poly().filter(|_| round_trip).and_then(|poly| self.boxes(&poly)),
        };
        trace.record(|| Step::new("arrived", work).derives(&[DATA]));
    }

    pub fn check(&self, poly: &Poly, depth: Depth) -> Check {
        let check = Check::new(self.code.field, poly, self.arrivals().collect(), depth);
        if !depth.is_on() {
            return check;
        }
        let fits = check.disagreements().len() <= self.correctable();
        match fits && self.sent_if_shown_by(poly).is_some() {
            true => check.with_boxes(self.boxes(poly)),
            false => check.doubted(),
        }
    }

    /// `sent`, if the receiver's polynomial shows what it was.
    pub fn sent_if_shown_by(&self, poly: &Poly) -> Option<Name> {
        self.sent_poly().is_none_or(|sent| sent == *poly).then_some(Name::SENT)
    }

    /// Ends a decoding that found `decoded`, or nothing: sets `sent` and `message`, and holds the
    /// outcome against the sender's message where the spec gives it.
    pub fn conclude(&self, decoded: Option<&Poly>, parts: &[Part], trace: &mut Trace) -> Answers {
        let mut answers = Answers::default();
        let message = decoded.map(|poly| self.code.message_of(poly));
        let sent_poly = self.sent_poly();
        if let Some(poly) = &sent_poly {
            trace.record(|| {
                let work = Truth {
                    poly: poly.clone(),
                    corrupted: self.misfits(poly),
                    sent: self.code.codeword(poly),
                    decoded_word: message.as_ref().and_then(|message| self.code.spell(message)),
                    decoded: message.clone(),
                };
                let step = Step::new("truth", work).resting_on(Footing::Sender).with_previous();
                if decoded == Some(poly) { step } else { step.derives(&[Name::SENT]) }
            });
        }
        if let Some(poly) = sent_poly.as_ref().or(decoded) {
            answers.set(Name::SENT, Value::Elements(self.code.codeword(poly)));
        }
        if let (Some(poly), Some(message)) = (decoded, message) {
            trace.record(|| {
                let drawn_before = self.round_trip_part(parts).is_some();
                let packets =
                    self.boxes(sent_poly.as_ref().unwrap_or(poly)).filter(|_| !drawn_before);
                let work = ReadOff { poly: poly.clone(), message: message.clone(), packets };
                let step = Step::new("read-message", work).resting_on(Footing::Receiver);
                step.needs(&[CHECKED]).derives(&[Name::MESSAGE])
            });
            answers.set(Name::MESSAGE, Value::Elements(message));
        }
        answers
    }

    /// The packets of `poly` above those that arrived.
    fn boxes(&self, poly: &Poly) -> Option<Picture> {
        let code = &self.code;
        sketch::packets(
            code.field,
            &code.xs,
            &code.codeword(poly),
            &[self.received.as_ref()?],
            code.alphabet.as_ref(),
        )
    }
}
