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
    assert_eq!((shown(".body"), shown(".hint"), shown(".stage > summary")), (0, 1, 1));
    browser.press(&format!("\t{ENTER}"));
    assert_eq!((shown(".body"), shown(".step > summary"), shown(".stage > summary")), (1, 1, 2));
    assert!(!shows_the_message(&browser));
    browser.click("#garbled-c [data-rest]");
    assert!(shows_the_message(&browser) && shown("[data-rest]") == 0);
    browser.click("[data-solutions=hide]");
    assert!(browser.seen(".body").is_empty());
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn a_hint_has_no_numbers_and_each_step_fits_a_phone() {
    let folder = course(&[]);
    let (browser, _) = open(&folder, "week.html");
    browser.resize(375);
    let hints =
        browser.eval("all('.stage').map((stage) => stage.querySelector('.hint').textContent)");
    assert!(!hints.to_string().contains(|c| matches!(c, '2'..='9')), "{hints}");
    browser.click("#garbled-b .solution > summary");
    let height = || browser.eval("all('#garbled-b .solution')[0].offsetHeight").as_u64().unwrap();
    let mut heights = vec![height()];
    while !browser.seen("#garbled-b [data-rest]").is_empty() {
        browser.click("#garbled-b :is(.stage, .step):not([open]) > summary");
        heights.push(height());
    }
    assert!(
        heights[0] < 300 && heights.windows(2).all(|pair| pair[1] < pair[0] + 700),
        "{heights:?}"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_shows_true_row_operations_forward_and_back() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "week.html");
    browser.click("[data-solutions=show]");
    let matrix = || -> Vec<Vec<i64>> {
        let entries = |row: &String| row.split(' ').skip(1).map(|n| n.parse().unwrap()).collect();
        browser.seen(".stepper tbody tr").iter().map(entries).collect()
    };
    let start = matrix();
    browser.click(".stepper [data-go=next]");
    assert_eq!(browser.seen(".stepper .changed"), ["𝑅2 0 7 5 4 1 10"]);
    assert_eq!(browser.seen(".stepper tr:first-child .pivot"), ["1"]);
    assert_eq!(browser.seen(".stepper .operation"), ["𝑅2 ← 𝑅2 − 8𝑅1"]);
    assert_eq!(
        browser.seen(".moves .aloud"),
        ["Subtract 8 times row 1. Row 2 is now 0, 7, 5, 4, 1, with right side 10."]
    );
    assert_eq!(browser.eval("all('mo').some((sign) => sign.textContent === '∣')"), false);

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
    assert!(browser.seen("main :is(button, input)").is_empty());

    browser.emulate("setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(browser.seen(".body").len(), browser.eval("all('.body').length"));
    assert!(shows_the_message(&browser) && browser.seen(".sidebar").is_empty());

    browser.emulate("setEmulatedMedia", json!({ "media": "screen" }));
    browser.click(".printer");
    browser.click("#_questions-only");
    browser.emulate("setEmulatedMedia", json!({ "media": "print" }));
    assert!(browser.seen(".solution, .printing").is_empty() && browser.seen(".prompt").len() > 3);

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
