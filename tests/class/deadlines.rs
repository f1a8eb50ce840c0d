//! Which submission is the latest, and which are late.

use serde_json::json;

use crate::fixture::{check, course, marks, notes, scores};

#[test]
fn dates_decide_the_latest_whatever_the_order_of_the_rows() {
    for (newer, older, other) in [
        ("2026-03-02 01:00:00 -0800", "2026-03-02 08:00:00 UTC", "2026-03-02 08:00:00 UTC"),
        ("1 March 2026 9:00 AM", "28 February 2026 9:00 PM", ""),
        ("1/3/2026 9:00", "5/2/2026 9:00", "25/2/2026 9:00"),
        ("3/1/2026 9:00", "2/5/2026 9:00", "2/25/2026 9:00"),
    ] {
        let table = format!("student,Timestamp,E\na,{newer},x - 1\na,{older},x\nb,{other},x\n");
        assert_eq!(
            scores(&marks(&course(&[("a.csv", &table)]), "a.csv", &[]))[0],
            "a 1",
            "{newer}"
        );
    }
}

#[test]
fn a_copy_is_newer_than_its_original() {
    let folder = course(&[
        ("in/ann.txt", "E = x"),
        ("in/ann (2).txt", "E = x"),
        ("in/ann (10).txt", "E = x - 1"),
        ("in/bob.txt", "student = bob\nE = x"),
        ("in/bob - Copy.txt", "student = bob\nE = x - 1"),
    ]);
    assert_eq!(scores(&marks(&folder, "in", &[])), ["ann 1", "bob 1"]);
}

const TIMED: &str = "student,submitted,E\n\
    a,2026-03-02 07:00:00 UTC,x - 1\na,2026-03-02 09:00:00 UTC,x\n\
    b,2026-03-02 07:59:59 UTC,x - 1\nc,2026-03-02 08:00:00 UTC,x - 1\nd,,x - 1\n";

#[test]
fn what_is_late_does_not_count_and_is_listed() {
    let folder = course(&[("a.csv", TIMED), ("roster.txt", "a\nb\nc\nd\ne\n")]);
    for due in [
        "2026-03-01 23:59 -0800",
        "2026-03-01 PST",
        "2026-03-01 -0800",
        "1 March 2026 11:59 PM PST",
        "2026-03-02T07:59:59Z",
    ] {
        let report = marks(&folder, "a.csv", &["--due", due, "--roster", "roster.txt"]);
        assert_eq!(scores(&report), ["a 1", "b 1", "d 1"], "{due}");
        let late = report["late"].as_array().unwrap().iter().map(|own| &own["row"]);
        assert!(late.eq(&[json!(3), json!(5)]) && report["absent"] == json!(["e"]));
        assert!(notes(&report, "d").contains("not held to the deadline"));
    }
    let text = check(&folder, "a.csv", &["--due", "2026-03-01 23:59 PST"]).ok();
    assert!(text.contains("2 submissions are late, and not counted: a (2026"), "{text}");
    for format in ["text", "html", "canvas"] {
        check(&folder, "a.csv", &["--due", "2020-01-01", "--format", format]).ok();
    }
}

#[test]
#[cfg(unix)]
fn a_deadline_is_in_the_courses_zone_or_says_that_it_was_not() {
    let folder = course(&[("a.csv", TIMED)]);
    let run = check(&folder, "a.csv", &["--due", "2026-03-01"]);
    assert!(run.stderr.contains("was read in the table's, UTC"), "{}", run.stderr);
    folder.write("showwork.toml", "time_zone = 'UTC'");
    let run = check(&folder, "a.csv", &["--due", "2026-03-02 08:00", "--format", "json"]);
    assert!(!run.stderr.contains("time zone"), "{}", run.stderr);
    assert_eq!(scores(&run.json()), ["a 1", "b 1", "c 1", "d 1"]);
}

#[test]
fn dates_that_could_be_read_two_ways_are_never_guessed_in_silence() {
    let folder =
        course(&[("a.csv", "student,date,E\na,3/2/26 8:00,x - 1\nb,3/2/26 10:00,x - 1\n")]);
    let due = ["--due", "2026-03-02 09:00"];
    let report = marks(&folder, "a.csv", &due);
    assert!(report["warnings"].to_string().contains("the month first"));
    assert_eq!(scores(&report), ["a 1"]);
    let report = marks(&folder, "a.csv", &[&due[..], &["--dates", "day-first"]].concat());
    assert_eq!(scores(&report), ["a 1", "b 1"]);
    for (due, cause) in [
        ("3/2/26", "day or its month"),
        ("soon", "not a date"),
        ("2026-03-02 Mars/Base", "time zone"),
    ] {
        assert!(check(&folder, "a.csv", &["--due", due]).refused().contains(cause), "{due}");
    }
    folder.write("s.txt", "E = x");
    assert!(check(&folder, "s.txt", &due).refused().contains("no submission has a time"));
}
