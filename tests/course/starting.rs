//! The first commands that a newcomer runs.

use std::process::Command;

use crate::kinds;
use crate::support::{Folder, PROGRAM, shipped};

/// Runs the `sh` blocks of a Markdown page as one script.
fn follow(page: &str, folder: &Folder) {
    let blocks: Vec<&str> =
        page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(!blocks.is_empty());
    // This machine may be newer than Gradescope's.
    let commands =
        blocks.concat().replace("showwork autograder", "showwork autograder --glibc 9.0");
    let script = format!("showwork() {{ \"$PROGRAM\" \"$@\"; }}\n{commands}");
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-ec", &script])
        .env("PROGRAM", PROGRAM)
        .env_remove("SHOWWORK_SALT")
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !errors.contains("warning"), "{errors}");
}

#[test]
#[cfg_attr(
    not(all(target_os = "linux", target_arch = "x86_64")),
    ignore = "packs this program for Gradescope"
)]
fn the_guide_runs_from_start_to_finish() {
    let folder = Folder::new();
    follow(&std::fs::read_to_string(shipped("docs/guide.md")).unwrap(), &folder);
    for made in ["handout.html", "solutions.tex", "marks.html", "quiz.zip", "site/index.html"] {
        assert!(folder.path("my-course").join(made).is_file(), "{made}");
    }
    assert!(
        folder.read("my-course/gradebook.csv").contains("Student Three,,,student3@example.edu,,")
    );
    let page = folder.read("my-course/feedback/student3@example.edu.html");
    assert!(page.contains("The first and last terms are right.") && page.contains("0.5/1"));
}

#[test]
#[cfg(unix)]
fn the_starter_folder_works_as_its_readme_says() {
    let folder = Folder::new();
    folder.run(&["init", "."]).ok();
    follow(&folder.read("README.md"), &folder);
    let marks = folder
        .run(&["check", "problems/week1.toml", "answers/class.csv", "--format", "json"])
        .json();
    assert_eq!(marks["students"][0]["score"], marks["students"][0]["max_score"]);
}

#[test]
fn init_writes_nothing_when_a_file_is_in_the_way() {
    let folder = Folder::with(&[("course/roster.csv", "mine")]);
    assert!(folder.run(&["init", "course"]).refused().contains("roster.csv"));
    assert_eq!(folder.read("course/roster.csv"), "mine");
    assert_eq!(folder.path("course").read_dir().unwrap().count(), 1);
}

#[test]
fn every_new_spec_is_commented_and_verifies() {
    let folder = Folder::new();
    for kind in kinds() {
        let spec = folder.run(&["new", &kind]).ok();
        assert!(spec.starts_with('#') && spec.contains(&format!("kind = \"{kind}\"")), "{spec}");
        folder.write(&format!("{kind}.toml"), spec);
    }
    let verified = folder.run(&["verify", "."]);
    assert!(!verified.stderr.contains("warning"), "{}", verified.stderr);
    verified.ok();
    assert!(folder.run(&["solve", "."]).ok().contains("**Answer.**"));
}

#[test]
fn the_schema_accepts_the_shipped_specs_and_refuses_bad_ones() {
    let schema = jsonschema::validator_for(&Folder::new().run(&["schema"]).json()).unwrap();
    let is_valid = |text: &str| schema.is_valid(&toml::from_str(text).unwrap());
    let files = ["problems", "src/kinds", "src/course/starter/problems"]
        .map(|folder| walkdir::WalkDir::new(shipped(folder)));
    let specs = files.into_iter().flatten().map(|entry| entry.unwrap().into_path());
    let specs: Vec<_> =
        specs.filter(|path| path.extension().is_some_and(|e| e == "toml")).collect();
    assert!(specs.len() > 30);
    for path in specs {
        assert!(is_valid(&std::fs::read_to_string(&path).unwrap()), "{}", path.display());
    }
    for bad in [
        "recieved = [1]",
        "n = 'three'",
        "kind = 'inverse'\nfield = 7",
        "kind = 'sudoku'",
        "[[part]]\nform = 'tidy'",
        "[random]\nerors = 1",
        "problems = ['a.toml']\nfield = 7",
    ] {
        assert!(!is_valid(bad), "{bad}");
    }
}

#[test]
fn every_command_has_an_example_and_completes() {
    let folder = Folder::new();
    let help = folder.run(&["--help"]).ok();
    let listing = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let commands = listing
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let commands: Vec<&str> = commands.filter(|&command| command != "help").collect();
    assert!(commands.len() >= 12, "{commands:?}");
    let completions = folder.run(&["completions", "bash"]).ok();
    for command in commands {
        let help = folder.run(&[command, "--help"]).ok();
        assert!(
            help.split("Example")
                .nth(1)
                .is_some_and(|example| example.contains(&format!("showwork {command}"))),
            "{help}"
        );
        assert!(completions.contains(command));
    }
}
