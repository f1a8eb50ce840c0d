//! `check` and `verify`, run as staff run them. Every student here is made up.

#[path = "../support/mod.rs"]
mod support;

mod brute_force;
mod exam_questions;
mod fields;
mod follow_through;
mod fuzz;
mod habits;
mod hostile;
mod kinds;
mod marker;
mod reading;
mod reports;
mod sheets;
mod short_answers;
mod tables;
mod typed_back;
mod variants;
mod verify;
mod wording;
mod working;
