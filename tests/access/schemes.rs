//! The least scheme, or the trade that shows there is none.

use serde_json::{Value, json};

use crate::rules::{Counts, Dice, Rule, counts, dot, hard_rules, items, name, solve_all, work};
use crate::{TWO_TEAMS, VAULT};

fn answers(spec: &str) -> Value {
    solve_all([spec.to_owned()]).remove(0)["answers"].take()
}

fn is_prime(n: u64) -> bool {
    n > 1 && (2..n).all(|d| !n.is_multiple_of(d))
}

/// The sum of `copies · coalition`.
fn added(rows: impl Iterator<Item = (u64, Counts)>, groups: usize) -> (u64, Counts) {
    rows.fold((0, vec![0; groups]), |(size, sum), (copies, coalition)| {
        (size + copies, sum.iter().zip(coalition).map(|(sum, n)| sum + copies * n).collect())
    })
}

fn check_trade(rule: &Rule, trade: &Value) {
    for (side, is_allowed) in [("allowed", true), ("forbidden", false)] {
        let rows = items(&trade[side]).iter().map(|row| {
            let coalition = counts(&row["coalition"]);
            assert!(rule.exists(&coalition) && rule.allows(&coalition) == is_allowed, "{rule:?}");
            (row["copies"].as_u64().unwrap(), coalition)
        });
        let (size, together) = added(rows, rule.sizes.len());
        assert!(size >= 2, "{rule:?}");
        assert_eq!(
            (json!(size), json!(together)),
            (trade["size"].clone(), trade["together"].clone())
        );
    }
}

fn check_bound(rule: &Rule, weights: &Value, threshold: u64) {
    let bound = &weights["scheme"]["bound"];
    if bound["by"] == "heads" {
        let coalition = counts(&bound["coalition"]);
        assert!(!rule.allows(&coalition) && coalition.iter().sum::<u64>() == threshold - 1);
    } else if bound["by"] == "sum" {
        let border =
            [items(&weights["rule"]["allowed"]), items(&weights["rule"]["forbidden"])].concat();
        let side = |is_allowed| {
            let terms = items(&bound["terms"]).iter().map(|term| {
                let coalition = &border[term["inequality"].as_u64().unwrap() as usize];
                (term["multiple"].as_u64().unwrap(), counts(coalition))
            });
            added(terms.filter(|(_, c)| rule.allows(c) == is_allowed), rule.sizes.len())
        };
        let ((allowed, left), (forbidden, right)) = (side(true), side(false));
        assert_eq!(left, right, "{rule:?}");
        assert_eq!([&bound["times"], &bound["least"]], [forbidden - allowed, forbidden]);
        assert!(allowed * (threshold - 1) > forbidden * (threshold - 2), "{rule:?}");
    }
}

fn check(rule: &Rule, problem: &Value) {
    let border = work(problem, "border");
    let matters = counts(&border["everyone"]);
    let with_idle = |c: &Value| {
        let each = counts(c).into_iter().zip(&matters).zip(&rule.sizes);
        each.map(|((n, &matter), &size)| if matter == 0 { size } else { n }).collect::<Counts>()
    };
    let forbidden: Vec<Counts> = items(&border["forbidden"]).iter().map(with_idle).collect();
    assert_eq!(forbidden, rule.largest_forbidden(), "{rule:?}");

    let answers = &problem["answers"];
    if answers["weighted"] == false {
        assert_eq!((answers.get("scheme"), rule.least_scheme(6)), (None, None), "{rule:?}");
        return check_trade(rule, work(problem, "trade"));
    }
    let threshold = answers["scheme"]["degree"].as_u64().unwrap() + 1;
    let weight = |i| answers["scheme"]["shares"][name(i)].as_u64().unwrap();
    let weights: Counts = (0..rule.sizes.len()).map(weight).collect();
    assert!(rule.is_realised_by(threshold, &weights), "{rule:?}");
    let prime = (dot(&weights, &rule.sizes) + 1..).find(|&n| is_prime(n)).unwrap();
    assert_eq!(answers["smallest_field"], prime, "{rule:?}");
    assert_eq!(Some((threshold, weights)), rule.least_scheme(threshold), "{rule:?}");
    check_bound(rule, work(problem, "weights"), threshold);
}

fn check_all(rules: &[Rule]) -> Vec<Value> {
    let problems = solve_all(rules.iter().map(Rule::spec));
    assert_eq!(problems.len(), rules.len());
    rules.iter().zip(&problems).for_each(|(rule, problem)| check(rule, problem));
    problems
}

#[test]
fn random_rules_agree_with_brute_force() {
    let mut dice = Dice::new(1);
    let rules: Vec<Rule> = (0..500).map(|_| Rule::random(&mut dice, 4, 4)).collect();
    let weighted = check_all(&rules).iter().filter(|p| p["answers"]["weighted"] == true).count();
    assert!(
        (100..400).contains(&weighted),
        "both outcomes must be tried, but {weighted} have a scheme"
    );
}

#[test]
fn rules_made_from_weights_get_their_least_scheme() {
    let mut dice = Dice::new(2);
    let rules: Vec<Rule> = (0..200).map(|_| Rule::weighted(&mut dice)).collect();
    assert!(check_all(&rules).iter().all(|problem| problem["answers"]["weighted"] == true));
}

#[test]
fn rules_that_need_branching_or_a_long_trade_are_exact_too() {
    let problems = check_all(&hard_rules());
    assert_eq!(work(&problems[0], "weights")["scheme"]["bound"]["by"], "search");
    assert!(work(&problems[2], "trade")["size"].as_u64() > Some(2));
}

#[test]
fn the_vault_has_its_published_scheme() {
    let scheme = json!({ "degree": 192, "shares": { "country": 1, "chair": 138 } });
    assert_eq!(
        answers(VAULT),
        json!({ "weighted": true, "scheme": scheme, "smallest_field": 337 })
    );
}

#[test]
fn large_groups_get_large_weights() {
    // All the As, and then enough Bs or one fewer with a C: each weight outweighs all that follow.
    let spec = "kind = 'access'
        groups = { A = 1000, B = 5000, C = 2000 }
        opens = [{ A = 1000, B = 3000 }, { A = 1000, B = 2999, C = 1 }]";
    let (b, c) = (2000_u64, 1);
    let a = (5000 - 2999) * b + 2000 * c;
    let degree = 1000 * a + 2999 * b + c - 1;
    assert_eq!(
        answers(spec)["scheme"],
        json!({ "degree": degree, "shares": { "A": a, "B": b, "C": c } })
    );
}

#[test]
fn the_field_has_room_for_the_nested_scheme_and_for_delegations() {
    let field = |more: &str| answers(&format!("{TWO_TEAMS}{more}"))["smallest_field"].take();
    assert_eq!(field(""), 3);
    assert_eq!(field("delegations.red = { size = 7, needed = 2 }"), 11);
    // One delegate may act alone, so the share is only copied.
    assert_eq!(field("delegations.red = { size = 7, needed = 1 }"), 3);
}

#[test]
fn an_empty_group_gets_no_shares() {
    let spec =
        "kind = 'access'\ngroups = { ghost = 0, guard = 3 }\nopens = { ghost = 0, guard = 2 }";
    assert_eq!(
        answers(spec)["scheme"],
        json!({ "degree": 1, "shares": { "ghost": 0, "guard": 1 } })
    );
}
