//! Random rules are what was wished for, and are good exercises.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::rules::{counts, items, solve_all, work};
use crate::support::solve;

/// Problems with different ids draw from different streams.
fn drawn(keys: &str, wishes: &str) -> Vec<Value> {
    solve_all(vec![format!("kind = 'access'\n{keys}\n[random]\n{wishes}"); 20])
}

fn variety(problems: &[Value]) -> usize {
    problems.iter().map(|problem| problem["given"].to_string()).collect::<BTreeSet<_>>().len()
}

#[test]
fn drawn_rules_are_tidy_varied_and_as_wished() {
    for (keys, wishes, groups, weighted) in [
        ("", "", 2, true),
        ("", "conditions = 4", 2, true),
        ("", "weighted = false\ngroups = 3", 3, false),
        ("groups = { country = 193, chair = 1 }", "conditions = 2", 2, true),
    ] {
        let problems = drawn(keys, wishes);
        assert!(variety(&problems) >= 10, "{keys} {wishes}");
        for problem in &problems {
            let border = work(problem, "border");
            assert_eq!(problem["answers"]["weighted"], weighted);
            assert_eq!(
                counts(&border["everyone"]).iter().filter(|&&size| size > 0).count(),
                groups
            );
            assert!(items(&border["effects"]).iter().all(|effect| effect["effect"] == "needed"));
            assert!(items(&border["allowed"]).iter().all(|c| counts(c).iter().sum::<u64>() > 1));
        }
    }
}

#[test]
fn the_authors_conditions_get_groups_that_can_meet_them() {
    let problems = drawn("opens = [{ cook = 3 }, { cook = 1, baker = 4 }]", "");
    assert!(variety(&problems) >= 4);
    assert!(problems.iter().all(|problem| items(&work(problem, "border")["allowed"]).len() == 2));
}

#[test]
fn a_field_or_a_secret_gets_a_rule_small_enough_to_deal() {
    for keys in ["field = 13", "secret = 3"] {
        for problem in drawn(keys, "") {
            let recovered =
                &work(&problem, "deal")["sharing"]["recovery"]["at_zero"]["sum"]["after"];
            assert!(recovered.as_u64() > Some(0));
            assert_eq!(*recovered, problem["given"]["secret"]);
        }
    }
}

#[test]
fn an_impossible_wish_is_refused() {
    let spec = "kind = 'access'\n[random]\ngroups = 1\nweighted = false";
    assert!(solve(spec, &[]).refused().contains("what `[random]` asks for"));
}

#[test]
fn a_seed_keeps_its_rule() {
    let rules = ["", "weighted = false"].map(|wishes| {
        let spec = format!("kind = 'access'\nfield = 17\n[random]\n{wishes}");
        solve(&spec, &["--seed", "s1024", "--format", "json"]).json()["problems"][0]["given"]
            .to_string()
    });
    insta::assert_snapshot!(rules.join("\n"));
}
