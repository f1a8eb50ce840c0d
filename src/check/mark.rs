//! Marking one student: reading each answer, judging it, and saying why.

use std::borrow::Cow;
use std::ops::Range;

use serde::{Serialize, Serializer};

use super::assess::{Finding, assess, revealed, understand, values};
use super::class::{Submission, Typed};
use super::feedback::{self, sentence};
use super::paper::{Exercise, Paper, Question};
use super::score::Score;
use crate::answer::{Answers, Name, Value};
use crate::kinds::marking::Mistake;
use crate::notation::{Unreadable, plain};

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
        exercise @ Exercise { problem, questions }: &Exercise,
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
                None if is_ruled_out(question, exercise, &own) => {
                    mark.record(Finding::Right, self.policy.follow_through);
                    mark.read_as = Some(plain::value(&Value::Absent, &question.shape));
                }
                None => {}
                Some(Err(Unreadable { message, hint, span })) => {
                    mark.verdict = Verdict::Unreadable;
                    mark.feedback = format!("{} {}", sentence(&message), sentence(&hint)).into();
                    mark.caret = Some(span);
                }
                Some(Ok(understood)) => {
                    let finding = assess(problem, question, &understood, &own);
                    mark.record(finding, self.policy.follow_through);
                    mark.read_as = Some(understood.echo(&question.shape));
                }
            }
            if self.policy.reveal && mark.verdict != Verdict::Correct {
                mark.feedback = format!("{} {}", mark.feedback, revealed(problem, question)).into();
            }
            marks.push(mark);
        }
    }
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
            Finding::Undecided(why) => (Verdict::Unreadable, 0.0, sentence(why).into()),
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
