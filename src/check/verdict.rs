//! What an answer is found to be.

use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    FollowThrough,
    Incorrect,
    Unreadable,
    Missing,
    /// An essay that no person has yet decided.
    Unmarked,
    /// By a person.
    Decided,
}

impl Verdict {
    pub const ALL: [Verdict; 7] = [
        Verdict::Correct,
        Verdict::FollowThrough,
        Verdict::Incorrect,
        Verdict::Unreadable,
        Verdict::Missing,
        Verdict::Unmarked,
        Verdict::Decided,
    ];

    pub fn word(self) -> &'static str {
        ["correct", "follow-through", "incorrect", "unreadable", "missing", "unmarked", "decided"]
            [self as usize]
    }

    /// Whether it scores nothing only until a person has looked.
    pub fn waits(self) -> bool {
        matches!(self, Verdict::Unreadable | Verdict::Unmarked)
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.word())
    }
}
