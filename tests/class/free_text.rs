//! Working and essays, in sheets and in tables.

use serde_json::{Value, json};

use crate::fixture::{ESSAY, RIGHT, WORD, answer, check, course, marks, rows, scores};

fn marked(sheet: &str) -> Value {
    let folder = course(&[("quiz.toml", &format!("{WORD}{ESSAY}")), ("s.txt", sheet)]);
    marks(&folder, "s.txt", &[])["students"][0].take()
}

fn lines_of_working(student: &Value) -> u64 {
    ["checked", "skipped"].iter().map(|key| student["working"][0][key].as_u64().unwrap()).sum()
}

#[test]
fn what_is_indented_under_working_is_no_answer() {
    let working = "working =\n  E = x - 1\n  P(x) = 3x^2 + 9x + 3\n  [quiz]\n";
    let student = marked(&format!("{working}\nmessage = 3, 4, 0\n"));
    let verdicts = ["E", "P", "message"].map(|name| answer(&student, name)["verdict"].clone());
    assert_eq!(verdicts, ["missing", "missing", "correct"]);
    assert_eq!((lines_of_working(&student), &student["notes"]), (3, &json!([])));
    assert_eq!(student["working"][0]["problem"], "quiz");
}

#[test]
fn working_that_lost_its_indent_does_not_answer_again() {
    let student = marked(&format!("{RIGHT}working =\nP(x) = Q(x)/E(x)\nE(1) = 0\n"));
    assert_eq!((&student["score"], lines_of_working(&student)), (&json!(3), 2));
    assert_eq!(marked(&format!("{RIGHT}working =\n"))["working"], json!([]));
}

#[test]
fn an_essay_is_kept_as_typed_and_waits() {
    let sheet = format!(
        "why = The # of roots\n  is at most 2.\n\n  P = R, so:\n    # done\n# a comment\n{RIGHT}"
    );
    let student = marked(&sheet);
    let essay = answer(&student, "why");
    assert_eq!(essay["typed"], "The # of roots\nis at most 2.\n\nP = R, so:\n  # done");
    assert_eq!((&essay["verdict"], &essay["max_score"]), (&json!("unmarked"), &json!(4)));
    assert_eq!((&student["score"], &student["max_score"]), (&json!(3), &json!(7)));
    assert_eq!(answer(&marked(RIGHT), "why")["verdict"], "missing");
    let flush = marked(&format!("why =\nE is monic.\n[as in class]\n{RIGHT}"));
    assert_eq!(answer(&flush, "why")["typed"], "E is monic.\n[as in class]");
}

#[test]
fn a_table_has_a_column_of_working() {
    for title in ["working", "quiz.working", "Working"] {
        let table =
            format!("student,E,P,message,{title}\na,x - 1,,,\"E(1) = 0\nso it is\"\nb,x,,,\n");
        let folder = course(&[("a.csv", &table)]);
        assert!(!check(&folder, "a.csv", &[]).stderr.contains("warning"));
        let report = marks(&folder, "a.csv", &[]);
        assert_eq!(scores(&report), ["a 1", "b 0"]);
        assert_eq!(lines_of_working(&report["students"][0]), 2);
        assert_eq!(report["students"][1]["working"], json!([]));
    }
}

#[test]
fn an_essay_needs_a_name_of_its_own_and_a_prompt() {
    for (part, cause) in [
        ("essay = 'p'\nprompt = 'Why?'", "`P` already means"),
        ("essay = 'Working'\nprompt = 'Why?'", "`working` already means"),
        ("essay = 'why not'\nprompt = 'Why?'", "could not type"),
        ("essay = 'why'", "what the essay should be about"),
    ] {
        let folder = course(&[("quiz.toml", &format!("{WORD}[[part]]\n{part}"))]);
        let message = folder.run(&["solve", "quiz.toml"]).refused();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_slip_is_in_every_report() {
    let folder = course(&[(
        "s.txt",
        &format!("{RIGHT}working =\n  First the inverse.\n  3 * 4 = 1\n  5 * 5 = 4\n"),
    )]);
    let working =
        marks(&folder, "s.txt", &["--feedback", "back"])["students"][0]["working"][0].take();
    assert_eq!((&working["slip"]["typed"], &working["skipped"]), (&json!("5 * 5 = 4"), &json!(1)));
    let feedback = working["slip"]["feedback"].as_str().unwrap();
    let longest =
        feedback.split(['\'', '"', '<', '>', '.']).max_by_key(|piece| piece.len()).unwrap();
    let reports = ["text", "html", "csv", "gradescope"]
        .map(|format| check(&folder, "s.txt", &["--format", format]).ok());
    for report in reports.into_iter().chain([folder.read("back/s.html")]) {
        let report = report.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            ["5 * 5 = 4", longest.trim(), "1 skipped"].iter().all(|said| report.contains(said)),
            "{report}"
        );
    }
}

#[test]
fn an_essay_from_a_form_is_shown_without_its_markup_unless_it_has_a_picture() {
    let table = "student,why\na,<p>x<sup>2</sup> &lt; 3</p><p>So there.</p>\nb,<p>See <img src=a.png></p>\n";
    let folder = course(&[("quiz.toml", &format!("{WORD}{ESSAY}")), ("a.csv", table)]);
    let waiting = rows(&check(&folder, "a.csv", &["--format", "review"]).ok());
    let typed: Vec<&str> = waiting.iter().map(|row| &*row["typed"]).collect();
    assert_eq!(typed, ["<p>See <img src=a.png></p>", "x^{2} < 3\nSo there."]);
}
