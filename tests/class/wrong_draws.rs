//! Noticing that a class is marked against numbers which it was never given.

use crate::fixture::{RANDOM, cells, check, course, key, marks, notes, sheet};
use crate::support::Folder;

const STUDENTS: usize = 6;

/// Perfect papers for the handouts that `seed` made.
fn class(settings: &str, seed: impl Fn(usize) -> String) -> Folder {
    let folder = course(&[("quiz.toml", RANDOM), ("showwork.toml", settings)]);
    let row = |n| format!("s{n}@example.edu,{n}00,{}\n", cells(&folder, &seed(n)));
    folder.write(
        "a.csv",
        format!("email,SID,E,P,message\n{}", (1..=STUDENTS).map(row).collect::<String>()),
    );
    folder
}

fn email(n: usize) -> String {
    format!("s{n}@example.edu")
}

/// The alarm, which must come first on both streams and in every report that has room for it.
#[track_caller]
fn alarm(folder: &Folder, spec: &str, answers: &str, options: &[&str]) -> String {
    let run = |more: &[&str]| folder.run(&[&["check", spec, answers], options, more].concat());
    let text = run(&[]);
    assert!(
        text.stdout.starts_with("!!! WRONG") && text.stderr.starts_with("warning: WRONG"),
        "{text:?}"
    );
    assert!(
        run(&["--format", "json"]).json()["warnings"][0].as_str().unwrap().starts_with("WRONG")
    );
    text.stderr
}

#[test]
fn the_cause_is_named_where_it_can_be_found() {
    let by_number = class("", |n| format!("{n}00"));
    assert!(alarm(&by_number, "quiz.toml", "a.csv", &[]).contains("6 would with the column `SID`"));
    let page = check(&by_number, "a.csv", &["--format", "html"]).ok();
    assert!(page.find("WRONG VARIANTS").unwrap() < page.find("<h1>").unwrap());
    assert!(
        alarm(&class("", |n| format!("s{n}")), "quiz.toml", "a.csv", &[]).contains("their login")
    );
    assert!(
        alarm(&class("", |_| String::new()), "quiz.toml", "a.csv", &[]).contains("--seed \"\"")
    );

    let folder = class("", email);
    assert!(alarm(&folder, "quiz.toml", "a.csv", &["--seed", "1"]).contains("without `--seed`"));
    folder.write("renamed.toml", RANDOM);
    folder.write("quiz.csv", folder.read("a.csv"));
    assert!(alarm(&folder, "renamed.toml", "quiz.csv", &[]).contains("named quiz.toml"));
    folder.write("in/a.txt", sheet(&folder, "a", "a"));
    assert!(alarm(&folder, "renamed.toml", "in", &[]).contains("call it quiz.toml again"));
    folder.write("showwork.toml", "salt = 'new'");
    assert!(alarm(&folder, "quiz.toml", "a.csv", &[]).contains("would with no salt"));
}

#[test]
fn another_salt_is_noticed_though_it_cannot_be_found() {
    let folder = class("salt = 'autumn'", email);
    let overridden =
        folder.command(&["check", "quiz.toml", "a.csv"]).env("SHOWWORK_SALT", "x").output();
    assert!(String::from_utf8_lossy(&overridden.unwrap().stderr).contains("unset SHOWWORK_SALT"));
    folder.write("showwork.toml", "salt = 'spring'");
    let message = alarm(&folder, "quiz.toml", "a.csv", &[]);
    assert!(message.contains("0 got") && message.contains("another salt"), "{message}");
}

#[test]
fn a_weak_class_raises_no_alarm_and_a_copy_gets_a_note() {
    let folder = course(&[("quiz.toml", RANDOM), ("roster.txt", "away\n")]);
    let mut table = "student,E,P,message\n".to_owned();
    for n in 0..12 {
        let [e, p, message] = key(&folder, &format!("s{n}"));
        let answers = if n < 3 { format!("{p},\"{message}\"") } else { format!("{p} + 1,") };
        table += &format!("s{n},{e},{answers}\n");
    }
    table += &format!("copier,{}\nborrower,{}\n", cells(&folder, "s1"), cells(&folder, "away"));
    folder.write("a.csv", table);
    let report = marks(&folder, "a.csv", &["--roster", "roster.txt"]);
    assert_eq!(report["warnings"], serde_json::json!([]));
    assert!(
        notes(&report, "copier").contains("variant of s1,")
            && notes(&report, "borrower").contains("of away,")
    );
    assert!((0..12).all(|n| notes(&report, &format!("s{n}")) == "[]"));
}
