//! A class, with all that is needed to mark it.

use rayon::prelude::*;

use super::class::{Class, Submission};
use super::decisions::Decisions;
use super::draws::audit;
use super::mark::Marked;
use super::paper::Paper;
use super::remembered::Remembered;
use crate::fault::{Fault, Faults, counted, some_of};

/// How many names a sentence lists.
const MAX_NAMED: usize = 30;

pub struct Marking {
    pub paper: Paper,
    pub class: Class,
    pub decisions: Decisions,
    /// Present if the class seems to have been given other problems than it is marked against.
    pub alarm: Option<Fault>,
    grades: Remembered,
}

impl Marking {
    pub fn new(mut paper: Paper, mut class: Class, decisions: Decisions) -> Marking {
        class.remarks.extend(paper.leave_out(class.left_out(&paper)));
        let alarm = audit(&paper, &mut class);
        Marking { paper, class, decisions, alarm, grades: Remembered::default() }
    }

    pub(super) fn mark<'a>(&'a self, submission: &'a Submission) -> Marked<'a> {
        let mut marked = self.paper.mark_among(submission, &self.grades);
        self.decisions.apply(&self.paper, &mut marked);
        marked
    }

    /// Marks every student, on every core, and keeps what `job` makes of each, in order.
    pub(super) fn each<T: Send>(&self, job: impl Fn(Marked) -> T + Sync) -> Vec<T> {
        self.class.submissions.par_iter().map(|submission| job(self.mark(submission))).collect()
    }

    /// Marks the class for the sake of its warnings alone.
    pub fn warnings(&self) -> Result<Faults, Faults> {
        self.each(|_| ());
        self.warnings_so_far()
    }

    /// All but the alarm. They are complete once every student has been marked.
    pub(super) fn warnings_so_far(&self) -> Result<Faults, Faults> {
        let mut warnings = self.class.warnings.clone();
        warnings.push(self.decisions.review()?);
        warnings.push(self.paper.wording.warnings());
        Ok(warnings)
    }

    /// Sentences that say how the input was understood.
    pub fn remarks(&self) -> Vec<String> {
        let quiz = self.class.is_quiz().then(|| "the one in their question's text".to_owned());
        let column = quiz.or(self.class.seed_column().map(ToString::to_string));
        let seed = column.as_deref().unwrap_or("the `student` line of their sheet, or its name");
        self.paper.how_drawn(seed).into_iter().chain(self.class.remarks.clone()).collect()
    }

    /// Sentences about who has no marks, or should perhaps have none.
    pub fn roll_call(&self) -> Vec<String> {
        let late = self.class.late.iter().map(|own| format!("{} ({})", own.identity, own.time));
        let owned = |names: Vec<&str>| names.into_iter().map(str::to_owned).collect::<Vec<_>>();
        let absent = if self.class.is_one_sheet { Vec::new() } else { self.class.absent() };
        let lists = [
            ("student", "absent", owned(absent)),
            ("student", "not on the roster", owned(self.class.strangers())),
            ("submission", "late, and not counted", late.collect()),
        ];
        let lists = lists.into_iter().filter(|(.., names)| !names.is_empty());
        let sentence = |(noun, what, names): (&str, &str, Vec<String>)| {
            let verb = if names.len() == 1 { "is" } else { "are" };
            format!("{} {verb} {what}: {}.", counted(names.len(), noun), some_of(names, MAX_NAMED))
        };
        lists.map(sentence).collect()
    }
}
