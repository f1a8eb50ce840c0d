//! What the browser remembers.

use super::open;
use crate::fixture::{LINE, build, course, serve};
use crate::support::browser::{Browser, ENTER};

const BOOK: &str = "chapters = ['intro.md', '../problems/week.toml']\npractice = 2";
const PROOF: &str =
    "kind = 'text'\nstatement = 'Why?'\n[[part]]\nprompt = 'Prove it.'\nsolution = 'So.'";

#[test]
#[ignore = "needs Chromium"]
fn answers_steps_and_what_is_solved_last_until_cleared_or_the_numbers_change() {
    let line = format!("{LINE}[[part]]\nask = 'P'");
    let files =
        [("book/book.toml", BOOK), ("problems/line.toml", &line), ("problems/garbled.toml", PROOF)];
    let folder = course(&files);
    let (browser, root) = open(&folder, "week.html");
    let visit = |page: &str| browser.open(&format!("{root}{page}.html"));
    let contents = || {
        (visit("contents"), browser.seen(".listing :is(.status, .tally):not(:empty)").join("|")).1
    };
    browser.fill("#line .term:nth-of-type(3) input", &format!("2{ENTER}"));
    browser.click("#line .solution > summary");
    browser.click("#line .stage > summary");
    assert_eq!(contents(), "Started");

    visit("week");
    assert!(browser.seen("#line output")[0].starts_with("✗ Not yet Your P gives 2 at x = 1"));
    assert_eq!(browser.seen("#line .stage[open]").len(), 1);
    browser.fill("#line .term:nth-of-type(4) input", &format!("1{ENTER}"));
    browser.click("#garbled [data-done]");
    assert_eq!(contents(), "2 of 2 solved|Solved|Solved");

    visit("week");
    browser.click("#line .another");
    browser.wait_for(
        "location.href.endsWith('line_practice_1.html') && document.readyState === 'complete'",
    );
    let key = browser.eval("all('.blank')[0].dataset.key");
    let (constant, slope) = key.as_str().unwrap().split_once(' ').unwrap();
    browser.fill(".term:nth-of-type(3) input", &format!("{slope}\t{constant}{ENTER}"));
    assert_eq!(browser.seen(".after .status"), ["Solved"]);
    visit("week");
    assert_eq!(
        browser.eval("all('#line .another')[0].getAttribute('href')"),
        "line_practice_2.html"
    );

    folder.write("problems/line.toml", line.replace("[2, 5]", "[2, 6]"));
    build(&folder).ok();
    assert_eq!(contents(), "1 of 2 solved|Solved");
    browser.run("window.confirm = () => true; window.isOld = true");
    browser.click("[data-forget]");
    browser.wait_for("!window.isOld && document.readyState === 'complete'");
    assert_eq!(contents(), "");
    visit("week");
    assert!(browser.seen("[open], [data-forget]").is_empty());
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn the_preview_keeps_the_place_and_the_open_solution() {
    let folder = course(&[]);
    let (_server, url) = serve(&folder);
    let browser = Browser::start();
    browser.open(&format!("{url}week.html"));
    browser.click("#garbled-b .solution > summary");
    browser.click("#garbled-b [data-rest]");
    browser.run("all('.stepper')[0].scrollIntoView()");
    let place = browser.eval("scrollY");
    folder.write("problems/line.toml", LINE.replace("A line", "Another line"));
    browser.wait_for("!!document.body?.innerText.includes('Another line')");
    browser.wait_for(&format!(
        "document.readyState === 'complete' && Math.abs(scrollY - {place}) < 2"
    ));
    assert_eq!(browser.seen(".stepper").len(), 1);
}
