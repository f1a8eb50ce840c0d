//! The report for a terminal: each student's feedback, then the class as a whole.

use std::io::{self, Write};

use super::excerpt::{Excerpt, describe_working, one_line};
use super::summary::{Matter, Summary, commonest_mistakes};
use super::{Screen, Writer};
use crate::check::Paper;
use crate::check::mark::{Mark, Marked, Verdict};
use crate::fault::counted;

const WIDTH: usize = 100;
const VERDICT_WIDTH: usize = "follow-through".len();
const MAX_MATTERS: usize = 100;
const BOLD: &str = "\x1b[1m";

pub struct Text<'a> {
    paper: &'a Paper,
    colour: bool,
    name_width: usize,
    score_width: usize,
}

impl<'a> Text<'a> {
    pub fn new(paper: &'a Paper, screen: Screen) -> Text<'a> {
        let has_halves = paper.policy.follow_through.fract() != 0.0;
        let marks_width =
            paper.asked().map(|(.., marks)| marks.to_string().len()).max().unwrap_or(1);
        Text {
            paper,
            colour: screen.colour,
            name_width: paper.asked().map(|(_, name, _)| name.as_str().len()).max().unwrap_or(0),
            score_width: 2 * marks_width + 1 + 2 * usize::from(has_halves),
        }
    }

    /// The codes to write before and after some text.
    fn styled(&self, code: &'static str) -> (&'static str, &'static str) {
        if self.colour { (code, "\x1b[0m") } else { ("", "") }
    }

    fn student(&self, student: &Marked, out: &mut Vec<u8>) -> io::Result<()> {
        let (submission, (on, off)) = (student.submission, self.styled(BOLD));
        let identity = one_line(&submission.identity, 80);
        writeln!(out, "\n{on}{identity}: {}/{}{off}", student.score(), student.max_score())?;
        for note in &submission.notes {
            out.extend(b"  note: ");
            wrapped(&one_line(note, 400), "  note: ".len(), out);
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
        let (on, off) = self.styled(match mark.verdict {
            Verdict::Correct => "\x1b[32m",
            Verdict::FollowThrough => "\x1b[36m",
            Verdict::Incorrect => "\x1b[31m",
            Verdict::Unreadable | Verdict::Unmarked => "\x1b[33m",
            Verdict::Decided => "\x1b[35m",
            Verdict::Missing => "\x1b[2m",
        });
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
        if mark.verdict == Verdict::Missing && !self.paper.policy.reveal {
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
            (None, None) => {
                wrapped(&one_line(&mark.feedback, 2000), margin, out);
                return Ok(());
            }
        }
        if !mark.feedback.is_empty() {
            next_line(out);
            wrapped(&one_line(&mark.feedback, 2000), margin, out);
        }
        Ok(())
    }

    fn summary(&self, summary: &Summary, out: &mut Vec<u8>) -> io::Result<()> {
        let (on, off) = self.styled(BOLD);
        let (students, most) = (counted(summary.scores.len(), "student"), self.paper.max_score());
        let (mean, median) = (summary.mean(), summary.median());
        writeln!(out, "\n{on}{students}: mean {mean}, median {median}, out of {most}{off}")?;
        let outcomes = summary.outcomes(self.paper, 0);
        let width = outcomes.iter().map(|outcome| outcome.label.chars().count()).max().unwrap_or(0);
        writeln!(out, "  {:width$}  {}", "", Verdict::ALL.map(Verdict::word).join("  "))?;
        for outcome in &outcomes {
            write!(out, "  {:width$}", outcome.label)?;
            for (count, verdict) in outcome.verdicts.iter().zip(Verdict::ALL) {
                write!(out, "  {count:>0$}", verdict.word().len())?;
            }
            writeln!(out)?;
        }
        let mistakes = commonest_mistakes(&outcomes);
        if let Some((.., most)) = mistakes.first() {
            writeln!(out, "\n{on}Commonest mistakes{off}")?;
            for (mistake, label, count) in &mistakes {
                writeln!(
                    out,
                    "  {count:>0$}  {1} in {label}",
                    most.to_string().len(),
                    mistake.word()
                )?;
            }
        }
        if summary.matter_count > 0 {
            writeln!(out, "\n{on}For a person to look at{off}")?;
            summary.matters.iter().take(MAX_MATTERS).try_for_each(|matter| list(matter, out))?;
        }
        if summary.matter_count > MAX_MATTERS {
            writeln!(out, "  and {} more, each shown above", summary.matter_count - MAX_MATTERS)?;
        }
        Ok(())
    }
}

impl Writer for Text<'_> {
    fn head(&self) -> Vec<u8> {
        let (on, off) = self.styled(BOLD);
        format!("{on}{}{off}\n", one_line(&self.paper.title, 200)).into()
    }

    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        students.iter().try_for_each(|student| self.student(student, out))
    }

    fn tail(&self, summary: &Summary) -> Vec<u8> {
        let mut out = Vec::new();
        if summary.scores.len() > 1 {
            self.summary(summary, &mut out).expect("a vector takes everything");
        }
        out
    }
}

fn list(
    Matter { student, origin, question, typed, why }: &Matter,
    out: &mut Vec<u8>,
) -> io::Result<()> {
    match (question, typed.as_ref().map(Excerpt::text).filter(|typed| !typed.is_empty())) {
        (Some(question), Some(typed)) => {
            writeln!(out, "  {student} ({origin}): {question} = {typed}")
        }
        (Some(question), None) => writeln!(out, "  {student} ({origin}): {question}"),
        (None, _) => writeln!(out, "  {student} ({origin}): {why}"),
    }
}

fn excerpt(excerpt: &Excerpt, margin: usize, out: &mut Vec<u8>) -> io::Result<()> {
    writeln!(out, "{}", excerpt.text())?;
    match excerpt.carets() {
        carets if carets.is_empty() => Ok(()),
        carets => writeln!(out, "{:margin$}{carets}", ""),
    }
}

/// Ends a line that has reached `margin`, going on to more lines where `text` needs them. A line
/// ends with a sentence where it can, so that mathematics stays in one piece.
fn wrapped(mut text: &str, margin: usize, out: &mut Vec<u8>) {
    let room = WIDTH.saturating_sub(margin).max(40);
    while text.len() > room {
        let line = &text[..text.floor_char_boundary(room + 1)];
        let Some(cut) = line.rfind(". ").map(|stop| stop + 1).or_else(|| line.rfind(' ')) else {
            break;
        };
        out.extend(&text.as_bytes()[..cut]);
        out.push(b'\n');
        out.resize(out.len() + margin, b' ');
        text = &text[cut + 1..];
    }
    out.extend(text.as_bytes());
    out.push(b'\n');
}
