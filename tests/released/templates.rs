//! The release's templates, as a user's overrides.

use std::fs;

use crate::{WRITE_UPS, names, release, run};

#[test]
fn a_whole_copy_words_every_write_up() {
    let folder = release();
    folder.write("templates/errors/title.md", "Mine");
    for options in ["--detail full", "--detail brief", "--questions-only"] {
        let text = run(&folder, &format!("solve {WRITE_UPS} --templates templates {options}")).ok();
        assert!(text.contains(". Mine\n"), "{options}");
    }
}

#[test]
fn a_whole_copy_makes_every_format() {
    let folder = release();
    let solve = "solve problems/vault.toml --templates templates";
    for style in ["article", "exam", "fragment", "cs70"] {
        let tex = run(&folder, &format!("{solve} --style {style}")).ok();
        assert!(tex.contains(r"\providecommand{\swfit}"), "{style}");
    }
    let check = "check problems/garbled-word.toml problems/class/answers.csv --format html";
    assert!(run(&folder, &format!("{check} --templates templates")).ok().contains("s1012"));
    run(&folder, "book src/course/starter/book --templates templates -o site").ok();
    assert!(folder.read("site/week1.html").contains("<math"));
}

/// A user keeps only the files that they changed, so old files call new ones, and new ones old.
#[test]
fn half_a_copy_works_beside_todays_templates() {
    let folder = release();
    for kind in names(&folder, "templates", "") {
        for (index, file) in names(&folder, &format!("templates/{kind}"), "").iter().enumerate() {
            let text = fs::read(folder.path(&format!("templates/{kind}/{file}"))).unwrap();
            folder.write(&format!("half-{}/{kind}/{file}", index % 2), text);
        }
    }
    for half in ["half-0", "half-1"] {
        let text = run(&folder, &format!("solve {WRITE_UPS} --templates {half}")).ok();
        assert!(text.contains("3x^2 + 9x + 3"), "{half}");
    }
}
