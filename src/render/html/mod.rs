//! A document as HTML with MathML.

use super::{Document, Templates};
use crate::fault::{Fault, Faults};

/// One self-contained page.
pub fn page(_document: &Document, _templates: &Templates) -> Result<String, Faults> {
    Err(Fault::new("this format is not built yet").into())
}
