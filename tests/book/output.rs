//! The output folder: nothing of the user's is lost, and nothing stale is kept.

use crate::fixture::{build, course, tree};

#[test]
fn a_folder_that_showwork_did_not_make_is_refused() {
    let folder = course(&[("site/thesis.tex", "years of work")]);
    assert!(build(&folder).refused().contains("it holds thesis.tex"));
    assert_eq!(Vec::from_iter(tree(&folder.path("site")).into_keys()), ["thesis.tex"]);
}

#[test]
fn a_folder_that_holds_sources_is_refused() {
    let folder = course(&[]);
    for output in [".", "book", "problems", "book/../problems"] {
        assert!(folder.run(&["book", "-o", output]).refused().contains("holds sources"));
    }
}

#[test]
fn a_rebuild_removes_its_own_old_files_and_no_others() {
    let folder = course(&[("site/CNAME", "example.org"), ("site/.git/HEAD", "ref")]);
    build(&folder).ok();
    folder.write("site/downloads/slides.pdf", "mine");
    folder.write("book/book.toml", "chapters = ['intro.md']");
    build(&folder).ok();
    let site = tree(&folder.path("site"));
    assert!(!site.keys().any(|name| name.contains("week")), "{:?}", site.keys());
    assert!(
        ["CNAME", ".git/HEAD", "downloads/slides.pdf"].iter().all(|name| site.contains_key(*name))
    );
}

#[test]
fn a_users_file_is_not_replaced_by_a_new_page() {
    let folder = course(&[("book/notes.md", "New.")]);
    build(&folder).ok();
    folder.write("site/notes.html", "mine");
    let before = tree(&folder.path("site"));
    folder.write("book/book.toml", "chapters = ['intro.md', 'notes.md']");
    assert!(build(&folder).refused().contains("notes.html is in the way"));
    assert!(tree(&folder.path("site")) == before);
}

#[test]
fn a_failed_build_leaves_the_last_good_site() {
    let folder = course(&[]);
    build(&folder).ok();
    let before = tree(&folder.path("site"));
    for page in [r"$\nope$", "[x](#nowhere)", "```problem\ngone.toml\n```"] {
        folder.write("book/intro.md", page);
        build(&folder).refused();
        assert!(tree(&folder.path("site")) == before, "{page}");
    }
}

#[test]
fn the_list_of_files_cannot_reach_outside_the_site() {
    let folder = course(&[("precious.txt", "keep")]);
    build(&folder).ok();
    let outside = format!("../precious.txt\n{}\n", folder.path("precious.txt").display());
    folder.write("site/.showwork-site", folder.read("site/.showwork-site") + &outside);
    build(&folder).ok();
    assert_eq!(folder.read("precious.txt"), "keep");
}

#[cfg(unix)]
#[test]
fn a_build_that_runs_out_of_room_leaves_the_last_good_site() {
    let folder = course(&[]);
    build(&folder).ok();
    let before = tree(&folder.path("site"));
    folder
        .write("book/book.toml", "title = 'New'\nchapters = ['intro.md', '../problems/week.toml']");
    // The small pages can be written, and then the set's page cannot.
    let script = r#"trap "" XFSZ; ulimit -f 30; exec "$0" book -o site"#;
    let mut command = std::process::Command::new("sh");
    let run = command.args(["-c", script, crate::support::PROGRAM]).current_dir(folder.path("."));
    assert!(
        String::from_utf8_lossy(&run.output().unwrap().stderr).contains("cannot write the site")
    );
    assert!(tree(&folder.path("site")) == before);
}

#[test]
fn a_book_too_large_to_hold_as_it_is_has_the_same_pages() {
    let page = |count: usize| {
        let folder = course(&[("book/book.toml", "chapters = ['../problems/week.toml', 'more']")]);
        for index in 0..count {
            let spec =
                "kind = 'text'\nstatement = 'Why?'\n[[part]]\nprompt = 'Say.'\nsolution = 'So.'";
            folder.write(&format!("book/more/{index}.toml"), spec);
        }
        build(&folder).ok();
        let page = folder.read("site/week.html");
        let middle = &page[page.find("<main").unwrap()..page.find("class=\"neighbours").unwrap()];
        (middle.to_owned(), folder.read("site/downloads/week-solutions.md"))
    };
    assert!(page(601) == page(1));
}
