//! A message or a received word as a spec writes it: numbers, letters and gaps.

use serde_json::json;

use crate::answer::Alphabet;
use crate::fault::{At, Fault};
use crate::spec::{FromNode, Node};

pub const GAP: char = '_';

#[derive(Clone, Copy, Debug)]
pub enum Entry {
    Number(i128),
    Letter(char),
}

impl FromNode for Entry {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let single = |text: &str| text.parse().ok().map(Entry::Letter);
        match &node.value {
            Node::Integer(n) => Some(Entry::Number(*n)),
            Node::Text(text) => single(text),
            _ => None,
        }
        .ok_or_else(|| node.fault(r#"expected a whole number, one letter in quotes, or "_""#))
    }

    fn schema() -> serde_json::Value {
        json!({ "type": ["integer", "string"] })
    }
}

#[derive(Clone, Debug)]
pub struct Word(pub Vec<At<Entry>>);

impl FromNode for Word {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let Node::Text(text) = &node.value else { return Vec::from_node(node).map(Word) };
        // Placing each letter searches the text, so an absurd word gets the whole as its place.
        let place = |start: usize, letter: char| match text.len() {
            ..=4096 => node.place.within(text, start..start + letter.len_utf8()),
            _ => node.place.clone(),
        };
        let entry =
            |(start, letter)| At { value: Entry::Letter(letter), place: place(start, letter) };
        Ok(Word(text.char_indices().map(entry).collect()))
    }

    fn schema() -> serde_json::Value {
        json!({ "anyOf": [String::schema(), Vec::<Entry>::schema()] })
    }
}

/// Where the packets sit.
pub enum Places {
    Listed(Vec<At<i128>>),
    /// At 1, α, α², and so on.
    Powers,
}

impl Places {
    pub fn listed(self) -> Option<Vec<At<i128>>> {
        if let Places::Listed(xs) = self { Some(xs) } else { None }
    }
}

impl FromNode for Places {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::Text(text) if text.trim().eq_ignore_ascii_case("powers") => Ok(Places::Powers),
            _ => Vec::from_node(node).map(Places::Listed),
        }
    }

    fn schema() -> serde_json::Value {
        json!({ "anyOf": [{ "const": "powers" }, Vec::<i128>::schema()] })
    }
}

/// What arrived: in order, or as points.
pub enum Received {
    Word(Word),
    Points(Vec<(At<i128>, At<Entry>)>),
}

impl FromNode for Received {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::List(items)
                if items.first().is_some_and(|item| matches!(item.value, Node::List(_))) =>
            {
                Vec::from_node(node).map(Received::Points)
            }
            _ => Word::from_node(node).map(Received::Word),
        }
    }

    fn schema() -> serde_json::Value {
        json!({ "anyOf": [Word::schema(), Vec::<(i128, Entry)>::schema()] })
    }
}

impl Word {
    /// The entries, without the spaces that only make a word easier to read.
    pub fn entries(&self, alphabet: Option<&Alphabet>) -> impl Iterator<Item = &At<Entry>> {
        self.counted(alphabet.is_some_and(|alphabet| alphabet.value(' ').is_some()))
    }

    pub(super) fn counted(&self, spaces_count: bool) -> impl Iterator<Item = &At<Entry>> {
        self.0
            .iter()
            .filter(move |entry| spaces_count || !matches!(entry.value, Entry::Letter(' ')))
    }
}

impl At<Entry> {
    pub fn is_gap(&self) -> bool {
        matches!(self.value, Entry::Letter(GAP))
    }

    /// The number, not yet reduced, that this entry stands for.
    pub fn number(&self, alphabet: Option<&Alphabet>) -> Result<i128, Fault> {
        let letter = match self.value {
            Entry::Number(n) => return Ok(n),
            Entry::Letter(letter) => letter,
        };
        if let Some(value) = alphabet.and_then(|alphabet| alphabet.value(letter)) {
            return Ok(value.value().into());
        }
        Err(match alphabet {
            _ if self.is_gap() => self.fault("only `received` can have a lost packet").hint(
                "to lose packets of a `message` on the way, list their x values in `lost`",
            ),
            None if letter.is_alphabetic() => self
                .fault(format!("`{letter}` is a letter, but there is no `alphabet`"))
                .hint(r#"give the letters in order of value, as in `alphabet = "ABCDEFGHIJK"`"#),
            None => self.fault("this is text, where numbers are needed").hint(
                r#"write numbers in square brackets and without quotes, and "_" for a lost packet"#,
            ),
            Some(alphabet) if alphabet.is_ascii() => self
                .fault(format!("the letter `{letter}` is not in the alphabet"))
                .hint("`ascii` has the printable characters with a code below p; `field = 127` holds all"),
            Some(alphabet) => {
                let letters: String = alphabet.letters().map(|(letter, _)| letter).collect();
                self.fault(format!("the letter `{letter}` is not in the alphabet"))
                    .hint(format!("the alphabet is {letters}, and `_` marks a lost packet"))
            }
        })
    }
}
