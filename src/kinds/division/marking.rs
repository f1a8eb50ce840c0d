//! Judging a quotient and a remainder.

use super::{Divide, GCD, QUOTIENT, REMAINDER};
use crate::algebra::{Elem, Poly};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::marking::fitting::with_negated_roots;
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects};
use crate::task::written::WrittenPoly;

impl Marking for Divide {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            QUOTIENT => Subject::new(&["Q"], &[Noun::Quotient]).loosely(&[Noun::Polynomial]),
            REMAINDER => Subject::new(&["R"], &[Noun::Remainder]).loosely(&[Noun::Polynomial]),
            GCD => Subject::new(&["G", "D", "gcd", "GCD"], &[]).loosely(&[
                Noun::Polynomial,
                Noun::Remainder,
                Noun::Other,
            ]),
            _ => subjects::shared(name),
        };
        Topic::new(shape, subject)
    }

    fn setting(&self, key: &Answers) -> Setting {
        let (dividend, divisor) = (&self.dividend.poly, &self.divisor.poly);
        let named = [("Q", QUOTIENT), ("R", REMAINDER)].into_iter();
        let polys =
            named.filter_map(|(letter, name)| Some((letter, key.poly(name)?.clone()))).collect();
        if self.asks_gcd {
            // Each round has a quotient and a remainder of its own, so only the arithmetic is checked.
            return Setting::over(self.field);
        }
        Setting {
            polys,
            division: Some((dividend.clone(), divisor.clone())),
            ..Setting::over(self.field)
        }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        Judgement::with_evidence(name, value, key, |wanted| {
            let Value::Poly(poly) = value else { return None };
            let divides = |own: &WrittenPoly| {
                own.poly.div_rem(self.field, poly).is_some_and(|(_, rest)| rest.is_zero())
            };
            let is_too_long = poly.degree() >= self.divisor.poly.degree();
            match name {
                GCD if !divides(&self.dividend) || !divides(&self.divisor) => {
                    Some(remark!("evidence.not-common"))
                }
                GCD if matches!(wanted, Value::Poly(gcd) if gcd.degree() > poly.degree()) => {
                    Some(remark!("evidence.not-greatest"))
                }
                GCD => Some(remark!("evidence.not-monic")),
                QUOTIENT => Some(remark!("evidence.quotient")),
                _ => is_too_long.then(|| remark!("evidence.remainder-degree")),
            }
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        // A quotient of the wrong degree, such as 0, has skipped the division.
        let is_worked =
            |own: &&Poly| key.poly(QUOTIENT).is_some_and(|key| key.degree() == own.degree());
        own.poly(QUOTIENT).filter(|_| name == REMAINDER).filter(is_worked).is_some_and(|quotient| {
            let taken = quotient.mul(self.field, &self.divisor.poly);
            *value == Value::Poly(self.dividend.poly.sub(self.field, &taken))
        })
    }

    fn mistakes(&self, name: Name, _: &Answers) -> Results<Value> {
        let (field, divisor) = (self.field, &self.divisor.poly);
        let Some(degree) = divisor
            .degree()
            .filter(|_| name != GCD && self.dividend.poly.degree() >= divisor.degree())
        else {
            return Vec::new();
        };
        let as_if_monic = Poly::new([&divisor.coefficients()[..degree], &[Elem::ONE]].concat());
        let wrong_root =
            (degree == 1).then(|| (Mistake::LocatorSign, with_negated_roots(field, divisor)));
        let divisors = [(Mistake::MissingInverse, as_if_monic)].into_iter().chain(wrong_root);
        let result = |(mistake, by): (Mistake, Poly)| {
            let (quotient, remainder) = self.dividend.poly.div_rem(field, &by)?;
            (by != *divisor).then(|| {
                (mistake, Value::Poly(if name == QUOTIENT { quotient } else { remainder }))
            })
        };
        divisors.filter(|_| degree > 0 || name == QUOTIENT).filter_map(result).collect()
    }

    fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        let is_idle =
            key.poly(QUOTIENT).is_some_and(Poly::is_zero) && expected.get(QUOTIENT).is_none();
        let warning =
            Fault::new("the dividend has a lower degree than the divisor, so the quotient is 0");
        Vec::from_iter(
            is_idle.then(|| warning.hint("check that they are the right way round").warning()),
        )
    }
}
