//! A closed pipe, a full disk and an interrupt.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::support::Folder;
use crate::{GARBLED, limited};

fn names(folder: &Folder) -> Vec<String> {
    let entries = folder.path("").read_dir().unwrap();
    let mut names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let folder = Folder::with(&[("a.toml", GARBLED)]);
    for arguments in [
        &["solve", "a.toml", "--format", "html"][..],
        &["schema"],
        &["completions", "zsh"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments:?}"
        );
    }
}

#[test]
fn a_full_disk_leaves_the_old_output() {
    let folder = Folder::with(&[("a.toml", GARBLED), ("out.md", "the old one")]);
    let message = limited(&folder, &["-f 1"], &["solve", "a.toml", "-o", "out.md"]).refused();
    assert!(message.contains("cannot write out.md"), "{message}");
    assert_eq!(
        (folder.read("out.md").as_str(), names(&folder)),
        ("the old one", vec!["a.toml".into(), "out.md".into()])
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_standard_output_is_reported() {
    let folder = Folder::with(&[("a.toml", GARBLED)]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = crate::support::Run::from(
        folder.command(&["solve", "a.toml"]).stdout(full).output().unwrap(),
    );
    assert!(run.refused().contains("cannot write to standard output"));
}

#[test]
fn an_interrupted_report_leaves_the_old_one_and_no_draft() {
    let class: String =
        (0..100_000).map(|student| format!("s{student},3x^2 + {student}\n")).collect();
    let folder = Folder::with(&[
        ("a.toml", GARBLED),
        ("class.csv", &format!("student,P\n{class}")),
        ("out.json", "old"),
    ]);
    let before = names(&folder);
    let mut child = folder
        .command(&["check", "a.toml", "class.csv", "-o", "out.json"])
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    while names(&folder) == before {
        assert!(child.try_wait().unwrap().is_none(), "it finished before its draft was seen");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
    let mut errors = String::new();
    child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
    assert_eq!(child.wait().unwrap().code(), None, "{errors}");
    assert_eq!((folder.read("out.json").as_str(), names(&folder)), ("old", before));
}

#[test]
fn an_input_is_never_the_output() {
    let folder = Folder::with(&[("a.toml", GARBLED)]);
    assert!(folder.run(&["solve", ".", "-o", "./a.toml"]).refused().contains("would be lost"));
    assert_eq!(folder.read("a.toml"), GARBLED);
}
