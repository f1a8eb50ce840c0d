//! Each platform's export, as it comes.

use serde_json::{Value, json};

use crate::fixture::{answer, check, course, marks, notes, scores};

/// Fails if any column draws a warning.
fn marked(table: &str) -> Value {
    let report = marks(&course(&[("export.csv", table)]), "export.csv", &[]);
    assert_eq!(report["warnings"], json!([]));
    report
}

#[test]
fn moodle_in_its_new_titles_and_its_old() {
    let rows = "\
        Lee,Ann,ann@example.edu,Finished,2 March 2026  8:00 AM,2 March 2026  8:30 AM,30 mins,-,x - 1,'-8x^2 - 2x + 3,part 1: 3; part 2: 4; part 3: 0\n\
        Lee,Ann,ann@example.edu,Finished,27 February 2026  1:00 PM,27 February 2026  1:30 PM,30 mins,-,x,x,-\n\
        Ray,Bob,bob@example.edu,Finished,1 March 2026  8:00 AM,1 March 2026  8:30 AM,30 mins,-,x - 1,-,part 1: ; part 2: ; part 3: \n\
        Ray,Bob,bob@example.edu,Overdue,3 March 2026  8:00 AM,-,-,-,x - 1,3x^2 + 9x + 3,-\n\
        Mean,Cy,cy@example.edu,In progress,3 March 2026  8:00 AM,-,-,-,x - 1,-,-\n\
        Group average,,,,,,,2.00,,,\nOverall average,,,,,,,2.00,,,\n";
    for titles in [
        "Last name,First name,Email address,Status,Started,Completed,Duration,Grade/3.00",
        "Surname,First name,Email address,State,Started on,Completed,Time taken,Grade/3.00",
    ] {
        let report = marked(&format!("{titles},Response 1,Response 2,Response 3\n{rows}"));
        assert_eq!(scores(&report), ["ann@example.edu 3", "bob@example.edu 1", "cy@example.edu 1"]);
        let bob = &report["students"][1];
        assert_eq!(["P", "message"].map(|name| &answer(bob, name)["verdict"]), ["missing"; 2]);
        assert!(notes(&report, "cy@example.edu").contains("never finished"));
        assert!(report["remarks"][0].as_str().unwrap().contains("`Response 2` as P"));
    }
}

#[test]
fn an_unfinished_attempt_loses_under_every_rule() {
    let table = "student,Status,E\na,In progress,x - 1\na,Finished,x\na,Never submitted,x - 1\n";
    for rule in ["latest", "first", "best"] {
        let report = marks(&course(&[("a.csv", table)]), "a.csv", &["--repeats", rule]);
        assert_eq!(scores(&report), ["a 0"], "{rule}");
    }
}

#[test]
fn gradescope_with_boxes_and_a_missing_submission() {
    let question =
        |n| format!("Question {n} Score,Question {n} Response,Question {n} Submitted At");
    let table = format!(
        "First Name,Last Name,Student ID,Email,Sections,Status,Submission ID,Total Score,Max Points,{},{},{}\n\
         Ann,Lee,71,ann@example.edu,,Ungraded,5,,3.0,,\"{{\"\"0\"\"=>\"\"x - 1\"\"}}\",,,3x^2+9x+3,,,\
         \"{{\"\"2\"\" => \"\"0\"\", \"\"0\"\" => \"\"3\"\", \"\"1\"\" => \"\"4\"\"}}\",\n\
         Bob,Ray,72,bob@example.edu,,Missing\n",
        question(1),
        question(2),
        question(3)
    );
    assert_eq!(scores(&marked(&table)), ["ann@example.edu 3", "bob@example.edu 0"]);
}

#[test]
fn canvas_by_what_each_question_mentions() {
    let table = "name,id,sis_id,section,submitted,attempt,7: Give the message.,1.0,8: Find P(x).,1.0,9: And E(x)?,1.0,n correct,n incorrect,score\n\
        Ann Lee,71,A71,Dis 1,2026-03-02 08:00:00 UTC,1,\"3\\, 4\\, 0\",0,<p>3x<sup>2</sup> - 2x + 3</p>,0,x - 1,0,0,3,0\n";
    assert_eq!(scores(&marked(table)), ["A71 3"]);
}

#[test]
fn columns_may_be_moved_about() {
    let table = "Grade/3.00,Response 3,Response 2,Response 1,Email address,Last name,First name\n\
        -,\"3, 4, 0\",3x^2 + 9x + 3,x - 1,ann@example.edu,Lee,Ann\n2.00,,,,,Overall average,\n";
    assert_eq!(scores(&marked(table)), ["ann@example.edu 3"]);
}

#[test]
fn responses_are_not_guessed_unless_they_are_as_many_as_the_answers() {
    let folder =
        course(&[("a.csv", "Email address,Response 1,Response 2\na@example.edu,x - 1,x\n")]);
    assert!(check(&folder, "a.csv", &[]).refused().contains("--map"));
    assert_eq!(scores(&marks(&folder, "a.csv", &["--map", "Response 1=E"])), ["a@example.edu 1"]);
}

#[test]
fn a_form_without_sign_in_goes_by_its_own_question() {
    let table = "ID,Start time,Completion time,Email,Name,Total points,Student ID,Points - Student ID,E,P,message\n\
        1,3/2/26 8:00:00,3/2/26 8:10:00,anonymous,,,0071,,x - 1,,\n\
        2,3/2/26 8:00:00,3/2/26 8:12:00,anonymous,,,0072,,x,,\n";
    assert_eq!(scores(&marked(table)), ["0071 1", "0072 0"]);
}

#[test]
fn a_row_of_totals_is_nobody_but_a_student_called_mean_is_somebody() {
    let table = "student,E,P,message\na,x - 1,,\nmean,x - 1,,\nAverage,0.5,50%,\nTotal,,,\n";
    assert_eq!(scores(&marked(table)), ["a 1", "mean 1"]);
}

#[test]
fn a_sheet_saved_for_the_parts_of_an_undecodable_word_earns_what_it_did() {
    let system = "c = d; a + b + c = 2 + 2d; 4a + 2b + c = 3 + 5d; 2a + 3b + c = 1 + 5d";
    let folder = course(&[
        ("quiz.toml", "field = 7\nn = 2\nk = 1\nreceived = [1, 2, 5, 5]"),
        ("s.txt", &format!("system = {system}\ndecodable = no\n")),
        ("a.csv", &format!("student,system,decodable\ns,{system},no\n")),
    ]);
    for answers in ["s.txt", "a.csv"] {
        let report = marks(&folder, answers, &[]);
        let student = &report["students"][0];
        assert_eq!((&student["score"], &student["max_score"]), (&json!(2), &json!(2)), "{student}");
        assert_eq!((&student["notes"], &report["warnings"]), (&json!([]), &json!([])));
    }
}

#[test]
fn an_attempt_that_was_never_handed_in_does_not_count_and_the_note_says_so() {
    let table = "name,id,sis_id,submitted,attempt,1: E?,2: P?,3: The message?\n\
        Ann Lee,71,A71,2025-11-09 09:00:00 UTC,2,x - 1,3x^2 + 9x + 3,\"3, 4, 0\"\n\
        Ann Lee,71,A71,,3,x - 5,,\nAnn Lee,71,A71,2025-11-08 09:00:00 UTC,1,x - 2,,\n";
    let report = marks(&course(&[("a.csv", table)]), "a.csv", &[]);
    assert_eq!(scores(&report), ["A71 3"]);
    assert!(report["students"][0]["notes"].to_string().contains("latest finished one of 3"));
}
