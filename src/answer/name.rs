//! The names that specs, sheets and JSON use for answers.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use serde::Serialize;

/// Each kind declares its own as constants; those that several kinds share are here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Name(&'static str);

impl Name {
    pub const P: Name = Name("P");
    pub const DELTAS: Name = Name("deltas");
    pub const VALUES: Name = Name("values");
    pub const SENT: Name = Name("sent");
    pub const MESSAGE: Name = Name("message");
    pub const CORRECTED: Name = Name("corrected");
    pub const CORRUPTED: Name = Name("corrupted");
    pub const DECODABLE: Name = Name("decodable");
    pub const ERROR_LOCATIONS: Name = Name("error_locations");
    pub const SOLUTION_COUNT: Name = Name("solution_count");
    pub const SMALLEST_FIELD: Name = Name("smallest_field");

    pub const fn new(name: &'static str) -> Name {
        Name(name)
    }

    /// A name that an author chose. Each distinct one is kept until the program ends.
    pub fn intern(name: &str) -> Name {
        static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = names.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
        names.insert(kept);
        Name(kept)
    }

    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}
