//! `showwork verify`

use super::Outcome;
use crate::fault::{Fault, Faults};

#[derive(clap::Args)]
pub struct Verify {}

impl Verify {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        Err(Fault::new("this command is not built yet").into())
    }
}
