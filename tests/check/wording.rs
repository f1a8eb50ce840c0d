//! Staff may reword any feedback, one entry at a time.

use crate::marker::{GARBLED, answer, asking, students};
use crate::support::Folder;

fn folder(file: &str, entries: &str) -> Folder {
    let spec = asking(GARBLED, &["P", "message"]) + "[notation]\npolynomial = 'f'\n";
    Folder::with(&[
        ("case.toml", &spec),
        ("ann.txt", "P = f(x) = 3x^2 + 9x + 4"),
        (&format!("mine/feedback/{file}"), entries),
    ])
}

const CHECK: [&str; 7] =
    ["check", "case.toml", "ann.txt", "--templates", "mine", "--format", "json"];

#[test]
fn an_entry_replaces_only_itself() {
    let run =
        folder("evidence.toml", "misses-intact-packet = 'try << P >>(<< x >>) again'").run(&CHECK);
    let student = &students(run)[0];
    assert_eq!(answer(student, "P")["feedback"], "Try f(0) again.");
    assert_eq!(answer(student, "message")["feedback"], "No answer was given.");
}

#[test]
fn an_entry_that_fails_is_named_and_the_built_in_one_stands_in() {
    let run = folder("verdicts.toml", "missing = '<< nothing >>'").run(&CHECK);
    assert!(
        run.stderr.contains("verdicts.toml") && run.stderr.contains("nothing"),
        "{}",
        run.stderr
    );
    assert_eq!(answer(&students(run)[0], "message")["feedback"], "No answer was given.");
}

#[test]
fn a_misspelt_or_malformed_entry_is_refused_at_its_line() {
    for (entries, words) in [
        ("mising = 'x'", "no feedback is called `mising`"),
        ("missing = x", "not valid TOML"),
        ("missing = 3", "not text"),
    ] {
        let message = folder("verdicts.toml", entries).run(&CHECK).refused();
        assert!(message.contains(words) && message.contains("verdicts.toml:1"), "{message}");
    }
}
