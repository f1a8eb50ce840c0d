//! Links to sources, copies of images, and the check that follows them all.

use crate::fixture::{article, build, course, tree};

#[test]
fn a_link_to_a_source_leads_to_its_page() {
    let page = article(
        "# Top\n\n[a](../problems/week.toml) [b](../problems/line.toml) [c](../problems/garbled.toml#b) \
         [d](#top) [e](tags.html#decoding) [f](https://example.org/x) [g](downloads/week-handout.tex)",
    );
    for url in [
        "week.html\">a",
        "week.html#line\">b",
        "week.html#garbled-b\">c",
        "#top\">d",
        "tags.html#decoding\">e",
        "https://example.org/x\">f",
        "downloads/week-handout.tex\">g",
    ] {
        assert!(page.contains(&format!("href=\"{url}")), "{url}");
    }
}

#[test]
fn a_local_image_is_copied_and_a_remote_one_is_only_linked() {
    let folder = course(&[
        ("book/intro.md", "![a $x$](art/my%20plot.svg) ![far](https://example.org/a.png)"),
        ("book/art/my plot.svg", "<svg/>"),
    ]);
    build(&folder).ok();
    let site = tree(&folder.path("site"));
    let (copy, bytes) = site.iter().find(|(name, _)| name.starts_with("files/my-plot-")).unwrap();
    let page = folder.read("site/index.html");
    assert_eq!(bytes, b"<svg/>");
    assert!(page.contains(&format!(r#"<img src="{copy}" alt="a x""#)));
    assert!(page.contains(r#"<a href="https://example.org/a.png">far</a>"#));
}

#[test]
fn a_broken_link_is_an_error_at_its_line() {
    for (link, message) in [
        ("[x](../problems/week.toml#garbeld)", "did you mean `garbled`?"),
        ("[x](../problems/line.toml#z)", "week.html has no anchor `line-z`"),
        ("[x](weak.html)", "the site has no weak.html"),
        ("[x](gone.md)", "there is no file book/gone.md"),
        ("![x](gone.png)", "there is no file book/gone.png"),
        ("[x](draft.md)", "draft.md is not in this book"),
        ("[x](/week.html)", "would break when the pages are moved"),
        ("[x](JavaScript:alert(1))", "cannot start with `JavaScript:`"),
    ] {
        let page = format!("# Top\n\nSee {link}.");
        let error = build(&course(&[("book/intro.md", &page), ("book/draft.md", "")])).refused();
        assert!(error.contains(message) && error.contains("book/intro.md:3:5"), "{error}");
    }
}

#[test]
fn a_templates_links_are_checked_too() {
    let folder = course(&[("mine/book/heading.html", r#"<img src="logo.png">"#)]);
    let error = folder.run(&["book", "--templates", "mine"]).refused();
    assert!(error.contains("the site has no logo.png, in index.html"), "{error}");
}
