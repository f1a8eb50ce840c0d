//! WCAG 2.1 AA, as far as axe-core can tell, on every kind of page that showwork writes.

use serde_json::json;

use crate::fixture::{GARBLED, LINE, build, course};
use crate::support::browser::{Browser, ENTER};
use crate::support::{server, shipped};

/// `.ci/js/check` installs it.
const AXE: &str = ".ci/js/node_modules/axe-core/axe.min.js";
const AUDIT: &str = "
    const rules = { runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'], resultTypes: ['violations'], preload: false };
    const painted = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    return document.fonts.ready.then(painted).then(() => axe.run(rules)).then(({ violations }) =>
        violations.map(({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map((node) => node.target + ' ' + node.failureSummary)}`));";
const OPEN_ALL: &str = "all('details').forEach((piece) => (piece.open = true))";

const WIDE: &str = "kind = 'linear-system'\nfield = 1000003\nrhs = [999999, 123456]\n\
                    matrix = [[222222, 333333, 444444, 555555], [700001, 80002, 900003, 100004]]";
const DIVISION: &str =
    "kind = 'division'\nfield = 7\ndividend = '3x^5 + x^2 + 5x + 2'\ndivisor = '2x^2 + x + 4'";
const SHORT: &str = "kind = 'text'\nstatement = 'Choose.'\n[answers]\nholds = true\n\
                     pick = { choices = ['$n$', '$k$'], right = ['b'] }";

/// What is wrong with the open page, at both widths, light and dark.
fn audit(browser: &Browser, name: &str) -> Vec<String> {
    let axe = std::fs::read_to_string(shipped(AXE)).expect("run .ci/js/check first");
    browser.run(&format!("if (!window.axe) {{ {axe} }}"));
    let mut faults = Vec::new();
    for (width, scheme) in [(1280, "light"), (1280, "dark"), (375, "dark"), (375, "light")] {
        browser.resize(width);
        let features = json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] });
        browser.emulate("setEmulatedMedia", features);
        let found = browser.run(AUDIT);
        let found = found.as_array().unwrap().iter();
        faults.extend(found.map(|fault| format!("{name}, {width}, {scheme}: {fault}")));
    }
    faults
}

#[test]
#[ignore = "needs Chromium and axe-core"]
fn the_book_and_the_single_page() {
    let page = "# Welcome\n\n[Tags](tags.html)\n\n```\na line of code that is too long for the screen of a phone\n```";
    let folder = course(&[
        ("book/book.toml", "chapters = ['intro.md', '../problems/week.toml']\npractice = 1"),
        ("book/intro.md", page),
        (
            "problems/week.toml",
            "title = 'W'\nproblems = ['garbled.toml', 'a.toml', 'b.toml', 'c.toml']",
        ),
        ("problems/a.toml", WIDE),
        ("problems/b.toml", DIVISION),
        ("problems/c.toml", SHORT),
    ]);
    build(&folder).ok();
    folder.run(&["solve", "problems/b.toml", "-o", "site/one.html"]).ok();
    let (browser, mut faults) = (Browser::start(), Vec::new());
    for page in ["week", "b_practice_1", "contents", "tags", "one", "index"] {
        browser.open(&format!("file://{}/{page}.html", folder.path("site").display()));
        if page == "week" {
            browser.fill("[data-name=message] input", &format!("DEA{ENTER}"));
            browser.fill("[data-name=P] input", &format!("3{ENTER}"));
            browser.run(OPEN_ALL);
            browser.run(
                "all('.by-hand input, [data-do=hint], [data-go=next]').forEach((e) => e.click())",
            );
        } else if page == "b_practice_1" {
            browser.click(".solution > summary");
            browser.click(".printer");
        }
        faults.extend(audit(&browser, page));
    }
    browser.click(".find");
    browser.press("word");
    browser.wait_for("all('.search li').length > 0");
    faults.extend(audit(&browser, "search"));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs Chromium and axe-core"]
fn the_class_report_a_students_feedback_and_the_page_for_deciding() {
    let folder = course(&[("problems/garbled.toml", GARBLED), ("problems/line.toml", LINE)]);
    folder.write(
        "a.csv",
        "student,garbled.P,garbled.message,line.P\nann,3x^2 + 9x + 3,DEA,2x + 1\nbob,see @ photo,DHA,x\n",
    );
    let check = ["check", "problems/week.toml", "a.csv", "--format", "html"];
    folder.run(&[&check[..], &["-o", "class.html", "--feedback", "notes"]].concat()).ok();
    let review = ["review", "problems/week.toml", "a.csv", "--decisions", "d.csv"];
    let (_server, url) = server::start(folder.command(&review));
    let (browser, mut faults) = (Browser::start(), Vec::new());
    for page in ["class.html", "notes/bob.html"] {
        assert!(folder.read(page).contains("bob"));
        browser.open(&format!("file://{}", folder.path(page).display()));
        browser.run(OPEN_ALL);
        faults.extend(audit(&browser, page));
    }
    browser.open(&url);
    browser.wait_for("document.body.innerText.includes('see @ photo')");
    faults.extend(audit(&browser, "review"));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
