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

#[test]
fn combined_files_hold_everyone_in_the_rosters_order() {
    let folder = course("zed\nann\nmia\n");
    for (format, ending, parting) in [
        ("md", "md", "break-before: right"),
        ("html", "html", "break-before: right"),
        ("latex", "tex", r"\ifodd\value{page}"),
    ] {
        make(&folder, &["--combined", "--format", format]).ok();
        let [handouts, solutions] =
            ["handouts", "solutions"].map(|own| folder.read(&format!("out/{own}.{ending}")));
        assert!(!handouts.contains("Answer.") && solutions.matches("Answer.").count() >= 3);
        let pieces: Vec<&str> = handouts.split(parting).collect();
        assert!(
            pieces.len() == 3
                && pieces.iter().zip(["zed", "ann", "mia"]).all(|(own, name)| own.contains(name))
        );
        assert!(
            handouts.matches(r"\begin{document}").count() + handouts.matches("<main>").count() <= 1
        );
    }
    assert!(make(&folder, &["--combined", "--format", "json"]).refused().contains("for printing"));
}

#[test]
fn a_run_that_fails_leaves_nothing() {
    let folder = course("s1\ns2\n");
    folder.write("quiz.toml", format!("statement = '$\\nosuch$'\n{QUIZ}"));
    assert_eq!(make(&folder, &["--format", "html"]).refused().matches("error").count(), 1);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}

#[test]
#[cfg(unix)]
#[ignore = "needs pdflatex and pdftotext"]
fn one_run_of_tex_sets_the_same_pages_as_many() {
    use std::process::Command;

    let folder = course("ann\nbob\nzed\n");
    let text = |path: &str| {
        let run = Command::new("pdftotext").arg("-layout").arg(folder.path(path)).arg("-").output();
        String::from_utf8(run.unwrap().stdout).unwrap()
    };
    let path = std::env::var("PATH").unwrap();
    folder.write(
        "counter",
        format!(
            "#!/bin/sh\necho >> '{}'\nPATH='{path}' exec pdflatex \"$@\"\n",
            folder.path("runs").display()
        ),
    );
    Command::new("install")
        .arg("-D")
        .args([folder.path("counter"), folder.path("bin/pdflatex")])
        .status()
        .unwrap();
    let runs = |output: &str, options: &[&str]| {
        folder.write("runs", "");
        let usual = [
            "variants",
            "quiz.toml",
            "--roster",
            "roster.csv",
            "--format",
            "pdf",
            "--combined",
            "-o",
            output,
        ];
        let run =
            folder.command(&[&usual, options].concat()).env("PATH", folder.path("bin")).output();
        crate::support::Run::from(run.unwrap()).ok();
        folder.read("runs").len()
    };
    // A template of one's own, even unchanged, makes it set each file alone.
    folder.run(&["templates", "own"]).ok();
    for style in ["article", "exam"] {
        assert_eq!(
            [
                runs("one", &["--style", style]),
                runs("many", &["--style", style, "--templates", "own"])
            ],
            [2, 6]
        );
        for side in ["handouts", "solutions"] {
            let mut all = String::new();
            for name in ["ann", "bob", "zed"] {
                let own = text(&format!("one/{side}/{name}.pdf"));
                assert!(own.contains(name) && own == text(&format!("many/{side}/{name}.pdf")));
                let pages = own.matches('\u{c}').count();
                let file =
                    lopdf::Document::load(folder.path(&format!("one/{side}/{name}.pdf"))).unwrap();
                let kept = file
                    .objects
                    .values()
                    .filter(|own| own.type_name().is_ok_and(|own| own == b"Page"));
                assert_eq!(kept.count(), pages, "a classmate's page is hidden in the file");
                all += &(own + &"\u{c}".repeat(pages % 2));
            }
            assert!(
                all == text(&format!("one/{side}.pdf")) && all == text(&format!("many/{side}.pdf"))
            );
        }
    }
    runs("again", &["--style", "exam"]);
    let [first, second] =
        ["one", "again"].map(|own| folder.read(&format!("{own}/.showwork-variants")));
    assert_eq!(first, second);
}
