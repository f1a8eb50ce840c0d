//! The pages as a student meets them, in a real browser.

mod access;
mod blanks;
mod feedback;
mod getting_about;
mod layout;
mod progress;
mod solutions;
mod workbench;

use crate::fixture::build;
use crate::support::Folder;
use crate::support::browser::Browser;

/// Builds the book, opens `page` from the disk, and returns the site's URL too.
fn open(folder: &Folder, page: &str) -> (Browser, String) {
    build(folder).ok();
    let (browser, root) = (Browser::start(), format!("file://{}/", folder.path("site").display()));
    browser.open(&format!("{root}{page}"));
    (browser, root)
}
