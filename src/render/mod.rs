//! From solved problems to what people read.

mod compose;
mod document;
pub mod drawing;
mod engine;
pub mod events;
mod filters;
pub mod html;
pub mod json;
mod library;
pub mod macros;
pub mod markdown;
mod tidy;

pub use compose::{Detail, Options, compose, write_up};
pub use document::{Document, Markdown, PartText, SolutionText, StageText, WriteUp};
pub use engine::Engine;
pub use library::Templates;
