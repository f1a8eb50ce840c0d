//! Parts that ask for, and hand over, answers in any combination.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::arithmetic::{Field, xs_of};
use crate::cases::{self, Batch, Case, Dice, KINDS, typed_element};
use crate::json::{Json, held_points};
use crate::support::{is_plenty, shipped, thinned, thinning};

/// What a part can ask of this problem, whether or not the answer exists.
fn askable(problem: &Value) -> Vec<&str> {
    let (given, answers) = (&problem["given"], problem["answers"].as_object().unwrap());
    let may_be_absent: &[&str] = match problem["kind"].text() {
        "errors" if given.get("received").is_some() => {
            &["Q", "E", "P", "error_locations", "corrected", "sent", "message"]
        }
        "erasures" if given.get("received").is_some() => &["deltas", "P", "sent", "message"],
        "detection" => &["sent", "message"],
        "counterexample" => &["forged"],
        "secret-sharing" if given.get("shares").is_some() => &["P", "secret", "error_locations"],
        "interpolation" => &["example"],
        "inverse" => &["inverse"],
        "linear-system" => &["solution"],
        _ => &[],
    };
    let mut names: BTreeSet<&str> = answers.keys().map(String::as_str).collect();
    names.extend(may_be_absent);
    // With a damaged message, `P` may name two polynomials, and asking for it first is refused.
    if given.get("damage").is_some() {
        names.remove("P");
    }
    if given.get("coefficients").is_some() && !answers.contains_key("P") {
        names.remove("values");
    }
    if given["field"] == "rationals" {
        names.remove("reduced");
    }
    if given["at"] == json!([]) {
        names.remove("values");
    }
    names.into_iter().collect()
}

/// Single values of the polynomial or of the basis, for a part that could ask for the whole.
fn singles(dice: &mut Dice, case: &Case, problem: &Value) -> Vec<String> {
    let (gf, given, whole) = (case.gf, &problem["given"], askable(problem));
    let held = xs_of(&held_points(given));
    let mut names = Vec::new();
    if whole.contains(&"P") {
        let (any, top) = (dice.element(gf), held.len().saturating_sub(1));
        let x = dice.pick(&[any, any, 0, held.first().copied().unwrap_or(1)]);
        names.push(format!("P({})", typed_element(gf, x)));
        names.push(format!("coefficient({})", dice.pick(&[0, 1, top, top, top + 1])));
    }
    if let Some(deltas) = problem["answers"].get("deltas") {
        let xs = if held.is_empty() { given["xs"].ints() } else { held };
        names.push(format!("delta({})", typed_element(gf, dice.pick(&xs[..deltas.list().len()]))));
    }
    names
}

fn can_be_given<'a>(problem: &'a Value, asked: &[&str]) -> Vec<&'a str> {
    let mut names = askable(problem);
    names.retain(|name| problem["answers"].get(name).is_some() && !asked.contains(name));
    names
}

/// A pair to test: the true one, or with a fault in its values or in its form.
fn stated_pair(dice: &mut Dice, case: &Case, answers: &Value) -> Value {
    let gf = case.gf;
    let [q, e] = ["Q", "E"].map(|name| answers.get(name).map_or(vec![1], Value::ints));
    let [q, e] = match dice.below(3) {
        0 => [q, e],
        1 => [gf.plus(&q, &[0, 1]), e],
        _ => [q, e].map(|poly| gf.times(&poly, &[0, 1])),
    };
    json!({ "Q": dice.typed(gf, &q), "E": dice.typed(gf, &e) })
}

fn random_part(dice: &mut Dice, case: &Case, problem: &Value) -> Value {
    let mut singles = singles(dice, case, problem);
    if !singles.is_empty() && dice.one_in(if case.kind() == "interpolation" { 2 } else { 5 }) {
        singles = dice.shuffled(singles);
        singles.truncate(dice.size(1..=2));
        return json!({ "ask": singles });
    }
    let mut ask = dice.shuffled(askable(problem));
    ask.truncate(dice.size(1..=3));
    let mut given = dice.shuffled(can_be_given(problem, &ask));
    given.truncate(dice.pick(&[0, 0, 1, 2]));
    if case.kind() != "errors" || problem["given"].get("received").is_none() {
        return json!({ "ask": ask, "given": given });
    }
    let is_solved = problem["answers"].get("Q").is_some();
    match dice.below(9) {
        0 => json!({ "pair": stated_pair(dice, case, &problem["answers"]) }),
        1 => json!({ "ask": ["Q", "E"], "method": "inspection" }),
        2 => json!({ "ask": "message", "method": "subsets" }),
        3 if is_solved => json!({ "ask": "E", "given": "Q" }),
        4 if is_solved => json!({ "ask": dice.pick(&["Q", "message"]), "given": "E" }),
        5 if problem["answers"].get("P").is_some() => {
            json!({ "ask": ["Q", "E"], "given": dice.pick(&["P", "message", "error_locations"]) })
        }
        _ => json!({ "ask": ask, "given": given }),
    }
}

/// `access` keeps its usual parts.
pub fn with_random_parts(cases: Vec<Case>) -> Vec<Case> {
    let (batch, mut dice) = (Batch::new(cases), Dice::new("parts"));
    let change = |(case, problem): (&Case, Value)| {
        let parts = (0..dice.size(1..=3)).map(|_| random_part(&mut dice, case, &problem));
        if case.kind() == "access" { case.clone() } else { case.with_parts(parts.collect()) }
    };
    batch.cases.iter().zip(batch.json(&["--detail", "answers"])).map(change).collect()
}

/// Each answer asked for with each other given, or none; and then everything else.
fn combinations(case: &Case, problem: &Value) -> Vec<Case> {
    let mut cases = Vec::new();
    for name in askable(problem) {
        let rest: Vec<&str> = askable(problem).into_iter().filter(|&other| other != name).collect();
        let mut givens: Vec<_> = can_be_given(problem, &[name]).chunks(1).map(Vec::from).collect();
        givens.extend([Vec::new(), givens.concat()]);
        for given in givens {
            cases.push(case.with_parts(json!([{ "ask": name, "given": given }, { "ask": rest }])));
        }
    }
    cases
}

/// Copies the template of every stage, with a line that names it.
fn mark_stages(batch: &Batch, problems: &[Value]) {
    let stages = problems.iter().flat_map(|problem| {
        problem["steps"].list().iter().map(|step| (problem["kind"].text(), step["stage"].text()))
    });
    for (kind, stage) in BTreeSet::from_iter(stages) {
        let read =
            |folder| std::fs::read_to_string(shipped(&format!("templates/{folder}/{stage}.md")));
        let folder = if read(kind).is_ok() { kind } else { "shared" };
        let marked = format!("{}\n\nSTAGE {stage}.\n", read(folder).unwrap());
        batch.folder.write(&format!("marked/{folder}/{stage}.md"), marked);
    }
}

#[test]
fn every_combination_renders_and_shows_no_working_twice() {
    let kinds = KINDS.iter().filter(|&&kind| kind != "access");
    let bases = Batch::new(
        kinds.flat_map(|kind| cases::draw(kind, 3, &[7, 11].map(Field::Prime), 4)).collect(),
    );
    let solved = bases.cases.iter().zip(bases.json(&["--detail", "answers"]));
    let all = solved.flat_map(|(case, problem)| combinations(case, &problem));
    let batch = Batch::new(all.step_by(thinning()).collect());
    assert!(is_plenty(batch.cases.len(), 500));
    let problems = batch.json(&[]);
    mark_stages(&batch, &problems);
    let pages = batch.markdown(&["--templates", "marked", "--detail", "brief"]);
    for ((case, problem), page) in batch.cases.iter().zip(&problems).zip(&pages) {
        case.blame(|| {
            let steps = problem["steps"].list();
            let times_shown =
                |step: &Value| page.matches(&format!("STAGE {}.", step["stage"].text())).count();
            for step in steps {
                let recorded = steps.iter().filter(|other| other["stage"] == step["stage"]).count();
                assert!(times_shown(step) <= recorded, "{} is shown twice:\n{page}", step["stage"]);
            }
            let first = page.split("**(b)").next().unwrap();
            assert!(
                first.contains("**Answer.**") || first.contains("STAGE"),
                "(a) is empty:\n{page}"
            );
        });
    }
}

#[test]
fn every_part_has_an_answer_however_little_working_is_shown() {
    let mut cases = with_random_parts(cases::draw("errors", thinned(100), cases::TINY_PRIMES, 5));
    cases.extend(cases::draw_every_kind(thinned(20), cases::TINY_PRIMES, 4));
    cases.extend(with_random_parts(cases::draw_every_kind(thinned(20), cases::TINY_PRIMES, 4)));
    let batch = Batch::new(cases);
    let problems = batch.json(&["--detail", "answers"]);
    for detail in ["answers", "full"] {
        for (problem, page) in problems.iter().zip(batch.markdown(&["--detail", detail])) {
            assert_eq!(
                page.matches("**Answer.** ").count(),
                problem["parts"].list().len(),
                "{page}"
            );
        }
    }
}
