//! The release's JSON and CSV: keys may be added, and sentences reworded.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::{WRITE_UPS, release, run, snapshot};

const SENTENCES: [&str; 2] = ["feedback", "output"];

#[track_caller]
fn assert_holds(now: &Value, then: &Value, path: &str) {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            for (key, then) in then {
                let now = now.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone"));
                if !SENTENCES.contains(&key.as_str()) {
                    assert_holds(now, then, &format!("{path}.{key}"));
                }
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            now.iter().zip(then).for_each(|(now, then)| assert_holds(now, then, path));
        }
        _ => assert_eq!(now, then, "{path}"),
    }
}

#[test]
fn what_it_printed_is_still_there() {
    let folder = release();
    folder.write("case.toml", folder.read(&format!("{WRITE_UPS}/system-many.toml")));
    folder.write("s1024.txt", folder.read("problems/class/s1024.txt"));
    let check = "check problems/garbled-word.toml s1024.txt --format";
    let report = |name| format!("tests/check/snapshots/check__reports__{name}.snap");
    for (line, path) in [
        ("solve case.toml --format json".to_owned(), format!("{WRITE_UPS}/system-many-json.snap")),
        (format!("{check} json"), report("json")),
        (format!("{check} gradescope"), report("gradescope_is_for_one_student")),
    ] {
        let then = serde_json::from_str(&snapshot(&folder, &path)).unwrap();
        assert_holds(&run(&folder, &line).json(), &then, &path);
    }
    let titles = snapshot(&folder, &report("csv")).lines().next().unwrap().to_owned();
    assert!(run(&folder, &format!("{check} csv")).ok().starts_with(&titles));
}

/// Every key and every text, at any depth.
fn words(value: &Value) -> BTreeSet<&str> {
    match value {
        Value::Object(all) => {
            all.keys().map(String::as_str).chain(all.values().flat_map(words)).collect()
        }
        Value::Array(all) => all.iter().flat_map(words).collect(),
        other => other.as_str().into_iter().collect(),
    }
}

fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// What else that page's tables set as code.
const NOT_KEYS: [&str; 6] = ["null", "brief", "full", "linear-system", "division", "erasures"];

/// For the keys that none of the release's own specs leads to.
const RARE: [(&str, &str); 3] = [
    ("large", "kind = 'polynomial'\nfield = 1000003\npolynomial = 'x^900 + 1'\nat = [5]"),
    ("dense", "kind = 'polynomial'\nfield = 101\nroots = [1, 2, 3, 4, 5, 6]\nat = [50]"),
    ("shares", "kind = 'parameters'\nn = 20\nlost_fraction = '1/4'"),
];

#[test]
fn every_key_that_it_documented_is_in_its_stage() {
    let folder = release();
    RARE.iter().for_each(|(id, spec)| folder.write(&format!("{WRITE_UPS}/{id}.toml"), spec));
    let solved = Value::from_iter(
        [WRITE_UPS, "problems"]
            .map(|path| run(&folder, &format!("solve {path} --format json")).json()),
    );
    let list = |value| Value::as_array(value).unwrap();
    let problems = list(&solved).iter().flat_map(|set| list(&set["problems"]));
    let steps: Vec<&Value> = problems.flat_map(|problem| list(&problem["steps"])).collect();
    let everywhere = words(&solved);

    let (page, mut gone) = (folder.read("docs/json.md"), Vec::new());
    let of_steps = page.split_once("## Steps").unwrap().1;
    for row in page.lines().filter(|line| line.starts_with('|')) {
        let (heads, keys) = row.trim_end_matches('|').rsplit_once(" | ").unwrap_or_default();
        let in_stage = |step: &&&Value| {
            of_steps.contains(row) && quoted(heads).any(|head| step["stage"] == head)
        };
        let own: BTreeSet<&str> =
            steps.iter().filter(in_stage).flat_map(|step| words(step)).collect();
        let found = if own.is_empty() { &everywhere } else { &own };
        let is_name =
            |word: &&str| word.chars().all(|c| c.is_ascii_alphabetic() || "_-".contains(c));
        let missing = quoted(keys)
            .filter(is_name)
            .filter(|key| !found.contains(key) && !NOT_KEYS.contains(key));
        gone.extend(missing.map(|key| format!("{heads}: {key}")));
    }

    assert_eq!(gone, [""; 0]);
}
