//! Each student's own files.

use crate::support::Folder;
use crate::{QUIZ, right_sheet};

fn course(roster: &str) -> Folder {
    Folder::with(&[("quiz.toml", QUIZ), ("roster.csv", roster)])
}

fn make(folder: &Folder, options: &[&str]) -> crate::support::Run {
    folder
        .run(&[&["variants", "quiz.toml", "--roster", "roster.csv", "-o", "out"], options].concat())
}

#[test]
fn a_filled_in_sheet_is_marked_against_its_own_variant() {
    let folder = course("Name,Email\nOne,S1@Example.edu\nTwo,s2@example.edu\n");
    make(&folder, &[]).ok();
    assert!(!folder.read("out/handouts/s1@example.edu.md").contains("Answer"));
    assert!(folder.read("out/solutions/s1@example.edu.md").contains("Answer"));

    // Both students hand in the first one's answer.
    let answer = right_sheet(&folder, "s1@example.edu");
    for student in ["s1", "s2"] {
        let path = format!("out/sheets/{student}@example.edu.txt");
        let blank = folder.read(&path);
        let line = blank.lines().find(|line| line.starts_with("message")).unwrap();
        folder.write(&path, blank.replace(&format!("\n{line}"), &format!("\n{answer}")));
    }
    let marks = folder.run(&["check", "quiz.toml", "out/sheets", "--format", "json"]).json();
    assert_eq!([0, 1].map(|i| marks["students"][i]["score"].as_f64()), [Some(1.0), Some(0.0)]);
}

#[test]
fn a_frozen_draw_is_the_same_problem_without_a_seed() {
    let folder = course("s1\n");
    make(&folder, &["--freeze"]).ok();
    assert!(!folder.read("out/specs/s1/problems/quiz.toml").contains("random"));
    let solved = |arguments: &[&str]| {
        folder.run(&[&["solve", "--format", "json"], arguments].concat()).json()["problems"].take()
    };
    assert_eq!(solved(&["out/specs/s1/set.toml"]), solved(&["quiz.toml", "--seed", "s1"]));
}

#[test]
fn a_count_stands_for_the_seeds_from_one() {
    let folder = course("");
    folder.run(&["variants", "quiz.toml", "--count", "3", "-o", "out"]).ok();
    let alone = folder.run(&["solve", "quiz.toml", "--seed", "3", "--detail", "answers"]).ok();
    let answer = alone.lines().find(|line| line.starts_with("**Answer.**")).unwrap();
    assert!(folder.read("out/solutions/3.md").contains(answer));
    assert_eq!(folder.path("out/sheets").read_dir().unwrap().count(), 3);
}

#[test]
fn a_second_run_replaces_only_what_is_as_it_was_left() {
    let folder = course("s1\ns2\n");
    make(&folder, &[]).ok();
    folder.write("quiz.toml", QUIZ.replace("11", "13"));
    make(&folder, &[]).ok();
    assert!(folder.read("out/handouts/s1.md").contains("GF}(13)"));

    folder.write("out/sheets/s2.txt", "message = 1, 2, 3");
    folder.write("quiz.toml", QUIZ);
    assert!(make(&folder, &[]).refused().contains("s2.txt"));
    assert_eq!(folder.read("out/sheets/s2.txt"), "message = 1, 2, 3");
    assert!(folder.read("out/handouts/s1.md").contains("GF}(13)"));
}

#[test]
fn a_roster_cannot_leave_the_folder_or_write_tex() {
    let folder = course("student\n../../escaped\n$\\input{secret}$\n<< 6 * 7 >>\n\u{1b}[2J\n");
    assert!(!make(&folder, &["--format", "latex"]).stderr.contains('\u{1b}'));
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
    let handouts: Vec<_> = folder.path("out/handouts").read_dir().unwrap().collect();
    assert_eq!(handouts.len(), 4);
    for handout in handouts {
        let tex = std::fs::read_to_string(handout.unwrap().path()).unwrap();
        assert!(!tex.contains(r"\input") && !tex.contains('\u{1b}'));
    }
}
