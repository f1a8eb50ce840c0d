//! `showwork autograder`, and `showwork grade`, which the autograder runs.

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output};
use crate::check::{Paper, Policy};
use crate::course::autograder::{Glibc, pack};
use crate::course::submission::{Identity, grade};
use crate::fault::{Fault, Faults};
use crate::files::write_atomically;
use crate::problem::{ProblemSet, Seed};
use crate::render::Templates;

/// Make a Gradescope autograder that marks an uploaded answer sheet
#[derive(Args)]
#[command(after_help = "Example:\n  showwork autograder week5.toml -o week5.zip")]
pub struct Autograder {
    /// A spec, a set or a folder
    set: PathBuf,
    #[command(flatten)]
    marking: Marking,
    /// The showwork program to pack, built for x86-64 Linux [default: this one]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    /// The glibc of the assignment's base image, if that is not Ubuntu 22.04
    #[arg(long, value_name = "VERSION", default_value_t = Glibc::OF_DEFAULT_IMAGE)]
    glibc: Glibc,
    /// The zip file to upload
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

/// Mark the submission in a Gradescope container
#[derive(Args)]
#[command(
    hide = true,
    after_help = "Example:\n  showwork grade /autograder/source/set.toml /autograder"
)]
pub struct Grade {
    /// A spec, a set or a folder
    set: PathBuf,
    /// The folder that holds `submission` and `results`
    root: PathBuf,
    #[command(flatten)]
    marking: Marking,
}

#[derive(Args)]
struct Marking {
    /// What in Gradescope's record of a student is their seed; it must match the roster's identities
    #[arg(long, value_name = "FIELD", ignore_case = true, default_value = "email")]
    identity: Identity,
    /// Put the right answers in the feedback
    #[arg(long)]
    reveal: bool,
    /// The share of its marks, from 0 to 1, for an answer that follows from an earlier wrong one
    #[arg(long, value_name = "SHARE", default_value = "1", value_parser = super::check::share)]
    follow_through: f64,
}

impl Marking {
    fn paper(&self, set: ProblemSet) -> Result<Paper, Faults> {
        Paper::new(
            set,
            Policy { follow_through: self.follow_through, reveal: self.reveal, own_variants: true },
            &Templates::default(),
        )
    }

    fn words(&self) -> Vec<String> {
        let mut words = vec![
            format!("--identity={}", self.identity.key()),
            format!("--follow-through={}", self.follow_through),
        ];
        words.extend(self.reveal.then(|| "--reveal".to_owned()));
        words
    }
}

impl Autograder {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let set = ProblemSet::open(&self.set, &Seed::default())?;
        let program = self.program.map_or_else(std::env::current_exe, Ok).map_err(|error| {
            Fault::new(format!("cannot find this program's file: {error}"))
                .hint("name it with `--program`")
        })?;
        output::refuse_overwriting(Some(&self.output), set.collection.files().chain([&*program]))?;
        let is_random = set.collection.is_random();
        let archive = pack(&set, &program, self.glibc, &self.marking.words())?;
        // What cannot be marked is refused now, not when the first student submits.
        self.marking.paper(set)?;
        output::deliver(&archive, Some(&self.output))?;
        output::tell(&format!(
            "Wrote {}. Upload it under Configure Autograder.",
            self.output.display()
        ));
        if is_random {
            let field = self.marking.identity.key();
            output::tell(&format!(
                "Each student's {field} on Gradescope decides their variant: make the handouts from the same identities."
            ));
        }
        Ok(Outcome::Done)
    }
}

impl Grade {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let set = ProblemSet::open(&self.set, &Seed::default())?;
        let is_random = set.collection.is_random();
        let results =
            grade(&self.marking.paper(set)?, is_random, &self.root, self.marking.identity);
        write_atomically(&self.root.join("results/results.json"), results.as_bytes())?;
        Ok(Outcome::Done)
    }
}
