//! Text that is not always said: only the first time, or only in one medium. The filters `once` and
//! `only` mark it, and whoever reads the stages in order decides whether it stays.

use std::borrow::Cow;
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Screen,
    Paper,
}

impl Medium {
    /// What it has in place of a topic.
    fn sign(self) -> &'static str {
        match self {
            Medium::Screen => "S",
            Medium::Paper => "P",
        }
    }
}

pub fn once(text: &str, topic: &str, scope: Scope, otherwise: &str) -> String {
    format!("{OPEN}{}{topic}{SEPARATOR}{otherwise}\n{SEPARATOR}{text}{CLOSE}", scope.sign())
}

pub fn only(text: &str, medium: Medium) -> String {
    format!("{OPEN}{}{SEPARATOR}\n{SEPARATOR}{text}{CLOSE}", medium.sign())
}

pub fn is_marked(text: &str) -> bool {
    text.contains(OPEN)
}

/// A reader: their medium, and the topics that they have met.
pub struct Reader {
    medium: Medium,
    topics: HashSet<String>,
}

impl Reader {
    pub fn of(medium: Medium) -> Reader {
        Reader { medium, topics: HashSet::new() }
    }

    pub fn next_problem(&mut self) {
        self.topics.retain(|topic| !topic.starts_with(Scope::Problem.sign()));
    }

    /// The text without its marks, and without what is not for this reader.
    pub fn resolve<'a>(&mut self, mut text: &'a str) -> Cow<'a, str> {
        if memchr::memchr2(OPEN as u8, CLOSE as u8, text.as_bytes()).is_none() {
            return text.into();
        }
        let mut resolved = String::with_capacity(text.len());
        while let Some((before, marked)) = text.split_once(OPEN) {
            resolved.extend(before.split(CLOSE));
            let mut fields = marked.splitn(3, SEPARATOR);
            let (Some(topic), Some(otherwise), Some(rest)) =
                (fields.next(), fields.next(), fields.next())
            else {
                text = marked;
                continue;
            };
            text = if self.wants(topic) {
                rest
            } else {
                resolved.extend(otherwise.split(CLOSE).filter(|_| otherwise != "\n"));
                after_close(rest)
            };
        }
        resolved.extend(text.split(CLOSE));
        resolved.into()
    }

    fn wants(&mut self, topic: &str) -> bool {
        match [Medium::Screen, Medium::Paper].into_iter().find(|own| own.sign() == topic) {
            Some(medium) => medium == self.medium,
            None => self.topics.insert(topic.to_owned()),
        }
    }
}

/// What follows the marked text that `text` begins inside.
fn after_close(text: &str) -> &str {
    let mut depth = 0;
    for at in memchr::memchr2_iter(OPEN as u8, CLOSE as u8, text.as_bytes()) {
        depth += if text[at..].starts_with(OPEN) { 1 } else { -1 };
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
        let method = once("How. ", "method", Scope::Document, "");
        let text = once(&format!("{method}Result."), "result", Scope::Problem, "As before.");
        let mut reader = Reader::of(Medium::Paper);
        assert_eq!(reader.resolve(&text), "How. Result.");
        assert_eq!(reader.resolve(&text), "As before.\n");
        reader.next_problem();
        assert_eq!(reader.resolve(&text), "Result.");
    }

    #[test]
    fn what_one_medium_leaves_out_is_not_counted_as_said() {
        let method = once("How. ", "method", Scope::Document, "");
        let text = only(&format!("{method}Steps. "), Medium::Screen) + &method + "End.";
        assert_eq!(Reader::of(Medium::Screen).resolve(&text), "How. Steps. End.");
        assert_eq!(Reader::of(Medium::Paper).resolve(&text), "How. End.");
    }
}
