//! What a problem asks for: the names of answers, their values, and the shapes they are typed in.

mod alphabet;
mod formula;
mod inequality;
mod name;
mod remark;
mod shape;
mod subject;
mod value;

pub use alphabet::Alphabet;
pub use formula::{Formula, FormulaRules, Modulus};
pub use inequality::Inequality;
pub use name::Name;
pub(crate) use remark::remark;
pub use remark::{FILES as REMARK_FILES, Remark, Voice, bare_tera};
pub use shape::{Labels, ListShape, Shape};
pub use subject::{Bound, Noun, Subject};
pub use value::{Answers, Scheme, Value};
