//! The options of every command that marks a class.

use std::path::{Path, PathBuf};

use clap::Args;
use jiff::tz::TimeZone;

use super::settings;
use crate::check::class::{self, DateOrder, Due, Layout, Repeats};
use crate::check::decisions::{Decisions, Entry};
use crate::check::{Marking, Paper, Policy};
use crate::fault::{At, Fault, Faults};
use crate::problem::{ProblemSet, Seed};
use crate::render::Templates;
use crate::spec::Settings;

#[derive(Args)]
pub struct ClassOptions {
    /// A spec, a set or a folder
    pub path: PathBuf,
    /// A sheet, a folder of sheets, or a CSV, TSV or xlsx table; `-` is standard input
    pub answers: PathBuf,
    /// The class list: it gives each student's seed, as for variants, and shows who is absent
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The column that identifies a student, in the roster if there is one [default: student, email, login, SID, id or name]
    #[arg(long, value_name = "TITLE")]
    identity: Option<String>,
    /// Mark everyone against this draw of a problem with [random] [default: each student's identity]
    #[arg(long, value_name = "TEXT")]
    seed: Option<String>,
    /// Say which answer a column holds; TITLE may be words from its title, or its number
    #[arg(long, value_name = "TITLE=NAME", value_parser = title_and_name)]
    map: Vec<(String, String)>,
    /// The share of its marks, from 0 to 1, for an answer that follows from an earlier wrong one [default: 1]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    follow_through: Option<f64>,
    /// Which submission counts when a student has several [default: latest]
    #[arg(long, value_name = "RULE", ignore_case = true)]
    repeats: Option<Repeats>,
    /// Do not count what was handed in after this time, such as "2025-11-09 23:59 America/Los_Angeles"
    #[arg(long, value_name = "TIME")]
    due: Option<String>,
    /// How to read a date such as 3/4/2025 [default: as the table's other dates show]
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    dates: Option<DateOrder>,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
}

/// A class that has been read.
pub struct Opened {
    pub marking: Marking,
    pub templates: Templates,
    /// The specs, the answers and the roster.
    pub inputs: Vec<PathBuf>,
}

impl ClassOptions {
    /// `decision_files` are passed over if they lie among the sheets.
    pub fn open(
        &self,
        settings: &Settings,
        reveal: bool,
        decisions: Vec<Entry>,
        decision_files: &[PathBuf],
    ) -> Result<Opened, Faults> {
        let templates = settings::templates(self.templates.as_deref(), settings)?;
        let seed = Seed::new(self.seed.as_deref().unwrap_or_default());
        let set = ProblemSet::open(&self.path, &seed)
            .map_err(|faults| self.swapped().unwrap_or(faults))?;
        let mut inputs: Vec<PathBuf> = set.collection.files().map(Path::to_owned).collect();
        let follow_through = settings::follow_through(self.follow_through, settings)?;
        let policy = Policy { follow_through, reveal, own_variants: self.seed.is_none() };
        let paper = Paper::new(set, policy, &templates)?;

        let identity = self.identity.as_deref();
        let roster = settings::roster(self.roster.as_deref(), identity, true, settings)?;
        let roster_file = roster.as_ref().map(|roster| roster.path.clone());
        let is_in_roster = roster.as_ref().is_some_and(|roster| roster.has_chosen_column);
        let dates = settings::word(self.dates, &settings.dates)?;
        let zone = settings.time_zone.as_ref().map(time_zone).transpose()?;
        let layout = Layout {
            titles: self.map.clone(),
            identity: self.identity.clone().or(settings.identity.clone()),
            identity_is_optional: is_in_roster || identity.is_none(),
            repeats: settings::word(self.repeats, &settings.repeats)?.unwrap_or_default(),
            due: self.due.as_ref().map(|due| Due::read(due, dates, zone)).transpose()?,
            dates,
            not_answers: decision_files.iter().cloned().chain(roster_file.clone()).collect(),
        };
        let class = class::read(&self.answers, &paper, &layout, roster)?;
        inputs.extend(class.files.iter().cloned().chain(roster_file));
        let decisions = Decisions::new(decisions, &paper, &class)?;
        Ok(Opened { marking: Marking::new(paper, class, decisions), templates, inputs })
    }

    /// Why the first path holds no problems, if the second does.
    fn swapped(&self) -> Option<Faults> {
        let is_toml = |path: &Path| path.extension().is_some_and(|ending| ending == "toml");
        let has_specs = |path: &Path| {
            is_toml(path) || path.is_dir() && ProblemSet::open(path, &Seed::default()).is_ok()
        };
        (!is_toml(&self.path) && has_specs(&self.answers)).then(|| {
            let (first, second) = (self.path.display(), self.answers.display());
            Fault::new(format!("the problems come first, but they seem to be in {second}"))
                .hint(format!("swap the two: `{second} {first}`"))
                .into()
        })
    }
}

fn time_zone(name: &At<String>) -> Result<TimeZone, Faults> {
    TimeZone::get(name.trim()).map_err(|_| {
        let fault = name.fault(format!("this computer knows no time zone `{}`", name.value));
        fault.hint("write it as in `time_zone = \"America/Los_Angeles\"`").into()
    })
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
