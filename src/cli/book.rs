//! `showwork book`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output};
use crate::book::{self, Site};
use crate::fault::{Faults, counted};
use crate::problem::Seed;
use crate::render::Templates;
use crate::spec::Settings;

/// Build the solutions book, a static site
#[derive(Args)]
#[command(after_help = "Examples:\n  showwork book -o site\n  showwork book problems -o site")]
pub struct Book {
    #[command(flatten)]
    sources: Sources,
    /// The folder for the site: new, empty, or made by an earlier build
    #[arg(short, long, value_name = "OUT", default_value = "site")]
    output: PathBuf,
}

/// What a book is built from.
#[derive(Args)]
pub struct Sources {
    /// A folder that holds book.toml, or a plain folder of specs
    #[arg(default_value = "book")]
    pub dir: PathBuf,
    /// A folder of templates to use in place of the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// Decides the numbers of a problem with [random]
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    seed: String,
}

impl Book {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let site = self.sources.build()?;
        output::report(&site.warnings);
        book::write(&site, &self.output)?;
        let home = self.output.join("index.html");
        output::tell(&format!("{} Open {}", summary(&site), home.display()));
        Ok(Outcome::Done)
    }
}

impl Sources {
    pub fn build(&self) -> Result<Site, Faults> {
        book::build(
            &self.dir,
            &Seed::new(&self.seed),
            &Templates::new(self.templates()?.as_deref())?,
        )
    }

    pub fn templates(&self) -> Result<Option<PathBuf>, Faults> {
        Ok(self.templates.clone().or(Settings::above(&self.dir)?.templates))
    }
}

pub fn summary(site: &Site) -> String {
    let pages = counted(site.pages().count() - site.practice, "page");
    let mut summary = format!("Built {pages} with {}", counted(site.problems, "problem"));
    if site.withheld > 0 {
        summary += &format!(", {} withheld by `solutions = false`", site.withheld);
    }
    if site.practice > 0 {
        summary += &format!(", and {} more for practice", site.practice);
    }
    summary + "."
}
