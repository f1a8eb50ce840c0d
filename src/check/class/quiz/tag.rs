//! The line that heads each exported question, and comes back in the platform's table of responses:
//! `(Problem quiz; seed 7; boxes: E 2, P 3.)` or `(Problem quiz; written: system, why.)`.
//!
//! Quizzes that are already in a course hold it, so its form must not change.

use std::fmt;

const START: &str = "(Problem ";
const SEED: &str = "; seed ";
const BOXES: &str = "; boxes: ";
const WRITTEN: &str = "; written: ";
const END: &str = ".)";

#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    pub problem: String,
    pub seed: Option<String>,
    pub asks: Asks,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Asks {
    /// Each answer in order, and how many boxes it has.
    Boxes(Vec<(String, usize)>),
    Written(Vec<String>),
}

impl Tag {
    /// The first in a question's text.
    pub fn find(text: &str) -> Option<Tag> {
        if !text.contains(START.trim_end()) {
            return None;
        }
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let (_, rest) = text.split_once(START)?;
        let starts = [BOXES, WRITTEN].into_iter().filter_map(|kind| Some((rest.find(kind)?, kind)));
        let (at, kind) = starts.min()?;
        let (head, (list, _)) = (&rest[..at], rest[at + kind.len()..].split_once(END)?);
        let (problem, seed) =
            head.rsplit_once(SEED).map_or((head, None), |(problem, seed)| (problem, Some(seed)));
        let counted = |entry: &str| {
            let (name, count) = entry.rsplit_once(' ')?;
            Some((name.to_owned(), usize::from(count.parse::<u16>().ok()?)))
        };
        let asks = match kind {
            BOXES => Asks::Boxes(list.split(", ").map(counted).collect::<Option<_>>()?),
            _ => Asks::Written(list.split(", ").map(str::to_owned).collect()),
        };
        Some(Tag { problem: problem.to_owned(), seed: seed.map(str::to_owned), asks })
    }

    pub fn names(&self) -> Vec<&str> {
        match &self.asks {
            Asks::Boxes(all) => all.iter().map(|(name, _)| name.as_str()).collect(),
            Asks::Written(all) => all.iter().map(String::as_str).collect(),
        }
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{START}{}", self.problem)?;
        self.seed.iter().try_for_each(|seed| write!(f, "{SEED}{seed}"))?;
        match &self.asks {
            Asks::Boxes(all) => {
                let all: Vec<_> = all.iter().map(|(name, n)| format!("{name} {n}")).collect();
                write!(f, "{BOXES}{}{END}", all.join(", "))
            }
            Asks::Written(all) => write!(f, "{WRITTEN}{}{END}", all.join(", ")),
        }
    }
}
