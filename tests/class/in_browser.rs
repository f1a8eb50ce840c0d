//! The page for deciding, and the staff's report, in Chromium.

use crate::fixture::{ESSAY, WORD, check, course, marks, scores};
use crate::review::{class, serve};
use crate::support::Folder;
use crate::support::browser::{Browser, ENTER};

const TAB: &str = "\u{e004}";
const DOWN: &str = "\u{e015}";

fn shows(browser: &Browser, typed: &str) {
    browser.wait_for(&format!(
        "all('#answer pre').some((e) => e.checkVisibility() && e.innerText == {typed:?})"
    ));
}

#[track_caller]
fn saved(browser: &Browser, folder: &Folder) -> Vec<String> {
    browser.wait_for("all('#status')[0].innerText.startsWith('Saved')");
    scores(&marks(folder, "a.csv", &["--decisions", "d.csv"]))
}

#[test]
#[ignore = "needs Chromium"]
fn groups_are_decided_and_taken_back_from_the_keyboard() {
    let (folder, browser) = (class(), Browser::start());
    let (_server, url) = serve(&folder);
    browser.open(&url);
    shows(&browser, "see @ photo");
    assert_eq!(
        browser.seen("#answer h2, #key pre"),
        ["P, as typed by 2 students", "3x^2 + 9x + 3"]
    );
    assert!(
        browser.eval("all('#question math').length > 0") == true
            && browser.seen("#members pre") == ["E(x) is monic"]
    );
    assert_eq!(browser.seen("#tally"), ["0 of 3 groups decided; 4 answers left"]);

    browser.press(&format!("7{ENTER}"));
    assert_eq!(browser.seen("#error"), ["Give a score from 0 to 1."]);
    browser.press(&format!("0.5{TAB}Use full sums{ENTER}"));
    assert_eq!(saved(&browser, &folder), ["ann 1.5", "bob 0.5", "cy 1"]);
    assert!(folder.read("d.csv").contains("Use full sums"));

    browser.press("f");
    shows(&browser, "<img src=x onerror=alert(1)>");
    assert_eq!(browser.seen("#key p"), ["Three points fix a parabola."]);
    browser.press(&format!("3{ENTER}"));
    assert_eq!(saved(&browser, &folder), ["ann 4.5", "bob 0.5", "cy 2"]);
    assert_eq!(
        browser.seen("#done h2, #tally"),
        ["3 of 3 groups decided; 0 answers left", "Nothing waits"]
    );

    browser.press("uu");
    shows(&browser, "?@?");
    assert_eq!(saved(&browser, &folder), ["ann 1.5", "bob 0.5", "cy 1"]);
    browser.open(&url);
    shows(&browser, "?@?");
    assert_eq!(browser.seen("#tally"), ["1 of 3 groups decided; 2 answers left"]);
    browser.assert_quiet(&url);
}

#[test]
#[ignore = "needs Chromium"]
fn the_marker_can_be_overruled_and_a_failure_to_save_is_shown() {
    let (folder, browser) = (class(), Browser::start());
    let (server, url) = serve(&folder);
    browser.open(&url);
    shows(&browser, "see @ photo");
    browser.click("#all");
    browser.click("#list button");
    browser.press(DOWN);
    shows(&browser, "x + 1");
    browser.press("f");
    assert_eq!(saved(&browser, &folder), ["ann 1", "bob 1", "cy 1"]);

    drop(server);
    browser.press(&format!("1{ENTER}"));
    browser.wait_for("all('#error')[0].innerText.startsWith('Not saved')");
    assert_eq!(browser.seen("#tally"), ["0 of 3 groups decided; 4 answers left"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_thousand_students_are_sorted_filtered_and_printed() {
    let answers = ["x - 1,3x^2 + 9x + 3", "x + 1,3x^2 + 9x + 3", "x + 1,@?", "x - 1,x"];
    let row =
        |n: usize| format!("s{n},{},{}\n", answers[n % 4], "long".repeat(60 * usize::from(n == 7)));
    let table = format!("student,E,P,why\n{}", (0..1000).map(row).collect::<String>());
    let folder = course(&[("quiz.toml", &format!("{WORD}{ESSAY}")), ("a.csv", &table)]);
    check(&folder, "a.csv", &["-o", "marks.html"]).ok();
    let (browser, url) =
        (Browser::start(), format!("file://{}", folder.path("marks.html").display()));
    browser.open(&url);
    let first = || {
        browser.eval("all('details:not([hidden]) b').slice(0, 2).map((e) => e.textContent).join()")
    };
    let choose = |id: &str, value: &str| {
        browser.eval(&format!(
            "all('#{id}').map((e) => (e.value = {value:?}, e.dispatchEvent(new Event('input'))))"
        ));
    };
    choose("order", "lowest");
    assert_eq!(first(), "s2,s6");
    choose("show", "incorrect");
    assert_eq!(browser.seen("#count"), ["750 of 1000"]);
    choose("answer", "P");
    assert_eq!((first(), browser.seen("#count")), ("s3,s7".into(), vec!["250 of 1000".to_owned()]));
    browser.fill("#find", "LONGLONG");
    assert_eq!(first(), "s7");

    browser.emulate("setEmulatedMedia", serde_json::json!({ "media": "print" }));
    browser.resize(640);
    browser.eval("dispatchEvent(new Event('beforeprint'))");
    let clipped = "all('main *').filter((e) => e.checkVisibility() && e.getBoundingClientRect().right > 640.5)";
    assert_eq!(
        browser.eval(&format!("{clipped}.map((e) => e.outerHTML.slice(0, 80))")),
        serde_json::json!([])
    );
    assert!(browser.seen("details code").iter().any(|text| text.starts_with("longlong")));
    browser.assert_quiet(&url);
}
