//! `showwork.toml`: the salt, and the options that it stands in for.

use walkdir::WalkDir;

use crate::fixture::{GRADEBOOK, RANDOM, course, key, marks};
use crate::support::{Folder, Run};

fn drawn(folder: &Folder, spec: &str, variable: &str) -> Run {
    folder
        .command(&["solve", spec, "--detail", "answers"])
        .env("SHOWWORK_SALT", variable)
        .output()
        .unwrap()
        .into()
}

#[test]
fn the_nearest_salt_goes_into_the_draw_and_the_variable_overrides_it() {
    let plain = drawn(&course(&[("quiz.toml", RANDOM)]), "quiz.toml", "").ok();
    let folder = course(&[
        ("quiz.toml", RANDOM),
        ("showwork.toml", "salt = 'one'"),
        ("deep/er/quiz.toml", RANDOM),
        ("deep/showwork.toml", "style = 'exam'"),
        ("two/quiz.toml", RANDOM),
        ("two/showwork.toml", "salt = 'two'"),
        ("none/quiz.toml", RANDOM),
        ("none/showwork.toml", "salt = ''"),
    ]);
    let [one, deep, two, none] = ["", "deep/er/", "two/", "none/"]
        .map(|own| drawn(&folder, &format!("{own}quiz.toml"), "").ok());
    assert!(one == deep && one != two && one != plain && none == plain);
    assert_eq!(drawn(&folder, "quiz.toml", "two").ok(), two);
    assert!(folder.run(&["verify", "deep", "--draws", "1"]).ok().contains("1 problem"));
    assert!(folder.run(&["solve", "showwork.toml"]).refused().contains("settings"));

    folder.write("showwork.toml", "require_salt = true");
    assert!(drawn(&folder, "quiz.toml", "").refused().contains("set the environment variable"));
    assert_eq!(drawn(&folder, "quiz.toml", "one").ok(), one);
    folder.write("showwork.toml", "slat = 'one'");
    assert!(drawn(&folder, "quiz.toml", "").refused().contains("did you mean `salt`"));
}

#[test]
fn init_writes_a_fresh_salt_that_nothing_published_holds() {
    let start = || {
        let folder = Folder::new();
        folder.run(&["init"]).ok();
        let settings: toml::Table = folder.read("showwork.toml").parse().unwrap();
        (settings["salt"].as_str().unwrap().to_owned(), folder)
    };
    let (salt, folder) = start();
    assert!(salt.len() == 32 && salt != start().0);
    folder.write("book/book.toml", "chapters = ['..']");
    folder.run(&["book", "-o", "out/site"]).ok();
    for format in ["md", "latex", "html", "json"] {
        let options = ["--count", "1", "--freeze", "--format", format, "-o", "out/quiz"];
        folder.run(&[&["variants", "problems/quiz.toml"], &options[..]].concat()).ok();
    }
    let files = WalkDir::new(folder.path("out"))
        .into_iter()
        .filter_map(|own| std::fs::read(own.unwrap().path()).ok());
    let holds: Vec<bool> =
        files.map(|bytes| String::from_utf8_lossy(&bytes).contains(&salt)).collect();
    assert!(holds.len() > 15 && !holds.contains(&true));
}

#[test]
fn it_holds_what_would_be_typed_every_week() {
    let settings = "roster = 'staff/roster.csv'\nidentity = 'SIS User ID'\nstyle = 'exam'\ntemplates = 'ours'\ndetail = 'answers'";
    let folder = course(&[
        ("quiz.toml", RANDOM),
        ("showwork.toml", settings),
        ("staff/roster.csv", GRADEBOOK),
        ("ours/errors/title.md", "Our own title"),
    ]);
    let solved = |options: &[&str]| folder.run(&[&["solve", "quiz.toml"], options].concat()).ok();
    assert!(
        solved(&[]).starts_with("## Our own title")
            && solved(&[]).len() < solved(&["--detail", "full"]).len()
    );
    assert!(
        solved(&["--format", "latex"]).contains("{exam}")
            && !solved(&["--style", "article"]).contains("{exam}")
    );
    folder.run(&["variants", "quiz.toml", "-o", "out"]).ok();
    folder.write("ann.txt", format!("E = {}", key(&folder, "A71")[0]));
    assert!(folder.path("out/sheets/a71.txt").is_file());
    let student = marks(&folder, "ann.txt", &[])["students"][0].take();
    assert!(student["student"] == "A71" && student["score"] == 1, "{student}");

    folder.write("showwork.toml", "style = 'exams'");
    assert!(folder.run(&["solve", "quiz.toml"]).refused().contains("did you mean `exam`"));
}
