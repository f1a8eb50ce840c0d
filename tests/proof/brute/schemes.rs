//! Points and shares, by trying every polynomial.

use serde_json::json;

use super::agrees;
use crate::arithmetic::{Point, Poly, trimmed, xs_of, zipped};
use crate::json::Json;

#[test]
fn interpolation() {
    let awkward = [
        "none fits",
        "many fit",
        "over-determined, yet fits",
        "zero polynomial",
        "too low a degree",
        "known, and none fits",
        "known, and one fits",
        "known, and many fit",
    ];
    agrees("interpolation", 3, &awkward, |case, found, met| {
        let (gf, facts, points) = (case.gf, &case.facts, case.facts["points"].points());
        let lowest = |points: &[Point]| {
            gf.polys(points.len()).find(|poly| gf.misses(poly, points).is_empty()).unwrap()
        };
        let delta = |own: i128| {
            lowest(&points.iter().map(|&(x, _)| (x, i128::from(x == own))).collect::<Vec<_>>())
        };
        let (known, length) =
            (facts.get("coefficients").map(Json::points), facts["degree"].size() + 1);
        let complete = |mut list: Vec<i128>| {
            known.iter().flatten().rev().for_each(|&(power, c)| list.insert(power as usize, c));
            trimmed(list)
        };
        let within = gf.lists(length - known.iter().flatten().count()).map(complete);
        let within: Vec<Poly> =
            within.filter(|poly| points.iter().all(|&(x, y)| gf.eval(poly, x) == y)).collect();
        let fitting: Vec<&Poly> =
            within.iter().filter(|poly| facts["exact"] != true || poly.len() == length).collect();
        let deltas: Vec<Poly> = xs_of(&points).into_iter().map(delta).collect();
        let mut answers = json!({ "deltas": deltas, "count": fitting.len().to_string() });
        if !fitting.is_empty() {
            assert!(fitting.contains(&&found["example"].ints()));
            answers["example"] = found["example"].clone();
        }
        let poly = match (&known, &within[..]) {
            (None, _) => Some(lowest(&points)),
            (_, [only]) => Some(only.clone()),
            _ => None,
        };
        if let Some(poly) = &poly {
            (answers["P"], answers["values"]) =
                (json!(poly), json!(gf.word(poly, &facts["at"].ints())));
        }
        met.note(awkward[5 + within.len().min(2)], known.is_some());
        met.note("none fits", within.is_empty());
        met.note("many fit", fitting.len() > 1);
        met.note("too low a degree", fitting.is_empty() && !within.is_empty());
        met.note("over-determined, yet fits", fitting.len() == 1 && length < points.len());
        met.note("zero polynomial", poly == Some(Vec::new()));
        answers
    });
}

#[test]
fn secret_sharing() {
    let awkward =
        ["dealt too few", "too few", "no share", "a liar", "too many lies", "spares", "a cheat"];
    agrees("secret-sharing", 4, &awkward, |case, _, met| {
        let (gf, facts, threshold) = (case.gf, &case.facts, case.facts["threshold"].size());
        if let Some(poly) = facts.get("polynomial").map(Json::ints) {
            let xs = facts.get("xs").map_or((1..=facts["holders"].int()).collect(), Json::ints);
            let shares = zipped(&xs, &gf.word(&poly, &xs));
            let fitting = gf.polys(threshold).filter(|poly| gf.misses(poly, &shares).is_empty());
            let (enough, secret) = (fitting.count() == 1, gf.eval(&poly, 0));
            met.note("dealt too few", !enough);
            return json!({ "shares": shares, "P": poly, "secret": secret, "recoverable": enough });
        }
        let (shares, liars) = (facts["shares"].points(), facts["liars"].size());
        let fitting = gf.polys(threshold).filter(|poly| gf.misses(poly, &shares).len() <= liars);
        let fitting: Vec<Poly> = fitting.collect();
        let mut answers = json!({ "shares": shares, "recoverable": fitting.len() == 1 });
        if let [poly] = &fitting[..] {
            let lied = gf.misses(poly, &shares);
            met.note("a liar", !lied.is_empty());
            met.note("spares", shares.len() > threshold + 2 * liars);
            (answers["P"], answers["secret"]) = (json!(poly), json!(gf.eval(poly, 0)));
            answers["error_locations"] = json!(lied);
            if let Some(forge) = facts.get("forge") {
                let holder = forge["holder"].int();
                let fools = |poly: &Poly| {
                    gf.eval(poly, 0) == forge["secret"].int()
                        && gf.misses(poly, &shares).iter().all(|&x| x == holder)
                };
                answers["forged_share"] =
                    json!(gf.eval(&gf.polys(threshold).find(fools).unwrap(), holder));
                met.note("a cheat", threshold > 1);
            }
        } else {
            let with_secret = |s| fitting.iter().filter(|poly| gf.eval(poly, 0) == s).count();
            assert!(
                (0..gf.size()).all(|s| with_secret(s) == with_secret(0)),
                "a secret is favoured"
            );
        }
        met.note("too few", fitting.len() > 1);
        met.note("no share", shares.is_empty());
        met.note("too many lies", fitting.is_empty());
        answers
    });
}
