//! Bad specs, and each limit from both sides.

use crate::rules::Rule;
use crate::support::solve;
use crate::{TWO_TEAMS, VAULT};

#[test]
fn bad_specs_are_explained() {
    let rule = |groups: &str, opens: &str| {
        format!("kind = 'access'\ngroups = {groups}\nopens = {opens}\n")
    };
    let specs = [
        rule("{}", "[]"),
        rule("{ guard = 3 }", "[]"),
        rule("{ guard = 3 }", "[{ gaurd = 2 }, { guard = 0 }]"),
        rule("{ guard = 3 }", "[{ guard = 4 }]"),
        rule("{ guard = -3 }", "[{ guard = 2 }]"),
        rule("{ guard = 3, Guard = 1, degree = 2, 'a;b' = 1 }", "[{ guard = 2 }]"),
        rule("['guard']", "[{ guard = 2 }]"),
        format!("{VAULT}secret = 4"),
        format!("{VAULT}field = 331"),
        format!("{TWO_TEAMS}delegations = {{ red = {{ size = 3, needed = 4 }} }}"),
        format!("{TWO_TEAMS}delegations = {{ green = {{ size = 3 }} }}"),
        format!("{TWO_TEAMS}nouns = {{ red = ['a', 'b', 'c'] }}"),
        format!("{TWO_TEAMS}part = [{{ show = 'delegations' }}]"),
    ];
    insta::assert_snapshot!(specs.map(|spec| solve(&spec, &[]).refused()).join("\n"));
}

#[track_caller]
fn assert_limit(within: &Rule, over: &Rule, words: &str) {
    solve(&within.spec(), &["--detail", "answers"]).ok();
    let message = solve(&over.spec(), &[]).refused();
    assert!(message.contains(words), "{message}");
}

#[test]
fn the_size_of_a_rule_is_limited() {
    let everyone = |sizes: Vec<u64>| Rule { opens: vec![sizes.clone()], sizes };
    assert_limit(&everyone(vec![1; 12]), &everyone(vec![1; 13]), "limit of 12");
    assert_limit(&everyone(vec![1_000_000]), &everyone(vec![1_000_001]), "limit of 1000000");
    let any = |n: u64| Rule { sizes: vec![n, n], opens: (0..=n).map(|i| vec![i, n - i]).collect() };
    assert_limit(&any(99), &any(100), "limit of 100");
}

#[test]
fn the_number_of_largest_forbidden_coalitions_is_limited() {
    // Separate pairs of groups, each with a staircase of conditions, multiply their counts.
    let stairs = |steps: [u64; 3]| {
        let condition = |pair: usize, i: u64| {
            let mut counts = vec![0; 6];
            counts[2 * pair..][..2].copy_from_slice(&[i, steps[pair] - i]);
            counts
        };
        let opens = (0..3).flat_map(|pair| (0..=steps[pair]).map(move |i| condition(pair, i)));
        Rule { sizes: vec![20; 6], opens: opens.collect() }
    };
    assert_limit(&stairs([5, 10, 10]), &stairs([6, 10, 10]), "limit of 500");
}

#[test]
fn the_number_of_shares_is_limited() {
    // Each group outweighs all that follow it, so the weights grow as powers of the size.
    let ranks = |groups: usize| {
        let condition =
            |last: usize| (0..groups).map(move |g| u64::from(g <= last) + u64::from(g == last));
        Rule {
            sizes: vec![100_000; groups],
            opens: (0..groups).map(|g| condition(g).collect()).collect(),
        }
    };
    assert_limit(&ranks(3), &ranks(6), "limit of 10^18");
}
