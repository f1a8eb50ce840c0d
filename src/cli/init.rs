//! `showwork init`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output};
use crate::course;
use crate::fault::Faults;

/// Start a course folder, with a set, a book and answers to mark
#[derive(Args)]
#[command(after_help = "Example:\n  showwork init my-course")]
pub struct Init {
    /// The folder to make; nothing in it is ever overwritten
    #[arg(default_value = ".")]
    dir: PathBuf,
}

impl Init {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        for path in course::init(&self.dir)? {
            output::tell(&format!("Wrote {}", path.display()));
        }
        output::tell(&format!(
            "{} lists the commands to try.",
            self.dir.join("README.md").display()
        ));
        Ok(Outcome::Done)
    }
}
