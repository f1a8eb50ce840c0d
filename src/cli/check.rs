//! `showwork check`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};

use super::{Outcome, output};
use crate::check::class::{self, Layout, Repeats};
use crate::check::report::{Format, Report, Screen};
use crate::check::{Paper, Policy};
use crate::fault::{Faults, counted};
use crate::problem::{ProblemSet, Seed};
use crate::render::Templates;

/// Mark an answer sheet, a folder of sheets, or a class table
#[derive(Args)]
#[command(after_help = "Examples:\n  \
    showwork check problems/garbled-word.toml problems/class/answers.csv\n  \
    showwork check week5.toml sheets/ -o marks.html\n  \
    showwork check week5.toml form.csv --map \"Find P=garbled-word.P\" --format canvas")]
pub struct Check {
    /// A spec, a set or a folder
    path: PathBuf,
    /// A sheet, a folder of sheets, or a CSV, TSV or xlsx table; `-` is standard input
    answers: PathBuf,
    /// [default: from the output file's extension, else text]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Mark everyone against this draw of a problem with [random] [default: each student's identity]
    #[arg(long, value_name = "TEXT")]
    seed: Option<String>,
    /// Put the right answers in the feedback
    #[arg(long)]
    reveal: bool,
    /// Say which answer a column holds; TITLE may be words from its title, or its number
    #[arg(long, value_name = "TITLE=NAME", value_parser = title_and_name)]
    map: Vec<(String, String)>,
    /// The column that identifies a student [default: student, email, login, SID, id or name]
    #[arg(long, value_name = "TITLE")]
    identity: Option<String>,
    /// The share of its marks, from 0 to 1, for an answer that follows from an earlier wrong one
    #[arg(long, value_name = "SHARE", default_value = "1", value_parser = share)]
    follow_through: f64,
    /// Which submission counts when a student has several
    #[arg(long, value_name = "RULE", ignore_case = true, default_value = "latest")]
    repeats: Repeats,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Check {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let templates = Templates::new(self.templates.as_deref())?;
        let set =
            ProblemSet::open(&self.path, &Seed::new(self.seed.as_deref().unwrap_or_default()))?;
        let file = self.output.as_deref().filter(|&file| file != Path::new("-"));
        output::refuse_overwriting(file, set.collection.files())?;
        let policy = Policy {
            follow_through: self.follow_through,
            reveal: self.reveal,
            own_variants: self.seed.is_none(),
        };
        let paper = Paper::new(set, policy, &templates)?;

        let layout = Layout { titles: self.map, identity: self.identity, repeats: self.repeats };
        let class = class::read(&self.answers, &paper, &layout)?;
        output::refuse_overwriting(file, class.files.iter().map(PathBuf::as_path))?;

        let by_ending = || Format::from_str(file?.extension()?.to_str()?, true).ok();
        let format = self.format.or_else(by_ending).unwrap_or(Format::Text);
        let is_shown = file.is_none() && io::stdout().is_terminal();
        let screen = Screen { colour: is_shown && std::env::var_os("NO_COLOR").is_none() };
        let bar = progress_bar(Report::work(&class, format), is_shown);
        let progress = |students: usize| bar.inc(students as u64);
        let report = Report::new(&paper, &class, format, screen, &templates, &progress)?;
        let mut to_review = 0;
        let written = output::deliver_with(file, |out| {
            report.write(out, &progress).map(|count| to_review = count)
        });
        bar.finish_and_clear();
        written?;

        output::report(&class.warnings);
        output::report(&paper.wording.warnings());
        // The text report lists them itself.
        if to_review > 0 && (format != Format::Text || file.is_some()) {
            let students = counted(to_review, "student");
            output::tell(&format!(
                "Unreadable answers or notes await a person, for {students}; the text and HTML reports list them."
            ));
        }
        Ok(Outcome::Done)
    }
}

/// Drawn on standard error if that is a terminal, unless the report is scrolling past on it.
fn progress_bar(work: usize, report_is_shown: bool) -> ProgressBar {
    if report_is_shown {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("Marking {wide_bar} {percent:>3}%");
    ProgressBar::new(work as u64).with_style(style.expect("the template is sound"))
}

fn title_and_name(text: &str) -> Result<(String, String), &'static str> {
    let (title, name) =
        text.rsplit_once('=').ok_or("write it as TITLE=NAME, such as \"Find P=P\"")?;
    Ok((title.trim().to_owned(), name.trim().to_owned()))
}

pub(super) fn share(text: &str) -> Result<f64, &'static str> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.parse().map(|percent: f64| percent / 100.0),
        None => text.parse(),
    };
    share
        .ok()
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("give a number from 0 to 1, such as 0.5")
}
