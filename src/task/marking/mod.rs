//! What a kind knows about other people's answers.

mod arithmetic;
pub mod channel;
pub mod equations;
pub mod fitting;
pub mod lists;
pub mod setting;
pub mod subjects;

use serde::{Serialize, Serializer};

pub use self::setting::Setting;
use crate::algebra::Elem;
use crate::answer::{Answers, Name, Remark, Shape, Value, remark};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mistake {
    ShiftedPoints,
    LocatorSign,
    PositionNotX,
    CoefficientsAsMessage,
    ValuesAsMessage,
    Uncorrected,
    Reversed,
    MissingInverse,
    SwappedXy,
    ErrorsAsErasures,
    WrongPeriod,
    WrongSign,
    DegreeAsCount,
    ZeroLeading,
    OrderedRoots,
    MissingScalar,
    IgnoredBits,
    IntegerArithmetic,
    ExponentsModSize,
}

impl Mistake {
    /// Its name in reports.
    pub fn word(self) -> &'static str {
        match self {
            Mistake::ShiftedPoints => "shifted-points",
            Mistake::LocatorSign => "locator-sign",
            Mistake::PositionNotX => "position-not-x",
            Mistake::CoefficientsAsMessage => "coefficients-as-message",
            Mistake::ValuesAsMessage => "values-as-message",
            Mistake::Uncorrected => "uncorrected",
            Mistake::Reversed => "reversed",
            Mistake::MissingInverse => "missing-inverse",
            Mistake::SwappedXy => "swapped-xy",
            Mistake::ErrorsAsErasures => "errors-as-erasures",
            Mistake::WrongPeriod => "wrong-period",
            Mistake::WrongSign => "wrong-sign",
            Mistake::DegreeAsCount => "degree-as-count",
            Mistake::ZeroLeading => "zero-leading",
            Mistake::OrderedRoots => "ordered-roots",
            Mistake::MissingScalar => "missing-scalar",
            Mistake::IgnoredBits => "ignored-bits",
            Mistake::IntegerArithmetic => "integer-arithmetic",
            Mistake::ExponentsModSize => "exponents-mod-size",
        }
    }

    pub fn advice(self) -> Remark {
        match self {
            Mistake::ShiftedPoints => remark!("mistakes.shifted-points"),
            Mistake::LocatorSign => remark!("mistakes.locator-sign"),
            Mistake::PositionNotX => remark!("mistakes.position-not-x"),
            Mistake::CoefficientsAsMessage => remark!("mistakes.coefficients-as-message"),
            Mistake::ValuesAsMessage => remark!("mistakes.values-as-message"),
            Mistake::Uncorrected => remark!("mistakes.uncorrected"),
            Mistake::Reversed => remark!("mistakes.reversed"),
            Mistake::MissingInverse => remark!("mistakes.missing-inverse"),
            Mistake::SwappedXy => remark!("mistakes.swapped-xy"),
            Mistake::ErrorsAsErasures => remark!("mistakes.errors-as-erasures"),
            Mistake::WrongPeriod => remark!("mistakes.wrong-period"),
            Mistake::WrongSign => remark!("mistakes.wrong-sign"),
            Mistake::DegreeAsCount => remark!("mistakes.degree-as-count"),
            Mistake::ZeroLeading => remark!("mistakes.zero-leading"),
            Mistake::OrderedRoots => remark!("mistakes.ordered-roots"),
            Mistake::MissingScalar => remark!("mistakes.missing-scalar"),
            Mistake::IgnoredBits => remark!("mistakes.ignored-bits"),
            Mistake::IntegerArithmetic => remark!("mistakes.integer-arithmetic"),
            Mistake::ExponentsModSize => remark!("mistakes.exponents-mod-size"),
        }
    }
}

impl Serialize for Mistake {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.word())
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
