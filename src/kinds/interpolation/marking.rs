//! Judging a basis, the polynomial through the points, and its values.

use super::{COUNT, Fit};
use crate::algebra::Abscissa;
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::marking::fitting::{Fitting, Witness, own_poly, values_at};
use crate::task::marking::lists::list_evidence;
use crate::task::marking::{Judgement, Marking, Results, Setting, subjects, then};

impl Marking for Fit {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            COUNT => subjects::COUNT,
            _ => subjects::shared(name),
        };
        Topic {
            xs: self.points.iter().map(|point| point.x).collect(),
            ..Topic::new(shape, subject)
        }
    }

    fn setting(&self, _: &Answers) -> Setting {
        Setting::of_fitting(self.field, &self.points, self.points.len(), self.notation)
    }

    fn is_own_slip(&self, _: Name, value: &Value, _: &Answers, _: &Answers, _: &Answers) -> bool {
        matches!(value, Value::Polys(basis) if self.fitting().is_nearly_basis(basis))
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        Judgement::with_evidence(name, value, key, |wanted| match value {
            Value::Polys(basis) => self.fitting().basis_evidence(basis),
            Value::Poly(poly) => {
                self.fitting().evidence(poly, self.points.len() - 1, Witness::Point)
            }
            _ => list_evidence(value, wanted, &self.at),
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        match (name, own_poly(Name::P, key, own)) {
            (Name::P, _) => self.fitting().follows_from_basis(value, own),
            (Name::VALUES, Some(poly)) => {
                *value == Value::Elements(values_at(self.field, poly, &self.at))
            }
            _ => false,
        }
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let polys = || {
            let mut polys =
                key.poly(Name::P).map_or(Vec::new(), |poly| self.fitting().mistakes(poly));
            let from = |first: i128| (first..).map(|x| Abscissa::new(self.field, x));
            polys.extend(
                [0, 1].into_iter().filter_map(|first| self.fitting().renumbered(from(first))),
            );
            polys
        };
        match name {
            Name::DELTAS => self.fitting().basis_mistakes(),
            Name::P => then(polys(), Value::Poly),
            Name::VALUES if !self.at.is_empty() => {
                then(polys(), |poly| Value::Elements(values_at(self.field, &poly, &self.at)))
            }
            _ => Vec::new(),
        }
    }

    fn review(&self, _: &Answers, expected: &Answers) -> Vec<Fault> {
        let is_flat =
            self.points.len() > 1 && self.points.iter().all(|point| point.y == self.points[0].y);
        let warning = Fault::new("every point has the same y, so P can be seen at a glance");
        let warning = warning.hint("change one, unless students are meant to notice").warning();
        Vec::from_iter((is_flat && expected.get(Name::P).is_none()).then_some(warning))
    }
}

impl Fit {
    fn fitting(&self) -> Fitting<'_> {
        Fitting { field: self.field, points: &self.points }
    }
}
