//! How the class did as a whole.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::excerpt::{Excerpt, one_line};
use crate::answer::Name;
use crate::check::mark::Marked;
use crate::check::score::Score;
use crate::check::verdict::Verdict;
use crate::check::{Marking, Paper};
use crate::fault::counted;
use crate::problem::Label;
use crate::task::marking::Mistake;

/// How many different wrong answers to one question are counted, and how many matters are listed.
const MAX_WRONG_ANSWERS: usize = 5000;
const MAX_LISTED: usize = 1000;

#[derive(Default)]
pub struct Summary {
    pub scores: Vec<f64>,
    tallies: BTreeMap<(usize, Name), Tally>,
    /// The most pressing of the `matter_count` things that a person should look at.
    pub matters: Vec<Matter>,
    pub matter_count: usize,
    /// How many answers wait for a person, and how many students gave them.
    pub waiting: usize,
    students_waiting: usize,
    pub students_noted: usize,
}

#[derive(Default)]
struct Tally {
    part: Option<Label>,
    earned: f64,
    offered: f64,
    verdicts: [usize; Verdict::ALL.len()],
    mistakes: BTreeMap<Mistake, usize>,
    wrong: HashMap<String, (usize, Option<Mistake>)>,
}

/// An answer that could not be read, or a note on a submission.
#[derive(Serialize)]
pub struct Matter {
    pub student: String,
    pub origin: String,
    pub question: Option<String>,
    pub typed: Option<Excerpt>,
    pub why: String,
    #[serde(skip)]
    urgency: Urgency,
}

/// The most pressing first. `review` brings up every answer that waits, but nothing brings up a note.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    Note,
    Answer,
    Routine,
}

/// One question's results.
#[derive(Serialize)]
pub struct Outcome {
    pub label: String,
    pub part: Option<Label>,
    #[serde(skip)]
    pub question: (usize, Name),
    /// The share of its marks that the class earned, in per cent.
    pub earned: usize,
    has_marks: bool,
    /// In the order of [`Summary::verdicts`].
    pub verdicts: Vec<usize>,
    /// The commonest first, with the mistake that explains each.
    pub wrong: Vec<(String, usize, Option<Mistake>)>,
    pub mistakes: Vec<(Mistake, usize)>,
}

impl Summary {
    pub fn of(paper: &Paper, students: Vec<Marked>) -> Summary {
        let mut summary = Summary::default();
        for student in students {
            summary.scores.push(student.score().0);
            summary.note_matters(paper, &student);
            for mark in student.marks {
                let tally = summary.tallies.entry((mark.exercise, mark.name)).or_default();
                tally.part = mark.part;
                tally.earned += mark.score.0;
                tally.offered += mark.max_score.0;
                tally.verdicts[mark.verdict as usize] += 1;
                if let Some(mistake) = mark.diagnosis {
                    *tally.mistakes.entry(mistake).or_default() += 1;
                }
                // Answers to different variants have nothing in common.
                let is_counted = mark.verdict == Verdict::Incorrect && !paper.varies(mark.exercise);
                if let Some(read_as) =
                    mark.read_as.filter(|read_as| is_counted && read_as.len() <= 1000)
                {
                    tally.wrong.entry(read_as).or_insert((0, mark.diagnosis)).0 += 1;
                }
            }
        }
        summary
    }

    fn note_matters(&mut self, paper: &Paper, student: &Marked) {
        let submission = student.submission;
        let unreadable = student.marks.iter().filter(|mark| mark.verdict == Verdict::Unreadable);
        let count = submission.notes.len() + unreadable.clone().count();
        self.matter_count += count;
        let waiting = student.marks.iter().filter(|mark| mark.verdict.waits()).count();
        self.waiting += waiting;
        self.students_waiting += usize::from(waiting > 0);
        self.students_noted += usize::from(!submission.notes.is_empty());
        let matter = |urgency, question, typed, why: &str| Matter {
            urgency,
            student: one_line(&submission.identity, 80).into(),
            origin: one_line(&submission.origin.to_string(), 200).into(),
            question,
            typed,
            why: one_line(why, 400).into(),
        };
        self.matters.extend(submission.notes.iter().map(|note| {
            let urgency = if note.is_routine { Urgency::Routine } else { Urgency::Note };
            matter(urgency, None, None, &note.text)
        }));
        self.matters.extend(unreadable.map(|mark| {
            let typed = mark
                .typed
                .zip(mark.caret.as_ref())
                .map(|(typed, caret)| Excerpt::new(typed, caret));
            matter(
                Urgency::Answer,
                Some(paper.label(mark.exercise, mark.name)),
                typed,
                &mark.feedback,
            )
        }));
    }

    pub fn add(&mut self, more: Summary) {
        self.scores.extend(more.scores);
        self.matters.extend(more.matters);
        self.matters.sort_by_key(|matter| matter.urgency);
        self.matters.truncate(MAX_LISTED);
        self.matter_count += more.matter_count;
        self.waiting += more.waiting;
        self.students_waiting += more.students_waiting;
        self.students_noted += more.students_noted;
        for (question, more) in more.tallies {
            let tally = self.tallies.entry(question).or_default();
            tally.part = more.part;
            tally.earned += more.earned;
            tally.offered += more.offered;
            tally.verdicts.iter_mut().zip(more.verdicts).for_each(|(count, more)| *count += more);
            for (mistake, count) in more.mistakes {
                *tally.mistakes.entry(mistake).or_default() += count;
            }
            // Decided for a whole batch, so that the order of a hash map changes nothing.
            let has_room = tally.wrong.len() < MAX_WRONG_ANSWERS;
            for (answer, (count, mistake)) in more.wrong {
                match tally.wrong.get_mut(&answer) {
                    Some((total, _)) => *total += count,
                    None if has_room => drop(tally.wrong.insert(answer, (count, mistake))),
                    None => {}
                }
            }
        }
    }

    /// Sentences on what is left for a person to do.
    pub fn chores(&self, marking: &Marking) -> Vec<String> {
        let (answers, students) =
            (counted(self.waiting, "answer"), counted(self.students_waiting, "student"));
        let (wait, count, them) =
            if self.waiting == 1 { ("waits", "counts", "it") } else { ("wait", "count", "them") };
        let waiting = format!(
            "{answers} still {wait} for a person, from {students}, and {count} as 0. \
             Decide {them} with `showwork review`, or `--format review`, then pass `--decisions`."
        );
        (self.waiting > 0).then_some(waiting).into_iter().chain(marking.roll_call()).collect()
    }

    /// Those that every report has a column for, and any other that was given.
    pub fn verdicts(&self) -> Vec<Verdict> {
        let is_given =
            |own: Verdict| self.tallies.values().any(|tally| tally.verdicts[own as usize] > 0);
        let is_usual = |own| !matches!(own, Verdict::Unmarked | Verdict::Decided);
        Verdict::ALL.into_iter().filter(|&own| is_usual(own) || is_given(own)).collect()
    }

    pub fn mean(&self) -> Score {
        let mean = self.scores.iter().sum::<f64>() / self.scores.len().max(1) as f64;
        Score((mean * 100.0).round() / 100.0)
    }

    pub fn median(&self) -> Score {
        let mut scores = self.scores.clone();
        scores.sort_unstable_by(f64::total_cmp);
        let middle = |index: usize| scores.get(index / 2).copied().unwrap_or_default();
        Score((middle(scores.len().saturating_sub(1)) + middle(scores.len())) / 2.0)
    }

    /// In the paper's order, each with at most `most` wrong answers.
    pub fn outcomes(&self, paper: &Paper, most: usize) -> Vec<Outcome> {
        let places = paper.places();
        let verdicts = self.verdicts();
        let outcome = |(&(exercise, name), tally): (&(usize, Name), &Tally)| {
            let place = places.get(&(exercise, name)).copied();
            let mut wrong: Vec<_> =
                tally.wrong.iter().map(|(answer, &(n, why))| (Reverse(n), answer, why)).collect();
            wrong.sort_unstable();
            let wrong = wrong
                .into_iter()
                .take(most)
                .map(|(n, answer, why)| (one_line(answer, 200).into(), n.0, why));
            let mut mistakes: Vec<_> =
                tally.mistakes.iter().map(|(&mistake, &n)| (mistake, n)).collect();
            mistakes.sort_by_key(|&(_, count)| Reverse(count));
            let outcome = Outcome {
                label: one_line(&paper.label(exercise, name), 80).into(),
                part: tally.part,
                question: (exercise, name),
                earned: (100.0 * tally.earned / tally.offered).round() as usize,
                has_marks: tally.offered > 0.0,
                verdicts: verdicts.iter().map(|&own| tally.verdicts[own as usize]).collect(),
                wrong: wrong.collect(),
                mistakes,
            };
            ((exercise, place.unwrap_or(usize::MAX)), outcome)
        };
        let mut outcomes: Vec<_> = self.tallies.iter().map(outcome).collect();
        outcomes.sort_by_key(|&(place, _)| place);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }
}

/// Each mistake with its question and how many made it, the commonest first.
pub fn commonest_mistakes(outcomes: &[Outcome]) -> Vec<(Mistake, &Outcome, usize)> {
    let all = outcomes.iter().flat_map(|outcome| {
        outcome.mistakes.iter().map(move |&(mistake, count)| (mistake, outcome, count))
    });
    let mut all: Vec<_> = all.collect();
    all.sort_by_key(|&(.., count)| Reverse(count));
    all.truncate(10);
    all
}
