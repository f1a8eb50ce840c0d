//! Grading one student's answers to one exercise: reading each, judging it, and saying why.

use std::borrow::Cow;
use std::ops::Range;

use serde::Serialize;

use super::assess::{Finding, assess, revealed, understand, values};
use super::class::Typed;
use super::feedback::{self, Wording, sentence};
use super::mark::Verdict;
use super::paper::{Exercise, Policy, Question};
use crate::answer::{Answers, Name, Value};
use crate::fault::Faults;
use crate::kinds::marking::Mistake;
use crate::notation::{Unreadable, plain};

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
    exercise @ Exercise { problem, questions }: &Exercise,
    typed: impl Fn(Name) -> Option<&'a Typed>,
    working: Option<&str>,
    policy: &Policy,
    _wording: &Wording,
) -> Graded {
    let read = |question: &Question| {
        typed(question.name).map(|typed| match typed.doubt {
            Some(doubt) => Err(Unreadable::new(0..0, doubt, "look at what was handed in")),
            None => understand(&typed.text, problem, question),
        })
    };
    let readings: Vec<_> = questions.iter().map(read).collect();
    let understood = readings.iter().map(|reading| reading.as_ref()?.as_ref().ok());
    let own = values(questions.iter().zip(understood));
    let grade = |(question, reading): (&Question, Option<Result<_, _>>)| {
        let mut grade = Grade::nothing(Verdict::Missing, feedback::MISSING.into());
        match reading {
            None if is_ruled_out(question, exercise, &own) => {
                grade.record(Finding::Right, policy.follow_through);
                grade.read_as = Some(plain::value(&Value::Absent, &question.shape));
            }
            None => {}
            Some(Err(Unreadable { message, hint, span })) => {
                grade.verdict = Verdict::Unreadable;
                grade.feedback = format!("{} {}", sentence(&message), sentence(&hint)).into();
                grade.caret = Some(span);
            }
            Some(Ok(understood)) => {
                grade.record(assess(problem, question, &understood, &own), policy.follow_through);
                grade.read_as = Some(understood.echo(&question.shape));
            }
        }
        if policy.reveal && grade.verdict != Verdict::Correct {
            grade.feedback = format!("{} {}", grade.feedback, revealed(problem, question)).into();
        }
        grade
    };
    let working =
        working.map(|text| Working { skipped: text.lines().count(), ..Working::default() });
    Graded { answers: questions.iter().zip(readings).map(grade).collect(), working }
}

/// For a student whose variant could not be drawn.
pub(super) fn undrawn(exercise: &Exercise, faults: &Faults, _wording: &Wording) -> Graded {
    let why = faults.iter().next().map_or("", |fault| &fault.message);
    let feedback = format!("Your variant could not be drawn: {why}.");
    let grade = Grade::nothing(Verdict::Unreadable, feedback.into());
    Graded { answers: vec![grade; exercise.questions.len()], working: None }
}

/// Whether the key has no answer to `question`, and the student has rightly said so in the same
/// part, with a yes, a no or a count of 0. Its line may then be left blank.
fn is_ruled_out(
    question: &Question,
    Exercise { problem, questions }: &Exercise,
    own: &Answers,
) -> bool {
    let key = &problem.answers;
    let says_so = |other: &Question| match key.get(other.name) {
        Some(Value::Count(count)) if count.bits() > 0 => false,
        right @ Some(Value::YesNo(_) | Value::Count(_)) => own.get(other.name) == right,
        _ => false,
    };
    key.get(question.name).is_none()
        && questions.iter().any(|other| other.part == question.part && says_so(other))
}

impl Grade {
    fn nothing(verdict: Verdict, feedback: Cow<'static, str>) -> Grade {
        Grade { verdict, share: 0.0, read_as: None, caret: None, diagnosis: None, feedback }
    }

    fn record(&mut self, finding: Finding, follow_through: f64) {
        (self.verdict, self.share, self.feedback) = match finding {
            Finding::Right => (Verdict::Correct, 1.0, "".into()),
            Finding::Follows => (Verdict::FollowThrough, follow_through, feedback::FOLLOWS.into()),
            Finding::Undecided(why) => (Verdict::Unreadable, 0.0, sentence(why).into()),
            Finding::NotExpanded => (Verdict::Incorrect, 0.0, feedback::NOT_EXPANDED.into()),
            Finding::Wrong { mistake, evidence } => {
                self.diagnosis = mistake;
                let advice = mistake.map(|mistake| feedback::advice(mistake).into());
                let why = advice.or_else(|| evidence.map(|evidence| sentence(&evidence).into()));
                (Verdict::Incorrect, 0.0, why.unwrap_or(feedback::WRONG.into()))
            }
        };
    }
}
