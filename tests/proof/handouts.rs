//! `--questions-only` holds no trace of an answer. Over a 19-digit prime a value cannot turn up by
//! chance, so any long number in a handout must be one that the question states.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::cases::{self, Batch, Case, LARGEST_PRIME};
use crate::parts::with_random_parts;
use crate::support::{Folder, is_plenty, solve, thinned, thinning};

fn long_numbers(text: &str) -> BTreeSet<String> {
    let numbers = text.split(|c: char| !c.is_ascii_digit());
    // A number may be written as its negative, which says as much.
    let smaller = |n: i128| n.min((LARGEST_PRIME.size() - n).abs());
    let numbers = numbers.filter_map(|digits| digits.parse().ok()).map(smaller);
    numbers.filter(|&n| n > 1 << 40).map(|n| n.to_string()).collect()
}

/// What the question may show: the data, less the sender's or the receiver's side of it.
fn stated(case: &Case, problem: &Value) -> String {
    let mut facts = case.facts.clone();
    if case.spec.get("corrupt").is_some() && problem["parts"][0]["ask"] == json!(["sent"]) {
        facts["received"] = case.spec["corrupt"].clone();
    } else if facts.get("received").is_some() {
        facts["message"].take();
    }
    format!("{facts} {} {} {} ", problem["parts"], case.spec["part"], case.spec["secret"])
}

fn gives_nothing_away(cases: Vec<Case>) {
    let batch = Batch::new(cases);
    let problems = batch.json(&["--detail", "answers"]);
    let stated: String = batch.cases.iter().zip(&problems).map(|(c, p)| stated(c, p)).collect();
    let answers: String = problems.iter().map(|problem| problem["answers"].to_string()).collect();
    let secrets = &long_numbers(&answers) - &long_numbers(&stated);
    assert!(is_plenty(secrets.len(), 200));
    for format in ["md", "latex", "json"] {
        let shown = |option| {
            let text = batch.solve(&[option, "--format", format]);
            // LaTeX may break a long number across lines.
            let numbers = long_numbers(&text.replace(r"\allowbreak", "").replace(['{', '}'], ""));
            (text, &numbers & &secrets)
        };
        let (handout, leaked) = shown("--questions-only");
        assert!(leaked.is_empty(), "{format} shows {leaked:?}");
        for sign in ["Answer.", "\"answers\"", "\"steps\""] {
            assert!(!handout.contains(sign), "{format} has {sign}");
        }
        assert!(
            is_plenty(shown("--detail=answers").1.len(), 50),
            "the search would miss a leak in {format}"
        );
    }
}

#[test]
fn with_the_usual_parts() {
    gives_nothing_away(cases::draw_every_kind(thinned(15), &[LARGEST_PRIME], 5));
}

#[test]
fn with_answers_handed_over() {
    gives_nothing_away(with_random_parts(cases::draw_every_kind(thinned(15), &[LARGEST_PRIME], 5)));
}

/// Each has one outcome with 2 for `#`, and another with 3.
const TWO_WAYS: [&str; 12] = [
    "kind = 'detection'\nfield = 7\nn = 1\nreceived = [2, #]",
    "kind = 'counterexample'\nfield = 7\nmessage = [1]\npackets = 5\nerrors = #",
    "kind = 'inverse'\nmodulus = 8\na = #",
    "kind = 'linear-system'\nfield = 7\nmatrix = [[1], [1]]\nrhs = [2, #]",
    "kind = 'linear-system'\nfield = 7\nmatrix = [[1, 2], [1, #]]\nrhs = [4, 4]",
    "field = 7\nn = 1\nk = 1\nreceived = [2, 5, #]",
    "field = 7\nn = 1\nk = 1\nreceived = [2, 2, #]",
    "field = 7\nn = 1\nk = 0\nreceived = [2, #]",
    "field = 7\nk = 1\nmessage = [1]\ncorrupt = [[0, 2], [1, #]]",
    "kind = 'erasures'\nfield = 7\nn = 1\nreceived = [2, '_', #]",
    "kind = 'secret-sharing'\nfield = 7\nthreshold = 1\nshares = [[1, 2], [4, #]]",
    "kind = 'secret-sharing'\nfield = 7\nthreshold = 1\nliars = 1\nshares = [[1, 2], [4, 5], [5, #]]",
];

#[test]
fn the_questions_are_the_same_whichever_way_the_answer_goes() {
    for spec in TWO_WAYS {
        for format in ["md", "json", "latex", "sheet"] {
            let [one, other] = ["2", "3"].map(|value| {
                let options = ["--questions-only", "--format", format];
                solve(&spec.replace('#', value), &options).ok().replace('3', "2")
            });
            assert_eq!(one, other, "{spec}");
        }
    }
}

/// A page with its solutions closed, and without the keys that its script reads.
fn as_first_seen(page: &str) -> String {
    let parts = page.split("<div class=\"part\"").skip(1);
    let closed: String = parts.map(|part| part.split("</summary>").next().unwrap()).collect();
    let attributes = closed.split(" data-");
    let shown = attributes.map(|text| match text.split_once("=\"") {
        Some(("key" | "known" | "leeway" | "tests", rest)) => rest.split_once('"').unwrap().1,
        _ => text,
    });
    shown.collect()
}

#[test]
fn so_is_the_page_of_the_book() {
    for spec in TWO_WAYS.into_iter().step_by(thinning()) {
        let [one, other] = ["2", "3"].map(|value| {
            let book = "title = 'Book'\nchapters = ['case.toml']";
            let folder =
                Folder::with(&[("book.toml", book), ("case.toml", &spec.replace('#', value))]);
            folder.run(&["book", "book.toml", "-o", "site"]).ok();
            as_first_seen(&folder.read("site/case.html")).replace('3', "2")
        });
        assert!(one.contains("class=\"blank\""), "{spec}");
        assert_eq!(one, other, "{spec}");
    }
}
