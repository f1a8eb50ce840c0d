//! What `solve` writes in each format and style.

#[path = "../support/mod.rs"]
mod support;

mod choice;
mod images;
mod latex;
mod markdown;
mod page;
mod pdf;
mod pictures;
mod prose;
mod typeset;

use support::{Folder, Run};

/// Uses every kind of Markdown, and every kind of character.
const PROSE_SET: &str = "tests/formats/specs/prose-set.toml";
const GARBLED_WORD: &str = "problems/garbled-word.toml";
const SMALL: &str = "kind = \"interpolation\"\nfield = 5\npoints = [[0, 1]]\npictures = false\n";

fn solve_shipped(path: &str, options: &[&str]) -> Run {
    Folder::new().run(&[&["solve", &support::shipped(path)], options].concat())
}

/// A spec whose statement starts on line 6.
fn with_statement(statement: &str) -> String {
    format!("{SMALL}statement = '''\n{statement}\n'''\n")
}

/// The Markdown that a statement becomes.
#[track_caller]
fn statement_as(style: &[&str], statement: &str) -> String {
    let spec = with_statement(&format!("(start)\n\n{statement}\n\n(stop)"));
    let text = support::solve(&spec, &[style, &["--questions-only"]].concat()).ok();
    text.split_once("(start)").unwrap().1.split_once("(stop)").unwrap().0.trim().to_owned()
}
