//! Points and shares, by trying every polynomial.

use serde_json::json;

use super::agrees;
use crate::arithmetic::{Point, Poly, xs_of};
use crate::json::Json;

#[test]
fn interpolation() {
    let awkward = ["none fits", "many fit", "over-determined, yet fits", "zero polynomial"];
    agrees("interpolation", 3, &awkward, |case, _, met| {
        let (gf, points) = (case.gf(), case.facts["points"].points());
        let fitting = |length, points: &[Point]| -> Vec<Poly> {
            gf.polys(length).filter(|poly| gf.misses(poly, points).is_empty()).collect()
        };
        let lowest = |points: &[Point]| fitting(points.len(), points).remove(0);
        let delta = |own: i128| {
            lowest(&points.iter().map(|&(x, _)| (x, i128::from(x == own))).collect::<Vec<_>>())
        };
        let (poly, bound) = (lowest(&points), case.facts["degree"].size());
        let count = fitting(bound + 1, &points).len();
        met.note("none fits", count == 0);
        met.note("many fit", count > 1);
        met.note("over-determined, yet fits", count == 1 && bound + 1 < points.len());
        met.note("zero polynomial", poly.is_empty());
        json!({
            "deltas": xs_of(&points).into_iter().map(delta).collect::<Vec<_>>(),
            "values": gf.word(&poly, &case.facts["at"].ints()),
            "P": poly,
            "count": count.to_string(),
        })
    });
}

#[test]
fn secret_sharing() {
    let awkward = ["dealt too few", "too few", "no share", "a liar", "too many lies", "spares"];
    agrees("secret-sharing", 4, &awkward, |case, _, met| {
        let (gf, facts, threshold) = (case.gf(), &case.facts, case.facts["threshold"].size());
        if let Some(poly) = facts.get("polynomial").map(Json::ints) {
            let holders = facts["holders"].int();
            let shares: Vec<Point> = (1..=holders).map(|x| (x, gf.eval(&poly, x))).collect();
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
        } else {
            let with_secret = |s| fitting.iter().filter(|poly| gf.eval(poly, 0) == s).count();
            assert!((0..gf.0).all(|s| with_secret(s) == with_secret(0)), "a secret is favoured");
        }
        met.note("too few", fitting.len() > 1);
        met.note("no share", shares.is_empty());
        met.note("too many lies", fitting.is_empty());
        answers
    });
}
