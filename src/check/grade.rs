//! Grading one student's answers to one exercise: reading each, judging it, and saying why.

use std::borrow::Cow;
use std::ops::Range;

use serde::Serialize;

use super::assess::{Finding, Understood, assess, revealed, understand, values};
use super::class::Typed;
use super::feedback::Wording;
use super::follow::{self, Credit};
use super::paper::{Exercise, Policy, Question};
use super::verdict::Verdict;
use super::working::{self, Findings};
use crate::algebra::Elem;
use crate::answer::{Answers, Name, Remark, Value, Voice, remark};
use crate::fault::Faults;
use crate::notation::{Finish, Unreadable, plain};
use crate::task::marking::Mistake;

/// `None` for an answer that was left blank.
type Read = Option<Result<Understood, Unreadable>>;

#[derive(Clone)]
pub(super) struct Graded {
    /// One for each of the exercise's questions.
    pub answers: Vec<Grade>,
    /// Present where working was handed in.
    pub working: Option<Working>,
}

#[derive(Clone)]
pub(super) struct Grade {
    pub verdict: Verdict,
    /// Of the question's marks.
    pub share: f64,
    pub read_as: Option<String>,
    /// Where in the typed text the reading stopped.
    pub caret: Option<Range<usize>>,
    pub diagnosis: Option<Mistake>,
    pub feedback: Cow<'static, str>,
}

/// What came of checking a student's steps.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Working {
    /// How many lines were held against the problem.
    pub checked: usize,
    /// How many were prose, or said nothing that can be checked.
    pub skipped: usize,
    pub slip: Option<Slip>,
}

/// The first false line.
#[derive(Clone, Debug, Serialize)]
pub struct Slip {
    pub typed: String,
    pub feedback: String,
}

pub(super) fn exercise<'a>(
    exercise @ Exercise { problem, questions, .. }: &Exercise,
    typed: impl Fn(Name) -> Option<&'a Typed>,
    working: Option<&str>,
    policy: &Policy,
    wording: &Wording,
) -> Graded {
    let Some(first) = questions.first() else {
        return Graded { answers: Vec::new(), working: None };
    };
    let polynomial = first.topic(problem).polynomial;
    let say = |remark| wording.say(remark, Voice { polynomial, field: problem.field });
    let read = |question: &Question| {
        typed(question.name).map(|typed| match typed.doubt {
            Some(why) => Err(Unreadable::new(0..0, remark!("reading.not-as-typed", why))),
            None => understand(&typed.text, problem, question),
        })
    };
    let readings: Vec<_> = questions.iter().map(read).collect();
    let understood =
        || questions.iter().zip(readings.iter().map(|reading| reading.as_ref()?.as_ref().ok()));
    let own = values(understood());
    let findings: Vec<Option<Finding>> = understood()
        .map(|(question, answer)| Some(assess(problem, question, answer?, &own)))
        .collect();

    let setting = || first.memo.setting.get_or_init(|| problem.task.setting(&problem.answers));
    let steps = working.map(|text| working::check(text, setting(), polynomial, &secrets(exercise)));
    let is_led_to = |name, value: &Value| {
        steps.as_ref().is_some_and(|steps| {
            steps.trail.leads_to(name, value, setting(), &problem.answers, &own)
        })
    };
    let credits =
        credits(exercise, understood().map(|(_, answer)| answer).zip(&findings), &own, is_led_to);

    let grade = |((question, reading), finding): ((&Question, &Read), Option<Finding>)| {
        let mut grade = match (reading, finding) {
            (Some(Ok(answer)), Some(finding)) => {
                let credit = credits
                    .iter()
                    .find(|(name, _)| *name == question.name)
                    .map_or(Credit::None, |&(_, credit)| credit);
                Grade {
                    read_as: Some(answer.echo(&question.shape)),
                    ..Grade::of(finding, credit, policy, say)
                }
            }
            (Some(Err(Unreadable { why, hint, span })), _) => {
                let said: Vec<String> = [why].into_iter().chain(hint).cloned().map(say).collect();
                Grade {
                    caret: Some(span.clone()),
                    ..Grade::new(Verdict::Unreadable, 0.0, said.join(" "))
                }
            }
            _ if is_ruled_out(question, exercise, &own) => Grade {
                read_as: Some(plain::value(&Value::Absent, &question.shape)),
                ..Grade::new(Verdict::Correct, 1.0, String::new())
            },
            _ => Grade::new(Verdict::Missing, 0.0, say(remark!("verdicts.missing"))),
        };
        if policy.reveal && grade.verdict != Verdict::Correct {
            grade.feedback =
                format!("{} {}", grade.feedback, say(revealed(problem, question))).into();
        }
        grade
    };
    let answers = questions.iter().zip(&readings).zip(findings).map(grade).collect();
    let working = steps.map(|Findings { checked, skipped, slip, .. }| Working {
        checked,
        skipped,
        slip: slip.map(|(typed, remark)| Slip { typed, feedback: say(remark) }),
    });
    Graded { answers, working }
}

/// What each wrong answer earns by following from the others.
fn credits<'a>(
    exercise: &Exercise,
    answers: impl Iterator<Item = (Option<&'a Understood>, &'a Option<Finding>)>,
    own: &Answers,
    is_led_to: impl Fn(Name, &Value) -> bool,
) -> Vec<(Name, Credit)> {
    if exercise.questions.len() == 1 {
        return Vec::new();
    }
    let (mut right, mut wrong, mut finished) = (Vec::new(), Vec::new(), Vec::new());
    for (question, answer) in exercise.questions.iter().zip(answers) {
        match answer {
            // The kind knows nothing of an author's own answers.
            _ if exercise.problem.short(question.name).is_some() => {}
            (_, Some(Finding::Right | Finding::Unfinished(_))) => right.push(question.name),
            (Some(Understood::Value { value, finish }), Some(Finding::Wrong { .. }))
                if *value != Value::Absent =>
            {
                wrong.push((question, value));
                finished.push(*finish >= question.finish(&exercise.problem));
            }
            _ => {}
        }
    }
    let credits = follow::credits(exercise, &wrong, own.only(&right), own, is_led_to);
    let named = wrong.iter().map(|(question, _)| question.name).zip(credits);
    named.zip(finished).filter_map(|(credit, is_finished)| is_finished.then_some(credit)).collect()
}

/// The numbers that the answers are made of, where one of them alone would give an answer away.
fn secrets(Exercise { problem, questions, .. }: &Exercise) -> Vec<u64> {
    let numbers = |key: &Value| -> Vec<u64> {
        match key {
            Value::Integer(n) => Vec::from_iter(u64::try_from(*n).ok()),
            Value::Count(n) => Vec::from_iter(u64::try_from(n).ok()),
            Value::Element(value) => vec![value.value()],
            Value::Elements(values) => values.iter().copied().map(Elem::value).collect(),
            Value::Points(points) => points.iter().map(|point| point.y.value()).collect(),
            Value::Places(places) => places.iter().map(|x| x.value.value()).collect(),
            // A constant, or `x + b_0`.
            Value::Poly(poly) if poly.degree() <= Some(1) => vec![poly.coefficient(0).value()],
            _ => Vec::new(),
        }
    };
    questions
        .iter()
        .filter_map(|question| problem.answers.get(question.name))
        .flat_map(numbers)
        .collect()
}

/// For a student whose variant could not be drawn.
pub(super) fn undrawn(exercise: &Exercise, faults: &Faults, wording: &Wording) -> Graded {
    let why = faults.iter().next().map_or(String::new(), |fault| fault.message.clone());
    let grade = Grade::new(
        Verdict::Unreadable,
        0.0,
        wording.say(remark!("verdicts.undrawn", why), Voice::default()),
    );
    Graded { answers: vec![grade; exercise.questions.len()], working: None }
}

/// Whether the key has no answer to `question`, and the student has rightly said so in the same
/// part, with a yes, a no or a count of 0. Its line may then be left blank.
fn is_ruled_out(
    question: &Question,
    Exercise { problem, questions, .. }: &Exercise,
    own: &Answers,
) -> bool {
    let key = &problem.answers;
    let says_so = |other: &Question| match key.get(other.name) {
        _ if problem.short(other.name).is_some() => false,
        Some(Value::Count(count)) if count.bits() > 0 => false,
        right @ Some(Value::YesNo(_) | Value::Count(_)) => own.get(other.name) == right,
        _ => false,
    };
    key.get(question.name).is_none()
        && questions.iter().any(|other| other.part == question.part && says_so(other))
}

impl Grade {
    fn new(verdict: Verdict, share: f64, feedback: String) -> Grade {
        Grade {
            verdict,
            share,
            read_as: None,
            caret: None,
            diagnosis: None,
            feedback: feedback.into(),
        }
    }

    fn of(
        finding: Finding,
        credit: Credit,
        policy: &Policy,
        say: impl Fn(Remark) -> String,
    ) -> Grade {
        let incorrect = |feedback| Grade::new(Verdict::Incorrect, 0.0, feedback);
        match (finding, credit) {
            (Finding::Right, _) => Grade::new(Verdict::Correct, 1.0, String::new()),
            (Finding::Undecided(why), _) => Grade::new(Verdict::Unreadable, 0.0, say(why)),
            (Finding::Unfinished(Finish::Unevaluated), _) => {
                incorrect(say(remark!("verdicts.unevaluated")))
            }
            (Finding::Unfinished(Finish::Unexpanded), _) => {
                incorrect(say(remark!("verdicts.unexpanded")))
            }
            (Finding::Unfinished(_), _) => incorrect(say(remark!("verdicts.unreduced"))),
            (Finding::Wrong { .. }, Credit::Earned) => Grade::new(
                Verdict::FollowThrough,
                policy.follow_through,
                say(remark!("verdicts.follows")),
            ),
            (Finding::Wrong { mistake, evidence }, credit) => {
                let mut why = say(mistake
                    .map(Mistake::advice)
                    .or(evidence)
                    .unwrap_or(remark!("verdicts.wrong")));
                if credit == Credit::OnlyAgrees {
                    why = format!("{why} {}", say(remark!("verdicts.only-agrees")));
                }
                Grade { diagnosis: mistake, ..incorrect(why) }
            }
        }
    }
}
