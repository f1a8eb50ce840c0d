//! A row for each student, for people.

use std::fmt::Write;
use std::io;

use super::Writer;
use super::cells::guarded;
use super::excerpt::describe_working;
use super::summary::Summary;
use crate::answer::Name;
use crate::check::Paper;
use crate::check::class::delimited;
use crate::check::mark::Marked;
use crate::check::paper::WORKING;
use crate::check::verdict::Verdict;
use crate::fault::Faults;

pub struct Csv<'a> {
    paper: &'a Paper,
    columns: Vec<(usize, Name, String)>,
}

impl<'a> Csv<'a> {
    pub fn new(paper: &'a Paper) -> Csv<'a> {
        let columns =
            paper.asked().map(|(exercise, name, _)| (exercise, name, paper.label(exercise, name)));
        Csv { paper, columns: columns.collect() }
    }

    /// The notes, and what there is to say of each answer.
    fn feedback(&self, student: &Marked) -> String {
        let mut feedback = String::new();
        for note in &student.submission.notes {
            let _ = write!(feedback, "Note: {}. ", note.text);
        }
        for mark in &student.marks {
            let is_blank = mark.verdict == Verdict::Missing && mark.comment.is_none();
            let told = mark.told();
            if !told.is_empty() && (self.paper.policy.reveal || !is_blank) {
                let _ = write!(feedback, "{}: {told} ", self.paper.label(mark.exercise, mark.name));
            }
        }
        for steps in &student.working {
            let label = self.paper.label(steps.exercise, WORKING);
            let _ = write!(feedback, "{label}: {} ", describe_working(steps).join(" "));
        }
        feedback.pop();
        feedback
    }
}

impl Writer for Csv<'_> {
    fn frame(&self, _: &Summary, _: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        let mut titles = ["student", "score", "max_score"].map(String::from).to_vec();
        for (.., label) in &self.columns {
            titles.extend(
                ["score", "verdict", "read as"].map(|what| format!("{} {what}", guarded(label))),
            );
        }
        titles.push("feedback".to_owned());
        Ok([delimited::written([titles], b','), Vec::new()])
    }

    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        for student in students {
            table.write_field(&*guarded(&student.submission.identity))?;
            table.write_field(student.score().to_string())?;
            table.write_field(student.max_score().to_string())?;
            for &(exercise, name, _) in &self.columns {
                let mark = student
                    .marks
                    .iter()
                    .find(|mark| (mark.exercise, mark.name) == (exercise, name));
                table.write_field(mark.map(|mark| mark.score.to_string()).unwrap_or_default())?;
                table.write_field(mark.map_or("", |mark| mark.verdict.word()))?;
                let shown = mark.and_then(|mark| mark.read_as.as_deref().or(mark.typed));
                table.write_field(&*guarded(shown.unwrap_or_default()))?;
            }
            table.write_record([&*guarded(&self.feedback(student))])?;
        }
        table.flush()
    }
}
