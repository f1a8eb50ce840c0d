//! Marking a problem with `[random]`.

use crate::marker::{asking, check, outcome, poly_text, students};
use crate::support::solve;

#[test]
fn each_student_is_marked_against_their_own_draw_unless_a_seed_is_given() {
    let spec = asking("field = 101\nn = 3\nk = 1\nrandom = { errors = 1 }", &["P"]);
    let key = |seed: &str| {
        let solved = solve(&spec, &["--format", "json", "--seed", seed]).json();
        poly_text(
            &serde_json::from_value::<Vec<u64>>(solved["problems"][0]["answers"]["P"].clone())
                .unwrap(),
        )
    };
    let table = format!(
        "student,P\n One@Example.edu ,{0}\ntwo,{1}\ncopier,{1}\n",
        key("one@example.edu"),
        key("two")
    );
    let verdicts = |options: &[&str]| -> Vec<String> {
        let marked =
            students(check(&spec, "class.csv", &table, &[&["--format", "json"], options].concat()));
        marked.iter().map(|student| outcome(&student["answers"][0])).collect()
    };
    assert_eq!(verdicts(&[]), ["correct", "correct", "incorrect"]);
    assert_eq!(verdicts(&["--seed", "two"]), ["incorrect", "correct", "correct"]);
}
