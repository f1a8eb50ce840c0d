//! The kinds of problem. Each has a folder here, a folder of templates and a line in [`ALL`].

mod code;
pub mod draw;
mod inputs;
pub mod marking;
mod naming;
mod part;
mod sketch;
mod stages;
mod written;

use serde::Serialize;

pub use marking::Marking;
pub use naming::{NOTATION, Notation};
pub use part::{Form, Part};

use crate::answer::{Answers, Name, Shape};
use crate::fault::Faults;
use crate::spec::{AnyKey, Table};
use crate::trace::Trace;

/// Declares each kind's module and lists its `KIND`.
macro_rules! kinds {
    ($($module:ident,)*) => {
        $(mod $module;)*
        /// The first is the default.
        pub const ALL: &[&Kind] = &[$(&$module::KIND),*];

        /// The commented spec that `showwork new` prints.
        pub fn example(kind: &Kind) -> &'static str {
            let examples = [$(include_str!(concat!(stringify!($module), "/example.toml"))),*];
            ALL.iter().position(|own| own.name == kind.name).map_or("", |index| examples[index])
        }
    };
}

kinds! {
    errors,
    erasures,
    interpolation,
    detection,
    counterexample,
    parameters,
    secret_sharing,
    access,
    division,
    polynomial,
    inverse,
    linear_system,
    text,
}

pub fn named(name: &str) -> Option<&'static Kind> {
    ALL.iter().copied().find(|kind| kind.name.eq_ignore_ascii_case(name.trim()))
}

pub fn recipe(kind: &Kind) -> Option<&'static draw::Recipe> {
    Some(match kind.name {
        "errors" => &errors::RECIPE,
        "erasures" => &erasures::RECIPE,
        "detection" => &detection::RECIPE,
        "interpolation" => &interpolation::draw::RECIPE,
        "counterexample" => &counterexample::draw::RECIPE,
        "parameters" => &parameters::draw::RECIPE,
        "secret-sharing" => &secret_sharing::draw::RECIPE,
        "division" => &division::draw::RECIPE,
        "polynomial" => &polynomial::draw::RECIPE,
        "inverse" => &inverse::draw::RECIPE,
        "linear-system" => &linear_system::draw::RECIPE,
        "access" => &access::draw::RECIPE,
        _ => return None,
    })
}

pub struct Kind {
    /// As `kind = "..."` writes it; also the name of its folder of templates.
    pub name: &'static str,
    /// Its keys, besides those that every kind takes.
    pub keys: &'static [&'static dyn AnyKey],
    /// The keys that it adds to `[[part]]`.
    pub part_keys: &'static [&'static dyn AnyKey],
    /// Reads and validates a spec, whose keys are known to be among those above.
    pub read: fn(&Table) -> Result<Box<dyn Task>, Faults>,
}

/// One valid problem of some kind.
pub trait Task: Marking + Send + Sync {
    /// The problem's data, as JSON and the templates see it.
    fn given(&self) -> Given;

    /// The keys of [`Task::given`] that would give an answer away. Questions never see them.
    fn withheld(&self, _parts: &[Part]) -> Vec<&'static str> {
        Vec::new()
    }

    /// Every name that a part may ask for, in the order that they are derived.
    fn questions(&self) -> Vec<(Name, Shape)>;

    /// What each part asks when the author wrote no parts.
    fn usual_parts(&self, answers: &Answers) -> Vec<Vec<Name>>;

    /// Reads the kind's own keys in the author's parts, and refuses what it cannot answer.
    fn read_parts(&mut self, _parts: &[Part]) -> Result<(), Faults> {
        Ok(())
    }

    /// What those keys say, for the part's templates.
    fn part_given(&self, _part: &Part) -> Given {
        Given::new()
    }

    /// Finds every answer that exists. `parts` may add other routes to them, but never changes them.
    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers;
}

pub type Given = serde_json::Map<String, serde_json::Value>;

/// The fields of a struct as a [`Given`].
pub fn given(fields: impl Serialize) -> Given {
    match serde_json::to_value(fields) {
        Ok(serde_json::Value::Object(map)) => map,
        other => unreachable!("a kind's data is a struct of plain values: {other:?}"),
    }
}
