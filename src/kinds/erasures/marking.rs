//! Judging what is recovered from the packets that survive.

use super::Erasures;
use crate::algebra::{Elem, Point, Poly};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::Notation;
use crate::task::marking::fitting::{Fitting, Witness, misses};
use crate::task::marking::{Judgement, Marking, Results, Setting, subjects};

impl Marking for Erasures {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        Topic { xs: self.interpolated_xs(), ..Topic::new(shape, subjects::shared(name)) }
    }

    fn setting(&self, _: &Answers) -> Setting {
        self.transmission.setting(Notation::default())
    }

    fn is_own_slip(&self, _: Name, value: &Value, _: &Answers, _: &Answers, _: &Answers) -> bool {
        let fitting = Fitting {
            field: self.transmission.code.field,
            points: &self.transmission.first_points(),
        };
        matches!(value, Value::Polys(basis) if fitting.is_nearly_basis(basis))
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let transmission = &self.transmission;
        match value {
            Value::Polys(basis) if key.get(name).is_some() => {
                let points = &self.points_of(basis);
                Judgement::unless(
                    Fitting { field: transmission.code.field, points }.basis_evidence(basis),
                )
            }
            _ => Judgement::with_evidence(name, value, key, |wanted| {
                transmission.evidence(name, value, wanted, Witness::Packet)
            }),
        }
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let code = &self.transmission.code;
        match (name, own.get(Name::DELTAS)) {
            (Name::P, Some(Value::Polys(basis))) => {
                Fitting { field: code.field, points: &self.points_of(basis) }
                    .follows_from_basis(value, own)
            }
            (Name::P, _) => false,
            _ => code.follows(name, value, key, own),
        }
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let transmission = &self.transmission;
        match name {
            Name::DELTAS if key.get(name).is_some() => {
                Fitting { field: transmission.code.field, points: &transmission.first_points() }
                    .basis_mistakes()
            }
            _ => transmission.interpolation_mistakes(name, key),
        }
    }

    fn has_one_answer(&self, name: Name, _: &Answers) -> bool {
        name != Name::DELTAS || self.transmission.survivors().len() <= self.transmission.code.n
    }

    fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        let transmission = &self.transmission;
        let mut faults = transmission.review(key, expected);
        if transmission.received.as_ref().is_some_and(|word| word.iter().all(Option::is_some)) {
            let warning = Fault::new("no packet is lost, so there is nothing to recover");
            faults.push(warning.hint(r#"write "_" in place of a packet"#).warning());
        }
        faults
    }
}

impl Erasures {
    /// Any n survivors will do. These are the ones that `basis` is for, or else the first n.
    fn points_of(&self, basis: &[Poly]) -> Vec<Point> {
        let (code, survivors) = (&self.transmission.code, self.transmission.survivors());
        if basis.len() != code.n
            || survivors.len() <= code.n
            || basis.iter().any(|p| p.degree() >= Some(code.n))
        {
            return self.transmission.first_points();
        }
        // A basis polynomial is zero at each of the chosen points but its own.
        let zeros: Vec<Point> =
            survivors.iter().map(|point| Point { y: Elem::ZERO, ..*point }).collect();
        let nonzero: Vec<_> = basis.iter().map(|poly| misses(code.field, poly, &zeros)).collect();
        let own_point = |index: usize| {
            let is_own =
                |point: &&Point| (0..code.n).all(|i| nonzero[i].contains(&point.x) == (i == index));
            survivors.iter().find(is_own).copied()
        };
        let chosen: Option<Vec<Point>> = (0..code.n).map(own_point).collect();
        chosen
            .filter(|points| {
                points.is_sorted_by_key(|point| survivors.iter().position(|own| own == point))
            })
            .unwrap_or_else(|| self.transmission.first_points())
    }
}
