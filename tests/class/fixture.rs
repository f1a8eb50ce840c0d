//! Small courses, and ways to look at their marks.

use serde_json::Value;

use crate::support::{Folder, Run};

/// E = x - 1, P = 3x^2 + 9x + 3, and the message is 3, 4, 0.
pub const WORD: &str = "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\n[[part]]\nask = ['E', 'P', 'message']\n";
pub const ESSAY: &str = "[[part]]\nessay = 'why'\nmarks = 4\nprompt = 'Why is $P$ unique?'\n\
                         solution = 'Three points fix a parabola.'\n";
pub const RIGHT: &str = "E = x - 1\nP = 3x^2 + 9x + 3\nmessage = 3, 4, 0\n";

/// `quiz.toml` is [`WORD`], unless `files` has its own.
pub fn course(files: &[(&str, &str)]) -> Folder {
    Folder::with(&[&[("quiz.toml", WORD)], files].concat())
}

pub fn check(folder: &Folder, answers: &str, options: &[&str]) -> Run {
    folder.run(&[&["check", "quiz.toml", answers], options].concat())
}

pub fn marks(folder: &Folder, answers: &str, options: &[&str]) -> Value {
    check(folder, answers, &[&["--format", "json"], options].concat()).json()
}

/// `identity score` for each student.
pub fn scores(report: &Value) -> Vec<String> {
    let line = |own: &Value| format!("{} {}", own["student"].as_str().unwrap(), own["score"]);
    report["students"].as_array().unwrap().iter().map(line).collect()
}

pub fn answer<'a>(student: &'a Value, name: &str) -> &'a Value {
    student["answers"].as_array().unwrap().iter().find(|own| own["name"] == name).unwrap()
}
