//! What the code kinds share: a polynomial code, and one message's journey through it.

mod alphabet;
pub mod draw;
pub mod keys;
mod knowledge;
mod points;
mod read;
mod receiver;
mod sender;
mod word;

use serde::Serialize;

pub use keys::{Encoding, KEYS};
pub use read::{Guard, Symbols, stated_packets};

use super::inputs::Residues;
use super::single::Origin;
use super::{Given, Part, given};
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Alphabet, Labels, ListShape, Name, Shape};
use crate::methods::lagrange;
use crate::methods::signed::SignedPoly;

/// Messages of length `n`, sent as a polynomial's values at `xs`.
#[derive(Clone, Debug)]
pub struct Code {
    pub field: Field,
    pub n: usize,
    pub xs: Vec<Abscissa>,
    pub encoding: Encoding,
    pub alphabet: Option<Alphabet>,
    /// The sender's polynomial, where the spec gives that in place of a message.
    pub start: Option<SignedPoly>,
}

impl Code {
    pub fn points(&self, values: &[Elem]) -> Vec<Point> {
        self.xs.iter().zip(values).map(|(&x, &y)| Point { x, y }).collect()
    }

    /// Whether the sender has to find `P` from the message's values.
    pub fn interpolates(&self) -> bool {
        self.encoding == Encoding::Values && self.start.is_none()
    }

    pub fn poly_of(&self, message: &[Elem]) -> Poly {
        match self.encoding {
            Encoding::Values => lagrange::through(self.field, &self.points(message)),
            Encoding::LowFirst => Poly::new(message.to_vec()),
            Encoding::HighFirst => Poly::from_high_first(message),
        }
    }

    pub fn message_of(&self, poly: &Poly) -> Vec<Elem> {
        match self.encoding {
            Encoding::Values => {
                self.xs[..self.n].iter().map(|x| poly.eval(self.field, x.value)).collect()
            }
            Encoding::LowFirst => poly.padded(self.n),
            Encoding::HighFirst => poly.padded(self.n).into_iter().rev().collect(),
        }
    }

    pub fn codeword(&self, poly: &Poly) -> Vec<Elem> {
        self.xs.iter().map(|x| poly.eval(self.field, x.value)).collect()
    }

    pub fn spell(&self, values: &[Elem]) -> Option<String> {
        self.alphabet.as_ref()?.spell(values)
    }

    pub fn list_shape(&self, labels: Labels) -> ListShape {
        ListShape { field: self.field, alphabet: self.alphabet.clone(), labels }
    }

    pub fn word_shape(&self) -> ListShape {
        self.list_shape(Labels::Xs(self.xs.clone()))
    }

    pub fn message_shape(&self) -> Shape {
        Shape::List(self.list_shape(match self.encoding {
            Encoding::Values => Labels::Xs(self.xs[..self.n].to_vec()),
            Encoding::LowFirst => Labels::Positions,
            Encoding::HighFirst => Labels::FallingPowers,
        }))
    }

    pub fn given(&self) -> Given {
        #[derive(Serialize)]
        struct Fields<'a> {
            field: Field,
            n: usize,
            packets: usize,
            xs: &'a [Abscissa],
            encoding: Encoding,
            /// Each letter with its value.
            #[serde(skip_serializing_if = "Option::is_none")]
            alphabet: Option<Vec<(char, Elem)>>,
            ascii: bool,
            #[serde(skip_serializing_if = "Option::is_none")]
            polynomial: Option<&'a Poly>,
        }
        given(Fields {
            field: self.field,
            n: self.n,
            packets: self.xs.len(),
            xs: &self.xs,
            encoding: self.encoding,
            alphabet: self.alphabet.as_ref().map(|alphabet| alphabet.letters().collect()),
            ascii: self.alphabet.as_ref().is_some_and(Alphabet::is_ascii),
            polynomial: self.start.as_ref().map(|start| &start.poly),
        })
    }
}

/// What a spec says of the sender's side and of the receiver's. It has at least one of the two.
#[derive(Clone, Debug)]
pub struct Transmission {
    pub code: Code,
    pub k: usize,
    pub guard: Guard,
    pub message: Option<Vec<Elem>>,
    /// `None` for a packet that was lost.
    pub received: Option<Vec<Option<Elem>>>,
    /// Present when the spec gives `corrupt` or `lost` in place of `received`.
    pub damage: Option<Damage>,
    residues: Residues,
}

#[derive(Clone, Debug, Serialize)]
pub struct Damage {
    pub corrupt: Vec<Point>,
    pub lost: Vec<Abscissa>,
}

impl Damage {
    /// What arrives of a packet, unless it is lost.
    pub fn done_to(&self, packet: Point) -> Option<Point> {
        let changed = self.corrupt.iter().find(|own| own.x == packet.x);
        (!self.lost.contains(&packet.x)).then_some(*changed.unwrap_or(&packet))
    }
}

impl Transmission {
    /// Each packet's x, and its value unless it was lost.
    pub fn arrivals(&self) -> impl Iterator<Item = (Abscissa, Option<Elem>)> {
        self.code.xs.iter().copied().zip(self.received.iter().flatten().copied())
    }

    pub fn survivors(&self) -> Vec<Point> {
        self.arrivals().filter_map(|(x, y)| Some(Point { x, y: y? })).collect()
    }

    /// The sender's polynomial, where the spec gives the message.
    pub fn sent_poly(&self) -> Option<Poly> {
        self.message.as_ref().map(|message| self.code.poly_of(message))
    }

    /// Where `P` is simply interpolated: from a message, or from just enough survivors.
    pub fn origin(&self) -> Option<Origin> {
        let code = &self.code;
        let points = match (&self.received, &self.message) {
            (None, Some(message)) if code.interpolates() => code.points(message),
            (Some(_), None) if self.guard == Guard::Erasures => self.survivors(),
            _ => return None,
        };
        (points.len() == code.n).then_some(Origin::Points(points))
    }

    /// The part in which the student plays the sender, before going on to decode.
    fn round_trip_part(&self, parts: &[Part]) -> Option<usize> {
        self.damage.as_ref()?;
        let index = parts.iter().position(|part| part.ask.iter().any(|&name| name != Name::P))?;
        let asks = &parts[index].ask;
        let only_encodes = asks.iter().all(|name| [Name::P, Name::SENT].contains(name));
        only_encodes.then_some(index)
    }

    /// Puts the sender's part first when the spec damages a message.
    pub fn usual_parts(&self, mut receiver: Vec<Vec<Name>>) -> Vec<Vec<Name>> {
        if self.code.start.is_some() && self.damage.is_some() {
            // The statement gives it.
            receiver.iter_mut().for_each(|part| part.retain(|&name| name != Name::P));
            receiver.retain(|part| !part.is_empty());
        }
        match (&self.received, &self.damage) {
            (None, _) if self.code.start.is_some() => vec![vec![Name::SENT]],
            (None, _) => vec![vec![Name::P], vec![Name::SENT]],
            (_, Some(_)) => [vec![vec![Name::SENT]], receiver].concat(),
            _ => receiver,
        }
    }

    pub fn given(&self) -> Given {
        #[derive(Serialize)]
        struct Fields<'a> {
            k: usize,
            received: &'a Option<Vec<Option<Elem>>>,
            received_word: Option<String>,
            message: &'a Option<Vec<Elem>>,
            message_word: Option<String>,
            damage: &'a Option<Damage>,
        }
        let letter = |value: &Option<Elem>| match value {
            Some(value) => self.code.alphabet.as_ref()?.letter(*value),
            None => self.code.alphabet.as_ref().and(Some('_')),
        };
        let mut all = self.code.given();
        all.extend(given(Fields {
            k: self.k,
            received: &self.received,
            received_word: self
                .received
                .as_ref()
                .and_then(|word| word.iter().map(letter).collect()),
            message: &self.message,
            message_word: self.message.as_ref().and_then(|message| self.code.spell(message)),
            damage: &self.damage,
        }));
        all.retain(|_, value| !value.is_null());
        all
    }

    /// A student who encodes must not see what arrived; one who decodes must not see the message.
    pub fn withheld(&self, parts: &[Part]) -> Vec<&'static str> {
        if self.received.is_none() || self.round_trip_part(parts).is_some() {
            vec!["received", "received_word"]
        } else {
            vec!["message", "message_word", "polynomial", "damage"]
        }
    }
}
