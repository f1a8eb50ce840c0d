//! The building blocks, by trying every candidate.

use serde_json::json;

use super::agrees;

use crate::json::Json;

#[test]
fn division() {
    let awkward =
        ["zero dividend", "low dividend", "constant divisor", "not monic", "a common factor"];
    agrees("division", 3, &awkward, |case, _, met| {
        let gf = case.gf;
        let (dividend, divisor) = (case.facts["dividend"].ints(), case.facts["divisor"].ints());
        met.note("zero dividend", dividend.is_empty());
        met.note("low dividend", (1..divisor.len()).contains(&dividend.len()));
        met.note("constant divisor", divisor.len() == 1);
        met.note("not monic", divisor.last() != Some(&1));
        let left = |quotient: &[i128]| {
            gf.poly(&gf.add_multiple(&dividend, -1, &gf.times(quotient, &divisor)))
        };
        let quotient = gf.polys(3).find(|quotient| left(quotient).len() < divisor.len()).unwrap();
        let divides = |by: &Vec<i128>| {
            [&dividend, &divisor].iter().all(|own| gf.remainder(own, by).is_empty())
        };
        let monic = gf.polys(divisor.len()).filter(|poly| poly.last() == Some(&1));
        let gcd = monic.filter(divides).last().unwrap();
        met.note("a common factor", (2..divisor.len()).contains(&gcd.len()));
        json!({ "remainder": left(&quotient), "quotient": quotient, "gcd": gcd })
    });
}

#[test]
fn polynomial() {
    let awkward = ["lowered", "vanishes everywhere", "no root", "repeated root"];
    agrees("polynomial", 4, &awkward, |case, _, met| {
        let gf = case.gf;
        let given_roots = case.facts.get("roots").map(Json::ints);
        let poly = match &given_roots {
            Some(roots) => gf.vanishing_at(roots),
            None => case.facts["polynomial"].ints(),
        };
        let graph: Vec<_> = (0..gf.size()).map(|x| (x, gf.eval(&poly, x))).collect();
        let roots: Vec<_> =
            graph.iter().filter(|point| point.1 == 0).map(|point| point.0).collect();
        let reduced = gf.through(&graph);
        met.note("lowered", reduced != poly);
        met.note("vanishes everywhere", reduced.is_empty() && !poly.is_empty());
        met.note("no root", roots.is_empty());
        met.note("repeated root", given_roots.is_some_and(|given| given.len() > roots.len()));
        let values = gf.word(&poly, &case.facts["at"].ints());
        json!({ "P": poly, "reduced": reduced, "root_count": roots.len(), "roots": roots, "values": values })
    });
}

#[test]
fn inverse() {
    agrees("inverse", 1, &["none", "zero", "negative", "modulus 2"], |case, _, met| {
        let (modulus, a) = (case.facts["modulus"].int(), case.facts["a"].int());
        let inverse = (0..modulus).find(|t| (a * t - 1) % modulus == 0);
        met.note("none", inverse.is_none());
        met.note("zero", a % modulus == 0);
        met.note("negative", a < 0);
        met.note("modulus 2", modulus == 2);
        inverse.map_or(json!({ "exists": false }), |t| json!({ "exists": true, "inverse": t }))
    });
}

#[test]
fn linear_system() {
    agrees("linear-system", 4, &["none", "one", "many", "zero matrix"], |case, found, met| {
        let (gf, matrix, rhs) = (case.gf, case.facts["matrix"].rows(), case.facts["rhs"].ints());
        let solves = |x: &Vec<i128>| matrix.iter().zip(&rhs).all(|(row, &b)| gf.dot(row, x) == b);
        let solutions: Vec<_> = gf.lists(matrix[0].len()).filter(solves).collect();
        met.note(["none", "one", "many"][solutions.len().min(2)], true);
        met.note("zero matrix", matrix.iter().flatten().all(|&entry| entry == 0));
        let mut answers = json!({ "solution_count": solutions.len().to_string() });
        if !solutions.is_empty() {
            assert!(solutions.contains(&found["solution"].ints()));
            answers["solution"] = found["solution"].clone();
        }
        answers
    });
}
