//! Markdown, plain and for GitHub.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Folder, solve};
use crate::{PROSE_SET, SMALL, solve_shipped, statement_as, with_statement};

const GITHUB: &[&str] = &["--style", "github"];

#[test]
fn prose_of_every_kind() {
    for (name, style) in [("plain", &[][..]), ("github", GITHUB)] {
        let text = solve_shipped(PROSE_SET, &[style, &["--detail", "answers"]].concat()).ok();
        insta::assert_snapshot!(name, text.split_once("**Answer.**").unwrap().0);
    }
}

#[test]
fn a_prompt_is_bold_only_above_working() {
    let part = "[[part]]\nask = \"P\"\nprompt = 'Find **all** of $P$.'\n";
    let spec = format!("{SMALL}{part}{part}");
    assert!(solve(&spec, &[]).ok().contains("\n**(b) Find all of $P$.**\n"));
    assert!(solve(&spec, &["--questions-only"]).ok().contains("\n**(b)** Find **all** of $P$.\n"));
}

#[test]
fn a_prompt_that_opens_with_a_list_keeps_it() {
    let part = "[[part]]\nask = \"P\"\nprompt = \"- one\\n- two\"\n";
    assert!(
        solve(&format!("{SMALL}{part}{part}"), &[]).ok().contains("\n**(b)**\n\n- one\n- two\n")
    );
}

#[test]
fn github_gets_the_forms_that_keep_backslashes() {
    assert_eq!(statement_as(GITHUB, r"$\{1\}$ $$a\,b$$"), "$`\\{1\\}`$\n\n```math\na\\,b\n```");
}

#[test]
fn an_open_code_fence_ends_with_its_piece() {
    let text = solve(&with_statement("```\ncode"), &[]).ok();
    assert!(text.contains("```\ncode\n```\n\n**"), "{text}");
}

#[test]
fn terminal_escapes_do_not_reach_the_output() {
    // A spec with a control character is refused, but a template or an entity can make one.
    let escape = "\u{1b}[31m\u{9b}\u{202e}";
    let statement = format!("{escape} &#27; `{escape}` ${escape}$ [a](http://{escape})");
    let files = [
        ("case.toml", SMALL),
        ("mine/interpolation/title.md", escape),
        ("mine/interpolation/statement.md", &statement),
    ];
    for format in ["md", "latex"] {
        let arguments = ["solve", "case.toml", "--templates", "mine", "--format", format];
        let text = Folder::with(&files).run(&arguments).ok();
        assert!(text.contains("31m") && !text.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{text}");
    }
}

const PIECES: &[&str] = &[
    "$",
    "$$",
    "`",
    "```",
    "\n",
    "\n\n",
    "\\",
    r"\(",
    r"\)",
    r"\[",
    r"\]",
    "{",
    "}",
    "*",
    "**",
    "_",
    "|",
    "> ",
    "- ",
    "1. ",
    "# ",
    " ",
    "    ",
    "\t",
    "x",
    "5",
    "é",
    "汉",
    "<b>",
    "<",
    "[",
    "](",
    ")",
    "![",
    "&",
    "%",
    r"\\",
    r"\begin{align}",
    r"\end{align}",
    "|-|\n",
    "$x$",
    "$$y$$",
    "~~~",
    "math",
    "&amp;",
    "<!--",
    "-->",
    "---",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_prose_is_written_or_refused(
        prompts in prop::collection::vec(prop::collection::vec(prop::sample::select(PIECES), 1..25), 26),
    ) {
        let part = |prompt: &Vec<&str>| format!("[[part]]\nprompt = '''{}'''\n", prompt.concat());
        let spec = SMALL.to_owned() + &prompts.iter().map(part).collect::<String>();
        for format in ["md", "latex"] {
            let run = solve(&spec, &["--format", format]);
            prop_assert!(matches!(run.status, Some(0 | 2)), "{}", run.stderr);
        }
    }
}
