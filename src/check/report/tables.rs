//! The two reports in CSV: one for people, and Canvas's gradebook import.

use std::borrow::Cow;
use std::fmt::Write;
use std::io;

use super::Writer;
use super::excerpt::{describe_working, one_line};
use crate::answer::Name;
use crate::check::Paper;
use crate::check::class::Contact;
use crate::check::mark::{Marked, Verdict};
use crate::check::paper::WORKING;

const MAX_CELL: usize = 30_000;

/// Text that a spreadsheet will not run as a formula. A number stays a number.
fn guarded(text: &str) -> Cow<'_, str> {
    let is_number = || {
        text.strip_prefix(['-', '+']).is_some_and(|digits| {
            !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        })
    };
    let shown = one_line(text, MAX_CELL);
    if text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
        && !is_number()
    {
        return format!("'{shown}").into();
    }
    shown
}

fn row(cells: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("a vector takes everything");
    writer.into_inner().expect("a vector takes everything")
}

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
            let _ = write!(feedback, "Note: {note}. ");
        }
        let has_news = |verdict| self.paper.policy.reveal || verdict != Verdict::Missing;
        for mark in
            student.marks.iter().filter(|mark| !mark.feedback.is_empty() && has_news(mark.verdict))
        {
            let _ = write!(
                feedback,
                "{}: {} ",
                self.paper.label(mark.exercise, mark.name),
                mark.feedback
            );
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
    fn head(&self) -> Vec<u8> {
        let mut titles = ["student", "score", "max_score"].map(String::from).to_vec();
        for (.., label) in &self.columns {
            titles.extend(
                ["score", "verdict", "read as"].map(|what| format!("{} {what}", guarded(label))),
            );
        }
        titles.push("feedback".to_owned());
        row(&titles)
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

pub struct Canvas<'a> {
    pub paper: &'a Paper,
}

impl Writer for Canvas<'_> {
    fn head(&self) -> Vec<u8> {
        let title = guarded(&self.paper.title);
        let titles = row(&["Student", "ID", "SIS User ID", "SIS Login ID", "Section", &title]);
        [titles, row(&["Points Possible", "", "", "", "", &self.paper.max_score().to_string()])]
            .concat()
    }

    /// Canvas matches identifiers letter for letter, so none is guarded.
    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        let (mut table, unknown) = (csv::Writer::from_writer(out), Contact::default());
        for student in students {
            let identity = one_line(&student.submission.identity, MAX_CELL);
            let contact = student.submission.contact.as_deref().unwrap_or(&unknown);
            let name =
                if contact.name.is_empty() { identity.clone() } else { guarded(&contact.name) };
            let [canvas_id, campus_id, mut login] =
                [&contact.canvas_id, &contact.campus_id, &contact.login]
                    .map(|id| one_line(id, MAX_CELL));
            // A campus number without a login fails the import.
            if login.is_empty() && (canvas_id.is_empty() || !campus_id.is_empty()) {
                login = identity;
            }
            let (section, score) = (guarded(&contact.section), student.score().to_string());
            table.write_record([&*name, &*canvas_id, &*campus_id, &*login, &*section, &score])?;
        }
        table.flush()
    }
}
