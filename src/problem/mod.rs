//! A spec understood: its kind's task, its parts, its answers, and which step belongs to which part.

mod keys;
mod label;
mod plan;
mod random;
mod read;
mod section;
mod short;
mod size;

use std::path::Path;

pub use keys::{COMMON_KEYS, PART_KEYS};
pub use label::Label;
pub use plan::plan;
pub use random::wish_keys;
pub use short::ShortAnswer;

use crate::algebra::Field;
use crate::answer::{Answers, Name, Shape};
use crate::fault::{At, Faults};
use crate::spec::{self, Collection, Loaded, Spec};
use crate::task::{Given, Kind, Part, Task};
use crate::trace::{Depth, Trace};

pub struct Problem {
    /// With whatever was drawn for it.
    pub spec: Spec,
    pub kind: &'static Kind,
    pub task: Box<dyn Task>,
    pub field: Option<Field>,
    pub title: Option<At<String>>,
    pub tags: Vec<String>,
    pub statement: Option<At<String>>,
    pub pictures: keys::Pictures,
    pub parts: Vec<Part>,
    /// The author's own key, as typed.
    pub expect: Vec<(Name, At<String>)>,
    pub questions: Vec<(Name, Shape)>,
    pub answers: Answers,
    /// Those of its answers whose keys the author gave.
    pub short: Vec<ShortAnswer>,
}

impl Problem {
    /// Reads a spec, first drawing whatever its `[random]` leaves to the seed.
    pub fn new(spec: &Spec, seed: &Seed) -> Result<Problem, Faults> {
        read::problem(spec.clone(), seed)
    }

    /// The same problem with the parts that sheets from an earlier release were written for.
    pub fn as_formerly_asked(&self) -> Option<Problem> {
        let parts = self.former_parts()?.into_iter().map(Part::asking).collect();
        let keys = [&self.kind.all_keys(), COMMON_KEYS].concat();
        Some(Problem { parts, ..read::drawn(self.spec.clone(), self.kind, &keys).ok()? })
    }

    fn former_parts(&self) -> Option<Vec<Vec<Name>>> {
        let are_usual = self.parts.iter().all(|part| part.table.is_none()) && self.short.is_empty();
        are_usual.then(|| self.task.former_parts(&self.answers))?
    }

    /// What only those parts ask for.
    pub fn formerly_asked(&self) -> impl Iterator<Item = Name> {
        let names = self.former_parts().into_iter().flatten().flatten();
        names.filter(|&name| !self.parts.iter().any(|part| part.asks(name)))
    }

    pub fn id(&self) -> &str {
        &self.spec.id
    }

    /// Its letter among the sections of a question that has several.
    pub fn section_label(&self) -> Option<Label> {
        let section = self.spec.section.as_ref().filter(|section| section.question.sections > 1);
        section.map(|section| Label::letter(section.index))
    }

    /// What the part at `index` is called, if it needs a name.
    pub fn label(&self, index: usize) -> Option<Label> {
        match (self.section_label(), self.parts.len()) {
            (section, ..=1) => section,
            (Some(section), _) => Some(section.below(index)),
            (None, _) => Some(Label::letter(index)),
        }
    }

    /// The title of the numbered question that it is, or is a section of.
    pub fn question_title(&self) -> Option<&At<String>> {
        self.spec.section.as_ref().map_or(&self.title, |section| &section.question.title).as_ref()
    }

    pub fn shape(&self, name: Name) -> Option<&Shape> {
        self.questions.iter().find(|(own, _)| *own == name).map(|(_, shape)| shape)
    }

    pub fn short(&self, name: Name) -> Option<&ShortAnswer> {
        self.short.iter().find(|own| own.name == name)
    }

    /// Runs the solver with recording on.
    pub fn trace(&self, depth: Depth) -> Trace {
        let mut trace = Trace::new(depth);
        if depth.is_on() {
            self.task.solve(&self.parts, &mut trace);
        }
        trace
    }

    /// The data that a student may see.
    pub fn public_given(&self) -> Given {
        let withheld = self.task.withheld(&self.parts);
        let mut given = self.task.given();
        given.retain(|key, _| !withheld.contains(&key.as_str()));
        given
    }
}

/// The text that decides a random problem. Case and surrounding space do not count, so that a
/// student's identity is the same seed however it was typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Seed(String);

impl Seed {
    pub fn new(text: &str) -> Seed {
        Seed(text.trim().to_lowercase())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Everything that a path stands for, read and solved.
pub struct ProblemSet {
    pub collection: Collection,
    pub problems: Vec<Problem>,
}

impl ProblemSet {
    /// Fails with every fault under the path.
    pub fn open(path: &Path, seed: &Seed) -> Result<ProblemSet, Faults> {
        let Loaded { collection, mut faults, missing } = spec::load(path);
        faults.push(missing);
        match faults.keep(ProblemSet::new(collection, seed)) {
            Some(set) if faults.is_empty() => Ok(set),
            _ => Err(faults.sorted()),
        }
    }

    pub fn new(collection: Collection, seed: &Seed) -> Result<ProblemSet, Faults> {
        let problems = size::solve_all(&collection.specs, seed)?;
        Ok(ProblemSet { collection, problems })
    }

    /// The set's title, else that of its only question, else the name of its file or folder.
    pub fn title(&self) -> String {
        let only = self.problems.first().filter(|_| self.collection.questions().count() == 1);
        let title = self.collection.heading.as_ref().map(|heading| &heading.title);
        title
            .or(only.and_then(Problem::question_title))
            .map_or(&self.collection.id, |title| title)
            .clone()
    }
}
