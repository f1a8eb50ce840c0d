//! `showwork new`

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::{Outcome, output};
use crate::fault::Faults;
use crate::files::with_line_feeds;
use crate::kinds;

/// Print a commented spec that solves as it stands
#[derive(Args)]
#[command(after_help = "Example:\n  showwork new secret-sharing > problems/shares.toml")]
pub struct New {
    /// The kind of problem
    #[arg(ignore_case = true, value_parser = PossibleValuesParser::new(kinds::ALL.iter().map(|kind| kind.name)))]
    kind: String,
}

impl New {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let example = kinds::named(&self.kind).map_or("", |kind| kind.example);
        output::deliver(with_line_feeds(example).as_bytes(), None)?;
        Ok(Outcome::Done)
    }
}
