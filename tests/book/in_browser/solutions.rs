//! Revealing, stepping and printing.

use serde_json::json;

use super::open;
use crate::fixture::course;
use crate::support::browser::{Browser, ENTER, LEFT, RIGHT};

fn shows_the_message(browser: &Browser) -> bool {
    browser.seen(".answer").iter().any(|answer| answer.contains("DEA"))
}

#[test]
#[ignore = "needs Chromium"]
fn a_solution_opens_one_stage_at_a_time() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "week.html");
    let shown = |what: &str| browser.seen(&format!("#garbled-c {what}")).len();
    assert!(browser.seen(".body").is_empty());
    browser.click("#garbled-c .solution > summary");
    assert_eq!((shown(".body"), shown(".stage > summary")), (1, 2));
    browser.press(&format!("\t\t{ENTER}"));
    assert_eq!((shown(".body"), shown(".stage > summary")), (2, 3));
    assert!(!shows_the_message(&browser));
    browser.click("#garbled-c [data-rest]");
    assert!(shows_the_message(&browser) && shown("[data-rest]") == 0);
    browser.click("[data-solutions=hide]");
    assert!(browser.seen(".body").is_empty());
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_shows_true_row_operations_forward_and_back() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "week.html");
    browser.click("#garbled-b .solution > summary");
    let matrix = || -> Vec<Vec<i64>> {
        let entries = |row: &String| row.split(' ').skip(1).map(|n| n.parse().unwrap()).collect();
        browser.seen(".stepper tbody tr").iter().map(entries).collect()
    };
    let start = matrix();
    browser.click(".stepper [data-go=next]");
    assert_eq!(browser.seen(".stepper .changed"), ["𝑅2 0 7 5 4 1 10"]);
    assert_eq!(browser.seen(".stepper tr:first-child .pivot"), ["1"]);
    assert_eq!(browser.seen(".stepper .operation"), ["𝑅2 ← 𝑅2 − 8𝑅1"]);

    let mut frames = vec![start, matrix()];
    while browser.seen("[data-go=next][aria-disabled=false]").len() == 1 {
        browser.press(RIGHT);
        frames.push(matrix());
    }
    // Every row of every frame holds for the known solution, and the last frame is triangular.
    for row in frames.iter().flatten() {
        let sum: i64 = row.iter().zip([3, 6, 5, 8, 10, -1]).map(|(entry, x)| entry * x).sum();
        assert_eq!(sum % 11, 0, "{row:?}");
    }
    let end = frames.pop().unwrap();
    assert!(end.iter().enumerate().all(|(i, row)| row[i] == 1 && row[..i].iter().all(|&n| n == 0)));
    while let Some(frame) = frames.pop() {
        browser.press(LEFT);
        assert_eq!(matrix(), frame);
    }
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn without_scripts_everything_can_still_be_read_and_printed() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "index.html");
    browser.emulate("setScriptExecutionDisabled", json!({ "value": true }));
    browser.open(&format!("{root}week.html"));
    assert!(browser.seen("button, input").is_empty());

    browser.emulate("setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(browser.seen(".body").len(), browser.eval("all('.body').length"));
    assert!(shows_the_message(&browser) && browser.seen(".sidebar").is_empty());

    browser.emulate("setEmulatedMedia", json!({ "media": "screen" }));
    while !shows_the_message(&browser) {
        browser.click("#garbled-c details:not([open]) > summary");
    }
    browser.resize(375);
    browser.click(".menu");
    assert_eq!(browser.seen("h1"), ["Contents"]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_single_page_loads_its_own_font_and_prints_what_was_hidden() {
    let folder = course(&[]);
    folder.run(&["solve", "problems/garbled.toml", "-o", "page.html"]).ok();
    let (browser, url) =
        (Browser::start(), format!("file://{}", folder.path("page.html").display()));
    browser.open(&url);
    browser.wait_for("[...document.fonts].some((font) => font.status === 'loaded')");
    browser.click(".stepper [data-go=next]");
    assert_eq!(browser.seen(".stepper .changed").len(), 1);
    browser.click("[data-solutions=hide]");
    assert!(!shows_the_message(&browser));
    browser.emulate("setEmulatedMedia", json!({ "media": "print" }));
    assert!(shows_the_message(&browser));
    browser.assert_quiet(&url);
}
