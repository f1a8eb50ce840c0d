//! Gradescope's `results.json`. Every output is declared to be plain text, so that none is markup.

use std::io;
use std::path::Path;

use clap::ValueEnum;
use serde_json::{Value as Json, json};

use super::Writer;
use super::excerpt::{Excerpt, describe_working, one_line};
use super::summary::Summary;
use crate::check::Paper;
use crate::check::class::read_upload;
use crate::check::feedback::sentence;
use crate::check::mark::{Mark, Marked};
use crate::check::verdict::Verdict;
use crate::fault::Faults;

/// When a student sees their results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Visibility {
    /// At once
    Visible,
    /// Never
    Hidden,
    /// After the due date, or the late one if there is one
    #[value(alias = "after-due-date")]
    AfterDueDate,
    /// When you publish the grades
    #[value(alias = "after-published")]
    AfterPublished,
}

impl Visibility {
    pub fn word(self) -> &'static str {
        ["visible", "hidden", "after_due_date", "after_published"][self as usize]
    }
}

/// Marks the sheet in `upload`, a file or a folder, as the work of `identity`, whatever the sheet
/// says. A missing or unreadable upload scores nothing, and the result tells the student why.
pub fn results(paper: &Paper, upload: &Path, identity: &str, visibility: Visibility) -> String {
    of_student(paper, &paper.mark(&read_upload(upload, identity, paper)), visibility)
}

/// For when marking could not even begin.
pub fn results_of_failure(why: &str) -> String {
    document(json!(0), why, Vec::new(), Visibility::Visible)
}

pub struct Gradescope<'a> {
    pub paper: &'a Paper,
}

impl Writer for Gradescope<'_> {
    fn frame(&self, _: &Summary, _: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        Ok(Default::default())
    }

    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        out.extend(
            students.iter().flat_map(|student| {
                of_student(self.paper, student, Visibility::Visible).into_bytes()
            }),
        );
        Ok(())
    }
}

fn document(score: Json, output: &str, mut tests: Vec<Json>, visibility: Visibility) -> String {
    tests.iter_mut().for_each(|test| test["visibility"] = visibility.word().into());
    let results = json!({
        "score": score,
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": visibility.word(),
        "tests": tests,
    });
    format!("{results:#}\n")
}

fn of_student(paper: &Paper, student: &Marked, visibility: Visibility) -> String {
    let mut output =
        format!("{}: {} out of {}.", paper.title, student.score(), student.max_score());
    for note in student.submission.notes.iter().filter(|note| note.is_for_student) {
        output += &format!("\n{}", sentence(&one_line(&note.text, 400)));
    }
    for steps in &student.working {
        let title = title(paper, steps.exercise);
        output += &format!("\n\nYour working for {title}: {}", describe_working(steps).join("\n"));
    }
    let by_exercise = student.marks.chunk_by(|a, b| a.exercise == b.exercise);
    let tests =
        by_exercise.flat_map(|marks| marks.iter().zip(1..).map(|(mark, n)| test(paper, mark, n)));
    document(json!(student.score()), &output, tests.collect(), visibility)
}

fn title(paper: &Paper, exercise: usize) -> &str {
    let problem = &paper.exercises[exercise].problem;
    problem.title.as_ref().map_or(problem.id(), |title| title)
}

fn test(paper: &Paper, mark: &Mark, number: usize) -> Json {
    let mut lines = Vec::new();
    if let Some(read_as) = &mark.read_as {
        lines.push(format!("Read as: {}", one_line(read_as, 2000)));
    } else if let Some((typed, caret)) = mark.typed.zip(mark.caret.as_ref()) {
        let excerpt = Excerpt::new(typed, caret);
        lines.extend(["This could not be read:".to_owned(), excerpt.text(), excerpt.carets()]);
    }
    lines.push(match mark.verdict {
        Verdict::Correct => "Correct.".to_owned(),
        Verdict::Unmarked => "A person will mark this.".to_owned(),
        Verdict::Decided => "A person has marked this.".to_owned(),
        _ => String::new(),
    });
    lines.push(one_line(&mark.told(), 2000).into());
    lines.retain(|line| !line.is_empty());
    let title = title(paper, mark.exercise);
    let part = mark.part.map(|letter| format!(" ({letter})")).unwrap_or_default();
    let passed = match mark.verdict {
        Verdict::Decided => mark.score == mark.max_score,
        verdict => matches!(verdict, Verdict::Correct | Verdict::FollowThrough),
    };
    let mut test = json!({
        "name": format!("{title}{part}: {}", mark.name),
        "number": format!("{}.{number}", mark.exercise + 1),
        "score": mark.score,
        "max_score": mark.max_score,
        "status": if passed { "passed" } else { "failed" },
        "output": lines.join("\n"),
    });
    if let Some(test) = test.as_object_mut().filter(|_| mark.verdict == Verdict::Unmarked) {
        test.shift_remove("status");
    }
    test
}
