//! How the format and the style are chosen.

use crate::SMALL;
use crate::support::{Folder, solve};

fn written_to(file: &str, options: &[&str]) -> String {
    let folder = Folder::with(&[("case.toml", SMALL)]);
    folder.run(&[&["solve", "case.toml", "-o", file], options].concat()).ok();
    folder.read(file)
}

#[test]
fn the_extension_names_the_format() {
    assert!(written_to("a.TEX", &[]).starts_with(r"\documentclass"));
    assert!(written_to("a.json", &[]).starts_with('{'));
    for file in ["a.md", "a.markdown", "a.txt", "a"] {
        assert!(written_to(file, &[]).starts_with("## "), "{file}");
    }
}

#[test]
fn a_named_format_beats_the_extension() {
    assert!(written_to("a.tex", &["--format", "md"]).starts_with("## "));
}

#[test]
fn a_style_alone_implies_its_format() {
    assert!(solve(SMALL, &["--style", "exam"]).ok().contains("{exam}"));
    assert!(solve(SMALL, &["--style", "github"]).ok().contains("$`"));
}

#[test]
fn a_style_that_the_format_lacks_is_refused() {
    let refusals = [["md", "exam"], ["latex", "github"], ["pdf", "cs70"]]
        .map(|[format, style]| solve(SMALL, &["--format", format, "--style", style]).refused());
    insta::assert_snapshot!(refusals.join("\n"));
}
