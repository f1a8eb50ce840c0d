//! The book, its preview and the single HTML page, through the real program.

#[path = "../support/mod.rs"]
mod support;

mod chapters;
mod fixture;
mod in_browser;
mod links;
mod maths;
mod output;
mod practice;
mod preview;
mod single_page;
mod warnings;
mod withheld;
