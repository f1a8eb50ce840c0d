//! Judging an inverse by multiplying it out.

use super::{EXISTS, INVERSE, Invert};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects};

impl Marking for Invert {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            INVERSE => Subject::new(&["x", "t", "y", "b", "d", "a^-1", "1/a"], &[Noun::Inverse])
                .loosely(&[Noun::Solution]),
            EXISTS => {
                Subject::yes_or_no(&["exist", "inverse", "invertible"], &["noninvertible", "dne"])
            }
            _ => subjects::shared(name),
        };
        Topic { inverts: Some(self.residue), ..Topic::new(shape, subject) }
    }

    fn setting(&self, _: &Answers) -> Setting {
        Setting { modulus: Some(self.modulus), ..Setting::default() }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let &Value::Integer(inverse) = value else { return Judgement::by_key(name, value, key) };
        let (a, modulus) = (self.residue, self.modulus);
        let product = i128::from(a) * inverse % i128::from(modulus);
        Judgement::unless(
            (product != 1).then(|| remark!("evidence.not-inverse", a, inverse, product, modulus)),
        )
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let inverse = key.integer(name).filter(|_| name == INVERSE && self.modulus > 2);
        let negated =
            |inverse| (Mistake::WrongSign, Value::Integer(i128::from(self.modulus) - inverse));
        Vec::from_iter(inverse.map(negated))
    }

    fn review(&self, _: &Answers, expected: &Answers) -> Vec<Fault> {
        let is_idle = self.residue <= 1 && expected.iter().next().is_none();
        let warning = Fault::new(format!("a ≡ {}, so there is nothing to work out", self.residue));
        Vec::from_iter(is_idle.then(|| warning.hint("choose another `a`").warning()))
    }
}
