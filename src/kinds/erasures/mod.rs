//! `erasures`: packets are lost, and any n survivors give the polynomial back.

mod marking;

use serde::Serialize;

use crate::algebra::{Abscissa, Elem, Point, Poly};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::Faults;
use crate::methods::fit::{Fit, fit};
use crate::methods::lagrange;
use crate::spec::Table;
use crate::task::code::{self, Guard, Transmission};
use crate::task::draw::Recipe;
use crate::task::field::Fields;
use crate::task::single::Origin;
use crate::task::stages::{DATA, Interpolation};
use crate::task::{Given, Kind, Part, Premise, Task, outline};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "erasures",
    keys: code::KEYS,
    fields: Fields::Any,
    part_keys: &[],
    read,
    recipe: Some(Recipe {
        keys: code::draw::WISHES,
        draw: |draw| code::draw::transmission(draw, Guard::Erasures),
    }),
    example: include_str!("example.toml"),
};

struct Erasures {
    transmission: Transmission,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    Ok(Box::new(Erasures { transmission: Transmission::read(table, Guard::Erasures)? }))
}

/// Two polynomials that fit the survivors, and their different messages.
#[derive(Serialize)]
struct TooFew {
    survivors: Vec<Point>,
    polys: [Poly; 2],
    /// How the first is found.
    fit: Option<Fit>,
    messages: [Vec<Elem>; 2],
}

impl Task for Erasures {
    fn given(&self) -> Given {
        self.transmission.given()
    }

    fn withheld(&self, parts: &[Part]) -> Vec<&'static str> {
        self.transmission.withheld(parts)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let code = &self.transmission.code;
        vec![
            (Name::DELTAS, Shape::Polys { field: code.field, xs: self.interpolated_xs() }),
            (Name::P, Shape::Poly(code.field)),
            (Name::SENT, Shape::List(code.word_shape())),
            (Name::MESSAGE, code.message_shape()),
            (Name::DECODABLE, Shape::YesNo),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        self.transmission.usual_parts(vec![vec![Name::P], vec![Name::MESSAGE]])
    }

    fn former_parts(&self, answers: &Answers) -> Option<Vec<Vec<Name>>> {
        let parts = || self.transmission.usual_parts(vec![vec![Name::DECODABLE]]);
        answers.get(Name::P).is_none().then(parts)
    }

    fn may_lack(&self) -> &'static [Name] {
        if self.transmission.received.is_some() {
            &[Name::P, Name::MESSAGE, Name::SENT]
        } else {
            &[]
        }
    }

    fn outline(&self, parts: &[Part]) -> Vec<Step> {
        self.transmission.outline(parts, outline::lagrange(self.transmission.code.n))
    }

    fn origin(&self) -> Option<Origin> {
        self.transmission.origin()
    }

    fn premise(&self, answers: &Answers) -> Option<Premise> {
        self.transmission.premise(answers, &[Name::P])
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        let mut sender_knows = vec![Name::P, Name::SENT, Name::MESSAGE];
        sender_knows.extend(self.transmission.code.interpolates().then_some(Name::DELTAS));
        self.transmission.refuse_unanswerable(parts, &sender_knows)
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let transmission = &self.transmission;
        if let Some(answers) = transmission.solve_encoding(trace) {
            return answers;
        }
        transmission.record_arrival(parts, trace);
        let mut answers = Answers::default();
        let decoded = self.decode(&mut answers, trace);
        answers.extend(transmission.conclude(decoded.as_ref(), parts, trace));
        answers.set(Name::DECODABLE, Value::YesNo(decoded.is_some()));
        answers
    }
}

impl Erasures {
    /// The first n survivors, or the message's own packets when nothing was received.
    fn interpolated_xs(&self) -> Vec<Abscissa> {
        self.transmission.first_points().iter().map(|point| point.x).collect()
    }

    fn decode(&self, answers: &mut Answers, trace: &mut Trace) -> Option<Poly> {
        let transmission = &self.transmission;
        let survivors = transmission.survivors();
        let Some(used) = survivors.get(..transmission.code.n) else {
            trace.record(|| self.too_few(survivors));
            return None;
        };
        let interpolation = Interpolation::through(transmission.code.field, used, trace.depth);
        trace.record(|| interpolation.basis_step());
        trace.record(|| interpolation.sum_step());
        answers.set(Name::DELTAS, interpolation.deltas());

        let poly = interpolation.poly();
        let check = transmission.check(&poly, trace.depth);
        if !check.disagreements().is_empty() {
            trace.record(|| check.step(&[Name::DECODABLE, Name::MESSAGE, Name::SENT]));
            return None;
        }
        trace.record(|| {
            let derives = [Some(Name::DECODABLE), transmission.sent_if_shown_by(&poly)];
            check.step(&derives.into_iter().flatten().collect::<Vec<_>>())
        });
        answers.set(Name::P, Value::Poly(poly.clone()));
        Some(poly)
    }

    fn too_few(&self, survivors: Vec<Point>) -> Step {
        let code = &self.transmission.code;
        let lowest = lagrange::through(code.field, &survivors);
        let vanishing = Poly::from_roots(code.field, survivors.iter().map(|point| point.x.value));
        let polys = [lowest.clone(), lowest.add(code.field, &vanishing)];
        let messages = polys.each_ref().map(|poly| code.message_of(poly));
        let fit = fit(code.field, &survivors);
        let step = Step::new("too-few", TooFew { survivors, polys, fit, messages }).needs(&[DATA]);
        step.derives(&[Name::DECODABLE, Name::DELTAS, Name::P, Name::MESSAGE, Name::SENT])
    }
}
