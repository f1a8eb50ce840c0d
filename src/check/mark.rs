//! Marking one student: reading each answer, judging it, and saying why.

use std::borrow::Cow;
use std::ops::Range;

use serde::{Serialize, Serializer};

use super::class::{Submission, Typed};
use super::feedback::{self, sentence};
use super::paper::{Exercise, Paper, Question};
use super::score::Score;
use crate::answer::{Answers, Name, Shape, Value};
use crate::kinds::marking::{Judgement, Mistake};
use crate::notation::{self, Reading, Unreadable, plain};
use crate::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    FollowThrough,
    Incorrect,
    Unreadable,
    Missing,
}

impl Verdict {
    pub const ALL: [Verdict; 5] = [
        Verdict::Correct,
        Verdict::FollowThrough,
        Verdict::Incorrect,
        Verdict::Unreadable,
        Verdict::Missing,
    ];

    pub fn word(self) -> &'static str {
        ["correct", "follow-through", "incorrect", "unreadable", "missing"][self as usize]
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.word())
    }
}

pub struct Mark<'a> {
    pub exercise: usize,
    pub name: Name,
    pub part: Option<char>,
    pub verdict: Verdict,
    pub score: Score,
    pub max_score: Score,
    pub typed: Option<&'a str>,
    pub read_as: Option<String>,
    /// Where in `typed` the reading stopped.
    pub caret: Option<Range<usize>>,
    pub diagnosis: Option<Mistake>,
    pub feedback: Cow<'static, str>,
}

pub struct Marked<'a> {
    pub submission: &'a Submission,
    pub marks: Vec<Mark<'a>>,
}

impl Marked<'_> {
    pub fn score(&self) -> Score {
        self.marks.iter().map(|mark| mark.score).sum()
    }

    pub fn max_score(&self) -> Score {
        self.marks.iter().map(|mark| mark.max_score).sum()
    }
}

/// An answer that could be read, with "none" settled.
pub enum Understood {
    Value { value: Value, expanded: bool },
    Unfit { read_as: String, why: String },
}

/// What a kind and the known mistakes make of an answer.
pub enum Finding {
    Right,
    NotExpanded,
    Follows,
    Undecided,
    Wrong { mistake: Option<Mistake>, evidence: Option<String> },
}

impl Paper {
    pub(super) fn mark<'a>(&self, submission: &'a Submission) -> Marked<'a> {
        let mut marked = Marked { submission, marks: Vec::new() };
        for (index, own) in self.exercises.iter().enumerate() {
            let typed = |name| submission.answer(index, name);
            match self.variant(index, &submission.identity) {
                Ok(variant) => {
                    self.mark_exercise(
                        index,
                        variant.as_ref().unwrap_or(own),
                        typed,
                        &mut marked.marks,
                    );
                }
                Err(faults) => {
                    let why = faults.iter().next().map_or("", |fault| &fault.message);
                    let feedback = format!("Your variant could not be drawn: {why}.");
                    marked.marks.extend(own.questions.iter().map(|question| Mark {
                        verdict: Verdict::Unreadable,
                        feedback: feedback.clone().into(),
                        ..Mark::missing(index, question, typed(question.name))
                    }));
                }
            }
        }
        marked
    }

    fn mark_exercise<'a>(
        &self,
        index: usize,
        Exercise { problem, questions }: &Exercise,
        typed: impl Fn(Name) -> Option<&'a Typed>,
        marks: &mut Vec<Mark<'a>>,
    ) {
        let read = |question: &Question| {
            typed(question.name).map(|typed| match typed.doubt {
                Some(doubt) => Err(Unreadable::new(0..0, doubt, "look at what was handed in")),
                None => understand(&typed.text, problem, question),
            })
        };
        let readings: Vec<_> = questions.iter().map(read).collect();
        let understood = readings.iter().map(|reading| reading.as_ref()?.as_ref().ok());
        let own = values(questions.iter().zip(understood));
        marks.reserve(questions.len());
        for (question, reading) in questions.iter().zip(readings) {
            let mut mark = Mark::missing(index, question, typed(question.name));
            match reading {
                None => {}
                Some(Err(Unreadable { message, hint, span })) => {
                    mark.verdict = Verdict::Unreadable;
                    mark.feedback = format!("{} {}", sentence(&message), sentence(&hint)).into();
                    mark.caret = Some(span);
                }
                Some(Ok(understood)) => {
                    let finding = assess(problem, question, &understood, &own);
                    mark.record(finding, self.policy.follow_through);
                    mark.read_as = Some(match understood {
                        Understood::Value { value, .. } => plain::value(&value, &question.shape),
                        Understood::Unfit { read_as, .. } => read_as,
                    });
                }
            }
            if self.policy.reveal && mark.verdict != Verdict::Correct {
                mark.feedback = format!("{} {}", mark.feedback, revealed(problem, question)).into();
            }
            marks.push(mark);
        }
    }
}

impl<'a> Mark<'a> {
    fn missing(exercise: usize, question: &Question, typed: Option<&'a Typed>) -> Mark<'a> {
        Mark {
            exercise,
            name: question.name,
            part: question.part,
            verdict: Verdict::Missing,
            score: Score::default(),
            max_score: question.marks,
            typed: typed.map(|typed| typed.text.as_str()),
            read_as: None,
            caret: None,
            diagnosis: None,
            feedback: feedback::MISSING.into(),
        }
    }

    fn record(&mut self, finding: Finding, follow_through: f64) {
        let (verdict, share, feedback) = match finding {
            Finding::Right => (Verdict::Correct, 1.0, "".into()),
            Finding::Follows => (Verdict::FollowThrough, follow_through, feedback::FOLLOWS.into()),
            Finding::Undecided => (Verdict::Unreadable, 0.0, feedback::UNDECIDED.into()),
            Finding::NotExpanded => (Verdict::Incorrect, 0.0, feedback::NOT_EXPANDED.into()),
            Finding::Wrong { mistake, evidence } => {
                self.diagnosis = mistake;
                let advice = mistake.map(|mistake| feedback::advice(mistake).into());
                let why = advice.or_else(|| evidence.map(|evidence| sentence(&evidence).into()));
                (Verdict::Incorrect, 0.0, why.unwrap_or(feedback::WRONG.into()))
            }
        };
        (self.verdict, self.score, self.feedback) =
            (verdict, Score(self.max_score.0 * share), feedback);
    }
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
    // `340` may be (3, 4, 0) run together, or a date that a spreadsheet made of it.
    if let (Value::Elements(read), Some(Value::Elements(wanted))) = (&value, key)
        && (read.len(), wanted.len() > 1) == (1, true)
        && text.len() > 1
        && text.bytes().all(|byte| byte.is_ascii_digit())
    {
        let message = "this is one number, where a list is wanted";
        return Err(Unreadable::new(0..text.len(), message, "put commas between the entries"));
    }
    Ok(Understood::Value { value, expanded })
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
        Judgement::Undecided => Finding::Undecided,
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
    let spelt = match (key, &question.shape) {
        (Value::Elements(word), Shape::List(list)) if !word.is_empty() => {
            list.alphabet.as_ref().and_then(|alphabet| alphabet.spell(word))
        }
        _ => None,
    };
    format!(
        "{} answer is {}{}.",
        if is_unique { "The" } else { "One right" },
        plain::value(key, &question.shape),
        spelt.map(|word| format!(", which spells {word}")).unwrap_or_default()
    )
}
