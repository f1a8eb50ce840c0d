//! Specs and sets as files: their TOML, their keys and their places. Nothing here solves.

mod freeze;
mod key;
mod load;
mod node;
pub mod section;
mod set;
pub mod settings;
mod syntax;
mod values;

use std::path::PathBuf;
use std::sync::Arc;

pub use key::{AnyKey, Key, has_key};
pub use load::{Collection, Loaded, load};
pub use node::{Node, Table};
pub use set::{Heading, KEYS as SET_KEYS};
pub use settings::{Salt, Settings};
pub use syntax::parse;
pub(crate) use values::keywords;
pub use values::{FromNode, OneOrMany};

use crate::fault::Source;

/// One problem's file, parsed but not yet understood.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The file name without `.toml`; for a section, followed by its own id.
    pub id: String,
    /// `None` for text that came from no file.
    pub path: Option<PathBuf>,
    pub source: Arc<Source>,
    pub table: Table,
    /// Named by a set that has `solutions = false`.
    pub withheld: bool,
    /// That of its course, if it is random.
    pub salt: Option<Salt>,
    /// Present where its file holds several problems as one question.
    pub section: Option<section::Section>,
}

impl Spec {
    pub fn parse(id: &str, source: Arc<Source>) -> Result<Spec, crate::fault::Fault> {
        let table = parse(&source)?;
        Ok(Spec {
            id: id.to_owned(),
            path: None,
            source,
            table,
            withheld: false,
            salt: None,
            section: None,
        })
    }

    /// Whether the problem depends on the seed.
    pub fn is_random(&self) -> bool {
        self.table.node("random").is_some()
            || self.inherited().any(|(key, _)| key.value == "random")
    }
}
