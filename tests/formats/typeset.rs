//! Every style compiles, with nothing over a margin and no character dropped.

use std::ops::Range;
use std::process::{Command, Stdio};

use crate::PROSE_SET;
use crate::support::{Folder, shipped};

const STYLES: [&str; 4] = ["article", "fragment", "cs70", "exam"];
const BIG_PRIME: u64 = 9_223_372_036_854_775_783;

/// LaTeX's narrowest lines, and only the packages that a fragment asks for.
const FRAGMENT_HOST: &str = r"\documentclass[12pt]{article}
\usepackage{amsmath, amssymb, graphicx, tikz}
\begin{document}\input{body}\end{document}";

/// A stand-in for the course's header. It collects a solution's body, as such headers often do.
const COURSE_HOST: &str = r"\documentclass[11pt]{article}
\usepackage{amsmath, amssymb, graphicx, tikz}
\newcommand{\Question}[1]{\section{#1}}
\newenvironment{Parts}{\begin{enumerate}\newcommand{\Part}{\item}}{\end{enumerate}}
\NewDocumentEnvironment{solution}{+b}{\par\color{blue}\textbf{Solution:} #1}{}
\begin{document}\input{body}
\newcommand{\E}{}\newcommand{\Q}{}\newcommand{\e}{}\newcommand{\C}{}\newcommand{\GF}{}
\newcommand{\F}{}\newcommand{\Z}{}\newcommand{\N}{}\newcommand{\R}{}
\end{document}";

/// Returns the number of pages.
#[track_caller]
fn compile(engine: &str, folder: &Folder, what: &str) -> usize {
    let run = Command::new(engine)
        .args(["-interaction=nonstopmode", "-halt-on-error", "main.tex"])
        .current_dir(folder.path(""))
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let log =
        String::from_utf8_lossy(&std::fs::read(folder.path("main.log")).unwrap()).into_owned();
    let lines: Vec<&str> = log.lines().collect();
    let is_bad =
        |line: &str| ["!", "Overfull", "Missing character"].iter().any(|bad| line.starts_with(bad));
    let bad: Vec<String> =
        lines.windows(3).filter(|at| is_bad(at[0])).map(|at| at.join("\n")).collect();
    assert!(run.status.success() && bad.is_empty(), "{what}:\n{}", bad.join("\n"));
    log.split_once("main.pdf (").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

#[track_caller]
fn typeset(folder: &Folder, path: &str, style: &str, options: &[&str]) -> usize {
    let tex = folder.run(&[&["solve", path, "--style", style], options].concat()).ok();
    folder.write("body.tex", &tex);
    folder.write(
        "main.tex",
        match style {
            "fragment" => FRAGMENT_HOST,
            "cs70" => COURSE_HOST,
            _ => &tex,
        },
    );
    compile("pdflatex", folder, &format!("{path} as {style} {options:?}"))
}

/// The spec alone in full, and then briefly and as a handout.
fn every_style(spec: &str) {
    let folder = Folder::with(&[("case.toml", spec)]);
    for style in STYLES {
        for options in [&[][..], &["--detail", "brief"], &["--questions-only"]] {
            typeset(&folder, "case.toml", style, options);
        }
    }
}

/// Arbitrary, and the same every time.
fn residues(field: u64, indices: Range<u64>) -> Vec<u64> {
    indices.map(|i| (i + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(17) % field).collect()
}

/// A message that is sent, and then damaged as `damage` says.
fn code(field: u64, n: u64, damage: &str) -> String {
    format!("field = {field}\nmessage = {:?}\n{damage}\n", residues(field, 0..n))
}

#[test]
#[ignore = "needs pdflatex"]
fn thirteen_unknowns() {
    every_style(&code(101, 7, "k = 3\ncorrupt = [[1, 5], [4, 9], [11, 2]]"));
}

#[test]
#[ignore = "needs pdflatex"]
fn forty_packets() {
    every_style(&code(41, 30, "k = 5\ncorrupt = [[1, 5], [20, 9], [33, 2]]"));
    every_style(&code(43, 4, "kind = \"erasures\"\nk = 36\nlost = [0, 2, 7, 39]"));
    every_style(&format!(
        "field = 41\nn = 3\nk = 1\nreceived = {:?}",
        (0..40).map(|x| x * x % 41 + u64::from(x == 9)).collect::<Vec<_>>()
    ));
}

#[test]
#[ignore = "needs pdflatex"]
fn nineteen_digit_primes() {
    every_style(&code(BIG_PRIME, 3, "k = 1\ncorrupt = [[1, 5]]"));
    every_style(&code(BIG_PRIME, 4, "kind = \"erasures\"\nk = 20\nlost = [0, 2]"));
    let xs = format!("xs = {:?}", (1..=5).map(|i| BIG_PRIME / 7 * i + i * i).collect::<Vec<_>>());
    every_style(&code(BIG_PRIME, 3, &format!("kind = \"erasures\"\nk = 2\n{xs}")));
}

#[test]
#[ignore = "needs pdflatex"]
fn large_systems_over_nineteen_digit_primes() {
    every_style(&code(BIG_PRIME, 7, "k = 3\ncorrupt = [[1, 5], [4, 9], [11, 2]]"));
    every_style(&code(BIG_PRIME, 30, "k = 5\ncorrupt = [[1, 5], [20, 9], [33, 2]]"));
}

#[test]
#[ignore = "needs pdflatex"]
fn the_other_kinds_over_nineteen_digit_primes() {
    let row = |from: u64, count: u64| residues(BIG_PRIME, from..from + count);
    let poly = |from: u64, count: u64| {
        let terms = row(from, count).into_iter().enumerate().map(|(i, c)| format!("{c}x^{i}"));
        terms.collect::<Vec<_>>().join(" + ")
    };
    let points: Vec<_> = (0..5).map(|i| row(2 * i, 2)).collect();
    let matrix: Vec<_> = (0..3).map(|i| row(i * i * 5, 4)).collect();
    let folder = Folder::new();
    for (kind, keys) in [
        ("detection", format!("n = 3\nreceived = {:?}", row(0, 6))),
        ("counterexample", format!("message = {:?}\npackets = 6\nerrors = 2", row(0, 3))),
        ("interpolation", format!("points = {points:?}\nat = {:?}\ndegree = 9", row(20, 2))),
        ("secret-sharing", format!("threshold = 3\nliars = 1\nshares = {points:?}")),
        ("division", format!("dividend = '{}'\ndivisor = '{}'", poly(0, 7), poly(9, 3))),
        ("polynomial", format!("roots = {:?}\nat = {:?}", row(0, 4), row(9, 2))),
        ("linear-system", format!("matrix = {matrix:?}\nrhs = {:?}", row(50, 3))),
    ] {
        folder.write(
            &format!("specs/{kind}.toml"),
            format!("kind = '{kind}'\nfield = {BIG_PRIME}\n{keys}"),
        );
    }
    folder.write(
        "specs/inverse.toml",
        format!("kind = 'inverse'\nmodulus = {BIG_PRIME}\na = {}", row(0, 1)[0]),
    );
    for style in STYLES {
        typeset(&folder, "specs", style, &[]);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn prose_of_every_kind() {
    for style in STYLES {
        typeset(&Folder::new(), &shipped(PROSE_SET), style, &[]);
        typeset(&Folder::new(), &shipped(PROSE_SET), style, &["--questions-only"]);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn every_shipped_problem() {
    for style in STYLES {
        typeset(&Folder::new(), &shipped("problems"), style, &[]);
        typeset(&Folder::new(), &shipped("problems"), style, &["--questions-only"]);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn long_displays_and_tables_break_across_pages() {
    let rows = |row: &str| format!("{row}\n").repeat(150);
    let display = format!("$$\\begin{{aligned}}\n{}\\end{{aligned}}$$", rows(r"x &= 1 \\"));
    for block in [display, format!("| a | b |\n|---|---|\n{}", rows("| 1 | 2 |"))] {
        let spec = format!("{}[[part]]\nask = \"P\"\nsolution = '''\n{block}'''", crate::SMALL);
        let folder = Folder::with(&[("case.toml", &spec)]);
        for style in STYLES {
            assert!(typeset(&folder, "case.toml", style, &[]) >= 3, "{style}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn fragments_can_share_a_document_that_lacks_tikz() {
    let folder = Folder::new();
    folder.run(&["solve", &shipped(PROSE_SET), "--style", "fragment", "-o", "body.tex"]).ok();
    let host =
        FRAGMENT_HOST.replace(", tikz", "").replace(r"\input{body}", r"\input{body}\input{body}");
    folder.write("main.tex", host);
    compile("pdflatex", &folder, "two fragments");
}

#[test]
#[ignore = "needs lualatex"]
fn the_article_suits_a_unicode_engine() {
    let folder = Folder::new();
    folder.run(&["solve", &shipped(PROSE_SET), "-o", "main.tex"]).ok();
    compile("lualatex", &folder, "the article");
}
