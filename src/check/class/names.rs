//! Matching what a sheet or a column calls an answer to the paper's own names.

use crate::answer::{Name, Shape};
use crate::check::Paper;
use crate::check::paper::{WORKING, essays, takes_working};
use crate::fault::suggestion;
use crate::only::only;
use unicode_normalization::UnicodeNormalization;

/// One answer of one problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub exercise: usize,
    pub name: Name,
}

/// What may be typed under a name.
#[derive(Clone, Copy)]
pub enum Holds {
    Answer,
    Essay,
    Working,
}

pub struct Names<'a> {
    paper: &'a Paper,
    /// For each exercise, its id and its title, folded.
    headings: Vec<[String; 2]>,
    /// Every answer that the problems have, asked or not, with its name folded.
    slots: Vec<(Slot, String)>,
}

/// Only the letters and digits, in lower case: `Error locations:` is `error_locations`.
pub fn folded(text: &str) -> String {
    text.nfkc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl<'a> Names<'a> {
    pub fn new(paper: &'a Paper) -> Names<'a> {
        let problems = || paper.exercises.iter().map(|exercise| &exercise.problem);
        let headings = problems().map(|problem| {
            [
                folded(problem.id()),
                problem.title.as_ref().map_or(String::new(), |title| folded(title)),
            ]
        });
        let slots = problems().enumerate().flat_map(|(exercise, problem)| {
            let names = problem.questions.iter().map(|&(name, _)| name);
            let names = names.chain(essays(problem).map(|essay| essay.name));
            let names = names.chain(takes_working(problem).then_some(WORKING));
            names.map(move |name| (Slot { exercise, name }, folded(name.as_str())))
        });
        Names { paper, headings: headings.collect(), slots: slots.collect() }
    }

    pub fn asked(&self) -> impl Iterator<Item = Slot> {
        self.paper.asked().map(|(exercise, name, _)| Slot { exercise, name })
    }

    pub fn all(&self) -> impl Iterator<Item = Slot> {
        self.slots.iter().map(|(slot, _)| *slot)
    }

    pub fn exactly(&self, name: &str, exercise: usize) -> Option<Slot> {
        self.scope(Some(exercise)).map(|(slot, _)| *slot).find(|slot| slot.name.as_str() == name)
    }

    /// A variant may ask for other answers than the set's own draw does.
    pub fn may_be_asked(&self, slot: Slot) -> bool {
        let questions = &self.paper.exercises[slot.exercise].questions;
        self.paper.varies(slot.exercise)
            || questions.iter().any(|asked| asked.name == slot.name)
            || self.shape(slot).is_none()
            || self.is_former(slot)
    }

    /// Whether only the parts of an earlier release ask for it.
    pub fn is_former(&self, slot: Slot) -> bool {
        self.paper.exercises[slot.exercise].problem.formerly_asked().any(|name| name == slot.name)
    }

    /// `None` for free text.
    pub fn shape(&self, slot: Slot) -> Option<&'a Shape> {
        self.paper.exercises[slot.exercise].problem.shape(slot.name)
    }

    pub fn holds(&self, slot: Slot) -> Holds {
        match self.shape(slot) {
            Some(_) => Holds::Answer,
            None if slot.name == WORKING => Holds::Working,
            None => Holds::Essay,
        }
    }

    pub fn label(&self, slot: Slot) -> String {
        self.paper.label(slot.exercise, slot.name)
    }

    /// The problem with this id, or failing that this title.
    pub fn exercise(&self, typed: &str) -> Option<usize> {
        let (typed, all) = (typed.trim().trim_end_matches(".toml"), 0..self.headings.len());
        let heading = folded(typed);
        let by = |field: usize| {
            only(all.clone().filter(|&index| self.headings[index][field] == heading))
        };
        let exact = all.clone().find(|&index| self.paper.id(index) == typed);
        exact.or_else(|| by(0).or_else(|| by(1)).filter(|_| !heading.is_empty()))
    }

    /// `id.name`, or a name that is unambiguous: in the exercise `within`, or else in the paper.
    pub fn find(&self, typed: &str, within: Option<usize>) -> Option<Slot> {
        let typed = without_variable(typed);
        self.in_scope(typed, within).or_else(|| {
            let mut cuts = typed.rmatch_indices(['.', ':', '/', ' ']).take(3);
            cuts.find_map(|(at, _)| {
                self.in_scope(&typed[at + 1..], Some(self.exercise(&typed[..at])?))
            })
        })
    }

    /// The id in `id.name`, where the name is an answer's but no problem here has that id.
    pub fn unknown_problem<'t>(&self, typed: &'t str) -> Option<&'t str> {
        let (id, name) = without_variable(typed).rsplit_once('.')?;
        let is_answer = self.slots.iter().any(|(_, own)| *own == folded(name));
        (is_answer && !id.is_empty() && self.exercise(id).is_none()).then_some(id)
    }

    /// The one asked name that `typed` is a letter away from, if it is long enough to tell.
    pub fn misspelt(&self, typed: &str, within: Option<usize>) -> Option<Slot> {
        let typed = folded(typed);
        let is_near = |name: &str| name.len() >= 6 && strsim::osa_distance(name, &typed) == 1;
        let near =
            self.scope(within).filter(|(slot, name)| self.may_be_asked(*slot) && is_near(name));
        only(near.map(|(slot, _)| *slot))
    }

    /// A hint for a name that was not found.
    pub fn advice(&self, typed: &str, within: Option<usize>) -> String {
        let name = folded(without_variable(typed));
        if let Some((slot, _)) = self.scope(within).find(|(_, own)| *own == name) {
            return format!("several problems have it; say which, as in `{}`", self.label(*slot));
        }
        let asked = self.asked().filter(|slot| within.is_none_or(|within| slot.exercise == within));
        let label = |slot: Slot| within.map_or_else(|| self.label(slot), |_| slot.name.to_string());
        let labels: Vec<String> = asked.take(20).map(label).collect();
        suggestion(typed, &labels.iter().map(String::as_str).collect::<Vec<_>>())
    }

    fn scope(&self, within: Option<usize>) -> impl Iterator<Item = &(Slot, String)> + Clone {
        let start =
            self.slots.partition_point(|(slot, _)| within.is_some_and(|i| slot.exercise < i));
        self.slots[start..]
            .iter()
            .take_while(move |(slot, _)| within.is_none_or(|i| slot.exercise == i))
    }

    fn in_scope(&self, typed: &str, within: Option<usize>) -> Option<Slot> {
        let is_primed = typed.ends_with(['\'', '′', '’']) && !typed.starts_with(['\'', '‘']);
        // An operator makes this a formula, as in `2e` or `-P`, and no name.
        let (head, argument) = with_argument(typed);
        if head.contains(['+', '^', '/', '=']) || typed.starts_with('-') || is_primed {
            return None;
        }
        let name = folded(head) + &folded(&argument);
        let fitting = self.scope(within).filter(|(_, own)| *own == name).map(|(slot, _)| *slot);
        // Folding would make `P(1)` of `P(-1)`, and `P(12)` of `P(1/2)`.
        let signs = |argument: &str| {
            Vec::from_iter(
                argument
                    .match_indices(['+', '-', '/', '='])
                    .map(|(at, sign)| (at, sign.to_owned())),
            )
        };
        let fitting =
            fitting.filter(|slot| signs(&with_argument(slot.name.as_str()).1) == signs(&argument));
        only(fitting.clone())
            .or_else(|| only(fitting.clone().filter(|slot| self.may_be_asked(*slot))))
            .or_else(|| only(fitting.filter(|slot| slot.name.as_str() == typed)))
    }
}

/// `P` and `a3` for `P(α³)`, however it is typed.
fn with_argument(name: &str) -> (&str, String) {
    let Some((head, argument)) = name.strip_suffix(')').and_then(|name| name.split_once('('))
    else {
        return (name, String::new());
    };
    let argument = String::from_iter(argument.nfkc()).replace('−', "-").replace("alpha", "a");
    (head, argument.replace('α', "a").replace([' ', '^', '{', '}', '\\'], ""))
}

/// `P` for `P(x)`.
pub fn without_variable(name: &str) -> &str {
    let name = name.trim();
    ["(x)", "(X)", "（ｘ）"]
        .iter()
        .find_map(|ending| name.strip_suffix(ending))
        .unwrap_or(name)
        .trim()
}
