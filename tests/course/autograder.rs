//! The Gradescope upload, unpacked into a root of its own and run as Gradescope would.

#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, PROGRAM};
use crate::{QUIZ, right_sheet};

fn container(files: &[(&str, &str)], options: &[&str]) -> Folder {
    let folder = Folder::with(files);
    folder.write("quiz.toml", QUIZ);
    folder.write("sets/week.toml", "title = 'Week'\nproblems = ['../quiz.toml']");
    // The program runs here, so this machine may be newer than Gradescope's.
    let pack = ["autograder", "sets/week.toml", "-o", "upload.zip", "--glibc", "9.0"];
    folder.run(&[&pack, options].concat()).ok();
    let mut archive =
        zip::ZipArchive::new(fs::File::open(folder.path("upload.zip")).unwrap()).unwrap();
    archive.extract(folder.path("root/source")).unwrap();
    fs::copy(folder.path("root/source/run_autograder"), folder.path("root/run_autograder"))
        .unwrap();
    run(&folder, "root/source/setup.sh");
    folder
}

fn run(folder: &Folder, script: &str) {
    let output = Command::new("bash")
        .arg(folder.path(script))
        .current_dir(folder.path("root"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn submit(folder: &Folder, emails: &[&str], files: &[(&str, &[u8])]) -> Value {
    let _ = fs::remove_dir_all(folder.path("root/submission"));
    files.iter().for_each(|(name, bytes)| folder.write(&format!("root/submission/{name}"), bytes));
    let users: Vec<Value> =
        emails.iter().map(|email| json!({ "email": email, "id": 7, "name": "A" })).collect();
    folder
        .write("root/submission_metadata.json", json!({ "users": users, "extra": {} }).to_string());
    run(folder, "root/run_autograder");
    serde_json::from_str(&folder.read("root/results/results.json")).unwrap()
}

#[test]
fn the_upload_marks_whoever_gradescope_says_submitted() {
    let folder = container(&[], &[]);
    let sheet = format!("student = one@example.edu\n{}", right_sheet(&folder, "one@example.edu"));
    let score =
        |emails| submit(&folder, emails, &[("answers.txt", sheet.as_bytes())])["score"].as_f64();
    assert_eq!(score(&["One@Example.edu"]), Some(1.0));
    assert_eq!(score(&["two@example.edu"]), Some(0.0));
    assert_eq!(score(&["two@example.edu", "one@example.edu"]), Some(1.0));

    assert_eq!(submit(&folder, &["one@example.edu"], &[])["visibility"], "visible");

    let explanation = |results: Value| {
        assert_eq!(results["score"].as_f64(), Some(0.0));
        results["output"].as_str().unwrap().to_owned()
    };
    assert!(explanation(submit(&folder, &["one@example.edu"], &[])).contains("plain text"));
    assert!(
        explanation(submit(&folder, &["one@example.edu"], &[("scan.pdf", b"%PDF-1.7\0\xff")]))
            .contains("scan.pdf")
    );
    assert!(
        explanation(submit(&folder, &[], &[("answers.txt", sheet.as_bytes())]))
            .contains("course staff")
    );
    fs::remove_file(folder.path("root/source/set.toml")).unwrap();
    assert!(explanation(submit(&folder, &["one@example.edu"], &[])).contains("could not run"));
}

#[test]
fn it_carries_the_salt_and_the_roster_and_keeps_the_answers_until_they_are_due() {
    let settings = "salt = 'pepper'\nroster = 'roster.csv'\nidentity = 'login'";
    let roster = "login,email\nann,one@example.edu\n";
    let wording = ("ours/feedback/verdicts.toml", "missing = 'Our own words.'");
    let files = [("showwork.toml", settings), ("roster.csv", roster), wording];
    let folder = container(&files, &["--reveal", "--templates", "ours"]);
    let sheet = right_sheet(&folder, "ann");
    folder.write("showwork.toml", "salt = 'another'");
    assert_ne!(sheet, right_sheet(&folder, "ann"));
    let results = submit(&folder, &["one@example.edu"], &[("answers.txt", sheet.as_bytes())]);
    assert_eq!(results["score"], 1);
    assert_eq!([&results["visibility"], &results["tests"][0]["visibility"]], ["after_due_date"; 2]);
    assert!(!results.to_string().contains("pepper"));
    assert!(submit(&folder, &["one@example.edu"], &[]).to_string().contains("Our own words."));
}

/// This program, with the first `old` in it replaced.
fn patched(old: &[u8], new: &[u8]) -> Vec<u8> {
    let program = fs::read(PROGRAM).unwrap();
    let at = program.windows(old.len()).position(|window| window == old).unwrap();
    [&program[..at], new, &program[at + new.len()..]].concat()
}

#[test]
fn a_program_that_cannot_start_there_is_refused() {
    let program = fs::read(PROGRAM).unwrap();
    let for_arm = [&program[..18], &[183, 0], &program[20..]].concat();
    for (bytes, cause) in [
        (patched(b"GLIBC_2.17\0", b"GLIBC_2.99\0"), "and the image has 2.35"),
        (patched(b"libgcc_s.so.1\0", b"libxyz_s.so.1\0"), "needs the library libxyz_s.so.1"),
        (for_arm, "not built for x86-64"),
        (b"MZ".to_vec(), "not a Linux program"),
    ] {
        let folder = Folder::with(&[("quiz.toml", QUIZ)]);
        folder.write("other", bytes);
        let message = folder
            .run(&["autograder", "quiz.toml", "--program", "other", "-o", "upload.zip"])
            .refused();
        assert!(message.contains(cause) && message.contains("crt-static"), "{message}");
        assert!(!folder.path("upload.zip").exists());
    }
}

#[test]
fn a_program_may_need_the_images_glibc_but_no_later_one() {
    let folder = Folder::with(&[("quiz.toml", QUIZ)]);
    folder.write("other", patched(b"GLIBC_2.17\0", b"GLIBC_2.99\0"));
    let pack = |glibc| {
        folder.run(&[
            "autograder",
            "quiz.toml",
            "--program",
            "other",
            "--glibc",
            glibc,
            "-o",
            "a.zip",
        ])
    };
    assert!(pack("2.98").refused().contains("needs glibc 2.99, and the image has 2.98"));
    pack("2.99").ok();
}
