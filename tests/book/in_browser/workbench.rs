//! Doing the elimination oneself.

use super::open;
use crate::fixture::course;
use crate::support::browser::{Browser, ENTER};

fn rows(browser: &Browser) -> Vec<String> {
    let without_name = |row: &String| row.split_once(' ').unwrap().1.to_owned();
    browser.seen(".workbench tbody tr").iter().map(without_name).collect()
}

fn status(browser: &Browser) -> String {
    browser.seen(".workbench [role=status]").concat()
}

/// Takes each operation that a hint offers, and gives every matrix on the way.
pub fn follow_hints(browser: &Browser) -> Vec<Vec<String>> {
    let mut frames = vec![rows(browser)];
    while !status(browser).contains('✓') {
        browser.run("for (const job of ['[data-do=hint]', '[data-do=hint]', '.primary']) all(`.workbench ${job}`)[0].click()");
        frames.push(rows(browser));
        assert!(frames.len() < 40, "{frames:?}");
    }
    frames
}

#[test]
#[ignore = "needs Chromium"]
fn any_operation_is_carried_out_or_checked_and_hints_go_on_from_there() {
    let folder = course(&[]);
    let (browser, root) = open(&folder, "week.html");
    browser.click(".workbench summary");
    let start = rows(&browser);
    assert_eq!(start[1], "8 4 2 1 0 0");

    // By keyboard alone: the kind of operation, its row, the sign, the factor and the other row.
    browser.press(&format!("\t\t\t+\t2{ENTER}"));
    assert_eq!(rows(&browser)[1], "10 6 4 3 8 3");
    assert!(status(&browser).starts_with("Row 2 is now 10, 6, 4, 3, 8, with right side 3."));
    browser.click(".workbench [data-do=undo]");
    assert_eq!(rows(&browser), start);

    browser.click(".workbench [value=scale]");
    browser.click(".workbench tbody tr:nth-child(3)");
    browser.fill(".workbench .move input", &format!("22{ENTER}"));
    assert!(status(&browser).contains("lose the equation") && rows(&browser) == start);
    browser.fill(".workbench .move input", "-1");
    browser.click(".workbench .by-hand input");
    browser.press(&format!("\t6\t2\t7\t-1\t2\t5{ENTER}"));
    assert!(status(&browser).ends_with("comes from 10 × 3, mod 11."), "{}", status(&browser));
    assert_eq!(
        browser.eval("all('.workbench [aria-invalid=true]').map((e) => e.value).join()"),
        "7"
    );
    browser.fill(".workbench [aria-invalid=true]", &format!("8{ENTER}"));
    assert_eq!(rows(&browser)[2], "6 2 8 10 2 5");

    browser.open(&format!("{root}week.html"));
    assert_eq!(rows(&browser)[2], "6 2 8 10 2 5");
    browser.click(".workbench [value=swap]");
    browser.click(".workbench tbody tr:nth-child(5)");
    browser.click(".workbench .primary");
    assert_eq!(rows(&browser)[0], start[4]);
    let frames = follow_hints(&browser);
    let numbers = |row: &String| row.split(' ').map(|n| n.parse().unwrap()).collect::<Vec<i64>>();
    for row in frames.iter().flatten().map(numbers) {
        let sum: i64 = row.iter().zip([3, 6, 5, 8, 10, -1]).map(|(entry, x)| entry * x).sum();
        assert_eq!(sum % 11, 0, "{row:?}");
    }
    let leads = frames.last().unwrap().iter().map(|row| numbers(row).iter().position(|&n| n != 0));
    assert!(leads.eq((0..5).map(Some)) && status(&browser).contains("triangular"));
    browser.assert_quiet(&root);
}

#[test]
#[ignore = "needs Chromium"]
fn hints_end_at_a_contradiction() {
    let spec = "kind = 'linear-system'\nfield = 5\nmatrix = [[0, 2, 1], [0, 4, 2]]\nrhs = [1, 3]";
    let folder = course(&[("problems/garbled.toml", spec)]);
    let (browser, _) = open(&folder, "week.html");
    browser.click(".workbench summary");
    assert_eq!(follow_hints(&browser).last().unwrap()[1], "0 0 0 1");
    assert!(status(&browser).contains("there is no solution"));
}

#[test]
#[ignore = "needs Chromium"]
fn hints_solve_a_system_in_any_field() {
    let systems = [
        ("'GF(2^3)'", "[['a', 'a^4'], ['a^2', 1]]", "['a^3', 'a']", "0 α⁴ α²"),
        ("'rationals'", "[[2, 1], [1, 3]]", "[1, -1]", "0 −5 3"),
    ];
    for (field, matrix, rhs, last_row) in systems {
        let spec =
            format!("kind = 'linear-system'\nfield = {field}\nmatrix = {matrix}\nrhs = {rhs}");
        let folder = course(&[("problems/garbled.toml", &spec)]);
        let (browser, root) = open(&folder, "week.html");
        browser.click(".workbench summary");
        assert_eq!(follow_hints(&browser).last().unwrap()[1], last_row);
        browser.assert_quiet(&root);
    }
}
