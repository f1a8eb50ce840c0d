//! A finished site, in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::stored::Stored;
use crate::fault::Faults;

/// A path below the site's root, with `/`, and the bytes there.
pub type File = (String, Stored);

#[derive(Default)]
pub struct Site {
    files: BTreeMap<String, Stored>,
    /// The files and folders that it was made from, as canonical paths.
    pub inputs: BTreeSet<PathBuf>,
    pub problems: usize,
    /// How many of the problems are shown without solutions.
    pub withheld: usize,
    /// How many further problems it has, each on a page of its own.
    pub practice: usize,
    pub warnings: Faults,
}

impl PartialEq for Site {
    fn eq(&self, other: &Site) -> bool {
        self.files == other.files && self.warnings.to_string() == other.warnings.to_string()
    }
}

impl Site {
    pub fn extend(&mut self, files: impl IntoIterator<Item = File>) {
        self.files.extend(files);
    }

    pub fn get(&self, path: &str) -> Option<&Stored> {
        self.files.get(path)
    }

    pub fn files(&self) -> impl Iterator<Item = (&str, &Stored)> {
        self.files.iter().map(|(path, stored)| (path.as_str(), stored))
    }

    /// The pages that the book made, which all stand at the root.
    pub fn pages(&self) -> impl Iterator<Item = (&str, &Stored)> {
        self.files().filter(|(path, _)| is_page(path))
    }
}

pub fn is_page(path: &str) -> bool {
    path.ends_with(".html") && !path.contains('/')
}
