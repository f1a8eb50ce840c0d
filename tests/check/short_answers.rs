//! An author's own answers: how they are read, marked and written up.

use serde_json::json;

use crate::marker::{Dice, GARBLED, asking, expect, mark};
use crate::support::{Folder, solve};

fn spec(key: &str) -> String {
    format!("kind = 'text'\nanswers = {{ own = {key} }}")
}

/// Each list has ` ¦ ` between its texts.
#[track_caller]
fn verdicts(key: &str, [right, wrong, unreadable]: [&str; 3]) {
    let lists = [(right, "correct"), (wrong, "incorrect"), (unreadable, "unreadable")];
    let cases = lists.iter().flat_map(|(texts, verdict)| {
        texts
            .split('¦')
            .filter(|text| !text.is_empty())
            .map(move |text| format!("{} => {verdict}\n", text.trim()))
    });
    expect(&spec(key), &["own"], &cases.collect::<String>());
}

#[test]
fn true_or_false() {
    verdicts(
        "false",
        [
            "false ¦ F ¦ no ¦ **False.** ¦ The statement is false. ¦ It is not true ¦ False, because x^2 + 1 has no root ¦ False: take x^2 + 1 ¦ False. Consider x^2 + 1.",
            "True ¦ T ¦ The claim is true. ¦ True, since a field has no zero divisors ¦ T, by Lagrange ¦ True. If two agree, they are equal.",
            "true or false ¦ T/F ¦ probably false ¦ False? ¦ False. Actually, true. ¦ 0 ¦ False only for p = 2 ¦ False when d > p ¦ [ ] True [x] False ¦ The converse is false",
        ],
    );
}

#[test]
fn one_choice() {
    verdicts(
        "{ choices = ['$n + k$', '$n + 2k$', '$2n + k$', 'None of these'], right = 'b' }",
        [
            r"b ¦ (B) ¦ B. ¦ b) ¦ option b ¦ The answer is (b). ¦ (b) n + 2k ¦ $n+2k$ ¦ \textbf{B} ¦ <p>B</p> ¦ ~~a~~ b ¦ b, because a is too few ¦ I choose b ¦ b is correct ¦ B. Each error costs a second packet.",
            "a ¦ A. ¦ a is right ¦ n + k ¦ none of these ¦ (c) 2n + k",
            "not b ¦ b or c ¦ b? ¦ maybe b ¦ (a) b ¦ (b) n + k ¦ b is wrong ¦ b. Actually c. ¦ e ¦ 2 ¦ n + 2k + 1 ¦ anything but b ¦ a guess",
        ],
    );
}

#[test]
fn several_choices() {
    verdicts(
        "{ choices = ['4', '5', '6', '7'], right = ['b', 'd'] }",
        [
            "d, b ¦ B and D ¦ bd ¦ (b), (d) ¦ b d ¦ 5, 7 ¦ {b, d} ¦ - b⏎- d ¦ (B) 5⏎(D) 7 ¦ both b and d, since they are prime",
            "b ¦ a, b, d ¦ all of the above ¦ none ¦ 5",
            "b or d ¦ b-d ¦ b - d ¦ all but b, d ¦ neither b nor d ¦ (a) b, d ¦ bad ¦ b, d, ... ¦ b, d, e ¦ 5 + 7 ¦ none of b, d ¦ b since it is prime, and d",
        ],
    );
}

#[test]
fn a_modulus() {
    verdicts(
        "{ formula = '3', modulus = 5 }",
        [
            "-2 ¦ 3 (mod 5) ¦ 1/2 ¦ s = 8 = 3 ¦ The secret is 3.",
            "2 ¦ s = 4",
            "3 (mod 7) ¦ not 3 ¦ 2s = 3",
        ],
    );
    verdicts("{ formula = '-1', modulus = 26 }", ["25 ¦ x = -1", "1", "25 mod 13"]);
    verdicts("{ formula = '3s + 1', modulus = 5 }", ["1 - 2s ¦ s/2 + 6 (mod 5)", "3s", "s/5"]);
    verdicts(
        "{ formula = '1/a', modulus = 'p' }",
        [r"a^(p-2) ¦ a^{-1} \pmod p", "a^(p-1) ¦ p - a", ""],
    );
}

#[test]
fn alternatives_and_functions() {
    verdicts(
        "{ formula = ['n/(1 - a)', 'ceil(n/(1 - a))'] }",
        [
            r"n/(1-a) ¦ \lceil n/(1-a) \rceil ¦ n/(1-a), so ceil(n/(1-a))",
            "floor(n/(1-a)) ¦ n(1 + a)",
            "n/(1-a) or n",
        ],
    );
    verdicts(
        "{ formula = 'P(1) + 2P(k + 1)', functions = ['P'] }",
        [
            "2P(1 + k) + P(1) ¦ s = P(1) + 2 * P(k+1)",
            "P(2k + 3) ¦ P(2) - P(1) + 2P(k + 1) ¦ P + 2P(k + 1)",
            "",
        ],
    );
    verdicts("{ formula = 'deg(f) + 1', functions = ['deg'] }", ["1 + deg(f)", "deg(f + 1)", ""]);
}

#[test]
fn an_inequality() {
    verdicts(
        "'n > 4k - 4'",
        [
            r"4k - 4 < n ¦ n + 4 > 4k ¦ n \ge 4k - 3 ¦ k < n/4 + 1 ¦ We need n > 4(k - 1). ¦ n is greater than 4k - 4 ¦ n must be at least 4k - 3",
            "n < 4k - 4 ¦ n >= 4k - 4 ¦ n > 4k - 3 ¦ n > 3k",
            "4k - 4 ¦ n = 4k - 4 ¦ not n > 4k - 4 ¦ n > 4k - 4 or n = 1 ¦ n/(k - 1) > 4 ¦ m > 4k - 4 ¦ 0 < 4k - 4 < n",
        ],
    );
    verdicts("'a < 1/2'", ["2a < 1", "a > 1/2 ¦ a < 2", "a < 1 ¦ a <= 1/2"]);
}

#[test]
fn a_linear_inequality_is_marked_as_a_search_would() {
    let mut dice = Dice::new(13);
    let mut draw = || [1 + dice.below(2), 1 + dice.below(4), dice.below(4), dice.below(2)];
    let text =
        |[a, b, c, strict]: [u64; 4]| format!("{a}n {} {b}k + {c}", [">=", ">"][strict as usize]);
    let holds = |[a, b, c, strict]: [u64; 4], n: u64, k: u64| a * n >= b * k + c + strict;
    let mut right = 0;
    for _ in 0..6 {
        let (key, typed) = (draw(), Vec::from_iter((0..60).map(|_| draw())));
        let rows: Vec<_> = typed.iter().map(|&own| vec![text(own)]).collect();
        let marks = mark(&asking(&spec(&format!("'{}'", text(key))), &["own"]), &["own"], &rows);
        for (&own, marks) in typed.iter().zip(marks) {
            let is_same = (0..60).all(|n| (0..20).all(|k| holds(key, n, k) == holds(own, n, k)));
            let never = if is_same { "incorrect" } else { "correct" };
            assert_ne!(marks[0]["verdict"], never, "{} for {}", text(own), text(key));
            right += usize::from(marks[0]["verdict"] == "correct");
        }
    }
    assert!(right > 5, "{right}");
}

#[test]
fn the_notation_of_formulas() {
    verdicts(
        "'max(2^n, k + 1, s + 1)'",
        [
            r"max{s+1, k+1, 2^n} ¦ \max\{2^n, \max(k, s) + 1\}",
            "max(2^n, k + 1) ¦ max(2^n, s + 1) ¦ max(k + 1, s + 1) ¦ max(2^n, k, s + 1) ¦ min(2^n, k + 1, s + 1)",
            "",
        ],
    );
    verdicts(
        "'(n + 1 choose k)'",
        [
            r"binom(n + 1, k) ¦ {n+1 \choose k} ¦ (n + 1) choose k ¦ It is (n+1 choose k).",
            "n choose k ¦ We choose k",
            "n + 1 choose k",
        ],
    );
    verdicts(r"'2\ell + n'", [r"n + 2l ¦ n + 2ℓ ¦ $n + \ell + \ell$", "n + l", ""]);
    verdicts("'25% * n'", ["n/4 ¦ 25% of n ¦ 0.25n ¦ 25 percent of n", "25% ¦ 25n", ""]);
    verdicts(
        r#""n' + 2k""#,
        [r"2k + n′ ¦ n^\prime + 2k ¦ n^{\prime} + 2k", "n + 2k ¦ n'' + 2k ¦ n' + 2k'", ""],
    );
    verdicts(r"'\max{n}{k}'", ["Max(k, n)", "min(n, k)", ""]);
    verdicts("25", ["N = 5^2", "24", "2n = 25"]);
    verdicts("'n + k'", ["'n + k'", "", "k = n + k"]);
}

#[test]
fn a_doubtful_or_broken_key_gets_a_message() {
    for (key, words) in [
        ("'P(1)'", "functions = [\"P\"]"),
        ("'log(n)'", "not as a function"),
        ("'true'", "without quotes"),
        ("'n or k'", "list several"),
        ("'3 mod 5'", "modulus = 5"),
        ("'p + p choose 2'", "how far"),
        ("0.5", "decimal"),
        ("{ formula = [] }", "from 1 to 10"),
        ("{ formula = ['n', 'n > 1'] }", "mix"),
        ("{ formula = 'n > 1', modulus = 5 }", "no meaning"),
        ("{ formula = '1', modulus = 1 }", "cannot be a modulus"),
        ("{ formula = '1/5', modulus = 5 }", "no inverse"),
        ("{ choices = ['x', 'y'], right = 'c' }", "from `a` to `b`"),
        ("{ choices = ['x', 'x'], right = 'a' }", "repeats"),
        ("{ choices = ['x', 'y'] }", "`right` is missing"),
        ("{ formla = 'n' }", "`formula`"),
    ] {
        let run = solve(&spec(key), &[]);
        assert!(run.status == Some(2) && run.stderr.contains(words), "{key}: {run:?}");
    }
    assert!(
        solve(&format!("{GARBLED}answers.message = true"), &[]).stderr.contains("already means")
    );
}

#[test]
fn verify_warns_of_a_doubtful_formula_and_checks_the_key() {
    let verify = |spec: &str| Folder::with(&[("case.toml", spec)]).run(&["verify", "case.toml"]);
    let run = verify("kind = 'text'\nformulas = { shifted = 'P(1)', pairs = 'p(p - 1)' }");
    assert_eq!(
        (
            run.status,
            run.stderr.matches("would be read").count()
                + run.stdout.matches("would be read").count()
        ),
        (Some(0), 1),
        "{run:?}"
    );
    let choice = spec("{ choices = ['4', '5', '7'], right = ['b', 'c'] }");
    assert_eq!(verify(&format!("{choice}\nexpect.own = ['c', 'b']")).status, Some(0));
    assert_eq!(verify(&format!("{choice}\nexpect.own = 'b'")).status, Some(1));
}

#[test]
fn they_stand_beside_a_kinds_own_answers_and_no_handout_shows_them() {
    let spec = format!(
        "{GARBLED}part = [{{ ask = ['P', 'enough'] }}, {{ ask = 'cost' }}, {{ ask = 'extra' }}]
        [answers]
        enough = false
        cost = {{ choices = ['$<< n >>$', 'More'], right = 'b' }}
        extra = '17k'"
    );
    let answers = &solve(&spec, &["--format", "json"]).json()["problems"][0]["answers"];
    assert_eq!(
        json!([answers["enough"], answers["cost"], answers["extra"]]),
        json!([false, "b", "17k"])
    );
    let sentences = ["For *enough*, the statement is false.", "choice is (B): More.", "17k"];
    for detail in ["answers", "brief", "full"] {
        let write_up = solve(&spec, &["--detail", detail]).ok();
        assert!(sentences.iter().all(|sentence| write_up.contains(sentence)), "{write_up}");
    }
    let handout = solve(&spec, &["--questions-only"]).ok();
    assert!(handout.contains("(A) $3$") && handout.contains("True or false?"), "{handout}");
    assert!(sentences.iter().all(|sentence| !handout.contains(sentence)), "{handout}");
}
