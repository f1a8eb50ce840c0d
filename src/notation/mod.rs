//! Mathematics as text: reading what people type, and writing values as TeX.

pub mod tex;
