//! From a roster to a gradebook, as staff get there. Every student here is made up.

#[path = "../support/mod.rs"]
mod support;

mod deadlines;
mod decisions;
mod exports;
mod feedback;
mod fixture;
mod free_text;
mod in_browser;
mod outputs;
mod owners;
mod review;
mod rosters;
mod settings;
mod workbooks;
mod wrong_draws;
