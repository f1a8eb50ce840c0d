//! Follow-through is earned by a student's own slip, and not by a guess or a classmate's answers.

use serde_json::Value;

use crate::marker::{GARBLED, asking, expect, expect_of, mark};
use crate::support::{solve, thinning};
use crate::typed_back::typed;

const CLASS: usize = 300;

/// Each with the answers that follow from one another.
const DRAWN: &[(&str, &[&str])] = &[
    ("field = 11\nn = 3\nk = 1", &["Q", "E", "P", "message"]),
    (
        "field = 11\nn = 2\nk = 1",
        &["system", "Q", "E", "error_locations", "P", "corrected", "message"],
    ),
    ("field = 11\nn = 4\nk = 1", &["E", "error_locations"]),
    ("kind = 'erasures'\nfield = 11\nn = 2", &["P", "message"]),
    ("kind = 'erasures'\nfield = 11", &["deltas", "P", "sent", "message"]),
    ("kind = 'detection'\nfield = 11\nn = 2", &["P", "corrupted"]),
    ("kind = 'counterexample'\nfield = 11\npackets = 4\nerrors = 2", &["P", "sent", "forged"]),
    ("kind = 'interpolation'\nfield = 11\ndegree = 1\nat = [0]", &["deltas", "P", "values"]),
    ("kind = 'parameters'\nerrors = 3", &["degree", "packets", "smallest_field"]),
    ("kind = 'parameters'\npackets = 20", &["max_erasures", "max_errors", "max_detected"]),
    ("kind = 'secret-sharing'\nfield = 11\nthreshold = 2", &["P", "secret"]),
    ("kind = 'secret-sharing'\nfield = 11\nliars = 1", &["P", "error_locations", "secret"]),
    ("kind = 'access'", &["scheme", "smallest_field"]),
    ("kind = 'division'\nfield = 11", &["quotient", "remainder"]),
    ("kind = 'polynomial'\nfield = 11\nat = [2]", &["P", "values", "roots"]),
];

#[test]
fn a_classmates_answers_earn_under_a_twentieth_by_follow_through() {
    for (spec, names) in DRAWN.iter().step_by(thinning()) {
        let spec = asking(spec, names) + "[random]\n";
        let solved =
            solve(&spec, &["--format", "json", "--detail", "answers", "--seed", "friend"]).json();
        let Value::Object(problem) = &solved["problems"][0] else { panic!("{solved}") };
        let copied: Vec<String> = names
            .iter()
            .map(|name| typed(name, &problem["answers"][name], &problem["given"], false))
            .collect();
        let marks = mark(&spec, names, &vec![copied; CLASS]);
        let count = |verdict: &str| {
            marks.iter().flatten().filter(|mark| mark["verdict"] == verdict).count()
        };
        println!("{} of {}: {spec}", count("follow-through"), CLASS * names.len());
        assert!(count("incorrect") > 0 && count("unreadable") == 0, "{spec}");
        assert!(
            count("follow-through") * 20 < CLASS * names.len(),
            "{} for {spec}",
            count("follow-through")
        );
    }
}

#[test]
fn an_answer_that_only_agrees_is_incorrect_and_says_so() {
    expect(
        GARBLED,
        &["Q", "E", "P", "message"],
        r"
        x^3 - x^2 | x - 1 | x^2 | 0, 1, 4 => incorrect correct incorrect incorrect => agrees with your own earlier answer
        3x^3 + 6x^2 + 5x + 9 | x - 1 | 3x^2 + 9x + 3 | DEA => incorrect correct correct correct
        3x^3 + 7x^2 + 5x + 8 | x - 1 | 3x^2 + 10x + 4 | 4, 6, 3 => incorrect correct follow-through follow-through
        3x^3 + 7x^2 + 5x + 8 | x - 1 | 3x^2 + 10x + 5 | 5, 7, 4 => incorrect correct incorrect incorrect
        ? | ? | 3x^2 + 3x + 8 | 8, 3, 4 => unreadable unreadable incorrect:shifted-points follow-through
    ",
    );
}

#[test]
fn a_locator_alone_is_too_easily_guessed() {
    expect(
        GARBLED,
        &["E", "error_locations"],
        r"
        x - 3 | 3 => incorrect incorrect
        x - 2 | 2 => incorrect:shifted-points incorrect
        x + 1 | 10 => incorrect:locator-sign follow-through
    ",
    );
}

#[test]
fn working_that_leads_to_a_far_answer_earns_it() {
    // The second row should end in 3.
    let rows = "1 1 1 1 4|7⏎0 1 7 10 8|4⏎0 0 1 0 4|1⏎0 0 0 1 7|1⏎0 0 0 0 1|10";
    let spec = asking(GARBLED, &["Q", "E", "P"]);
    let solved = solve("kind = 'linear-system'\nfield = 11\nmatrix = [[1,1,1,1,4],[0,1,7,10,8],[0,0,1,0,4],[0,0,0,1,7],[0,0,0,0,1]]\nrhs = [7,4,1,1,10]", &["--format", "json"]).json();
    let own = &solved["problems"][0]["answers"]["solution"];
    let (q, e) = (
        format!("{}x^3 + {}x^2 + {}x + {}", own[0], own[1], own[2], own[3]),
        format!("x + {}", own[4]),
    );
    let divided = solve(
        &format!("kind = 'division'\nfield = 11\ndividend = '{q}'\ndivisor = '{e}'"),
        &["--format", "json"],
    )
    .json();
    let p = typed("P", &divided["problems"][0]["answers"]["quotient"], &Value::Null, false);
    let verdicts = |working: &str| {
        let row = [&q, &e, &p, &working.replace('⏎', "\n")].map(String::clone).to_vec();
        let table = crate::marker::table(&["Q", "E", "P", "working"], &[row]);
        let students = crate::marker::students(crate::marker::check(
            &spec,
            "class.csv",
            table,
            &["--format", "json"],
        ));
        students[0]["answers"][2]["verdict"].clone()
    };
    assert_eq!(verdicts(rows), "follow-through");
    assert_eq!(verdicts(""), "incorrect");
    assert_eq!(verdicts(&format!("1 1 1 1 4|7⏎Q(x) = {q}⏎E(x) = {e}")), "incorrect");
}

#[test]
fn the_true_least_number_of_packets_is_as_right_as_the_formulas() {
    let spec = asking(
        "kind = 'parameters'\nn = 20\ncorrupt_fraction = '1/6'",
        &["packets", "smallest_field"],
    );
    expect_of(
        &spec,
        &["packets", "smallest_field"],
        r"
        30 | 31 => correct correct
        28 | 29 => correct correct
        29 | 29 => incorrect correct => more packets than are needed
        27 | 23 => incorrect incorrect => too few packets
    ",
    );
    let write_up = solve(&spec, &[]).ok();
    assert!(
        write_up.contains("true least is 28") && write_up.contains("at most 4 can be corrupted"),
        "{write_up}"
    );
}

#[test]
fn the_true_least_matches_a_search() {
    for (n, (a, b), (c, d)) in [
        (1, (0, 1), (1, 3)),
        (7, (1, 4), (0, 1)),
        (13, (1, 5), (2, 7)),
        (50, (1, 9), (3, 7)),
        (4, (9, 10), (1, 21)),
    ] {
        let spec = format!(
            "kind = 'parameters'\nn = {n}\nlost_fraction = '{a}/{b}'\ncorrupt_fraction = '{c}/{d}'"
        );
        let least: u64 = (n..).find(|m| m - m * a / b >= n + 2 * (m * c / d)).unwrap();
        expect(&spec, &["packets"], &format!("{least} => correct\n{} => incorrect", least - 1));
    }
}

#[test]
fn a_right_basis_excuses_no_wrong_polynomial() {
    let known =
        "kind = 'interpolation'\nfield = 7\npoints = [[1, 3], [2, 6]]\ncoefficients = { 2 = 1 }";
    expect(known, &["deltas", "P"], "6x + 2; x + 6 | 3x => correct incorrect");
    // That basis is for x = 1 and 2, and the weights are the values at 0 and 1.
    let spare = "kind = 'erasures'\nfield = 7\nn = 2\nreceived = [1, 3, 5, '_']";
    expect(spare, &["deltas", "P"], "6x + 2; x + 6 | 2x + 6 => correct incorrect");
}

#[test]
fn nothing_follows_from_a_polynomial_where_there_is_none() {
    let word = "field = 7\nn = 2\nk = 1\nreceived = [1, 0, 0, 1]";
    let names = ["P", "P(5)", "error_locations"];
    let marks = mark(
        &asking(word, &names),
        &names,
        &[["3x + 2", "3", "0, 1, 2, 3"].map(String::from).into()],
    );
    for answer in &marks[0] {
        assert!(
            answer["verdict"] == "incorrect"
                && !answer["feedback"].to_string().contains("your own"),
            "{answer}"
        );
    }
}
