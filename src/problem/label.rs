//! What a part is called: (b), or (ii) below the section (b).

use std::fmt;

use serde::{Serialize, Serializer};

/// Each number counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    letter: u8,
    numeral: Option<u8>,
}

impl Label {
    pub fn letter(index: usize) -> Label {
        Label { letter: index as u8, numeral: None }
    }

    pub fn below(self, index: usize) -> Label {
        Label { numeral: Some(index as u8), ..self }
    }

    pub fn is_inner(self) -> bool {
        self.numeral.is_some()
    }

    /// As it stands beside the part: `b` or `ii`.
    pub fn own(self) -> String {
        const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
        match self.numeral.map(|index| usize::from(index) + 1) {
            Some(number) => "x".repeat(number / 10) + UNITS[number % 10],
            // After z come aa, ab, and so on.
            None => {
                let letters = [(self.letter / 26).checked_sub(1), Some(self.letter % 26)];
                letters.into_iter().flatten().map(|index| char::from(b'a' + index)).collect()
            }
        }
    }
}

/// In full: `b` or `b.ii`.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_inner() {
            write!(f, "{}.", Label { numeral: None, ..*self }.own())?;
        }
        f.write_str(&self.own())
    }
}

impl Serialize for Label {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
