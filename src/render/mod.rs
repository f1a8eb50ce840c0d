//! From solved problems to what people read.

mod compose;
mod document;
pub mod drawing;
mod engine;
pub mod events;
mod filters;
mod format;
pub mod html;
pub mod json;
pub mod latex;
mod library;
pub mod macros;
pub mod markdown;
mod output;
mod pdf;
mod shell;
mod tidy;

pub use compose::{Detail, Options, compose, write_up};
pub use document::{Document, Markdown, PartText, WriteUp};
pub use engine::Engine;
pub use format::{Format, Style, Target};
pub use library::Templates;
pub use output::{Attachment, Output, Request, write};
