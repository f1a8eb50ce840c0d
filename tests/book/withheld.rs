//! `solutions = false`: what the site holds must not depend on the answers at all.

use crate::fixture::{LINE, build, course, tree};
use crate::support::Folder;

/// The message and the note appear only in the solution.
fn secret_spec(message: &str, note: &str) -> String {
    format!(
        "title = 'Exam'\nstatement = 'Decode it.'\nfield = 101\nk = 1\nmessage = {message}\n\
         corrupt = [[1, 3]]\n[[part]]\nask = ['P', 'message']\nnote = '{note}'\n"
    )
}

const EXAM: &str = "title = 'Exam'\nproblems = ['secret.toml']\nsolutions = false";
const OPEN: &str = "title = 'Open'\nproblems = ['line.toml', './secret.toml']";
const EMBED: &str = "```problem\n../problems/secret.toml\n```\n[it](../problems/secret.toml)";

fn book(chapters: &str, exam: &str, spec: &str) -> Folder {
    course(&[
        ("book/book.toml", &format!("chapters = {chapters}")),
        ("book/embed.md", EMBED),
        ("problems/exam.toml", exam),
        ("problems/open.toml", OPEN),
        ("problems/outer.toml", "title = 'Outer'\nproblems = ['exam.toml', 'line.toml']"),
        ("problems/secret.toml", spec),
    ])
}

fn files_with(folder: &Folder, word: &str) -> Vec<String> {
    let files = tree(&folder.path("site")).into_iter();
    files
        .filter(|(_, bytes)| String::from_utf8_lossy(bytes).contains(word))
        .map(|file| file.0)
        .collect()
}

#[test]
fn however_a_withheld_spec_is_reached_its_answers_change_no_byte() {
    for chapters in [
        "['../problems/exam.toml']",
        "['embed.md', '../problems/exam.toml']",
        "['../problems/open.toml', '../problems/exam.toml']",
        "['../problems/outer.toml']",
        "['../problems']",
        // The set is no chapter, but lies beside the spec.
        "['embed.md']",
        "['../problems/secret.toml']",
    ] {
        let [one, other] =
            [("[71, 72]", "aardvark"), ("[5, 90]", "zebra")].map(|(message, note)| {
                let folder = book(chapters, EXAM, &secret_spec(message, note));
                assert!(build(&folder).stderr.contains("1 withheld"), "{chapters}");
                assert!(!files_with(&folder, "Decode it.").is_empty());
                tree(&folder.path("site"))
            });
        assert!(one == other, "{chapters}");
    }
}

#[test]
fn withholding_clears_what_an_earlier_build_published() {
    let chapters = "['embed.md', '../problems/exam.toml']";
    let folder = book(chapters, &EXAM.replace("false", "true"), &secret_spec("[7, 2]", "aardvark"));
    build(&folder).ok();
    let published = [
        "assets/search-index.js",
        "downloads/exam-solutions.md",
        "downloads/exam-solutions.tex",
        "exam.html",
        "index.html",
    ];
    assert_eq!(files_with(&folder, "aardvark"), published);

    folder.write("site/.showwork-drafts/0", "aardvark, from a build that was stopped");
    folder.write("problems/exam.toml", EXAM);
    build(&folder).ok();
    assert_eq!(files_with(&folder, "aardvark"), [""; 0]);
    assert!(folder.read("site/exam.html").contains("not published yet"));
}

#[test]
fn the_other_problems_keep_their_solutions() {
    let folder = book("['../problems/open.toml']", EXAM, &secret_spec("[7, 2]", "aardvark"));
    folder.write("problems/line.toml", format!("{LINE}[[part]]\nask = 'P'\nnote = 'wombat'"));
    build(&folder).ok();
    assert!(files_with(&folder, "wombat").contains(&"downloads/open-solutions.md".to_owned()));
}

#[test]
fn a_neighbouring_set_that_cannot_be_read_stops_the_build() {
    let broken = EXAM.replace("']", "'");
    let folder = book("['embed.md']", &broken, &secret_spec("[7, 2]", "aardvark"));
    assert!(build(&folder).refused().contains("exam.toml"));
}
