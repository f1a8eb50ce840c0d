//! Students who gave the same answer to the same question, and the key that names such a group.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::answer::Name;
use crate::check::Marking;
use crate::check::class::Submission;
use crate::check::mark::Mark;
use crate::check::paper::{Exercise, Paper};
use crate::check::score::Score;
use crate::check::verdict::Verdict;
use crate::files::digest;
use crate::problem::Seed;

const KEY_DIGITS: usize = 14;

pub struct Group {
    pub key: String,
    pub exercise: usize,
    pub name: Name,
    pub max_score: Score,
    /// The rest is as its first member has it.
    pub typed: String,
    pub read_as: Option<String>,
    pub verdict: Verdict,
    pub score: Score,
    pub feedback: String,
    /// Places in the class.
    pub members: Vec<usize>,
}

/// Saved decisions hold these, so how they are made must not change.
pub(super) struct Keys {
    /// The numbers of each exercise of the set's own draw.
    numbers: Vec<String>,
}

fn numbers(Exercise { problem, .. }: &Exercise) -> String {
    digest(problem.spec.values_of(problem.kind.keys).as_bytes())
}

impl Keys {
    pub fn new(paper: &Paper) -> Keys {
        Keys { numbers: paper.exercises.iter().map(|own| numbers(own)).collect() }
    }

    /// It starts with a letter, so that no spreadsheet takes it for a number or a date.
    pub fn of(&self, paper: &Paper, submission: &Submission, mark: &Mark) -> Option<String> {
        let typed = submission.answer(mark.exercise, mark.name)?;
        let is_essay = paper.exercises[mark.exercise].problem.shape(mark.name).is_none();
        let variant = paper
            .varies(mark.exercise)
            .then(|| paper.variant(mark.exercise, submission.seed(mark.exercise)));
        let mut text = format!("{}\n{}\n", paper.id(mark.exercise), mark.name);
        match &variant {
            Some(Ok(variant)) => text += &numbers(variant),
            // Mending a formula elsewhere in the spec must not undo the marking of proofs.
            None if is_essay && !paper.specs[mark.exercise].is_random() => {}
            _ => text += &self.numbers[mark.exercise],
        }
        // What could not be read properly is no guide to what anyone else handed in.
        if typed.doubt.is_some() || matches!(variant, Some(Err(_))) {
            text += Seed::new(&submission.identity).as_str();
        }
        for line in typed.text.lines().filter(|line| !line.trim().is_empty()) {
            text.push('\n');
            line.split_whitespace().for_each(|word| text.extend([word, " "]));
        }
        Some(format!("k{}", &digest(text.as_bytes())[..KEY_DIGITS]))
    }
}

/// The answers with a verdict that is `wanted`, in the paper's order, and the largest groups first.
pub fn groups(marking: &Marking, wanted: impl Fn(Verdict) -> bool + Sync) -> Vec<Group> {
    let (paper, keys) = (&marking.paper, Keys::new(&marking.paper));
    let singles = marking.each(|marked| {
        let single = |mark: &Mark| {
            Some(Group {
                key: keys.of(paper, marked.submission, mark)?,
                exercise: mark.exercise,
                name: mark.name,
                max_score: mark.max_score,
                typed: mark.typed?.to_owned(),
                read_as: mark.read_as.clone(),
                verdict: mark.verdict,
                score: mark.score,
                feedback: mark.feedback.to_string(),
                members: Vec::new(),
            })
        };
        marked
            .marks
            .iter()
            .filter(|mark| wanted(mark.verdict))
            .filter_map(single)
            .collect::<Vec<_>>()
    });
    let (mut groups, mut places) = (Vec::<Group>::new(), HashMap::new());
    for (member, singles) in singles.into_iter().enumerate() {
        for single in singles {
            let place = *places.entry(single.key.clone()).or_insert(groups.len());
            if place == groups.len() {
                groups.push(single);
            } else if single.verdict.waits() && !groups[place].verdict.waits() {
                groups[place] =
                    Group { members: std::mem::take(&mut groups[place].members), ..single };
            }
            groups[place].members.push(member);
        }
    }
    let order = paper.places();
    groups.sort_by(|a, b| a.typed.cmp(&b.typed));
    groups.sort_by_key(|own| {
        let place = order.get(&(own.exercise, own.name)).copied().unwrap_or(usize::MAX);
        (own.exercise, place, own.name, Reverse(own.members.len()))
    });
    groups
}
