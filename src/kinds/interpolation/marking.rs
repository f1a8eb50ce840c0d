//! Judging a basis, the polynomial through the points, and its values.

use super::{COUNT, EXAMPLE, Fit};
use crate::algebra::{Abscissa, Poly};
use crate::answer::{Answers, Name, Remark, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::marking::fitting::{Fitting, Witness, own_poly, values_at};
use crate::task::marking::lists::list_evidence;
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects, then};
use crate::trace::Depth;

impl Marking for Fit {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            COUNT => subjects::COUNT,
            EXAMPLE => Subject { symbols: &["P", "Q", "G", "R"], ..subjects::shared(Name::P) },
            _ => subjects::shared(name),
        };
        Topic {
            xs: self.points.iter().map(|point| point.x).collect(),
            ..Topic::new(shape, subject)
        }
    }

    fn setting(&self, _: &Answers) -> Setting {
        let (field, count) = (self.field, self.points.len());
        let mut setting = Setting::of_fitting(field, &self.points, count, self.notation);
        if !self.coefficients.is_empty() {
            setting.polys.clear();
            setting.linear =
                (self.degree.max(count) <= Depth::ARITHMETIC_SIZE).then(|| self.linear());
        } else if self.asks_example && self.degree >= count {
            let open = Setting::of_fitting(field, &self.points, self.degree + 1, self.notation);
            setting = Setting { basis: setting.basis, ..open };
        }
        setting
    }

    fn has_one_answer(&self, name: Name, _: &Answers) -> bool {
        name != EXAMPLE
    }

    fn is_own_slip(&self, _: Name, value: &Value, _: &Answers, _: &Answers, _: &Answers) -> bool {
        matches!(value, Value::Polys(basis) if self.fitting().is_nearly_basis(basis))
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        if let (EXAMPLE, Value::Poly(poly)) = (name, value) {
            return Judgement::unless(self.flaw(poly, self.exact));
        }
        Judgement::with_evidence(name, value, key, |wanted| match value {
            Value::Poly(poly) if !self.coefficients.is_empty() => self.flaw(poly, false),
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
            if !self.coefficients.is_empty() {
                return Vec::new();
            }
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
            COUNT
                if self.exact
                    && self.coefficients.is_empty()
                    && self.degree >= self.points.len() =>
            {
                let free = self.degree + 1 - self.points.len();
                vec![(Mistake::ZeroLeading, Value::solutions(self.field, Some(free)))]
            }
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
    /// Why `poly` is not among those that the question describes.
    fn flaw(&self, poly: &Poly, exact: bool) -> Option<Remark> {
        let mut known = self.coefficients.iter();
        let changed = known.find(|&&(power, wanted)| poly.coefficient(power) != wanted);
        let too_low = exact && poly.degree() < Some(self.degree);
        (changed.map(|&(power, wanted)| remark!("evidence.known-coefficient", power, wanted)))
            .or_else(|| self.fitting().evidence(poly, self.degree, Witness::Point))
            .or_else(|| too_low.then(|| remark!("evidence.degree-not-exact", degree = self.degree)))
    }

    fn fitting(&self) -> Fitting<'_> {
        Fitting { field: self.field, points: &self.points }
    }
}
