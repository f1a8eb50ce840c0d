//! The first false line of a student's steps is found, and no true one is called false.

use serde_json::Value;

use crate::fuzz::rounds;
use crate::marker::{Dice, GARBLED, check, students, table};
use crate::support::{is_plenty, shipped, solve, thinning};
use crate::typed_back::specs;

pub fn checked(spec: &str, workings: &[String]) -> Vec<Value> {
    let rows: Vec<Vec<String>> = workings.iter().map(|working| vec![working.clone()]).collect();
    let marked =
        students(check(spec, "class.csv", table(&["working"], &rows), &["--format", "json"]));
    marked.iter().map(|student| student["working"][0].clone()).collect()
}

/// Cases have blank lines between them. A line that should be the slip ends with `<< its feedback`.
#[track_caller]
pub fn expect(spec: &str, cases: &str) {
    let cases: Vec<Vec<&str>> =
        cases.trim().split("\n\n").map(|case| case.lines().map(str::trim).collect()).collect();
    let without_marks = |case: &Vec<&str>| {
        case.iter().map(|line| line.split(" << ").next().unwrap()).collect::<Vec<_>>().join("\n")
    };
    let mut failures = Vec::new();
    for (case, found) in
        cases.iter().zip(checked(spec, &cases.iter().map(without_marks).collect::<Vec<_>>()))
    {
        let slip = &found["slip"];
        let is_right = match case.iter().find_map(|line| line.split_once(" << ")) {
            Some((line, words)) => {
                slip["typed"] == line && slip["feedback"].as_str().unwrap().contains(words)
            }
            None => slip.is_null() && found["checked"] != 0,
        };
        if !is_right {
            failures.push(format!("{case:#?}\n{found}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn elimination_by_any_route() {
    expect(
        GARBLED,
        r"
        1 1 1 1 4 | 7
        8 4 2 1 0 | 0
        5 9 3 1 9 | 6
        9 5 4 1 1 | 7
        0 0 0 1 8 | 0
        Clear the first column.
        1 1 1 1 4 | 7
        0 7 5 4 1 | 9 << This looks like R2 - 8R1, whose last entry is 10, not 9.

        0 0 0 1 8 | 0
        1 1 1 1 4 | 7
        8 4 2 1 0 | 0
        5 9 3 1 9 | 6
        9 5 4 1 1 | 7
        R1 <-> R2
        R3 = R3 + 3R1 = 0 7 5 4 1 | 10
        R4 - 5R1 -> R4: 0 4 9 7 0 | 4
        R5 <- R5 - 9R1 = (0, 7, 6, 3, 8 | 10) << Entry 5 of R5 - 9R1 is 9, not 8

        0 7 5 4 1 | 10
        0 0 0 0 8 | 2 << does not follow

        1 0 0 0 8 | 0
        1 1 1 1 4 | 7
        1 2 4 8 0 | 0
        1 3 9 5 9 | 6

        [[1, 1, 1, 1, 4, 7], [8, 4, 2, 1, 0, 0]]
        [[1, 1, 1, 1, 4, 7], [8, 4, 2, 1, 0, 1]] << the constant is wrong

        Let Q(x) = ax^3 + bx^2 + cx + d and E(x) = x - e.
        x = 0: d = 3(0 - e)
        x = 1: a + b + c + d = 7(1 - e) (2)
        a + b + c + d + 7e = 7
        Subtracting, 7a + 3b + c - 7e = -7
        so e = 1, and d = -3 = 8
        c = 6 << do not give c = 6

        a0 = 3b0
        8a3 + 4a2 + 2a1 + a0 = 0
        27a3 + 6a2 + 3a1 + a0 = 2(3 + b0) << the equation for x = 3, but the coefficient of a_2 is wrong
    ",
    );
}

#[test]
fn arithmetic_products_and_divisions() {
    expect(
        GARBLED,
        r"
        7 * 8 = 56 = 1 (mod 11)
        7^-1 = 9 << 7 × 9 ≡ 8 (mod 11), not 1

        The inverse of 7 = 8, and 70 = 0 mod 10.
        6 * 7 = 42 = 8 << 42 ≡ 9 (mod 11), not 8

        (x + 10)(3x^2 + 9x + 3) = 3x^3 + 39x^2 + 93x + 30
        = 3x^3 + 6x^2 + 4x + 8 << differ in the term in x.

        (3x^3 + 6x^2 + 5x + 8)/(x - 1) = 3x^2 + 9x + 3
        P(1) = 3 + 9 + 3 = 15 = 5 << 15 is not 5 (mod 11)

        P(x) = Q(x)/E(x) = 3x^2 + 9x + 4 << differ in the constant term

        P(x) = 3x^2 + 9x + 4 << gives 4 at x = 0, where P must give 3

        3x^2 + 9x + 3
        x + 10 ) 3x^3 + 6x^2 + 5x + 8
        -(3x^3 + 8x^2)
        ------------
        8x^2 + 5x << not what is left

        <p>2 * 3 = 6</p><p>x<sup>2</sup> + 11x = x<sup>2</sup></p>
    ",
    );
}

#[test]
fn prose_and_guesses_are_never_false() {
    expect(
        GARBLED,
        r"
        We have 5 packets, and 3 + 2 = 5.
        I think that packet 1 = 7 is wrong, and the degree of Q = 3.
        The received word is 3, 7, 0, 2, 10 = DHACK.
        P(0) = 3, P(1) = 7, P(2) = 0
        It is not true that 2 + 2 = 5.
        x + 10 = 0, so x = 1
        Row 2 = 8 times row 1?
        17/5 = 3 remainder 2
        (2) - (1) = 7a + 3b + c + 7e = 4

        Try E(x) = x - 2.
        Then Q(0) = 3 * (-2) = -6 = 5
        That gives a contradiction.
        Q(0) = 5 << Q(0) is not 5
    ",
    );
    let found =
        &checked(GARBLED, &["Set up the matrix.\n\n1 1 1 1 4 | 7\n2 + 2 = 4\nDone!".to_owned()])[0];
    assert_eq!((&found["checked"], &found["skipped"]), (&2.into(), &2.into()));
}

#[test]
fn a_free_unknown_may_be_given_any_value() {
    expect(
        "field = 7\nn = 1\nk = 1\nreceived = [4, 4, 4]",
        r"
        a_0 = 4b_0
        Take b_0 = 5.
        a_0 = 20 = 6, a_1 = 4
        Q(x) = 4x + 6
        Or with b_0 = 1
        E(x) = x + 1
        Q(x) = 4x + 6 << differ in the constant term

        E(x) = x - 3
        Q(x) = 4x + 2
        P(x) = Q(x)/E(x) = 4

        a_0 = 3b_0 << looks like the equation for x = 0
    ",
    );
}

#[test]
fn a_basis_for_any_points_that_will_do() {
    expect(
        "kind = 'erasures'\nfield = 7\nn = 2\nreceived = [3, '_', 0, 2]",
        r"
        Δ_2(x) = (x - 3)/(2 - 3) = 3 - x
        L3(x) = x - 2
        P(x) = 0Δ_2(x) + 2Δ_3(x) = 2x - 4 = 2x + 3

        \Delta_0(x) = x - 2 << must give 1 at x = 0, but this gives 5

        P(x) = ax + b
        b = 3
        2a + b = 1 << the equation for x = 2
    ",
    );
    expect(
        "kind = 'inverse'\nmodulus = 39\na = 17",
        r"
        39 = 2 * 17 + 5
        gcd(39, 17) = 1
        1 = 8 * 39 - 16 * 17 << is not

        -16 = -16 + 39 = 23
        13^-1 = 3 << no inverse mod 39
    ",
    );
}

/// Each line of each formula of a write-up.
pub fn formulas(markdown: &str) -> Vec<String> {
    let (mut lines, mut is_displayed) = (Vec::new(), false);
    for line in markdown.lines() {
        match line {
            "$$" => is_displayed = !is_displayed,
            _ if is_displayed => lines.push(line.to_owned()),
            _ => lines.extend(line.split('$').skip(1).step_by(2).map(str::to_owned)),
        }
    }
    lines
}

/// `line` with its last number one more, unless that is a subscript, a power or a modulus.
fn with_a_slip(line: &str) -> Option<String> {
    let end = line.rfind(|c: char| c.is_ascii_digit())? + 1;
    let start = line[..end].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let is_value = !["_", "^", "_{", "^{", "^{-", "mod{", "mod ", "|r"]
        .iter()
        .any(|mark| line[..start].ends_with(mark));
    let more = line[start..end].parse::<u128>().ok().filter(|_| is_value)? + 1;
    Some(format!("{}{more}{}", &line[..start], &line[end..]))
}

fn problems() -> Vec<String> {
    let shipped =
        std::fs::read_dir(shipped("problems")).unwrap().map(|entry| entry.unwrap().path());
    let mut all: Vec<String> =
        shipped.filter_map(|path| std::fs::read_to_string(path).ok()).collect();
    all.sort();
    all.retain(|spec| !spec.contains("kind = \"text\"") && !spec.contains("[random]"));
    all.extend((0..3 * rounds()).flat_map(|round| specs(&mut Dice::new(round))));
    all
}

#[test]
fn a_write_up_typed_back_has_no_slip_and_a_changed_number_is_found() {
    let (mut tried, mut missed) = (0, Vec::new());
    for spec in problems().into_iter().step_by(thinning()) {
        let markdown = solve(&spec, &[]).ok();
        let lines = formulas(&markdown);
        // A calculation has a sign between two values, or is a row. `x = 3` only names a place, `x_2 = x_3 = 0` is a choice,
        // and a proof in `i` has no numbers to check.
        let is_calculation = |line: &str| {
            let signs = line.matches('=').count() + line.matches("\\equiv").count();
            (signs > 1 || line.contains("\\mid") && signs > 0)
                && !line.contains("\\not")
                && !line.contains("\\dots")
                && !line.contains("(i)")
                && ["+", "-", "(", "\\cdot"].iter().any(|sign| line.contains(sign))
        };
        let changes = lines.iter().enumerate().filter(|(_, line)| is_calculation(line));
        let changes: Vec<(usize, String)> = changes
            .filter_map(|(at, line)| Some((at, with_a_slip(line)?)))
            .step_by(2)
            .take(12)
            .collect();
        let changed = |(at, line): &(usize, String)| {
            [&lines[..*at], std::slice::from_ref(line), &lines[at + 1..]].concat().join("\n")
        };
        let workings: Vec<String> = [markdown.clone(), lines.join("\n") + "\n1 = 1"]
            .into_iter()
            .chain(changes.iter().map(changed))
            .collect();
        let found = checked(&spec, &workings);
        assert!(
            found[..2].iter().all(|found| found["slip"].is_null()),
            "{spec}\n{}\n{}",
            found[0],
            found[1]
        );
        tried += changes.len();
        let is_missed =
            |((_, line), found): &(&(usize, String), &Value)| found["slip"]["typed"] != line.trim();
        missed.extend(
            changes
                .iter()
                .zip(&found[2..])
                .filter(is_missed)
                .map(|((_, line), found)| format!("{spec}\n    {line}\n    {found}")),
        );
    }
    println!("{} of {tried} missed", missed.len());
    assert!(is_plenty(tried, 200) && missed.is_empty(), "{tried} tried\n{}", missed.join("\n"));
}

#[test]
fn letters_cases_and_contradictions_are_no_slips() {
    expect(
        GARBLED,
        r"
        P(1) = 15 = 4
        D = 3, E = 4, A = 0

        Case 1: e = 0
        2 * 3 = 6
        6 = 2, a contradiction.
        Case 2: e = 1

        2 * 3 = 6 = 2, with no remainder << 6 is not 2
    ",
    );
}

#[test]
fn a_known_coefficient_has_no_column() {
    let spec =
        "kind = 'interpolation'\nfield = 7\npoints = [[1, 3], [2, 6]]\ncoefficients = { 2 = 1 }";
    expect(spec, "a_1 + a_0 = 2");
}

#[test]
fn an_endless_chain_is_left_unchecked() {
    let found = checked(GARBLED, &["A = ".repeat(30_000) + "1"]);
    assert!(found[0]["slip"].is_null() && found[0]["checked"] == 0, "{}", found[0]);
}
