//! Each limit on size, from both sides.

use crate::assert_snapshot;
use crate::support::{Folder, solve};

fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    format!("[{}]", (0..count).map(item).collect::<Vec<_>>().join(", "))
}

fn ones(count: usize) -> String {
    list(count, |_| "1".to_owned())
}

fn of_kind(kind: &str, keys: String) -> String {
    format!("kind = '{kind}'\nfield = 1009\n{keys}\n")
}

/// What is limited, the most that is allowed, and a spec with that many.
type Limit = (&'static str, usize, fn(usize) -> String);

const LIMITS: &[Limit] = &[
    ("packets", 1000, |size| of_kind("errors", format!("n = 2\nk = 1\nreceived = {}", ones(size)))),
    ("packets sent", 1000, |size| of_kind("erasures", format!("message = [1]\nk = {}", size - 1))),
    ("points", 1000, |size| {
        of_kind("interpolation", format!("points = {}", list(size, |x| format!("[{x}, 1]"))))
    }),
    ("x values", 1000, |size| of_kind("polynomial", format!("roots = [1]\nat = {}", ones(size)))),
    ("roots", 1000, |size| of_kind("polynomial", format!("roots = {}", ones(size)))),
    ("holders", 1000, |size| {
        of_kind("secret-sharing", format!("polynomial = 'x'\nholders = {size}"))
    }),
    ("threshold", 1000, |size| {
        of_kind("secret-sharing", format!("shares = [[1, 1]]\nthreshold = {size}"))
    }),
    ("equations", 1000, |size| {
        let matrix = list(size, |_| ones(1));
        of_kind("linear-system", format!("matrix = {matrix}\nrhs = {}", ones(size)))
    }),
    ("unknowns", 1000, |size| {
        of_kind("linear-system", format!("matrix = [{}]\nrhs = [1]", ones(size)))
    }),
    ("equations in 500 unknowns", 500, |size| {
        let matrix = list(size, |_| list(500, |_| "0".to_owned()));
        of_kind("linear-system", format!("matrix = {matrix}\nrhs = {}", ones(size)))
    }),
    ("degree bound", 10_000, |size| {
        of_kind("interpolation", format!("points = [[0, 1]]\ndegree = {size}"))
    }),
    ("degree of a dividend", 10_000, |size| {
        of_kind("division", format!("dividend = 'x^{size}'\ndivisor = 'x + 1'"))
    }),
    ("degree once lowered", 1000, |size| of_kind("polynomial", format!("polynomial = 'x^{size}'"))),
    ("exponent", 100_000, |size| {
        format!("kind = 'polynomial'\nfield = 5\npolynomial = 'x^{size}'")
    }),
    ("denominator", 10_000, |size| {
        format!("kind = 'parameters'\nn = 1\nlost_fraction = '1/{size}'")
    }),
    ("modulus", (1 << 63) - 1, |size| format!("kind = 'inverse'\na = 2\nmodulus = {size}")),
    ("parts", 26, |size| {
        of_kind("polynomial", format!("roots = [1]\n{}", "[[part]]\nask = 'P'\n".repeat(size)))
    }),
    ("bytes", 2 << 20, |size| {
        let spec = of_kind("polynomial", "roots = [1]".to_owned());
        format!("{spec}{}", "#".repeat(size - spec.len()))
    }),
];

#[test]
fn the_most_is_solved_and_one_more_is_refused() {
    let mut messages = String::new();
    for (what, most, spec) in LIMITS {
        let solved = solve(&spec(*most), &["--detail", "answers"]).ok();
        assert!(solved.contains("**Answer.**"), "{what}");
        let message = solve(&spec(most + 1), &[]).refused();
        assert!(message.len() < 1000, "the message for {what} is too long to read");
        let words =
            message.lines().filter(|line| line.starts_with("error") || line.contains("hint:"));
        messages += &format!("{what}\n{}\n\n", words.collect::<Vec<_>>().join("\n"));
    }
    assert_snapshot("snapshots", "limits", &messages);
}

#[test]
fn the_field_is_below_2_to_the_63() {
    let spec = |p: &str| format!("field = 'GF({p})'\nn = 1\nk = 1\nreceived = [-1, 5, -1]");
    assert!(solve(&spec("9223372036854775783"), &[]).ok().contains("is $9223372036854775782$"));
    assert!(solve(&spec("9223372036854775837"), &[]).refused().contains("2^63"));
}

#[test]
fn working_is_abridged_past_size_16_and_says_so() {
    let fit = |size, method| {
        let points = list(size, |x| format!("[{x}, {}]", 1 << x));
        of_kind("interpolation", format!("points = {points}\nmethod = '{method}'"))
    };
    for method in ["lagrange", "system"] {
        assert!(!solve(&fit(16, method), &[]).ok().contains("abridged"));
        assert!(solve(&fit(17, method), &[]).ok().contains("This working is abridged"));
    }
}

#[test]
fn sets_nest_only_so_deep() {
    let nested = |depth: usize| {
        let folder = Folder::with(&[("0.toml", "kind = 'inverse'\nmodulus = 5\na = 2")]);
        for level in 1..=depth {
            let set = format!("title = 'Level {level}'\nproblems = ['{}.toml']", level - 1);
            folder.write(&format!("{level}.toml"), set);
        }
        folder.run(&["solve", &format!("{depth}.toml")])
    };
    assert!(nested(16).ok().contains("The inverse is 3"));
    assert!(nested(17).refused().contains("limit of 16"));
}
