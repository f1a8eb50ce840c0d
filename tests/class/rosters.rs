//! The right student against the right variant.

use serde_json::json;

use crate::fixture::{GRADEBOOK, RANDOM, RIGHT, cells, check, course, marks, notes, scores};

const ROSTER: [&str; 2] = ["--roster", "roster.csv"];

#[test]
fn a_quiz_export_is_marked_by_the_seeds_of_the_gradebook() {
    let folder = course(&[("quiz.toml", RANDOM), ("roster.csv", GRADEBOOK)]);
    let made = folder.run(&["variants", "quiz.toml", "--roster", "roster.csv", "-o", "out"]);
    assert!(
        made.stderr.contains("`SIS Login ID` of roster.csv") && made.stderr.contains("3 students")
    );
    let [ann, bob, new] = ["ann", "bob", "A99"].map(|seed| cells(&folder, seed));
    folder.write("a.csv", format!("name,id,sis_id,E,P,message\nAnn Lee,71,A71,{ann}\nBob Ray,72,,{bob}\nNew Comer,99,A99,{new}\n"));

    let report = marks(&folder, "a.csv", &ROSTER);
    assert_eq!(scores(&report), ["ann 3", "bob 3", "A99 3"]);
    assert_eq!((&report["absent"], &report["not_on_roster"]), (&json!(["cy"]), &json!(["A99"])));
    let run = check(&folder, "a.csv", &[&ROSTER[..], &["--format", "canvas"]].concat());
    for said in ["`SIS Login ID` of roster.csv", "absent: cy.", "not on the roster: A99."] {
        assert!(run.stderr.contains(said), "{}", run.stderr);
    }
    assert!(
        run.ok().contains("\n\"Lee, Ann\",71,A71,ann,Dis 1,3\n\"Ray, Bob\",72,A72,bob,Dis 1,3\n")
    );
}

#[test]
fn the_identity_column_is_the_rosters_as_it_is_for_variants() {
    let folder = course(&[("quiz.toml", RANDOM), ("roster.csv", GRADEBOOK)]);
    folder.write("a.csv", format!("login,E,P,message\nann,{}\n", cells(&folder, "A71")));
    let with = |column| [&ROSTER[..], &["--identity", column]].concat();
    assert_eq!(scores(&marks(&folder, "a.csv", &with("SIS User ID"))), ["A71 3"]);
    assert!(check(&folder, "a.csv", &with("nowhere")).refused().contains("`nowhere`"));
}

#[test]
fn any_shared_identifier_joins_but_never_against_a_surer_one() {
    let roster = "email,SID,name,alias\nann@example.edu,007,Ann Lee,annie@example.org\nbob@example.edu,2,Bob Ray,\n";
    for (titles, row, wanted) in [
        ("SID", "007", "ann@example.edu"),
        ("SID", "7", "ann@example.edu"),
        ("login", "ANN", "ann@example.edu"),
        ("name", "\"Lee, Ann\"", "ann@example.edu"),
        ("First name,Last name", "Ann,Lee", "ann@example.edu"),
        ("email", "annie@example.org", "ann@example.edu"),
        ("email,SID", "home@example.org,007", "ann@example.edu"),
        ("email,name", "ann@example.org,Ann Lee", "ann@example.org"),
        ("id,email", "2,zed@example.edu", "zed@example.edu"),
    ] {
        let folder =
            course(&[("roster.csv", roster), ("a.csv", &format!("{titles},E\n{row},x - 1\n"))]);
        assert_eq!(scores(&marks(&folder, "a.csv", &ROSTER)), [format!("{wanted} 1")], "{row}");
    }
}

#[test]
fn a_row_that_names_two_students_displaces_neither() {
    let table = "email,SID,E\nann@example.edu,1,x - 1\nann@example.edu,2,x\n";
    let folder = course(&[
        ("roster.csv", "email,SID\nann@example.edu,1\nbob@example.edu,2\n"),
        ("a.csv", table),
    ]);
    let report = marks(&folder, "a.csv", &ROSTER);
    assert_eq!(scores(&report), ["ann@example.edu 1", "a.csv, row 3 0"]);
    assert!(notes(&report, "a.csv, row 3").contains("both ann@example.edu and bob@example.edu"));
}

#[test]
fn an_identity_survives_its_own_sheet() {
    let identities =
        ["a # b", "\"q\"", "'t Hooft", "x = y", "# 1", "a\\b", "李 #1", "two\nlines", "=1+1"];
    let mut roster = csv::Writer::from_writer(Vec::new());
    roster.write_record(["section", "student"]).unwrap();
    identities.iter().for_each(|identity| roster.write_record(["1", identity]).unwrap());
    let folder = course(&[]);
    folder.write("roster.csv", roster.into_inner().unwrap());
    folder.run(&["variants", "quiz.toml", "--roster", "roster.csv", "-o", "out"]).ok();
    for (index, sheet) in folder.path("out/sheets").read_dir().unwrap().enumerate() {
        folder.write(&format!("in/{index}.txt"), std::fs::read(sheet.unwrap().path()).unwrap());
    }
    let mut found = scores(&marks(&folder, "in", &[]));
    let mut wanted = identities.map(|identity| format!("{identity} 0"));
    found.sort();
    wanted.sort();
    assert_eq!(found, wanted);

    folder.write("old/a # b.txt", format!("student = a # b\n{RIGHT}"));
    folder.write("old/c.txt", format!("student = c # my login\n{RIGHT}"));
    assert_eq!(scores(&marks(&folder, "old", &[])), ["a # b 3", "c 3"]);
}

#[test]
fn a_handout_is_headed_with_the_name_as_written() {
    let roster = "login,name\nZoe1,Zoë O'Neil $5 & $6\nli,李明\nt1,Twin\nt2,Twin\nNoName,\n";
    let folder = course(&[("quiz.toml", RANDOM), ("roster.csv", roster)]);
    let head = |format: &str, file: &str| {
        folder
            .run(&[
                "variants",
                "quiz.toml",
                "--roster",
                "roster.csv",
                "--format",
                format,
                "-o",
                "out",
            ])
            .ok();
        folder.read(&format!("out/handouts/{file}"))
    };
    assert!(
        head("md", "li.md").starts_with("# 李明\n")
            && head("md", "t2.md").starts_with("# Twin, t2\n")
    );
    assert!(head("md", "noname.md").starts_with("# NoName\n"));
    assert!(head("html", "zoe1.html").contains("<h1>Zoë O'Neil $5 &amp; $6</h1>"));
    assert!(head("latex", "zoe1.tex").contains(r"Zoë O'Neil \$5 \& \$6"));
    assert!(!head("latex", "li.tex").contains("674E"), "TeX would print boxes");
}

#[test]
fn a_login_and_a_name_together_outweigh_another_system_s_number() {
    let table = "Name,Student ID,Email,E\nAnn Lee,5,ann@example.edu,x - 1\n\
                 Bob Ray,6,rayb@example.edu,x - 1\nAl Other,7,cy@example.edu,x - 1\n";
    let folder = course(&[("a.csv", table), ("roster.csv", GRADEBOOK)]);
    let report = marks(&folder, "a.csv", &["--roster", "roster.csv"]);
    assert_eq!(scores(&report), ["ann 1", "rayb@example.edu 1", "cy@example.edu 1"]);
}
