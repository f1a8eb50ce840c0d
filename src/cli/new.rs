//! `showwork new`

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::{Outcome, output};
use crate::fault::Faults;
use crate::files::with_line_feeds;
use crate::kinds;

const SECTIONS: &str = "sections";

/// Print a commented spec that solves as it stands
#[derive(Args)]
#[command(after_help = "Example:\n  showwork new secret-sharing > problems/shares.toml")]
pub struct New {
    /// The kind of problem, or `sections` for one question of several kinds
    #[arg(ignore_case = true, value_parser = choices())]
    kind: String,
}

fn choices() -> PossibleValuesParser {
    PossibleValuesParser::new(kinds::ALL.iter().map(|kind| kind.name).chain([SECTIONS]))
}

impl New {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let example = match self.kind.eq_ignore_ascii_case(SECTIONS) {
            true => include_str!("../course/sections.toml"),
            false => kinds::named(&self.kind).map_or("", |kind| kind.example),
        };
        output::deliver(with_line_feeds(example).as_bytes(), None)?;
        Ok(Outcome::Done)
    }
}
