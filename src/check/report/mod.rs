//! Marking a class on every core, and writing the report as the marks come.

mod excerpt;
mod gradescope;
mod html;
mod json;
mod summary;
mod tables;
mod text;

use std::io::{self, Write};

use clap::ValueEnum;
use rayon::prelude::*;

pub use gradescope::{results, results_of_failure};

use super::Paper;
use super::class::{Class, Submission};
use super::mark::Marked;
use crate::fault::{Fault, Faults};
use crate::render::Templates;
use summary::Summary;

/// About how many answers one core marks at a time, and how many such batches are held at once.
const BATCH_ANSWERS: usize = 2048;
const BATCHES: usize = 32;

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
}

/// Where a report will be shown.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    pub colour: bool,
}

/// A report, in the order that its pieces are written.
trait Writer: Sync {
    fn head(&self) -> Vec<u8>;
    /// Appends some students. `is_first` when none came before them.
    fn students(&self, students: &[Marked], is_first: bool, out: &mut Vec<u8>) -> io::Result<()>;
    fn tail(&self, _summary: &Summary) -> Vec<u8> {
        Vec::new()
    }
}

/// Ready to write: whatever can go wrong with the input has been met.
pub struct Report<'a> {
    paper: &'a Paper,
    class: &'a Class,
    writer: Box<dyn Writer + 'a>,
}

impl<'a> Report<'a> {
    /// `progress` is told each time that some students have been marked, of [`Report::work`] in all.
    pub fn new(
        paper: &'a Paper,
        class: &'a Class,
        format: Format,
        screen: Screen,
        templates: &Templates,
        progress: &dyn Fn(usize),
    ) -> Result<Report<'a>, Faults> {
        let count = class.submissions.len();
        let writer: Box<dyn Writer> = match format {
            Format::Text => Box::new(text::Text::new(paper, screen)),
            Format::Json => Box::new(json::Json { paper, class }),
            Format::Csv => Box::new(tables::Csv::new(paper)),
            Format::Canvas => Box::new(tables::Canvas { paper }),
            Format::Gradescope if count == 1 => Box::new(gradescope::Gradescope { paper }),
            Format::Gradescope => {
                let fault = Fault::new(format!(
                    "Gradescope's results are for one student, but here are {count}"
                ));
                return Err(fault
                    .hint("give one sheet, or choose `--format csv` or `canvas`")
                    .into());
            }
            // The page opens with the summary, so the class is marked once for that alone.
            Format::Html => {
                let summary = run(paper, &class.submissions, None, &mut io::sink(), progress);
                let summary = summary.expect("a sink takes everything");
                Box::new(html::Html::new(paper, class, &summary, templates)?)
            }
        };
        Ok(Report { paper, class, writer })
    }

    pub fn work(class: &Class, format: Format) -> usize {
        class.submissions.len() * if format == Format::Html { 2 } else { 1 }
    }

    /// Returns how many students need a person to look at their work.
    pub fn write(&self, out: &mut dyn Write, progress: &dyn Fn(usize)) -> io::Result<usize> {
        out.write_all(&self.writer.head())?;
        let summary = run(self.paper, &self.class.submissions, Some(&*self.writer), out, progress)?;
        out.write_all(&self.writer.tail(&summary))?;
        Ok(summary.students_to_review)
    }
}

fn run(
    paper: &Paper,
    submissions: &[Submission],
    writer: Option<&dyn Writer>,
    out: &mut dyn Write,
    progress: &dyn Fn(usize),
) -> io::Result<Summary> {
    let has_variants = (0..paper.exercises.len()).any(|exercise| paper.varies(exercise));
    // Drawing a variant takes far longer than marking it.
    let size = if has_variants { 4 } else { (BATCH_ANSWERS / paper.asked().count()).max(1) };
    let batch = |(index, batch): (usize, &[Submission])| {
        let marked: Vec<Marked> = batch.iter().map(|submission| paper.mark(submission)).collect();
        let mut bytes = Vec::new();
        writer.map_or(Ok(()), |writer| writer.students(&marked, index == 0, &mut bytes))?;
        Ok((bytes, Summary::of(paper, marked)))
    };
    let mut summary = Summary::default();
    let batches: Vec<(usize, &[Submission])> = submissions.chunks(size).enumerate().collect();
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
