//! Marking one student: each exercise's grades, as marks.

use std::borrow::Cow;
use std::ops::Range;

use serde::{Serialize, Serializer};

use super::class::{Submission, Typed};
use super::grade::{self, Grade};
use super::paper::{Paper, Question};
use super::score::Score;
use crate::answer::Name;
use crate::kinds::marking::Mistake;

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
            let variant = self.variant(index, &submission.identity);
            let (exercise, graded) = match &variant {
                Ok(variant) => {
                    let exercise = variant.as_ref().unwrap_or(own);
                    (exercise, grade::exercise(exercise, typed, None, &self.policy, &self.wording))
                }
                Err(faults) => (own, grade::undrawn(own, faults, &self.wording)),
            };
            let grades = exercise.questions.iter().zip(graded.answers);
            marked.marks.extend(
                grades.map(|(question, grade)| {
                    Mark::new(index, question, typed(question.name), grade)
                }),
            );
        }
        marked
    }
}

impl<'a> Mark<'a> {
    fn new(exercise: usize, question: &Question, typed: Option<&'a Typed>, grade: Grade) -> Self {
        let Grade { verdict, share, read_as, caret, diagnosis, feedback } = grade;
        Mark {
            exercise,
            name: question.name,
            part: question.part,
            verdict,
            score: Score(question.marks.0 * share),
            max_score: question.marks,
            typed: typed.map(|typed| typed.text.as_str()),
            read_as,
            caret,
            diagnosis,
            feedback,
        }
    }
}
