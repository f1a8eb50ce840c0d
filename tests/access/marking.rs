//! Schemes are marked by whom they let in, and poor rules draw warnings.

use serde_json::Value;

use crate::rules::{Dice, Rule, folder_of, items, name};
use crate::support::Folder;
use crate::{TWO_TEAMS, VAULT};

fn marked(spec: &str, sheet: &str, answer: &str) -> Value {
    let folder = Folder::with(&[("case.toml", spec), ("sheet.txt", sheet)]);
    let report = folder.run(&["check", "case.toml", "sheet.txt", "--format", "json"]).json();
    items(&report["students"][0]["answers"]).iter().find(|a| a["name"] == answer).unwrap().clone()
}

#[test]
fn a_scheme_is_right_exactly_when_it_opens_for_the_allowed_coalitions() {
    let mut dice = Dice::new(5);
    let (mut specs, mut sheet, mut expected) = (Vec::new(), String::new(), Vec::new());
    while specs.len() < 300 {
        let rule = Rule::random(&mut dice, 3, 3);
        let Some((threshold, weights)) = rule.least_scheme(12) else { continue };
        // Near a multiple of the least scheme, some are right and some are wrong.
        let scale = dice.roll(1, 6);
        let weights: Vec<u64> = weights.iter().map(|w| w * scale + dice.roll(0, 1)).collect();
        let degree = threshold * scale - dice.roll(0, 1);
        let shares = weights.iter().enumerate().map(|(i, w)| format!("; {} {w}", name(i)));
        sheet += &format!(
            "[p{:04}]\nscheme = degree {degree}{}\n",
            specs.len(),
            shares.collect::<String>()
        );
        expected.push(if rule.is_realised_by(degree + 1, &weights) {
            "correct"
        } else {
            "incorrect"
        });
        specs.push(rule.spec() + "part = [{ ask = 'scheme' }]");
    }
    let folder = folder_of(specs);
    folder.write("sheet.txt", sheet);
    let report = folder.run(&["check", "specs", "sheet.txt", "--format", "json"]).json();
    let verdicts: Vec<&Value> =
        items(&report["students"][0]["answers"]).iter().map(|a| &a["verdict"]).collect();
    assert_eq!(verdicts, expected);
    assert!((60..240).contains(&expected.iter().filter(|&&verdict| verdict == "correct").count()));
}

#[test]
fn feedback_names_a_coalition_that_the_scheme_gets_wrong() {
    for (chair, evidence) in [
        (139, "54 countries and the chair would hold 193 shares and must not"),
        (137, "55 countries and the chair would hold 192 shares and must be"),
    ] {
        let answer =
            marked(VAULT, &format!("scheme = degree 192; country 1; chair {chair}"), "scheme");
        assert!(answer["feedback"].as_str().unwrap().contains(evidence), "{answer}");
    }
}

#[test]
fn where_there_is_no_scheme_only_none_is_right() {
    assert_eq!(marked(TWO_TEAMS, "scheme = none", "scheme")["verdict"], "correct");
    let answer = marked(TWO_TEAMS, "scheme = degree 1; red 1; blue 1", "scheme");
    assert_eq!(answer["verdict"], "incorrect");
    assert!(answer["feedback"].as_str().unwrap().contains("1 red and 1 blue"), "{answer}");
}

#[test]
fn the_field_is_judged_against_the_students_own_scheme() {
    for (scheme, field, verdict) in [
        ("degree 385; country 2; chair 276", 673, "correct"),
        ("degree 385; country 2; chair 276", 661, "incorrect"),
        ("degree 192; country 1; chair 150", 347, "follow-through"),
        ("degree 190; country 1; chair 150", 347, "incorrect"),
        ("degree 192; country 0; chair 0", 2, "incorrect"),
    ] {
        let sheet = format!("scheme = {scheme}\nsmallest_field = {field}");
        assert_eq!(marked(VAULT, &sheet, "smallest_field")["verdict"], verdict, "{sheet}");
    }
}

#[test]
fn verify_warns_of_a_poor_rule_and_only_of_that() {
    let verify = |spec: &str| {
        let run = Folder::with(&[("case.toml", spec)]).run(&["verify", "case.toml"]);
        assert_eq!(run.status, Some(0), "{run:?}");
        run.stdout + &run.stderr
    };
    let poor = "kind = 'access'\ngroups = { guard = 30, cook = 2 }\nfield = 31\nsecret = 1
        opens = [{ guard = 1 }, { guard = 2 }, { cook = 3 }]";
    let report = verify(poor);
    for warning in ["adds nothing", "which has 2", "`cook` never helps", "too many shares", "alone"]
    {
        assert!(report.contains(warning), "{report}");
    }
    assert!(!verify(TWO_TEAMS).contains("warning:"));
}

#[test]
fn a_strict_bound_in_a_scheme_is_never_read_as_equality() {
    let spec = "kind = 'access'\ngroups = { manager = 2, teller = 3 }\n\
        opens = [{ manager = 2 }, { manager = 1, teller = 2 }]\npart = [{ ask = 'scheme' }]";
    let verdict =
        |scheme: &str| marked(spec, &format!("scheme = {scheme}"), "scheme")["verdict"].clone();
    assert_eq!(verdict("degree 3; manager 2; teller 1"), "correct");
    for doubtful in ["degree < 3; manager 2; teller 1", "degree 3; manager > 2; teller 1"] {
        assert_eq!(verdict(doubtful), "unreadable", "{doubtful}");
    }
    assert_eq!(verdict("a degree 1 polynomial; manager 1; teller 0"), "incorrect");
}
