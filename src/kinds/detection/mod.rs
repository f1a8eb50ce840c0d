//! `detection`: interpolate the first n packets, and test the rest.

mod marking;

use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::Faults;
use crate::spec::Table;
use crate::task::code::{self, Guard, Transmission};
use crate::task::draw::Recipe;
use crate::task::field::Fields;
use crate::task::outline::{self, job};
use crate::task::single::Origin;
use crate::task::stages::Interpolation;
use crate::task::{Given, Kind, Part, Premise, Task};
use crate::trace::{Placement, Step, Trace};

pub const KIND: Kind = Kind {
    name: "detection",
    keys: code::KEYS,
    fields: Fields::Finite,
    part_keys: &[],
    read,
    recipe: Some(Recipe {
        keys: code::draw::WISHES,
        draw: |draw| code::draw::transmission(draw, Guard::Detection),
    }),
    example: include_str!("example.toml"),
};

struct Detection {
    transmission: Transmission,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    Ok(Box::new(Detection { transmission: Transmission::read(table, Guard::Detection)? }))
}

impl Task for Detection {
    fn given(&self) -> Given {
        self.transmission.given()
    }

    fn withheld(&self, parts: &[Part]) -> Vec<&'static str> {
        self.transmission.withheld(parts)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let code = &self.transmission.code;
        vec![
            (Name::P, Shape::Poly(code.field)),
            (Name::SENT, Shape::List(code.word_shape())),
            (Name::CORRUPTED, Shape::YesNo),
            (Name::MESSAGE, code.message_shape()),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        self.transmission.usual_parts(vec![vec![Name::P], vec![Name::CORRUPTED, Name::MESSAGE]])
    }

    fn may_lack(&self) -> &'static [Name] {
        if self.transmission.received.is_some() { &[Name::MESSAGE, Name::SENT] } else { &[] }
    }

    fn outline(&self, parts: &[Part]) -> Vec<Step> {
        let [basis, sum] = outline::lagrange(self.transmission.code.n);
        self.transmission.outline(parts, [basis, sum, job(2, &[Name::MESSAGE], &[Name::CORRUPTED])])
    }

    fn origin(&self) -> Option<Origin> {
        self.transmission.origin()
    }

    fn premise(&self, answers: &Answers) -> Option<Premise> {
        self.transmission.premise(answers, &[])
    }

    fn renames_sender(&self, parts: &[Part]) -> bool {
        !self.transmission.shares_polynomial(parts)
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        self.transmission.refuse_unanswerable(parts, &[Name::P, Name::SENT, Name::MESSAGE])
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let transmission = &self.transmission;
        if let Some(answers) = transmission.solve_encoding(trace) {
            return answers.only(&[Name::P, Name::SENT, Name::MESSAGE]);
        }
        transmission.record_arrival(parts, trace);
        let code = &transmission.code;
        let interpolation =
            Interpolation::through(code.field, &transmission.survivors()[..code.n], trace.depth);
        trace.record(|| interpolation.basis_step());
        trace.record(|| interpolation.sum_step());

        let poly = interpolation.poly();
        let check = transmission.check(&poly, trace.depth);
        let corrupted = !check.disagreements().is_empty();
        trace.record(|| {
            let mut derives = vec![Name::CORRUPTED];
            derives.extend(corrupted.then_some(Name::MESSAGE));
            derives.extend(transmission.sent_if_shown_by(&poly));
            // The test is the question here, so it is not shown as a mere check on P.
            check.step(&derives).placed(Placement::AsNeeded)
        });
        let mut answers = Answers::from([
            (Name::P, Value::Poly(poly.clone())),
            (Name::CORRUPTED, Value::YesNo(corrupted)),
        ]);
        answers.extend(transmission.conclude((!corrupted).then_some(&poly), parts, trace));
        answers
    }
}
