//! Whole write-ups. To add one, put a spec in `write-ups/` and accept its snapshot.

use crate::support::solve;
use crate::{assert_snapshot, specs};

const FOLDER: &str = "write-ups";

#[test]
fn in_full() {
    for (name, spec) in specs(FOLDER) {
        assert_snapshot(FOLDER, &name, &solve(&spec, &[]).ok());
    }
}

#[test]
fn in_other_forms() {
    let forms: [(&str, &str, &[&str]); 9] = [
        ("errors-usual", "brief", &["--detail", "brief"]),
        ("errors-usual", "answers", &["--detail", "answers"]),
        ("errors-usual", "handout", &["--questions-only"]),
        ("errors-usual", "latex", &["--format", "latex", "--style", "fragment"]),
        ("errors-fewer-than-k", "brief", &["--detail", "brief"]),
        ("errors-fewer-than-k", "handout", &["--questions-only"]),
        ("errors-given-q", "handout", &["--questions-only"]),
        ("erasures-usual", "brief", &["--detail", "brief"]),
        ("system-many", "json", &["--format", "json"]),
    ];
    let specs = specs(FOLDER);
    for (name, form, options) in forms {
        let (_, spec) = specs.iter().find(|(own, _)| own == name).unwrap();
        assert_snapshot(FOLDER, &format!("{name}-{form}"), &solve(spec, options).ok());
    }
}
