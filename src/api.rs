//! The front door for other Rust programs.

use std::fmt;

use crate::fault::{Faults, Source};
use crate::problem::{ProblemSet, Seed};
use crate::render::{self, Options, Style, Templates};
use crate::spec::{Collection, Spec};

/// A problem that has been read and solved.
pub struct Problem {
    set: ProblemSet,
    templates: Templates,
}

impl Problem {
    /// Reads the text of a spec. `id` stands for its file's name, without `.toml`. With `seed` it
    /// decides the numbers of a random problem; the empty seed is the default one.
    pub fn from_toml(id: &str, toml: &str, seed: &str) -> Result<Problem, Error> {
        let spec = Spec::parse(id, Source::new(format!("{id}.toml"), toml)).map_err(Faults::from);
        let collection = Collection {
            id: id.to_owned(),
            specs: spec.and_then(Spec::into_sections).map_err(Error)?,
            ..Collection::default()
        };
        let set = ProblemSet::new(collection, &Seed::new(seed)).map_err(Error)?;
        Ok(Problem { set, templates: Templates::default() })
    }

    /// The full worked solution, as Markdown with TeX maths.
    pub fn markdown(&self) -> Result<String, Error> {
        let document = render::compose(&self.set, Options::default(), &self.templates);
        document
            .and_then(|document| render::markdown::render(&document, &self.templates))
            .map_err(Error)
    }

    /// The full worked solution, as a whole LaTeX document.
    pub fn latex(&self) -> Result<String, Error> {
        let document = render::compose(&self.set, Options::default(), &self.templates);
        document
            .and_then(|document| render::latex::render(&document, Style::Article, &self.templates))
            .map_err(Error)
    }

    /// The answers and every step, as `showwork solve --format json` prints them.
    pub fn json(&self) -> Result<String, Error> {
        render::json::render(&self.set, Options::default()).map_err(Error)
    }
}

/// What is wrong with a spec. It displays each fault with its line, a caret and a hint.
#[derive(Debug)]
pub struct Error(Faults);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
