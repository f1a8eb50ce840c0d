//! "Another like this".

use std::collections::BTreeSet;

use crate::fixture::{GARBLED, LINE, build, course, main_of, tree};
use crate::support::Folder;

const BOOK: &str = "chapters = ['../problems/week.toml']\npractice = 3";

fn with(more: &[(&str, &str)]) -> Folder {
    let folder = course(&[&[("book/book.toml", BOOK)], more].concat());
    build(&folder).ok();
    folder
}

/// The middle of each further page for the problem `id`.
fn further(folder: &Folder, id: &str) -> Vec<String> {
    let pages = tree(&folder.path("site")).into_iter();
    let own = pages.filter(|(name, _)| name.starts_with(&format!("{id}_practice_")));
    own.map(|(_, page)| main_of(str::from_utf8(&page).unwrap()).to_owned()).collect()
}

fn attribute<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let opener = format!(" {name}=\"");
    html.split(&opener).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn each_is_new_and_asks_the_same_with_blanks_and_a_whole_solution() {
    let prose = "statement = 'DHACK arrives.'\n[[part]]\nask = ['Q', 'E']\nprompt = 'Aardvark.'\n\
                 [[part]]\nprompt = 'Prove it.'\nsolution = 'Aardvark.'\n[[part]]\nask = 'message'";
    let folder = with(&[("problems/garbled.toml", &format!("{GARBLED}{prose}"))]);
    let (week, pages) = (folder.read("site/week.html"), further(&folder, "garbled"));
    let original = &week[..week.find("id=\"line\"").unwrap()];
    let mut keys = BTreeSet::from([attribute(original, "data-key")]);
    let operations = |page: &str| page.matches("data-changes").count();
    assert_eq!(pages.len(), 3);
    for page in &pages {
        assert!(keys.insert(attribute(page, "data-key")));
        assert_eq!(attribute(page, "data-name"), ["Q", "E", "message"]);
        assert_eq!(attribute(page, "data-modulus"), attribute(original, "data-modulus"));
        assert!(operations(page).abs_diff(operations(original)) <= 3 && page.contains("Answer."));
        assert!(!page.contains("Aardvark") && !page.contains("DHACK"));
    }
    assert!(week.contains("href=\"garbled_practice_1.html\"") && !week.contains("Practice 1"));
    assert!(!folder.read("site/assets/search-index.js").contains("practice_"));
    assert!(
        tree(&folder.path("site"))
            == tree(&with(&[("problems/garbled.toml", &format!("{GARBLED}{prose}"))]).path("site"))
    );
}

#[test]
fn the_outcome_is_that_of_the_original() {
    let undecodable =
        "field = 11\nn = 2\nk = 1\nreceived = [1, 5, 2, 9]\n[[part]]\nask = 'decodable'";
    let no_inverse = "kind = 'inverse'\nmodulus = 42\na = 15\n[[part]]\nask = 'exists'";
    let folder =
        with(&[("problems/garbled.toml", undecodable), ("problems/line.toml", no_inverse)]);
    assert_eq!(attribute(&folder.read("site/week.html"), "data-key"), ["0", "0"]);
    let pages = [further(&folder, "garbled"), further(&folder, "line")].concat();
    assert_eq!(attribute(&pages.concat(), "data-key"), ["0"; 6]);
}

#[test]
fn a_question_in_sections_keeps_those_that_are_computed() {
    let question = "field = 7\n[[section]]\nid = 'why'\nkind = 'text'\n[section.answers]\nholds = true\n\
        [[section]]\nid = 'fit'\nkind = 'interpolation'\npoints = [[1, 3], [2, 5]]\n\
        [[section.part]]\nask = 'deltas'\n[[section.part]]\nask = 'P'\n\
        [[section]]\nid = 'split'\nkind = 'division'\ndividend = 'x^2 + 1'\ndivisor = 'x + 3'\n\
        [[section.part]]\nask = 'remainder'";
    let folder = with(&[("problems/line.toml", question)]);
    let pages = further(&folder, "line");
    assert_eq!(attribute(&pages[2], "data-name"), ["deltas", "deltas", "P", "remainder"]);
    let week = folder.read("site/week.html");
    let part = &week[week.find("id=\"line-b-ii\"").unwrap()..week.find("id=\"line-c\"").unwrap()];
    assert_eq!(attribute(part, "data-key"), ["1 2"]);
}

#[test]
fn there_is_none_unless_asked_for_and_none_of_a_withheld_problem() {
    let plain = course(&[]);
    build(&plain).ok();
    assert!(further(&plain, "line").is_empty());
    let exam = "title = 'Exam'\nproblems = ['garbled.toml']\nsolutions = false";
    let folder = with(&[("problems/exam.toml", exam)]);
    assert_eq!([further(&folder, "garbled").len(), further(&folder, "line").len()], [0, 3]);
    folder.write("book/book.toml", BOOK.replace('3', "21"));
    assert!(build(&folder).refused().contains("the limit is 20"));
}

#[test]
fn it_never_has_the_numbers_of_a_withheld_problem() {
    // Mod 5 there are three other numbers to invert.
    let inverse = |a| format!("kind = 'inverse'\nmodulus = 5\na = {a}\n[[part]]\nask = 'inverse'");
    let folder = with(&[
        ("problems/line.toml", &inverse(2)),
        ("problems/secret.toml", &inverse(3)),
        ("problems/exam.toml", "title = 'Exam'\nproblems = ['secret.toml']\nsolutions = false"),
    ]);
    let pages = further(&folder, "line").concat();
    assert_eq!(BTreeSet::from_iter(attribute(&pages, "data-key")), BTreeSet::from(["1", "4"]));
}

#[test]
fn it_lies_where_no_students_variant_can() {
    let quiz = |field| format!("kind = 'interpolation'\nfield = {field}\n[random]\npoints = 2");
    let folder = with(&[
        ("problems/garbled.toml", "kind = 'inverse'\n[random]"),
        ("problems/line.toml", LINE),
        ("problems/quiz.toml", &quiz(7)),
        ("problems/resit.toml", &quiz(11)),
    ]);
    let moduli = |id| {
        let pages = further(&folder, id).concat();
        BTreeSet::from_iter(attribute(&pages, "data-modulus").into_iter().map(str::to_owned))
    };
    assert_eq!(Vec::from_iter(moduli("line")), ["13"]);
    assert_eq!(Vec::from_iter(moduli("garbled")), ["100"]);
}
