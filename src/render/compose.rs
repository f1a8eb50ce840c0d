//! Runs the templates over a problem: its statement, and each part's prompt, working and answer.

use clap::ValueEnum;
use serde::Serialize;
use tera::Context;

use super::document::{Document, Markdown, PartText, SolutionText, StageText, WriteUp};
use super::tidy::tidy;
use super::{Engine, Templates};
use crate::answer::Name;
use crate::fault::{At, Fault, Faults};
use crate::kinds::{Given, Part};
use crate::parallel::each;
use crate::problem::{Problem, ProblemSet, plan};
use crate::trace::{Depth, Step};

/// The templates around the working of any problem.
const FRAME: [&str; 7] =
    ["noun", "title", "statement", "after-statement", "prompt", "after-prompt", "answer"];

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
        Options { detail: Detail::Full, questions_only: false, width: 38.0, steppers: false }
    }
}

pub fn compose(
    set: &ProblemSet,
    options: Options,
    templates: &Templates,
) -> Result<Document, Faults> {
    let heading = set.collection.heading.as_ref();
    let headings = heading.into_iter().chain(&set.collection.inner_sets);
    let intro = heading.and_then(|heading| heading.intro.as_ref());
    Ok(Document {
        title: heading.map(|heading| heading.title.value.clone()),
        intro: intro.map(|intro| authored(intro.value.clone(), intro)),
        macros: headings.filter_map(|heading| heading.macros.clone()).collect(),
        problems: each(&set.problems, |problem| write_up(problem, options, templates))?,
    })
}

pub fn write_up(
    problem: &Problem,
    options: Options,
    templates: &Templates,
) -> Result<WriteUp, Faults> {
    let shows_working = !options.questions_only && options.detail != Detail::Answers;
    let trace = problem.trace(if shows_working { Depth::WriteUp } else { Depth::Off });
    let steps = plan(&problem.parts, &trace.steps);
    let engine = templates.of_kind(problem.kind)?;
    let stages = steps.iter().flatten().map(|step| step.stage);
    let used = FRAME.into_iter().chain(options.steppers.then_some("heading")).chain(stages);
    engine.prepare(used.map(|name| format!("{name}.md")));
    let writer = Writer::new(problem, options, &engine)?;

    let mut faults = Faults::default();
    let statement = faults.keep(writer.statement()).unwrap_or_default();
    let parts = steps
        .iter()
        .enumerate()
        .filter_map(|(index, steps)| faults.keep(writer.part(index, steps)));
    let parts = parts.collect();
    let title = match &problem.title {
        Some(title) => title.value.clone(),
        None => writer.generate("title", &writer.question)?.text,
    };
    faults.or(WriteUp {
        id: problem.id().to_owned(),
        title,
        tags: problem.tags.clone(),
        statement,
        parts,
    })
}

fn authored(text: String, prose: &At<String>) -> Markdown {
    Markdown { text: text.trim().to_owned(), origin: Some(prose.place.clone()) }
}

struct Writer<'a> {
    problem: &'a Problem,
    options: Options,
    engine: &'a Engine,
    /// Holds no answer, so that no template can put one in a handout.
    question: Context,
    solution: Option<Context>,
}

impl<'a> Writer<'a> {
    fn new(
        problem: &'a Problem,
        options: Options,
        engine: &'a Engine,
    ) -> Result<Writer<'a>, Fault> {
        let mut base = Context::new();
        base.insert("id", problem.id());
        base.insert("kind", problem.kind.name);
        base.insert("own_statement", &problem.statement.is_some());
        base.insert("width", &options.width);
        base.insert("detail", &options.detail);
        base.insert("full", &(options.detail == Detail::Full));
        base.insert("handout", &options.questions_only);
        base.insert("steppers", &options.steppers);
        base.insert("pictures", &problem.pictures);
        base.insert("limit", &Depth::WRITE_UP_SIZE);
        base.insert("noun", engine.render("noun.md", &base)?.trim());
        let with = |given: Given| {
            let mut context = base.clone();
            context.insert("p", &given.get("field"));
            context.insert("given", &given);
            for (key, value) in given {
                context.insert(key, &value);
            }
            context
        };
        let solution = (!options.questions_only).then(|| {
            let mut context = with(problem.task.given());
            context.insert("answers", &problem.answers);
            context
        });
        Ok(Writer { problem, options, engine, question: with(problem.public_given()), solution })
    }

    fn generate(&self, template: &str, context: &Context) -> Result<Markdown, Fault> {
        let text = tidy(&self.engine.render(&format!("{template}.md"), context)?);
        Ok(Markdown { text, origin: None })
    }

    fn prose(&self, prose: &At<String>, context: &Context) -> Result<Markdown, Fault> {
        Ok(authored(self.engine.render_prose(prose, context)?, prose))
    }

    /// The author's prose or else `template`, and then whatever `addendum` adds to either.
    fn question_text(
        &self,
        prose: Option<&At<String>>,
        [template, addendum]: [&str; 2],
        context: &Context,
    ) -> Result<Markdown, Fault> {
        let mut markdown = match prose {
            Some(prose) => self.prose(prose, context)?,
            None => self.generate(template, context)?,
        };
        let mut context = context.clone();
        context.insert("text", &markdown.text);
        let more = self.generate(addendum, &context)?.text;
        markdown.text = format!("{}\n\n{more}", markdown.text).trim().to_owned();
        Ok(markdown)
    }

    fn statement(&self) -> Result<Markdown, Fault> {
        self.question_text(
            self.problem.statement.as_ref(),
            ["statement", "after-statement"],
            &self.question,
        )
    }

    fn part(&self, index: usize, steps: &[&Step]) -> Result<PartText, Fault> {
        let part = &self.problem.parts[index];
        let label = ('a'..='z').nth(index).filter(|_| self.problem.parts.len() > 1);
        let of_part = |context: &Context| {
            let mut context = context.clone();
            context.insert("ask", &part.ask);
            context.insert("handed", &self.problem.answers.only(&part.given));
            context.insert("form", &part.form);
            context.insert("part", &self.problem.task.part_given(part));
            context
        };
        let prompt = self.question_text(
            part.prompt.as_ref(),
            ["prompt", "after-prompt"],
            &of_part(&self.question),
        )?;
        let solution =
            self.solution.as_ref().map(|context| self.solution(part, steps, of_part(context)));
        Ok(PartText { label, marks: part.marks, prompt, solution: solution.transpose()? })
    }

    fn solution(
        &self,
        part: &Part,
        steps: &[&Step],
        mut context: Context,
    ) -> Result<SolutionText, Fault> {
        let mut stages = Vec::new();
        let mut stage = |name: &str, body: Markdown, context: &mut Context| {
            context.insert("stage", name);
            if !body.text.is_empty() {
                let heading = self.options.steppers.then(|| self.generate("heading", context));
                let heading = heading.transpose()?.unwrap_or_default().text;
                stages.push(StageText { heading, body });
            }
            Ok::<_, Fault>(())
        };
        // Prose is all that a part without answers has to show.
        let shows_prose = self.options.detail != Detail::Answers || part.ask.is_empty();
        if let Some(prose) = part.solution.as_ref().filter(|_| shows_prose) {
            stage("solution", self.prose(prose, &context)?, &mut context)?;
        }
        for step in steps {
            context.insert("step", &step.work);
            stage(step.stage, self.generate(step.stage, &context)?, &mut context)?;
        }
        let worked: Vec<Name> = steps.iter().flat_map(|step| step.derives.clone()).collect();
        context.insert("worked", &worked);
        let note = part.note.as_ref().filter(|_| shows_prose);
        Ok(SolutionText {
            stages,
            answer: self.generate("answer", &context)?,
            note: note.map(|note| self.prose(note, &context)).transpose()?,
        })
    }
}
