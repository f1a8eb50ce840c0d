//! What `solve` writes, and what it says of a bad spec.

#[path = "../support/mod.rs"]
mod support;

mod bad_specs;
mod choices;
mod encodings;
mod limits;
mod write_ups;

use std::fs;

/// The name and text of each spec in a folder beside this file.
fn specs(folder: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(support::shipped(&format!("tests/solve/{folder}"))).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "toml"));
    let mut specs: Vec<(String, String)> = paths
        .map(|path| {
            (path.file_stem().unwrap().display().to_string(), fs::read_to_string(path).unwrap())
        })
        .collect();
    specs.sort();
    assert!(!specs.is_empty());
    specs
}

/// Compares with `NAME.snap` in that folder, beside the spec.
fn assert_snapshot(folder: &str, name: &str, text: &str) {
    insta::with_settings!(
        { snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true },
        { insta::assert_snapshot!(name, text) }
    );
}
