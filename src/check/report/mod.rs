//! Marking a class on every core, and writing the report. The students' own part is put by as the
//! marks come, since most reports open with what is known only at the end.

mod canvas;
pub(super) mod cells;
mod csv;
pub(super) mod excerpt;
mod feedback;
mod gradescope;
mod html;
mod json;
mod overview;
mod review;
mod summary;
mod terminal;
mod text;
mod typeset;

use std::io::{self, Seek, Write};

use clap::ValueEnum;
use rayon::prelude::*;
use tempfile::SpooledTempFile;

pub use feedback::feedback_pages;
pub use gradescope::{Visibility, results, results_of_failure};
pub use review::Desk;

use super::Marking;
use super::class::Submission;
use super::decisions::{DecisionFile, groups};
use super::mark::Marked;
use super::verdict::Verdict;
use crate::fault::{Fault, Faults};
use crate::render::Templates;
use summary::Summary;

/// About how many answers one core marks at a time, and how many such batches are held at once.
const BATCH_ANSWERS: usize = 2048;
const BATCHES: usize = 32;
/// Past this, the students' part waits in a temporary file.
const MAX_HELD_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// For reading in a terminal
    Text,
    /// Everything, for other programs
    Json,
    /// A row for each student
    Csv,
    /// A gradebook import
    Canvas,
    /// results.json, for one sheet
    Gradescope,
    /// One page for staff
    Html,
    /// A table of the answers that wait for a person, to fill in for --decisions
    Review,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Format::Text => "txt",
            Format::Json | Format::Gradescope => "json",
            Format::Csv | Format::Canvas | Format::Review => "csv",
            Format::Html => "html",
        }
    }
}

pub struct Request<'a> {
    pub format: Format,
    pub colour: bool,
    /// For the gradebook's column; by default, the paper's.
    pub column_title: Option<&'a str>,
    /// What a table for review adds its rows to.
    pub review: DecisionFile,
    pub templates: &'a Templates,
}

trait Writer: Sync {
    /// Appends some students. `is_first` when none came before them.
    fn students(&self, students: &[Marked], is_first: bool, out: &mut Vec<u8>) -> io::Result<()>;
    /// What goes before all the students, and after them.
    fn frame(&self, summary: &Summary, warnings: &Faults) -> Result<[Vec<u8>; 2], Faults>;
    fn warnings(&self) -> Faults {
        Faults::default()
    }
}

/// Ready to write: whatever can go wrong with the input has been met.
pub struct Report {
    frame: [Vec<u8>; 2],
    students: SpooledTempFile,
    /// All but the alarm.
    pub warnings: Faults,
    /// Sentences on what is left for a person to do.
    pub chores: Vec<String>,
    /// How many students have notes.
    pub noted: usize,
}

impl Report {
    /// `progress` is told each time that some students have been marked.
    pub fn new(
        marking: &Marking,
        mut request: Request,
        progress: &dyn Fn(usize),
    ) -> Result<Report, Faults> {
        let (paper, count) = (&marking.paper, marking.class.submissions.len());
        let writer: Box<dyn Writer> = match request.format {
            Format::Text => Box::new(text::Text::new(marking, request.colour)),
            Format::Json => Box::new(json::Json { marking }),
            Format::Csv => Box::new(csv::Csv::new(paper)),
            Format::Canvas => Box::new(canvas::Canvas::new(marking, request.column_title)),
            Format::Html => Box::new(html::Html::new(marking, request.templates)?),
            Format::Review => {
                request.review.list(&groups(marking, Verdict::waits), marking);
                Box::new(request.review)
            }
            Format::Gradescope if count == 1 => Box::new(gradescope::Gradescope { paper }),
            Format::Gradescope => {
                let fault = Fault::new(format!(
                    "Gradescope's results are for one student, but here are {count}"
                ));
                return Err(fault
                    .hint("give one sheet, or choose `--format csv` or `canvas`")
                    .into());
            }
        };
        let mut students = SpooledTempFile::new(MAX_HELD_BYTES);
        let summary = run(marking, &*writer, &mut students, progress)
            .map_err(|error| Fault::new(format!("cannot write a temporary file: {error}")))?;
        let mut warnings = marking.warnings_so_far()?;
        let frame = writer.frame(&summary, &warnings)?;
        warnings.push(writer.warnings());
        Ok(Report {
            frame,
            students,
            warnings,
            chores: summary.chores(marking),
            noted: summary.students_noted,
        })
    }

    pub fn write(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.frame[0])?;
        self.students.rewind()?;
        io::copy(&mut self.students, out)?;
        out.write_all(&self.frame[1])
    }
}

impl Writer for DecisionFile {
    fn students(&self, _: &[Marked], _: bool, _: &mut Vec<u8>) -> io::Result<()> {
        Ok(())
    }

    fn frame(&self, _: &Summary, _: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        Ok([self.bytes(), Vec::new()])
    }
}

fn run(
    marking: &Marking,
    writer: &dyn Writer,
    out: &mut dyn Write,
    progress: &dyn Fn(usize),
) -> io::Result<Summary> {
    let paper = &marking.paper;
    // Drawing a variant takes far longer than marking it.
    let size = if paper.has_variants() {
        4
    } else {
        (BATCH_ANSWERS / paper.asked().count().max(1)).max(1)
    };
    let batch = |(index, batch): (usize, &[Submission])| {
        let marked: Vec<Marked> = batch.iter().map(|submission| marking.mark(submission)).collect();
        let mut bytes = Vec::new();
        writer.students(&marked, index == 0, &mut bytes)?;
        Ok((bytes, Summary::of(paper, marked)))
    };
    let mut summary = Summary::default();
    let batches: Vec<_> = marking.class.submissions.chunks(size).enumerate().collect();
    for round in batches.chunks(BATCHES) {
        let done: io::Result<Vec<_>> = match round {
            [only] => batch(*only).map(|done| vec![done]),
            _ => round.par_iter().copied().map(batch).collect(),
        };
        for (bytes, more) in done? {
            out.write_all(&bytes)?;
            progress(more.scores.len());
            summary.add(more);
        }
    }
    Ok(summary)
}
