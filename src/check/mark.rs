//! Marking one student: each exercise's grades, as marks.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::class::{Submission, Typed};
use super::grade::{self, Grade, Working};
use super::paper::{Essay, Paper, Question, WORKING, essays, takes_working};
use super::remembered::Remembered;
use super::score::Score;
use super::verdict::Verdict;
use crate::answer::Name;
use crate::fault::counted;
use crate::problem::Label;
use crate::task::marking::Mistake;

pub struct Mark<'a> {
    pub exercise: usize,
    pub name: Name,
    pub part: Option<Label>,
    pub verdict: Verdict,
    pub score: Score,
    pub max_score: Score,
    pub typed: Option<&'a str>,
    pub read_as: Option<String>,
    /// Where in `typed` the reading stopped.
    pub caret: Option<Range<usize>>,
    pub diagnosis: Option<Mistake>,
    /// The marker's own; a decision takes its place.
    pub feedback: Cow<'static, str>,
    /// A person's.
    pub comment: Option<&'a str>,
}

pub struct Marked<'a> {
    pub submission: &'a Submission,
    pub marks: Vec<Mark<'a>>,
    pub working: Vec<Steps<'a>>,
}

/// The working handed in for one exercise.
pub struct Steps<'a> {
    pub exercise: usize,
    pub typed: &'a str,
    pub found: Working,
}

impl Steps<'_> {
    /// Such as `14 lines checked, 1 skipped`.
    pub fn tally(&self) -> String {
        let Working { checked, skipped, .. } = self.found;
        format!("{} checked, {skipped} skipped", counted(checked, "line"))
    }
}

impl Marked<'_> {
    pub fn working_for(&self, exercise: usize) -> Option<&Steps<'_>> {
        self.working.iter().find(|steps| steps.exercise == exercise)
    }

    pub fn score(&self) -> Score {
        self.marks.iter().map(|mark| mark.score).sum()
    }

    pub fn max_score(&self) -> Score {
        self.marks.iter().map(|mark| mark.max_score).sum()
    }
}

impl Paper {
    pub(super) fn mark<'a>(&self, submission: &'a Submission) -> Marked<'a> {
        self.mark_among(submission, &Remembered::default())
    }

    pub(super) fn mark_among<'a>(
        &self,
        submission: &'a Submission,
        grades: &Remembered,
    ) -> Marked<'a> {
        let mut marked = Marked { submission, marks: Vec::new(), working: Vec::new() };
        for (index, own) in self.exercises.iter().enumerate() {
            let typed = |name| submission.answer(index, name);
            let working = typed(WORKING).filter(|own| own.doubt.is_none());
            let working = working.filter(|_| takes_working(&own.problem)).map(|own| &*own.text);
            let variant = self.variant(index, submission.seed(index)).map(|variant| {
                variant.formerly(|name| typed(name).is_some()).map_or(variant, Arc::new)
            });
            let grade = |own| grade::exercise(own, typed, working, &self.policy, &self.wording);
            let (exercise, graded) = match &variant {
                Ok(variant) if Arc::ptr_eq(variant, own) && working.is_none() => {
                    let answers = own.questions.iter().map(|question| typed(question.name));
                    (own, grades.get_or(index, answers, || grade(own)))
                }
                Ok(own) => (own, grade(own)),
                Err(faults) => (own, grade::undrawn(own, faults, &self.wording)),
            };
            let first = marked.marks.len();
            let grades = exercise.questions.iter().zip(graded.answers);
            marked.marks.extend(
                grades.map(|(question, grade)| {
                    Mark::new(index, question, typed(question.name), grade)
                }),
            );
            let essays = essays(&exercise.problem);
            marked
                .marks
                .extend(essays.map(|essay| Mark::of_essay(index, &essay, typed(essay.name))));
            marked.marks[first..].sort_by_key(|mark| mark.part);
            let steps = working.zip(graded.working);
            marked.working.extend(steps.map(|(typed, found)| Steps {
                exercise: index,
                typed,
                found,
            }));
        }
        marked.marks.retain(|mark| self.counts(mark.exercise, mark.name));
        marked
    }
}

impl<'a> Mark<'a> {
    /// The feedback and the comment together.
    pub fn told(&self) -> Cow<'_, str> {
        match (&*self.feedback, self.comment) {
            (feedback, None) | ("", Some(feedback)) => feedback.into(),
            (feedback, Some(comment)) => format!("{feedback} {comment}").into(),
        }
    }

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
            comment: None,
        }
    }

    fn of_essay(exercise: usize, essay: &Essay, typed: Option<&'a Typed>) -> Self {
        Mark {
            exercise,
            name: essay.name,
            part: essay.part,
            verdict: if typed.is_some() { Verdict::Unmarked } else { Verdict::Missing },
            score: Score::default(),
            max_score: essay.marks,
            typed: typed.map(|typed| typed.text.as_str()),
            read_as: None,
            caret: None,
            diagnosis: None,
            feedback: "".into(),
            comment: None,
        }
    }
}
