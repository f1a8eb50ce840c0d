//! A closed pipe, a full disk and an interrupt.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::support::Folder;
use crate::support::server::eventually;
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
        (0..20_000).map(|student| format!("s{student},3x^2 + {student}\n")).collect();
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

#[test]
fn an_interrupt_ends_tex_and_leaves_no_temporary_folder() {
    let variants = ["variants", "a.toml", "--count", "3", "--format", "pdf", "-o", "out"];
    for arguments in [&variants[..], &["solve", "a.toml", "--format", "pdf"]] {
        let (folder, tools) = (Folder::with(&[("a.toml", GARBLED)]), Folder::new());
        let started = tools.path("started");
        tools.write(
            "stand-in",
            format!("#!/bin/sh\necho $$ >> '{}'\nexec /bin/sleep 60\n", started.display()),
        );
        // A file that this process has had open for writing may be too busy to run.
        Command::new("install")
            .args([tools.path("stand-in"), tools.path("pdflatex")])
            .status()
            .unwrap();
        let mut command = folder.command(arguments);
        let mut child =
            command.env("PATH", tools.path("")).env("TMPDIR", folder.path("")).spawn().unwrap();
        eventually("TeX started", || std::fs::read(&started).is_ok_and(|own| !own.is_empty()));
        assert!(names(&folder).len() > 1);
        let signal = |words: String| {
            Command::new("sh").args(["-c", &words]).output().unwrap().status.success()
        };
        signal(format!("kill -TERM {}", child.id()));
        assert_eq!((child.wait().unwrap().code(), names(&folder)), (None, vec!["a.toml".into()]));
        assert!(tools.read("started").lines().all(|id| !signal(format!("kill -0 {id}"))));
    }
}

#[test]
#[cfg(unix)]
fn a_link_to_a_file_that_is_not_there_yet_is_kept() {
    let folder = Folder::with(&[("a.toml", GARBLED)]);
    std::os::unix::fs::symlink("target.md", folder.path("link.md")).unwrap();
    folder.run(&["solve", "a.toml", "-o", "link.md"]).ok();
    assert!(folder.path("link.md").is_symlink() && folder.read("target.md").contains("Answer"));
}
