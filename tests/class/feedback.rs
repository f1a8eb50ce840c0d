//! Giving it back: each student's page, and the head of the report.

use crate::fixture::{ESSAY, RANDOM, WORD, cells, check, course, key};

#[test]
fn a_page_has_its_own_students_work_and_nobody_elses() {
    let folder = course(&[
        ("quiz.toml", &format!("{RANDOM}{ESSAY}")),
        ("d.csv", "student,name,score,comment\nann@example.edu,why,2.5,Nearly <there>\n"),
    ]);
    let ann = cells(&folder, "ann@example.edu");
    let rows =
        format!("ann@example.edu,{ann},Own words,E(x) is monic\n../copier,{ann},<script>,\n");
    folder.write("a.csv", format!("email,E,P,message,why,working\n{rows}"));
    check(&folder, "a.csv", &["--decisions", "d.csv", "--feedback", "back"]).ok();
    folder
        .run(&["variants", "quiz.toml", "--roster", "a.csv", "--format", "html", "-o", "out"])
        .ok();

    let own = folder.read("back/ann@example.edu.html");
    for wanted in [
        "Own words",
        "Nearly &lt;there&gt;",
        "5.5 <small>of 7",
        "E(x) is monic",
        "<math",
        "unique?",
    ] {
        assert!(own.contains(wanted), "{wanted}");
    }
    assert!(!own.contains("copier") && !own.contains("fix a parabola"));
    let handouts =
        folder.path("out/handouts").read_dir().unwrap().map(|file| file.unwrap().file_name());
    let name =
        handouts.map(|name| name.into_string().unwrap()).find(|name| name.contains("copier"));
    let other = folder.read(&format!("back/{}", name.unwrap()));
    let message = key(&folder, "../copier")[2].replace(',', ", ");
    for secret in ["ann@", "Own words", "Nearly", "<script", &message[1..message.len() - 1]] {
        assert!(!other.contains(secret), "{secret}");
    }
    check(&folder, "a.csv", &["--reveal", "--feedback", "back"]).ok();
    assert!(folder.read("back/ann@example.edu.html").contains("fix a parabola"));
}

#[test]
fn rows_that_stray_quotation_marks_have_joined_stay_off_the_page() {
    let folder = course(&[("a.csv", "student,E,message\na,x,\"3\nsecret,x,4\"\n")]);
    check(&folder, "a.csv", &["--feedback", "back"]).ok();
    assert!(!folder.read("back/a.html").contains("secret"));
}

#[test]
fn a_page_that_someone_has_changed_is_not_replaced() {
    let folder = course(&[("in/a.txt", "E = x"), ("back/a.html", "mine")]);
    assert!(check(&folder, "in", &["--feedback", "back"]).refused().contains("a.html"));
    assert_eq!(folder.read("back/a.html"), "mine");
    assert!(
        check(&folder, "in", &["--feedback", "in/back"]).refused().contains("among the sheets")
    );
}

#[test]
fn a_class_report_opens_with_the_summary_and_what_needs_doing() {
    let folder = course(&[("a.csv", "student,E\na,x - 1\nb,@?\n"), ("roster.txt", "a\nb\nc\n")]);
    let text = check(&folder, "a.csv", &["--roster", "roster.txt"]).ok();
    let places = ["2 students: mean", "1 answer still waits", "absent: c.", "\na: 1/3"]
        .map(|said| text.find(said));
    assert!(places[0].is_some() && places.is_sorted(), "{text}");
}

#[test]
fn the_staffs_page_has_each_question_and_key_even_if_prose_is_broken() {
    let folder = course(&[("quiz.toml", &format!("{WORD}{ESSAY}")), ("a.csv", "student,P\na,x\n")]);
    let page = check(&folder, "a.csv", &["--format", "html"]).ok();
    assert!(
        ["<math", "unique?", "fix a parabola", "3x^2 + 9x + 3"]
            .iter()
            .all(|own| page.contains(own))
    );
    folder.write("quiz.toml", format!("statement = '$\\nosuch$'\n{WORD}"));
    let run = check(&folder, "a.csv", &["--format", "html"]);
    assert!(run.stderr.contains("warning") && run.ok().contains("<pre>$\\nosuch$</pre>"));
}
