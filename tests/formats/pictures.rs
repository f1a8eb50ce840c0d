//! Pictures in Markdown and LaTeX.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::support::{Folder, shipped, solve};
use crate::{GARBLED_WORD, solve_shipped, with_statement};

fn spec(picture: Value) -> String {
    let figure =
        json!({ "alt": "A <picture> & \"more\".", "labels": ["x", "sent"], "picture": picture });
    with_statement(&format!("```picture\n{figure}\n```"))
}

fn embedded_svg(picture: Value) -> String {
    let text = solve(&spec(picture), &[]).ok();
    let encoded = text.split_once("[picture-1]: data:image/svg+xml;base64,").unwrap().1;
    String::from_utf8(BASE64_STANDARD.decode(encoded.trim()).unwrap()).unwrap()
}

fn boxes(count: usize, text: &str) -> Value {
    let row = vec![json!({ "text": text, "fate": "intact" }); count];
    json!({ "picture": "packets", "xs": vec!["1"; count], "rows": [row] })
}

fn width(svg: &str) -> f64 {
    svg.split_once("viewBox=\"0 0 ").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn svg_and_tikz_draw_the_same_shapes() {
    let grid = json!({ "picture": "grid", "size": 3, "lines": [{ "slope": 1, "intercept": 2, "role": "curve" }],
                       "marks": [{ "x": 0, "y": 2, "role": "received" }, { "x": 1, "y": 0, "role": "lost" }] });
    let (svg, tex) = (embedded_svg(grid.clone()), solve(&spec(grid), &["--format", "latex"]).ok());
    assert_eq!(
        svg.matches("<path").count() + svg.matches("<circle").count(),
        tex.matches(r"\draw").count()
    );
    assert_eq!(svg.matches("<text").count(), tex.matches(r"\node").count());
    insta::assert_snapshot!(svg.replace("><", ">\n<"));
}

#[test]
fn lettering_stays_text() {
    assert!(embedded_svg(boxes(1, "<a>&")).contains(">&lt;a&gt;&amp;</text>"));
    assert!(solve(&spec(boxes(1, "%}")), &["--format", "latex"]).ok().contains(r"{\%\}};"));
}

#[test]
fn wide_pictures_wrap_and_lose_nothing() {
    let number = "9223372036854775782";
    let svg = embedded_svg(boxes(24, number));
    assert!(width(&svg) <= 400.0 && svg.matches(number).count() == 24, "{svg}");

    let leaves = vec![json!({ "lines": ["a delegation of twelve"] }); 12];
    let svg = embedded_svg(json!({ "picture": "tree", "lines": ["secret"], "children": leaves }));
    assert!(width(&svg) <= 400.0 && svg.matches("twelve").count() == 12, "{svg}");
}

#[test]
fn a_picture_that_cannot_be_drawn_is_an_error_at_its_fence() {
    for (picture, hint) in [
        (json!({ "picture": "grid", "size": 1_000_000_000 }), "runs from 2 to 13"),
        (
            json!({ "picture": "grid", "size": 3, "marks": [{ "x": 3, "y": 0, "role": "lost" }] }),
            "0 to 2",
        ),
        (json!({ "picture": "packets", "xs": ["0", "1"], "rows": [[]] }), "one packet for each"),
        (boxes(25, "1"), "1 to 24 packets"),
        (json!({ "picture": "pie" }), "it is JSON such as"),
    ] {
        let error = solve(&spec(picture), &[]).refused();
        assert!(error.contains("case.toml:6:1") && error.contains(hint), "{error}");
    }
}

#[test]
fn github_gets_files_beside_the_output() {
    let folder = Folder::new();
    folder.run(&["solve", &shipped(GARBLED_WORD), "--style", "github", "-o", "out/week 5.md"]).ok();
    assert!(folder.read("out/week 5.md").contains("](week%205-picture-1.svg)"));
    assert!(folder.read("out/week 5-picture-1.svg").starts_with("<svg "));
}

#[test]
fn github_gets_words_when_there_is_no_file() {
    let text = solve_shipped(GARBLED_WORD, &["--style", "github"]).ok();
    assert!(text.contains("\n*[The p") && !text.contains("svg"), "{text}");
}
