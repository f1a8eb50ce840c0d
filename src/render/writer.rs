//! Runs the templates over a problem: its statement, and each part's prompt, working and answer.

use std::cell::Cell;

use serde::Serialize;
use tera::Context;

use super::document::{Markdown, PartText, SolutionText, StageText, authored};
use super::filters::in_own_terms;
use super::format::INNER_INDENT;
use super::letters::{self, Letters};
use super::marks::{self, Medium, Reader};
use super::short::Short;
use super::tidy::tidy;
use super::{Detail, Engine, Options, handout};
use crate::algebra::{Field, Script, Writing};
use crate::answer::Name;
use crate::fault::{At, Fault};
use crate::problem::{Label, Problem};
use crate::spec::section::Question;
use crate::task::field::other_than_prime;
use crate::task::inputs::FIELD;
use crate::task::{Given, Notation, Outcome, Part, Premise};
use crate::trace::{Depth, Footing, Step};

/// How the receiver's conclusions may be stated.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Voice {
    Fact,
    Assumed,
    /// Only as what the receiver believes.
    Receiver,
}

impl Voice {
    fn of(premise: &Premise) -> Voice {
        match premise.outcome {
            Outcome::Granted | Outcome::Confirmed => Voice::Fact,
            Outcome::Assumed => Voice::Assumed,
            Outcome::Misled | Outcome::Failed => Voice::Receiver,
        }
    }
}

pub struct Writer<'a> {
    problem: &'a Problem,
    options: Options,
    engine: &'a Engine,
    /// Holds no answer, so that no template can put one in a handout.
    question: Context,
    solution: Option<Context>,
    /// The author's letter for P.
    letter: char,
    /// The footings on which P is another polynomial, each with its letter.
    renamed: Vec<(Footing, char)>,
    /// Those that a stage has rested on so far.
    footings: Vec<Footing>,
    reader: Reader,
    /// Whether any text so far, outside the marks of a stage, may read differently on paper.
    is_for_screen: Cell<bool>,
}

impl<'a> Writer<'a> {
    pub fn new(
        problem: &'a Problem,
        options: Options,
        engine: &'a Engine,
    ) -> Result<Writer<'a>, Fault> {
        let letter = Notation::read(&problem.spec.table)?.polynomial();
        let premise = problem.task.premise(&problem.answers);
        let asked = of_kind(problem, problem.parts.iter().flat_map(|part| &part.ask));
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
        base.insert("letter", &letter);
        base.insert("asked", &asked);
        base.insert("may_lack", problem.task.may_lack());
        base.insert("uses_grid", &handout::plots(problem));
        base.insert("noun", engine.render("noun.md", &base)?.trim());
        let claims = premise.as_ref().map_or(&[][..], |premise| &premise.claims);
        let with = |given: Given, voice: Voice, claims: &[Name]| {
            let mut context = base.clone();
            match problem.field {
                Some(field) => context.insert("p", &field.is_finite().then(|| field.size())),
                None => context.insert("p", &given.get("field")),
            }
            context.insert("given", &given);
            context.insert("voice", &voice);
            context.insert("claims", claims);
            for (key, value) in given {
                context.insert(key, &value);
            }
            context
        };
        let solution = (!options.questions_only).then(|| {
            let mut context =
                with(problem.task.given(), premise.as_ref().map_or(Voice::Fact, Voice::of), claims);
            context.insert("answers", &problem.answers);
            context.insert("premise", &premise);
            context
        });
        // Whether `sent` is a claim would tell whether the spec has a message.
        let public: Vec<Name> = claims.iter().copied().filter(|&name| name != Name::SENT).collect();
        let question = with(problem.public_given(), Voice::Receiver, &public);
        let renamed = [
            problem
                .task
                .renames_sender(&problem.parts)
                .then_some((Footing::Sender, letters::SENDERS)),
            premise
                .filter(Premise::doubts_polynomial)
                .map(|_| (Footing::Receiver, letters::RECEIVERS)),
        ];
        let renamed = renamed.into_iter().flatten().collect();
        Ok(Writer {
            problem,
            options,
            engine,
            question,
            solution,
            letter,
            renamed,
            footings: Vec::new(),
            reader: Reader::of(options.medium()),
            // A user's template may ask for `steppers` without marking what it then writes.
            is_for_screen: Cell::new(engine.is_overridden()),
        })
    }

    pub fn suits_paper(&self) -> bool {
        self.options.medium() == Medium::Paper || !self.is_for_screen.get()
    }

    /// For text outside the stages, whose marks are not kept.
    fn resolved(&self, text: &str) -> String {
        let resolved = Reader::of(self.options.medium()).resolve(text);
        if Reader::of(Medium::Paper).resolve(text) != resolved {
            self.is_for_screen.set(true);
        }
        resolved.into_owned()
    }

    fn letters(&self, footing: Footing) -> Letters {
        let renamed = self.renamed.iter().find(|(own, _)| *own == footing);
        Letters { subject: renamed.map_or('P', |&(_, letter)| letter), own: self.letter }
    }

    /// Still with its marks.
    fn render(&self, template: &str, footing: Footing, context: &Context) -> Result<String, Fault> {
        let text = in_own_terms(self.engine.render(&format!("{template}.md"), context)?);
        Ok(self.letters(footing).apply(text))
    }

    fn generate(
        &self,
        template: &str,
        footing: Footing,
        context: &Context,
    ) -> Result<Markdown, Fault> {
        let text = self.resolved(&self.render(template, footing, context)?);
        Ok(Markdown { text: tidy(&text), origin: None })
    }

    fn prose(&self, prose: &At<String>, context: &Context) -> Result<Markdown, Fault> {
        if prose.contains("steppers") {
            self.is_for_screen.set(true);
        }
        let text = self.resolved(&self.engine.render_prose(prose, context)?);
        Ok(authored(&Letters::USUAL.apply(text), prose))
    }

    /// The author's prose or else the `templates`, and then whatever `addendum` adds to either.
    fn question_text(
        &self,
        prose: Option<&At<String>>,
        (templates, addendum): (&[&str], &str),
        footing: Footing,
        context: &Context,
    ) -> Result<Markdown, Fault> {
        let markdown = match prose {
            Some(prose) => self.prose(prose, context)?,
            None => {
                let texts = templates.iter().map(|name| self.render(name, footing, context));
                let texts = texts.map(|text| Ok(text?.trim_matches([' ', '\n']).to_owned()));
                let text = texts.collect::<Result<Vec<_>, Fault>>()?.join("\n");
                Markdown { text: tidy(&self.resolved(&text)), origin: None }
            }
        };
        self.added_to(markdown, addendum, footing, context)
    }

    fn added_to(
        &self,
        mut markdown: Markdown,
        addendum: &str,
        footing: Footing,
        context: &Context,
    ) -> Result<Markdown, Fault> {
        let mut context = context.clone();
        context.insert("text", &markdown.text);
        let more = self.generate(addendum, footing, &context)?.text;
        markdown.text = format!("{}\n\n{more}", markdown.text).trim().to_owned();
        Ok(markdown)
    }

    pub fn title(&self) -> Result<String, Fault> {
        match &self.problem.title {
            Some(title) => Ok(title.value.clone()),
            None => Ok(self.generate("title", Footing::Data, &self.question)?.text),
        }
    }

    pub fn question_title(&self, question: &Question) -> Result<String, Fault> {
        match &question.title {
            Some(title) => Ok(title.value.clone()),
            None => Ok(self.generate("question-title", Footing::Data, &self.question)?.text),
        }
    }

    /// It knows only the field that the sections share.
    pub fn common_statement(&self, question: &Question) -> Result<Markdown, Fault> {
        let mut context = Context::new();
        context.insert("width", &self.options.width);
        let other = other_than_prime(&question.shared)?.map(|field| field.value);
        let field = other.or(question.shared.value(&FIELD).ok().flatten());
        if let Some(field) = field {
            context.insert("p", &field.is_finite().then(|| field.size()));
            context.insert("field", &field);
        }
        Writing::of(field, Script::Tex).during(|| {
            let statement = question.statement.as_ref().map(|prose| self.prose(prose, &context));
            let statement = statement.transpose()?.unwrap_or_default();
            match other.and_then(Field::extension) {
                Some(_) => self.added_to(statement, "definition", Footing::Data, &context),
                None => Ok(statement),
            }
        })
    }

    pub fn statement(&self) -> Result<Markdown, Fault> {
        let templates = (&["statement"][..], "after-statement");
        let prose = self.problem.statement.as_ref();
        let statement = self.question_text(prose, templates, Footing::Sender, &self.question)?;
        // A field that sections share is defined above them.
        let shared =
            self.problem.spec.section.as_ref().map(|own| other_than_prime(&own.question.shared));
        let is_shared =
            shared.transpose()?.flatten().map(|field| field.value) == self.problem.field;
        match self.problem.field.and_then(Field::extension).filter(|_| !is_shared) {
            Some(_) => self.added_to(statement, "definition", Footing::Data, &self.question),
            None => Ok(statement),
        }
    }

    pub fn part(&mut self, index: usize, steps: &[&Step], room: usize) -> Result<PartText, Fault> {
        let problem = self.problem;
        let part = &problem.parts[index];
        let label = problem.label(index);
        let told = of_kind(problem, problem.parts[..=index].iter().flat_map(|part| &part.given));
        let earlier = of_kind(problem, problem.parts[..index].iter().flat_map(|part| &part.ask));
        let ask = of_kind(problem, &part.ask);
        let of_part = |context: &Context| {
            let mut context = context.clone();
            if label.is_some_and(Label::is_inner) {
                context.insert("width", &(self.options.width - INNER_INDENT));
            }
            context.insert("ask", &ask);
            context.insert("handed", &problem.answers.only(&of_kind(problem, &part.given)));
            context.insert("told", &told);
            context.insert("earlier", &earlier);
            context.insert("form", &part.form);
            context.insert("part", &problem.task.part_given(part));
            context
        };
        let question = of_part(&self.question);
        let mut prompt = match part.prompt.is_none() && ask.is_empty() && !part.ask.is_empty() {
            true => self.added_to(Markdown::default(), "after-prompt", Footing::Data, &question)?,
            false => self.question_text(
                part.prompt.as_ref(),
                (&["prompt", "single-prompt"], "after-prompt"),
                Footing::Data,
                &question,
            )?,
        };
        self.add_short("short-prompt.md", part, false, &mut prompt, &question)?;
        let solution =
            self.solution.as_ref().map(of_part).map(|context| self.solution(part, steps, context));
        let solution = solution.transpose()?;
        Ok(PartText { label, is_lead: false, marks: part.marks, room, prompt, solution })
    }

    fn solution(
        &mut self,
        part: &Part,
        steps: &[&Step],
        mut context: Context,
    ) -> Result<SolutionText, Fault> {
        let mut stages = Vec::new();
        // Prose is all that a part without answers has to show.
        let shows_prose = self.options.detail != Detail::Answers || part.ask.is_empty();
        if let Some(prose) = part.solution.as_ref().filter(|_| shows_prose) {
            context.insert("stage", "solution");
            stages.push(StageText {
                heading: self.on_screen("heading", &context)?,
                hint: String::new(),
                body: self.prose(prose, &context)?,
                marked: None,
            });
        }
        for step in steps {
            stages.push(self.stage(step, &mut context)?);
        }
        stages.retain(|stage| !stage.body.text.is_empty());
        let worked: Vec<Name> = steps.iter().flat_map(|step| step.derives.clone()).collect();
        context.insert("worked", &worked);
        context.insert("finding", &self.problem.task.finding(part));
        let own_answer = self
            .problem
            .task
            .own_answer(part)
            .map(|prose| self.prose(&prose, &context))
            .transpose()?;
        context.insert("own_answer", &own_answer.as_ref().map(|answer| &answer.text));
        let mut answer = self.generate("answer", Footing::Data, &context)?;
        if own_answer.is_none() {
            self.add_short("short-answer.md", part, true, &mut answer, &context)?;
        }
        answer.origin = own_answer.and_then(|answer| answer.origin);
        let note = part.note.as_ref().filter(|_| shows_prose);
        Ok(SolutionText {
            stages,
            answer,
            note: note.map(|note| self.prose(note, &context)).transpose()?,
        })
    }

    /// Adds `template` to `markdown`, if the part has any short answers. The author's letters
    /// are left as they are.
    fn add_short(
        &self,
        template: &str,
        part: &Part,
        is_solved: bool,
        markdown: &mut Markdown,
        context: &Context,
    ) -> Result<(), Fault> {
        let described = |names: &[Name], is_solved: bool| {
            let answers = names.iter().filter_map(|&name| self.problem.short(name));
            answers
                .map(|answer| {
                    let short =
                        Short::asked(answer, |text| Ok(self.prose(text, &self.question)?.text))?;
                    Ok(if is_solved { short.solved(answer) } else { short })
                })
                .collect::<Result<Vec<Short>, Fault>>()
        };
        let (asked, handed) = (described(&part.ask, is_solved)?, described(&part.given, true)?);
        if asked.is_empty() && handed.is_empty() {
            return Ok(());
        }
        let mut context = context.clone();
        context.insert("short", &asked);
        context.insert("short_handed", &handed);
        context.insert("is_alone", &(part.ask.len() == 1));
        context.insert("own_prompt", &part.prompt.is_some());
        context.insert("opened", &!markdown.text.is_empty());
        let more = tidy(&self.engine.render(template, &context)?);
        let joint = if is_solved { "\n" } else { "\n\n" };
        markdown.text = format!("{}{joint}{more}", markdown.text).trim().to_owned();
        Ok(())
    }

    /// The first stage on each footing opens by saying what that is, whatever its template says.
    fn stage(&mut self, step: &Step, context: &mut Context) -> Result<StageText, Fault> {
        context.insert("step", &step.work);
        context.insert("stage", step.stage);
        context.insert("rests_on", &step.rests_on);
        let mut text = self.render(step.stage, step.rests_on, context)?;
        if !text.trim().is_empty() && !self.footings.contains(&step.rests_on) {
            self.footings.push(step.rests_on);
            context.insert("renamed", &(self.letters(step.rests_on).subject != 'P'));
            text.insert_str(0, &self.render("footing", Footing::Data, context)?);
        }
        if !text.trim().is_empty() && self.problem.field.and_then(Field::extension).is_some() {
            text.insert_str(0, &self.render("arithmetic", Footing::Data, context)?);
        }
        let body = Markdown { text: tidy(&self.reader.resolve(&text)), origin: None };
        Ok(StageText {
            heading: self.on_screen("heading", context)?,
            hint: self.on_screen("hint", context)?,
            body,
            marked: marks::is_marked(&text).then(|| unindented(&text)),
        })
    }

    fn on_screen(&self, template: &str, context: &Context) -> Result<String, Fault> {
        let text = self.options.steppers.then(|| self.generate(template, Footing::Data, context));
        Ok(text.transpose()?.unwrap_or_default().text)
    }
}

/// The names that the kind's own templates can word: all but the author's short answers.
fn of_kind<'a>(problem: &Problem, names: impl IntoIterator<Item = &'a Name>) -> Vec<Name> {
    names.into_iter().copied().filter(|&name| problem.short(name).is_none()).collect()
}

/// Takes less room to keep, and is tidied the same.
fn unindented(text: &str) -> String {
    let (mut kept, mut start) = (String::with_capacity(text.len()), 0);
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1).chain([text.len()]) {
        kept += text[std::mem::replace(&mut start, end)..end].trim_start_matches(' ');
    }
    kept.shrink_to_fit();
    kept
}
