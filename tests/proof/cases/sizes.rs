//! Specs that ask how many, in numbers or in letters.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Case, Dice};
use crate::arithmetic::{Field, Fraction};

/// What each letter stands for, wherever a write-up in letters is read back.
pub fn letter_values() -> BTreeMap<String, Fraction> {
    let wholes = [("p", 7), ("d", 4), ("j", 2), ("n", 5), ("s", 23), ("e", 3), ("k", 2), ("b", 6)];
    let shares = [("f", 1, 5), ("g", 1, 7)];
    let all = wholes.map(|(letter, whole)| (letter, whole, 1)).into_iter().chain(shares);
    all.map(|(letter, top, bottom)| (letter.into(), Fraction::new(top.into(), bottom.into())))
        .collect()
}

pub fn parameters(dice: &mut Dice, n: usize) -> Case {
    let in_letters = dice.one_in(3);
    let amount = |dice: &mut Dice, number: Value, letters: &[&str]| match in_letters {
        true if !dice.one_in(3) => json!(dice.pick(letters)),
        _ => number,
    };
    let mut spec = json!({ "n": amount(dice, json!(n), &["n", "n", "n + 1", "2n"]) });
    let mut shares = json!({});
    let channel = dice.below(5);
    if channel == 0 {
        let spare = dice.size(0..=6);
        spec["packets"] = match spec["n"].as_str() {
            Some(_) => json!(dice.pick(&["s", "3n + 2k", "2n + e + 1"])),
            None => amount(dice, json!(n + spare), &["s", "s + k"]),
        };
    } else if channel <= 2 {
        for (key, letters) in [("erasures", ["e", "k + 1"]), ("errors", ["k", "e - 1"])] {
            let number = json!(dice.below(3));
            spec[key] = amount(dice, number, &letters);
        }
    } else {
        let lost = dice.pick(&[("0", 0, 1), ("1/3", 1, 3), ("25%", 1, 4), ("0.4", 2, 5)]);
        let corrupt = dice.pick(&[("0", 0, 1), ("1/6", 1, 6), ("2/8", 1, 4), ("0.1", 1, 10)]);
        for (key, (typed, top, bottom), letter) in
            [("lost_fraction", lost, "f"), ("corrupt_fraction", corrupt, "g")]
        {
            spec[key] = amount(dice, json!(typed), &[letter]);
            if spec[key] == typed {
                shares[key] = json!({ "numerator": top, "denominator": bottom });
            }
        }
    }
    let mut planted = json!({});
    if channel > 0 && dice.one_in(3) {
        spec.as_object_mut().unwrap().remove("n");
        spec["packets"] = amount(dice, json!(n + 10), &["s", "2s"]);
    } else if spec["n"] == n {
        planted["degree"] = json!(n - 1);
    }
    if dice.one_in(3) {
        let bits = json!(dice.pick(&[1, 2, 3, 8]));
        spec["bits"] = amount(dice, bits, &["b"]);
    }
    let mut facts = spec.clone();
    facts.as_object_mut().unwrap().extend(shares.as_object().unwrap().clone());
    Case { gf: Field::Rationals, spec, facts, planted }
}

/// The keys of a `counting` spec, less the field and the degree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sort {
    pub exact: bool,
    pub monic: bool,
    pub roots: Option<&'static str>,
}

impl Sort {
    pub fn all() -> Vec<Sort> {
        let with = |roots| (0..4).map(move |i| Sort { exact: i & 1 > 0, monic: i & 2 > 0, roots });
        [None, Some("distinct"), Some("repeated")].into_iter().flat_map(with).collect()
    }

    pub fn case(self, field: Value, degree: Value, known: Value) -> Case {
        let mut facts = json!({
            "field": field, "degree": degree, "known": known, "exact": self.exact, "monic": self.monic,
        });
        if let Some(roots) = self.roots {
            facts["roots"] = json!(roots);
        }
        let mut spec = facts.clone();
        spec["kind"] = json!("counting");
        Case { gf: Field::Rationals, spec, facts, planted: json!({}) }
    }
}

/// One that has a closed form, at [`letter_values`] too.
pub fn counting(dice: &mut Dice, gf: Field, size: usize) -> Case {
    let (sort, degree) = (dice.pick(&Sort::all()), size.min(12) - 1);
    let is_summed = sort.roots == Some("distinct") && !sort.exact;
    let letter = dice.pick(&["d", "d", "d + 1", "2d"]);
    let (degree, most) =
        if !is_summed && dice.one_in(2) { (json!(letter), 4) } else { (json!(degree), degree) };
    let (field, size) =
        if dice.one_in(2) { (json!("p"), 7) } else { (json!(gf.size()), gf.size()) };
    let most = (most + usize::from(!sort.exact)).min(size as usize);
    let known = match sort.roots.is_some() || sort.monic && !sort.exact {
        true => json!(0),
        false if most >= 2 && dice.one_in(3) => json!("j"),
        false => json!(dice.size(0..=most)),
    };
    let mut case = sort.case(field, degree, known);
    if let Some(own) = gf.extension().filter(|_| case.spec["field"] != "p") {
        case.spec["field"] = json!(format!("GF({}^{})", own.p, own.m));
    }
    case
}
