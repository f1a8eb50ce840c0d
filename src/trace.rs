//! The record of a computation: steps as typed data, with no wording.

use serde::Serialize;

use crate::answer::Name;

/// How much the solver writes down as it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Nothing: for marking, and for answers only.
    Off,
    /// What a person would read.
    WriteUp,
    /// Every operation, for JSON.
    Complete,
}

impl Depth {
    /// The most unknowns, points or terms for which a write-up shows the arithmetic.
    pub const WRITE_UP_SIZE: usize = 16;
    /// Past this size a complete trace keeps each operation, but not the rows that it determines.
    pub const ARITHMETIC_SIZE: usize = 64;

    pub fn is_on(self) -> bool {
        self != Depth::Off
    }

    /// Whether to keep each operation of a computation of this size.
    pub fn keeps_operations(self, size: usize) -> bool {
        self == Depth::Complete || self.keeps_arithmetic(size)
    }

    /// Whether to keep each number before and after it is reduced.
    pub fn keeps_arithmetic(self, size: usize) -> bool {
        match self {
            Depth::Off => false,
            Depth::WriteUp => size <= Depth::WRITE_UP_SIZE,
            Depth::Complete => size <= Depth::ARITHMETIC_SIZE,
        }
    }
}

/// Where a write-up shows a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// In the first part that needs what it derives.
    AsNeeded,
    /// As needed, and also whenever the step before it is shown: a check or a remark.
    WithPrevious,
    /// In this part, whatever it asks.
    InPart(usize),
    /// In this part, as someone else's work: later parts cannot use what it derives.
    AsideIn(usize),
}

/// Whose knowledge the sentences of a step rest on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Footing {
    /// The problem's data alone.
    Data,
    /// The message, which only the sender has.
    Sender,
    /// What arrived. The step's polynomial is the receiver's, and may not be the one that was sent.
    Receiver,
    /// That no more packets are wrong than the code guards against.
    Assumption,
}

/// One stage of a solution: one template, and one hint in the book.
#[derive(Serialize)]
pub struct Step {
    /// Names the template that words it.
    pub stage: &'static str,
    pub derives: Vec<Name>,
    pub needs: Vec<Name>,
    pub rests_on: Footing,
    #[serde(skip)]
    pub placement: Placement,
    /// The row operations, inverses and like steps that a person must work.
    #[serde(skip)]
    pub effort: usize,
    /// Whether any route that avoids this step is better.
    #[serde(skip)]
    pub is_last_resort: bool,
    pub work: Box<dyn Work>,
}

pub trait Work: erased_serde::Serialize + Send + Sync {}
impl<T: Serialize + Send + Sync> Work for T {}
erased_serde::serialize_trait_object!(Work);

impl Step {
    pub fn new(stage: &'static str, work: impl Work + 'static) -> Step {
        Step {
            stage,
            derives: Vec::new(),
            needs: Vec::new(),
            placement: Placement::AsNeeded,
            rests_on: Footing::Data,
            effort: 0,
            is_last_resort: false,
            work: Box::new(work),
        }
    }

    pub fn derives(mut self, names: &[Name]) -> Step {
        self.derives = names.to_vec();
        self
    }

    pub fn needs(mut self, names: &[Name]) -> Step {
        self.needs = names.to_vec();
        self
    }

    pub fn placed(mut self, placement: Placement) -> Step {
        self.placement = placement;
        self
    }

    pub fn resting_on(mut self, footing: Footing) -> Step {
        self.rests_on = footing;
        self
    }

    pub fn last_resort(mut self) -> Step {
        self.is_last_resort = true;
        self
    }

    pub fn with_previous(self) -> Step {
        self.placed(Placement::WithPrevious)
    }

    pub fn effort(mut self, effort: usize) -> Step {
        self.effort = effort;
        self
    }
}

pub struct Trace {
    pub depth: Depth,
    pub steps: Vec<Step>,
}

impl Trace {
    pub fn new(depth: Depth) -> Trace {
        Trace { depth, steps: Vec::new() }
    }

    /// Takes a closure so that a step costs nothing when recording is off.
    pub fn record(&mut self, step: impl FnOnce() -> Step) {
        if self.depth.is_on() {
            self.steps.push(step());
        }
    }

    pub fn effort(&self) -> usize {
        self.steps.iter().map(|step| step.effort).sum()
    }
}
