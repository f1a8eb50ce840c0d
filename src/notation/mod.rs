//! Mathematics as text: reading what people type, and writing values as TeX or plain text.

pub mod plain;
mod read;
pub mod tex;

pub use read::{Reading, Unreadable, is_lower_bound, read, read_spec_formula, read_spec_poly};
