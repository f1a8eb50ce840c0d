//! Verifying problems, and marking answers.
//!
//! A [`Paper`] says what is asked; [`class`] reads what was handed in; `grade` judges each answer,
//! with the help of its kind's [`Marking`](crate::task::Marking); [`report`] writes the result.

mod assess;
mod blank;
pub mod class;
pub mod decisions;
mod draws;
mod expectation;
mod feedback;
mod follow;
mod grade;
mod handout;
mod mark;
mod marking;
mod paper;
mod remembered;
pub mod report;
mod score;
mod verdict;
pub mod verify;
mod working;

pub use blank::blank_sheet;
pub use feedback::{Wording, voice};
pub use marking::Marking;
pub use paper::{Paper, Policy, how_drawn};
pub use score::Score;
