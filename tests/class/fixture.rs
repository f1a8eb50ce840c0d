//! Small courses, and ways to look at their marks.

use std::collections::BTreeMap;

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

pub const RANDOM: &str =
    "field = 101\nn = 3\nk = 1\n[random]\n[[part]]\nask = ['E', 'P', 'message']\n";

/// A gradebook from Canvas, which seeds by login.
pub const GRADEBOOK: &str = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 2 (31)\n\
    ,,,,,Manual Posting\n    Points Possible,,,,,3\n\
    \"Lee, Ann\",71,A71,ann,Dis 1,\n\"Ray, Bob\",72,A72,bob,Dis 1,\n\"Diaz, Cy\",73,A73,cy,Dis 2,\n\
    \"Student, Test\",90,,f00d,Dis 1,\n";

/// The right E, P and message of `quiz.toml` for this seed.
pub fn key(folder: &Folder, seed: &str) -> [String; 3] {
    let solve = ["solve", "quiz.toml", "--seed", seed, "--format", "json", "--detail", "answers"];
    let answers = folder.run(&solve).json()["problems"][0]["answers"].take();
    let poly = |name: &str| {
        let terms = answers[name].as_array().unwrap().iter().enumerate().rev();
        terms.map(|(power, c)| format!("{c}x^{power}")).collect::<Vec<_>>().join(" + ")
    };
    [poly("E"), poly("P"), answers["message"].to_string()]
}

/// Those answers as the cells of a row.
pub fn cells(folder: &Folder, seed: &str) -> String {
    key(folder, seed).map(|answer| format!("\"{answer}\"")).join(",")
}

pub fn sheet(folder: &Folder, student: &str, seed: &str) -> String {
    let [e, p, message] = key(folder, seed);
    format!("student = {student}\n[quiz]\nE = {e}\nP = {p}\nmessage = {message}\n")
}

pub fn notes(report: &Value, student: &str) -> String {
    let mut all = report["students"].as_array().unwrap().iter();
    all.find(|own| own["student"] == student).unwrap()["notes"].to_string()
}

/// Each row, by the titles of its cells.
pub fn rows(table: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_reader(table.as_bytes()).deserialize().map(Result::unwrap).collect()
}
