//! What people read.

use crate::rules::{Dice, Rule, folder_of, hard_rules};
use crate::support::solve;
use crate::{TWO_TEAMS, VAULT};

const BANK: &str = "kind = 'access'
groups = { manager = 2, teller = 3, janitor = 4 }
opens = [{ manager = 2 }, { manager = 1, teller = 2 }, { manager = 2, teller = 1 }, { teller = 9 }]
delegations = { manager = { size = 3, needed = 2 } }
field = 13
secret = 4
pictures = false
";

#[test]
fn the_vault_at_each_level_of_detail() {
    let spec = format!("{VAULT}pictures = false\ndelegations.country.size = 12");
    for detail in ["full", "brief", "answers"] {
        insta::assert_snapshot!(
            format!("vault_{detail}"),
            solve(&spec, &["--detail", detail]).ok()
        );
    }
}

#[test]
fn an_untidy_rule_with_numbers() {
    insta::assert_snapshot!(solve(BANK, &[]).ok());
}

#[test]
fn a_rule_with_no_scheme_with_numbers() {
    let spec = "kind = 'access'\ngroups = { TAs = 3, reader = 4 }\nopens = { TAs = 2, reader = 2 }
        field = 7\nsecret = 5\npictures = false";
    insta::assert_snapshot!(solve(spec, &[]).ok());
}

#[test]
fn the_handout_asks_the_same_whatever_the_answer() {
    let parts = |spec: &str| {
        let handout = solve(spec, &["--questions-only"]).ok();
        handout[handout.find("**(a)**").unwrap()..].to_owned()
    };
    assert_eq!(parts(VAULT), parts(TWO_TEAMS));
    let sheet = solve(TWO_TEAMS, &["--format", "sheet"]).ok();
    assert!(sheet.contains("scheme = "), "{sheet}");
    let json = solve(VAULT, &["--questions-only", "--format", "json"]).ok();
    assert!(!json.contains("138") && !json.contains("337"), "{json}");
}

#[test]
fn the_nested_scheme_is_given_once_wherever_the_parts_put_it() {
    for parts in ["[{ ask = 'scheme' }]", "[{ show = 'nested' }, { ask = 'weighted' }]"] {
        let text = solve(&format!("{VAULT}part = {parts}"), &[]).ok();
        assert_eq!(
            text.matches("Split piece 1 again, on a polynomial of degree 54").count(),
            1,
            "{text}"
        );
    }
}

#[test]
fn a_scheme_too_large_to_deal_says_so() {
    let text = solve(&format!("{VAULT}field = 337\nsecret = 42"), &[]).ok();
    assert!(text.contains("too many shares to deal by hand"), "{text}");
}

#[test]
fn nouns_stay_text() {
    let text = solve(&format!("{VAULT}pictures = false\nnouns.chair = 'the *$<b>|'"), &[]).ok();
    assert_eq!(text.matches("the *").count(), 0, "{text}");
    assert!(text.contains(r"138 shares to the \*\$\<b\>\|."), "{text}");
}

#[test]
fn any_rule_is_written_up_without_noise() {
    let mut dice = Dice::new(4);
    let mut rules: Vec<Rule> = (0..60).map(|_| Rule::random(&mut dice, 4, 3)).collect();
    rules.extend(hard_rules());
    let numbers = "field = 1009\nsecret = 0\npictures = false\ndelegations.team_a.size = 2";
    let folder = folder_of(rules.iter().map(|rule| rule.spec() + numbers));
    for detail in ["full", "brief"] {
        let text = folder.run(&["solve", "specs", "--detail", detail]).ok();
        assert_eq!(text.matches("The combination of a vault").count(), rules.len());
        for noise in [
            " 1 shares",
            " 1 team as",
            " 0 team",
            "1w",
            "+ 0 ",
            " .",
            " ,",
            "..\n",
            "all 1 ",
            "all 2 ",
        ] {
            let found = text.lines().find(|line| line.contains(noise) && !line.contains("_1w"));
            assert_eq!(found, None, "{noise:?}");
        }
    }
}
