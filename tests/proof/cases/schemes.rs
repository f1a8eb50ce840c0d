//! Specs about points and shares.

use serde_json::{Map, Value, json};

use super::{Case, Dice};
use crate::arithmetic::{Gf, coefficient, zipped};

pub fn interpolation(dice: &mut Dice, gf: Gf, size: usize) -> Case {
    let (xs, poly) = (dice.xs(gf, size, &[]), dice.poly(gf, size));
    let (ys, at) = (gf.word(&poly, &xs), dice.xs(gf, 2, &[]));
    let written = zipped(&xs, &dice.disguised(gf, &ys));
    let method = dice.pick(&["lagrange", "system"]);
    let mut spec = json!({ "field": gf.0, "points": written, "method": method, "at": at });
    let mut degree = size - 1;
    if dice.one_in(2) {
        degree = dice.size(size.saturating_sub(3)..=size + 1);
        spec["degree"] = json!(degree);
    }
    let facts = json!({ "field": gf.0, "points": zipped(&xs, &ys), "degree": degree, "at": at });
    Case { spec, facts, planted: json!({ "P": poly, "values": gf.word(&poly, &at) }) }
}

pub fn sharing(dice: &mut Dice, gf: Gf, size: usize) -> Case {
    let liars = if dice.one_in(2) { dice.size(0..=(size - 1) / 2) } else { 0 };
    let threshold = size - 2 * liars;
    let poly = dice.poly(gf, threshold);
    let mut spec = json!({ "field": gf.0, "threshold": threshold });
    let mut planted = json!({ "P": poly, "secret": coefficient(&poly, 0) });
    let most = (size + 2).min(gf.0 as usize - 1);
    if dice.one_in(4) {
        let holders = dice.size(1..=most);
        let xs: Vec<i128> = (1..).take(holders).collect();
        spec["holders"] = json!(holders);
        let mut facts = spec.clone();
        (spec["polynomial"], facts["polynomial"]) = (json!(dice.typed(gf, &poly)), json!(poly));
        planted["shares"] = json!(zipped(&xs, &gf.word(&poly, &xs)));
        return Case { spec, facts, planted };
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
    Case { spec, facts, planted }
}

pub fn access(dice: &mut Dice, gf: Gf) -> Case {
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
    if gf.0 > 100 {
        spec["field"] = json!(gf.0);
        spec["secret"] = json!(dice.below(gf.0));
    }
    Case { spec, facts: json!({ "opens": opens }), planted: json!({}) }
}
