//! The building blocks, by trying every candidate.

use serde_json::{Value, json};

use super::agrees;
use crate::arithmetic::{Gf, is_prime};
use crate::json::Json;

/// The least weight of a nonzero codeword, found over GF(7) where that has enough points.
fn least_distance(n: usize, packets: i128) -> i128 {
    if packets > 7 {
        return packets - n as i128 + 1;
    }
    let weight = |poly: Vec<i128>| (0..packets).filter(|&x| Gf(7).eval(&poly, x) != 0).count();
    Gf(7).polys(n).skip(1).map(weight).min().unwrap() as i128
}

#[test]
fn parameters() {
    agrees("parameters", 3, &["no spare", "one packet", "rounded up"], |case, _, met| {
        let (facts, n) = (&case.facts, case.facts["n"].int());
        let share = |key: &str| (facts[key]["numerator"].int(), facts[key]["denominator"].int());
        // What is left of m packets once the damage is paid for, as a fraction.
        let useful = |m: i128| match facts.get("erasures") {
            Some(erasures) => (m - erasures.int() - 2 * facts["errors"].int(), 1),
            None => {
                let ((a, b), (c, d)) = (share("lost_fraction"), share("corrupt_fraction"));
                (m * b * d - m * a * d - 2 * m * c * b, b * d)
            }
        };
        let packets = facts.get("packets").map(Value::int).unwrap_or_else(|| {
            let packets = (1..).find(|&m| useful(m).0 >= n * useful(m).1).unwrap();
            met.note("rounded up", useful(packets).0 > n * useful(packets).1);
            packets
        });
        let distance = least_distance(n as usize, packets);
        met.note("no spare", distance == 1);
        met.note("one packet", packets == 1);
        json!({
            "degree": n - 1,
            "packets": packets,
            "max_erasures": distance - 1,
            "max_errors": (0..).take_while(|k| 2 * k < distance).last(),
            "max_detected": distance - 1,
            "smallest_field": (packets..).find(|&p| is_prime(p)),
        })
    });
}

#[test]
fn division() {
    let awkward = ["zero dividend", "low dividend", "constant divisor", "not monic"];
    agrees("division", 3, &awkward, |case, _, met| {
        let gf = case.gf();
        let (dividend, divisor) = (case.facts["dividend"].ints(), case.facts["divisor"].ints());
        met.note("zero dividend", dividend.is_empty());
        met.note("low dividend", (1..divisor.len()).contains(&dividend.len()));
        met.note("constant divisor", divisor.len() == 1);
        met.note("not monic", divisor.last() != Some(&1));
        let left = |quotient: &[i128]| {
            gf.poly(&gf.add_multiple(&dividend, -1, &gf.times(quotient, &divisor)))
        };
        let quotient = gf.polys(3).find(|quotient| left(quotient).len() < divisor.len()).unwrap();
        json!({ "remainder": left(&quotient), "quotient": quotient })
    });
}

#[test]
fn polynomial() {
    let awkward = ["lowered", "vanishes everywhere", "no root", "repeated root"];
    agrees("polynomial", 4, &awkward, |case, _, met| {
        let gf = case.gf();
        let given_roots = case.facts.get("roots").map(Json::ints);
        let poly = match &given_roots {
            Some(roots) => gf.vanishing_at(roots),
            None => case.facts["polynomial"].ints(),
        };
        let graph: Vec<_> = (0..gf.0).map(|x| (x, gf.eval(&poly, x))).collect();
        let roots: Vec<_> =
            graph.iter().filter(|point| point.1 == 0).map(|point| point.0).collect();
        let reduced = gf.through(&graph);
        met.note("lowered", reduced != poly);
        met.note("vanishes everywhere", reduced.is_empty() && !poly.is_empty());
        met.note("no root", roots.is_empty());
        met.note("repeated root", given_roots.is_some_and(|given| given.len() > roots.len()));
        let values = gf.word(&poly, &case.facts["at"].ints());
        json!({ "P": poly, "reduced": reduced, "roots": roots, "values": values })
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
        let (gf, matrix, rhs) = (case.gf(), case.facts["matrix"].rows(), case.facts["rhs"].ints());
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
