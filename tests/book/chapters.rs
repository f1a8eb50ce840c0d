//! What becomes a page, and what is on it.

use crate::fixture::{GARBLED, LINE, article, build, course, main_of, tree};
use crate::support::{Folder, shipped};

fn pages(folder: &Folder) -> Vec<String> {
    tree(&folder.path("site")).into_keys().filter(|name| name.ends_with(".html")).collect()
}

#[test]
fn a_book_has_pages_anchors_neighbours_and_tags() {
    let folder = course(&[]);
    assert!(build(&folder).stderr.contains("Built 4 pages with 2 problems"));
    assert_eq!(pages(&folder), ["contents.html", "index.html", "tags.html", "week.html"]);
    let week = folder.read("site/week.html");
    for expected in [
        "<title>Week 5 · Codes</title>",
        r#"id="garbled""#,
        r#"id="garbled-c""#,
        r#"rel="prev" href="index.html""#,
        r#"href="tags.html#decoding""#,
        "<svg xmlns",
    ] {
        assert!(week.contains(expected), "{expected}");
    }
    assert!(folder.read("site/index.html").contains(r#"rel="next" href="week.html""#));
    assert!(folder.read("site/tags.html").contains(r#"href="week.html#garbled""#));
}

#[test]
fn the_downloads_are_what_solve_writes() {
    let folder = course(&[]);
    build(&folder).ok();
    for (edition, options) in [("handout", &["--questions-only"][..]), ("solutions", &[])] {
        for (extension, format) in [("md", "md"), ("tex", "latex")] {
            let solve = [&["solve", "problems/week.toml", "--format", format], options].concat();
            let download = folder.read(&format!("site/downloads/week-{edition}.{extension}"));
            assert_eq!(download, folder.run(&solve).ok(), "{edition}.{extension}");
        }
    }
}

#[test]
fn a_page_embeds_problems_each_with_its_own_anchor() {
    let page = article(
        "# Line\n\nBefore.\n\n```problem\n../problems/line.toml\n\n../problems/line.toml\n```\n\nAfter.",
    );
    let order = ["id=\"line-3\"", "Before.", "id=\"line\"", "id=\"line-2\"", "After."];
    assert!(order.map(|text| page.find(text).expect(text)).is_sorted());
}

#[test]
fn a_page_without_a_heading_is_named_after_its_file() {
    assert!(article("Just text.").contains("<h1>Intro</h1>"));
}

#[test]
fn a_plain_folder_gives_its_sets_and_then_its_loose_specs() {
    let folder = Folder::with(&[
        ("sheets/week.toml", "title = 'Week 5'\nproblems = ['a/q.toml', 'b/q.toml']"),
        ("sheets/a/q.toml", GARBLED),
        ("sheets/b/q.toml", LINE),
        ("sheets/extra.toml", LINE),
        ("sheets/saved-solution.md", "Not for students."),
    ]);
    folder.run(&["book", "sheets", "-o", "site"]).ok();
    assert_eq!(pages(&folder), ["index.html", "sheets.html", "tags.html", "week.html"]);
    let home = folder.read("site/index.html");
    let order = ["week.html#q\"", "week.html#q-2\"", "sheets.html#extra\""];
    assert!(order.map(|link| main_of(&home).find(link).expect(link)).is_sorted());
}

#[test]
fn a_long_set_goes_on_over_pages_and_a_long_sidebar_is_cut() {
    let folder = Folder::new();
    let spec = "kind = 'inverse'\nmodulus = 7\na = 3";
    (0..30).for_each(|n| folder.write(&format!("book/many/q{n:02}.toml"), spec));
    (0..100).for_each(|n| folder.write(&format!("book/p{n}.md"), "[last](many/q29.toml)"));
    let chapters: Vec<String> =
        (0..100).map(|n| format!("p{n}.md")).chain(["many".into()]).collect();
    folder.write("book/book.toml", format!("chapters = {chapters:?}"));
    build(&folder).ok();
    assert!(folder.read("site/many_2.html").contains("<h1>Many (26–30)</h1>"));
    let page = folder.read("site/p50.html");
    assert!(page.contains(r#"href="many_2.html#q29""#) && page.contains("p21.html"));
    assert!(page.contains("20 earlier") && page.contains("22 more") && !page.contains("p19.html"));
}

#[test]
fn an_authors_text_stays_text() {
    let markup = "<img src=x onerror=alert(1)>";
    let spec =
        format!("{LINE}tags = ['\">{markup}']\nstatement = '{markup} $\\text{{{markup}}}$'",)
            .replace("A line", markup);
    let config = format!("title = '{markup}'\nchapters = ['intro.md', '../problems']");
    let folder = course(&[
        ("problems/line.toml", &spec),
        ("book/book.toml", &config),
        ("book/intro.md", &format!("# {markup}\n\n{markup}")),
    ]);
    build(&folder).ok();
    for name in pages(&folder) {
        let page = folder.read(&format!("site/{name}"));
        assert!(page.contains("&lt;img") && !page.contains("<img"), "{name}");
    }
}

#[test]
fn a_build_is_the_same_bytes_from_any_folder_on_any_number_of_threads() {
    let (one, other) = (course(&[]), course(&[]));
    build(&one).ok();
    let mut command = other.command(&["book", ".", "-o", "../site"]);
    command.current_dir(other.path("book")).env("RAYON_NUM_THREADS", "1");
    assert!(command.output().unwrap().status.success());
    assert!(tree(&one.path("site")) == tree(&other.path("site")));
}

#[test]
fn a_template_of_the_theme_can_be_overridden() {
    let folder = course(&[("mine/html/theme.css", ":root { --accent: hotpink }")]);
    folder.run(&["book", "-o", "site", "--templates", "mine"]).ok();
    assert!(folder.read("site/assets/book.css").contains("hotpink"));
}

#[test]
fn every_fault_is_reported_at_its_line() {
    let folder = course(&[
        (
            "book/book.toml",
            "chapters = [\n  'intro.md',\n  'intor.md',\n  'a.txt',\n  '../problems',\n]",
        ),
        ("book/a.txt", ""),
        ("book/intro.md", "# Welcome\n\n```problem\n../problems/lien.toml\n```\n"),
        ("problems/line.toml", &LINE.replace("field = 7", "field = 6")),
    ]);
    insta::assert_snapshot!(build(&folder).refused());
    folder.write("book/book.toml", "title = 'Codes'\nchapter = ['intro.md']");
    assert!(build(&folder).refused().contains("did you mean `chapters`?"));
    assert!(folder.run(&["book", "nowhere"]).refused().contains("there is no book at nowhere"));
}

#[test]
fn the_shipped_book_builds_and_holds_every_worksheet() {
    let folder = Folder::new();
    folder.run(&["book", &shipped("book"), "-o", "site"]).ok();
    for sheet in std::fs::read_dir(shipped("problems/worksheets")).unwrap() {
        let name = sheet.unwrap().path().with_extension("html");
        let page = folder.read(&format!("site/{}", name.file_name().unwrap().display()));
        assert!(page.contains(r#"<details class="solution">"#));
    }
    assert!(folder.read("site/lecture.html").contains(r#"class="stepper"#));
}

#[test]
fn pasted_tex_in_an_intro_is_converted() {
    let set = "title = 'Week'\nintro = 'Work \\emph{by hand}.'\nproblems = ['a.toml']";
    let folder = Folder::with(&[("p/set.toml", set), ("p/a.toml", LINE)]);
    folder.run(&["book", "p", "-o", "site"]).ok();
    assert!(folder.read("site/set.html").contains("<em>by hand</em>"));
}

#[test]
fn a_download_is_what_solve_writes_whatever_a_page_shows() {
    let own_prose = format!(
        "{GARBLED}[[part]]\nask = 'P'\nnote = '<< \"Click.\" if steppers else \"Read.\" >>'"
    );
    let bytes = "field = 'GF(2^8)'\nn = 2\nk = 1\nreceived = [1, 200, 37, 90]\nnotation = { elements = 'polynomials' }";
    let own_template = ("own/shared/degrees.md", r#"<< "Click." if steppers else "Read." >>"#);
    for (spec, options) in
        [(GARBLED, &[][..]), (&own_prose, &[]), (bytes, &[]), (GARBLED, &["--templates", "own"])]
    {
        let set = "title = 'Week'\nproblems = ['a.toml', 'b.toml']";
        let folder = Folder::with(&[
            ("p/set.toml", set),
            ("p/a.toml", spec),
            ("p/b.toml", spec),
            own_template,
        ]);
        folder.run(&[&["book", "p", "-o", "site"], options].concat()).ok();
        let solved = folder.run(&[&["solve", "p/set.toml"], options].concat()).ok();
        assert_eq!(folder.read("site/downloads/set-solutions.md"), solved);
        assert_eq!(folder.read("site/set.html").contains("Click."), solved.contains("Read."));
    }
}
