//! One question of several kinds, through every command.

use crate::support::Folder;

const QUESTION: &str = r#"title = "Warm-up"
statement = "No notes."
field = 11
[random]

[[section]]
id = "fit"
kind = "interpolation"
part = [{ ask = "P(0)" }, { ask = "coefficient(1)" }]

[[section]]
id = "share"
kind = "secret-sharing"
field = 13
part = [{ ask = "secret", marks = 2 }]
"#;

fn folder() -> Folder {
    Folder::with(&[("week/q.toml", QUESTION)])
}

#[test]
fn it_is_one_question_with_lettered_parts_in_every_format() {
    let folder = folder();
    let solve = |format| folder.run(&["solve", "week", "--format", format]).ok();
    let markdown = solve("markdown");
    let places = ["No notes.", "(a)", "GF}(11)", "(i)", "(ii)", "(b)", "GF}(13)"];
    let places = places.map(|words| markdown.find(words).unwrap_or_else(|| panic!("{words}")));
    assert!(places.is_sorted(), "{markdown}");
    for format in ["markdown", "latex", "html"] {
        assert_eq!(solve(format).matches("No notes.").count(), 1, "{format}");
    }
    assert!(solve("sheet").contains("[q-fit]\n# Warm-up\n\n# (a.i) a number\nP(0) = "));
}

#[test]
fn each_student_is_marked_against_their_own_draw_of_each_section() {
    let folder = folder();
    let mut keys = Vec::new();
    for student in ["s1", "s2", "s3"] {
        let solved = folder.run(&["solve", "week", "--seed", student, "--format", "json"]).json();
        let [fit, share] = [0, 1].map(|index| &solved["problems"][index]["answers"]);
        let key = format!(
            "[q-fit]\nP(0) = {}\ncoefficient(1) = {}\n[q-share]\nsecret = {}\n",
            fit["P(0)"], fit["coefficient(1)"], share["secret"]
        );
        folder.write(&format!("sheets/{student}.txt"), format!("student = {student}\n{key}"));
        keys.push(key);
    }
    assert_ne!(keys[0], keys[1]);
    let marked = folder.run(&["check", "week", "sheets", "--format", "json"]).json();
    let scores = marked["students"].as_array().unwrap().iter().map(|own| own["score"].as_f64());
    assert!(scores.eq([Some(4.0); 3]), "{marked}");
}

#[test]
fn a_frozen_variant_is_the_same_question() {
    let folder = folder();
    folder.run(&["variants", "week", "--count", "1", "--freeze", "-o", "out"]).ok();
    let drawn = folder.run(&["solve", "week", "--seed", "1"]).ok();
    assert_eq!(folder.run(&["solve", "out/specs/1/problems/q.toml"]).ok(), drawn);
}

#[test]
fn verify_the_book_and_a_quiz_take_it() {
    let folder = folder();
    folder.run(&["verify", "week", "--draws", "3"]).ok();
    folder.run(&["book", "week", "-o", "site"]).ok();
    let page = folder.read("site/week.html");
    assert_eq!(
        [page.matches("No notes.").count(), page.matches("class=\"blank\"").count()],
        [1, 3]
    );
    folder.run(&["export", "week", "--format", "moodle", "--count", "2", "-o", "quiz.xml"]).ok();
    assert!(folder.read("quiz.xml").contains("No notes."));
}
