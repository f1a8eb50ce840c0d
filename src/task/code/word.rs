//! A message or a received word as a spec writes it: numbers, letters and gaps.

use serde_json::json;

use super::keys::{ALPHABET, FIRST_LETTER};
use crate::algebra::{Field, prime_at_least};
use crate::answer::Alphabet;
use crate::fault::{At, Fault};
use crate::spec::{FromNode, Node, Table};

const GAP: char = '_';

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

impl Word {
    /// The entries, without the spaces that only make a word easier to read.
    pub fn entries(&self, alphabet: Option<&Alphabet>) -> impl Iterator<Item = &At<Entry>> {
        let spaces_count = alphabet.is_some_and(|alphabet| alphabet.value(' ').is_some());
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
                .hint(ALPHABET.usage()),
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

pub fn read_alphabet(table: &Table, field: Field) -> Result<Option<Alphabet>, Fault> {
    let first = table.get(&FIRST_LETTER)?;
    let Some(typed) = table.get(&ALPHABET)? else {
        return first.map_or(Ok(None), |_| Err(table.missing(&ALPHABET)));
    };
    if typed.eq_ignore_ascii_case("ascii") {
        return match first {
            Some(first) => {
                Err(first.fault("ASCII fixes each letter's value").hint("remove this line"))
            }
            None => Ok(Some(Alphabet::ascii(field))),
        };
    }
    let letters: Vec<char> = typed.chars().collect();
    let (count, p) = (letters.len() as u64, field.size());
    crate::task::inputs::refuse_over_limit(letters.len(), "letters", &typed.place)?;
    if count == 0 {
        return Err(typed.fault("the alphabet is empty").hint(ALPHABET.usage()));
    }
    for (start, letter) in typed.char_indices() {
        let place = || typed.place.within(&typed, start..start + letter.len_utf8());
        if letter == GAP {
            return Err(place().fault("`_` marks a lost packet").hint("choose another letter"));
        }
        if typed[..start].contains(letter) {
            let fault = place().fault(format!("`{letter}` is in the alphabet twice"));
            return Err(fault.hint("write each letter once, with nothing between them"));
        }
    }
    if count > p {
        let enough = prime_at_least(count).unwrap_or_default();
        return Err(typed
            .fault(format!("the alphabet has {count} letters, but GF({p}) has only {p} elements"))
            .hint(format!("keep the first {p} letters, or use `field = {enough}`")));
    }
    Ok(Some(Alphabet::new(field, letters, field.elem(first.map_or(0, |first| first.value)))))
}
