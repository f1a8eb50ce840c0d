//! What a problem asks for: the names of answers, their values, and the shapes they are typed in.

mod alphabet;
mod formula;
mod name;
mod shape;
mod value;

pub use alphabet::Alphabet;
pub use formula::Formula;
pub use name::Name;
pub use shape::{Labels, ListShape, Shape};
pub use value::{Answers, Scheme, Value};
