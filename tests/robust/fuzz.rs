//! Good specs, damaged at random, are solved or refused with a place: none panics.
//!
//! `SHOWWORK_FUZZ_CASES=200000 cargo test --release --test robust fuzz` runs a long campaign; set
//! `CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true` too.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use showwork::Problem;

use crate::support::{shipped, thinned};

const NUMBERS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "-1",
    "5",
    "7",
    "13",
    "17",
    "37",
    "65",
    "1001",
    "1000000000",
    "9223372036854775783",
    "9223372036854775807",
    "-9223372036854775808",
    "99999999999999999999999999999",
];
const VALUES: &[&str] = &[
    "[]",
    "[[]]",
    "[0]",
    "[[1, 2]]",
    "[[0, 0], [1, 0]]",
    "[1, 1, 1, 1, 1]",
    "['_', '_', 0]",
    "{}",
    "''",
    "'_'",
    "'0'",
    "'x'",
    "'x^99'",
    "'AAA'",
    "'ascii'",
    "true",
    "0.5",
    "nan",
    "1979-05-27",
    "'<< 1 // 0 >>'",
    "'$'",
    "'é💥'",
];
const LINES: &[&str] = &[
    "[random]",
    "[[part]]",
    "n = 1",
    "k = 0",
    "k = 2",
    "first_x = -2",
    "packets = 6",
    "lost = [0, 1]",
    "corrupt = [[1, 0]]",
    "message = [1, 2]",
    "encoding = 'coefficients-high-first'",
    "notation = { unknowns = 'letters', locator = 'x-b' }",
    "ask = 'P'",
    "ask = ['sent', 'message']",
    "given = 'Q'",
    "given = 'E'",
    "given = 'P'",
    "method = 'subsets'",
    "method = 'inspection'",
    "pair = { Q = '0', E = '0' }",
    "errors = 3",
    "liars = 1",
    "at = [0, -1]",
    "holders = 2",
];
const PUNCTUATION: &[&str] =
    &["[", "]", "'", "\"", "=", ",", "\\", "\n", "“", "\u{a0}", "<<", "<%", "$", "#", "-", "{"];

#[derive(Clone, Debug)]
enum Damage {
    Number(Index, &'static str),
    Value(Index, &'static str),
    AddLine(Index, &'static str),
    DropLine(Index),
    Insert(Index, &'static str),
}

fn damage() -> impl Strategy<Value = Damage> {
    let at = any::<Index>;
    prop_oneof![
        6 => (at(), select(NUMBERS)).prop_map(|(at, text)| Damage::Number(at, text)),
        2 => (at(), select(VALUES)).prop_map(|(at, text)| Damage::Value(at, text)),
        3 => (at(), select(LINES)).prop_map(|(at, text)| Damage::AddLine(at, text)),
        3 => at().prop_map(Damage::DropLine),
        1 => (at(), select(PUNCTUATION)).prop_map(|(at, text)| Damage::Insert(at, text)),
    ]
}

fn apply(mut text: String, damage: &Damage) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let line = |at: &Index, count: usize| at.index(count.max(1));
    match damage {
        Damage::Number(at, new) => {
            let digits: Vec<usize> =
                text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
            if let Some(&start) = digits.get(line(at, digits.len())) {
                let length = text[start..].bytes().take_while(u8::is_ascii_digit).count();
                text.replace_range(start..start + length, new);
            }
            return text;
        }
        Damage::Insert(at, new) => {
            text.insert_str(text.floor_char_boundary(at.index(text.len() + 1)), new);
            return text;
        }
        Damage::Value(at, new) => {
            let index = line(at, lines.len());
            if let Some((key, _)) = lines.get(index).and_then(|line| line.split_once('=')) {
                lines[index] = format!("{key}= {new}");
            }
        }
        Damage::AddLine(at, new) => lines.insert(at.index(lines.len() + 1), (*new).to_owned()),
        Damage::DropLine(at) => {
            drop((!lines.is_empty()).then(|| lines.remove(at.index(lines.len()))))
        }
    }
    lines.join("\n")
}

/// The shipped specs, without the comments and prose that would soak up the damage.
fn corpus() -> Vec<String> {
    let files = ["problems", "src/kinds"]
        .map(|folder| walkdir::WalkDir::new(shipped(folder)).sort_by_file_name());
    let paths = files.into_iter().flatten().map(|entry| entry.unwrap().into_path());
    let tables = paths.filter(|path| path.extension().is_some_and(|e| e == "toml"));
    let tables =
        tables.map(|path| std::fs::read_to_string(path).unwrap().parse::<toml::Table>().unwrap());
    let bare = |mut table: toml::Table| {
        table.retain(|key, _| !["title", "tags", "statement", "expect"].contains(&key));
        for part in table.get_mut("part").and_then(toml::Value::as_array_mut).into_iter().flatten()
        {
            part.as_table_mut().unwrap().retain(|key, _| !["note", "solution"].contains(&key));
        }
        table.to_string()
    };
    tables.filter(|table| !table.contains_key("problems")).map(bare).collect()
}

#[test]
fn damaged_specs_never_panic() {
    let cases = std::env::var("SHOWWORK_FUZZ_CASES")
        .map_or(thinned(600) as u32, |cases| cases.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(70),
        failure_persistence: None,
        ..Config::default()
    };
    let specs = (select(corpus()), prop::collection::vec(damage(), 1..4));
    let specs = specs.prop_map(|(spec, damages)| damages.iter().fold(spec, apply));
    let solved = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&specs, |spec| {
        let written = Problem::from_toml("case", &spec, "")
            .and_then(|problem| problem.json().and(problem.latex()));
        match written.map_err(|error| error.to_string()) {
            Ok(_) => solved.set(solved.get() + 1),
            // A fault in a built-in template is ours, not the author's.
            Err(message) => prop_assert!(message.contains("--> case.toml"), "{message}"),
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(solved.get() > cases / 10, "only {} reached the solver", solved.get());
}
