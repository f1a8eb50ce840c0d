//! Maths and macros as authors type them.

use crate::support::{Folder, Run, solve};
use crate::{SMALL, statement_as, with_statement};

#[test]
fn each_way_of_typing_maths_is_read() {
    let aligned = "$$\n\\begin{aligned}\na &= b\n\\end{aligned}\n$$";
    for (typed, written) in [
        ("$ x $", "$x$"),
        (r"\(x\)", "$x$"),
        ("$`x`$", "$x$"),
        ("$a *b* c$", "$a *b* c$"),
        (r"$\text{if $x$}$", r"$\text{if $x$}$"),
        ("$50%$", r"$50\%$"),
        ("$a<b>c$", "$a< b>c$"),
        (r"\[x\]", "$$\nx\n$$"),
        ("```math\nx\n```", "$$\nx\n$$"),
        ("\\begin{equation}x\\end{equation}", "$$\nx\n$$"),
        ("$$\na\n\n+ b\n$$", "$$\na + b\n$$"),
        ("\\begin{align*}\na &= b\n\\end{align*}", aligned),
        ("$$\\begin{align}\na &= b \\nonumber\n\\end{align}$$", &aligned.replace("b\n", "b \n")),
        ("\\begin{eqnarray*}\na &=& b\n\\end{eqnarray*}", aligned),
        ("$$a &= b$$", aligned),
        ("- $$x$$\n- y", "- $$\n  x\n  $$\n\n- y"),
    ] {
        assert_eq!(statement_as(&[], typed), written, "{typed}");
    }
}

#[test]
fn money_and_code_are_not_maths() {
    assert_eq!(statement_as(&[], "$5, or $10 for $x$"), r"\$5, or \$10 for $x$");
    assert_eq!(statement_as(&[], r"\$x and `$y <b>`"), r"\$x and `$y <b>`");
}

#[test]
fn comments_are_left_out() {
    let typed = "One<!-- $P$ is 4 --> $x$.\n\n<!-- It is\n\n4, or $5. -->\n\nTwo.";
    for format in ["md", "latex", "html"] {
        let text = statement_as(&["--format", format], typed);
        assert!(text.contains("One ") && text.contains("Two.") && !text.contains(" is"), "{text}");
    }
    assert_eq!(statement_as(&[], "`<!-- shown -->`"), "`<!-- shown -->`");
    assert!(solve(&with_statement("<!-- 4"), &[]).refused().contains("never closed"));
}

#[test]
fn broken_maths_is_an_error_at_its_line() {
    let broken =
        ["Find $P(x) and $Q$.", "$$x", r"\(x", r"$\frac{1}{2$", r"$$\begin{cases} 1 \end{array}$$"];
    let mut errors = broken
        .map(|line| solve(&with_statement(&format!("Fine.\n\n{line}")), &[]).refused())
        .to_vec();
    errors.push(solve(&format!("{SMALL}statement = \"Take $2 \\neq 3$.\""), &[]).refused());
    insta::assert_snapshot!(errors.join("\n"));
}

fn with_macros(macros: &str, statement: &str) -> Run {
    let set = format!("title = \"Set\"\nproblems = [\"case.toml\"]\nmacros = {macros}");
    Folder::with(&[("set.toml", &set), ("case.toml", &with_statement(statement))])
        .run(&["solve", "set.toml"])
}

#[test]
fn each_way_of_defining_a_macro_is_expanded() {
    for macros in [
        r"'\newcommand{\pair}[2]{(#1, #2)}'",
        r"'\newcommand\pair{old} \renewcommand*{\pair}[2]{(#1, #2)}'",
        r"['\def\pair#1#2{(#1\sep#2)}', '\def\sep{,}']",
        r"{ pair = '(#1, #2)' }",
    ] {
        assert!(
            with_macros(macros, r"$\pair{a_{1}}b \pairs$").ok().contains(r"$(a_{1}, b) \pairs$"),
            "{macros}"
        );
    }
    let optional = with_macros(r"'\newcommand{\F}[1][p]{\mathbb{F}_#1}'", r"$\F, \F[7]$").ok();
    assert!(optional.contains(r"$\mathbb{F}_p, \mathbb{F}_7$"), "{optional}");
}

#[test]
fn a_macro_does_not_run_into_the_next_letter() {
    assert!(with_macros(r"'\def\by#1{\times#1}'", r"$2\by{n}$").ok().contains(r"$2\times n$"));
}

#[test]
fn a_broken_macro_is_an_error_at_its_line() {
    let errors = [
        (r"'\usepackage{bm}'", "x"),
        (r"'\newcommand{\a}{#1}'", "x"),
        (r"'\def\a{x\a}'", r"$\a$"),
        (r"'\def\a#1{#1}'", r"$\a$"),
        ("3", "x"),
    ];
    insta::assert_snapshot!(
        errors.map(|(macros, statement)| with_macros(macros, statement).refused()).join("\n")
    );
}
