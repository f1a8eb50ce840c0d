//! Templates that loop or explode, under a cap of 1 GB and a minute of processor time.

use crate::support::Folder;
use crate::{GARBLED, limited};

const CAPS: &[&str] = &["-v 1000000", "-t 60"];

fn with_statement(statement: &str) -> String {
    format!("{GARBLED}statement = '''{statement}'''")
}

fn refusal(statement: &str) -> String {
    let message = limited(
        &Folder::with(&[("a.toml", &with_statement(statement))]),
        CAPS,
        &["solve", "a.toml"],
    )
    .refused();
    assert!(message.contains("a.toml:5"), "{message}");
    message
}

const DOUBLING: &str =
    "<% set s = 'xx' %><% for i in range(end=60) %><% set_global s = s ~ s %><% endfor %>";

#[test]
fn a_loop_without_end_is_stopped() {
    let loops = "<% set r = range(end=100000) %><% for a in r %><% for b in r %><% for c in r %><% endfor %><% endfor %><% endfor %>";
    assert!(refusal(loops).contains("limit of 5 seconds"));
}

#[test]
fn a_value_that_explodes_is_stopped() {
    let flood = format!(
        "<% set r = range(end=100000) %><% for a in r %><% for b in r %>{}<% endfor %><% endfor %>",
        "x".repeat(1000)
    );
    for statement in [DOUBLING, &flood] {
        assert!(refusal(statement).contains("limit of 128 MiB"));
    }
}

#[test]
fn a_component_that_calls_itself_is_stopped() {
    assert!(
        refusal("<% component again() %><< <again /> >><% endcomponent %><< <again /> >>")
            .contains("template error")
    );
}

#[test]
fn prose_may_expand_up_to_its_limit() {
    let lines = |count: usize| {
        format!("<% for i in range(end={count}) %>{}\n\n<% endfor %>", "word ".repeat(20))
    };
    assert!(refusal(&lines(21_000)).contains("limit of 2 MiB"));
    let folder = Folder::with(&[("a.toml", &with_statement(&lines(20_500)))]);
    assert!(limited(&folder, CAPS, &["solve", "a.toml"]).ok().len() > 2_000_000);
}

#[test]
fn an_override_is_bounded_too_and_a_folder_pays_for_it_once() {
    let folder = Folder::with(&[("mine/shared/answer.md", DOUBLING)]);
    (0..40).for_each(|copy| folder.write(&format!("specs/{copy}.toml"), GARBLED));
    let message = limited(&folder, CAPS, &["solve", "specs", "--templates", "mine"]).refused();
    assert!(message.contains("answer.md:1") && message.matches("error:").count() == 1, "{message}");
}
