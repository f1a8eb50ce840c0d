//! What is dealt lies on its polynomial, and what is recovered is the secret.

use serde_json::Value;

use crate::rules::{Dice, Rule, counts, items, solve_all, work};

const P: u64 = 17;

/// Checks one polynomial, and returns its shares and whether it was recovered.
fn check_sharing(sharing: &Value, hidden: u64, needed: u64, holders: u64) -> (Vec<u64>, bool) {
    let poly = counts(&sharing["poly"]);
    let at = |x: u64| poly.iter().rev().fold(0, |sum, c| (sum * x + c) % P);
    assert_eq!((at(0), poly.len().max(1) as u64), (hidden, needed));
    let shares: Vec<u64> =
        items(&sharing["shares"]).iter().map(|s| s["value"].as_u64().unwrap()).collect();
    assert_eq!(shares, (1..=holders).map(at).collect::<Vec<_>>());
    let recovery = &sharing["recovery"];
    if !recovery.is_null() {
        let points: Vec<_> = items(&recovery["points"]).iter().map(counts).collect();
        assert_eq!(points.len() as u64, needed);
        assert!(points.iter().all(|point| point[1] == at(point[0])));
        assert_eq!(recovery["at_zero"]["sum"]["after"], hidden);
    }
    (shares, !recovery.is_null())
}

fn check_weighted(problem: &Value, secret: u64) {
    let (deal, scheme) = (work(problem, "deal"), &work(problem, "weights")["scheme"]);
    let [threshold, total] = ["threshold", "total"].map(|name| scheme[name].as_u64().unwrap());
    assert!(check_sharing(&deal["sharing"], secret, threshold, total).1);
    let (mut dealt, mut pooled) = (Vec::new(), Vec::new());
    for hand in items(&deal["hands"]) {
        let (group, shares) = (hand["group"].as_u64().unwrap() as usize, items(&hand["shares"]));
        assert_eq!(scheme["weights"][group], shares.len());
        dealt.extend(shares.iter().map(|share| counts(share)[0]));
        if hand["member"].as_u64() <= deal["coalition"][group].as_u64() {
            pooled.extend(shares);
        }
    }
    assert_eq!(dealt, (1..=total).collect::<Vec<_>>());
    assert!(
        items(&deal["sharing"]["recovery"]["points"]).iter().all(|point| pooled.contains(&point))
    );
}

fn check_nested(rule: &Rule, deal: &Value, secret: u64) {
    for (index, nest) in items(&deal["nests"]).iter().enumerate() {
        let (branches, is_opened) = (items(&nest["branches"]), deal["opened"] == index);
        let (pieces, recovered) = match branches.len() as u64 {
            1 => (vec![secret], is_opened),
            count => check_sharing(&nest["pieces"], secret, count, count),
        };
        assert_eq!(recovered, is_opened);
        for (branch, piece) in branches.iter().zip(pieces) {
            let group = branch["group"].as_u64().unwrap() as usize;
            assert_eq!(branch["piece"], piece);
            match counts(&nest["condition"])[group] {
                1 => assert!(branch["split"].is_null()),
                needed => {
                    let (_, recovered) =
                        check_sharing(&branch["split"], piece, needed, rule.sizes[group]);
                    assert_eq!(recovered, is_opened);
                }
            }
        }
    }
}

#[test]
fn small_schemes_are_dealt_and_recovered() {
    let mut dice = Dice::new(3);
    let rules = (0..300).map(|_| Rule::random(&mut dice, 3, 3));
    let fits = |rule: &Rule| {
        let scheme = rule.least_scheme(30);
        scheme.is_none_or(|(_, weights)| crate::rules::dot(&weights, &rule.sizes) < P)
    };
    let rules: Vec<Rule> = rules.filter(fits).collect();
    let specs = rules.iter().enumerate().map(|(secret, rule)| {
        let delegations = "delegations.team_a = { size = 4, needed = 3 }";
        format!("{}field = {P}\nsecret = {secret}\n{delegations}", rule.spec())
    });
    let mut seen = [0; 3];
    for (secret, (rule, problem)) in rules.iter().zip(solve_all(specs)).enumerate() {
        let (secret, deal) = (secret as u64 % P, work(&problem, "deal"));
        if deal["scheme"] == "weighted" {
            check_weighted(&problem, secret);
            seen[0] += 1;
        } else {
            check_nested(rule, deal, secret);
            seen[1] += 1;
        }
        let example = &work(&problem, "delegations")["example"];
        if let Some(value) = example["value"].as_u64() {
            assert!(check_sharing(&example["split"], value, 3, 4).1);
            seen[2] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}
