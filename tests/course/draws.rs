//! Draws are good exercises, and fair.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use crate::kinds;
use crate::support::{Folder, solve};

const DRAWS: usize = 40;

/// Each id has a stream of its own, so copies of a spec stand for a class.
fn class(spec: &str) -> Vec<Value> {
    class_in(&Folder::new(), spec, "full")
}

fn salted_class(spec: &str, detail: &str) -> Vec<Value> {
    class_in(&Folder::with(&[("showwork.toml", "salt = 'pepper'")]), spec, detail)
}

fn class_in(folder: &Folder, spec: &str, detail: &str) -> Vec<Value> {
    (0..DRAWS).for_each(|copy| folder.write(&format!("{copy}.toml"), spec));
    serde_json::from_value(
        folder.run(&["solve", ".", "--format", "json", "--detail", detail]).json()["problems"]
            .take(),
    )
    .unwrap()
}

fn length(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

/// Row operations, and inverses that must be looked for.
fn elimination_effort(problem: &Value) -> u64 {
    let step = problem["steps"]
        .as_array()
        .unwrap()
        .iter()
        .find(|step| step["stage"] == "eliminate")
        .unwrap();
    let inverses = step["work"]["pivots"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|pivot| pivot["inverse"]["reason"] == "product");
    step["work"]["operation_count"].as_u64().unwrap() + inverses.count() as u64
}

#[test]
fn a_word_has_exactly_the_damage_asked_for_and_full_degree() {
    for (errors, lost) in [(0, 0), (1, 2), (2, 1)] {
        for problem in
            class(&format!("field = 13\nn = 3\nk = 2\n[random]\nerrors = {errors}\nlost = {lost}"))
        {
            let gaps =
                problem["given"]["received"].as_array().unwrap().iter().filter(|r| r.is_null());
            assert_eq!(
                (length(&problem["answers"]["error_locations"]), gaps.count()),
                (errors, lost)
            );
            assert_eq!(length(&problem["answers"]["P"]), 3);
        }
    }
}

#[test]
fn no_known_mistake_gives_the_right_answer() {
    for problem in class("field = 11\nn = 3\nk = 1\n[random]") {
        let answers = &problem["answers"];
        let message = answers["message"].as_array().unwrap();
        assert_ne!(&problem["given"]["received"].as_array().unwrap()[..3], message, "uncorrected");
        assert_ne!(answers["P"], answers["message"], "coefficients-as-message");
        assert_ne!(answers["E"][0], 0, "locator-sign");
        assert_ne!(message[0], message[2], "reversed");
    }
}

#[test]
fn too_many_errors_make_a_word_that_cannot_be_decoded() {
    assert!(
        class("field = 7\nn = 3\nk = 1\n[random]\nerrors = 2")
            .iter()
            .all(|p| p["answers"]["decodable"] == false)
    );
}

#[test]
fn a_message_stays_in_the_alphabet_or_comes_from_the_list() {
    let messages = |wish: &str| -> HashSet<Vec<u64>> {
        let drawn = class(&format!(
            "field = 13\nalphabet = 'ABCDE'\nfirst_letter = 1\nn = 3\n[random]\n{wish}"
        ));
        drawn
            .into_iter()
            .map(|mut p| serde_json::from_value(p["answers"]["message"].take()).unwrap())
            .collect()
    };
    assert!(messages("").iter().flatten().all(|letter| (1..=5).contains(letter)));
    assert_eq!(messages("words = ['CAB', 'BED']"), HashSet::from([vec![3, 1, 2], vec![2, 5, 4]]));
}

#[test]
fn variants_differ_but_are_equally_hard() {
    let efforts = |difficulty: &str| {
        let drawn =
            class(&format!("field = 13\nn = 3\nk = 2\n[random]\ndifficulty = '{difficulty}'"));
        assert_eq!(
            drawn.iter().map(|p| p["given"].to_string()).collect::<HashSet<_>>().len(),
            DRAWS
        );
        let efforts: Vec<u64> = drawn.iter().map(elimination_effort).collect();
        let spread = efforts.iter().max().unwrap() - efforts.iter().min().unwrap();
        assert!(spread <= 4, "{efforts:?}");
        efforts.iter().sum::<u64>()
    };
    let [easy, medium, hard] = ["easy", "medium", "hard"].map(efforts);
    assert!(easy < medium && medium < hard, "{easy} {medium} {hard}");
}

#[test]
fn wishes_of_the_other_kinds_come_true() {
    for (spec, answer, expected) in [
        ("kind = 'linear-system'\n[random]", "solution_count", r#""1""#),
        ("kind = 'linear-system'\n[random]\nsolutions = 'none'", "solution_count", r#""0""#),
        ("kind = 'inverse'\n[random]", "exists", "true"),
        ("kind = 'inverse'\n[random]\nexists = false", "exists", "false"),
        ("kind = 'detection'\n[random]\nerrors = 0", "corrupted", "false"),
        ("kind = 'detection'\n[random]\nerrors = 1", "corrupted", "true"),
        ("kind = 'erasures'\n[random]\nlost = 2", "decodable", "true"),
        ("kind = 'secret-sharing'\n[random]\nshares = 2", "recoverable", "false"),
        ("kind = 'counterexample'\n[random]", "possible", "true"),
    ] {
        let expected: Value = expected.parse().unwrap();
        assert!(class(spec).iter().all(|p| p["answers"][answer] == expected), "{spec}");
    }
    assert!(
        class("kind = 'secret-sharing'\nliars = 1\n[random]")
            .iter()
            .all(|p| length(&p["answers"]["error_locations"]) == 1)
    );
}

#[test]
fn every_computed_kind_draws_in_the_smallest_fields_or_says_why_not() {
    for kind in
        kinds().iter().filter(|kind| !["text", "parameters", "inverse"].contains(&kind.as_str()))
    {
        for p in [2, 3, 5].into_iter().step_by(crate::support::thinning()) {
            let run = solve(&format!("kind = '{kind}'\nfield = {p}\n[random]"), &[]);
            assert!(run.status == Some(0) || run.refused().contains("hint"), "{kind} {p}");
        }
    }
}

#[test]
fn a_salt_spreads_each_answer_that_is_asked() {
    for (keys, answer, values) in [
        ("field = 11\npart = [{ ask = ['E', 'message'] }]", "E", 3),
        ("field = 11\npart = [{ ask = 'E' }]", "E", 5),
        ("part = [{ ask = 'decodable' }]", "decodable", 2),
        ("part = [{ ask = 'solution_count' }]", "solution_count", 2),
        ("kind = 'erasures'\npart = [{ ask = 'decodable' }]", "decodable", 2),
        ("kind = 'secret-sharing'\npart = [{ ask = 'recoverable' }]", "recoverable", 2),
        ("kind = 'detection'", "corrupted", 2),
        ("kind = 'counterexample'", "possible", 2),
        ("kind = 'counterexample'\nk = 1", "possible", 2),
        ("kind = 'access'", "weighted", 2),
        ("kind = 'inverse'", "exists", 2),
        ("kind = 'linear-system'", "solution_count", 3),
        // What is not asked, or cannot be otherwise, stays as the parts need it.
        ("kind = 'inverse'\npart = [{ ask = 'inverse' }]", "exists", 1),
        ("kind = 'inverse'\nmodulus = 13", "exists", 1),
        ("part = [{ ask = 'decodable' }, { ask = 'E', given = 'P' }]", "decodable", 1),
    ] {
        let mut counts: HashMap<String, usize> = HashMap::new();
        for problem in salted_class(&format!("{keys}\n[random]"), "answers") {
            *counts.entry(problem["answers"][answer].to_string()).or_default() += 1;
        }
        let is_even = counts.values().all(|&count| count * values * 2 >= DRAWS);
        assert!(counts.len() == values && is_even, "{keys}: {counts:?}");
    }
}

#[test]
fn a_salted_draw_is_still_what_was_wished_and_a_good_exercise() {
    let wished = salted_class("kind = 'detection'\n[random]\nerrors = 1", "answers");
    assert!(wished.iter().all(|problem| problem["answers"]["corrupted"] == true));
    let drawn = salted_class("field = 11\nn = 3\nk = 1\n[random]", "full");
    for problem in &drawn {
        let (received, answers) =
            (problem["given"]["received"].as_array().unwrap(), &problem["answers"]);
        assert_ne!(&received[..3], answers["message"].as_array().unwrap());
        assert!(
            length(&answers["P"]) == 3 && !answers["P"].as_array().unwrap().contains(&0.into())
        );
    }
    let efforts: Vec<u64> = drawn.iter().map(elimination_effort).collect();
    assert!(efforts.iter().max().unwrap() - efforts.iter().min().unwrap() <= 4, "{efforts:?}");
}

#[test]
fn a_handout_does_not_show_which_way_its_answer_went() {
    for keys in [
        "kind = 'detection'",
        "kind = 'inverse'",
        "kind = 'linear-system'",
        "part = [{ ask = ['decodable', 'message'] }]",
    ] {
        let spec = format!("{keys}\n[random]");
        let folder = Folder::with(&[("showwork.toml", "salt = 'pepper'"), ("quiz.toml", &spec)]);
        folder.run(&["variants", "quiz.toml", "--count", "6", "-o", "out"]).ok();
        let words = |n: usize| -> String {
            let text = folder.read(&format!("out/handouts/{n}.md"))
                + &folder.read(&format!("out/sheets/{n}.txt"));
            text.chars().filter(|c| c.is_alphabetic()).collect()
        };
        assert!((2..=6).all(|n| words(n) == words(1)), "{keys}");
        folder.run(&["verify", "quiz.toml", "--draws", "6", "--strict"]).ok();
    }
}

#[test]
fn an_impossible_wish_gets_a_message() {
    for (spec, cause) in [
        ("field = 5\nn = 3\nk = 2\n[random]", "distinct x values"),
        ("field = 11\nn = 3\nk = 1\n[random]\nerrors = 6", "from 0 to 5"),
        ("field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\n[random]", "nothing to draw"),
        ("n = 60\nk = 3\n[random]", "limit of 64"),
        ("field = 11\nalphabet = 'ABC'\n[random]\nwords = ['CAB', 'BA']", "same length"),
        ("field = 11\nalphabet = 'ABC'\n[random]\nwords = ['CAT']", "not in the alphabet"),
        ("kind = 'inverse'\nmodulus = 13\n[random]\nexists = false", "none of 200 draws"),
        ("[random]\nerors = 1", "did you mean `errors`"),
    ] {
        let message = solve(spec, &[]).refused();
        assert!(message.contains(cause), "{message}");
    }
}
