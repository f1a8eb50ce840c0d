//! One self-contained page for staff. The template writes all of it but the students' own rows,
//! which may be too many to hold, and are streamed into the place that it leaves for them.

use std::io::{self, Write};

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use serde::Serialize;
use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};

use super::Writer;
use super::excerpt::{Excerpt, as_typed, lines, one_line};
use super::summary::{Outcome, Summary, commonest_mistakes};
use super::typeset::{Extent, Typesetter, escaped};
use crate::check::mark::{Mark, Marked, Steps};
use crate::check::paper::{Exercise, WORKING, asks_something};
use crate::check::score::Score;
use crate::check::verdict::Verdict;
use crate::check::{Marking, voice};
use crate::fault::{Fault, Faults};
use crate::files::with_line_feeds;
use crate::render::Templates;

/// Students' text is escaped, so only the template can write this.
const STUDENTS_GO_HERE: &str = "<!-- students -->";
const SCRIPT: &str = include_str!("class.js");
const MAX_BARS: f64 = 21.0;
/// In a larger class the page would be slow, so each student has only their own key.
const MAX_STATEMENTS: usize = 3000;

pub struct Html<'a> {
    marking: &'a Marking,
    templates: &'a Templates,
    typesetter: Typesetter<'a>,
    shows_statements: bool,
}

/// The students whose score is at least `from`, and below the next bar's.
#[derive(Serialize)]
struct Bar {
    from: usize,
    to: usize,
    count: usize,
}

impl<'a> Html<'a> {
    pub fn new(marking: &'a Marking, templates: &'a Templates) -> Result<Html<'a>, Faults> {
        let Marking { paper, class, .. } = marking;
        let varying = (0..paper.exercises.len()).filter(|&index| paper.varies(index)).count();
        let shows_statements = varying * class.submissions.len() <= MAX_STATEMENTS;
        Ok(Html {
            marking,
            templates,
            typesetter: Typesetter::new(paper, templates)?,
            shows_statements,
        })
    }

    /// Each problem with its key. One that varies is shown as the first student has it.
    fn problems(&self) -> Vec<Json> {
        let Marking { paper, class, .. } = self.marking;
        let asking =
            paper.exercises.iter().enumerate().filter(|(_, own)| asks_something(&own.problem));
        let shown = asking.map(|(index, usual)| {
            let first = class.submissions.first().filter(|_| paper.varies(index));
            let variant = first.and_then(|first| paper.variant(index, first.seed(index)).ok());
            let problem = &variant.as_ref().unwrap_or(usual).problem;
            json!({
                "id": problem.id(),
                "text": self.typesetter.problem(problem, Extent::WithKey),
                "variant_of": first.map(|first| one_line(&first.identity, 80)),
            })
        });
        shown.collect()
    }

    /// With its key, where everyone has the same.
    fn question(&self, outcome: &Outcome) -> Json {
        let (paper, (index, name)) = (&self.marking.paper, outcome.question);
        let key = paper.exercises[index].key(name).filter(|_| !paper.varies(index));
        let mut question = json!(outcome);
        question["key"] = json!(key.as_deref().map(|key| one_line(key, 200)));
        question
    }

    fn student(&self, student: &Marked, out: &mut Vec<u8>) -> io::Result<()> {
        let (paper, submission) = (&self.marking.paper, student.submission);
        write!(out, "<details><summary><b>{}", text(&submission.identity, 200))?;
        if let Some(name) = submission.name().filter(|&name| name != submission.identity) {
            write!(out, " <small>{}</small>", text(name, 200))?;
        }
        out.extend(b"</b><span>");
        for mark in &student.marks {
            let (label, verdict) =
                (text(&paper.label(mark.exercise, mark.name), 80), mark.verdict.word());
            write!(out, r#"<i class="{verdict}" title="{label}: {verdict}"></i>"#)?;
        }
        write!(out, "</span><em>{}/{}</em></summary>", student.score(), student.max_score())?;
        for note in &submission.notes {
            write!(out, r#"<p class="note">{}</p>"#, text(&note.text, 400))?;
        }
        for marks in student.marks.chunk_by(|a, b| a.exercise == b.exercise) {
            let index = marks[0].exercise;
            let variant = paper.variant(index, submission.seed(index)).ok();
            if let Some(own) =
                variant.as_ref().filter(|_| paper.varies(index) && self.shows_statements)
            {
                let own = self.typesetter.problem(&own.problem, Extent::Statement);
                write!(out, r#"<div class="prose">{}</div>"#, own.statement)?;
            }
            out.extend(b"<table>");
            marks.iter().try_for_each(|mark| self.mark(mark, variant.as_deref(), out))?;
            if let Some(steps) = student.working_for(index) {
                write!(out, "<tr><th>{}", text(&paper.label(index, WORKING), 80))?;
                working(steps, out)?;
            }
            out.extend(b"</table>");
        }
        out.write_all(b"</details>\n")
    }

    fn mark(&self, mark: &Mark, own: Option<&Exercise>, out: &mut Vec<u8>) -> io::Result<()> {
        let paper = &self.marking.paper;
        let (label, verdict) = (paper.label(mark.exercise, mark.name), mark.verdict.word());
        write!(out, r#"<tr><th>{}<td><i class="{verdict}"></i>{verdict}"#, text(&label, 80))?;
        write!(out, "<td>{}/{}<td>", mark.score, mark.max_score)?;
        match (mark.typed, &mark.caret) {
            (Some(typed), Some(caret)) if !caret.is_empty() && mark.read_as.is_none() => {
                let Excerpt { before, at, after } = Excerpt::new(typed, caret);
                let [before, at, after] = [before, at, after].map(|piece| escaped(&piece));
                write!(out, "<code>{before}<mark>{at}</mark>{after}</code>")?;
            }
            (Some(typed), _) => write!(out, "<code>{}</code>", escaped(&as_typed(typed)))?,
            (None, _) => {}
        }
        if let Some(read_as) = mark.read_as.as_ref().filter(|&own| Some(&**own) != mark.typed) {
            write!(out, "<samp>{}</samp>", text(read_as, 2000))?;
        }
        let key =
            own.filter(|_| mark.verdict != Verdict::Correct).and_then(|own| own.key(mark.name));
        if let Some(key) = key {
            write!(out, r#"<samp class="key">{}</samp>"#, text(&key, 2000))?;
        }
        if !mark.feedback.is_empty() && mark.verdict != Verdict::Missing {
            write!(out, "<p>{}</p>", text(&mark.feedback, 2000))?;
        }
        mark.comment
            .map_or(Ok(()), |own| write!(out, r#"<p class="comment">{}</p>"#, text(own, 2000)))
    }
}

fn working(steps: &Steps, out: &mut Vec<u8>) -> io::Result<()> {
    write!(out, r#"<td colspan="3">{}."#, steps.tally())?;
    if let Some(slip) = &steps.found.slip {
        let (typed, feedback) = (text(&slip.typed, 400), text(&slip.feedback, 2000));
        write!(out, r#"<p class="slip"><code><mark>{typed}</mark></code> {feedback}</p>"#)?;
    }
    write!(out, "<pre>{}</pre>", escaped(&as_typed(steps.typed)))
}

fn text(text: &str, most: usize) -> String {
    escaped(&one_line(text, most))
}

impl Writer for Html<'_> {
    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        students.iter().try_for_each(|student| self.student(student, out))
    }

    fn frame(&self, summary: &Summary, warnings: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        let Marking { paper, alarm, .. } = self.marking;
        let outcomes = summary.outcomes(paper, 5);
        let mistakes = commonest_mistakes(&outcomes).into_iter();
        let mistakes: Vec<_> = mistakes
            .map(|(mistake, outcome, count)| {
                let voice = voice(&paper.exercises[outcome.question.0].problem);
                (mistake, &outcome.label, count, paper.wording.say(mistake.advice(), voice))
            })
            .collect();
        let shown = |all: Vec<String>| Json::from_iter(all.iter().map(|own| one_line(own, 4000)));
        let warnings = alarm.iter().chain(warnings.iter()).map(|warning| warning.message.clone());
        let bars = bars(&summary.scores, paper.max_score());
        let mut context = self.typesetter.context()?;
        context.insert("title", &paper.title);
        context.insert("students", &summary.scores.len());
        context.insert("mean", &summary.mean());
        context.insert("median", &summary.median());
        context.insert("max_score", &paper.max_score());
        context.insert("tallest", &bars.iter().map(|bar| bar.count).fold(1, usize::max));
        context.insert("bars", &bars);
        context.insert("verdicts", &summary.verdicts());
        context.insert("problems", &self.problems());
        context
            .insert("questions", &Json::from_iter(outcomes.iter().map(|own| self.question(own))));
        context.insert("mistakes", &mistakes);
        context.insert("matters", &summary.matters);
        context.insert("matter_count", &summary.matter_count);
        context.insert("waiting", &summary.waiting);
        context.insert("chores", &shown(summary.chores(self.marking)));
        context.insert("remarks", &shown(self.marking.remarks()));
        context.insert("warnings", &shown(warnings.collect()));
        context.insert(
            "alarm",
            &alarm.as_ref().map(|own| lines(own.hint.as_deref().unwrap_or(""), 4000)),
        );
        let script = with_line_feeds(SCRIPT);
        context.insert("script", &script);
        context.insert("script_digest", &STANDARD.encode(Sha256::digest(&script)));
        let page = self.templates.of_folder("report")?.render("class.html", &context)?;
        let (head, tail) = page.split_once(STUDENTS_GO_HERE).ok_or_else(|| {
            Fault::new("the template report/class.html has no place for the students")
                .hint(format!("put `{STUDENTS_GO_HERE}` where they should go"))
        })?;
        Ok([head.into(), tail.into()])
    }

    fn warnings(&self) -> Faults {
        self.typesetter.warnings()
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
