//! A right answer is right however it is written, and what cannot be read is never wrong.

use super::open;
use crate::fixture::course;
use crate::support::browser::{Browser, ENTER};

/// Types into the boxes of a blank from the left, adding any that are needed.
#[track_caller]
fn verdict(browser: &Browser, blank: &str, entries: &[&str]) -> String {
    let boxes = format!("{blank} input");
    while browser.seen(&boxes).len() < entries.len() {
        browser.click(&format!("{blank} [data-grow]"));
    }
    for (index, entry) in entries.iter().enumerate() {
        let term = format!("{blank} .term:nth-of-type({}) input", index + 1);
        browser.fill(if entries.len() == 1 { &boxes } else { &term }, entry);
    }
    browser.press(ENTER);
    assert_ne!(browser.seen(&format!("{blank} output")), [""]);
    browser.eval(&format!("all({blank:?})[0].dataset.verdict")).as_str().unwrap().to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn polynomials_and_lists_are_compared_mod_p() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "week.html");
    let cases: &[(&str, &[&str], &str)] = &[
        ("P", &["", "3", "9", "3"], "right"),
        ("P", &["11", "14", "−2", "-8"], "right"),
        ("P", &["", "3", "3", "9"], "wrong"),
        ("P", &["", "3", "1/5", "3"], "unread"),
        ("P", &["1", "", "3", "9", "3"], "wrong"),
        ("E", &["", "", "1", "-1"], "right"),
        ("message", &["(3, 4, 0)"], "right"),
        ("message", &["14 -7 11"], "right"),
        ("message", &["dea"], "right"),
        ("message", &["3, 4"], "wrong"),
        ("message", &["DHA"], "wrong"),
        ("message", &["m0 = 3, m1 = 4, m2 = 0"], "unread"),
        ("error_locations", &["{12}"], "right"),
        ("error_locations", &["none"], "wrong"),
        ("error_locations", &["x = 1"], "right"),
        ("error_locations", &["x = 1 and x = 2"], "wrong"),
        ("error_locations", &["x != 1"], "unread"),
        ("error_locations", &["x ≡ 12 (mod 11)"], "right"),
        ("error_locations", &["1 mod 7"], "unread"),
        ("message", &["m = (3, 4, 0)"], "right"),
        ("message", &["DEZ"], "unread"),
    ];
    for (name, entries, expected) in cases {
        let blank = format!("#garbled [data-name={name}]");
        assert_eq!(verdict(&browser, &blank, entries), *expected, "{name} {entries:?}");
    }
    assert_eq!(
        browser.seen("[data-name=message] output"),
        ["“Z” is not in the alphabet, which is “A” to “K”."]
    );
    // Q is a cubic and E is a line, but their blanks look alike.
    assert_eq!(
        browser.seen("[data-name=Q] input").len(),
        browser.seen("[data-name=E] input").len()
    );
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn large_primes_sets_counts_and_choices_are_exact() {
    let big = "field = 9223372036854775783\nk = 2\nmessage = [9223372036854775782]\n\
               corrupt = [[1, 5], [3, 6]]\n[[part]]\nask = ['message', 'error_locations', 'decodable']";
    let count =
        "kind = 'interpolation'\nfield = 7\npoints = [[1, 3]]\ndegree = 2\n[[part]]\nask = 'count'";
    let folder = course(&[("problems/garbled.toml", big), ("problems/line.toml", count)]);
    let (browser, root) = open(&folder, "week.html");
    for (name, entry, expected) in [
        ("message", "-1", "right"),
        ("message", "9223372036854775781", "wrong"),
        ("error_locations", "3, 1", "right"),
        ("error_locations", "1", "wrong"),
        ("count", "7^2", "right"),
        ("count", "N = 49", "right"),
        ("count", "7²", "right"),
        ("count", "98/2", "unread"),
        ("count", "56", "wrong"),
    ] {
        assert_eq!(
            verdict(&browser, &format!("[data-name={name}]"), &[entry]),
            expected,
            "{entry}"
        );
    }
    for (choice, expected) in [("0", "✗ Not yet"), ("1", "✓ Right")] {
        browser.click(&format!("[data-name=decodable] input[value='{choice}']"));
        browser.click("#garbled .submit button");
        assert_eq!(browser.seen("[data-name=decodable] output"), [expected]);
    }
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn any_of_several_right_values_is_right_and_so_is_none() {
    let no_error = "field = 7\nn = 1\nk = 1\nreceived = [4, 4, 4]\n[[part]]\nask = ['Q', 'E']";
    let many = "kind = 'linear-system'\nfield = 5\nmatrix = [[1, 1]]\nrhs = [2]\n[[part]]\nask = 'solution'";
    let folder = course(&[("problems/garbled.toml", no_error), ("problems/line.toml", many)]);
    let (browser, root) = open(&folder, "week.html");
    let cases: &[(&str, &[&str], &str)] = &[
        ("E", &["", "", "1", "-1"], "right"),
        ("E", &["", "", "2", "1"], "wrong"),
        ("Q", &["", "", "4", "3"], "right"),
        ("E", &["", "", "1", "5"], "right"),
        ("Q", &["", "", "4", "3"], "wrong"),
        ("Q", &["", "", "4", "6"], "right"),
        ("Q", &["", "", "3", "4"], "wrong"),
        ("solution", &["4, 3"], "right"),
        ("solution", &["4, 4"], "wrong"),
    ];
    for (name, entries, expected) in cases {
        assert_eq!(
            verdict(&browser, &format!("[data-name={name}]"), entries),
            *expected,
            "{entries:?}"
        );
    }
    browser.click("[data-name=Q] [data-none]");
    assert_eq!(browser.seen("[data-name=Q] output"), ["✗ Not yet"]);
    browser.assert_quiet(&root);
    drop(browser);

    let folder = course(&[("problems/garbled.toml", "kind = 'inverse'\nmodulus = 8\na = 2")]);
    let (browser, _) = open(&folder, "week.html");
    assert_eq!(verdict(&browser, "[data-name=inverse]", &["0"]), "wrong");
    browser.click("[data-name=inverse] [data-none]");
    assert_eq!(browser.seen("[data-name=inverse] output"), ["✓ Right"]);
}

#[test]
#[ignore = "needs Chromium"]
fn an_authors_own_answers_have_blanks_where_the_check_is_exact() {
    let spec = "kind = 'text'\nstatement = 'Answer.'\n[answers]\nholds = false\n\
                one = { choices = ['a', 'b', 'c'], right = 'b' }\n\
                many = { choices = ['a', 'b', 'c'], right = ['c', 'a'] }\n\
                secret = { formula = '3', modulus = 5 }\ncost = 'n + 2k'";
    let folder = course(&[("problems/garbled.toml", spec)]);
    let (browser, root) = open(&folder, "week.html");
    for (name, value, expected) in [
        ("holds", "1", "✗ Not yet"),
        ("holds", "0", "✓ Right"),
        ("one", "a", "✗ Not yet"),
        ("one", "b", "✓ Right"),
        ("many", "a", "✗ Not yet"),
        ("many", "c", "✓ Right"),
        ("many", "none", "✗ Not yet"),
    ] {
        browser.click(&format!("[data-name={name}] [value='{value}']"));
        browser.click(&format!("[data-name={name}] ~ .submit button"));
        assert_eq!(browser.seen(&format!("[data-name={name}] output")), [expected]);
    }
    assert_eq!(verdict(&browser, "[data-name=secret]", &["-2"]), "right");
    assert_eq!(verdict(&browser, "[data-name=secret]", &["2"]), "wrong");
    assert!(browser.seen("[data-name=cost]").is_empty());
    browser.assert_quiet(&root);
}
