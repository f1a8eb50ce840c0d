//! What `book` tells an author, while still building the site.

use crate::fixture::{GARBLED, LINE, build, course};

#[test]
fn a_wrong_expectation() {
    let warnings = |key: &str| {
        let spec = format!("{GARBLED}[expect]\nmessage = '{key}'");
        let built = build(&course(&[("problems/garbled.toml", &spec)]));
        assert_eq!(built.status, Some(0));
        built.stderr
    };
    let wrong = warnings("DHA");
    assert!(
        wrong.contains("warning: the key's `message` is wrong") && wrong.contains("garbled.toml:9")
    );
    assert!(!warnings("DEA").contains("warning"));
}

#[test]
fn a_withheld_problem_whose_numbers_another_spec_shows() {
    let warnings = |secret: &str| {
        let exam = "title = 'Exam'\nproblems = ['secret.toml']\nsolutions = false";
        let built =
            build(&course(&[("problems/exam.toml", exam), ("problems/secret.toml", secret)]));
        assert_eq!(built.status, Some(0));
        built.stderr
    };
    let reworded = "field = 11\nk = 1\nmessage = [3, 4, 0]\ncorrupt = [[1, 7]]";
    assert!(warnings(reworded).contains("`secret` is withheld, but the book solves garbled.toml"));
    let shares = "kind = 'secret-sharing'\nfield = 7\nthreshold = 2\nshares = [[2, 5], [1, 3]]";
    assert!(warnings(shares).contains("solves line.toml"));
    assert!(!warnings(&LINE.replace("[2, 5]", "[2, 6]")).contains("warning"));
}
