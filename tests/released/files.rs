//! The release's specs, sets, sheets and book open whole, and its seeds draw the same problems.

use serde_json::Value;

use crate::{WRITE_UPS, names, release, run};

#[test]
fn its_specs_and_sets_verify_with_their_keys() {
    let folder = release();
    for path in ["problems --strict", "src/course/starter/problems --strict", "tests/formats/specs"]
    {
        run(&folder, &format!("verify {path} --draws 1")).ok();
    }
    for kind in names(&folder, "src/kinds", "") {
        folder.write(
            &format!("new/{kind}.toml"),
            folder.read(&format!("src/kinds/{kind}/example.toml")),
        );
    }
    run(&folder, "verify new --strict").ok();
    run(&folder, &format!("solve {WRITE_UPS} --questions-only")).ok();
}

#[test]
fn its_sheets_and_tables_get_the_same_marks() {
    let folder = release();
    let marked =
        run(&folder, "check problems/garbled-word.toml problems/class/answers.csv --format json");
    let marked = marked.json();
    let report = crate::snapshot(&folder, "tests/check/snapshots/check__reports__text.snap");
    let students = marked["students"].as_array().unwrap();
    assert_eq!(students.len(), 12);
    for student in students {
        let name = student["student"].as_str().unwrap();
        let total = format!("{name}: {}/{}\n", student["score"], student["max_score"]);
        assert!(report.contains(&total), "{total}");
    }
}

#[test]
fn its_book_has_the_same_pages_and_anchors() {
    let folder = release();
    run(&folder, "book -o site").ok();
    for page in ["index", "lecture", "tags", "contents"] {
        assert!(folder.path(&format!("site/{page}.html")).is_file(), "{page}");
    }
    for set in names(&folder, "problems/worksheets", ".toml") {
        let name = set.trim_end_matches(".toml");
        let page = folder.read(&format!("site/{name}.html"));
        let listed = folder.read(&format!("problems/worksheets/{set}"));
        for id in listed.split("\"../").skip(1).map(|rest| rest.split(".toml").next().unwrap()) {
            assert!(page.contains(&format!("id=\"{id}\"")), "{name}: {id}");
        }
        assert!(folder.path(&format!("site/downloads/{name}-handout.tex")).is_file(), "{name}");
    }
}

/// `tests/course` holds today's draws against these pins, so they may only be added to.
#[test]
fn its_pinned_draws_are_still_pinned() {
    let pinned: Vec<&str> = include_str!("../course/pinned-draws.txt").lines().collect();
    for line in release().read("tests/course/pinned-draws.txt").lines() {
        assert!(pinned.contains(&line), "{line}");
    }
}

#[test]
fn a_seed_draws_the_same_numbers_for_each_kind() {
    let folder = release();
    let kinds = names(&folder, "src/kinds", "").into_iter().map(|kind| kind.replace('_', "-"));
    for kind in kinds.filter(|kind| kind != "text") {
        folder.write(&format!("drawn/{kind}.toml"), format!("kind = '{kind}'\n[random]"));
    }
    let solved = run(&folder, "solve drawn --seed s1024 --format json --questions-only").json();
    let pins = folder.read("tests/course/pinned-draws.txt");
    for problem in solved["problems"].as_array().unwrap() {
        let opening = format!("{} [s1024]: ", problem["id"].as_str().unwrap());
        let pin = pins.lines().find_map(|line| line.strip_prefix(&opening)).unwrap();
        for (key, value) in pin.split(' ').map(|entry| entry.split_once('=').unwrap()) {
            assert_eq!(problem["given"][key], value.parse::<Value>().unwrap(), "{opening}{key}");
        }
    }
}
