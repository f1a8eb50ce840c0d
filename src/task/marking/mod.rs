//! What a kind knows about other people's answers.

mod arithmetic;
pub mod channel;
pub mod equations;
pub mod fitting;
pub mod lists;
mod mistake;
pub mod setting;
pub mod subjects;

pub use self::mistake::Mistake;
pub use self::setting::Setting;
use crate::algebra::Elem;
use crate::answer::{Answers, Name, Remark, Shape, Value};
use crate::fault::Fault;
use crate::notation::{Finish, Topic};

/// The defaults suit an answer with one right value and no known mistakes.
pub trait Marking {
    /// What students call `name`, and what else the reader must know to find it in their text.
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        Topic::new(shape, subjects::shared(name))
    }

    /// How far the usual prompt for `name` asks for it to be worked out.
    fn finish(&self, _name: Name) -> Finish {
        Finish::Unexpanded
    }

    /// What a line of working is held against. By default only its arithmetic is checked.
    fn setting(&self, _key: &Answers) -> Setting {
        Setting::default()
    }

    /// Judges `value` against the definition of the answer. `own` holds the same student's other
    /// readable answers, and those that the question gave.
    fn judge(&self, name: Name, value: &Value, key: &Answers, _own: &Answers) -> Judgement {
        Judgement::by_key(name, value, key)
    }

    /// Judges a right `value` again where the question gave answers that narrow the choice.
    fn judge_with_given(&self, _name: Name, _value: &Value, _given: &Answers) -> Judgement {
        Judgement::Right
    }

    /// Whether a wrong `value` is what the answers in `own` lead to. False when those made the task
    /// trivial.
    fn follows(&self, _name: Name, _value: &Value, _key: &Answers, _own: &Answers) -> bool {
        false
    }

    /// Whether a wrong `value` is a slip that a guess or a classmate would seldom match, for a reason
    /// that only this kind knows. `own` holds all that the student typed, and `trusted` those of
    /// their answers that are right or such slips.
    fn is_own_slip(
        &self,
        _name: Name,
        _value: &Value,
        _key: &Answers,
        _own: &Answers,
        _trusted: &Answers,
    ) -> bool {
        false
    }

    /// What each known faulty method gives for `name`, even where that is right by luck. A method
    /// is left out where it is no different from the right one. The likeliest comes first.
    fn mistakes(&self, _name: Name, _key: &Answers) -> Vec<(Mistake, Value)> {
        Vec::new()
    }

    /// The x at which P gives `name`, where that is one value.
    fn place(&self, _name: Name) -> Option<Elem> {
        None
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
    /// With evidence that does not give the answer away.
    Wrong(Option<Remark>),
    /// A person must decide, for this reason.
    Undecided(Remark),
}

impl Judgement {
    pub fn by_key(name: Name, value: &Value, key: &Answers) -> Judgement {
        let is_right = key.get(name).is_some_and(|key| key.means(value));
        if is_right { Judgement::Right } else { Judgement::Wrong(None) }
    }

    /// Right unless there is a flaw.
    pub fn unless(flaw: Option<Remark>) -> Judgement {
        flaw.map_or(Judgement::Right, |flaw| Judgement::Wrong(Some(flaw)))
    }

    /// By the key, with whatever `evidence` finds against an answer that has one.
    pub fn with_evidence(
        name: Name,
        value: &Value,
        key: &Answers,
        evidence: impl FnOnce(&Value) -> Option<Remark>,
    ) -> Judgement {
        match key.get(name) {
            Some(key) if key.means(value) => Judgement::Right,
            key => Judgement::Wrong(key.and_then(evidence)),
        }
    }
}

/// What each faulty method gives.
pub type Results<T> = Vec<(Mistake, T)>;

/// The kind's own [`Marking::mistakes`], after the faulty arithmetic that its field invites.
pub fn all_mistakes(
    task: &dyn Marking,
    name: Name,
    shape: &Shape,
    key: &Answers,
) -> Results<Value> {
    [arithmetic::mistakes(task, name, shape, key), task.mistakes(name, key)].concat()
}

/// Carries each faulty result one step further.
pub fn then<T, U>(results: Results<T>, step: impl Fn(T) -> U) -> Results<U> {
    results.into_iter().map(|(mistake, result)| (mistake, step(result))).collect()
}
