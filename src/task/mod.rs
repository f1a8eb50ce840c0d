//! What a kind of problem must provide, and the parts that kinds are built from.

pub mod amount;
pub mod chosen_name;
pub mod code;
pub mod draw;
pub mod field;
pub mod inputs;
pub mod marking;
pub mod naming;
pub mod outline;
pub mod part;
pub mod premise;
pub mod single;
pub mod sketch;
pub mod stages;
pub mod written;

use serde::Serialize;

pub use marking::Marking;
pub use naming::{NOTATION, Notation};
pub use part::{Form, Part};
pub use premise::{Outcome, Premise};

use crate::algebra::Elem;
use crate::answer::{Answers, Name, Shape};
use crate::fault::{At, Faults};
use crate::spec::{AnyKey, Table};
use crate::trace::{Step, Trace};

pub struct Kind {
    /// As `kind = "..."` writes it; also the name of its folder of templates.
    pub name: &'static str,
    /// Its keys, besides those that every kind takes.
    pub keys: &'static [&'static dyn AnyKey],
    /// Those that its `field` may be.
    pub fields: field::Fields,
    /// The keys that it adds to `[[part]]`.
    pub part_keys: &'static [&'static dyn AnyKey],
    /// Reads and validates a spec, whose keys are known to be among those above.
    pub read: fn(&Table) -> Result<Box<dyn Task>, Faults>,
    /// How `[random]` fills in a spec, if it can.
    pub recipe: Option<draw::Recipe>,
    /// The commented spec that `showwork new` prints.
    pub example: &'static str,
}

impl Kind {
    /// Its own keys, and those that go with them.
    pub fn all_keys(&self) -> Vec<&'static dyn AnyKey> {
        let more: &[&dyn AnyKey] = &[&field::FIELD_POLYNOMIAL];
        [self.keys, if self.fields == field::Fields::Prime { &[] } else { more }].concat()
    }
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

    /// What each part asks when the author wrote no parts. It must not betray the outcome.
    fn usual_parts(&self, answers: &Answers) -> Vec<Vec<Name>>;

    /// The usual parts of release 0.1.0, where they differ: sheets were saved for them.
    fn former_parts(&self, _answers: &Answers) -> Option<Vec<Vec<Name>>> {
        None
    }

    /// The answers that a problem like this one may turn out not to have.
    fn may_lack(&self) -> &[Name] {
        &[]
    }

    /// Where many lists or polynomials are right for `name`: those whose multiples may be added to the key.
    fn leeway(&self, _name: Name, _parts: &[Part]) -> Vec<Vec<Elem>> {
        Vec::new()
    }

    /// The stretches of working that the parts may call for, each with its length in lines.
    fn outline(&self, _parts: &[Part]) -> Vec<Step> {
        Vec::new()
    }

    /// What fixes `P`, where a single value of it can be had from that directly.
    fn origin(&self) -> Option<single::Origin> {
        None
    }

    /// What the receiver assumes, in a problem that has one.
    fn premise(&self, _answers: &Answers) -> Option<Premise> {
        None
    }

    /// Whether `P` is the receiver's polynomial, so that the sender's needs another letter.
    fn renames_sender(&self, _parts: &[Part]) -> bool {
        false
    }

    /// What a part concludes besides the answers that it names, for its `finding.md`.
    fn finding(&self, _part: &Part) -> Given {
        Given::new()
    }

    /// The author's own sentence for a part's answer.
    fn own_answer(&self, _part: &Part) -> Option<At<String>> {
        None
    }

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
