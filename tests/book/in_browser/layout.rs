//! The shipped book in every engine, on a desk and on a phone.

use serde_json::json;

use crate::fixture::{shipped_site, tree};
use crate::support::browser::{Browser, Engine};

fn open_wholly(browser: &Browser, url: &str) {
    browser.open(url);
    browser.run("all('details').forEach((piece) => (piece.open = true))");
    browser.wait_for("document.body.offsetWidth > 0 && document.fonts.status === 'loaded'");
}

fn lays_out_the_shipped_book(engine: Engine) {
    let site = shipped_site();
    let (browser, root) = (Browser::of(engine), format!("file://{}/", site.path("site").display()));
    let files = tree(&site.path("site"));
    let is_tried = |name: &&String| !name.contains("_practice_") && name.ends_with(".html");
    let mut faults = Vec::new();
    for width in [1280, 375] {
        browser.resize(width);
        for page in files.keys().filter(is_tried) {
            open_wholly(&browser, &format!("{root}{page}"));
            let found = browser.run(include_str!("layout.js"));
            faults
                .extend(found.as_array().unwrap().iter().map(|it| format!("{page} {width} {it}")));
        }
        open_wholly(&browser, &format!("{root}1-detection.html"));
        for (name, place) in [
            ("basis", "#spot-the-damage .lines"),
            ("rows", "#garbled-word-b .display:has(.row-bar)"),
            ("workbench", "#garbled-word-b .workbench"),
        ] {
            browser.run(&format!("all({place:?})[0].scrollIntoView(); scrollBy(0, -150)"));
            browser.photograph(name);
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));

    let is_ours = "(font) => font.family.includes('Showwork Maths') && font.status === 'loaded'";
    assert_eq!(browser.eval(&format!("[...document.fonts].some({is_ours})")), true);
    // A bracket stretches only if the font still says how.
    let heights = "all('#garbled-word-b mo:has(+ mtable)').map((bracket) => \
        bracket.getBoundingClientRect().height > 0.8 * bracket.nextSibling.getBoundingClientRect().height)";
    assert_eq!(browser.eval(heights), json!([true, true]));

    browser.click("#garbled-word-b .workbench [data-do=hint]");
    browser.click("#garbled-word-b .workbench [data-do=hint]");
    browser.click("#garbled-word-b .workbench .primary");
    assert_eq!(
        browser.seen("#garbled-word-b .workbench .changed td"),
        ["0", "7", "5", "4", "1", "10"]
    );
    browser.fill("#garbled-word-b [data-name=error_locations] input", "x = 1");
    browser.click("#garbled-word-b .submit button");
    assert_eq!(browser.seen("#garbled-word-b [data-name=error_locations] output"), ["✓ Right"]);
    assert!(browser.seen(".sidebar").is_empty());
    browser.click(".menu");
    assert_eq!(browser.seen(".sidebar a[href='lecture.html']").len(), 1);
}

#[test]
#[ignore = "needs Chromium"]
fn in_chromium() {
    lays_out_the_shipped_book(Engine::Chromium);
}

#[test]
#[ignore = "needs WebKitWebDriver and Xvfb"]
fn in_webkit() {
    lays_out_the_shipped_book(Engine::WebKit);
}

#[test]
#[ignore = "needs Firefox"]
fn in_firefox() {
    lays_out_the_shipped_book(Engine::Firefox);
}
