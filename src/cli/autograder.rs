//! `showwork autograder`, and `showwork grade`, which the autograder runs.

use std::path::PathBuf;

use clap::Args;

use super::destination::Destination;
use super::{Outcome, output, settings};
use crate::check::class::Roster;
use crate::check::report::Visibility;
use crate::check::{Paper, Policy};
use crate::course::autograder::{Glibc, ROSTER_FILE, TEMPLATES_FOLDER, pack};
use crate::course::submission::{Grader, Identity, grade};
use crate::fault::{Fault, Faults};
use crate::files::write_atomically;
use crate::problem::{ProblemSet, Seed};
use crate::render::Templates;
use crate::spec::Settings;

/// Make a Gradescope autograder that marks an uploaded answer sheet
#[derive(Args)]
#[command(after_help = "Example:\n  showwork autograder week5.toml -o week5.zip")]
pub struct Autograder {
    /// A spec, a set or a folder
    set: PathBuf,
    #[command(flatten)]
    marking: Marking,
    /// The roster that made the handouts: a student on it gets its seed, by any identifier they share
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// A folder of templates; those under feedback/ are packed
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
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
    /// What in Gradescope's record of a student is their seed, unless a roster has them
    #[arg(long, value_name = "FIELD", ignore_case = true, default_value = "email")]
    identity: Identity,
    /// Put the right answers in the feedback
    #[arg(long)]
    reveal: bool,
    /// When students see their results [default: after_due_date with --reveal, else visible]
    #[arg(long, value_name = "WHEN", ignore_case = true)]
    visibility: Option<Visibility>,
    /// The share of its marks, from 0 to 1, for an answer that follows from an earlier wrong one [default: 1]
    #[arg(long, value_name = "SHARE", value_parser = super::class::share)]
    follow_through: Option<f64>,
}

impl Marking {
    fn paper(&self, set: ProblemSet, templates: &Templates) -> Result<Paper, Faults> {
        let follow_through = self.follow_through.unwrap_or(1.0);
        Paper::new(
            set,
            Policy { follow_through, reveal: self.reveal, own_variants: true },
            templates,
        )
    }

    /// Students may upload as often as they like, so answers that showed at once could be copied back.
    fn visibility(&self) -> Visibility {
        let usual = if self.reveal { Visibility::AfterDueDate } else { Visibility::Visible };
        self.visibility.unwrap_or(usual)
    }

    fn words(&self) -> Vec<String> {
        let mut words = vec![
            format!("--identity={}", self.identity.key()),
            format!("--visibility={}", self.visibility().word()),
        ];
        words.extend(self.follow_through.map(|share| format!("--follow-through={share}")));
        words.extend(self.reveal.then(|| "--reveal".to_owned()));
        words
    }
}

impl Autograder {
    pub(super) fn run(mut self) -> Result<Outcome, Faults> {
        let settings = Settings::above(&self.set)?;
        let set = ProblemSet::open(&self.set, &Seed::default())?;
        let templates = settings::templates(self.templates.as_deref(), &settings)?;
        let roster = match set.collection.is_random() {
            true => settings::roster(self.roster.as_deref(), None, false, &settings)?,
            false => None,
        };
        self.marking.follow_through =
            Some(settings::follow_through(self.marking.follow_through, &settings)?);
        let program = self.program.map_or_else(std::env::current_exe, Ok).map_err(|error| {
            Fault::new(format!("cannot find this program's file: {error}"))
                .hint("name it with `--program`")
        })?;
        let destination = Destination::new(Some(&self.output));
        let inputs = set.collection.files().chain([&*program]).chain(self.roster.as_deref());
        destination.refuse_loss(inputs, &settings)?;
        destination.refuse_false_ending("zip", false, "end its name in .zip")?;
        let archive =
            pack(&set, roster.as_ref(), &templates, &program, self.glibc, &self.marking.words())?;
        // What cannot be marked is refused now, not when the first student submits.
        let paper = self.marking.paper(set, &templates)?;
        output::deliver(&archive, destination.file)?;
        output::tell(&format!(
            "Wrote {}. Upload it under Configure Autograder.",
            destination.name()
        ));
        let field = self.marking.identity.key();
        let seed = roster.map_or(
            format!("their {field} on Gradescope, which must be what seeded their handout"),
            |roster| roster.seed_column.to_string(),
        );
        paper.how_drawn(&seed).iter().for_each(|line| output::tell(line));
        match self.marking.visibility() {
            Visibility::Visible if self.marking.reveal => {
                let fault =
                    Fault::new("any upload, even a blank one, will show the answers at once");
                output::report(
                    &fault
                        .hint("leave `--visibility` out to wait for the due date")
                        .warning()
                        .into(),
                );
            }
            Visibility::Visible => {}
            when => output::tell(&format!("The results' visibility is {}.", when.word())),
        }
        Ok(Outcome::Done)
    }
}

impl Grade {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let set = ProblemSet::open(&self.set, &Seed::default())?;
        let [roster, templates] = [ROSTER_FILE, TEMPLATES_FOLDER]
            .map(|name| Some(self.set.with_file_name(name)).filter(|packed| packed.exists()));
        let roster = roster.map(|file| Roster::read(&file, None, false)).transpose()?;
        let grader = Grader {
            paper: &self.marking.paper(set, &Templates::new(templates.as_deref())?)?,
            identity: self.marking.identity,
            roster: roster.as_ref(),
            visibility: self.marking.visibility(),
        };
        let results = grade(&grader, &self.root);
        write_atomically(&self.root.join("results/results.json"), results.as_bytes())?;
        Ok(Outcome::Done)
    }
}
