//! Whatever a student controls stays text in every report.

use crate::marker::{GARBLED, check, csv, students};
use crate::support::Folder;

const TEXTS: [&str; 10] = [
    "<script>alert(1)</script>",
    "\"><img src=x onerror=alert(1)>",
    "<!-- students -->",
    "<< 6 * 7 >> <% raw %> {{ 6 * 7 }}",
    "\\input{/etc/passwd} $x$",
    "\u{1b}[2J\u{1b}]0;title\u{7}\u{9b}31m\u{202e}",
    "=HYPERLINK(\"x\")",
    "@SUM(A1) + 1",
    "-2+3+cmd|' /C calc'!A0",
    "../../escaped",
];

/// Each text as an identity, a name, an answer of each sort, and a column's title.
fn class() -> Vec<u8> {
    let titles = ["student", "name", "P", "message", "system"].iter().chain(&TEXTS);
    let rows = TEXTS.map(|text| vec![text.to_owned(); 5 + TEXTS.len()]);
    csv([titles.map(|title| title.to_string()).collect()].into_iter().chain(rows))
}

fn report(format: &str) -> String {
    let folder = Folder::with(&[("case.toml", GARBLED)]);
    folder.write("deep/er/class.csv", class());
    let run = folder.run(&["check", "case.toml", "deep/er/class.csv", "--format", format]);
    assert!(!folder.path("escaped").exists() && !steers(&run.stderr), "{:?}", run.stderr);
    run.ok()
}

fn steers(text: &str) -> bool {
    text.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}')
}

#[test]
fn the_terminal_is_not_steered() {
    let text = report("text");
    assert!(!steers(&text) && text.contains(TEXTS[3]), "{text:?}");
}

#[test]
fn the_page_gains_no_markup() {
    let page = report("html");
    assert!(!["<img", "<!--"].iter().any(|markup| page.contains(markup)) && !steers(&page));
    assert_eq!(page.matches("<script").count(), 1, "only the page's own");
    assert!(page.contains("&lt;script&gt;") && page.contains("&lt;&lt; 6 * 7 &gt;&gt;"));
    assert_eq!(page.matches("<details>").count(), TEXTS.len());
}

#[test]
fn a_spreadsheet_runs_nothing() {
    let cells = |format| -> Vec<csv::StringRecord> {
        csv::Reader::from_reader(report(format).as_bytes()).records().map(Result::unwrap).collect()
    };
    let is_formula = |cell: &str| cell.starts_with(['=', '+', '-', '@', '\t', '\r', '\n']);
    assert_eq!(cells("csv").len(), TEXTS.len());
    for format in ["csv", "canvas", "review"] {
        let rows = cells(format);
        assert!(rows.iter().flatten().any(|cell| cell == format!("'{}", TEXTS[6])), "{format}");
        assert!(!rows.iter().flatten().any(|cell| is_formula(cell) || steers(cell)), "{format}");
    }
    let negative = check(GARBLED, "class.csv", "student,P\n-5,x\n", &["--format", "csv"]).ok();
    assert!(negative.contains("\n-5,"), "{negative}");
}

#[test]
fn json_keeps_the_text_exactly() {
    let marked = students(check(GARBLED, "class.csv", class(), &["--format", "json"]));
    assert!(marked.iter().map(|student| student["student"].as_str().unwrap()).eq(TEXTS));
}

#[test]
fn gradescope_is_told_that_all_is_plain_text() {
    let sheet: String =
        TEXTS.iter().map(|text| format!("P = {text}\n[{text}]\n[case]\n{text}\n")).collect();
    let results = check(GARBLED, "s.txt", sheet, &["--format", "gradescope"]).json();
    assert_eq!([&results["output_format"], &results["test_output_format"]], ["text", "text"]);
    let tests = results["tests"].as_array().unwrap().iter();
    assert!(!tests.chain([&results]).any(|each| steers(each["output"].as_str().unwrap())));
}
