//! HTML with MathML: the pieces that the book is made of, and one self-contained page.

mod anchors;
mod elements;
mod font;
mod links;
mod maths;
mod page;
mod problem;
mod prose;
mod stepper;
mod steps;
mod table;

use serde::Serialize;
use tera::Context;

pub use anchors::{Anchors, slug};
pub use elements::{element_as_text, field_for_scripts};
pub use font::{MATHS_FONT, Repertoire};
pub use links::{Links, Reference, blame_path, image_type};
pub use page::{Inlined, page};
pub use problem::{Framing, Solutions, Tag};
pub use prose::{Html, Writer};

use super::Engine;
use crate::fault::Fault;

/// Renders a template whose variables are the fields of `values`.
pub fn fill(engine: &Engine, template: &str, values: &impl Serialize) -> Result<String, Fault> {
    let context = Context::from_serialize(values).map_err(|error| Fault::new(error.to_string()))?;
    engine.render(template, &context)
}
