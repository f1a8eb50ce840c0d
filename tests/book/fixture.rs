//! Small books, and ways to look at what is built from them.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use walkdir::WalkDir;

use crate::support::{Folder, Run};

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

/// The bound is only there to end a test that would otherwise hang.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !holds() {
        assert!(Instant::now() < deadline, "it never happened that {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// A child that is ended with the test.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Starts `showwork serve`, and returns its URL.
pub fn serve(folder: &Folder) -> (Process, String) {
    let mut command = folder.command(&["serve", "--port", "0"]);
    let mut server = Process(command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let mut line = String::new();
    BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut line).unwrap();
    (server, line.trim().strip_prefix("Serving at ").unwrap().to_owned())
}
