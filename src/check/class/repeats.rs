//! What to do when a student has handed in more than once.

use std::collections::{BTreeMap, HashMap};

use clap::ValueEnum;

use super::Class;
use super::identity::Role;
use super::platform::Progress;
use super::submission::{Note, Submission};
use super::time::{self, DateOrder};
use crate::check::Paper;
use crate::fault::{Fault, counted};
use crate::problem::Seed;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Repeats {
    /// The latest, by its time, its attempt or its file's name, or else the last listed
    #[default]
    Latest,
    /// The earliest
    First,
    /// The one with the highest score
    Best,
    /// Every one, each on its own
    All,
}

/// Keeps one submission for each student, with a note of the others. `dates` is asked only if needed.
pub fn settle(
    class: &mut Class,
    rule: Repeats,
    dates: impl FnOnce(&[Submission]) -> Option<DateOrder>,
    paper: &Paper,
) {
    let groups = repeated(&mut class.submissions);
    let dates = if groups.is_empty() { None } else { dates(&class.submissions) };
    let mut is_kept = vec![true; class.submissions.len()];
    let mut is_guessed = false;
    for group in groups.iter().filter(|_| rule != Repeats::All) {
        let all = &class.submissions;
        let furthest = group.iter().map(|&index| all[index].attempt.progress).max();
        let mut order = group.clone();
        order.retain(|&index| Some(all[index].attempt.progress) == furthest);
        let is_sorted = sort(&mut order, all, dates);
        is_guessed |= !is_sorted && order.len() > 1;
        let (first, last) = (order[0], order[order.len() - 1]);
        let (kept, which) = match (rule, is_sorted) {
            _ if order.len() == 1 => (first, "only"),
            (Repeats::Best, _) => {
                let scores = order.iter().map(|&index| (index, paper.mark(&all[index]).score().0));
                (
                    scores.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(first, |(index, _)| index),
                    "best",
                )
            }
            (Repeats::First, true) => (first, "earliest"),
            (Repeats::First, false) => (first, "first listed"),
            (_, true) => (last, "latest"),
            (_, false) => (last, "last listed"),
        };
        group.iter().for_each(|&index| is_kept[index] = index == kept);
        let others = group.iter().filter(|&&index| index != kept).take(5);
        let mut others: Vec<String> = others.map(|&index| all[index].origin.to_string()).collect();
        let unlisted = group.len() - 1 - others.len();
        others.extend((unlisted > 0).then(|| format!("and {unlisted} more")));
        let among = match furthest {
            _ if order.len() == group.len() => "",
            Some(Progress::Finished) => " finished one",
            _ => " begun one",
        };
        let note = format!(
            "this is the {which}{among} of {} submissions; not marked: {}",
            group.len(),
            others.join("; ")
        );
        let is_routine = is_sorted || order.len() == 1;
        class.submissions[kept].notes.push(Note { is_routine, ..Note::for_staff(note) });
    }
    let mut is_kept = is_kept.into_iter();
    class.submissions.retain(|_| is_kept.next().unwrap_or(true));
    if !groups.is_empty() && rule != Repeats::All {
        let message = format!(
            "{} handed in more than once; one submission each was marked",
            counted(groups.len(), "student")
        );
        let hint = "each has a note that says which; `--repeats` chooses the rule";
        match is_guessed {
            true => class.warnings.push(Fault::new(message).hint(hint).warning()),
            false => class.remarks.push(format!("{message}.")),
        }
    }
}

/// Puts the earliest first, by time or else by number. False if neither tells.
fn sort(places: &mut Vec<usize>, all: &[Submission], dates: Option<DateOrder>) -> bool {
    let number = |index: usize| all[index].attempt.number;
    let is_numbered = places.iter().all(|&index| number(index).is_some())
        && places.iter().any(|&index| number(index) != number(places[0]));
    if is_numbered {
        places.sort_by_key(|&index| number(index));
    }
    let times: Option<Vec<&str>> =
        places.iter().map(|&index| all[index].attempt.time.as_deref()).collect();
    let by_time = times.and_then(|times| time::in_order(&times, dates));
    if let Some(order) = &by_time {
        *places = order.iter().map(|&place| places[place]).collect();
    }
    is_numbered || by_time.is_some()
}

/// The places of each student's submissions, where there are several. Two people of one name, whom
/// the table or the roster tells apart by a login or a number, stay two.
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
            let own = &submissions[index];
            let login = own.known_as(Role::Login).or(own.known_as(Role::Email));
            let numbers = [login, own.known_as(Role::CampusId), own.known_as(Role::CanvasId)]
                .map(|id| id.unwrap_or_default().to_lowercase());
            // An identity that is itself a login or a number is one person's, whatever else they typed.
            let tells_apart = own.enrolment.is_none()
                && own.origin.row.is_some()
                && numbers.iter().any(|id| !id.is_empty())
                && own.identifiers().first().is_some_and(|id| !id.role.is_personal())
                && !numbers.contains(&own.identity.to_lowercase());
            people.entry((own.enrolment, tells_apart.then_some(numbers))).or_default().push(index);
        }
        if people.len() > 1 {
            let note =
                "another row has this identity but a different login or number; both were marked";
            places.iter().for_each(|&index| submissions[index].flag(note.to_owned()));
        }
        groups.extend(people.into_values().filter(|places| places.len() > 1));
    }
    groups
}
