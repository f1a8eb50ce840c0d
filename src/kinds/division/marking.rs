//! Judging a quotient and a remainder.

use super::{Divide, QUOTIENT, REMAINDER};
use crate::algebra::{Elem, Poly};
use crate::answer::{Answers, Name, Value};
use crate::fault::Fault;
use crate::kinds::marking::fitting::with_negated_roots;
use crate::kinds::marking::{Judgement, Marking, Mistake, Results};

impl Marking for Divide {
    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        Judgement::with_evidence(name, value, key, |_| {
            let Value::Poly(poly) = value else { return None };
            let is_too_long = poly.degree() >= self.divisor.poly.degree();
            match name {
                QUOTIENT => Some(
                    "taking this times the divisor from the dividend leaves more than a remainder",
                ),
                _ => is_too_long.then_some("a remainder has a lower degree than the divisor"),
            }
            .map(str::to_owned)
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
        let Some(degree) =
            divisor.degree().filter(|_| self.dividend.poly.degree() >= divisor.degree())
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
