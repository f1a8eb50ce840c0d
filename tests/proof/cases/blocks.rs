//! Specs of the building blocks.

use num_integer::Integer;
use serde_json::json;

use super::{Case, Dice};
use crate::arithmetic::{Field, Poly, trimmed};

pub fn division(dice: &mut Dice, gf: Field, size: usize) -> Case {
    let degree = dice.size(0..=size - 1);
    let mut divisor = dice.elements(gf, degree);
    let any = dice.nonzero(gf);
    divisor.push(dice.pick(&[1, gf.of(-1), any, any]));
    let (quotient, remainder) = (dice.poly(gf, size), dice.poly(gf, degree));
    // Two polynomials seldom share a factor by chance.
    let shared_roots = dice.pick(&[0, 0, 1, 2]).min(size - 1 - degree);
    let common = gf.vanishing_at(&dice.elements(gf, shared_roots));
    let [divisor, remainder] = [divisor, remainder].map(|poly| gf.times(&poly, &common));
    let dividend = gf.plus(&gf.times(&quotient, &divisor), &remainder);
    let typed = [&dividend, &divisor].map(|poly| dice.typed(gf, poly));
    Case {
        gf,
        spec: json!({ "field": gf.size(), "dividend": typed[0], "divisor": typed[1] }),
        facts: json!({ "field": gf.size(), "dividend": dividend, "divisor": divisor }),
        planted: json!({ "quotient": quotient, "remainder": remainder, "gcd": gf.gcd(&dividend, &divisor) }),
    }
}

pub fn polynomial(dice: &mut Dice, gf: Field, size: usize) -> Case {
    let mut spec = json!({ "field": gf.size() });
    let at = if dice.one_in(3) { Vec::new() } else { dice.xs(gf, 2, &[]) };
    spec["at"] = json!(at);
    let (mut facts, mut planted) = (spec.clone(), json!({}));
    let mut roots = dice.elements(gf, size);
    let mut poly = gf.vanishing_at(&roots);
    let mut product = None;
    match dice.below(if gf.is_finite() { 5 } else { 4 }) {
        0 => {
            spec["roots"] = json!(dice.disguised(gf, &roots));
            facts = spec.clone();
        }
        1 => poly = gf.times(&poly, &[dice.nonzero(gf)]),
        2 => (poly, roots) = (dice.poly(gf, size + 1), Vec::new()),
        3 => {
            let (text, value) = sum_of_products(dice, gf, size.min(3));
            (product, poly, roots) = (Some(text), value, Vec::new());
        }
        _ => {
            (poly, roots) = (vec![0; 5 * gf.size().min(16) as usize], Vec::new());
            for c in dice.elements(gf, size.min(4)) {
                let degree = dice.size(0..=poly.len() - 1);
                poly[degree] = c;
            }
            poly = trimmed(poly);
        }
    }
    if poly.is_empty() && gf.size() > 300 {
        // It has too many roots to list, and would be refused.
        (poly, product) = (vec![1], None);
    }
    if product.is_some() {
        spec["part"] = json!([{ "ask": "P" }, { "ask": "root_count" }]);
    }
    if spec.get("roots").is_none() {
        let typed = product.unwrap_or_else(|| dice.typed(gf, &poly));
        (spec["polynomial"], facts["polynomial"]) = (json!(typed), json!(poly));
    }
    if !roots.is_empty() {
        roots = gf.in_order(&roots);
        (planted["root_count"], planted["roots"]) = (json!(roots.len()), json!(roots));
    }
    (planted["values"], planted["P"]) = (json!(gf.word(&poly, &at)), json!(poly));
    Case { gf, spec, facts, planted }
}

/// As a spec writes it, and multiplied out.
fn sum_of_products(dice: &mut Dice, gf: Field, most_factors: usize) -> (String, Poly) {
    let (mut text, mut sum) = (String::new(), Vec::new());
    for term in 0..dice.pick(&[1, 1, 2]) {
        let sign = if term > 0 { dice.pick(&[1, -1]) } else { 1 };
        text += [" - ", "", " + "][(1 + sign * term) as usize];
        let mut product = vec![1];
        for _ in 0..dice.size(2..=most_factors.max(2)) {
            let degree = dice.size(1..=2);
            let factor = [dice.elements(gf, degree), vec![dice.nonzero(gf)]].concat();
            text += &format!("({})", dice.typed(gf, &factor));
            product = gf.times(&product, &factor);
        }
        sum = trimmed(gf.add_multiple(&sum, sign, &product));
    }
    (text, sum)
}

/// The modulus is near p, and seldom prime.
pub fn inverse(dice: &mut Dice, gf: Field) -> Case {
    let modulus =
        if gf.size() < 1000 { 2 + dice.below(12 * gf.size()) } else { gf.size() - dice.below(6) };
    let residue = dice.elements(Field::Prime(modulus), 1);
    let a = dice.disguised(Field::Prime(modulus), &residue)[0];
    let spec = json!({ "modulus": modulus, "a": a });
    Case {
        gf: Field::Prime(modulus),
        facts: spec.clone(),
        spec,
        planted: json!({ "exists": a.gcd(&modulus) == 1 }),
    }
}

pub fn linear_system(dice: &mut Dice, gf: Field, size: usize) -> Case {
    let other = dice.size(size.saturating_sub(2).max(1)..=size);
    let (equations, unknowns) = dice.pick(&[(size, size), (size, other), (other, size)]);
    let mut matrix: Vec<Vec<i128>> = (0..equations).map(|_| dice.elements(gf, unknowns)).collect();
    if equations > 1 && dice.one_in(4) {
        matrix[0] = gf.add_multiple(&[], dice.element(gf), &matrix[1]);
    }
    let solution = dice.elements(gf, unknowns);
    let mut rhs: Vec<i128> = matrix.iter().map(|row| gf.dot(row, &solution)).collect();
    let changes = usize::from(dice.one_in(3));
    dice.corrupt(gf, &mut rhs, changes);
    let written: Vec<_> = matrix.iter().map(|row| dice.disguised(gf, row)).collect();
    let spec = json!({ "field": gf.size(), "matrix": written, "rhs": dice.disguised(gf, &rhs) });
    let facts = json!({ "field": gf.size(), "matrix": matrix, "rhs": rhs });
    let planted = match gf.solve(&crate::json::augmented(&facts)) {
        Some(found) if found.free.is_empty() && changes == 0 => json!({ "solution": solution }),
        found => json!({ "solution_count": gf.solution_count(found.map(|own| own.free.len())) }),
    };
    Case { gf, spec, facts, planted }
}
