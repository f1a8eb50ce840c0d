//! `showwork schema`

use clap::Args;

use super::{Outcome, output};
use crate::course;
use crate::fault::Faults;

/// Print a JSON Schema of specs and sets, for editors
#[derive(Args)]
#[command(after_help = "Example:\n  showwork schema > showwork.schema.json\n\n\
                        Editors with Taplo or Tombi use it for a spec that begins:\n  \
                        #:schema ./showwork.schema.json")]
pub struct Schema {}

impl Schema {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        output::deliver(format!("{:#}\n", course::schema()).as_bytes(), None)?;
        Ok(Outcome::Done)
    }
}
