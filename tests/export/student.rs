//! A student who has the solver's JSON, and follows what a question says.

use serde_json::Value;

use crate::platform::Question;
use crate::support::Folder;

/// What the first line of a question says.
pub struct Heading {
    pub problem: String,
    pub seed: String,
    /// Each answer with its number of boxes, which is 0 where it is written out.
    pub answers: Vec<(String, usize)>,
}

pub fn heading(question: &Question) -> Heading {
    let text = question.text();
    let line = text.trim().lines().next().unwrap();
    let fields: Vec<&str> =
        line.strip_prefix("(Problem ").unwrap().strip_suffix(".)").unwrap().split("; ").collect();
    let answer = |own: &str| match own.split_once(' ') {
        Some((name, count)) => (name.to_owned(), count.parse().unwrap()),
        None => (own.to_owned(), 0),
    };
    Heading {
        problem: fields[0].to_owned(),
        seed: fields[1].strip_prefix("seed ").unwrap_or_default().to_owned(),
        answers: fields
            .last()
            .unwrap()
            .split_once(": ")
            .unwrap()
            .1
            .split(", ")
            .map(answer)
            .collect(),
    }
}

pub fn solved(folder: &Folder, path: &str, seed: &str) -> Value {
    folder.run(&["solve", path, "--seed", seed, "--format", "json", "--detail", "answers"]).json()
}

/// For each box. `solved` is for the question's seed.
pub fn right_entries(question: &Question, solved: &Value) -> Vec<String> {
    let Heading { problem, answers, .. } = heading(question);
    let mut problems = solved["problems"].as_array().unwrap().iter();
    let problem = problems.find(|own| own["id"] == problem).unwrap();
    let mut lines = question.html.lines().filter(|line| line.contains("___"));
    let mut typed = Vec::new();
    for (name, count) in answers {
        let (key, end) = (&problem["answers"][&name], typed.len() + count);
        for index in 0.. {
            let line = lines.next().unwrap();
            let key = if line.contains("Delta") && !key.is_null() { &key[index] } else { key };
            let instruction =
                question.html.split(line).nth(1).unwrap().lines().find(|own| own.contains("#666"));
            typed.extend(entries(
                key,
                line.matches("___").count(),
                instruction.unwrap(),
                &problem["given"]["field"],
            ));
            if typed.len() >= end {
                break;
            }
        }
    }
    typed
}

fn entries(key: &Value, boxes: usize, instruction: &str, field: &Value) -> Vec<String> {
    let is_set = instruction.contains("smallest first") || instruction.contains("is none");
    let plain = |own: &Value| own.as_str().map_or(own.to_string(), str::to_owned);
    let mut all: Vec<String> = match key {
        Value::Null => {
            assert!(
                instruction.contains("no such thing") || instruction.contains("is none"),
                "{instruction}"
            );
            vec!["none".to_owned(); boxes]
        }
        Value::Bool(key) if instruction.contains("true or false") => vec![key.to_string()],
        Value::Bool(key) => vec![if *key { "Yes" } else { "No" }.to_owned()],
        Value::Array(key) if instruction.contains("yes or no for each") => {
            let says = |own: char| if key.contains(&own.to_string().into()) { "yes" } else { "no" };
            ('a'..).take(boxes).map(|own| says(own).to_owned()).collect()
        }
        Value::Array(key) if is_set => {
            let mut xs: Vec<i64> = key
                .iter()
                .map(|x| x.as_i64().unwrap().rem_euclid(field.as_i64().unwrap()))
                .collect();
            xs.sort();
            xs.iter().map(i64::to_string).collect()
        }
        Value::Array(key) => key.iter().map(|own| plain(own.get(1).unwrap_or(own))).collect(),
        key => vec![plain(key)],
    };
    assert!(all.len() <= boxes, "{key} does not fit");
    if instruction.contains("missing term") && !key.is_null() {
        all.resize(boxes, "0".to_owned());
        all.reverse();
    } else if is_set || instruction.contains("left over") {
        all.resize(boxes, "none".to_owned());
    }
    all
}
