//! One answer, read and held against its problem: what marking and `verify` share.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::feedback;
use super::paper::Question;
use crate::answer::{Answers, Name, Shape, Value};
use crate::kinds::marking::{Judgement, Mistake, equations};
use crate::notation::{self, Reading, Unreadable, plain};
use crate::problem::Problem;

/// An answer that could be read, with "none" settled.
pub enum Understood {
    Value { value: Value, expanded: bool },
    Unfit { read_as: String, why: String },
}

impl Understood {
    /// How it was read.
    pub fn echo(&self, shape: &Shape) -> String {
        match self {
            Understood::Value { value, .. } => shown(value, shape),
            Understood::Unfit { read_as, .. } => read_as.clone(),
        }
    }
}

/// With the word that it spells, if any.
fn shown(value: &Value, shape: &Shape) -> String {
    let word = match (value, shape) {
        (Value::Elements(word), Shape::List(list) | Shape::Forgery { list, .. })
            if !word.is_empty() =>
        {
            list.alphabet.as_ref().and_then(|alphabet| alphabet.spell(word))
        }
        _ => None,
    };
    let text = plain::value(value, shape);
    match word {
        Some(word) => format!("{text} = {word}"),
        None => text,
    }
}

/// What a kind and the known mistakes make of an answer.
pub enum Finding {
    Right,
    NotExpanded,
    Follows,
    Undecided(&'static str),
    Wrong { mistake: Option<Mistake>, evidence: Option<String> },
}

pub fn understand(
    text: &str,
    problem: &Problem,
    question: &Question,
) -> Result<Understood, Unreadable> {
    let key = problem.answers.get(question.name);
    let (value, expanded) = match (notation::read(text, &question.shape)?, key) {
        (Reading::Unfit { read_as, why }, _) => return Ok(Understood::Unfit { read_as, why }),
        (Reading::Value { value, expanded }, _) => (value, expanded),
        (Reading::Nothing, Some(Value::Places(_))) => (Value::Places(Vec::new()), true),
        (Reading::Nothing, Some(Value::Elements(_))) => (Value::Elements(Vec::new()), true),
        (Reading::Nothing, Some(Value::Count(_))) => (Value::Count(0_u8.into()), true),
        (Reading::Nothing, Some(Value::Integer(0))) => (Value::Integer(0), true),
        (Reading::Nothing, Some(Value::Poly(poly))) if poly.is_zero() => {
            (Value::Poly(poly.clone()), true)
        }
        (Reading::Nothing, _) => (Value::Absent, true),
    };
    // `340` and `3-4-0` may be (3, 4, 0), and a spreadsheet's date is one number too.
    let is_run_together = matches!((&value, key), (Value::Elements(read), Some(Value::Elements(wanted))) if read.len() == 1 && wanted.len() > 1)
        && text.bytes().filter(u8::is_ascii_digit).count() > 1;
    let refuse = |message, hint| Err(Unreadable::new(0..text.len(), message, hint));
    if is_run_together {
        return refuse(
            "this is one number, where a list is wanted",
            "put commas between the entries",
        );
    }
    if is_upper_bound(question.name) && notation::is_lower_bound(text) {
        return refuse("this is a lower bound, where the most is wanted", "give the largest value");
    }
    Ok(Understood::Value { value, expanded })
}

fn is_upper_bound(name: Name) -> bool {
    ["deg", "max"].iter().any(|start| name.as_str().starts_with(start))
}

/// The answers that have a value.
pub fn values<'a>(
    answers: impl Iterator<Item = (&'a Question, Option<&'a Understood>)>,
) -> Answers {
    let mut own = Answers::default();
    for (question, understood) in answers {
        match understood {
            Some(Understood::Value { value, .. }) if *value != Value::Absent => {
                own.set(question.name, value.clone());
            }
            _ => {}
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
    let wrong = |evidence: Option<&str>| Finding::Wrong {
        mistake: None,
        evidence: evidence.map(str::to_owned),
    };
    let (value, expanded) = match answer {
        Understood::Value { value, expanded } => (value, *expanded),
        Understood::Unfit { why, .. } => return wrong(Some(why)),
    };
    let (name, key, task) = (question.name, &problem.answers, &problem.task);
    match (value, key.get(name)) {
        (Value::Absent, None) => return Finding::Right,
        (Value::Absent, Some(_)) => return wrong(Some(feedback::EXISTS)),
        _ => {}
    }
    let mut own = Cow::Borrowed(own);
    if question.given.iter().next().is_some() {
        own.to_mut().extend(question.given.clone());
    }
    let judgement = match task.judge(name, value, key, &own) {
        Judgement::Right => task.judge_with_given(name, value, &question.given),
        wrong => wrong,
    };
    let is_in_form = expanded || !question.must_expand;
    match judgement {
        Judgement::Right if is_in_form => Finding::Right,
        Judgement::Right => Finding::NotExpanded,
        Judgement::Undecided(why) => Finding::Undecided(why),
        Judgement::Wrong(_) if is_in_form && task.follows(name, value, key, &own) => {
            Finding::Follows
        }
        Judgement::Wrong(evidence) => {
            let is_key = key.get(name).is_some_and(|key| key.means(value));
            let mistake = question.diagnose(problem, value).filter(|_| !is_key);
            Finding::Wrong { mistake, evidence }
        }
    }
}

pub fn revealed(problem: &Problem, question: &Question) -> String {
    let Some(key) = problem.answers.get(question.name) else {
        return "There is no such answer.".to_owned();
    };
    let is_unique = problem.task.has_one_answer(question.name, &problem.answers);
    format!(
        "{} answer is {}.",
        if is_unique { "The" } else { "One right" },
        shown(key, &question.shape)
    )
}

/// What is worked out once for a question, when first needed.
#[derive(Default)]
pub struct Memo {
    mistakes: OnceLock<Vec<(Mistake, Value)>>,
}

impl Question {
    /// The first faulty method that gives `value`. They are all run once, when first needed.
    pub fn diagnose(&self, problem: &Problem, value: &Value) -> Option<Mistake> {
        let known =
            self.memo.mistakes.get_or_init(|| problem.task.mistakes(self.name, &problem.answers));
        let is_same = |result: &Value| match (result, value, &self.shape) {
            (Value::System(a), Value::System(b), Shape::System { field, .. }) => {
                equations::canonical(*field, a) == equations::canonical(*field, b)
            }
            _ => result.means(value),
        };
        known.iter().find(|(_, result)| is_same(result)).map(|(mistake, _)| *mistake)
    }
}
