//! From solved problems to what people read.

mod compose;
mod document;
pub mod drawing;
mod engine;
pub mod events;
mod filters;
mod format;
mod handout;
pub mod html;
pub mod joined;
pub mod json;
pub mod latex;
mod letters;
mod library;
pub mod macros;
pub mod markdown;
mod marks;
mod output;
mod pasted;
pub mod pdf;
mod review;
mod sections;
mod shell;
mod short;
mod tidy;
mod writer;
pub mod xml;

pub use compose::{Detail, Options, compose, write_up, write_up_question};
pub use document::{Document, Markdown, PartText, WriteUp, intro_of};
pub use engine::Engine;
pub use format::{Format, Style, Target};
pub use library::Templates;
pub use marks::Medium;
pub use output::{Attachment, Output, Request, write};
pub use pasted::as_markdown;
pub use review::{review_intro, review_prose};
