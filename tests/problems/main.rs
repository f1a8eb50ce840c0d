//! The problems that ship in `problems/`.

#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;
use support::{Folder, shipped};

fn problems(path: &str) -> Vec<Value> {
    let arguments = ["solve", &shipped(path), "--format", "json", "--detail", "answers"];
    serde_json::from_value(Folder::new().run(&arguments).json()["problems"].take()).unwrap()
}

fn all(key: &str, problems: &[Value]) -> BTreeSet<String> {
    problems.iter().map(|problem| problem[key].as_str().unwrap().to_owned()).collect()
}

fn file_names(folder: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(shipped(folder)).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

fn worksheets() -> Vec<String> {
    let names = file_names("problems/worksheets");
    names.iter().map(|name| format!("problems/worksheets/{name}")).collect()
}

fn on_worksheets() -> Vec<Value> {
    worksheets().iter().flat_map(|set| problems(set)).collect()
}

#[test]
fn every_problem_verifies_without_a_warning() {
    let run = Folder::new().run(&["verify", &shipped("problems")]);
    assert!(!format!("{}{}", run.stdout, run.stderr).contains("warning:"), "{run:?}");
    run.ok();
}

#[test]
fn the_round_trips_misprinted_q_would_be_caught() {
    let spec = fs::read_to_string(shipped("problems/round-trip.toml")).unwrap();
    let misprinted = spec.replace("\nQ = \"4x^3 + x^2 + x\"", "\nQ = \"2x^3 + 2x^2\"");
    assert_ne!(spec, misprinted);
    let run = Folder::with(&[("case.toml", &misprinted)]).run(&["verify", "case.toml"]);
    assert_eq!(run.status, Some(1), "{run:?}");
}

#[test]
fn every_kind_has_an_example() {
    // Each kind, and nothing else, has a folder of templates with a statement in it.
    let mut kinds = file_names("templates");
    kinds.retain(|kind| fs::exists(shipped(&format!("templates/{kind}/statement.md"))).unwrap());
    assert_eq!(all("kind", &on_worksheets()), kinds);
}

#[test]
fn every_spec_is_on_a_worksheet_and_has_a_title() {
    let problems = problems("problems");
    assert_eq!(all("id", &on_worksheets()), all("id", &problems));
    let questions: Vec<Value> =
        problems.iter().map(|own| own.get("question").unwrap_or(own).clone()).collect();
    assert_eq!(all("title", &questions).len(), all("id", &questions).len());
}

#[test]
fn no_handout_holds_an_answer_to_one_of_its_problems() {
    let secrets: [(&str, &[&str]); 6] = [
        ("1-detection", &["DEA", "3x^2 + 9x + 3", "3x^3 + 6x^2", "n + 2k", "n + k - 1"]),
        ("2-seeing-errors", &["DEA", "x + 10", "2x + 2", "(1, 4)", "(2, 1, 0, 6"]),
        ("3-lecture", &["2x + 3", "3x + 1", "x^2 + 2x + 2", "n + k - 1"]),
        ("4-fewer-errors", &["4x - 4", "4x + 3", "x - 1", "x + 6", "(1, 1, 4, 0, 4)", "n + 2k"]),
        ("5-secret-sharing", &["138", "192", "337", "n + 2k", "n + k"]),
        ("7-practice-exam", &["2x^3 + 2x^2", "x^2 + x + 4", "1650", "n + 3k", "n + e + 2k", "67"]),
    ];
    for (set, answers) in secrets {
        let path = shipped(&format!("problems/worksheets/{set}.toml"));
        let text = |options: &[&str]| {
            let markdown = Folder::new().run(&[&["solve", &path], options].concat()).ok();
            // Pictures come last, encoded, and may spell anything.
            markdown.split("\n[picture-1]:").next().unwrap().to_owned()
        };
        let (solutions, handout) = (text(&[]), text(&["--questions-only"]));
        for answer in answers {
            assert!(solutions.contains(answer), "{set} no longer has the answer {answer}");
            assert!(!handout.contains(answer), "{set} gives away {answer}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn every_worksheet_typesets_with_and_without_solutions() {
    for set in worksheets() {
        for options in [&[][..], &["--questions-only"]] {
            let folder = Folder::new();
            folder.run(&[&["solve", &shipped(&set), "-o", "set.tex"], options].concat()).ok();
            let mut pdflatex = std::process::Command::new("pdflatex");
            pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "set.tex"]);
            let output = pdflatex.current_dir(folder.path("")).output().unwrap();
            let log = String::from_utf8_lossy(&output.stdout);
            assert!(output.status.success() && !log.contains("Overfull"), "{set}: {log}");
        }
    }
}

/// The built-in templates are compiled in part, and a user's in whole.
#[test]
fn an_unchanged_copy_of_the_templates_changes_nothing() {
    let folder = Folder::new();
    folder.run(&["templates", "mine"]).ok();
    let specs = file_names("problems").into_iter().filter(|name| name.ends_with(".toml"));
    let in_markdown = specs.step_by(support::thinning()).map(|spec| (spec, "md"));
    let in_others = ["latex", "html"].map(|format| ("garbled-word.toml".to_owned(), format));
    for (spec, format) in in_markdown.chain(in_others) {
        let solve = ["solve", &shipped(&format!("problems/{spec}")), "--format", format];
        let copied = folder.run(&[&solve[..], &["--templates", "mine"]].concat()).ok();
        assert!(folder.run(&solve).ok() == copied, "{spec} as {format}");
    }
}
