//! The report for a terminal: the class as a whole, then each student's feedback.

use std::io::{self, Write};

use super::Writer;
use super::excerpt::{Excerpt, as_typed, describe_working, one_line};
use super::overview::Overview;
use super::summary::Summary;
use super::terminal::{BOLD, styled, wrapped};
use crate::check::mark::{Mark, Marked};
use crate::check::verdict::Verdict;
use crate::check::{Marking, Paper};
use crate::fault::Faults;

const VERDICT_WIDTH: usize = "follow-through".len();

pub struct Text<'a> {
    marking: &'a Marking,
    paper: &'a Paper,
    colour: bool,
    name_width: usize,
    score_width: usize,
}

impl<'a> Text<'a> {
    pub fn new(marking: &'a Marking, colour: bool) -> Text<'a> {
        let paper = &marking.paper;
        let has_halves =
            paper.policy.follow_through.fract() != 0.0 || !marking.decisions.is_empty();
        let marks_width =
            paper.asked().map(|(.., marks)| marks.to_string().len()).max().unwrap_or(1);
        Text {
            marking,
            paper,
            colour,
            name_width: paper.asked().map(|(_, name, _)| name.as_str().len()).max().unwrap_or(0),
            score_width: 2 * marks_width + 1 + 2 * usize::from(has_halves),
        }
    }

    fn student(&self, student: &Marked, out: &mut Vec<u8>) -> io::Result<()> {
        let (submission, (on, off)) = (student.submission, styled(self.colour, BOLD));
        let identity = one_line(&submission.identity, 80);
        write!(out, "\n{on}{identity}: {}/{}{off}", student.score(), student.max_score())?;
        if let Some(name) = submission.name().filter(|&name| name != submission.identity) {
            write!(out, "  {}", one_line(name, 80))?;
        }
        writeln!(out)?;
        for note in &submission.notes {
            out.extend(b"  note: ");
            wrapped(&one_line(&note.text, 400), "  note: ".len(), out);
        }
        for marks in student.marks.chunk_by(|a, b| a.exercise == b.exercise) {
            if self.paper.exercises.len() > 1 {
                writeln!(out, " [{}]", one_line(self.paper.id(marks[0].exercise), 80))?;
            }
            marks.iter().try_for_each(|mark| self.mark(mark, out))?;
            let working = student.working_for(marks[0].exercise).map(describe_working);
            for (index, line) in working.iter().flatten().enumerate() {
                let label = if index == 0 { "  working: " } else { "           " };
                out.extend(label.as_bytes());
                wrapped(line, label.len(), out);
            }
        }
        Ok(())
    }

    fn mark(&self, mark: &Mark, out: &mut Vec<u8>) -> io::Result<()> {
        let (on, off) = styled(
            self.colour,
            match mark.verdict {
                Verdict::Correct => "\x1b[32m",
                Verdict::FollowThrough => "\x1b[36m",
                Verdict::Incorrect => "\x1b[31m",
                Verdict::Unreadable | Verdict::Unmarked => "\x1b[33m",
                Verdict::Decided => "\x1b[35m",
                Verdict::Missing => "\x1b[2m",
            },
        );
        let start = out.len();
        let mut margin = 2;
        // Fills the column just written, and leaves a gap after it.
        let mut column = |width: usize, codes: usize, out: &mut Vec<u8>| {
            margin += width + 2;
            out.resize((start + margin + codes).max(out.len() + 1), b' ');
            margin
        };
        write!(out, "  {}", mark.name)?;
        column(self.name_width, 0, out);
        write!(out, "{}/{}", mark.score, mark.max_score)?;
        column(self.score_width, 0, out);
        write!(out, "{on}{}{off}", mark.verdict.word())?;
        let (told, is_blank) = (mark.told(), mark.verdict == Verdict::Missing);
        let is_quiet =
            told.is_empty() && mark.typed.is_none() || is_blank && !self.paper.policy.reveal;
        if is_quiet && mark.comment.is_none() && mark.read_as.is_none() {
            return writeln!(out);
        }
        let margin = column(VERDICT_WIDTH, on.len() + off.len(), out);
        let next_line = |out: &mut Vec<u8>| out.resize(out.len() + margin, b' ');
        match (&mark.read_as, mark.typed.filter(|typed| !typed.is_empty()).zip(mark.caret.as_ref()))
        {
            (Some(read_as), _) => {
                for (index, line) in one_line(read_as, 2000).split_inclusive("; ").enumerate() {
                    if index > 0 {
                        next_line(out);
                    }
                    wrapped(line.trim_end_matches("; "), margin, out);
                }
            }
            (None, Some((typed, caret))) => excerpt(&Excerpt::new(typed, caret), margin, out)?,
            (None, None) => match mark.typed.filter(|typed| !typed.is_empty()) {
                Some(typed) => wrapped(&one_line(&as_typed(typed), 200), margin, out),
                None => {
                    wrapped(&one_line(&told, 2000), margin, out);
                    return Ok(());
                }
            },
        }
        if !told.is_empty() {
            next_line(out);
            wrapped(&one_line(&told, 2000), margin, out);
        }
        Ok(())
    }
}

impl Writer for Text<'_> {
    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        students.iter().try_for_each(|student| self.student(student, out))
    }

    fn frame(&self, summary: &Summary, _: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        let mut head = Vec::new();
        let overview = Overview { marking: self.marking, summary, colour: self.colour };
        overview.write(&mut head).expect("a vector takes everything");
        Ok([head, Vec::new()])
    }
}

fn excerpt(excerpt: &Excerpt, margin: usize, out: &mut Vec<u8>) -> io::Result<()> {
    writeln!(out, "{}", excerpt.text())?;
    match excerpt.carets() {
        carets if carets.is_empty() => Ok(()),
        carets => writeln!(out, "{:margin$}{carets}", ""),
    }
}
