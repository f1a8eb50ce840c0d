//! Specs of the building blocks.

use num_integer::Integer;
use serde_json::json;

use super::{Case, Dice};
use crate::arithmetic::{Gf, trimmed};

pub fn parameters(dice: &mut Dice, n: usize) -> Case {
    let mut facts = json!({ "n": n });
    let mut spec = facts.clone();
    match dice.below(3) {
        0 => spec["packets"] = json!(n + dice.size(0..=6)),
        1 => (spec["erasures"], spec["errors"]) = (json!(dice.below(3)), json!(dice.below(3))),
        _ => {
            let lost = dice.pick(&[("0", 0, 1), ("1/3", 1, 3), ("25%", 1, 4), ("0.4", 2, 5)]);
            let corrupt = dice.pick(&[("0", 0, 1), ("1/6", 1, 6), ("2/8", 1, 4), ("0.1", 1, 10)]);
            for (key, (typed, top, bottom)) in
                [("lost_fraction", lost), ("corrupt_fraction", corrupt)]
            {
                spec[key] = json!(typed);
                facts[key] = json!({ "numerator": top, "denominator": bottom });
            }
            return Case { spec, facts, planted: json!({ "degree": n - 1 }) };
        }
    }
    Case { facts: spec.clone(), spec, planted: json!({ "degree": n - 1 }) }
}

pub fn division(dice: &mut Dice, gf: Gf, size: usize) -> Case {
    let degree = dice.size(0..=size - 1);
    let mut divisor = dice.elements(gf, degree);
    let any = dice.nonzero(gf);
    divisor.push(dice.pick(&[1, gf.0 - 1, any, any]));
    let (quotient, remainder) = (dice.poly(gf, size), dice.poly(gf, degree));
    let dividend = gf.plus(&gf.times(&quotient, &divisor), &remainder);
    let typed = [&dividend, &divisor].map(|poly| dice.typed(gf, poly));
    Case {
        spec: json!({ "field": gf.0, "dividend": typed[0], "divisor": typed[1] }),
        facts: json!({ "field": gf.0, "dividend": dividend, "divisor": divisor }),
        planted: json!({ "quotient": quotient, "remainder": remainder }),
    }
}

pub fn polynomial(dice: &mut Dice, gf: Gf, size: usize) -> Case {
    let mut spec = json!({ "field": gf.0 });
    let at = if dice.one_in(3) { Vec::new() } else { dice.xs(gf, 2, &[]) };
    spec["at"] = json!(at);
    let (mut facts, mut planted) = (spec.clone(), json!({}));
    let mut roots = dice.elements(gf, size);
    let mut poly = gf.vanishing_at(&roots);
    match dice.below(4) {
        0 => {
            spec["roots"] = json!(dice.disguised(gf, &roots));
            facts = spec.clone();
        }
        1 => poly = gf.times(&poly, &[dice.nonzero(gf)]),
        2 => (poly, roots) = (dice.poly(gf, size + 1), Vec::new()),
        _ => {
            (poly, roots) = (vec![0; 5 * gf.0.min(16) as usize], Vec::new());
            for c in dice.elements(gf, size.min(4)) {
                let degree = dice.size(0..=poly.len() - 1);
                poly[degree] = c;
            }
            poly = trimmed(poly);
        }
    }
    if spec.get("roots").is_none() {
        (spec["polynomial"], facts["polynomial"]) = (json!(dice.typed(gf, &poly)), json!(poly));
    }
    if !roots.is_empty() {
        roots.sort();
        roots.dedup();
        planted["roots"] = json!(roots);
    }
    (planted["values"], planted["P"]) = (json!(gf.word(&poly, &at)), json!(poly));
    Case { spec, facts, planted }
}

/// The modulus is near p, and seldom prime.
pub fn inverse(dice: &mut Dice, gf: Gf) -> Case {
    let modulus = if gf.0 < 1000 { 2 + dice.below(12 * gf.0) } else { gf.0 - dice.below(6) };
    let residue = dice.elements(Gf(modulus), 1);
    let a = dice.disguised(Gf(modulus), &residue)[0];
    let spec = json!({ "modulus": modulus, "a": a });
    Case { facts: spec.clone(), spec, planted: json!({ "exists": a.gcd(&modulus) == 1 }) }
}

pub fn linear_system(dice: &mut Dice, gf: Gf, size: usize) -> Case {
    let other = dice.size(size.saturating_sub(2).max(1)..=size);
    let (equations, unknowns) = dice.pick(&[(size, size), (size, other), (other, size)]);
    let mut matrix: Vec<Vec<i128>> = (0..equations).map(|_| dice.elements(gf, unknowns)).collect();
    if equations > 1 && dice.one_in(4) {
        matrix[0] = gf.add_multiple(&[], dice.below(gf.0), &matrix[1]);
    }
    let solution = dice.elements(gf, unknowns);
    let mut rhs: Vec<i128> = matrix.iter().map(|row| gf.dot(row, &solution)).collect();
    let changes = usize::from(dice.one_in(3));
    dice.corrupt(gf, &mut rhs, changes);
    let written: Vec<_> = matrix.iter().map(|row| dice.disguised(gf, row)).collect();
    let spec = json!({ "field": gf.0, "matrix": written, "rhs": dice.disguised(gf, &rhs) });
    let facts = json!({ "field": gf.0, "matrix": matrix, "rhs": rhs });
    let planted = match gf.solve(&crate::json::augmented(&facts)) {
        None => json!({ "solution_count": "0" }),
        Some(found) if found.free.is_empty() && changes == 0 => json!({ "solution": solution }),
        Some(found) => {
            let count = num_bigint::BigInt::from(gf.0).pow(found.free.len() as u32);
            json!({ "solution_count": count.to_string() })
        }
    };
    Case { spec, facts, planted }
}
