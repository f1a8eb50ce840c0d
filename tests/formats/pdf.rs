//! `--format pdf`.

use crate::support::{Folder, shipped, solve};
use crate::{GARBLED_WORD, SMALL, with_statement};

const PDF: &[&str] = &["--format", "pdf"];

#[test]
fn without_an_engine_it_says_what_to_install() {
    let folder = Folder::with(&[("case.toml", SMALL)]);
    let mut command = folder.command(&["solve", "case.toml", "-o", "a.pdf"]);
    let run = command.env("PATH", folder.path("")).output().unwrap();
    assert_eq!(run.status.code(), Some(2));
    assert!(!folder.path("a.pdf").exists());
    insta::assert_snapshot!(String::from_utf8_lossy(&run.stderr));
}

#[cfg(unix)]
#[test]
fn tectonic_is_run_as_untrusted_when_it_is_the_only_engine() {
    let folder = Folder::with(&[
        ("case.toml", SMALL),
        ("stand-in", "#!/bin/sh\necho \"$@\" > document.pdf\n"),
    ]);
    // A file that this process has had open for writing may be too busy to run.
    let mut install = std::process::Command::new("install");
    assert!(
        install
            .args([folder.path("stand-in"), folder.path("tectonic")])
            .status()
            .unwrap()
            .success()
    );
    let run = folder
        .command(&["solve", "case.toml", "--format", "pdf"])
        .env("PATH", folder.path(""))
        .output();
    assert_eq!(run.unwrap().stdout, b"--untrusted --keep-logs document.tex\n");
}

#[test]
#[ignore = "needs pdflatex"]
fn the_same_input_gives_the_same_bytes_and_nothing_else() {
    let [first, second] = [Folder::new(), Folder::new()].map(|folder| {
        folder.run(&["solve", &shipped(GARBLED_WORD), "-o", "a.pdf"]).ok();
        assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
        std::fs::read(folder.path("a.pdf")).unwrap()
    });
    assert!(first.starts_with(b"%PDF-") && first == second);
}

#[test]
#[ignore = "needs pdflatex"]
fn shell_escape_is_off() {
    let probe = r"$\ifnum\pdfshellescape=0 \off\else\on\fi$";
    assert!(solve(&with_statement(probe), PDF).refused().contains(r"the command `\off`"));
}

#[test]
#[ignore = "needs pdflatex"]
fn an_unknown_command_is_an_error_at_its_line() {
    let error = solve(&with_statement("Fine.\nTake $1 + \\fraction{1}{2}$."), PDF).refused();
    assert!(
        error.contains(r"the command `\fraction`") && error.contains("case.toml:7:11"),
        "{error}"
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn any_other_failure_quotes_the_log() {
    let error = solve(&with_statement("Take $x^1^2$."), PDF).refused();
    assert!(error.contains("! Double superscript.") && error.contains("Take $x^1^"), "{error}");
}
