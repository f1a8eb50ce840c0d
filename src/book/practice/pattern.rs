//! A problem without its numbers and its author's prose, and the wishes that draw others like it.

use std::ops::RangeInclusive;

use serde_json::Value as Json;

use super::Reserved;
use super::reserved::Detour;
use crate::answer::{Name, Value};
use crate::fault::Source;
use crate::problem::Problem;
use crate::sampler::Sampler;
use crate::spec::{self, Node, Table};

/// The keys that speak of one problem's numbers in words.
const PROSE: &[&str] = &["title", "tags", "statement", "expect", "random", "answers"];
const PROSE_OF_A_PART: &[&str] = &["prompt", "note", "solution", "answer", "essay"];

pub struct Pattern {
    kept: Table,
    /// As `[random]` would have them.
    pub wishes: Table,
    /// The answers that the parts ask for or hand over.
    pub named: Vec<String>,
    /// Where the recipe's own choice of `n` will not do.
    lengths: Option<RangeInclusive<usize>>,
}

/// The keys to draw afresh, then lines of TOML that fix the sizes, then lines of wishes.
type Outline = (&'static [&'static str], String, String);

impl Pattern {
    pub fn of(problem: &Problem, reserved: &Reserved) -> Option<Pattern> {
        let (drawn, sizes, wishes) = outline(problem)?;
        let mut kept = problem.spec.table.clone();
        keep_computed_parts(&mut kept);
        remove(&mut kept, &[drawn, PROSE].concat());
        put(&mut kept, &sizes)?;
        let mut lengths = None;
        match reserved.detour(problem)? {
            Detour::Unneeded => {}
            Detour::Key(name, value) => put(&mut kept, &format!("{name} = {value}"))?,
            Detour::LongerThan(_) if !drawn.contains(&"n") => return None,
            Detour::LongerThan(n) => {
                remove(&mut kept, &["packets"]);
                lengths = Some(n + 1..=n + 60);
            }
        }
        let names = problem.parts.iter().flat_map(|part| part.ask.iter().chain(&part.given));
        let named = names.map(Name::to_string).collect();
        Some(Pattern { kept, wishes: toml(&wishes)?, named, lengths })
    }

    pub fn with_usual_parts(mut self) -> Pattern {
        remove(&mut self.kept, &["part"]);
        self
    }

    /// The keys that one draw starts from.
    pub fn keys(&self, sampler: &mut Sampler) -> Option<Table> {
        let mut keys = self.kept.clone();
        if let Some(lengths) = &self.lengths {
            put(&mut keys, &format!("n = {}", sampler.between(*lengths.start(), *lengths.end())))?;
        }
        Some(keys)
    }
}

fn outline(problem: &Problem) -> Option<Outline> {
    let given = Json::Object(problem.task.given());
    let has = |key| problem.spec.table.node(key).is_some();
    let length = |list: &Json| list.as_array().map_or(0, Vec::len);
    let degree = |key| length(&given[key]).saturating_sub(1);
    let is = |name| problem.answers.get(Name::new(name)) == Some(&Value::YesNo(true));
    let copied = |keys: &[&str]| -> String {
        let numbers = keys.iter().filter(|key| given[key].is_u64());
        numbers.map(|key| format!("{key} = {}\n", given[key])).collect()
    };
    let none = String::new;
    Some(match problem.kind.name {
        "errors" | "erasures" | "detection" => {
            let sizes = copied(&["n", "k", "packets"]);
            (&["message", "polynomial", "received"], sizes, damage(problem, &given)?)
        }
        "counterexample" => (&["message", "polynomial"], copied(&["n", "packets"]), none()),
        "interpolation" => (&["points"], none(), format!("points = {}", length(&given["points"]))),
        "division" => {
            let (top, bottom) = (degree("dividend"), degree("divisor"));
            let mut wishes = format!("degree = {top}\ndivisor_degree = {bottom}\n");
            let gcd = Name::new("gcd");
            if problem.parts.iter().any(|part| part.asks(gcd)) {
                wishes += &format!("gcd_degree = {}", problem.answers.poly(gcd)?.degree()?);
            }
            (&["dividend", "divisor"], none(), wishes)
        }
        "polynomial" if length(&given["products"][0]) > 1 => {
            let factors = given["products"][0].as_array()?.iter().map(length);
            let degrees: Vec<usize> = factors.map(|terms| terms.max(2) - 1).collect();
            (&["polynomial"], none(), format!("factors = {degrees:?}"))
        }
        "polynomial" if has("roots") => {
            (&["roots"], none(), format!("roots = {}", length(&given["roots"])))
        }
        "polynomial" => (&["polynomial"], none(), format!("degree = {}", degree("polynomial"))),
        "inverse" => (&["a"], none(), format!("exists = {}", is("exists"))),
        "linear-system" => {
            let rows = length(&given["matrix"]);
            let solutions = match problem.answers.get(Name::SOLUTION_COUNT)? {
                Value::Count(count) => ["none", "one", "many"][count.bits().min(2) as usize],
                _ => return None,
            };
            // Only a square matrix can be drawn.
            let is_square = rows == length(&given["matrix"][0]);
            let drawn: &[_] = if is_square { &["rhs", "matrix"] } else { &["rhs"] };
            (drawn, none(), format!("unknowns = {rows}\nsolutions = '{solutions}'"))
        }
        "secret-sharing" if has("shares") => {
            let mut wishes = format!("shares = {}\n", length(&given["shares"]));
            if let Some(liars) = errors(problem).filter(|_| has("liars")) {
                wishes += &format!("errors = {liars}");
            }
            (&["shares", "polynomial"], copied(&["threshold"]), wishes)
        }
        "secret-sharing" => (&["polynomial"], copied(&["threshold"]), none()),
        "parameters" if given["n"].is_u64() && has("n") => (&["n"], none(), none()),
        "parameters" if given["packets"].is_u64() && !has("n") => (&["packets"], none(), none()),
        "counting" if given["field"].is_u64() && given["degree"].is_u64() => {
            (&["field", "degree", "known"], none(), format!("known = {}", has("known")))
        }
        "access" => {
            let (groups, conditions) = (length(&given["groups"]), length(&given["opens"]));
            let weighted = is("weighted");
            let wishes =
                format!("groups = {groups}\nconditions = {conditions}\nweighted = {weighted}");
            (&["groups", "opens", "delegations", "nouns", "secret"], none(), wishes)
        }
        _ => return None,
    })
}

fn errors(problem: &Problem) -> Option<usize> {
    problem.answers.places(Name::ERROR_LOCATIONS).map(<[_]>::len)
}

/// The wishes for a word that is as damaged as this one.
fn damage(problem: &Problem, given: &Json) -> Option<String> {
    if ["corrupt", "lost"].iter().any(|key| problem.spec.table.node(key).is_some()) {
        return Some(String::new());
    }
    let Some(received) = given["received"].as_array() else { return Some("encode = true".into()) };
    let lost = received.iter().filter(|packet| packet.is_null()).count();
    let says = |name, yes| problem.answers.get(Name::new(name)) == Some(&Value::YesNo(yes));
    let k = usize::try_from(given["k"].as_u64()?).ok()?;
    let errors = match problem.kind.name {
        "errors" => errors(problem).unwrap_or(k + 1),
        "detection" if says("corrupted", true) => k.max(1),
        "erasures" if says("decodable", false) && lost <= k => 1,
        _ => 0,
    };
    Some(format!("errors = {errors}\nlost = {lost}"))
}

/// Without the parts that are proofs, or are about a pair or an answer of the author's own.
fn keep_computed_parts(spec: &mut Table) {
    let own: Vec<String> = match spec.node("answers").map(|node| &node.value) {
        Some(Node::Table(answers)) => answers.entries.iter().map(|e| e.0.value.clone()).collect(),
        _ => Vec::new(),
    };
    let is_own = |name: &Node| matches!(name, Node::Text(name) if own.contains(name));
    let Some((_, parts)) = spec.entries.iter_mut().find(|(key, _)| key.value == "part") else {
        return;
    };
    let Node::List(parts) = &mut parts.value else { return };
    parts.retain_mut(|part| {
        let Node::Table(part) = &mut part.value else { return false };
        remove(part, PROSE_OF_A_PART);
        part.entries.retain_mut(|(_, value)| match &mut value.value {
            Node::List(names) => {
                names.retain(|name| !is_own(name));
                !names.is_empty()
            }
            name => !is_own(name),
        });
        let shows = part.node("show").map(|node| &node.value);
        let nests = matches!(shows, Some(Node::Text(what)) if what == "nested");
        part.node("pair").is_none() && (part.node("ask").is_some() || nests)
    });
}

fn toml(text: &str) -> Option<Table> {
    spec::parse(&Source::new("practice", text)).ok()
}

fn remove(table: &mut Table, keys: &[&str]) {
    table.entries.retain(|(key, _)| !keys.contains(&key.as_str()));
}

fn put(table: &mut Table, lines: &str) -> Option<()> {
    for (key, value) in toml(lines)?.entries {
        remove(table, &[key.as_str()]);
        table.entries.push((key, value));
    }
    Some(())
}
