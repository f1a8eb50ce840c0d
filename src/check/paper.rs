//! What a set asks of each student, and what each answer is worth.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::feedback::Wording;
use super::score::Score;
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{At, Fault, Faults, listed, some_of};
use crate::notation::{Topic, plain};
use crate::problem::{Label, Problem, ProblemSet, Seed};
use crate::render::Templates;
use crate::spec::{Node, Spec};
use crate::task::marking::{Mistake, Setting};
use crate::task::{Form, Part};

pub(super) const WORKING: Name = Name::new("working");
/// How many variants are kept in memory.
const MAX_REMEMBERED: usize = 20_000;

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
    pub(super) exercises: Vec<Arc<Exercise>>,
    pub(super) macros: Vec<At<Node>>,
    /// Each exercise's spec as it was written, before any draw.
    pub(super) specs: Vec<Spec>,
    /// The answers that students had no way to hand in.
    left_out: HashSet<(usize, Name)>,
    /// Drawing takes far longer than marking, and several stages need each variant.
    variants: Mutex<HashMap<(usize, Seed), Arc<Exercise>>>,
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
    /// The label of the first part that asks it, where there are several parts.
    pub part: Option<Label>,
    pub marks: Score,
    pub must_expand: bool,
    /// What the student has been handed by this point.
    pub given: Answers,
    pub memo: Memo,
}

/// Free text, which only a person can mark.
pub(super) struct Essay {
    pub name: Name,
    pub part: Option<Label>,
    pub marks: Score,
}

impl Paper {
    pub fn new(set: ProblemSet, policy: Policy, templates: &Templates) -> Result<Paper, Faults> {
        let wording = Wording::new(templates)?;
        refuse_shared_ids(&set.problems)?;
        let title = set.title();
        let exercises: Vec<_> = set.problems.into_iter().map(Exercise::new).map(Arc::new).collect();
        if !exercises.iter().any(|exercise| asks_something(&exercise.problem)) {
            let fault = Fault::new("these problems ask for nothing that can be marked");
            return Err(fault
                .hint("give a part an `ask` or an `essay`; a `text` problem needs `formulas`")
                .into());
        }
        let (macros, specs) = (set.collection.macros(), set.collection.specs);
        let (left_out, variants) = Default::default();
        Ok(Paper { title, policy, wording, exercises, macros, specs, left_out, variants })
    }

    /// Takes these answers out of the total. Returns a sentence on those that were in it.
    pub(super) fn leave_out(&mut self, answers: Vec<(usize, Name)>) -> Option<String> {
        let asked = self.asked().filter(|&(index, name, _)| answers.contains(&(index, name)));
        let labels =
            some_of(asked.map(|(index, name, _)| format!("`{}`", self.label(index, name))), 10);
        self.left_out.extend(answers);
        (!labels.is_empty())
            .then(|| format!("The quiz did not ask for {labels}, which the total leaves out."))
    }

    pub(super) fn counts(&self, exercise: usize, name: Name) -> bool {
        self.left_out.is_empty() || !self.left_out.contains(&(exercise, name))
    }

    /// Every answer that the set's own variant asks for, in order: its problem's place in the set,
    /// its name and its marks.
    pub(super) fn asked(&self) -> impl Iterator<Item = (usize, Name, Score)> {
        self.exercises.iter().enumerate().flat_map(|(index, exercise)| {
            let questions = exercise.questions.iter().map(|own| (own.part, own.name, own.marks));
            let essays = essays(&exercise.problem).map(|own| (own.part, own.name, own.marks));
            let mut all: Vec<_> = questions.chain(essays).collect();
            all.retain(|&(_, name, _)| self.counts(index, name));
            all.sort_by_key(|&(part, ..)| part);
            all.into_iter().map(move |(_, name, marks)| (index, name, marks))
        })
    }

    /// The place of each answer that is [`asked`](Self::asked), by its exercise and name.
    pub fn places(&self) -> HashMap<(usize, Name), usize> {
        self.asked().map(|(index, name, _)| (index, name)).zip(0..).collect()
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

    pub fn has_variants(&self) -> bool {
        (0..self.specs.len()).any(|exercise| self.varies(exercise))
    }

    /// The exercise as this student has it.
    pub(super) fn variant(&self, exercise: usize, identity: &str) -> Result<Arc<Exercise>, Faults> {
        if !self.varies(exercise) {
            return Ok(self.exercises[exercise].clone());
        }
        let remembered = || self.variants.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (exercise, Seed::new(identity));
        if let Some(variant) = remembered().get(&key) {
            return Ok(variant.clone());
        }
        let variant = Arc::new(Exercise::drawn(&self.specs[exercise], &key.1)?);
        let mut remembered = remembered();
        if remembered.len() < MAX_REMEMBERED {
            remembered.insert(key, variant.clone());
        }
        Ok(variant)
    }

    /// A sentence on where each student's variant comes from. `seed` is what identifies them.
    pub fn how_drawn(&self, seed: &str) -> Option<String> {
        self.has_variants().then(|| how_drawn(&self.specs, seed))
    }
}

/// As [`Paper::how_drawn`], for specs of which some are random.
pub fn how_drawn(specs: &[Spec], seed: &str) -> String {
    let random = specs.iter().filter(|spec| spec.is_random());
    let salts = random.map(|spec| match &spec.salt {
        Some(salt) => format!("the salt from {}", salt.source),
        None => "no salt".to_owned(),
    });
    let salts = listed(salts.collect::<BTreeSet<_>>(), "or");
    format!("Each student's seed is {seed}, with {salts}.")
}

impl Exercise {
    fn new(problem: Problem) -> Exercise {
        Exercise { questions: questions(&problem), problem }
    }

    pub fn drawn(spec: &Spec, seed: &Seed) -> Result<Exercise, Faults> {
        Problem::new(spec, seed).map(Exercise::new)
    }

    /// The exercise that a sheet from an earlier release answers, if that is another.
    pub fn formerly(&self, is_answered: impl Fn(Name) -> bool) -> Option<Exercise> {
        let is_former = self.problem.formerly_asked().any(is_answered);
        is_former.then(|| self.problem.as_formerly_asked().map(Exercise::new))?
    }

    /// The right answer, as a student's would be echoed; `None` for an essay.
    pub fn key(&self, name: Name) -> Option<String> {
        let value = self.problem.answers.get(name).cloned().unwrap_or(Value::Absent);
        Some(shown(&value, self.problem.shape(name)?))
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
    for (number, part) in problem.parts.iter().enumerate() {
        let Part { ask, given, form, .. } = part;
        handed.extend(given);
        for &name in ask {
            let index =
                questions.iter().position(|asked| asked.name == name).unwrap_or_else(|| {
                    questions.push(Question {
                        part: problem.label(number),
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
    problem.parts.iter().enumerate().filter_map(|(number, part)| {
        Some(Essay { name: part.essay?, part: problem.label(number), marks: Score(part.share()) })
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

/// What is worked out once for a question, when first needed.
#[derive(Default)]
pub struct Memo {
    pub(super) topic: OnceLock<Topic>,
    pub(super) mistakes: OnceLock<Vec<(Mistake, Value)>>,
    /// The whole problem's, kept with its first question.
    pub(super) setting: OnceLock<Setting>,
}

/// A value as a right answer is echoed: with the word that it spells, if any.
pub fn shown(value: &Value, shape: &Shape) -> String {
    let word = match (value, shape) {
        (Value::Elements(word), Shape::List(list) | Shape::Forgery { list, .. })
            if !word.is_empty() =>
        {
            list.alphabet.as_ref().and_then(|alphabet| alphabet.spell(word))
        }
        _ => None,
    };
    let text = plain::value(value, shape);
    match word {
        Some(word) => format!("{text} = {word}"),
        None => text,
    }
}
