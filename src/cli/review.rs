//! `showwork review`

use std::path::PathBuf;

use clap::Args;

use super::class::{ClassOptions, Opened};
use super::destination::{Destination, is_same};
use super::{Outcome, output};
use crate::check::decisions::{DecisionFile, Decisions};
use crate::check::report::Desk;
use crate::course;
use crate::fault::{Fault, Faults};
use crate::loopback;
use crate::spec::Settings;

/// Decide, in a browser, the answers that wait for a person
#[derive(Args)]
#[command(after_help = "Example:\n  showwork review week5.toml sheets/ --decisions decisions.csv")]
pub struct Review {
    #[command(flatten)]
    class: ClassOptions,
    /// The CSV file that keeps the decisions, for `check --decisions`; it need not exist yet
    #[arg(long, value_name = "FILE")]
    decisions: PathBuf,
    /// The port on 127.0.0.1; 0 takes any that is free [default: the first free one from 3000]
    #[arg(short, long)]
    port: Option<u16>,
}

impl Review {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let (settings, file) = (Settings::above(&self.class.path)?, &self.decisions);
        Destination::new(Some(file)).refuse_false_ending("csv", true, "end its name in .csv")?;
        let decided = DecisionFile::open_to_change(file)?;
        let mut entries = decided.entries()?;
        let Opened { mut marking, templates, inputs } =
            self.class.open(&settings, false, entries.clone(), std::slice::from_ref(file))?;
        if inputs.iter().any(|input| is_same(input, file)) {
            let fault = Fault::new(format!("{} is an input, and would be lost", file.display()));
            return Err(fault.hint("give `--decisions` another name").into());
        }
        let mut warnings = Faults::from(marking.alarm.clone());
        warnings.push(marking.warnings()?);
        warnings.push(decided.guess);
        output::report(&warnings);
        marking.remarks().iter().chain(&marking.roll_call()).for_each(|line| output::tell(line));

        // The page shows the rest beside the marker's own verdicts, and may take them back.
        entries.retain(|entry| entry.key.is_empty());
        marking.decisions = Decisions::new(entries, &marking.paper, &marking.class)?;
        let review = course::review::Review::new(Desk::new(&marking, file, &templates)?)?;
        let (server, address) = loopback::listen(self.port)?;
        output::deliver(format!("Serving at http://{address}/\n").as_bytes(), None)?;
        output::tell(&format!(
            "Each decision is saved to {} at once. Press Ctrl-C to stop.",
            file.display()
        ));
        review.serve(&server);
        Ok(Outcome::Done)
    }
}
