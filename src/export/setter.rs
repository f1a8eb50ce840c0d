//! Words a variant as a question, through `templates/export`.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::gaps;
use super::item::{Boxes, Item};
use super::plan::{Plan, Route, Wanted, wanted};
use super::prose::{Attached, Converter, Files, Prose, without_gaps};
use super::{Format, Request, moodle, qti};
use crate::answer::{Remark, Voice};
use crate::check::class::quiz::{Asks, Tag};
use crate::check::{Wording, voice};
use crate::fault::{Fault, Faults};
use crate::problem::Problem;
use crate::render::html::fill;
use crate::render::macros::Macros;
use crate::render::xml::escaped;
use crate::render::{Engine, Options, WriteUp, intro_of, write_up};
use crate::spec::Collection;

pub struct Setter<'a> {
    collection: &'a Collection,
    wording: &'a Wording,
    request: &'a Request<'a>,
    own: Arc<Engine>,
    html: Arc<Engine>,
    macros: Macros,
}

/// A problem as it was drawn, and written up.
struct Variant<'a> {
    problem: &'a Problem,
    seed: Option<&'a str>,
    plan: &'a Plan,
    wanted: Vec<Wanted>,
    /// Written without the answers, so that it cannot leak one.
    handout: WriteUp,
    solved: WriteUp,
}

impl Variant<'_> {
    fn going(&self, route: Route) -> impl Iterator<Item = &Wanted> {
        self.wanted.iter().filter(move |own| self.plan.route(own.name) == route)
    }
}

impl<'a> Setter<'a> {
    pub fn new(
        collection: &'a Collection,
        wording: &'a Wording,
        request: &'a Request,
    ) -> Result<Setter<'a>, Faults> {
        let [own, html] = ["export", "html"].map(|folder| request.templates.of_folder(folder));
        let macros = Macros::read(&collection.macros())?;
        Ok(Setter { collection, wording, request, own: own?, html: html?, macros })
    }

    pub fn intro(&self) -> Result<Prose, Faults> {
        let Some(markdown) = self.collection.heading.as_ref().and_then(intro_of) else {
            return Ok(Prose::default());
        };
        let mut converter = self.converter();
        Ok(Prose { html: converter.body(&markdown)?, files: converter.attached.files })
    }

    /// The boxes as one question, and then what a person marks: part by part, unless it is drawn.
    pub fn items(
        &self,
        problem: &Problem,
        seed: Option<&str>,
        plan: &Plan,
    ) -> Result<Vec<Item>, Faults> {
        let written = |questions_only| {
            let options =
                Options { detail: self.request.detail, questions_only, ..Options::default() };
            write_up(problem, options, self.request.templates)
        };
        let (handout, solved) = (written(true)?, written(false)?);
        let variant = Variant { problem, seed, plan, wanted: wanted(problem), handout, solved };
        let [boxed, personal] =
            [Route::Boxes, Route::Person].map(|own| Vec::from_iter(variant.going(own)));
        let personal = personal.chunk_by(|a, b| seed.is_some() || a.part == b.part);
        let all = [&boxed[..]].into_iter().chain(personal).filter(|held| !held.is_empty());
        all.map(|held| self.item(&variant, held)).collect()
    }

    fn item(&self, variant: &Variant, held: &[&Wanted]) -> Result<Item, Faults> {
        let Variant { problem, seed, handout, .. } = variant;
        let is_boxed = variant.plan.route(held[0].name) == Route::Boxes;
        let boxes = |own: &&Wanted| {
            let rows = gaps::of(problem, own.name)?;
            Some(Boxes { name: own.name, part: own.part, marks: own.marks, rows })
        };
        let mut answers: Vec<Boxes> = held.iter().filter(|_| is_boxed).filter_map(boxes).collect();
        let names: Vec<String> = held.iter().map(|own| own.name.to_string()).collect();
        let asks = match is_boxed {
            true => {
                Asks::Boxes(answers.iter().map(|own| (own.name.to_string(), own.count())).collect())
            }
            false => Asks::Written(names.clone()),
        };
        let tag = Tag { problem: problem.id().to_owned(), seed: seed.map(str::to_owned), asks };

        // A later question on the same problem repeats the parts that lead up to its own.
        let is_whole = is_boxed || seed.is_some();
        let shown = if is_whole { handout.parts.len() } else { held[0].part + 1 };
        let mut converter = self.converter();
        let (title, statement) =
            (converter.title(&handout.title)?, converter.body(&handout.statement)?);
        let prompts = handout.parts[..shown].iter().map(|part| converter.body(&part.prompt));
        let prompts = Faults::collect(prompts)?;
        let voice = voice(problem);
        match self.request.format {
            Format::Qti => {
                qti::place(&mut answers, &[&*title, &statement, &prompts.concat()].concat())
            }
            Format::Moodle => moodle::place(&mut answers, |advice| self.diagnosis(advice, voice))?,
        }
        let part = |(index, prompt): (usize, &String)| {
            let is_here = |own: &&Wanted| own.part == index;
            let is_held = |own: &&Wanted| held.iter().any(|other| other.name == own.name);
            let going = |route| variant.going(route).filter(is_here).filter(|own| !is_held(own));
            let names =
                |all: &mut dyn Iterator<Item = &Wanted>| Vec::from_iter(all.map(|own| own.name));
            json!({
                "label": handout.parts[index].label,
                "prompt": prompt,
                "answers": Vec::from_iter(answers.iter().filter(|own| own.part == index)),
                "written": names(&mut held.iter().copied().filter(is_here).filter(|_| !is_boxed)),
                "elsewhere": names(&mut going(Route::Person).chain(going(Route::Boxes))),
                "left_out": names(&mut going(Route::LeftOut)),
            })
        };
        let values = json!({
            "tag": without_gaps(&escaped(&tag.to_string())),
            "title": title,
            "statement": statement,
            "letter": voice.polynomial,
            "parts": Json::from_iter(prompts.iter().enumerate().map(part)),
            "written": if is_boxed { &[][..] } else { &names[..] },
        });
        let html = fill(&self.own, "question.html", &values)?;

        let is_solved = |index: usize| match is_whole {
            true => {
                seed.is_some()
                    || variant.going(Route::Person).all(|own| own.part != index)
                    || held.iter().any(|own| own.part == index)
            }
            false => index == held[0].part,
        };
        let name = match (seed, is_boxed) {
            (Some(seed), _) => format!("{}, seed {seed}", problem.id()),
            (None, true) => problem.id().to_owned(),
            (None, false) => format!("{}, {}", problem.id(), names.join(" and ")),
        };
        let lines = names.iter().filter(|_| names.len() > 1).map(|name| format!("{name} = \n"));
        Ok(Item {
            name,
            marks: held.iter().map(|own| own.marks).sum(),
            question: Prose { html, files: converter.attached.files },
            solution: self.solution(&variant.solved, is_solved)?,
            answers,
            lines: lines.collect(),
        })
    }

    fn solution(
        &self,
        solved: &WriteUp,
        is_shown: impl Fn(usize) -> bool,
    ) -> Result<Prose, Faults> {
        let (mut converter, mut parts) = (self.converter(), Vec::new());
        for (_, part) in solved.parts.iter().enumerate().filter(|(index, _)| is_shown(*index)) {
            let pieces = part.solution.iter().flat_map(|solution| solution.pieces());
            let text = Faults::collect(pieces.map(|piece| converter.body(piece)))?.concat();
            parts.push(json!({ "label": part.label, "solution": text }));
        }
        let html = fill(&self.own, "solution.html", &json!({ "parts": parts }))?;
        Ok(Prose { html, files: converter.attached.files })
    }

    fn diagnosis(&self, advice: &Remark, voice: Voice) -> Result<String, Fault> {
        fill(
            &self.own,
            "mistake.txt",
            &json!({ "advice": self.wording.say(advice.clone(), voice) }),
        )
    }

    fn converter(&self) -> Converter<'_> {
        let attached = Attached { format: self.request.format, files: Files::new() };
        Converter { engine: &self.html, macros: &self.macros, attached }
    }
}
