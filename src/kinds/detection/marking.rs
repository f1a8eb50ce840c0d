//! Judging the polynomial through the first packets, and the test of the rest.

use super::Detection;
use crate::answer::{Answers, Name, Shape, Subject, Value};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::Notation;
use crate::task::marking::fitting::{Witness, misses, own_poly};
use crate::task::marking::{Judgement, Marking, Results, Setting, subjects};

impl Marking for Detection {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            Name::CORRUPTED => Subject::yes_or_no(
                &["corrupt", "error", "tamper", "damage", "alter"],
                &["intact", "uncorrupted", "clean"],
            ),
            _ => subjects::shared(name),
        };
        Topic::new(shape, subject)
    }

    fn setting(&self, _: &Answers) -> Setting {
        self.transmission.setting(Notation::default())
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        Judgement::with_evidence(name, value, key, |wanted| {
            self.transmission.evidence(name, value, wanted, Witness::Packet)
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let (code, survivors) = (&self.transmission.code, self.transmission.survivors());
        let spares = survivors.get(code.n..).unwrap_or_default();
        let fails_test =
            own_poly(Name::P, key, own).map(|poly| !misses(code.field, poly, spares).is_empty());
        match name {
            Name::CORRUPTED => fails_test.is_some_and(|fails| *value == Value::YesNo(fails)),
            // Nothing is read off a polynomial that a spare packet contradicts.
            _ => {
                (key.get(name).is_some() || fails_test == Some(false))
                    && code.follows(name, value, key, own)
            }
        }
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        key.get(name).map_or(Vec::new(), |_| self.transmission.interpolation_mistakes(name, key))
    }

    fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        let mut expected = expected.clone();
        // An author who expects no corruption to be seen knows that the message may be another.
        if let Some(message) =
            key.get(Name::MESSAGE).filter(|_| expected.get(Name::CORRUPTED).is_some())
        {
            expected.set(Name::MESSAGE, message.clone());
        }
        self.transmission.review(key, &expected)
    }
}
