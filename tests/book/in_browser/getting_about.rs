//! Search, the keyboard, themes, a narrow screen, and the live preview.

use std::thread;

use tiny_http::{Header, Response, Server};

use super::open;
use crate::fixture::{LINE, build, course, serve, shipped_site, tree};
use crate::support::browser::{Browser, ENTER, LEFT, RIGHT};

fn searches(browser: &Browser, root: &str) {
    browser.press("/GARBL");
    browser.wait_for("all('.search li').length === 1");
    assert_eq!(browser.seen(".search li strong"), ["A garbled word"]);
    browser.fill(".search input", "xylophone");
    assert_eq!(browser.seen(".search [role=status]"), ["No results"]);
    browser.fill(".search input", "pivot");
    let found = browser.seen(".search li").concat();
    assert!(found.contains("in the solution") && !found.contains("pivot"), "{found}");
    browser.press(ENTER);
    browser.wait_for(&format!("location.href === '{root}week.html#garbled'"));
    assert_eq!(browser.seen("main mark"), ["matches your search"]);
    browser.wait_for("[...document.fonts].some((font) => font.status === 'loaded')");
    browser.assert_quiet(root);
}

#[test]
#[ignore = "needs Chromium"]
fn search_works_from_the_disk() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "index.html");
    searches(&browser, &root);
}

#[test]
#[ignore = "needs Chromium"]
fn search_works_under_a_sub_path() {
    let folder = course(&[]);
    build(&folder).ok();
    let (site, server) = (tree(&folder.path("site")), Server::http("127.0.0.1:0").unwrap());
    let root = format!("http://{}/cs/fall/", server.server_addr());
    thread::spawn(move || {
        for request in server.incoming_requests() {
            let path = request.url().strip_prefix("/cs/fall/").unwrap_or("outside");
            let path = path.split('?').next().unwrap();
            let path = if path.is_empty() { "index.html" } else { path };
            let kind =
                format!("text/{}", path.rsplit('.').next().unwrap().replace("js", "javascript"));
            let reply = Response::from_data(site.get(path).cloned().unwrap_or_default())
                .with_status_code(if site.contains_key(path) { 200 } else { 404 })
                .with_header(Header::from_bytes("Content-Type", kind).unwrap());
            let _ = request.respond(reply);
        }
    });
    let browser = Browser::start();
    browser.open(&root);
    searches(&browser, &root);
}

#[test]
#[ignore = "needs Chromium"]
fn search_knows_word_forms_slips_and_other_names() {
    let site = shipped_site();
    let browser = Browser::start();
    browser.open(&format!("file://{}", site.path("site/index.html").display()));
    browser.press("/");
    for (query, wanted) in [
        ("inverses", "inverse-mod-39"),
        ("shamir", "recap-secret"),
        ("reed solomon", "garbled-word"),
        ("Berlekamp Welsh", "garbled-word"),
        ("lagrnage interpolating", "three-points"),
        ("garbling", "garbled-word"),
    ] {
        browser.fill(".search input", query);
        browser.wait_for("all('.search [role=status]')[0].innerText !== ''");
        let found = browser.eval("all('.search a').map((link) => link.hash).join(' ') + ' '");
        assert!(found.as_str().unwrap().contains(&format!("#{wanted} ")), "{query}: {found}");
    }
    browser.press(ENTER);
    browser.wait_for("all('#garbled-word h2 mark').some((mark) => mark.innerText === 'garbled')");
}

#[test]
#[ignore = "needs Chromium"]
fn arrows_turn_the_page_and_the_theme_goes_along() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "index.html");
    let colour = || browser.eval("getComputedStyle(document.body).backgroundColor");
    let first = colour();
    browser.click(".theme");
    let second = colour();
    assert_ne!(first, second);
    browser.press(RIGHT);
    browser.wait_for("document.title.startsWith('Week 5') && document.readyState === 'complete'");
    assert_eq!(colour(), second);
    browser.fill(".blank input", &format!("1{LEFT}2"));
    assert_eq!(browser.eval("all('.blank input')[0].value"), "21");
    browser.click("h1");
    browser.press(LEFT);
    assert_eq!(browser.seen("h1"), ["Week 5"]);
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn the_preview_reloads_and_shows_a_build_error_in_the_page() {
    let folder = course(&[("book/intro.md", r"$\nope$")]);
    let (_server, url) = serve(&folder);
    let browser = Browser::start();
    browser.open(&format!("{url}week.html"));
    let shows =
        |text: &str| browser.wait_for(&format!("!!document.body?.innerText.includes({text:?})"));
    shows("book/intro.md:1");
    folder.write("book/intro.md", "Mended.");
    shows("A line");
    folder.write("problems/line.toml", LINE.replace("field = 7", "field = 6"));
    shows("is not prime");
    folder.write("problems/line.toml", LINE.replace("A line", "Another line"));
    shows("Another line");
    assert!(browser.seen("#_build-error").is_empty());
}
