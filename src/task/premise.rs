//! What a receiver takes on trust, and whether the spec bears it out. A write-up states the
//! receiver's conclusions as facts only where it does.

use serde::Serialize;

use crate::algebra::Abscissa;
use crate::answer::Name;

#[derive(Clone, Debug, Serialize)]
pub struct Premise {
    /// The receiver assumes that at most this many packets are wrong.
    pub at_most: usize,
    pub outcome: Outcome,
    /// The answers that are true only if it is so.
    pub claims: Vec<Name>,
    /// Where packets really were changed, if the spec gives the message.
    pub changed: Option<Vec<Abscissa>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    /// The problem is not about wrong packets, and nothing suggests one.
    Granted,
    /// The receiver reaches a conclusion, and nobody knows better.
    Assumed,
    /// The receiver finds the spec's message.
    Confirmed,
    /// The receiver finds another message.
    Misled,
    /// The receiver finds no message.
    Failed,
}

impl Premise {
    /// Whether the receiver's polynomial may not be called by the name of the sender's.
    pub fn doubts_polynomial(&self) -> bool {
        self.claims.contains(&Name::P) && matches!(self.outcome, Outcome::Misled | Outcome::Failed)
    }
}
