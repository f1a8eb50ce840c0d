//! A single value is judged by the key, and shares the known mistakes of its whole.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::{Single, WithSingles};
use crate::algebra::{Elem, Field};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value};
use crate::fault::Fault;
use crate::notation::{Finish, Topic};
use crate::task::marking::fitting::{delta_evidence, own_poly};
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting};

impl Marking for WithSingles {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let Some(single) = self.single(name) else { return self.inner.topic(name, shape) };
        let subject = Subject::new(symbols(self.field, name, single), &[]);
        let nouns: &[Noun] = match single {
            Single::Value(_) => &[Noun::Packet, Noun::Secret],
            Single::Coefficient(_) => &[Noun::Other],
            Single::Delta(_) => &[Noun::Basis, Noun::Polynomial],
        };
        Topic::new(shape, subject.loosely(nouns))
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> Judgement {
        let Some(single) = self.single(name) else {
            return self.inner.judge(name, value, key, own);
        };
        Judgement::with_evidence(name, value, key, |_| {
            let (Single::Delta(own), Value::Poly(poly)) = (single, value) else { return None };
            delta_evidence(self.field, poly, own, &self.xs)
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let Some(single) = self.single(name) else {
            return self.inner.follows(name, value, key, own);
        };
        let found = own_poly(Name::P, key, own).and_then(|poly| single.of_poly(self.field, poly));
        key.get(name).is_some() && found.is_some_and(|found| *value == Value::Element(found))
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let Some(single) = self.single(name) else { return self.inner.mistakes(name, key) };
        // One number matches some faulty method too often by chance, so only the likeliest is tried.
        let is_likely = |mistake| match single {
            Single::Value(_) => mistake == Mistake::MissingInverse,
            Single::Coefficient(_) => {
                matches!(mistake, Mistake::MissingInverse | Mistake::Reversed)
            }
            Single::Delta(_) => true,
        };
        let wholes = self.inner.mistakes(single.source(), key).into_iter();
        let wholes = wholes.filter(|&(mistake, _)| is_likely(mistake));
        wholes
            .filter_map(|(mistake, whole)| Some((mistake, self.read_off(single, &whole)?)))
            .collect()
    }

    fn place(&self, name: Name) -> Option<Elem> {
        match self.single(name) {
            Some(Single::Value(x)) => Some(x.value),
            Some(_) => None,
            None => self.inner.place(name),
        }
    }

    fn judge_with_given(&self, name: Name, value: &Value, given: &Answers) -> Judgement {
        match self.single(name) {
            Some(_) => Judgement::Right,
            None => self.inner.judge_with_given(name, value, given),
        }
    }

    fn is_own_slip(
        &self,
        name: Name,
        value: &Value,
        key: &Answers,
        own: &Answers,
        trusted: &Answers,
    ) -> bool {
        self.single(name).is_none() && self.inner.is_own_slip(name, value, key, own, trusted)
    }

    fn has_one_answer(&self, name: Name, key: &Answers) -> bool {
        self.single(name).is_some() || self.inner.has_one_answer(name, key)
    }

    fn finish(&self, name: Name) -> Finish {
        self.inner.finish(name)
    }

    fn setting(&self, key: &Answers) -> Setting {
        self.inner.setting(key)
    }

    fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        self.inner.review(key, expected)
    }
}

/// Its names in mathematics. Those of each distinct answer are kept until the program ends.
fn symbols(field: Field, name: Name, single: Single) -> &'static [&'static str] {
    static KEPT: Mutex<BTreeMap<(String, Name), &[&str]>> = Mutex::new(BTreeMap::new());
    let spelt = || match single {
        Single::Value(x) => {
            ["P(#)", "G(#)", "y#"].map(|form| form.replace('#', &x.text(field))).to_vec()
        }
        Single::Coefficient(power) => ["a", "c"].map(|letter| format!("{letter}{power}")).to_vec(),
        Single::Delta(x) => {
            let letters = ["Δ", "∆", "δ", "Delta", "delta", "D", "L", "ℓ"];
            letters.map(|letter| format!("{letter}{}", x.text(field))).to_vec()
        }
    };
    let intern = |symbol: &String| Name::intern(symbol).as_str();
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.entry((spelt().concat(), name)).or_insert_with(|| {
        spelt().iter().map(intern).chain([name.as_str()]).collect::<Vec<_>>().leak()
    })
}
