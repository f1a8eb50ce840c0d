//! Nothing lost, nothing run.

use std::io::Write;
use std::process::Stdio;

use crate::fixture::{GRADEBOOK, RIGHT, WORD, check, course};
use crate::support::Run;

const TABLE: &str = "student,E,P,message\na,x - 1,,\n";

#[test]
fn what_people_made_is_never_replaced() {
    let sheet = format!("student = a\n{RIGHT}");
    let theirs = [
        ("other.toml", WORD),
        ("showwork.toml", "salt = 'a'"),
        ("grades.csv", GRADEBOOK),
        ("class.txt", "a@example.edu\nb@example.edu\n"),
        ("week4.csv", TABLE),
        ("ann.txt", &sheet),
    ];
    let folder = course(&[&theirs[..], &[("a.csv", TABLE)]].concat());
    for (file, text) in theirs {
        for command in [
            &["check", "quiz.toml", "a.csv"][..],
            &["solve", "quiz.toml"],
            &["autograder", "quiz.toml"],
        ] {
            let message = folder.run(&[command, &["-o", file]].concat()).refused();
            assert!(message.contains("would be lost") && folder.read(file) == text, "{message}");
        }
    }
}

#[test]
fn what_showwork_wrote_is_written_again() {
    let folder = course(&[("a.csv", TABLE)]);
    for _ in 0..2 {
        for (format, file) in [
            ("csv", "m.csv"),
            ("canvas", "c.csv"),
            ("review", "r.csv"),
            ("text", "m.txt"),
            ("json", "m"),
        ] {
            check(&folder, "a.csv", &["--format", format, "-o", file]).ok();
        }
        for (format, file) in [("sheet", "blank.txt"), ("md", "key.txt")] {
            folder.run(&["solve", "quiz.toml", "--format", format, "-o", file]).ok();
        }
    }
}

#[test]
fn nor_is_what_came_through_standard_input() {
    let folder = course(&[("in.dat", RIGHT), ("spec.dat", WORD)]);
    for (command, file) in
        [(&["check", "quiz.toml", "-"][..], "in.dat"), (&["solve", "-"], "spec.dat")]
    {
        let (text, mut command) =
            (folder.read(file), folder.command(&[command, &["-o", file]].concat()));
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        assert!(Run::from(child.wait_with_output().unwrap()).refused().contains("is an input"));
        assert_eq!(folder.read(file), text);
    }
}

#[test]
fn text_is_never_written_under_another_formats_name() {
    let folder = course(&[("a.csv", TABLE)]);
    for file in ["m.xlsx", "m.PDF", "m.docx", "m.tsv", "m.toml"] {
        assert!(check(&folder, "a.csv", &["-o", file]).refused().contains("would not be a real"));
        assert!(!folder.path(file).exists());
    }
    for options in [&["-o", "x.docx"][..], &["-o", "x.odt"], &["-o", "x.pdf", "--format", "md"]] {
        assert!(
            folder
                .run(&[&["solve", "quiz.toml"], options].concat())
                .refused()
                .contains("would not be a real")
        );
    }
}

#[test]
fn solutions_under_a_vague_name_say_what_they_are() {
    let said = |options: &[&str]| {
        course(&[]).run(&[&["solve", "quiz.toml", "-o", "answers.txt"], options].concat()).stderr
    };
    assert!(said(&[]).contains("Wrote the solutions to answers.txt"));
    assert_eq!([said(&["--format", "sheet"]), said(&["--questions-only"])], ["", ""]);
}

#[test]
fn the_gradebooks_column_has_a_title_that_canvas_keeps_or_a_warning() {
    let folder = course(&[("a.csv", "login,E,P,message\nann,x,,\n"), ("roster.csv", GRADEBOOK)]);
    for (title, warning) in [
        ("Quiz 3", None),
        ("Quiz 2 (31)", None),
        ("Practice final score", Some("drops a column")),
        ("Midterm (2026)", Some("the closing `(2026)`")),
        ("Section", Some("takes no marks")),
    ] {
        let run = check(
            &folder,
            "a.csv",
            &["--roster", "roster.csv", "--format", "canvas", "--column-title", title],
        );
        assert_eq!(
            run.stderr.contains(warning.unwrap_or("warning")),
            warning.is_some(),
            "{}",
            run.stderr
        );
        assert!(run.ok().lines().next().unwrap().ends_with(title));
    }
}

#[test]
fn a_list_of_names_is_not_replaced_but_a_report_is() {
    let folder = course(&[("ann.txt", "E = x - 1\n"), ("names.txt", "Ann Lee\nRay, Bob\n")]);
    assert!(check(&folder, "ann.txt", &["-o", "names.txt"]).refused().contains("would be lost"));
    for _ in 0..2 {
        check(&folder, "ann.txt", &["-o", "marks.txt"]).ok();
    }
}

#[test]
fn swapped_arguments_get_a_hint() {
    let folder = course(&[("a.csv", "student,E\nann,x - 1\n"), ("sheets/ann.txt", "E = x - 1\n")]);
    for answers in ["a.csv", "sheets", "sheets/ann.txt"] {
        let said = folder.run(&["check", answers, "quiz.toml"]).refused();
        assert!(said.contains(&format!("swap the two: `quiz.toml {answers}`")), "{said}");
    }
    folder.write("quiz.toml", "field = 12\n");
    assert!(!check(&folder, "a.csv", &[]).refused().contains("swap"));
}

#[test]
fn a_note_is_not_buried_under_answers_that_wait_or_resubmissions() {
    let rows: String = (0..80).map(|n| format!("s{},{n},?@?,\n", n / 2)).collect();
    let folder = course(&[("a.csv", &format!("student,attempt,E,\n{rows}zed,1,x - 1,stray\n"))]);
    let report = check(&folder, "a.csv", &[]).ok();
    let listed: Vec<&str> = report.split("to look at\n").nth(1).unwrap().lines().collect();
    assert!(listed[0].contains("zed") && listed[1].contains("?@?"), "{report}");
}

#[test]
fn a_gradebook_warns_of_repeated_rows_and_of_decisions_that_were_not_saved() {
    let folder = course(&[("a.csv", "student,E\nann,x - 1\nAnn,x\n"), ("d.csv", "")]);
    let options = ["--format", "canvas", "--repeats", "all", "--decisions", "d.csv"];
    let said = check(&folder, "a.csv", &options).stderr;
    assert!(said.contains("more than one row for Ann") && said.contains("d.csv is empty"));
}
