//! What to do when a student has handed in more than once.

use std::collections::{BTreeMap, HashMap};

use clap::ValueEnum;

use super::submission::{Contact, Submission};
use super::{Class, time};
use crate::check::Paper;
use crate::fault::{Fault, counted};
use crate::problem::Seed;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Repeats {
    /// The latest, by the table's timestamps or attempts, or else the lowest in the file
    #[default]
    Latest,
    /// The earliest
    First,
    /// The one with the highest score
    Best,
    /// Every one, each on its own
    All,
}

/// Keeps one submission for each student, with a note of the others.
pub fn settle(class: &mut Class, rule: Repeats, paper: &Paper) {
    let groups = repeated(&mut class.submissions);
    let mut is_kept = vec![true; class.submissions.len()];
    for group in groups.iter().filter(|_| rule != Repeats::All) {
        let all = &class.submissions;
        let times: Option<Vec<&str>> =
            group.iter().map(|&index| all[index].time.as_deref()).collect();
        let by_time = times.and_then(|times| time::in_order(&times));
        let order: Vec<usize> = match &by_time {
            Some(places) => places.iter().map(|&place| group[place]).collect(),
            None => group.clone(),
        };
        let (kept, which) = match (rule, by_time) {
            (Repeats::Best, _) => {
                let scores = order.iter().map(|&index| (index, paper.mark(&all[index]).score().0));
                (
                    scores.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(order[0], |(index, _)| index),
                    "best",
                )
            }
            (Repeats::First, Some(_)) => (order[0], "earliest"),
            (Repeats::First, None) => (order[0], "first listed"),
            (_, Some(_)) => (order[order.len() - 1], "latest"),
            (_, None) => (order[order.len() - 1], "last listed"),
        };
        group.iter().for_each(|&index| is_kept[index] = index == kept);
        let others = group.iter().filter(|&&index| index != kept).take(5);
        let others: Vec<String> = others.map(|&index| all[index].origin.to_string()).collect();
        let note = format!(
            "this is the {which} of {} submissions; not marked: {}",
            group.len(),
            others.join("; ")
        );
        class.submissions[kept].notes.push(note);
    }
    let mut is_kept = is_kept.into_iter();
    class.submissions.retain(|_| is_kept.next().unwrap_or(true));
    if !groups.is_empty() && rule != Repeats::All {
        let message = format!(
            "{} handed in more than once; one submission each was marked",
            counted(groups.len(), "student")
        );
        let hint = "each has a note that says which; `--repeats` chooses the rule";
        class.warnings.push(Fault::new(message).hint(hint).warning());
    }
}

/// The places of each student's submissions, where there are several. Two people of one name, whom
/// the table tells apart by a login or a number, stay two.
fn repeated(submissions: &mut [Submission]) -> Vec<Vec<usize>> {
    let mut first_places = HashMap::with_capacity(submissions.len());
    let mut namesakes: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (index, submission) in submissions.iter().enumerate() {
        let first = *first_places.entry(Seed::new(&submission.identity)).or_insert(index);
        if first != index {
            namesakes.entry(first).or_insert_with(|| vec![first]).push(index);
        }
    }
    let mut groups = Vec::new();
    for places in namesakes.into_values() {
        let mut people: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for &index in &places {
            let numbers = |own: &Contact| {
                [&own.login, &own.campus_id, &own.canvas_id].map(|id| id.to_lowercase())
            };
            // An identity that is itself a login or a number is one person's, whatever else they typed.
            let identity = submissions[index].identity.to_lowercase();
            let numbers = submissions[index]
                .contact
                .as_deref()
                .map(numbers)
                .filter(|ids| !ids.contains(&identity));
            people.entry(numbers).or_default().push(index);
        }
        if people.len() > 1 {
            let note =
                "another row has this identity but a different login or number; both were marked";
            places.iter().for_each(|&index| submissions[index].notes.push(note.to_owned()));
        }
        groups.extend(people.into_values().filter(|places| places.len() > 1));
    }
    groups
}
