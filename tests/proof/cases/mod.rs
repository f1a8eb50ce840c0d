//! Seeded random specs, each with what it means and with the answers that were planted in it.

mod blocks;
mod codes;
mod dice;
mod fields;
mod schemes;
mod sizes;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde_json::{Value, json};

pub use self::dice::Dice;
pub use self::fields::*;
pub use self::sizes::{Sort, letter_values};
use crate::arithmetic::Field;
use crate::json::{Json, number_elements};
use crate::support::Folder;

/// Every kind that computes.
pub const KINDS: [&str; 13] = [
    "errors",
    "erasures",
    "detection",
    "counterexample",
    "interpolation",
    "secret-sharing",
    "access",
    "parameters",
    "counting",
    "division",
    "polynomial",
    "inverse",
    "linear-system",
];

#[derive(Clone)]
pub struct Case {
    pub gf: Field,
    pub spec: Value,
    /// The spec with nothing left out and every value reduced, under the keys of `given`.
    pub facts: Value,
    /// The answers that are certain from the way the spec was made.
    pub planted: Value,
}

impl Case {
    /// `size` counts the unknowns, points or terms that decide whether working is abridged.
    pub fn draw(kind: &str, dice: &mut Dice, gf: Field, size: usize) -> Case {
        let distinct = size.min(gf.size() as usize);
        let mut case = match kind {
            "errors" | "erasures" | "detection" => codes::transmission(kind, dice, gf, distinct),
            "counterexample" => codes::counterexample(dice, gf, distinct),
            "interpolation" => schemes::interpolation(dice, gf, distinct),
            "secret-sharing" => schemes::sharing(dice, gf, size.min(gf.size() as usize - 1)),
            "access" => schemes::access(dice, gf),
            "parameters" => sizes::parameters(dice, size),
            "counting" => sizes::counting(dice, gf, size),
            "division" => blocks::division(dice, gf, size),
            "polynomial" => blocks::polynomial(dice, gf, size),
            "inverse" => blocks::inverse(dice, gf),
            "linear-system" => blocks::linear_system(dice, gf, size),
            _ => panic!("no random specs of kind {kind}"),
        };
        case.spec["kind"] = json!(kind);
        case.spec["pictures"] = json!(false);
        let (unknowns, locator) = (dice.pick(&["indexed", "letters"]), dice.pick(&["x+b", "x-b"]));
        case.spec["notation"] = json!({ "unknowns": unknowns, "locator": locator });
        if case.facts.get("field").is_some() && kind != "counting" {
            name_field(&mut case, dice);
        }
        case
    }

    pub fn kind(&self) -> &str {
        self.spec["kind"].text()
    }

    pub fn with_parts(&self, parts: Value) -> Case {
        let mut case = self.clone();
        case.spec["part"] = parts;
        case
    }

    pub fn toml(&self) -> String {
        let has_fractions = matches!(self.spec["field"].as_str(), Some("rationals" | "reals"));
        toml::to_string(&if has_fractions {
            with_fractions_spelt(&self.spec)
        } else {
            self.spec.clone()
        })
        .unwrap()
    }

    /// Runs a check, and shows the spec if it fails.
    pub fn blame<T>(&self, check: impl FnOnce() -> T) -> T {
        catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|panic| {
            eprintln!("in this spec:\n{}", self.toml());
            resume_unwind(panic)
        })
    }
}

/// Cases of one kind, over these fields, of every size up to `largest`.
pub fn draw(kind: &str, count: usize, fields: &[Field], largest: usize) -> Vec<Case> {
    let mut dice = Dice::new(&format!("{kind} {fields:?} {largest}"));
    let one = |_| {
        let (gf, size) = (dice.pick(fields), dice.size(1..=largest));
        Case::draw(kind, &mut dice, gf, size)
    };
    (0..count).map(one).collect()
}

pub fn draw_every_kind(count: usize, fields: &[Field], largest: usize) -> Vec<Case> {
    let kinds = KINDS.iter().filter(|kind| fields.iter().all(|&gf| takes(kind, gf)));
    kinds.flat_map(|kind| draw(kind, count, fields, largest)).collect()
}

/// One case of each kind at each of these sizes.
pub fn draw_sized(gf: Field, sizes: &[usize]) -> Vec<Case> {
    let mut dice = Dice::new(&format!("{gf:?} {sizes:?}"));
    let kinds = KINDS.iter().filter(|kind| takes(kind, gf));
    let pairs = kinds.flat_map(|kind| sizes.iter().map(move |&size| (kind, size)));
    pairs.map(|(kind, size)| Case::draw(kind, &mut dice, gf, size)).collect()
}

/// Cases in one folder, so that one run of the program solves them all.
pub struct Batch {
    pub cases: Vec<Case>,
    pub folder: Folder,
}

impl Batch {
    pub fn new(cases: Vec<Case>) -> Batch {
        let folder = Folder::new();
        for (index, case) in cases.iter().enumerate() {
            folder.write(&format!("specs/{index:05}.toml"), case.toml());
        }
        Batch { cases, folder }
    }

    pub fn solve(&self, options: &[&str]) -> String {
        self.folder.run(&[&["solve", "specs"], options].concat()).ok()
    }

    /// One entry a case.
    pub fn json(&self, options: &[&str]) -> Vec<Value> {
        let text = self.solve(&[&["--format", "json"], options].concat());
        let mut output: Value = serde_json::from_str(&text).unwrap();
        let mut problems = std::mem::take(output["problems"].as_array_mut().unwrap());
        problems.iter_mut().for_each(number_elements);
        assert_eq!(problems.len(), self.cases.len());
        problems
    }

    /// One write-up a case, from its title on.
    pub fn markdown(&self, options: &[&str]) -> Vec<String> {
        let document = format!("\n{}", self.solve(options));
        let pages: Vec<String> = document.split("\n## ").skip(1).map(str::to_owned).collect();
        assert_eq!(pages.len(), self.cases.len());
        pages
    }

    pub fn check(&self, options: &[&str], mut check: impl FnMut(&Case, &Value)) {
        for (case, problem) in self.cases.iter().zip(self.json(options)) {
            case.blame(|| check(case, &problem));
        }
    }
}
