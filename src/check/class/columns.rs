//! What each column of a class table holds.

use std::collections::BTreeSet;

use super::contact::People;
use super::identity::{Role, chosen, quoted};
use super::names::{Names, Slot, folded};
use super::platform::{Platform, without_number};
use super::quiz::Quiz;
use super::row::Row;
use super::titles::Table;
use crate::fault::{Fault, Faults, some_of};
use crate::notation::plain::shortened;
use crate::only::only;

pub struct Columns {
    pub titles: Vec<String>,
    pub platform: Platform,
    pub people: People,
    pub answers: Vec<(usize, Slot)>,
    pub quiz: Quiz,
    roles: Vec<Option<Role>>,
    slots: Vec<Option<Slot>>,
    /// The columns whose titles did not name their answers.
    inferred: Vec<usize>,
}

impl Columns {
    /// `sample` is the first rows below the titles.
    pub fn new(titles: Vec<String>, sample: &[Row], table: &Table) -> Result<Columns, Faults> {
        let platform = Platform::of(&titles);
        let mut slots: Vec<Option<Slot>> = titles.iter().map(|title| table.slot(title)).collect();
        for (title, name) in &table.layout.titles {
            let Some(slot) = table.names.find(name, None) else {
                let fault = Fault::new(format!(
                    "`--map` names `{name}`, which is not one answer of these problems"
                ));
                return Err(fault.hint(table.names.advice(name, None)).into());
            };
            slots[chosen(title, "--map", &titles, table.name)?] = Some(slot);
        }
        let quiz = Quiz::find(&titles, sample, platform);
        let inferred = match quiz.is_empty() {
            true => infer(&mut slots, &titles, platform, table.names),
            false => Vec::new(),
        };
        let mut roles = platform.roles(&titles);
        roles
            .iter_mut()
            .zip(&slots)
            .filter(|(_, slot)| slot.is_some())
            .for_each(|(role, _)| *role = None);
        let people = People::new(&titles, &roles, table.identity(&titles), sample, table.name)?;
        let taken = (0..slots.len()).filter(|&place| people.uses(place) || quiz.uses(place));
        taken.for_each(|place| slots[place] = None);

        let answers = slots.iter().zip(0..).filter_map(|(slot, index)| Some((index, (*slot)?)));
        let answers: Vec<_> = answers.filter(|&(_, slot)| table.names.may_be_asked(slot)).collect();
        if answers.is_empty() && quiz.is_empty() {
            let example =
                table.names.asked().next().map(|slot| table.names.label(slot)).unwrap_or_default();
            let message =
                format!("no column of {} holds an answer; it has {}", table.name, quoted(&titles));
            let hint = match titles.iter().find_map(|title| table.names.unknown_problem(title)) {
                Some(id) => format!(
                    "its titles are for a problem `{id}`; if that spec was renamed, call it {id}.toml again, since the name decides each draw"
                ),
                None if platform == Platform::Moodle => format!(
                    "for a quiz from `showwork export`, tick \"question text\" in Moodle's report of responses; otherwise use `--map \"Response 1={example}\"`"
                ),
                None => {
                    format!("title a column `{example}`, or use `--map \"ITS TITLE={example}\"`")
                }
            };
            return Err(Fault::new(message).hint(hint).into());
        }
        Ok(Columns { titles, platform, people, answers, quiz, roles, slots, inferred })
    }

    pub fn with_role(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&place| self.roles[place] == Some(role)).collect()
    }

    /// Says which columns were taken for which answers, where their titles did not.
    pub fn inferences(&self, table: &Table) -> Option<String> {
        let pairs = self.inferred.iter().filter_map(|&place| {
            let title = shortened(self.titles[place].trim(), 40);
            Some(format!("`{title}` as {}", table.names.label(self.slots[place]?)))
        });
        let pairs = Some(some_of(pairs, 20)).filter(|pairs| !pairs.is_empty())?;
        Some(format!("In {}, read {pairs}; `--map` chooses otherwise.", table.name))
    }

    /// One for each column that is not used, and one for the answers that have no column.
    /// `quizzed` are those that an exported quiz asked for.
    pub fn warnings(&self, table: &Table, quizzed: &BTreeSet<Slot>) -> Faults {
        let (file, names, mut warnings) = (table.name, table.names, Faults::default());
        for (index, title) in self.titles.iter().enumerate() {
            let is_used =
                self.people.uses(index) || self.quiz.uses(index) || self.roles[index].is_some();
            let column =
                format!("column {} of {file}, `{}`,", index + 1, shortened(title.trim(), 80));
            let warning = match self.slots[index] {
                Some(slot) if !names.may_be_asked(slot) => {
                    Fault::new(format!("{column} is not asked for, and was not marked"))
                }
                None if !is_used && !title.trim().is_empty() => {
                    let hint = format!(
                        "if it holds one, add `--map {}=NAME`; {}",
                        index + 1,
                        names.advice(title, None)
                    );
                    Fault::new(format!("{column} matches no answer")).hint(hint)
                }
                _ => continue,
            };
            warnings.push(warning.warning());
        }
        let former = self.slots.iter().flatten().filter(|&&slot| names.is_former(slot));
        let excused: Vec<usize> = former.chain(quizzed).map(|slot| slot.exercise).collect();
        let absent = names.asked().filter(|slot| !self.slots.contains(&Some(*slot)));
        let absent = absent.filter(|slot| !excused.contains(&slot.exercise));
        let absent: Vec<String> = absent.map(|slot| names.label(slot)).collect();
        if !absent.is_empty() {
            let warning = Fault::new(format!("{file} has no column for {}", quoted(&absent)));
            warnings.push(warning.hint("every student is marked `missing` there").warning());
        }
        warnings
    }

    /// The ids, in titles such as `quiz.P`, of problems that are not being marked.
    pub fn unknown_problems(&self, names: &Names) -> Vec<String> {
        let unused = self.titles.iter().zip(&self.slots).filter(|(_, slot)| slot.is_none());
        unused.filter_map(|(title, _)| names.unknown_problem(title)).map(str::to_owned).collect()
    }
}

/// Fills in the platform's own columns of responses: by the one answer that a question's text
/// mentions, or else in order, if there are as many as answers and nothing speaks against it.
fn infer(
    slots: &mut [Option<Slot>],
    titles: &[String],
    platform: Platform,
    names: &Names,
) -> Vec<usize> {
    let mut responses: Vec<usize> =
        (0..titles.len()).filter(|&place| platform.is_response(&titles[place])).collect();
    // Canvas's numbers are ids, and say nothing of the order.
    if platform != Platform::CanvasQuiz {
        responses.sort_by_key(|&place| -> Vec<u64> {
            titles[place]
                .split(|c: char| !c.is_ascii_digit())
                .filter_map(|n| n.parse().ok())
                .collect()
        });
    }
    let open: Vec<usize> = responses.iter().copied().filter(|&own| slots[own].is_none()).collect();
    let asked: Vec<Slot> = names.asked().collect();
    if platform == Platform::CanvasQuiz {
        let mentions: Vec<_> = open.iter().map(|&own| mentioned(&titles[own], &asked)).collect();
        for (&place, slot) in open.iter().zip(&mentions) {
            let is_alone = mentions.iter().filter(|other| *other == slot).count() == 1;
            slots[place] = slot.filter(|_| is_alone && !slots.contains(slot));
        }
    }
    let fits = |(&place, &slot): (&usize, &Slot)| match slots[place] {
        Some(own) => own == slot,
        None => !slots.contains(&Some(slot)),
    };
    if responses.len() == asked.len() && responses.iter().zip(&asked).all(fits) {
        responses.iter().zip(asked).for_each(|(&place, slot)| slots[place] = Some(slot));
    }
    open.into_iter().filter(|&place| slots[place].is_some()).collect()
}

fn mentioned(title: &str, asked: &[Slot]) -> Option<Slot> {
    let words: Vec<&str> = without_number(title).split(|c: char| !c.is_alphanumeric()).collect();
    let is_mentioned = |slot: &&Slot| match slot.name.as_str() {
        letter if letter.len() == 1 => words.contains(&letter),
        name => (1..=2).any(|n| words.windows(n).any(|own| folded(&own.concat()) == folded(name))),
    };
    let found = asked.iter().filter(is_mentioned);
    only(found).copied()
}
