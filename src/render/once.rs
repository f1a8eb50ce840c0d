//! Text that is said only the first time. The `once` filter marks it, and whoever reads the
//! stages in order decides whether it stays.

use std::collections::HashSet;

// Control characters, which no format prints.
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';
const SEPARATOR: char = '\u{1f}';

#[derive(Clone, Copy, Debug)]
pub enum Scope {
    /// For a method, which is the same in every problem.
    Document,
    /// For a result.
    Problem,
}

impl Scope {
    fn sign(self) -> char {
        match self {
            Scope::Document => 'd',
            Scope::Problem => 'p',
        }
    }
}

pub fn mark(text: &str, topic: &str, scope: Scope, otherwise: &str) -> String {
    format!("{OPEN}{}{topic}{SEPARATOR}{otherwise}\n{SEPARATOR}{text}{CLOSE}", scope.sign())
}

pub fn is_marked(text: &str) -> bool {
    text.contains(OPEN)
}

/// The topics that the reader has met.
#[derive(Default)]
pub struct Said(HashSet<String>);

impl Said {
    pub fn next_problem(&mut self) {
        self.0.retain(|topic| !topic.starts_with(Scope::Problem.sign()));
    }

    /// The text without its marks, and without what has been said.
    pub fn resolve(&mut self, mut text: &str) -> String {
        let mut resolved = String::with_capacity(text.len());
        while let Some((before, marked)) = text.split_once(OPEN) {
            resolved += before;
            let mut fields = marked.splitn(3, SEPARATOR);
            let (Some(topic), Some(otherwise), Some(rest)) =
                (fields.next(), fields.next(), fields.next())
            else {
                text = marked;
                continue;
            };
            text = if self.0.insert(topic.to_owned()) {
                rest
            } else {
                resolved += if otherwise == "\n" { "" } else { otherwise };
                after_close(rest)
            };
        }
        (resolved + text).replace(CLOSE, "")
    }
}

/// What follows the marked text that `text` begins inside.
fn after_close(text: &str) -> &str {
    let mut depth = 0;
    for (at, sign) in text.match_indices([OPEN, CLOSE]) {
        depth += if sign.starts_with(OPEN) { 1 } else { -1 };
        if depth < 0 {
            return &text[at..];
        }
    }
    ""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_method_outlasts_its_problem_and_a_result_does_not() {
        let method = mark("How. ", "method", Scope::Document, "");
        let text = mark(&format!("{method}Result."), "result", Scope::Problem, "As before.");
        let mut said = Said::default();
        assert_eq!(said.resolve(&text), "How. Result.");
        assert_eq!(said.resolve(&text), "As before.\n");
        said.next_problem();
        assert_eq!(said.resolve(&text), "Result.");
    }
}
