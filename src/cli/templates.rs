//! `showwork templates`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output};
use crate::fault::{Faults, counted};
use crate::files::write_atomically;
use crate::render::Templates;

/// Write out the built-in templates, to edit and use with --templates
#[derive(Args)]
#[command(after_help = "Example:\n  showwork templates my-templates\n  \
                        showwork solve problem.toml --templates my-templates")]
pub struct WriteTemplates {
    /// The folder to write them to; a file that is already there is kept
    dir: PathBuf,
}

impl WriteTemplates {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let files = Templates::built_in().map(|(name, text)| (self.dir.join(name), text));
        let mut written = 0;
        for (path, text) in files.filter(|(path, _)| path.symlink_metadata().is_err()) {
            write_atomically(&path, text.as_bytes())?;
            written += 1;
        }
        let (written, dir) = (counted(written, "template"), self.dir.display());
        output::tell(&format!("Wrote {written} to {dir}. Keep only those that you change."));
        Ok(Outcome::Done)
    }
}
