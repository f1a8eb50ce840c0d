//! `showwork check`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::class::{ClassOptions, Opened};
use super::destination::{Destination, is_same};
use super::{Outcome, output, progress};
use crate::check::Marking;
use crate::check::decisions::DecisionFile;
use crate::check::report::{Format, Report, Request};
use crate::course::feedback;
use crate::fault::{Fault, Faults, counted};
use crate::spec::Settings;

const ENDINGS: &str = "end its name in .txt, .html, .json or .csv; any spreadsheet opens CSV";

/// Mark an answer sheet, a folder of sheets, or a class table
#[derive(Args)]
#[command(after_help = "Examples:\n  \
    showwork check problems/garbled-word.toml problems/class/answers.csv\n  \
    showwork check week5.toml sheets/ --roster roster.csv -o marks.html\n  \
    showwork check week5.toml sheets/ --decisions decisions.csv --feedback feedback\n  \
    showwork check week5.toml form.csv --map \"Find P=garbled-word.P\" --format canvas")]
pub struct Check {
    #[command(flatten)]
    class: ClassOptions,
    /// [default: from the output file's extension, else text]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Put the right answers in the feedback
    #[arg(long)]
    reveal: bool,
    /// A table of scores and comments that people gave, from `--format review` or `showwork review`
    #[arg(long, value_name = "FILE")]
    decisions: Vec<PathBuf>,
    /// Also write each student a page of their own in this folder
    #[arg(long, value_name = "DIR")]
    feedback: Option<PathBuf>,
    /// The title of the assignment's column in `--format canvas` [default: the set's title]
    #[arg(long, value_name = "TITLE")]
    column_title: Option<String>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Check {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let settings = Settings::above(&self.class.path)?;
        let destination = Destination::new(self.output.as_deref());
        let format = self.format(&destination)?;
        let files = Faults::collect(self.decisions.iter().map(|file| DecisionFile::open(file)))?;
        let entries = Faults::collect(files.iter().map(DecisionFile::entries))?.concat();
        let Opened { marking, templates, inputs } =
            self.class.open(&settings, self.reveal, entries, &self.decisions)?;

        // A table for review may grow in place, since every row of it is kept.
        let is_decisions = |file: &&Path| self.decisions.iter().any(|own| is_same(own, file));
        let review = match destination.file.filter(is_decisions) {
            Some(file) if format == Format::Review => DecisionFile::open_to_change(file)?,
            _ => {
                let inputs = inputs.iter().chain(&self.decisions).map(PathBuf::as_path);
                destination.refuse_loss(inputs, &settings)?;
                DecisionFile::default()
            }
        };
        destination.refuse_false_ending(format.extension(), self.format.is_some(), ENDINGS)?;

        let is_shown = destination.file.is_none() && io::stdout().is_terminal();
        let alarm = Faults::from(marking.alarm.clone());
        output::report(&alarm);
        let colour = is_shown && output::allows_colour();
        let column_title = self.column_title.as_deref();
        let request = Request { format, colour, column_title, review, templates: &templates };
        let bar = progress::bar("Marking", marking.class.submissions.len());
        let report = Report::new(&marking, request, &|students| bar.inc(students as u64));
        bar.finish_and_clear();
        let mut report = report?;
        files.into_iter().for_each(|file| report.warnings.push(file.guess));
        let is_empty =
            |file: &&PathBuf| file.metadata().is_ok_and(|own| own.is_file() && own.len() == 0);
        for file in self.decisions.iter().filter(is_empty).filter(|_| format != Format::Review) {
            let fault = Fault::new(format!("{} is empty, so it decides nothing", file.display()));
            report.warnings.push(fault.hint("save it again").warning());
        }
        if let Some(folder) = &self.feedback {
            report.warnings.push(feedback::write(&marking, &templates, folder)?);
        }
        output::deliver_with(destination.file, |out| report.write(out))?;

        output::report(&report.warnings);
        // The text report says these things itself.
        if format != Format::Text || destination.file.is_some() {
            tell_what_is_left(&marking, &report, format);
        }
        if let Some(folder) = &self.feedback {
            let pages = counted(marking.class.submissions.len(), "page");
            output::tell(&format!("Wrote {pages} of feedback to {}.", folder.display()));
        }
        // On a terminal, the report has pushed it out of sight.
        if is_shown {
            output::report(&alarm);
        }
        Ok(Outcome::Done)
    }

    /// Also refuses the options that do not go together.
    fn format(&self, destination: &Destination) -> Result<Format, Fault> {
        let ending = destination.ending().map(|own| if own == "htm" { "html".into() } else { own });
        let by_ending = ending.and_then(|ending| Format::from_str(&ending, true).ok());
        let format = self.format.or(by_ending).unwrap_or(Format::Text);
        if self.column_title.is_some() && format != Format::Canvas {
            return Err(
                Fault::new("`--column-title` is for a gradebook").hint("add `--format canvas`")
            );
        }
        let answers = self.class.answers.canonicalize().ok().filter(|answers| answers.is_dir());
        let folder = self.feedback.as_ref().and_then(|folder| std::path::absolute(folder).ok());
        let nearest =
            folder.and_then(|own| own.ancestors().find_map(|own| own.canonicalize().ok()));
        if answers.zip(nearest).is_some_and(|(answers, nearest)| nearest.starts_with(answers)) {
            let fault =
                Fault::new("the feedback would go among the sheets, and be marked next time");
            return Err(fault.hint("give `--feedback` a folder outside that of the answers"));
        }
        Ok(format)
    }
}

fn tell_what_is_left(marking: &Marking, report: &Report, format: Format) {
    marking.remarks().iter().chain(&report.chores).for_each(|line| output::tell(line));
    if report.noted > 0 && !matches!(format, Format::Text | Format::Html) {
        let students = counted(report.noted, "student");
        output::tell(&format!(
            "There are notes on {students}; the text and HTML reports show them."
        ));
    }
}
