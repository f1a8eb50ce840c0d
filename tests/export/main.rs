//! Quizzes for Canvas and Moodle. The packages are read back by a parser that shares nothing with
//! the writer, and scored as each platform documents. No live service is involved.

#[path = "../support/mod.rs"]
mod support;

mod packages;
mod platform;
mod responses;
mod student;
