//! The release's commands, flags and exit statuses.

use crate::support::Folder;
use crate::{names, release, run};

/// Each command, with each of its flags and, after `=`, every value that the flag took.
const FLAGS: &[(&str, &str)] = &[
    (
        "solve a",
        "--format=md|markdown|latex|tex|html|pdf|json|sheet|JSON --questions-only --seed=s -o=f \
         --output=f --style=article|fragment|cs70|exam|github --detail=answers|brief|full --templates=d",
    ),
    ("verify a", "--strict --seed=s --draws=0|65535 --templates=d"),
    (
        "check a b",
        "--format=text|json|csv|canvas|gradescope|html --seed=s --reveal --map=a=b --identity=t \
         --follow-through=0|0.5|50% --repeats=latest|first|best|all --templates=d -o=f --output=f",
    ),
    (
        "variants a",
        "--roster=f --count=1 --identity=t --freeze --format=md|markdown|latex|tex|html|pdf \
         --style=article|fragment|cs70|exam|github --detail=answers|brief|full --templates=d -o=d --output=d",
    ),
    (
        "autograder a",
        "--identity=email|sid|name --reveal --follow-through=0.5 --program=f --glibc=2.35 -o=f --output=f",
    ),
    ("grade a b", "--identity=email|sid|name --reveal --follow-through=0.5"),
    ("book a", "--templates=d --seed=s -o=d --output=d"),
    ("serve a", "--templates=d --seed=s -p=1 --port=1"),
];

/// An unknown flag or value that comes before `--help` is still refused.
#[test]
fn every_flag_and_value_is_accepted() {
    let folder = Folder::new();
    for (command, flags) in FLAGS {
        for flag in flags.split(' ') {
            let typed: Vec<String> = match flag.split_once('=') {
                Some((name, values)) => {
                    values.split('|').map(|own| format!("{name} {own}")).collect()
                }
                None => vec![flag.to_owned()],
            };
            typed
                .iter()
                .for_each(|flag| drop(run(&folder, &format!("{command} {flag} --help")).ok()));
        }
    }
    run(&folder, "solve a --no-such-flag --help").refused();
    run(&folder, "solve a --format no-such-value --help").refused();
}

#[test]
fn the_small_commands_still_print() {
    let folder = release();
    for kind in names(&folder, "src/kinds", "") {
        let kind = kind.replace('_', "-");
        assert!(run(&folder, &format!("new {kind}")).ok().contains("title"), "{kind}");
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(run(&folder, &format!("completions {shell}")).ok().contains("solve"), "{shell}");
    }
    assert!(run(&folder, "schema").json()["properties"]["kind"]["enum"].is_array());
    assert!(run(&folder, "--version").ok().starts_with("showwork "));
}

/// All but the autograder, whose zip takes long to pack.
#[test]
fn its_guide_runs_in_a_folder_that_it_started() {
    let folder = release();
    let guide = folder.read("docs/guide.md");
    let lines = guide.lines().filter_map(|line| line.strip_prefix("showwork "));
    for line in lines.filter(|line| !line.starts_with("autograder")) {
        let (line, file) = line.split_once(" > ").map_or((line, None), |(a, b)| (a, Some(b)));
        let mut command = folder.command(&line.split(' ').collect::<Vec<_>>());
        let output = command.current_dir(folder.path("src/course/starter")).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        file.inspect(|file| folder.write(&format!("src/course/starter/{file}"), &output.stdout));
    }
    let student = ["handouts/#.md", "solutions/#.md", "sheets/#.txt"]
        .map(|path| format!("quiz/{}", path.replace('#', "student1@example.edu")));
    let made = ["handout.html", "answers.txt", "solutions.tex", "marks.html", "site/week1.html"];
    for path in student.iter().map(String::as_str).chain(made) {
        assert!(folder.path("src/course/starter").join(path).is_file(), "{path}");
    }
    let gradebook = folder.read("src/course/starter/gradebook.csv");
    assert!(gradebook.starts_with("Student,ID,SIS User ID,SIS Login ID,Section,"), "{gradebook}");
}

#[test]
fn its_autograders_script_still_gets_results() {
    let folder = release();
    folder.write("root/submission/answers.txt", folder.read("problems/class/s1024.txt"));
    run(&folder, "grade problems/garbled-word.toml root --identity email --follow-through 1").ok();
    let results: serde_json::Value =
        serde_json::from_str(&folder.read("root/results/results.json")).unwrap();
    assert_eq!(results["score"], 6);
}

#[test]
fn exit_statuses_mean_the_same() {
    let word = "field = 11\nn = 3\nk = 1\nreceived = ";
    let folder = Folder::with(&[
        ("wrong-key.toml", &format!("{word}[3, 7, 0, 2, 10]\nexpect = {{ E = 'x' }}")),
        ("intact.toml", &format!("{word}[3, 4, 0, 2, 10]")),
        ("unreadable.toml", word),
        ("missing.toml", "title = 'Set'\nproblems = ['nowhere.toml']"),
        ("sheet.txt", "E = x"),
    ]);
    for (line, status) in [
        ("solve wrong-key.toml", 0),
        ("verify intact.toml", 0),
        ("check wrong-key.toml sheet.txt", 0),
        ("verify wrong-key.toml", 1),
        ("verify intact.toml --strict", 1),
        ("verify missing.toml", 1),
        ("verify unreadable.toml", 2),
        ("solve missing.toml", 2),
        ("check intact.toml nowhere.txt", 2),
        ("no-such-command", 2),
    ] {
        assert_eq!(run(&folder, line).status, Some(status), "{line}");
    }
}
