//! `showwork variants`

use std::path::PathBuf;

use clap::{ArgGroup, Args, value_parser};

use super::look::Look;
use super::{Outcome, output, progress, settings};
use crate::check::how_drawn;
use crate::course::variants::{MAX_STUDENTS, STEPS, Student, Variants};
use crate::fault::{Fault, Faults, counted};
use crate::problem::{ProblemSet, Seed};
use crate::render::Format;
use crate::spec::Settings;

/// Write each student's own handout, solution and blank sheet
#[derive(Args)]
#[command(group = ArgGroup::new("students"), after_help = "Examples:\n  \
    showwork variants quiz.toml --roster roster.csv -o quiz\n  \
    showwork variants quiz.toml --count 4 --format pdf --combined -o exam")]
pub struct WriteVariants {
    /// A spec, a set or a folder, with [random] in it
    path: PathBuf,
    /// A class table or a list of identities; each identity is that student's seed [default: from showwork.toml]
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
    /// Also write all the handouts as one file to print, and all the solutions as another
    #[arg(long)]
    combined: bool,
    /// Of the handouts and solutions [default: from --style, else md]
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
        let settings = Settings::above(&self.path)?;
        let target = self.look.target(self.format, None, &settings)?;
        let templates = self.look.templates(&settings)?;
        let collection = ProblemSet::open(&self.path, &Seed::default())?.collection;
        let (students, seed): (Vec<Student>, _) = match self.count {
            Some(count) => {
                ((1..=count).map(Student::numbered).collect(), "their number".to_owned())
            }
            None => {
                let roster = settings::roster(
                    self.roster.as_deref(),
                    self.identity.as_deref(),
                    false,
                    &settings,
                )?;
                let roster = roster.ok_or_else(|| {
                    Fault::new("there are no students to write for").hint(
                        "add `--roster FILE` or `--count N`, or put `roster` in showwork.toml",
                    )
                })?;
                output::report(&roster.guess.clone().into());
                (Student::all_on(&roster), roster.seed_column.to_string())
            }
        };
        let variants = Variants {
            collection: &collection,
            target,
            detail: self.look.detail(&settings)?,
            freeze: self.freeze,
            combined: self.combined,
            templates: &templates,
        };
        let bar = progress::bar("Writing", STEPS * students.len());
        let different = variants.write(&students, &self.output, &|steps| bar.inc(steps as u64))?;
        drop(bar);
        if collection.is_random() {
            output::tell(&how_drawn(&collection.specs, &seed));
        } else {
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
