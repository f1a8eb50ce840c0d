//! Error messages. To add one, put a spec in `bad-specs/` and accept its snapshot.

use crate::support::Folder;
use crate::{assert_snapshot, specs};

const FOLDER: &str = "bad-specs";
const GOOD: &str = "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\n";

#[test]
fn each_is_refused_with_its_place_and_a_hint() {
    for (name, spec) in specs(FOLDER) {
        let file = format!("{name}.toml");
        let run = Folder::with(&[(&file, &spec)]).run(&["solve", &file]);
        assert_eq!(run.stdout, "", "{name}");
        let message = run.refused();
        assert!(message.contains(&file) && message.contains("hint:"), "{message}");
        assert_snapshot(FOLDER, &name, &message);
    }
}

#[test]
fn every_fault_in_a_folder_is_reported_and_nothing_is_written() {
    let folder = Folder::with(&[
        ("week/a.toml", &GOOD.replace("11", "12")),
        ("week/b.toml", GOOD),
        ("week/c.toml", &format!("{GOOD}titel = 'x'\nfirstx = 1\n")),
        ("week/deeper/d.toml", "field = [\n"),
        ("out.md", "last week's"),
    ]);
    let message = folder.run(&["solve", "week", "-o", "out.md"]).refused();
    assert_eq!(folder.read("out.md"), "last week's");
    assert_snapshot("snapshots", "faults-in-a-folder", &message);
}

#[test]
fn a_fault_in_an_override_names_that_file() {
    let overrides = [
        ("syntax", "shared/degrees.md", "Fine.\n<% if full %>\nNever closed.\n"),
        ("variable", "errors/title.md", "Decoding << packts >> packets\n"),
        ("name", "shared/degree.md", "Meant for degrees.md.\n"),
    ];
    for (name, file, text) in overrides {
        let folder = Folder::with(&[("case.toml", GOOD), (&format!("mine/{file}"), text)]);
        let message = folder.run(&["solve", "case.toml", "--templates", "mine"]).refused();
        assert!(message.contains(&format!("mine/{file}")), "{message}");
        assert_snapshot("snapshots", &format!("override-{name}"), &message);
    }
}
