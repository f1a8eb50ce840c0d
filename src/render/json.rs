//! Problems, answers and traces as JSON, for other programs.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::{Detail, Options};
use crate::algebra::{Field, Poly, Script, Writing};
use crate::answer::{Answers, Name, Shape};
use crate::fault::{Fault, Faults};
use crate::problem::{Label, Problem, ProblemSet};
use crate::task::{Given, Premise};
use crate::trace::{Depth, Step};

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Output<'a> {
    format: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    problems: Entries<'a>,
}

/// A complete trace can be large, so each is made only when it is written.
struct Entries<'a>(&'a [Problem], Options);

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|problem| InField(problem, self.1)))
    }
}

/// A problem's entry, with elements in the form that its field gives them.
struct InField<'a>(&'a Problem, Options);

impl Serialize for InField<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Writing::of(self.0.field, Script::Data)
            .during(|| entry(self.0, self.1).serialize(serializer))
    }
}

#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<QuestionEntry<'a>>,
    given: Given,
    /// Of GF(p^m): its coefficients over GF(p), lowest first.
    #[serde(skip_serializing_if = "Option::is_none")]
    field_polynomial: Option<&'a Poly>,
    parts: Vec<PartEntry<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    choices: BTreeMap<Name, Choices<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answers: Option<&'a Answers>,
    #[serde(skip_serializing_if = "Option::is_none")]
    premise: Option<Premise>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step>>,
}

/// The numbered question that a section belongs to.
#[derive(Serialize)]
struct QuestionEntry<'a> {
    id: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    /// The section's letter; `None` if it is the only one.
    label: Option<Label>,
}

#[derive(Serialize)]
struct Choices<'a> {
    options: &'a [String],
    several: bool,
}

#[derive(Serialize)]
struct PartEntry<'a> {
    ask: &'a [Name],
    given: Answers,
    marks: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    essay: Option<Name>,
}

pub fn write(set: &ProblemSet, options: Options, out: &mut dyn Write) -> io::Result<()> {
    let title = set.collection.heading.as_ref().map(|heading| heading.title.as_str());
    let output = Output { format: FORMAT, title, problems: Entries(&set.problems, options) };
    serde_json::to_writer(&mut *out, &output)?;
    out.write_all(b"\n")
}

pub fn render(set: &ProblemSet, options: Options) -> Result<String, Faults> {
    let mut bytes = Vec::new();
    write(set, options, &mut bytes).map_err(|error| Fault::new(error.to_string()))?;
    Ok(String::from_utf8(bytes).expect("JSON is UTF-8"))
}

fn entry(problem: &Problem, options: Options) -> Entry<'_> {
    let solved = !options.questions_only;
    let depth = if options.detail == Detail::Answers { Depth::Off } else { Depth::Complete };
    let parts = problem.parts.iter().map(|part| PartEntry {
        ask: &part.ask,
        given: problem.answers.only(&part.given),
        marks: part.marks,
        essay: part.essay,
    });
    let question = problem.spec.section.as_ref().map(|section| QuestionEntry {
        id: &section.question.id,
        title: section.question.title.as_ref().map(|title| title.as_str()),
        label: problem.section_label(),
    });
    let choices = problem.short.iter().filter_map(|answer| match &answer.shape {
        Shape::Choice { options, several } => {
            Some((answer.name, Choices { options, several: *several }))
        }
        _ => None,
    });
    Entry {
        id: problem.id(),
        kind: problem.kind.name,
        title: problem.title.as_ref().map(|title| title.as_str()),
        question,
        given: if solved { problem.task.given() } else { problem.public_given() },
        field_polynomial: problem.field.and_then(Field::extension).map(|field| &field.polynomial),
        parts: parts.collect(),
        choices: choices.collect(),
        answers: solved.then_some(&problem.answers),
        premise: problem.task.premise(&problem.answers).filter(|_| solved),
        steps: solved.then(|| problem.trace(depth).steps),
    }
}
