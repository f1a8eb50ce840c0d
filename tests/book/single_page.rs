//! `solve --format html`

use crate::fixture::{GARBLED, LINE, course, main_of};
use crate::support::solve;

#[test]
fn the_page_holds_its_font_and_images_and_names_no_other_file() {
    let spec = format!("{LINE}statement = '![plot](plot.svg) and [the next](garbled.toml)'");
    let folder = course(&[("problems/line.toml", &spec), ("problems/plot.svg", "<svg/>")]);
    folder.run(&["solve", "problems/week.toml", "-o", "week.html"]).ok();
    let page = folder.read("week.html");
    assert!(page.contains("data:font/woff;base64,") && page.contains("GUST Font License"));
    assert!(page.contains(r#"<img src="data:image/svg+xml;base64,PHN2Zy8+""#));
    for opener in [" href=\"", " src=\"", "url(\""] {
        assert!(
            page.split(opener).skip(1).all(|url| url.starts_with('#') || url.starts_with("data:"))
        );
    }
    assert!(page.len() < 300_000);
}

#[test]
fn solutions_start_open_and_a_handout_has_none() {
    let page = solve(GARBLED, &["--format", "html"]).ok();
    assert!(
        page.contains("<title>A garbled word</title>") && page.contains("<strong>DEA</strong>")
    );
    assert!(
        main_of(&page).split("<details").skip(1).all(|rest| rest
            .split('>')
            .next()
            .unwrap()
            .ends_with(" open"))
    );
    let handout = solve(GARBLED, &["--format", "html", "--questions-only"]).ok();
    assert!(handout.contains("DHACK") && !main_of(&handout).contains("DEA"));
    assert!(!main_of(&handout).contains("<details"));
}
