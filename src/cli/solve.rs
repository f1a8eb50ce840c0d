//! `showwork solve`

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;

use super::destination::Destination;
use super::look::Look;
use super::{Outcome, output};
use crate::check::blank_sheet;
use crate::fault::{Fault, Faults};
use crate::files::write_atomically;
use crate::problem::{ProblemSet, Seed};
use crate::render::{self, Format, Request};
use crate::spec::Settings;

const ENDINGS: &str = "end its name in .md, .tex, .html, .pdf or .json, and name no other `--format`; a word processor opens HTML";

/// Write the worked solution of a spec, a set or a folder
#[derive(Args)]
#[command(after_help = "Examples:\n  showwork solve problems/garbled-word.toml\n  \
                        showwork solve week5.toml --questions-only -o handout.pdf\n  \
                        showwork solve week5.toml --style cs70 -o week5.tex")]
pub struct Solve {
    /// A spec, a set or a folder; `-` reads a spec from standard input
    path: PathBuf,
    /// What to write [default: from the output file's extension, else from --style, else md]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    look: Look,
    /// Write the handout, with no answers
    #[arg(long)]
    questions_only: bool,
    /// Decides the numbers of a problem with [random], and names the student on a sheet
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    seed: String,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Solve {
    pub(super) fn only_prints(&self) -> bool {
        self.output.is_none() && self.format != Some(Format::Pdf)
    }

    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let (settings, destination) =
            (Settings::above(&self.path)?, Destination::new(self.output.as_deref()));
        let file = destination.file;
        let target = self.look.target(self.format, file, &settings)?;
        if target.format() == Format::Pdf && file.is_none() && io::stdout().is_terminal() {
            let fault = Fault::new("a PDF cannot be shown in a terminal");
            return Err(fault.hint("name a file for it, as in `-o solution.pdf`").into());
        }
        // The program is about to end, and freeing these would slow a short run.
        let templates = ManuallyDrop::new(self.look.templates(&settings)?);
        let set = ProblemSet::open(&self.path, &Seed::new(&self.seed))?;
        destination.refuse_loss(set.collection.files(), &settings)?;
        destination.refuse_false_ending(
            target.format().extension(),
            self.format.is_some(),
            ENDINGS,
        )?;

        let student = Some(self.seed.trim()).filter(|seed| !seed.is_empty());
        let request = Request {
            target,
            detail: self.look.detail(&settings)?,
            questions_only: self.questions_only,
            // Nothing can be put beside a device or a pipe.
            file: file.filter(|file| file.is_file() || !file.exists()),
            blank_sheet: &|set| blank_sheet(set, student),
        };
        if target.format() == Format::Json {
            output::deliver_with(file, |out| render::json::write(&set, request.options(), out))?;
        } else {
            let written = render::write(&set, &request, &templates)?;
            for attachment in &written.attachments {
                write_atomically(&attachment.path, &attachment.bytes)?;
            }
            output::deliver(&written.bytes, file)?;
        }
        // Such a name could be taken for a blank sheet's, and be sent to the class.
        let is_vague = destination.ending().is_none_or(|ending| ending == "txt");
        let has_answers = !self.questions_only && target.format() != Format::Sheet;
        if let Some(file) = request.file.filter(|_| is_vague && has_answers) {
            output::tell(&format!(
                "Wrote the solutions to {}. For a blank answer sheet, add `--format sheet`.",
                file.display()
            ));
        }
        Ok(Outcome::Done)
    }
}
