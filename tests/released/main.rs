//! What was written against release 0.1.0 keeps working. If one of these fails, the change is wrong.
//!
//! `0.1.0/` holds files of that release (commit cddb0a1), each after a line `==> PATH`. They never
//! change.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod files;
mod json;
mod library;
mod templates;

use std::fs;

use support::Folder;

/// The release's specs for every outcome of every kind, each beside a snapshot of its write-up.
const WRITE_UPS: &str = "tests/solve/write-ups";

const BUNDLES: [&str; 3] = [
    include_str!("0.1.0/inputs.txt"),
    include_str!("0.1.0/printed.txt"),
    include_str!("0.1.0/templates.txt"),
];

fn release() -> Folder {
    let files = BUNDLES.iter().flat_map(|bundle| bundle.split("==> ").skip(1));
    Folder::with(&Vec::from_iter(files.map(|file| file.split_once('\n').unwrap())))
}

/// What the release printed, without the snapshot's header.
fn snapshot(release: &Folder, path: &str) -> String {
    release.read(path).splitn(3, "---\n").nth(2).unwrap().trim().to_owned()
}

/// The names in one of its folders that have this ending, in order.
fn names(release: &Folder, path: &str, ending: &str) -> Vec<String> {
    let entries = fs::read_dir(release.path(path)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.filter(|name| name.ends_with(ending)).collect();
    names.sort();
    assert!(!names.is_empty(), "{path}");
    names
}

/// Runs a command line whose arguments hold no spaces.
fn run(folder: &Folder, line: &str) -> support::Run {
    folder.run(&line.split(' ').collect::<Vec<_>>())
}
