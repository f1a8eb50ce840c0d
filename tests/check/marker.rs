//! Marks many answers in one run, as the rows of a table.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;

use crate::support::{Folder, Run};

pub const GARBLED: &str =
    "field = 11\nn = 3\nk = 1\nalphabet = \"ABCDEFGHIJK\"\nreceived = \"DHACK\"\n";

/// `spec` with one part, which asks for these names.
pub fn asking(spec: &str, names: &[&str]) -> String {
    format!("{spec}\npart = [{{ ask = {names:?} }}]\n")
}

pub fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.into_iter().for_each(|row| writer.write_record(row).unwrap());
    writer.into_inner().unwrap()
}

/// A student for each row, with an answer for each name.
pub fn table(names: &[&str], rows: &[Vec<String>]) -> Vec<u8> {
    let titles = ["student"].iter().chain(names).map(|title| title.to_string()).collect();
    let rows = rows.iter().enumerate().map(|(n, row)| [&[format!("s{n}")], &row[..]].concat());
    csv([titles].into_iter().chain(rows))
}

pub fn check(spec: &str, file: &str, answers: impl AsRef<[u8]>, options: &[&str]) -> Run {
    let folder = Folder::with(&[("case.toml", spec)]);
    folder.write(file, answers);
    folder.run(&[&["check", "case.toml", file], options].concat())
}

pub fn students(run: Run) -> Vec<Value> {
    run.json()["students"].as_array().unwrap().clone()
}

/// For each row, the marked answers in the order of `names`.
pub fn mark(spec: &str, names: &[&str], rows: &[Vec<String>]) -> Vec<Vec<Value>> {
    let marked = students(check(spec, "class.csv", table(names, rows), &["--format", "json"]));
    assert_eq!(marked.len(), rows.len());
    marked
        .iter()
        .map(|student| names.iter().map(|name| answer(student, name).clone()).collect())
        .collect()
}

pub fn answer<'a>(student: &'a Value, name: &str) -> &'a Value {
    let mut answers = student["answers"].as_array().unwrap().iter();
    answers
        .find(|answer| answer["name"] == name)
        .unwrap_or_else(|| panic!("no {name} in {student}"))
}

/// `verdict`, or `verdict:diagnosis`.
pub fn outcome(answer: &Value) -> String {
    let verdict = answer["verdict"].as_str().unwrap();
    answer["diagnosis"].as_str().map_or(verdict.to_owned(), |why| format!("{verdict}:{why}"))
}

/// Each line of `cases` is `answer | answer ... => outcome outcome ...`, in the order of `names`.
/// An outcome without a diagnosis allows any. After a further `=>` come words of the feedback.
#[track_caller]
pub fn expect_of(spec: &str, names: &[&str], cases: &str) {
    let cases = cases.lines().map(str::trim).filter(|line| !line.is_empty());
    let cases: Vec<Vec<&str>> = cases.map(|line| line.split(" => ").collect()).collect();
    let typed =
        |case: &Vec<&str>| case[0].split(" | ").map(|text| text.replace('⏎', "\n")).collect();
    let rows: Vec<Vec<String>> = cases.iter().map(typed).collect();
    let mut failures = Vec::new();
    for (case, answers) in cases.iter().zip(mark(spec, names, &rows)) {
        let outcomes: Vec<String> = answers.iter().map(outcome).collect();
        let wanted: Vec<&str> = case[1].split_whitespace().collect();
        assert_eq!(wanted.len(), names.len(), "{case:?}");
        let fits =
            |(got, want): (&String, &&str)| got == want || got.split(':').next() == Some(want);
        let feedback: String =
            answers.iter().map(|answer| answer["feedback"].as_str().unwrap()).collect();
        if !outcomes.iter().zip(&wanted).all(fits)
            || case.get(2).is_some_and(|words| !feedback.contains(words))
        {
            failures.push(format!(
                "{case:?}\n    is {outcomes:?}, read as {}: {feedback}",
                answers[0]["read_as"]
            ));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// The same, for a spec that has no parts yet.
#[track_caller]
pub fn expect(spec: &str, names: &[&str], cases: &str) {
    expect_of(&asking(spec, names), names, cases);
}

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u64) as usize]
    }

    pub fn numbers(&mut self, count: u64, bound: u64) -> Vec<u64> {
        (0..count).map(|_| self.below(bound)).collect()
    }
}

/// Lowest degree first.
pub fn poly_text(coefficients: &[u64]) -> String {
    let terms = coefficients.iter().enumerate().map(|(degree, c)| format!(" + {c}x^{degree}"));
    format!("0{}", terms.collect::<String>())
}
