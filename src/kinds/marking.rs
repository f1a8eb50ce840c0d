//! What a kind knows about other people's answers.

use serde::Serialize;

use crate::answer::{Answers, Name, Value};
use crate::fault::Fault;

/// The defaults suit an answer with one right value and no known mistakes.
pub trait Marking {
    /// Judges `value` against the definition of the answer. `own` holds the same student's other
    /// readable answers, and those that the question gave.
    fn judge(&self, name: Name, value: &Value, key: &Answers, _own: &Answers) -> Judgement {
        Judgement::by_key(name, value, key)
    }

    /// Whether a wrong `value` is what the student's own earlier answers lead to. False when those
    /// made the task trivial.
    fn follows(&self, _name: Name, _value: &Value, _key: &Answers, _own: &Answers) -> bool {
        false
    }

    /// What each known faulty method gives for `name`.
    fn mistakes(&self, _name: Name, _key: &Answers) -> Vec<(Mistake, Value)> {
        Vec::new()
    }

    /// Whether every right answer to `name` equals the key.
    fn has_one_answer(&self, _name: Name, _key: &Answers) -> bool {
        true
    }

    /// What `verify` should tell the author: errors fail it, warnings do not. `expected` is the
    /// author's own key. A fault without a place is shown at the head of the spec.
    fn review(&self, _key: &Answers, _expected: &Answers) -> Vec<Fault> {
        Vec::new()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right,
    /// With evidence, in plain text, that does not give the answer away.
    Wrong(Option<String>),
}

impl Judgement {
    pub fn by_key(name: Name, value: &Value, key: &Answers) -> Judgement {
        if key.get(name) == Some(value) { Judgement::Right } else { Judgement::Wrong(None) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mistake {
    ShiftedPoints,
    LocatorSign,
    PositionNotX,
    CoefficientsAsMessage,
    Uncorrected,
    Reversed,
    MissingInverse,
    SwappedXy,
}
