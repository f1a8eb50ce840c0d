//! `verify`: what fails it, what it warns of, and what it says.

use crate::marker::GARBLED;
use crate::support::{Folder, Run, shipped};

const ROUND_TRIP: &str = "field = 5\nn = 3\nk = 1\nreceived = [0, 1, 4, 0, 4]\n";

fn verify(spec: &str, options: &[&str]) -> Run {
    Folder::with(&[("case.toml", spec)]).run(&[&["verify", "case.toml"], options].concat())
}

/// All that it says, having ended with this status.
#[track_caller]
fn said(spec: &str, status: i32) -> String {
    let run = verify(spec, &[]);
    assert_eq!(run.status, Some(status), "{spec}\n{}", run.stderr);
    run.stderr + &run.stdout
}

#[test]
fn the_shipped_problems_have_no_fault() {
    assert!(Folder::new().run(&["verify", &shipped("problems")]).ok().contains("expected answers"));
}

#[test]
fn a_wrong_key_is_shown_at_its_line_with_the_reason() {
    let key = "[expect]\nQ = '2x^3 + 2x^2'\nE = 'x'\nerror_locations = 1\nP = '4x^2 + + 1'\n";
    insta::assert_snapshot!(said(&format!("{ROUND_TRIP}{key}"), 1));
}

#[test]
fn a_key_is_checked_by_meaning() {
    said(
        &format!(
            "{GARBLED}expect = {{ P = '3(x - 2)(x - 6)', message = [3, 15, 0], decodable = true }}"
        ),
        0,
    );
    let clean = "field = 7\nn = 1\nk = 1\nreceived = [4, 4, 4]\n";
    said(&format!("{clean}expect = {{ Q = '4x - 4', E = 'x - 1', error_locations = [] }}"), 0);
    said(&format!("{clean}expect = {{ Q = '4x', E = 'x - 1' }}"), 1);
    said("kind = 'text'\nformulas = { packets = 'n + 2k' }\nexpect = { packets = 'n + k' }", 1);
}

#[test]
fn a_stated_pair_must_do_what_its_author_says() {
    let pair = |keys: &str| format!("{ROUND_TRIP}part = [{{ pair = {{ {keys}, E = 'x' }} }}]");
    assert!(said(&pair("Q = '2x^3 + 2x^2'"), 1).contains("Q(1) = 4, but r_1 E(1) = 1"));
    said(&pair("Q = '2x^3 + 2x^2', fits = false"), 0);
    said(&pair("Q = '4x^3 + x^2 + x'"), 0);
    said(&pair("Q = '4x^3 + x^2 + x', fits = false"), 1);
}

#[test]
fn a_word_must_decode_to_its_message_unless_the_key_expects_otherwise() {
    let cases = [
        ("field = 7\nn = 1\nk = 1\nreceived = [1, 2, 3]", "cannot be decoded", "decodable = false"),
        (
            "field = 7\nk = 1\nmessage = [1]\ncorrupt = [[0, 2], [1, 2]]",
            "another message",
            "message = [2]",
        ),
        (
            "kind = 'erasures'\nfield = 7\nn = 2\nreceived = [1, '_', '_']",
            "cannot be decoded",
            "P = 'none'",
        ),
        (
            "kind = 'detection'\nfield = 7\nk = 1\nmessage = [1]\ncorrupt = [[0, 2], [1, 2]]",
            "another message",
            "corrupted = false",
        ),
        (
            "kind = 'secret-sharing'\nfield = 7\nthreshold = 1\nshares = [[1, 2], [2, 3]]",
            "fits these shares",
            "recoverable = false",
        ),
    ];
    for (spec, complaint, key) in cases {
        assert!(said(spec, 1).contains(complaint), "{spec}");
        said(&format!("{spec}\nexpect = {{ {key} }}"), 0);
    }
}

#[test]
fn a_poor_exercise_is_only_a_warning() {
    let idle = "field = 5\nk = 1\nmessage = [1, 1, 4]\ncorrupt = [[0, 1]]\n";
    insta::assert_snapshot!(said(idle, 0));
    assert_eq!(verify(idle, &["--strict"]).status, Some(1));
    assert!(said(&idle.replace("[0, 1]", "[4, 1]"), 0).contains("copied out"));
    assert_eq!(said(GARBLED, 0), "Checked 1 problem: all is well.\n");
}

#[test]
fn a_missing_file_is_a_finding_and_a_broken_spec_is_bad_input() {
    let wrong = format!("{GARBLED}expect = {{ P = 'x' }}");
    let folder = Folder::with(&[
        ("week.toml", "title = 'Week'\nproblems = ['a.toml', 'gone.toml']"),
        ("a.toml", &wrong),
    ]);
    let run = folder.run(&["verify", "."]);
    assert!(
        run.status == Some(1)
            && run.stderr.contains("missing file")
            && run.stderr.contains("`P` is wrong"),
        "{run:?}"
    );
    folder.write("b.toml", "field = 12");
    let stderr = folder.run(&["verify", "."]).refused();
    assert!(stderr.contains("not prime") && stderr.contains("`P` is wrong"), "{stderr}");
    assert!(
        said(&format!("{GARBLED}part = [{{ ask = 'P', note = '<< nosuch >>' }}]"), 2)
            .contains("template error")
    );
}

#[test]
fn a_random_spec_is_drawn_many_times() {
    let spec = "field = 11\nn = 2\nk = 1\nrandom = { errors = 1 }\n";
    assert!(verify(spec, &["--draws", "7"]).ok().contains("7 random draws"));
    // This prose fails only for a draw whose first packet differs from the default draw's.
    let first = &crate::support::solve(spec, &["--format", "json"]).json()["problems"][0]["given"]
        ["received"][0];
    let fragile =
        format!("{spec}statement = '<% if received[0] != {first} %><< nosuch >><% endif %>'");
    assert!(said(&fragile, 1).contains("with `--seed "));
}

#[test]
fn numbers_typed_into_a_random_statement_are_a_warning() {
    let said = |statement: &str| {
        let spec = format!("field = 11\nn = 3\nk = 1\nstatement = '{statement}'\n[random]");
        let run =
            Folder::with(&[("case.toml", &spec)]).run(&["verify", "case.toml", "--draws", "5"]);
        assert_eq!(run.status, Some(0));
        run.stderr
    };
    assert!(said("Bob receives $(3, 7, 0, 2, 10)$.").contains("same handout, but different keys"));
    assert_eq!(said("Bob receives $<< received >>$."), "");
}

#[test]
fn an_answer_that_a_later_part_hands_over_is_a_warning() {
    for (parts, is_handed_over) in [
        ("{ ask = 'Q' }, { ask = 'E', given = 'Q' }", true),
        ("{ ask = 'P' }, { ask = 'message', prompt = 'Use $P(x) = 3x^{2}+9x+3$.' }", true),
        ("{ ask = 'P' }, { ask = 'message', prompt = 'Is $3x^2 + 9x + 30$ any use?' }", false),
        ("{ ask = 'Q', marks = 0 }, { ask = 'E', given = 'Q' }", false),
        ("{ ask = 'system' }, { ask = 'E', given = 'Q' }", false),
    ] {
        let spec =
            format!("field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\npart = [{parts}]");
        let run = Folder::with(&[("case.toml", &spec)]).run(&["verify", "case.toml"]);
        assert_eq!(run.stderr.contains("part (b) hands over"), is_handed_over, "{parts}");
        run.ok();
    }
}
