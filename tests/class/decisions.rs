//! A person's decisions, made in a table.

use serde_json::json;

use crate::fixture::{ESSAY, RANDOM, WORD, answer, check, course, marks, rows, scores};
use crate::support::Folder;

const DECIDED: [&str; 2] = ["--decisions", "d.csv"];
const CLASS: &str = "student,E,P,message,why\n\
    007,x - 1,see @ photo,,\"Three points, so\nit is fixed.\"\n\
    bob,x + 1,see  @ photo,,\ncy,x - 1,=?!,,\n";

fn class() -> Folder {
    course(&[("quiz.toml", &format!("{WORD}{ESSAY}")), ("a.csv", CLASS)])
}

/// Writes `d.csv` with these scores and comments, in the order of the groups.
fn decide(folder: &Folder, decisions: &[(&str, &str)]) {
    let waiting = rows(&check(folder, "a.csv", &["--format", "review"]).ok());
    let rows = waiting.iter().zip(decisions);
    let rows = rows.map(|(row, (score, comment))| format!("{},{score},{comment}\n", row["key"]));
    folder.write("d.csv", format!("key,score,comment\n{}", rows.collect::<String>()));
}

#[test]
fn identical_answers_wait_as_one() {
    let table = check(&class(), "a.csv", &["--format", "review"]).ok();
    assert!(table.starts_with("key,problem,name,students,typed,max_score,score,comment,"));
    let brief = |row: &std::collections::BTreeMap<_, String>| {
        ["name", "students", "typed", "max_score", "score"].map(|title| &*row[title]).join("|")
    };
    let wanted = ["P|2|see @ photo|1|", "P|1|'=?!|1|", "why|1|Three points, so\nit is fixed.|4|"];
    assert_eq!(rows(&table).iter().map(brief).collect::<Vec<_>>(), wanted);
}

#[test]
fn the_same_text_for_other_numbers_is_another_answer() {
    let folder = course(&[("quiz.toml", RANDOM), ("a.csv", "student,P\na,@ ?\nb,@ ?\n")]);
    let count = |options: &[&str]| {
        rows(&check(&folder, "a.csv", &[&["--format", "review"], options].concat()).ok()).len()
    };
    assert_eq!((count(&[]), count(&["--seed", "1"])), (2, 1));
}

#[test]
fn a_key_stays_the_same_in_every_release() {
    let table = check(&class(), "a.csv", &["--format", "review"]).ok();
    insta::assert_snapshot!(
        rows(&table).iter().map(|row| &*row["key"]).collect::<Vec<_>>().join(" ")
    );
}

#[test]
fn partial_marks_and_a_comment_reach_every_report() {
    let folder = class();
    decide(&folder, &[("0.5", "Photo <b>seen</b>"), ("0", ""), ("75%", "Say why three.")]);
    let report = marks(&folder, "a.csv", &DECIDED);
    assert_eq!(
        (scores(&report), &report["waiting"]),
        (vec!["007 4.5".into(), "bob 0.5".into(), "cy 1".into()], &json!(0))
    );
    let essay = answer(&report["students"][0], "why");
    assert_eq!([&essay["verdict"], &essay["comment"]], ["decided", "Say why three."]);

    folder.write("one.csv", CLASS.split("bob").next().unwrap());
    for format in ["text", "csv", "html", "gradescope", "canvas"] {
        let shown = check(&folder, "one.csv", &[&DECIDED[..], &["--format", format]].concat()).ok();
        assert!(
            shown.contains("4.5") && (format == "canvas" || shown.contains("Say why three.")),
            "{shown}"
        );
        assert!(format != "html" || !shown.contains("<b>seen"));
    }
}

#[test]
fn any_verdict_can_be_overruled_for_one_student() {
    let folder = class();
    decide(&folder, &[("1", "")]);
    let table = "Student,Problem,Name,Score,Comment\n7,quiz,E,0,Copied\nBOB,,P,0.25,\nbob,quiz,message,1,By email\ncy,,P,,Ask them\n";
    folder.write("own.csv", table);
    let report = marks(&folder, "a.csv", &[&DECIDED[..], &["--decisions", "own.csv"]].concat());
    assert_eq!(scores(&report), ["007 1", "bob 1.25", "cy 1"]);
    let waiting = answer(&report["students"][2], "P");
    assert_eq!([&waiting["verdict"], &waiting["comment"]], ["unreadable", "Ask them"]);
    assert_eq!(report["warnings"], json!([]));
}

#[test]
fn the_file_survives_a_spreadsheet() {
    let folder = class();
    let key = rows(&check(&folder, "a.csv", &["--format", "review"]).ok())
        .remove(0)
        .remove("key")
        .unwrap();
    let saved = format!(
        "Week 5;;;\r\n\r\nKey;Typed;Score;Comment\r\n{};#NAME?;0,5;Très bien\r\n;;;\r\n",
        key.to_uppercase()
    );
    let utf16 = format!("\u{feff}{}", saved.replace(';', "\t"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(0, 0, ["key", "comment", "score"])
        .unwrap()
        .write_row(1, 0, [&key, "Très bien"])
        .unwrap();
    sheet.write(1, 2, 0.5).unwrap();
    for (file, bytes) in [
        ("d.csv", format!("\u{feff}{saved}").into_bytes()),
        ("d.csv", encoding_rs::WINDOWS_1252.encode(&saved).0.into()),
        ("d.txt", utf16),
        ("d.xlsx", workbook.save_to_buffer().unwrap()),
    ] {
        folder.write(file, bytes);
        let report = marks(&folder, "a.csv", &["--decisions", file]);
        let decided = answer(&report["students"][1], "P");
        assert_eq!(
            (&decided["score"], &decided["comment"]),
            (&json!(0.5), &json!("Très bien")),
            "{file}"
        );
    }
}

#[test]
fn late_submissions_are_added_and_nothing_decided_is_lost() {
    let folder = class();
    decide(&folder, &[("1", "Seen"), ("0", ""), ("4", "")]);
    folder.write("a.csv", CLASS.replace("007,", "late,,see @ photo,,\nlater,,?@?,,\n007,"));
    let review = [&DECIDED[..], &["--format", "review"]].concat();
    assert_eq!(rows(&check(&folder, "a.csv", &review).ok()).len(), 1);
    assert!(
        check(&folder, "a.csv", &["--format", "review", "-o", "d.csv"])
            .refused()
            .contains("decisions")
    );

    check(&folder, "a.csv", &[&review[..], &["-o", "d.csv"]].concat()).ok();
    let mut grown = csv::ReaderBuilder::new().from_path(folder.path("d.csv")).unwrap();
    assert_eq!(grown.records().map(Result::unwrap).count(), 4);
    let run = check(&folder, "a.csv", &[&DECIDED[..], &["--format", "canvas"]].concat());
    assert!(run.stderr.contains("1 answer still waits"), "{}", run.stderr);
    assert!(run.ok().contains("\nlate,,,late,,1\n"));
}

#[test]
fn a_decision_that_matches_nothing_is_named() {
    let folder = class();
    folder.write("d.csv", "key,student,name,score\nk0123,,,1\n,zed,P,1\n,bob,Z,1\n,,,1\n");
    let said = check(&folder, "a.csv", &DECIDED).stderr;
    for wanted in
        ["row 2 of d.csv matches nothing: key `k0123`", "by `zed`", "`Z` is not one", "row 5"]
    {
        assert!(said.contains(wanted), "{said}");
    }
}

#[test]
fn a_decision_that_cannot_be_meant_is_refused() {
    let folder = class();
    for (rows, cause) in [
        ("bob,P,2", "more than the answer's 1"),
        ("bob,P,-1", "`-1` as its score"),
        ("bob,P,2-Jan", "`2-Jan` as its score"),
        ("bob,P,0,5", "more cells"),
        ("bob,P,1\nBob,p,0", "row 2 of d.csv and row 3"),
    ] {
        folder.write("d.csv", format!("student,name,score\n{rows}\n"));
        let message = check(&folder, "a.csv", &[&DECIDED[..], &["-o", "m.csv"]].concat()).refused();
        assert!(message.contains(cause) && !folder.path("m.csv").exists(), "{message}");
    }
    assert!(
        check(&folder, "a.csv", &["--decisions", "a.csv"])
            .refused()
            .contains("not a table of decisions")
    );
}
