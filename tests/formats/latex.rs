//! The LaTeX source of each style.

use crate::support::{Folder, solve};
use crate::{GARBLED_WORD, PROSE_SET, SMALL, solve_shipped, statement_as};

const LATEX: &[&str] = &["--format", "latex"];

/// The commands of a style, in order, without the text between them.
fn outline(style: &str, options: &[&str]) -> String {
    let tex = solve_shipped(GARBLED_WORD, &[&["--style", style], options].concat()).ok();
    let words = tex.split(|c: char| !c.is_ascii_alphabetic() && !"\\{}".contains(c));
    let words = words.map(|word| if word.starts_with(r"\Question") { r"\Question" } else { word });
    let is_structure = |word: &&str| {
        [r"\documentclass", r"\Question", r"\Part", r"\question", r"\part"].contains(word)
            || ["{Parts}", "{parts}", "{solution}"].iter().any(|name| word.ends_with(name))
    };
    words.filter(is_structure).collect::<Vec<_>>().join(" ")
}

#[test]
fn cs70_has_one_solution_with_its_own_parts() {
    let parts = r"\begin{Parts} \Part \Part \Part \end{Parts}";
    assert_eq!(
        outline("cs70", &[]),
        format!(r"\Question {parts} \begin{{solution}} {parts} \end{{solution}}")
    );
    assert_eq!(outline("cs70", &["--questions-only"]), format!(r"\Question {parts}"));
}

#[test]
fn exam_has_a_solution_after_each_part() {
    let exam = |part: &str| {
        format!(r"\documentclass \question \begin{{parts}} {}\end{{parts}}", part.repeat(3))
    };
    assert_eq!(outline("exam", &[]), exam(r"\part \begin{solution} \end{solution} "));
    assert_eq!(outline("exam", &["--questions-only"]), exam(r"\part "));
}

#[test]
fn a_fragment_has_no_preamble_and_names_its_packages() {
    let tex = solve_shipped(GARBLED_WORD, &["--style", "fragment"]).ok();
    assert!(tex.contains("%   amsmath, amssymb, graphicx, tikz"), "{tex}");
    assert!([r"\documentclass", r"\usepackage", "{document}"].iter().all(|bad| !tex.contains(bad)));
    assert!(!solve(SMALL, &["--style", "fragment"]).ok().contains("graphicx, tikz"));
}

#[test]
fn prose_of_every_kind() {
    let tex = solve_shipped(PROSE_SET, &["--style", "cs70", "--questions-only"]).ok();
    let body = tex.split_once("\\swsetup\n").unwrap().1;
    insta::assert_snapshot!(body.split_once(r"\swpicture").map_or(body, |(before, _)| before));
}

#[test]
fn tex_in_prose_stays_text() {
    assert_eq!(statement_as(LATEX, r"\input{secret} 5%"), r"\textbackslash{}input\{secret\} 5\%");
}

#[test]
fn a_wide_array_is_shrunk_and_a_long_list_may_break() {
    let array = statement_as(LATEX, r"$$\begin{array}{rr} 1 & 2 \end{array}$$");
    assert!(array.contains(r"\swfit{"), "{array}");
    let list = statement_as(LATEX, &format!("$({})$", ["10"; 40].join(", ")));
    assert_eq!(list.matches(r",\allowbreak").count(), 39);
}

#[test]
fn a_shell_can_be_overridden() {
    let shell =
        "<% for problem in problems %><< problem.id >>: << problem.parts[0].marks >><% endfor %>";
    let folder = Folder::with(&[("case.toml", SMALL), ("mine/formats/exam.tex", shell)]);
    let tex = folder.run(&["solve", "case.toml", "--style", "exam", "--templates", "mine"]).ok();
    assert_eq!(tex, "case: 1\n");
}
