//! `showwork variants`

use std::path::PathBuf;

use clap::{ArgGroup, Args, value_parser};

use super::look::Look;
use super::{Outcome, output};
use crate::check::class::read_roster;
use crate::course::variants::{MAX_STUDENTS, Variants};
use crate::fault::{Fault, Faults, counted};
use crate::problem::{ProblemSet, Seed};
use crate::render::{Format, Target, Templates};

/// Write each student's own handout, solution and blank sheet
#[derive(Args)]
#[command(group = ArgGroup::new("students").required(true), after_help = "Examples:\n  \
    showwork variants quiz.toml --roster roster.csv -o quiz\n  \
    showwork variants quiz.toml --count 4 --format pdf --freeze -o exam")]
pub struct WriteVariants {
    /// A spec, a set or a folder, with [random] in it
    path: PathBuf,
    /// A class table or a list of identities; each identity is that student's seed
    #[arg(long, value_name = "FILE", group = "students")]
    roster: Option<PathBuf>,
    /// Make this many variants, with the seeds 1, 2, 3, ...
    #[arg(long, value_name = "N", group = "students", value_parser = value_parser!(u64).range(1..=MAX_STUDENTS as u64))]
    count: Option<u64>,
    /// The roster's column of identities [default: as for check]
    #[arg(long, value_name = "TITLE", conflicts_with = "count")]
    identity: Option<String>,
    /// Also write each draw as plain specs, without [random]
    #[arg(long)]
    freeze: bool,
    /// Of the handouts and solutions [default: md]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    look: Look,
    /// The folder to write to; a file there that someone has changed is never replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl WriteVariants {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let target = Target::choose(self.format, self.look.style, None)?;
        let templates = Templates::new(self.look.templates.as_deref())?;
        let collection = ProblemSet::open(&self.path, &Seed::default())?.collection;
        let students = match &self.roster {
            Some(roster) => read_roster(roster, self.identity.as_deref())?,
            None => (1..=self.count.unwrap_or(1)).map(|n| n.to_string()).collect(),
        };
        let variants = Variants {
            collection: &collection,
            target,
            detail: self.look.detail,
            freeze: self.freeze,
            templates: &templates,
        };
        let different = variants.write(&students, &self.output)?;
        if !collection.is_random() {
            let fault =
                Fault::new("no problem here has `[random]`, so every student has the same numbers");
            output::report(
                &fault
                    .warning()
                    .hint("add `[random]` to a spec, and remove the keys that should vary")
                    .into(),
            );
        }
        output::tell(&format!(
            "Wrote handouts, solutions and sheets for {} to {}: {}.",
            counted(students.len(), "student"),
            self.output.display(),
            counted(different, "different variant"),
        ));
        Ok(Outcome::Done)
    }
}
