//! `showwork export`

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};

use super::destination::Destination;
use super::{Outcome, output, progress, settings};
use crate::export::{self, Format, MAX_VARIANTS, Request};
use crate::fault::{Fault, Faults, counted};
use crate::problem::{ProblemSet, Seed};
use crate::render::Detail;
use crate::spec::Settings;

const ENDINGS: &str = "end its name in .zip for `--format qti`, or in .xml for `--format moodle`";

/// Write a quiz for Canvas or Moodle
#[derive(Args)]
#[command(after_help = "Examples:\n  \
    showwork export week5.toml --format qti --count 30 -o week5.zip\n  \
    showwork export week5.toml --format moodle -o week5.xml")]
pub struct Export {
    /// A spec, a set or a folder
    path: PathBuf,
    /// [default: from the output file's extension, .zip or .xml]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The variants of each problem with [random], with the seeds 1, 2, 3, ...
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = value_parser!(u64).range(1..=MAX_VARIANTS as u64))]
    count: u64,
    /// Leave out what boxes cannot mark exactly, instead of making it a question for a person
    #[arg(long)]
    boxes_only: bool,
    /// How much working the feedback shows [default: full]
    #[arg(long, ignore_case = true)]
    detail: Option<Detail>,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// The file to write; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Export {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let (settings, destination) =
            (Settings::above(&self.path)?, Destination::new(Some(&self.output)));
        let format = self.format(&destination)?;
        let templates = settings::templates(self.templates.as_deref(), &settings)?;
        let set = ProblemSet::open(&self.path, &Seed::default())?;
        destination.refuse_loss(set.collection.files(), &settings)?;
        let (count, is_random) = (self.count as usize, set.collection.is_random());
        let detail = settings::word(self.detail, &settings.detail)?.unwrap_or_default();
        let request =
            Request { format, count, boxes_only: self.boxes_only, detail, templates: &templates };
        let bar = progress::bar("Writing", export::variants(&set.collection.specs, count));
        let quiz = export::export(set, &request, &|| bar.inc(1))?;
        drop(bar);
        output::deliver(&quiz.bytes, destination.file)?;
        output::report(&quiz.warnings);
        let pools = if is_random {
            format!(", with {} of each random problem", counted(count, "variant"))
        } else {
            String::new()
        };
        output::tell(&format!(
            "Wrote a quiz of {} to {}{pools}.",
            counted(quiz.questions, "question"),
            destination.name()
        ));
        Ok(Outcome::Done)
    }

    fn format(&self, destination: &Destination) -> Result<Format, Fault> {
        let ending = destination.ending();
        let mut all = Format::value_variants().iter().copied();
        let by_ending = all.find(|own| ending.as_deref() == Some(own.extension()));
        match (self.format.or(by_ending), by_ending) {
            (None, _) => Err(Fault::new("say which platform the quiz is for").hint(ENDINGS)),
            (Some(format), Some(other)) if format != other => {
                Err(Fault::new(format!("{} is named for the other format", self.output.display()))
                    .hint(ENDINGS))
            }
            (Some(format), _) => {
                destination.refuse_false_ending(format.extension(), false, ENDINGS).map(|()| format)
            }
        }
    }
}
