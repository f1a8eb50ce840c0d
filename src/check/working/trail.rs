//! Where some working goes after its slip, as evidence that a wrong answer is the student's own.

use super::span::Span;
use crate::algebra::{Abscissa, Elem, Poly};
use crate::answer::{Answers, Name, Value};
use crate::notation::read::Coefficient;
use crate::task::marking::Setting;
use crate::task::marking::equations::left_side;
use crate::task::marking::fitting::Fitting;

#[derive(Default)]
pub struct Trail {
    /// For each calculation with a slip in it: what it should have come to, and what it came to.
    pub(super) detours: Vec<(Value, Value)>,
    /// The student's equations and rows that are true.
    pub(super) true_rows: Vec<Vec<Elem>>,
    /// The student's basis polynomials, right or wrong, by their points.
    pub(super) basis: Vec<(Abscissa, Poly)>,
}

impl Trail {
    /// Whether the working leads to `value`, the student's wrong answer for `name`.
    pub fn leads_to(
        &self,
        name: Name,
        value: &Value,
        setting: &Setting,
        key: &Answers,
        own: &Answers,
    ) -> bool {
        self.detours.iter().any(|(right, end)| end == value && key.get(name) == Some(right))
            || name == Name::P && self.sums_to(value, setting).is_some()
            || self.solves_all_but_one_row(name, setting, own).is_some()
    }

    /// The weighted sum of a basis that has one slip in it.
    fn sums_to(&self, value: &Value, setting: &Setting) -> Option<()> {
        let known = || setting.data.iter().chain(&setting.fits);
        let point = |(x, _): &(Abscissa, Poly)| known().find(|point| point.x == *x).copied();
        let points = self.basis.iter().map(point).collect::<Option<Vec<_>>>()?;
        let polys: Vec<Poly> = self.basis.iter().map(|(_, poly)| poly.clone()).collect();
        let fitting = Fitting { field: setting.field?, points: &points };
        let is_whole = points.len() == setting.basis.as_ref()?.size && points.len() > 1;
        (is_whole
            && fitting.is_nearly_basis(&polys)
            && *value == Value::Poly(fitting.weighted_sum(&polys)))
        .then_some(())
    }

    /// One slip spoils one row of a matrix, so what comes of it still satisfies the others.
    fn solves_all_but_one_row(&self, name: Name, setting: &Setting, own: &Answers) -> Option<()> {
        let (field, linear) = setting.field.zip(setting.linear.as_ref())?;
        linear.polys.iter().find(|(own, _)| *own == name.as_str())?;
        let mut values = vec![Elem::ZERO; linear.system.unknowns];
        for (name, coefficients) in &linear.polys {
            let poly = own
                .poly(Name::new(name))
                .filter(|poly| poly.degree() < Some(coefficients.len()))?;
            for (coefficient, value) in coefficients.iter().zip(poly.padded(coefficients.len())) {
                match *coefficient {
                    Coefficient::Unknown(column, sign) => values[column] = field.mul(value, sign),
                    Coefficient::Known(known) => (known == value).then_some(())?,
                }
            }
        }
        let holds = |row: &&Vec<Elem>| left_side(field, row, &values) == row[values.len()];
        let rank = Span::of(field, self.true_rows.iter().filter(holds)).rank();
        (rank > 0 && rank + 1 >= Span::of(field, &linear.system.rows).rank()).then_some(())
    }
}
