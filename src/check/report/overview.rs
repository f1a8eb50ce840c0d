//! The head of the report for a terminal: how the class did, and what needs doing.

use std::io::{self, Write};

use super::excerpt::{Excerpt, one_line};
use super::summary::{Matter, Outcome, Summary, commonest_mistakes};
use super::terminal::{BOLD, styled, wrapped};
use crate::check::Marking;
use crate::fault::counted;

const MAX_MATTERS: usize = 30;
const LOUD: &str = "\x1b[1;31m";

pub struct Overview<'a> {
    pub marking: &'a Marking,
    pub summary: &'a Summary,
    pub colour: bool,
}

impl Overview<'_> {
    pub fn write(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let (Marking { paper, class, alarm, .. }, (on, off)) =
            (self.marking, styled(self.colour, BOLD));
        if let Some(alarm) = alarm {
            let (on, off) = styled(self.colour, LOUD);
            write!(out, "{on}!!! ")?;
            wrapped(&format!("{}.{off}", one_line(&alarm.message, 600)), 4, out);
            for hint in alarm.hint.iter().flat_map(|hint| hint.lines()) {
                indented(hint, 4, out);
            }
            writeln!(out)?;
        }
        writeln!(out, "{on}{}{off}", one_line(&paper.title, 200))?;
        if !class.is_one_sheet {
            let (students, most) =
                (counted(self.summary.scores.len(), "student"), paper.max_score());
            let (mean, median) = (self.summary.mean(), self.summary.median());
            writeln!(out, "{on}{students}: mean {mean}, median {median}, out of {most}{off}")?;
        }
        self.marking.remarks().iter().for_each(|remark| indented(remark, 0, out));
        if class.is_one_sheet {
            self.marking.roll_call().iter().for_each(|line| indented(line, 0, out));
            return Ok(());
        }
        self.chores(out)?;
        self.results(out)
    }

    fn heading(&self, text: &str, out: &mut Vec<u8>) -> io::Result<()> {
        let (on, off) = styled(self.colour, BOLD);
        writeln!(out, "\n{on}{text}{off}")
    }

    fn chores(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let (summary, chores) = (self.summary, self.summary.chores(self.marking));
        if !chores.is_empty() {
            self.heading("To do", out)?;
            chores.iter().for_each(|chore| indented(chore, 2, out));
        }
        if summary.matter_count > 0 {
            self.heading("For a person to look at", out)?;
            summary.matters.iter().take(MAX_MATTERS).try_for_each(|matter| list(matter, out))?;
        }
        if summary.matter_count > MAX_MATTERS {
            writeln!(out, "  and {} more, each shown below", summary.matter_count - MAX_MATTERS)?;
        }
        Ok(())
    }

    fn results(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let (outcomes, verdicts) =
            (self.summary.outcomes(&self.marking.paper, 0), self.summary.verdicts());
        let Some(width) = outcomes.iter().map(|own| own.label.chars().count()).max() else {
            return Ok(());
        };
        self.heading("Success by answer", out)?;
        let words: Vec<&str> = verdicts.iter().map(|verdict| verdict.word()).collect();
        writeln!(out, "  {:width$}  {}", "", words.join("  "))?;
        for outcome in &outcomes {
            write!(out, "  {:width$}", outcome.label)?;
            for (count, word) in outcome.verdicts.iter().zip(&words) {
                write!(out, "  {count:>0$}", word.len())?;
            }
            writeln!(out)?;
        }
        let mistakes = commonest_mistakes(&outcomes);
        if let Some((.., most)) = mistakes.first() {
            self.heading("Commonest mistakes", out)?;
            for (mistake, Outcome { label, .. }, count) in &mistakes {
                writeln!(
                    out,
                    "  {count:>0$}  {1} in {label}",
                    most.to_string().len(),
                    mistake.word()
                )?;
            }
        }
        Ok(())
    }
}

fn indented(text: &str, margin: usize, out: &mut Vec<u8>) {
    out.resize(out.len() + margin, b' ');
    wrapped(&one_line(text, 4000), margin, out);
}

fn list(
    Matter { student, origin, question, typed, why, .. }: &Matter,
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
