//! One answer, read and held against its problem: what marking and `verify` share.

use std::borrow::Cow;

use super::feedback::voice;
use super::paper::{Question, shown};
use crate::algebra::{Elem, Field, rational};
use crate::answer::{Answers, Name, Remark, Shape, Value, remark};
use crate::notation::{self, Certainty, Finish, Reading, Topic, Unreadable, plain};
use crate::problem::{Problem, ShortAnswer};
use crate::task::marking::{Judgement, Mistake, all_mistakes, equations};

/// One way to read an answer, with "none" settled.
#[derive(Clone)]
pub enum Understood {
    Value { value: Value, finish: Finish },
    Unfit { read_as: String, why: Remark },
}

impl Understood {
    /// How it was read.
    pub fn echo(&self, shape: &Shape) -> String {
        match self {
            Understood::Value { value, .. } => shown(value, shape),
            Understood::Unfit { read_as, .. } => read_as.clone(),
        }
    }

    pub fn value(&self) -> Option<&Value> {
        match self {
            Understood::Value { value, .. } => Some(value),
            Understood::Unfit { .. } => None,
        }
    }
}

/// What a kind and the known mistakes make of an answer.
pub enum Finding {
    Right,
    /// Right, but worked out only this far, which is less than the question asks.
    Unfinished(Finish),
    Undecided(Remark),
    Wrong {
        mistake: Option<Mistake>,
        evidence: Option<Remark>,
    },
}

/// The one reading of `text` that is marked. Where it has several, they must earn the same.
pub fn understand(
    text: &str,
    problem: &Problem,
    question: &Question,
) -> Result<Understood, Unreadable> {
    let readings = notation::read(text, question.topic(problem))?;
    let key = problem.answers.get(question.name);
    let mut all = readings.all.into_iter().map(|reading| settled(reading, key));
    let first = all.next().expect("there is always a reading");
    let is_right = |answer: &Understood| {
        matches!(assess(problem, question, answer, &Answers::default()), Finding::Right)
    };
    let refuse = |why| Err(Unreadable::new(0..text.len(), why));
    let echo =
        |answer: &Understood| plain::shortened(&answer.echo(&question.shape), 60).into_owned();
    if all.len() == 0 && readings.certainty != Certainty::Inferred {
        return Ok(first);
    }
    let first_is_right = is_right(&first);
    match all.find(|other| is_right(other) != first_is_right) {
        Some(other) if readings.certainty == Certainty::AnyWillDo => {
            Ok(if first_is_right { first } else { other })
        }
        Some(_) if readings.certainty == Certainty::AsWritten && first_is_right => Ok(first),
        Some(other) => {
            refuse(remark!("reading.two-verdicts", first = echo(&first), second = echo(&other)))
        }
        None if readings.certainty == Certainty::Inferred && !first_is_right => {
            refuse(remark!("reading.inferred", read_as = echo(&first)))
        }
        None => Ok(first),
    }
}

/// "None" is an empty list, a count of 0 or no answer at all, as the key has it.
fn settled(reading: Reading, key: Option<&Value>) -> Understood {
    let value = match (reading, key) {
        (Reading::Unfit { read_as, why }, _) => return Understood::Unfit { read_as, why },
        (Reading::Value { value, finish }, _) => return Understood::Value { value, finish },
        (Reading::Nothing, Some(Value::Places(_))) => Value::Places(Vec::new()),
        (Reading::Nothing, Some(Value::Elements(_))) => Value::Elements(Vec::new()),
        (Reading::Nothing, Some(Value::Count(_))) => Value::Count(0_u8.into()),
        (Reading::Nothing, Some(Value::Integer(0))) => Value::Integer(0),
        (Reading::Nothing, Some(Value::Poly(poly))) if poly.is_zero() => Value::Poly(poly.clone()),
        (Reading::Nothing, _) => Value::Absent,
    };
    Understood::Value { value, finish: Finish::Done }
}

/// The answers that have a value.
pub fn values<'a>(
    answers: impl Iterator<Item = (&'a Question, Option<&'a Understood>)>,
) -> Answers {
    let mut own = Answers::default();
    for (question, understood) in answers {
        if let Some(value) =
            understood.and_then(Understood::value).filter(|value| **value != Value::Absent)
        {
            own.set(question.name, value.clone());
        }
    }
    own
}

/// `own` holds all the same person's answers.
pub fn assess(
    problem: &Problem,
    question: &Question,
    answer: &Understood,
    own: &Answers,
) -> Finding {
    let wrong = |evidence| Finding::Wrong { mistake: None, evidence: Some(evidence) };
    let (value, finish) = match answer {
        Understood::Value { value, finish } => (value, *finish),
        Understood::Unfit { why, .. } => return wrong(why.clone()),
    };
    let (name, key, task) = (question.name, &problem.answers, &problem.task);
    match (value, key.get(name)) {
        (Value::Absent, None) => return Finding::Right,
        (Value::Absent, Some(_)) => return wrong(remark!("verdicts.exists")),
        (Value::Infinite, _) if problem.field.is_none_or(Field::is_finite) => {
            return wrong(remark!("evidence.infinite"));
        }
        _ => {}
    }
    let judgement = match problem.short(name) {
        Some(short) => short.judge(value),
        None => match task.judge(name, value, key, &question.with_given(own)) {
            Judgement::Right => task.judge_with_given(name, value, &question.given),
            wrong => wrong,
        },
    };
    match judgement {
        Judgement::Right if finish >= question.finish(problem) => Finding::Right,
        Judgement::Right => Finding::Unfinished(finish),
        Judgement::Undecided(why) => Finding::Undecided(why),
        Judgement::Wrong(_) if key.get(name).is_some_and(|key| is_rounded(problem, value, key)) => {
            wrong(remark!("evidence.inexact"))
        }
        Judgement::Wrong(evidence) => {
            let is_key = key.get(name).is_some_and(|key| key.means(value));
            let mistake = question.diagnose(problem, value).filter(|_| !is_key);
            Finding::Wrong { mistake, evidence }
        }
    }
}

/// Whether `value` is `key` with its fractions rounded to two decimals or more.
fn is_rounded(problem: &Problem, value: &Value, key: &Value) -> bool {
    let (own, exact) = match (value, key) {
        _ if problem.field.is_none_or(Field::is_finite) => return false,
        (Value::Element(own), Value::Element(exact)) => (&[*own][..], &[*exact][..]),
        (Value::Elements(own), Value::Elements(exact)) => (&own[..], &exact[..]),
        (Value::Poly(own), Value::Poly(exact)) => (own.coefficients(), exact.coefficients()),
        _ => return false,
    };
    let is_near = |(&own, &exact): (&Elem, &Elem)| {
        own == exact
            || rational::is_decimal(own)
                && (rational::approximately(own) - rational::approximately(exact)).abs() < 0.01
    };
    own != exact && own.len() == exact.len() && own.iter().zip(exact).all(is_near)
}

pub fn revealed(problem: &Problem, question: &Question) -> Remark {
    let Some(key) = problem.answers.get(question.name) else {
        return remark!("verdicts.no-answer");
    };
    let unique = problem.short(question.name).map_or_else(
        || problem.task.has_one_answer(question.name, &problem.answers),
        |short| short.keys.len() == 1,
    );
    remark!("verdicts.answer", unique, answer = shown(key, &question.shape))
}

impl Question {
    pub(super) fn topic(&self, problem: &Problem) -> &Topic {
        self.memo.topic.get_or_init(|| {
            let own = problem.short(self.name).map_or_else(
                || problem.task.topic(self.name, self.shape.clone()),
                ShortAnswer::topic,
            );
            Topic {
                polynomial: voice(problem).polynomial,
                prime: problem
                    .questions
                    .iter()
                    .find_map(|(_, shape)| shape.modulus())
                    .or(own.prime),
                length: problem.answers.get(self.name).and_then(|key| match key {
                    Value::Elements(list) => Some(list.len()),
                    Value::Points(list) => Some(list.len()),
                    _ => None,
                }),
                at: own.at.or(problem.task.place(self.name)),
                ..own
            }
        })
    }

    /// How far an answer must be worked out. An author's own prompt may not ask for as much as ours.
    pub(super) fn finish(&self, problem: &Problem) -> Finish {
        let usual = problem.task.finish(self.name);
        let is_ours =
            |name: Name| problem.parts.iter().all(|part| !part.asks(name) || part.prompt.is_none());
        let asked = if usual > Finish::Unreduced && !is_ours(self.name) {
            Finish::Unreduced
        } else {
            usual
        };
        if self.must_expand { asked.max(Finish::Unreduced) } else { asked }
    }

    /// An answer that the question gives replaces the student's own.
    pub(super) fn with_given<'a>(&self, own: &'a Answers) -> Cow<'a, Answers> {
        let mut own = Cow::Borrowed(own);
        if self.given.iter().next().is_some() {
            own.to_mut().extend(self.given.clone());
        }
        own
    }

    /// What each faulty method gives. They are all run once, when first needed.
    pub(super) fn mistakes(&self, problem: &Problem) -> &[(Mistake, Value)] {
        self.memo.mistakes.get_or_init(|| match problem.short(self.name) {
            Some(_) => Vec::new(),
            None => all_mistakes(&*problem.task, self.name, &self.shape, &problem.answers),
        })
    }

    /// The first faulty method that gives `value`.
    pub fn diagnose(&self, problem: &Problem, value: &Value) -> Option<Mistake> {
        let is_same = |result: &Value| match (result, value, &self.shape) {
            (Value::System(a), Value::System(b), Shape::System { field, .. }) => {
                equations::canonical(*field, a) == equations::canonical(*field, b)
            }
            _ => result.means(value),
        };
        self.mistakes(problem)
            .iter()
            .find(|(_, result)| is_same(result))
            .map(|(mistake, _)| *mistake)
    }
}
