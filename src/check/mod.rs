//! Verifying problems and marking answers.

use crate::problem::ProblemSet;

/// The sheet that a student fills in, with their identity where it is known.
pub fn blank_sheet(_set: &ProblemSet, _student: Option<&str>) -> String {
    String::new()
}
