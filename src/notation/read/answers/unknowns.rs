//! A polynomial given through its unknowns, as in `x + b_0, b_0 = 10`.

use super::Reply;
use super::scalar::{self, Allowance};
use crate::algebra::{Elem, Poly, Script};
use crate::answer::{Shape, Value};
use crate::notation::read::chain::is_relation;
use crate::notation::read::expr::Node;
use crate::notation::read::labels::Label;
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Tokens};
use crate::notation::read::vocabulary::Vocabulary;
use crate::notation::read::{Certainty, Coefficient, Finish, Reading, Readings};

impl Reply<'_> {
    /// The value that the passage gives the unknown `name`, if it gives just one.
    fn assigned(self, name: &str) -> Option<Elem> {
        let Shape::Poly(field) = self.topic.shape else { return None };
        let name = [name.to_owned()];
        let value = |statement: usize| {
            let maths = self.passage.maths(statement);
            let first = maths
                .iter()
                .position(is_relation)
                .filter(|&at| at <= 5 && maths[at].kind == Kind::Equals)?;
            Label::of(&maths[..first]).filter(|label| label.at.is_none())?;
            parse(&maths[..first], Vocabulary::Only(&name)).ok()?;
            let last = &maths[maths.iter().rposition(is_relation)? + 1..];
            Some(
                scalar::element(last, field)
                    .ok()
                    .filter(|_| !self.is_doubted(statement))
                    .map(|(value, _)| value),
            )
        };
        let values: Vec<Option<Elem>> =
            (0..self.passage.statements.len()).filter_map(value).collect();
        let last = (*values.last()?)?;
        values.iter().flatten().all(|&value| value == last).then_some(last)
    }

    /// `x + b_0`, where the passage also says what `b_0` is.
    pub(super) fn filled_in(self, link: Tokens, left: &mut Allowance) -> Option<Vec<Reading>> {
        const MOST: usize = 60;
        let Shape::Poly(field) = self.topic.shape else { return None };
        if link.len() > 4 * MOST
            || !(2..=MOST).contains(&self.passage.statements.len())
            || Label::of(link).is_some()
        {
            return None;
        }
        let vocabulary = Vocabulary::Working { numbers_x: false, is_polynomial: &|_| false };
        let mut expr = parse(link, vocabulary).ok()?;
        let mut names = Vec::new();
        expr.visit(&mut |part| {
            if let Node::Variable(name) = &part.node {
                names.push(name.to_string());
            }
        });
        let values: Vec<(String, String)> = names
            .into_iter()
            .filter(|name| name != "x")
            .map(|name| {
                let value = field.write(self.assigned(&name)?, Script::Data);
                Some((name, value))
            })
            .collect::<Option<_>>()?;
        expr.substitute(&|name| {
            values.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
        });
        let poly = scalar::poly_of(&expr, field, left).ok()?;
        let finish = if expr.is_expanded() { Finish::Done } else { Finish::Unexpanded };
        Some(vec![Reading::Value { value: Value::Poly(poly), finish }])
    }

    /// The polynomial, where only the values of the question's unknowns are given.
    pub(super) fn by_coefficients(self) -> Option<Readings> {
        let Shape::Poly(field) = self.topic.shape else { return None };
        let coefficients = &self.topic.coefficients;
        coefficients.iter().find(|own| own.is_unknown())?;
        let named = |names: &Vec<String>| {
            let value = |coefficient: &Coefficient| match *coefficient {
                Coefficient::Known(value) => Some(value),
                Coefficient::Unknown(column, sign) => {
                    Some(field.mul(self.assigned(&names[column])?, sign))
                }
            };
            coefficients.iter().map(value).collect()
        };
        let poly = Poly::new(self.topic.namings.iter().find_map(named)?);
        self.confirm(0..=self.passage.statements.len() - 1, |_| true).ok()?;
        Some(Readings { all: vec![Value::Poly(poly).into()], certainty: Certainty::Inferred })
    }
}
