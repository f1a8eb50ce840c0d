//! A problem set as files that stand alone, wherever its specs came from.

use super::ledger::File;
use crate::fault::{Fault, Faults};
use crate::problem::ProblemSet;
use crate::spec::Spec;

pub const SET_FILE: &str = "set.toml";

/// [`SET_FILE`], and each spec under its own id, which seeds and sheets depend on. `text` gives what
/// a spec's file holds.
pub fn bundle(
    set: &ProblemSet,
    text: impl Fn(&Spec) -> Result<String, Fault>,
) -> Result<Vec<File>, Faults> {
    let mut files: Vec<File> = Vec::new();
    for (index, problem) in set.problems.iter().enumerate() {
        let mut path = format!("problems/{}.toml", problem.id());
        if set.problems[..index].iter().any(|other| other.id().eq_ignore_ascii_case(problem.id())) {
            path = format!("problems/{index}/{}.toml", problem.id());
        }
        files.push((path, text(&problem.spec)?.into()));
    }
    let paths: Vec<&str> = files.iter().map(|(path, _)| path.as_str()).collect();
    let listing = set.collection.as_set(&set.title(), &paths);
    files.push((SET_FILE.to_owned(), listing.into()));
    Ok(files)
}
