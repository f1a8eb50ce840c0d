//! The options of every command that writes solutions.

use std::path::PathBuf;

use clap::Args;

use crate::render::{Detail, Style};

#[derive(Args)]
pub struct Look {
    /// The flavour of LaTeX or Markdown [default: article]
    #[arg(long, ignore_case = true)]
    pub style: Option<Style>,
    /// How much working to show
    #[arg(long, ignore_case = true, default_value = "full")]
    pub detail: Detail,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    pub templates: Option<PathBuf>,
}
