//! The options of every command that writes solutions.

use std::path::{Path, PathBuf};

use clap::Args;

use super::settings;
use crate::fault::{Fault, Faults};
use crate::render::{Detail, Format, Style, Target, Templates};
use crate::spec::Settings;

#[derive(Args)]
pub struct Look {
    /// The flavour of LaTeX or Markdown [default: article]
    #[arg(long, ignore_case = true)]
    style: Option<Style>,
    /// How much working to show [default: full]
    #[arg(long, ignore_case = true)]
    detail: Option<Detail>,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
}

impl Look {
    /// The course's own style is for the formats that have it.
    pub fn target(
        &self,
        format: Option<Format>,
        file: Option<&Path>,
        settings: &Settings,
    ) -> Result<Target, Fault> {
        let target = Target::choose(format, self.style, file)?;
        let style = settings::word(self.style, &settings.style)?;
        Ok(Target::choose(Some(target.format()), style, None).unwrap_or(target))
    }

    pub fn detail(&self, settings: &Settings) -> Result<Detail, Fault> {
        Ok(settings::word(self.detail, &settings.detail)?.unwrap_or_default())
    }

    pub fn templates(&self, settings: &Settings) -> Result<Templates, Faults> {
        settings::templates(self.templates.as_deref(), settings)
    }
}
