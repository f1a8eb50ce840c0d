//! `showwork verify`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output, settings};
use crate::check::verify::{Verification, verify};
use crate::fault::{Faults, Severity, counted, listed};
use crate::problem::Seed;
use crate::spec::Settings;

/// Check the problems themselves, and the author's [expect] key
#[derive(Args)]
#[command(
    after_help = "Exit status: 0 if all is well, 1 if a fault was found, 2 if a spec cannot be read.\n\n\
                        Examples:\n  showwork verify problems\n  showwork verify week5.toml --strict"
)]
pub struct Verify {
    /// A spec, a set or a folder; `-` reads a spec from standard input
    path: PathBuf,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// The draw of a problem with [random] that its [expect] describes
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    seed: String,
    /// How many other draws of each problem with [random] to try
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u16))]
    draws: u16,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
}

impl Verify {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let templates =
            settings::templates(self.templates.as_deref(), &Settings::above(&self.path)?)?;
        let found = verify(&self.path, &Seed::new(&self.seed), self.draws.into(), &templates);
        if !found.bad_input.is_empty() {
            let mut all = found.findings;
            all.push(found.bad_input);
            return Err(all);
        }
        output::report(&found.findings);
        output::deliver(summary(&found).as_bytes(), None)?;
        let fails = found.count(Severity::Error) > 0 || self.strict && !found.findings.is_empty();
        Ok(if fails { Outcome::FoundFault } else { Outcome::Done })
    }
}

fn summary(found: &Verification) -> String {
    let any = |counts: &[(usize, &str)]| {
        listed(
            counts.iter().filter(|(count, _)| *count > 0).map(|(count, noun)| counted(count, noun)),
            "and",
        )
    };
    let checked = any(&[
        (found.problems, "problem"),
        (found.expectations, "expected answer"),
        (found.draws, "random draw"),
    ]);
    let faults = any(&[
        (found.count(Severity::Error), "fault"),
        (found.count(Severity::Warning), "warning"),
    ]);
    let or =
        |text: String, otherwise: &str| if text.is_empty() { otherwise.to_owned() } else { text };
    format!("Checked {}: {}.\n", or(checked, "nothing"), or(faults, "all is well"))
}
