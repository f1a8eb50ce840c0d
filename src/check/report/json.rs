//! The report for other programs. Each student is on a line of their own.

use std::borrow::Cow;
use std::io;

use serde::Serialize;
use serde_json::{Value, json};

use super::Writer;
use super::summary::Summary;
use crate::answer::Name;
use crate::check::Marking;
use crate::check::class::Note;
use crate::check::grade::Working;
use crate::check::mark::{Mark, Marked};
use crate::check::score::Score;
use crate::check::verdict::Verdict;
use crate::fault::Faults;
use crate::task::marking::Mistake;

const FORMAT: u32 = 1;

pub struct Json<'a> {
    pub marking: &'a Marking,
}

#[derive(Serialize)]
struct Student<'a> {
    student: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    score: Score,
    max_score: Score,
    file: &'a str,
    row: Option<u64>,
    notes: &'a [Note],
    answers: Vec<Answer<'a>>,
    working: Vec<Steps<'a>>,
}

#[derive(Serialize)]
struct Steps<'a> {
    problem: &'a str,
    #[serde(flatten)]
    found: &'a Working,
}

#[derive(Serialize)]
struct Answer<'a> {
    problem: &'a str,
    name: Name,
    verdict: Verdict,
    score: Score,
    max_score: Score,
    typed: Option<&'a str>,
    read_as: Option<&'a str>,
    diagnosis: Option<Mistake>,
    feedback: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comment: Option<&'a str>,
    /// Where in `typed` the reading stopped: from and to, in characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    caret: Option<[usize; 2]>,
}

impl Json<'_> {
    fn answer<'a>(&'a self, mark: &'a Mark) -> Answer<'a> {
        let caret = mark.typed.zip(mark.caret.as_ref()).map(|(typed, caret)| {
            [caret.start, caret.end]
                .map(|at| typed[..typed.floor_char_boundary(at)].chars().count())
        });
        Answer {
            problem: self.marking.paper.id(mark.exercise),
            name: mark.name,
            verdict: mark.verdict,
            score: mark.score,
            max_score: mark.max_score,
            typed: mark.typed,
            read_as: mark.read_as.as_deref(),
            diagnosis: mark.diagnosis,
            feedback: mark.told(),
            comment: mark.comment,
            caret,
        }
    }
}

impl Writer for Json<'_> {
    fn frame(&self, summary: &Summary, warnings: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        let Marking { paper, class, alarm, .. } = self.marking;
        let warnings = alarm.iter().chain(warnings.iter()).map(|warning| warning.message.as_str());
        let late = class.late.iter().map(|own| {
            let (file, row) = (&*own.origin.file, own.origin.row);
            json!({ "student": own.identity, "time": own.time, "file": file, "row": row })
        });
        let mut head = json!({
            "format": FORMAT,
            "title": paper.title,
            "warnings": Value::from_iter(warnings),
            "remarks": self.marking.remarks(),
            "waiting": summary.waiting,
            "absent": class.absent(),
            "not_on_roster": class.strangers(),
            "late": Value::from_iter(late),
        })
        .to_string();
        head.pop();
        Ok([(head + r#","students":["#).into(), b"\n]}\n".into()])
    }

    fn students(&self, students: &[Marked], is_first: bool, out: &mut Vec<u8>) -> io::Result<()> {
        for (index, marked) in students.iter().enumerate() {
            out.extend(if is_first && index == 0 { "\n" } else { ",\n" }.as_bytes());
            let submission = marked.submission;
            let working = marked.working.iter();
            let working = working.map(|steps| Steps {
                problem: self.marking.paper.id(steps.exercise),
                found: &steps.found,
            });
            let student = Student {
                student: &submission.identity,
                name: submission.name(),
                score: marked.score(),
                max_score: marked.max_score(),
                file: &submission.origin.file,
                row: submission.origin.row,
                notes: &submission.notes,
                answers: marked.marks.iter().map(|mark| self.answer(mark)).collect(),
                working: working.collect(),
            };
            serde_json::to_writer(&mut *out, &student)?;
        }
        Ok(())
    }
}
