//! `text`: questions and proofs in the author's prose, with formulas for what can be marked.

use serde_json::json;

use crate::answer::{Answers, Formula, Name, Shape, Value};
use crate::fault::{At, Fault, Faults};
use crate::notation::{doubt_about_key, read_spec_formula};
use crate::spec::{FromNode, Key, Node, Table};
use crate::task::field::Fields;
use crate::task::{Given, Kind, Marking, Part, Task, chosen_name, given};
use crate::trace::Trace;

pub const KIND: Kind = Kind {
    name: "text",
    keys: &[&FORMULAS],
    fields: Fields::Prime,
    part_keys: &[&ANSWER],
    read,
    recipe: None,
    example: include_str!("example.toml"),
};

const FORMULAS: Key<Table> =
    Key::new("formulas", r#"{ packets = "n + 2k" }"#, "the answers that can be marked, by name");
const ANSWER: Key<String> =
    Key::new("answer", "'It takes $n + k$ packets.'", "the sentence that states the part's answer");

const MAX_FORMULAS: usize = 100;

struct Text {
    formulas: Vec<(Name, Formula)>,
    /// Only `verify` tells of these, since saved specs must go on opening.
    doubts: Vec<Fault>,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let entries = table.value(&FORMULAS)?.map(|formulas| formulas.entries).unwrap_or_default();
    if let Some((extra, _)) = entries.get(MAX_FORMULAS) {
        let fault = extra.fault(format!("the limit is {MAX_FORMULAS} formulas"));
        return Err(fault.hint("split the problem in two").into());
    }
    let read = Faults::collect(entries.iter().map(|(name, node)| formula(name, node)))?;
    let (formulas, doubts): (_, Vec<_>) = read.into_iter().unzip();
    Ok(Box::new(Text { formulas, doubts: doubts.into_iter().flatten().collect() }))
}

/// With any doubt about what it means.
fn formula(name: &At<String>, node: &At<Node>) -> Result<((Name, Formula), Option<Fault>), Fault> {
    let name = chosen_name::typable(name)?;
    let text = match &node.value {
        Node::Integer(n) => n.to_string(),
        _ => String::from_node(node).map_err(|fault| fault.hint(FORMULAS.usage()))?,
    };
    let text = At::new(text, &node.place);
    Ok(((name, read_spec_formula(&text)?), doubt_about_key(&text, &[])))
}

impl Task for Text {
    fn given(&self) -> Given {
        given(json!({ "formulas": self.as_tex(|_| true) }))
    }

    fn withheld(&self, _: &[Part]) -> Vec<&'static str> {
        vec![FORMULAS.name]
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let mut variables: Vec<String> =
            self.formulas.iter().flat_map(|(_, formula)| formula.variables.clone()).collect();
        variables.sort();
        variables.dedup();
        let shape = Shape::Formula { variables };
        self.formulas.iter().map(|(name, _)| (*name, shape.clone())).collect()
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        self.formulas.iter().map(|(name, _)| vec![*name]).collect()
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        let tables = parts.iter().filter_map(|part| part.table.as_ref());
        Faults::collect(tables.map(|table| table.get(&ANSWER))).map(drop)
    }

    fn own_answer(&self, part: &Part) -> Option<At<String>> {
        part.table.as_ref()?.get(&ANSWER).ok()?
    }

    fn part_given(&self, part: &Part) -> Given {
        given(json!({ "handed": self.as_tex(|name| part.given.contains(&name)) }))
    }

    fn solve(&self, _: &[Part], _: &mut Trace) -> Answers {
        let mut answers = Answers::default();
        for (name, formula) in &self.formulas {
            answers.set(*name, Value::Formula(formula.clone()));
        }
        answers
    }
}

impl Text {
    fn as_tex(&self, wanted: impl Fn(Name) -> bool) -> Given {
        let formulas = self.formulas.iter().filter(|(name, _)| wanted(*name));
        formulas.map(|(name, formula)| (name.to_string(), formula.tex.clone().into())).collect()
    }
}

impl Marking for Text {
    fn review(&self, _: &Answers, _: &Answers) -> Vec<Fault> {
        self.doubts.iter().cloned().map(Fault::warning).collect()
    }
}
