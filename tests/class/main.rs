//! From a roster to a gradebook, as staff get there. Every student here is made up.

#[path = "../support/mod.rs"]
mod support;

mod fixture;
mod free_text;
