//! What a set asks of each student, and what each answer is worth.

use std::collections::HashMap;

use super::assess::Memo;
use super::feedback::Wording;
use super::score::Score;
use crate::answer::{Answers, Name, Shape};
use crate::fault::{Fault, Faults};
use crate::kinds::{Form, Part};
use crate::problem::{Problem, ProblemSet, Seed};
use crate::render::Templates;
use crate::spec::Spec;

pub(super) const WORKING: Name = Name::new("working");

/// The choices that staff make about marking.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// The share of its marks that an answer earns by follow-through.
    pub follow_through: f64,
    /// Whether feedback gives the right answer.
    pub reveal: bool,
    /// Whether each student has the variant that their identity draws, or all have the set's own.
    pub own_variants: bool,
}

impl Default for Policy {
    fn default() -> Policy {
        Policy { follow_through: 1.0, reveal: false, own_variants: true }
    }
}

pub struct Paper {
    pub title: String,
    pub policy: Policy,
    pub wording: Wording,
    pub(super) exercises: Vec<Exercise>,
    /// Each exercise's spec as it was written, before any draw.
    specs: Vec<Spec>,
}

/// A problem, ready to mark.
pub(super) struct Exercise {
    pub problem: Problem,
    pub questions: Vec<Question>,
}

/// One answer that is asked for. A name that two parts ask for is typed once, and earns both marks.
pub(super) struct Question {
    pub name: Name,
    pub shape: Shape,
    /// The letter of the first part that asks it, where there are several parts.
    pub part: Option<char>,
    pub marks: Score,
    pub must_expand: bool,
    /// What the student has been handed by this point.
    pub given: Answers,
    pub memo: Memo,
}

/// Free text, which only a person can mark.
pub(super) struct Essay {
    pub name: Name,
    pub part: Option<char>,
    pub marks: Score,
}

impl Paper {
    pub fn new(set: ProblemSet, policy: Policy, templates: &Templates) -> Result<Paper, Faults> {
        let wording = Wording::new(templates)?;
        refuse_shared_ids(&set.problems)?;
        let title = set.title();
        let exercises: Vec<Exercise> = set.problems.into_iter().map(Exercise::new).collect();
        if !exercises.iter().any(|exercise| asks_something(&exercise.problem)) {
            let fault = Fault::new("these problems ask for nothing that can be marked");
            return Err(fault
                .hint("give a part an `ask` or an `essay`; a `text` problem needs `formulas`")
                .into());
        }
        Ok(Paper { title, policy, wording, exercises, specs: set.collection.specs })
    }

    /// Every answer that the set's own variant asks for, in order: its problem's place in the set,
    /// its name and its marks.
    pub(super) fn asked(&self) -> impl Iterator<Item = (usize, Name, Score)> {
        self.exercises.iter().enumerate().flat_map(|(index, exercise)| {
            let questions = exercise.questions.iter().map(|own| (own.part, own.name, own.marks));
            let essays = essays(&exercise.problem).map(|own| (own.part, own.name, own.marks));
            let mut all: Vec<_> = questions.chain(essays).collect();
            all.sort_by_key(|&(part, ..)| part);
            all.into_iter().map(move |(_, name, marks)| (index, name, marks))
        })
    }

    pub(super) fn max_score(&self) -> Score {
        self.asked().map(|(.., marks)| marks).sum()
    }

    pub(super) fn id(&self, exercise: usize) -> &str {
        self.exercises[exercise].problem.id()
    }

    /// `id.name`, or the name alone where there is only one problem.
    pub(super) fn label(&self, exercise: usize, name: Name) -> String {
        match self.exercises.len() {
            1 => name.to_string(),
            _ => format!("{}.{name}", self.id(exercise)),
        }
    }

    pub(super) fn varies(&self, exercise: usize) -> bool {
        self.policy.own_variants && self.specs[exercise].is_random()
    }

    /// The student's own variant of an exercise, where it has variants.
    pub(super) fn variant(
        &self,
        exercise: usize,
        identity: &str,
    ) -> Result<Option<Exercise>, Faults> {
        let draw = || Problem::new(&self.specs[exercise], &Seed::new(identity));
        self.varies(exercise).then(|| draw().map(Exercise::new)).transpose()
    }
}

impl Exercise {
    fn new(problem: Problem) -> Exercise {
        Exercise { questions: questions(&problem), problem }
    }
}

impl Question {
    pub fn new(problem: &Problem, name: Name) -> Question {
        Question {
            name,
            shape: problem.shape(name).expect("a spec names only its kind's answers").clone(),
            part: None,
            marks: Score::default(),
            must_expand: false,
            given: Answers::default(),
            memo: Memo::default(),
        }
    }
}

pub(super) fn questions(problem: &Problem) -> Vec<Question> {
    let (mut questions, mut handed) = (Vec::<Question>::new(), Vec::new());
    for (part, letter) in problem.parts.iter().zip('a'..='z') {
        let Part { ask, given, form, .. } = part;
        handed.extend(given);
        for &name in ask {
            let index =
                questions.iter().position(|asked| asked.name == name).unwrap_or_else(|| {
                    questions.push(Question {
                        part: (problem.parts.len() > 1).then_some(letter),
                        given: problem.answers.only(&handed),
                        ..Question::new(problem, name)
                    });
                    questions.len() - 1
                });
            questions[index].marks.0 += part.share();
            questions[index].must_expand |= *form == Form::Expanded;
        }
    }
    questions
}

pub(super) fn essays(problem: &Problem) -> impl Iterator<Item = Essay> {
    problem.parts.iter().zip('a'..='z').filter_map(|(part, letter)| {
        let letter = (problem.parts.len() > 1).then_some(letter);
        Some(Essay { name: part.essay?, part: letter, marks: Score(part.share()) })
    })
}

pub(super) fn asks_something(problem: &Problem) -> bool {
    problem.parts.iter().any(|part| !part.ask.is_empty() || part.essay.is_some())
}

/// Whether a student may hand in steps under [`WORKING`]. An author may have taken that name.
pub(super) fn takes_working(problem: &Problem) -> bool {
    let is_taken = |(name, _): &(Name, Shape)| name.as_str().eq_ignore_ascii_case(WORKING.as_str());
    problem.parts.iter().any(|part| !part.ask.is_empty()) && !problem.questions.iter().any(is_taken)
}

/// Sheets and tables name a problem by its id, in any letter case.
pub(super) fn refuse_shared_ids(problems: &[Problem]) -> Result<(), Faults> {
    let (mut seen, mut faults) = (HashMap::new(), Faults::default());
    for problem in problems.iter().filter(|problem| asks_something(problem)) {
        if let Some(first) = seen.insert(problem.id().to_lowercase(), &problem.spec.source.name) {
            let (second, id) = (&problem.spec.source.name, problem.id());
            let message =
                format!("{first} and {second} share the id `{id}`, so answers could be for either");
            faults.push(Fault::new(message).hint("rename one file, or mark one set at a time"));
        }
    }
    faults.or(())
}
