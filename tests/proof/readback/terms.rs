//! Words and signs that belong to another field than the write-up's.

use serde_json::Value;

use super::reader::{Verdict, require};

const OF_RESIDUES: [&str; 9] =
    [r"\equiv", "≡", r"\pmod", r"\bmod", " mod ", "modulo", "residue", "congruen", "fermat"];
const OF_FINITE_FIELDS: [&str; 5] = ["reduc", "inverse", "invert", r"\mathrm{gf}", r"\alpha"];

fn is_binary(spec: &Value) -> bool {
    spec["field"].as_str().is_some_and(|name| name.starts_with("GF(2^"))
}

pub fn foreign_words(spec: &Value, page: &str) -> Vec<String> {
    let foreign = match spec["field"].as_str() {
        Some("rationals" | "reals") => [&OF_RESIDUES[..], &OF_FINITE_FIELDS].concat(),
        Some(name) if name.contains('^') => OF_RESIDUES.to_vec(),
        _ => return Vec::new(),
    };
    let mut faults = Vec::new();
    for paragraph in page.split("\n\n") {
        let text = format!(" {}", paragraph.to_lowercase());
        let found = foreign.iter().filter(|word| text.contains(*word));
        faults.extend(found.map(|word| format!("`{word}` is foreign to this field: {paragraph}")));
    }
    faults
}

/// For a formula about elements, and not about how many there are of something.
pub fn no_needless_minus(spec: &Value, tex: &str) -> Verdict {
    let has_minus = tex.replace("^{-1}", "").contains(['-', '−']);
    require(!(is_binary(spec) && has_minus), "a minus sign in characteristic 2")
}
