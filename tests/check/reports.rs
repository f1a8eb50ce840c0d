//! Each format of report, on the shipped class.

use serde_json::json;

use crate::marker::{GARBLED, check, students, table};
use crate::support::{Folder, Run, shipped};

fn report(answers: &str, options: &[&str]) -> Run {
    let folder = Folder::new();
    folder.write(answers, std::fs::read(shipped(&format!("problems/class/{answers}"))).unwrap());
    folder.run(&[&["check", &shipped("problems/garbled-word.toml"), answers], options].concat())
}

#[test]
fn text() {
    insta::assert_snapshot!(report("answers.csv", &[]).ok());
}

#[test]
fn json() {
    insta::assert_snapshot!(format!("{:#}", report("s1024.txt", &["--format", "json"]).json()));
}

#[test]
fn csv() {
    insta::assert_snapshot!(report("s1024.txt", &["--format", "csv"]).ok());
}

#[test]
fn gradescope_is_for_one_student() {
    insta::assert_snapshot!(report("s1024.txt", &["--format", "gradescope"]).ok());
    assert!(report("answers.csv", &["--format", "gradescope"]).refused().contains("here are 12"));
}

#[test]
fn the_page_is_whole_and_self_contained() {
    let page = report("answers.csv", &["--format", "html"]).ok();
    for wanted in [
        "Score distribution",
        "Success by part",
        "locator-sign",
        "(3, 7, 0) = DHA",
        "<mark>#NAME?</mark>",
    ] {
        assert!(page.contains(wanted), "{wanted}");
    }
    assert_eq!(page.matches("<details>").count(), 12);
    assert!(
        page.trim_end().ends_with("</html>") && !page.contains("http:") && !page.contains("https:")
    );
}

#[test]
fn feedback_withholds_the_answer_unless_asked() {
    let sheet = "Q = x\nE = x\nP = x\nmessage = ABD";
    let secrets = ["3x^3 + 6x^2 + 5x + 8", "x + 10", "3x^2 + 9x + 3", "DEA"];
    for format in ["text", "json", "csv", "gradescope"] {
        let shown = |options: &[&str]| {
            let report =
                check(GARBLED, "s.txt", sheet, &[&["--format", format], options].concat()).ok();
            secrets.map(|secret| report.contains(secret))
        };
        assert_eq!((shown(&[]), shown(&["--reveal"])), ([false; 4], [true; 4]), "{format}");
    }
}

#[test]
fn marks_are_shared_within_a_part_and_scaled_for_follow_through() {
    let spec = format!(
        "{GARBLED}part = [{{ ask = ['Q', 'E', 'P'], marks = 2 }}, {{ ask = 'message', marks = 3 }}]"
    );
    let sheet = "E = x - 1\nP = 3x^2 + 9x + 4\nmessage = 4, 5, 1";
    let student =
        students(check(&spec, "s.txt", sheet, &["--format", "json", "--follow-through", "50%"]))
            .remove(0);
    assert_eq!((&student["score"], &student["max_score"]), (&json!(2.1667), &json!(5)));
}

#[test]
fn a_large_class_keeps_its_order_and_gives_the_same_bytes() {
    let rows: Vec<Vec<String>> = (0..6000)
        .map(|n| vec![format!("{}x^2 + {}x + {}", n % 11, n / 11 % 11, n / 121)])
        .collect();
    let folder = Folder::with(&[("case.toml", GARBLED)]);
    folder.write("class.csv", table(&["P"], &rows));
    let marked = students(folder.run(&["check", "case.toml", "class.csv", "--format", "json"]));
    assert!(
        marked
            .iter()
            .map(|student| student["student"].clone())
            .eq((0..rows.len()).map(|n| json!(format!("s{n}"))))
    );
    for (file, threads) in [("one.html", "1"), ("four.html", "4")] {
        let mut command = folder.command(&["check", "case.toml", "class.csv", "-o", file]);
        assert!(command.env("RAYON_NUM_THREADS", threads).output().unwrap().status.success());
    }
    assert!(
        folder.read("one.html") == folder.read("four.html")
            && folder.read("one.html").starts_with("<!doctype")
    );
}
