//! Verifying problems, and marking answers.
//!
//! A [`Paper`] says what is asked; [`class`] reads what was handed in; `mark` judges each answer,
//! with the help of its kind's [`Marking`](crate::kinds::Marking); [`report`] writes the result.

mod assess;
mod blank;
pub mod class;
mod expectation;
mod feedback;
mod grade;
mod mark;
mod paper;
pub mod report;
mod score;
pub mod verify;

pub use blank::blank_sheet;
pub use paper::{Paper, Policy};
