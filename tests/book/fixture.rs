//! Small books, and ways to look at what is built from them.

use std::collections::BTreeMap;
use std::path::Path;

use walkdir::WalkDir;

use crate::support::server::{self, Process};
use crate::support::{Folder, Run, shipped};

/// Q = 3x^3 + 6x^2 + 5x + 8, E = x + 10, P = 3x^2 + 9x + 3, and the message is DEA.
pub const GARBLED: &str = "title = 'A garbled word'\ntags = ['decoding']\nfield = 11\nn = 3\nk = 1\n\
                           alphabet = 'ABCDEFGHIJK'\nreceived = 'DHACK'\n";
pub const LINE: &str =
    "kind = 'interpolation'\ntitle = 'A line'\nfield = 7\npoints = [[1, 3], [2, 5]]\n";

/// A page and a set of two problems, with `more` files added or put in their place.
pub fn course(more: &[(&str, &str)]) -> Folder {
    let files = [
        ("book/book.toml", "title = 'Codes'\nchapters = ['intro.md', '../problems/week.toml']"),
        ("book/intro.md", "# Welcome\n\nHello.\n"),
        ("problems/week.toml", "title = 'Week 5'\nproblems = ['garbled.toml', 'line.toml']"),
        ("problems/garbled.toml", GARBLED),
        ("problems/line.toml", LINE),
    ];
    Folder::with(&[&files, more].concat())
}

pub fn build(folder: &Folder) -> Run {
    folder.run(&["book", "-o", "site"])
}

/// What stands in `<main>` on the home page, when that page is `markdown`.
#[track_caller]
pub fn article(markdown: &str) -> String {
    let folder = course(&[("book/intro.md", markdown)]);
    build(&folder).ok();
    main_of(&folder.read("site/index.html")).to_owned()
}

pub fn main_of(page: &str) -> &str {
    &page[page.find("<main").unwrap()..page.find("</main>").unwrap()]
}

/// Every file below `root`, hidden ones too.
pub fn tree(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let files =
        WalkDir::new(root).into_iter().flatten().filter(|entry| entry.file_type().is_file());
    let read = |path: &Path| {
        let name = path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
        (name, std::fs::read(path).unwrap())
    };
    files.map(|entry| read(entry.path())).collect()
}

/// Starts `showwork serve`, and returns its URL.
pub fn serve(folder: &Folder) -> (Process, String) {
    server::start(folder.command(&["serve"]))
}

/// The shipped book, built into `site`.
pub fn shipped_site() -> Folder {
    let folder = Folder::new();
    let built = folder.run(&["book", &shipped("book"), "-o", "site"]);
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
    built.ok();
    folder
}
