//! Whether each student is being marked against the numbers that they were given. A right answer
//! to one draw is almost never right for another, so the answers themselves can tell.

mod causes;
mod classmates;
mod odds;

use std::collections::HashSet;

use rayon::prelude::*;

use self::odds::Odds;
use super::class::{Class, Submission};
use super::grade;
use super::paper::{Exercise, Paper, asks_something};
use super::verdict::Verdict;
use crate::answer::Name;
use crate::fault::{Fault, counted, some_of};

/// A class has failed if, beyond chance, no more than this share of it fits its draws.
const FAILING_SHARE: f64 = 0.1;
/// With fewer students, an answer that has few values cannot show a failure.
const LARGE_CLASS: usize = 12;

/// One student's readable answers to one exercise, held against some draw.
struct Trial {
    /// Each as it was read, and whether it is right.
    answers: Vec<(Name, String, bool)>,
}

impl Trial {
    fn new(paper: &Paper, index: usize, draw: &Exercise, submission: &Submission) -> Trial {
        let typed = |name| submission.answer(index, name);
        let graded = grade::exercise(draw, typed, None, &paper.policy, &paper.wording);
        let answers = draw.questions.iter().zip(graded.answers).filter_map(|(question, grade)| {
            let read_as = typed(question.name).and(grade.read_as)?;
            Some((question.name, read_as, grade.verdict == Verdict::Correct))
        });
        Trial { answers: answers.collect() }
    }

    fn telling(&self, odds: &Odds) -> impl Iterator<Item = &(Name, String, bool)> {
        self.answers.iter().filter(|(name, ..)| odds.telling.contains(name))
    }

    /// Whether something is right that would hardly be so by chance.
    fn fits(&self, odds: &Odds) -> bool {
        self.telling(odds).any(|(.., is_right)| *is_right)
    }

    fn right(&self) -> usize {
        self.answers.iter().filter(|(.., is_right)| *is_right).count()
    }
}

/// One random exercise, and how the class fared against its own draws.
struct Evidence<'a> {
    paper: &'a Paper,
    class: &'a Class,
    index: usize,
    odds: Odds,
    /// How many gave a telling answer.
    tried: usize,
    /// Those of them who have none right, by their places in the class.
    misfits: Vec<(usize, Trial)>,
}

/// Returns the alarm, if there is cause for one, and notes each sheet that is right for a classmate.
pub fn audit(paper: &Paper, class: &mut Class) -> Option<Fault> {
    let mut alarm = renamed(paper, class);
    for index in (0..paper.specs.len()).filter(|&index| paper.specs[index].is_random()) {
        let Some(evidence) = Evidence::new(paper, class, index) else { continue };
        let cause = causes::likeliest(&evidence);
        let notes = if cause.is_none() { classmates::notes(&evidence) } else { Vec::new() };
        let is_unexplained = evidence.has_failed() && evidence.misfits.len() >= notes.len() + 2;
        let cause = cause.or_else(|| is_unexplained.then(|| causes::unknown(&evidence)));
        alarm = alarm.or(cause);
        notes.into_iter().for_each(|(place, note)| class.submissions[place].flag(note));
    }
    alarm.map(Fault::warning)
}

/// Answers under the heading of no problem, beside a problem that nobody has answered.
fn renamed(paper: &Paper, class: &Class) -> Option<Fault> {
    let old = class.unknown_problems.first()?;
    let is_unanswered = |&index: &usize| {
        asks_something(&paper.exercises[index].problem)
            && !class.submissions.iter().any(|own| own.has_answered(index))
    };
    let new = paper.id((0..paper.exercises.len()).find(is_unanswered)?);
    let headings = some_of(class.unknown_problems.iter().map(|id| format!("`{id}`")), 3);
    let message = format!(
        "WRONG PROBLEM? Nothing was handed in for `{new}`, but there is work for {headings}"
    );
    Some(Fault::new(message).hint(format!(
        "if the spec was renamed, call it {old}.toml again: its name heads the sheets, and decides each draw"
    )))
}

impl<'a> Evidence<'a> {
    /// `None` where the answers can tell nothing, or there is nothing to explain.
    fn new(paper: &'a Paper, class: &'a Class, index: usize) -> Option<Evidence<'a>> {
        let answering = class.submissions.par_iter().enumerate();
        let answering = answering.filter(|(_, own)| own.has_answered(index));
        let trials = answering.filter_map(|(place, own)| {
            let draw = paper.variant(index, own.seed(index)).ok()?;
            Some((place, Trial::new(paper, index, &draw, own)))
        });
        let mut trials: Vec<(usize, Trial)> = trials.collect();
        if trials.iter().all(|(_, trial)| trial.right() == trial.answers.len()) {
            return None;
        }
        let odds = Odds::new(paper, class, index)?;
        trials.retain(|(_, trial)| trial.telling(&odds).next().is_some());
        let tried = trials.len();
        trials.retain(|(_, trial)| !trial.fits(&odds));
        (!trials.is_empty()).then_some(Evidence {
            paper,
            class,
            index,
            odds,
            tried,
            misfits: trials,
        })
    }

    fn fitting(&self) -> usize {
        self.tried - self.misfits.len()
    }

    fn is_at_chance(&self) -> bool {
        self.fitting() as f64 <= self.tried as f64 * (self.odds.chance + FAILING_SHARE)
    }

    /// Students who all give one wrong answer were not each given their own numbers.
    fn has_failed(&self) -> bool {
        let answers = self.misfits.iter().map(|(_, own)| own.telling(&self.odds).next());
        let different = answers.flatten().map(|(_, text, _)| text).collect::<HashSet<_>>().len();
        self.is_at_chance() && different >= 2 && (self.odds.are_long() || self.tried >= LARGE_CLASS)
    }

    fn headline(&self) -> String {
        let (id, tried) = (self.paper.id(self.index), counted(self.tried, "student"));
        let names = some_of(self.odds.telling.iter().map(|name| format!("`{name}`")), 4);
        let names = names.replace(" and ", " or ");
        format!(
            "WRONG VARIANTS? Of {tried} who answered `{id}`, {} got {names} right",
            self.fitting()
        )
    }
}
