//! One self-contained page for staff. The template writes all of it but the students' own rows,
//! which may be too many to hold, and are streamed into the place that it leaves for them.

use std::fmt;
use std::io::{self, Write};

use serde::Serialize;
use tera::Context;

use super::Writer;
use super::excerpt::{Excerpt, describe_working, one_line};
use super::summary::{Summary, commonest_mistakes};
use crate::check::Paper;
use crate::check::class::Class;
use crate::check::feedback::advice;
use crate::check::mark::{Mark, Marked, Verdict};
use crate::check::paper::WORKING;
use crate::check::score::Score;
use crate::fault::{Fault, Faults};
use crate::render::Templates;

/// Students' text is escaped, so only the template can write this.
const STUDENTS_GO_HERE: &str = "<!-- students -->";
const MAX_BARS: f64 = 21.0;

pub struct Html<'a> {
    paper: &'a Paper,
    head: String,
    tail: String,
}

/// The students whose score is at least `from`, and below the next bar's.
#[derive(Serialize)]
struct Bar {
    from: usize,
    to: usize,
    count: usize,
}

impl<'a> Html<'a> {
    pub fn new(
        paper: &'a Paper,
        class: &Class,
        summary: &Summary,
        templates: &Templates,
    ) -> Result<Html<'a>, Faults> {
        let outcomes = summary.outcomes(paper, 5);
        let mistakes = commonest_mistakes(&outcomes).into_iter();
        let mistakes: Vec<_> = mistakes
            .map(|(mistake, label, count)| (mistake, label, count, advice(mistake)))
            .collect();
        let warnings: Vec<_> =
            class.warnings.iter().map(|warning| one_line(&warning.message, 400)).collect();
        let bars = bars(&summary.scores, paper.max_score());
        let mut context = Context::new();
        context.insert("title", &paper.title);
        context.insert("students", &summary.scores.len());
        context.insert("mean", &summary.mean());
        context.insert("median", &summary.median());
        context.insert("max_score", &paper.max_score());
        context.insert("tallest", &bars.iter().map(|bar| bar.count).max());
        context.insert("bars", &bars);
        context.insert("verdicts", &Verdict::ALL);
        context.insert("questions", &outcomes);
        context.insert("mistakes", &mistakes);
        context.insert("matters", &summary.matters);
        context.insert("matter_count", &summary.matter_count);
        context.insert("warnings", &warnings);
        let page = templates.of_folder("report")?.render("class.html", &context)?;
        let (head, tail) = page.split_once(STUDENTS_GO_HERE).ok_or_else(|| {
            Fault::new("the template report/class.html has no place for the students")
                .hint(format!("put `{STUDENTS_GO_HERE}` where they should go"))
        })?;
        Ok(Html { paper, head: head.to_owned(), tail: tail.to_owned() })
    }

    fn student(&self, student: &Marked, out: &mut Vec<u8>) -> io::Result<()> {
        let submission = student.submission;
        write!(
            out,
            "<details><summary><b>{}</b><span>",
            Escaped(&one_line(&submission.identity, 200))
        )?;
        for mark in &student.marks {
            write!(out, r#"<i class="{}"></i>"#, mark.verdict.word())?;
        }
        write!(out, "</span><em>{}/{}</em></summary>", student.score(), student.max_score())?;
        for note in &submission.notes {
            write!(out, r#"<p class="note">{}</p>"#, Escaped(&one_line(note, 400)))?;
        }
        out.extend(b"<table>");
        student.marks.iter().try_for_each(|mark| self.mark(mark, out))?;
        for steps in &student.working {
            let label = self.paper.label(steps.exercise, WORKING);
            let found = describe_working(steps).join(" ");
            write!(out, r#"<tr><th>{}<td colspan="3">{}"#, Escaped(&label), Escaped(&found))?;
        }
        out.write_all(b"</table></details>\n")
    }

    fn mark(&self, mark: &Mark, out: &mut Vec<u8>) -> io::Result<()> {
        let (label, verdict) = (self.paper.label(mark.exercise, mark.name), mark.verdict.word());
        write!(out, r#"<tr><th>{}<td><i class="{verdict}"></i>{verdict}"#, Escaped(&label))?;
        write!(out, "<td>{}/{}<td>", mark.score, mark.max_score)?;
        match (mark.typed, &mark.read_as, &mark.caret) {
            (Some(typed), Some(read_as), _) if typed != read_as => {
                let (typed, read_as) = (one_line(typed, 2000), one_line(read_as, 2000));
                write!(out, "<code>{}</code><samp>{}</samp>", Escaped(&typed), Escaped(&read_as))?;
            }
            (Some(typed), _, Some(caret)) => {
                let Excerpt { before, at, after } = Excerpt::new(typed, caret);
                write!(
                    out,
                    "<code>{}<mark>{}</mark>{}</code>",
                    Escaped(&before),
                    Escaped(&at),
                    Escaped(&after)
                )?;
            }
            (Some(typed), ..) => write!(out, "<code>{}</code>", Escaped(&one_line(typed, 2000)))?,
            (None, ..) if !self.paper.policy.reveal => return Ok(()),
            (None, ..) => {}
        }
        match &*mark.feedback {
            "" => Ok(()),
            feedback => write!(out, "<p>{}</p>", Escaped(&one_line(feedback, 2000))),
        }
    }
}

impl Writer for Html<'_> {
    fn head(&self) -> Vec<u8> {
        self.head.clone().into()
    }

    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        students.iter().try_for_each(|student| self.student(student, out))
    }

    fn tail(&self, _: &Summary) -> Vec<u8> {
        self.tail.clone().into()
    }
}

fn bars(scores: &[f64], max_score: Score) -> Vec<Bar> {
    // Thirds that add up to just under a whole mark count as that mark.
    let whole = |score: f64| (score + 1e-6) as usize;
    let most = whole(scores.iter().copied().fold(max_score.0, f64::max));
    let step = ((most + 1) as f64 / MAX_BARS).ceil() as usize;
    let bar = |from| Bar { from, to: most.min(from + step - 1), count: 0 };
    let mut bars: Vec<Bar> = (0..=most).step_by(step).map(bar).collect();
    scores.iter().for_each(|&score| bars[whole(score) / step].count += 1);
    bars
}

/// Safe between tags. No student's text goes in an attribute.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'&' | b'<' | b'>')) {
            f.write_str(&rest[..at])?;
            f.write_str(match rest.as_bytes()[at] {
                b'&' => "&amp;",
                b'<' => "&lt;",
                _ => "&gt;",
            })?;
            rest = &rest[at + 1..];
        }
        f.write_str(rest)
    }
}
