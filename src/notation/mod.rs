//! Mathematics as text: reading what people type, and writing values as TeX or plain text.

pub mod factors;
pub mod plain;
pub mod read;
pub mod tex;

pub use read::{
    Certainty, Finish, Reading, Topic, Unreadable, doubt_about_key, read, read_spec_formula,
    read_spec_key, read_spec_poly, without_html,
};
