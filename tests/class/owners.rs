//! A file that carries a classmate's `student` line.

use crate::fixture::{GRADEBOOK, RIGHT, course, marks, notes, scores};

/// Ann's own sheet earns 1 and the other 3, so no rule that goes by score can pass by luck.
fn marked(own: &str, other: &str, options: &[&str]) -> serde_json::Value {
    let folder = course(&[("roster.csv", GRADEBOOK)]);
    folder.write(&format!("in/{own}"), "student = ann\nE = x - 1");
    folder.write(&format!("in/{other}"), format!("student = ann\n{RIGHT}"));
    marks(&folder, "in", options)
}

#[test]
fn it_never_displaces_the_file_that_is_named_for_them() {
    for (own, other, listed_as) in [
        ("ann.txt", "bob.txt", "bob"),
        ("ann.txt", "ann-marie (1).txt", "ann-marie"),
        ("ann/sheet.txt", "bob/ann.txt", "bob/ann"),
        ("all/ann.txt", "all/zed.txt", "all/zed"),
    ] {
        for rule in ["latest", "first", "best"] {
            let report = marked(own, other, &["--repeats", rule]);
            let mut found = scores(&report);
            found.sort_by_key(|own| own.ends_with('3'));
            assert_eq!(found, ["ann 1".to_owned(), format!("{listed_as} 3")], "{other}");
            assert!(notes(&report, listed_as).contains("claims to be ann's"));
        }
    }
}

#[test]
fn a_roster_gives_it_to_the_student_whose_file_it_is() {
    for (own, other) in [
        ("sheet.txt", "bob.txt"),
        ("leeann_71_5001_ann.txt", "raybob_LATE_72_5002_ann.txt"),
        ("Ann Lee_8_assignsubmission_file/ann.txt", "Bob Ray_9_assignsubmission_file/ann.txt"),
    ] {
        let report = marked(own, other, &["--roster", "roster.csv"]);
        let mut found = scores(&report);
        found.sort();
        assert_eq!(found, ["ann 1", "bob 3"], "{other}");
        assert!(notes(&report, "bob").contains("it says `ann`"));
    }
}

#[test]
fn where_nothing_tells_both_are_kept_and_noted() {
    let report = marked("z.txt", "a.txt", &[]);
    assert_eq!(scores(&report), ["ann 3", "z 1"]);
    assert!(notes(&report, "ann").contains("z.txt also has this identity"));
}

#[test]
fn nor_does_a_pasted_sheet_or_an_uploaded_table() {
    let folder = course(&[
        ("in/ann.txt", "student = ann\nE = x - 1"),
        ("in/bob.txt", "student = bob\nE = x - 1\nstudent = ann\nE = x"),
        ("in/cy.csv", "student,E\nann,x\n"),
    ]);
    assert_eq!(scores(&marks(&folder, "in", &[])), ["ann 1", "bob 1", "in/bob.txt 0", "cy 0"]);
}
