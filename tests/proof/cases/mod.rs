//! Seeded random specs, each with what it means and with the answers that were planted in it.

mod blocks;
mod codes;
mod dice;
mod schemes;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde_json::{Value, json};

pub use self::dice::Dice;
use crate::arithmetic::Gf;
use crate::json::Json;
use crate::support::Folder;

/// Every kind that computes.
pub const KINDS: [&str; 12] = [
    "errors",
    "erasures",
    "detection",
    "counterexample",
    "interpolation",
    "secret-sharing",
    "access",
    "parameters",
    "division",
    "polynomial",
    "inverse",
    "linear-system",
];

pub const TINY_PRIMES: &[i128] = &[2, 3, 5, 5, 7, 7, 7];
pub const CLASSROOM_PRIMES: &[i128] = &[2, 3, 5, 7, 7, 11, 11, 13, 13, 31, 37, 101, 257];
pub const LARGE_PRIMES: &[i128] = &[65_537, 4_294_967_311, (1 << 61) - 1, LARGEST_PRIME];
pub const LARGEST_PRIME: i128 = (1 << 63) - 25;

#[derive(Clone)]
pub struct Case {
    pub spec: Value,
    /// The spec with nothing left out and every value reduced, under the keys of `given`.
    pub facts: Value,
    /// The answers that are certain from the way the spec was made.
    pub planted: Value,
}

impl Case {
    /// `size` counts the unknowns, points or terms that decide whether working is abridged.
    pub fn draw(kind: &str, dice: &mut Dice, gf: Gf, size: usize) -> Case {
        let distinct = size.min(gf.0 as usize);
        let mut case = match kind {
            "errors" | "erasures" | "detection" => codes::transmission(kind, dice, gf, distinct),
            "counterexample" => codes::counterexample(dice, gf, distinct),
            "interpolation" => schemes::interpolation(dice, gf, distinct),
            "secret-sharing" => schemes::sharing(dice, gf, size.min(gf.0 as usize - 1)),
            "access" => schemes::access(dice, gf),
            "parameters" => blocks::parameters(dice, size),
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
        case
    }

    pub fn kind(&self) -> &str {
        self.spec["kind"].text()
    }

    pub fn gf(&self) -> Gf {
        Gf(self.facts["field"].int())
    }

    pub fn with_parts(&self, parts: Value) -> Case {
        let mut case = self.clone();
        case.spec["part"] = parts;
        case
    }

    pub fn toml(&self) -> String {
        toml::to_string(&self.spec).unwrap()
    }

    /// Runs a check, and shows the spec if it fails.
    pub fn blame<T>(&self, check: impl FnOnce() -> T) -> T {
        catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|panic| {
            eprintln!("in this spec:\n{}", self.toml());
            resume_unwind(panic)
        })
    }
}

/// Cases of one kind, over these primes, of every size up to `largest`.
pub fn draw(kind: &str, count: usize, primes: &[i128], largest: usize) -> Vec<Case> {
    let mut dice = Dice::new(&format!("{kind} {primes:?} {largest}"));
    let one = |_| {
        let (gf, size) = (Gf(dice.pick(primes)), dice.size(1..=largest));
        Case::draw(kind, &mut dice, gf, size)
    };
    (0..count).map(one).collect()
}

pub fn draw_every_kind(count: usize, primes: &[i128], largest: usize) -> Vec<Case> {
    KINDS.iter().flat_map(|kind| draw(kind, count, primes, largest)).collect()
}

/// One case of each kind at each of these sizes.
pub fn draw_sized(p: i128, sizes: &[usize]) -> Vec<Case> {
    let mut dice = Dice::new(&format!("{p} {sizes:?}"));
    let pairs = KINDS.iter().flat_map(|kind| sizes.iter().map(move |&size| (kind, size)));
    pairs.map(|(kind, size)| Case::draw(kind, &mut dice, Gf(p), size)).collect()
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
        let problems: Vec<Value> = serde_json::from_value(output["problems"].take()).unwrap();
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
