//! Specs about points and shares.

use serde_json::{Map, Value, json};

use super::{Case, Dice};
use crate::arithmetic::{Field, coefficient, zipped};
use crate::json::Json;

pub fn interpolation(dice: &mut Dice, gf: Field, size: usize) -> Case {
    let (xs, poly) = (dice.xs(gf, size, &[]), dice.poly(gf, size));
    let (ys, at) = (gf.word(&poly, &xs), dice.xs(gf, 2, &[]));
    let written = zipped(&xs, &dice.disguised(gf, &ys));
    let method = dice.pick(&["lagrange", "lagrange", "system", "newton"]);
    let mut spec = json!({ "field": gf.size(), "points": written, "method": method, "at": at });
    let mut degree = size - 1;
    if dice.one_in(2) {
        degree = dice.size(size.saturating_sub(3)..=size + 1);
        spec["degree"] = json!(degree);
    }
    let facts =
        json!({ "field": gf.size(), "points": zipped(&xs, &ys), "degree": degree, "at": at });
    let planted = json!({ "P": poly, "values": gf.word(&poly, &at) });
    let mut case = Case { gf, spec, facts, planted };
    if dice.one_in(3) {
        (case.spec["exact"], case.facts["exact"]) = (json!(true), json!(true));
    }
    if dice.one_in(4) {
        fix_coefficients(&mut case, dice, &poly);
    }
    case
}

/// Some are those of `poly`, so that there is often a polynomial that fits.
fn fix_coefficients(case: &mut Case, dice: &mut Dice, poly: &[i128]) {
    let degree = case.facts["degree"].size() + dice.size(1..=2) - usize::from(poly.len() > 2);
    let degree = degree.max(1);
    let mut powers = dice.shuffled((0..=degree).collect());
    powers.truncate(dice.size(1..=degree.min(2)));
    powers.sort_by_key(|&power| std::cmp::Reverse(power));
    let known = |power: usize| {
        let any = dice.element(case.gf);
        let value = dice.pick(&[coefficient(poly, power), coefficient(poly, power), any, 1]);
        (power, if value == 0 && power == degree && case.spec["exact"] == true { 1 } else { value })
    };
    let known: Vec<(usize, i128)> = powers.into_iter().map(known).collect();
    case.spec["coefficients"] =
        known.iter().map(|(power, c)| (power.to_string(), json!(c))).collect();
    case.spec.as_object_mut().unwrap().remove("method");
    (case.spec["degree"], case.facts["degree"]) = (json!(degree), json!(degree));
    (case.facts["coefficients"], case.planted) = (json!(known), json!({}));
}

/// Has the spec list the holders' x values, or give them names.
fn list_holders(spec: &mut Value, dice: &mut Dice, xs: &[i128]) {
    let name = |i: usize| format!("{}{}", ["Ada", "Ben", "Cy"][i % 3], "o".repeat(i / 3));
    spec["holders"] = json!(xs);
    if dice.one_in(2) {
        spec["holders"] = xs.iter().enumerate().map(|(i, x)| (name(i), json!(x))).collect();
        let shares = spec.get_mut("shares").and_then(Value::as_array_mut);
        shares.into_iter().flatten().enumerate().for_each(|(i, share)| share[0] = json!(name(i)));
    }
}

pub fn sharing(dice: &mut Dice, gf: Field, size: usize) -> Case {
    let liars = if dice.one_in(2) { dice.size(0..=(size - 1) / 2) } else { 0 };
    let threshold = size - 2 * liars;
    let poly = dice.poly(gf, threshold);
    let mut spec = json!({ "field": gf.size(), "threshold": threshold });
    let mut planted = json!({ "P": poly, "secret": coefficient(&poly, 0) });
    let most = (size + 2).min(gf.size() as usize - 1);
    if dice.one_in(4) {
        let holders = dice.size(1..=most);
        let mut xs: Vec<i128> = (1..).take(holders).collect();
        spec["holders"] = json!(holders);
        let mut facts = spec.clone();
        if dice.one_in(2) {
            xs = dice.xs(gf, holders, &[0]);
            list_holders(&mut spec, dice, &xs);
            facts["xs"] = json!(xs);
        }
        (spec["polynomial"], facts["polynomial"]) = (json!(dice.typed(gf, &poly)), json!(poly));
        planted["shares"] = json!(zipped(&xs, &gf.word(&poly, &xs)));
        return Case { gf, spec, facts, planted };
    }
    let too_few = dice.size(0..=threshold - 1);
    let count = dice.pick(&[too_few, size, size, size, most]);
    let xs = dice.xs(gf, count, &[0]);
    let mut ys = gf.word(&poly, &xs);
    let lies = dice.pick(&[0, liars, liars, liars, liars + 1]);
    let places = dice.corrupt(gf, &mut ys, lies);
    planted["error_locations"] = places.iter().map(|&i| json!(xs[i])).collect();
    if count < threshold {
        planted = json!({ "recoverable": false });
    } else if lies > liars {
        planted = json!({});
    }
    spec["liars"] = json!(liars);
    let mut facts = spec.clone();
    spec["shares"] = json!(zipped(&xs, &dice.disguised(gf, &ys)));
    facts["shares"] = json!(zipped(&xs, &ys));
    if count > 0 && dice.one_in(3) {
        list_holders(&mut spec, dice, &xs);
    }
    if count == threshold && dice.one_in(2) {
        let forge = json!({ "holder": dice.pick(&xs), "secret": dice.element(gf) });
        (spec["forge"], facts["forge"]) = (forge.clone(), forge);
    }
    Case { gf, spec, facts, planted }
}

pub fn access(dice: &mut Dice, gf: Field) -> Case {
    let names = &["tutor", "reader", "dean"][..dice.size(1..=3)];
    let sizes: Vec<usize> = names.iter().map(|_| dice.size(1..=4)).collect();
    let table = |counts: &[usize]| {
        let present = names.iter().zip(counts).filter(|&(_, &count)| count > 0);
        Value::Object(Map::from_iter(present.map(|(&name, &count)| (name.into(), count.into()))))
    };
    let mut opens = Vec::new();
    for _ in 0..dice.size(1..=3) {
        let mut counts: Vec<usize> = sizes.iter().map(|&size| dice.size(0..=size)).collect();
        let surely = dice.size(0..=sizes.len() - 1);
        counts[surely] = counts[surely].max(1);
        opens.push(counts);
    }
    let conditions: Vec<Value> = opens.iter().map(|counts| table(counts)).collect();
    let mut spec = json!({ "groups": table(&sizes), "opens": conditions });
    if dice.one_in(3) {
        spec["delegations"] = json!({ "tutor": { "size": 3, "needed": dice.size(1..=3) } });
    }
    // A smaller field might have too few points for the shares.
    if gf.size() > 100 {
        spec["field"] = json!(gf.size());
        spec["secret"] = json!(dice.below(gf.size()));
    }
    Case { gf, spec, facts: json!({ "opens": opens }), planted: json!({}) }
}
