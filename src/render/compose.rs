//! From solved problems to a document in pieces of Markdown.

use clap::ValueEnum;
use serde::Serialize;

use super::document::{Document, SectionText, WriteUp, intro_of};
use super::format::SCREEN_WIDTH;
use super::marks::Medium;
use super::sections::joined;
use super::writer::Writer;
use super::{Templates, handout};
use crate::algebra::{Script, Writing};
use crate::fault::{Fault, Faults};
use crate::parallel::each_within;
use crate::problem::{Problem, ProblemSet, plan};
use crate::trace::Depth;

/// The templates around the working of any problem.
const FRAME: [&str; 11] = [
    "noun",
    "title",
    "statement",
    "after-statement",
    "prompt",
    "single-prompt",
    "after-prompt",
    "footing",
    "arithmetic",
    "definition",
    "answer",
];

/// How much working to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Detail {
    /// Only the answers
    Answers,
    /// The main intermediate results
    Brief,
    /// Every step
    #[default]
    Full,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub detail: Detail,
    pub questions_only: bool,
    /// The room for a line of maths, in ems.
    pub width: f64,
    /// Whether to emit `stepper` fences and the headings of stages, which only HTML can use.
    pub steppers: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            detail: Detail::Full,
            questions_only: false,
            width: SCREEN_WIDTH,
            steppers: false,
        }
    }
}

impl Options {
    pub(super) fn medium(self) -> Medium {
        if self.steppers { Medium::Screen } else { Medium::Paper }
    }
}

pub fn compose(
    set: &ProblemSet,
    options: Options,
    templates: &Templates,
) -> Result<Document, Faults> {
    let heading = set.collection.heading.as_ref();
    let document = Document {
        title: heading.map(|heading| heading.title.value.clone()),
        intro: heading.and_then(intro_of),
        macros: set.collection.macros(),
        problems: write_ups(&set.problems, options, templates)?,
    };
    let document = document.for_reading(options.medium());
    Ok(Document { problems: joined(document.problems), ..document })
}

fn write_ups(
    problems: &[Problem],
    options: Options,
    templates: &Templates,
) -> Result<Vec<WriteUp>, Faults> {
    // As HTML it is several times as long.
    let mebibytes = if options.steppers { 12 } else { 64 };
    let length = |own: &WriteUp| own.pieces().map(|piece| piece.text.len()).sum();
    each_within(
        problems,
        |own| write_up(own, options, templates),
        (length, mebibytes << 20),
        || {
            Fault::new(format!("the text of this document is over the limit of {mebibytes} MiB"))
                .hint("write fewer problems at a time, or use `--detail brief`")
        },
    )
}

/// One numbered question: a problem, or all the sections of one.
pub fn write_up_question(
    problems: &[Problem],
    options: Options,
    templates: &Templates,
) -> Result<WriteUp, Faults> {
    let write_ups = problems.iter().map(|problem| write_up(problem, options, templates));
    Ok(joined(Faults::collect(write_ups)?).swap_remove(0))
}

/// A section is written so that it can stand alone.
pub fn write_up(
    problem: &Problem,
    options: Options,
    templates: &Templates,
) -> Result<WriteUp, Faults> {
    Writing::of(problem.field, Script::Tex).during(|| written(problem, options, templates))
}

fn written(problem: &Problem, options: Options, templates: &Templates) -> Result<WriteUp, Faults> {
    let shows_working = !options.questions_only && options.detail != Detail::Answers;
    let trace = problem.trace(if shows_working { Depth::WriteUp } else { Depth::Off });
    let steps = plan(&problem.parts, &trace.steps);
    let engine = templates.of_kind(problem.kind)?;
    let stages = steps.iter().flatten().map(|step| step.stage);
    let on_screen = ["heading", "hint"].into_iter().filter(|_| options.steppers);
    let used = FRAME.into_iter().chain(on_screen).chain(stages);
    engine.prepare(used.map(|name| format!("{name}.md")));
    let mut writer = Writer::new(problem, options, &engine)?;
    let mut faults = Faults::default();
    let statement = faults.keep(writer.statement()).unwrap_or_default();
    let parts = steps.iter().zip(handout::room(problem)).enumerate();
    let parts = parts
        .filter_map(|(index, (steps, room))| faults.keep(writer.part(index, steps, room)))
        .collect();
    let (id, title, tags) = (problem.id().to_owned(), writer.title()?, problem.tags.clone());
    let Some(section) = &problem.spec.section else {
        let suits_paper = writer.suits_paper();
        return faults.or(WriteUp {
            id,
            title,
            tags,
            statement,
            parts,
            section: None,
            suits_paper,
        });
    };
    let question = &section.question;
    let text = SectionText {
        question_id: question.id.clone(),
        question_title: writer.question_title(question)?,
        common_statement: faults.keep(writer.common_statement(question)).unwrap_or_default(),
        is_first: section.index == 0,
        label: problem.section_label(),
        own_title: problem.title.as_ref().map(|title| title.value.clone()),
        own_statement: statement,
    };
    let own_tags = tags.iter().filter(|tag| !question.tags.contains(tag));
    let tags = question.tags.iter().chain(own_tags).cloned().collect();
    let (title, statement) = (text.title(), text.statement());
    let suits_paper = writer.suits_paper();
    faults.or(WriteUp { id, title, tags, statement, parts, section: Some(text), suits_paper })
}
