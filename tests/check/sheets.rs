//! Answer sheets, and folders of them.

use serde_json::Value;

use crate::marker::{GARBLED, answer, check, outcome, students};
use crate::support::{Folder, shipped};

const JSON: [&str; 2] = ["--format", "json"];
const INVERSE: &str = "kind = 'inverse'\nmodulus = 39\na = 17";

fn marked(sheet: impl AsRef<[u8]>) -> Value {
    students(check(GARBLED, "sheet.txt", sheet, &JSON)).remove(0)
}

fn verdicts(student: &Value) -> Vec<String> {
    student["answers"].as_array().unwrap().iter().map(outcome).collect()
}

fn week() -> Folder {
    let set = "title = 'Week 5'\nproblems = ['word.toml', 'again.toml', 'inverse.toml']";
    Folder::with(&[
        ("week.toml", set),
        ("word.toml", GARBLED),
        ("again.toml", GARBLED),
        ("inverse.toml", INVERSE),
    ])
}

#[test]
fn a_sheet_is_forgiving() {
    let sheet = "Name: Made Up\nStudent = \"007\"\n\n[ Case ]\n\
        System:\n  d = 3e\n  a+b+c+d = 7+7e\n  8a+4b+2c+d = 0\n  5a+9b+3c+d = 6+2e\n  9a+5b+4c+d = 7+10e\n\
        (b) Q(x) = 3x^3+6x^2+5x+8, E(x) ≡ x - 1\n- Error locations: 1   # the second packet\n\
        $p(x) = 3x^2 + 9x\n   + 3$\n**message:** \"DEA\"\n";
    let utf16: Vec<u8> = format!("\u{feff}{}", sheet.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for student in [marked(sheet), marked(utf16)] {
        assert_eq!(verdicts(&student), ["correct"; 6], "{student}");
        assert_eq!(
            (&student["student"], &student["notes"]),
            (&"007".into(), &Value::Array(Vec::new()))
        );
    }
}

#[test]
fn every_line_that_is_not_marked_is_noted() {
    let student = marked(
        "mesage = DEA\nP = 3x^2 + 9x + 3\nI found this by dividing.\nlocator = x - 1\ndeg_P = 2\n",
    );
    assert_eq!(outcome(answer(&student, "message")), "correct");
    assert_eq!(outcome(answer(&student, "P")), "correct");
    insta::assert_snapshot!(format!("{:#}", student["notes"]));
}

#[test]
fn two_answers_to_one_question_must_agree() {
    let student = marked(
        "P = 3(x-2)(x-6)\nP = 3x^2+9x+3\nE = x + 1\nE = x - 1\nmessage = DEA\nmessage = DEB\n",
    );
    assert_eq!(
        ["P", "E", "message"].map(|name| outcome(answer(&student, name))),
        ["correct", "unreadable", "unreadable"]
    );
}

#[test]
fn headings_say_which_problem_is_answered() {
    let folder = week();
    folder.write(
        "s.txt",
        "P = x\ninverse = 23\nword.E = x - 1\n[again]\nP = 3x^2+9x+3\n[elsewhere]\nexists = yes\n",
    );
    let student =
        students(folder.run(&["check", "week.toml", "s.txt", "--format", "json"])).remove(0);
    let answers = student["answers"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|answer| answer["verdict"] != "missing");
    let found: Vec<String> = answers
        .map(|a| format!("{}.{} {}", a["problem"], a["name"], a["verdict"]).replace('"', ""))
        .collect();
    assert_eq!(found, ["word.E correct", "again.P correct", "inverse.inverse correct"]);
    let notes = student["notes"].to_string();
    assert!(notes.contains("`word.P`") && notes.contains("no problem `elsewhere`"), "{notes}");
}

#[test]
fn the_blank_sheet_of_every_shipped_problem_marks_as_missing() {
    let (folder, problems) = (Folder::new(), shipped("problems"));
    folder.write("blank.txt", folder.run(&["solve", &problems, "--format", "sheet"]).ok());
    let student =
        students(folder.run(&["check", &problems, "blank.txt", "--format", "json"])).remove(0);
    assert!(
        verdicts(&student).len() > 50
            && verdicts(&student).iter().all(|verdict| verdict == "missing")
    );
    assert_eq!(student["notes"], Value::Array(Vec::new()));
}

#[test]
fn the_blank_sheet_says_how_to_type_each_answer() {
    insta::assert_snapshot!(week().run(&["solve", "week.toml", "--format", "sheet"]).ok());
}

#[test]
fn a_damaged_file_in_a_folder_keeps_its_student_and_stops_nothing() {
    let folder = Folder::with(&[
        ("case.toml", GARBLED),
        ("in/a.txt", "student = first\nmessage = DEA"),
        ("in/b.pdf", "%PDF-1.7"),
        ("in/c/sheet.txt", "message = DHA"),
        ("in/d.txt", ""),
        ("in/e.txt", "student = x\nmessage = DEA\nstudent = y\nmessage = DEB"),
        ("in/.DS_Store", "litter"),
    ]);
    let run = folder.run(&["check", "case.toml", "in", "--format", "json"]);
    assert!(run.stderr.contains("b.pdf is not plain text"), "{}", run.stderr);
    let found = students(run)
        .into_iter()
        .map(|s| format!("{} {}", s["student"].as_str().unwrap(), outcome(answer(&s, "message"))));
    let wanted = [
        "first correct",
        "b unreadable",
        "c/sheet incorrect:uncorrected",
        "d missing",
        "x correct",
        "y incorrect",
    ];
    assert_eq!(found.collect::<Vec<_>>(), wanted);
}

#[test]
fn what_cannot_be_marked_is_refused() {
    let folder =
        Folder::with(&[("p/a/case.toml", GARBLED), ("p/b/case.toml", GARBLED), ("s.txt", "P = x")]);
    assert!(folder.run(&["check", "p", "s.txt"]).refused().contains("share the id `case`"));
    assert!(folder.run(&["check", "p/a", "t.txt"]).refused().contains("no file"));
    assert!(
        folder.run(&["check", "p/a", "s.txt", "-o", "s.txt"]).refused().contains("would be lost")
    );
    assert!(
        folder
            .run(&["check", "p/a", "s.txt", "--follow-through", "2"])
            .refused()
            .contains("0 to 1")
    );
    assert_eq!(folder.read("s.txt"), "P = x");
    let prose = "kind = 'text'\npart = [{ prompt = 'Why?', solution = 'Because.' }]";
    assert!(check(prose, "s.txt", "", &[]).refused().contains("nothing that can be marked"));
    let long = |bytes: usize| "#".repeat(bytes);
    check(GARBLED, "s.txt", long(1 << 20), &[]).ok();
    assert!(check(GARBLED, "s.txt", long((1 << 20) + 1), &[]).refused().contains("limit"));
}
