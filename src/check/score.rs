//! Marks, which may be thirds, as every report shows them.

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

/// Kept exact for adding; shown to at most four decimal places, and without any when whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Score(pub f64);

impl Score {
    fn rounded(self) -> f64 {
        (self.0 * 1e4).round() / 1e4
    }

    fn as_whole(self) -> Option<u64> {
        let rounded = self.rounded();
        (rounded.fract() == 0.0).then_some(rounded as u64)
    }
}

impl Sum for Score {
    fn sum<I: Iterator<Item = Score>>(scores: I) -> Score {
        Score(scores.fold(0.0, |sum, score| sum + score.0))
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_whole() {
            Some(whole) => whole.fmt(f),
            None => self.rounded().fmt(f),
        }
    }
}

impl Serialize for Score {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_whole() {
            Some(whole) => serializer.serialize_u64(whole),
            None => serializer.serialize_f64(self.rounded()),
        }
    }
}
