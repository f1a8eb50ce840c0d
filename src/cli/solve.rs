//! `showwork solve`

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::{Outcome, output};
use crate::fault::Faults;
use crate::problem::{ProblemSet, Seed};
use crate::render::{self, Detail, Options, Templates};

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Md,
    Json,
}

/// Write the worked solution of a spec, a set or a folder
#[derive(Args)]
#[command(after_help = "Examples:\n  showwork solve problems/garbled-word.toml\n  \
                        showwork solve week5.toml --questions-only -o handout.pdf")]
pub struct Solve {
    /// A spec, a set or a folder; `-` reads a spec from standard input
    path: PathBuf,
    /// [default: from the output file's extension, else md]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// How much working to show
    #[arg(long, ignore_case = true, default_value = "full")]
    detail: Detail,
    /// Write the handout, with no answers
    #[arg(long)]
    questions_only: bool,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// Decides the numbers of a problem with [random]
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    seed: String,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Solve {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let templates = Templates::new(self.templates.as_deref())?;
        let set = ProblemSet::open(&self.path, &Seed::new(&self.seed))?;
        let specs = set.collection.specs.iter().filter_map(|spec| spec.path.as_deref());
        output::refuse_overwriting(self.output.as_deref(), specs.chain([self.path.as_path()]))?;
        let options = Options {
            detail: self.detail,
            questions_only: self.questions_only,
            ..Options::default()
        };
        let text = match self.format.unwrap_or(Format::Md) {
            Format::Md => {
                render::markdown::render(&render::compose(&set, options, &templates)?, &templates)?
            }
            Format::Json => render::json::render(&set, options)?,
        };
        output::deliver(text.as_bytes(), self.output.as_deref())?;
        Ok(Outcome::Done)
    }
}
