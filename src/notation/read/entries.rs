//! The entries of a list of field elements: numbers or letters, with or without labels.

use super::chain::{self, Tokens, is_relation, is_separator};
use super::items::items;
use super::labels::{Label, signed_number};
use super::token::{Kind, fold, span_of};
use super::{Parsed, Stop, phrases, scalar};
use crate::algebra::Elem;
use crate::answer::{Alphabet, Labels, ListShape, Shape};
use crate::notation::plain;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub label: Option<Label<'a>>,
    pub value: Elem,
}

/// The values of `text`, if it can only be meant as a word of the shape's alphabet.
pub fn as_whole_word(text: &str, shape: &Shape) -> Option<Vec<Elem>> {
    let (Shape::List(list) | Shape::Forgery { list, .. }) = shape else { return None };
    let alphabet = list.alphabet.as_ref()?;
    let text = text.trim();
    let is_quote = |c: char| matches!(fold(c), '"' | '\'' | '`');
    let quoted = text.strip_prefix(is_quote).and_then(|text| text.strip_suffix(is_quote));
    let typed = quoted.unwrap_or(text);
    let letters = typed.chars().filter(|&c| c != ' ' || alphabet.value(c).is_some());
    let value = |c| alphabet.value(c).or_else(|| alphabet.value(fold(c)));
    let word: Vec<Elem> = letters.map(value).collect::<Option<_>>()?;

    let has_digit = typed.contains(|c: char| c.is_ascii_digit());
    let is_list =
        typed.contains(',') && (has_digit || typed.split(',').all(|item| item.trim().len() == 1));
    let has_spacing = word.len() < typed.chars().count();
    let is_something_else = is_list
        || has_spacing
        || typed.contains(['=', '\\', '#'])
        || phrases::denial(text, shape).is_some();
    let has_right_length = matches!(&list.labels, Labels::Xs(xs) if xs.len() == word.len());
    // Digits that are letters of the alphabet spell a word; in ASCII they need their quotes.
    let is_numbers = alphabet.is_ascii()
        && has_digit
        && !typed.contains(char::is_alphabetic)
        && (quoted.is_none() || is_list);
    ((has_right_length || !is_something_else) && !is_numbers && !word.is_empty()).then_some(word)
}

/// What stands before the first relation: `m_0 =`, `P(1) =`, `1:` or `x = 1:`.
pub fn label_of<'a>(item: Tokens<'a>) -> Option<Label<'a>> {
    keyed(item).map(|(x, _)| Label::point(x)).or_else(|| {
        let first = chain::split(item, is_relation)[0];
        Label::of(first).filter(|_| first.len() < item.len())
    })
}

/// The x before a colon or an arrow, and what follows.
fn keyed<'a>(item: Tokens<'a>) -> Option<(i128, Tokens<'a>)> {
    let is_arrow = |text: &str| ["->", "→", "↦", "\\to"].contains(&text);
    let colon = item.iter().position(|token| token.kind == Kind::Colon || is_arrow(&token.text))?;
    let x = match &item[..colon] {
        [x, equals, number @ ..] if x.is_word(&["x"]) && equals.kind == Kind::Equals => number,
        number => number,
    };
    Some((signed_number(x)?, &item[colon + 1..])).filter(|(_, value)| !value.is_empty())
}

pub struct Reader<'a> {
    pub text: &'a str,
    pub list: &'a ListShape,
}

impl<'a> Reader<'a> {
    /// One list, or several ways to write it: `m = (3, 4, 0) = DEA`.
    pub fn list(&self, tokens: Tokens<'a>) -> Parsed<Vec<Entry<'a>>> {
        let agree = |a: &Vec<Entry>, b: &Vec<Entry>| {
            a.iter().map(|entry| entry.value).eq(b.iter().map(|entry| entry.value))
        };
        let links = chain::links(tokens)?;
        let is_whole = |link: &Tokens| chain::split(link, is_separator).len() == 1;
        if links.len() > 1 && links.iter().all(is_whole) {
            let has_index = |label: Label| label.at.or(label.index).is_some();
            if label_of(tokens).is_some_and(has_index) {
                return self.entries(tokens);
            }
            // A name before the list may happen to be a word of the alphabet.
            let is_named = Label::of(links[0]).is_some_and(|label| label.letter.len() == 1);
            let rest = if is_named { &tokens[links[0].len() + 1..] } else { tokens };
            let mut entries = chain::result(rest, |link| self.entries(link), agree)?;
            if let Some(names) = self.names(links[0]).filter(|names| names.len() == entries.len()) {
                entries.iter_mut().zip(names).for_each(|(entry, name)| entry.label = Some(name));
            }
            return Ok(entries);
        }
        self.entries(tokens).or_else(|stop| {
            let ways = self.side_by_side(tokens).or((links.len() > 1).then_some(links));
            let read =
                ways.and_then(|ways| ways.iter().map(|way| self.entries(way).ok()).collect());
            let mut read: Vec<Vec<Entry>> = read.unwrap_or_default();
            read.pop().filter(|last| read.iter().all(|other| agree(other, last))).ok_or(stop)
        })
    }

    /// The labels in `(x, y, z) = ...`.
    fn names(&self, link: Tokens<'a>) -> Option<Vec<Label<'a>>> {
        let names = chain::split(chain::inside(link)?, is_separator);
        names
            .into_iter()
            .map(Label::of)
            .collect::<Option<_>>()
            .filter(|_| self.list.alphabet.is_none())
    }

    /// `DEA (3, 4, 0)`, or `(3, 4, 0), which spells DEA`.
    fn side_by_side(&self, tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
        let open = tokens.iter().position(|token| matches!(token.kind, Kind::Open(_)))?;
        let close = tokens.iter().rposition(|token| matches!(token.kind, Kind::Close(_)))?;
        let (before, bracketed, after) =
            (&tokens[..open], tokens.get(open..=close)?, &tokens[close + 1..]);
        let joins = ["which", "spells", "spelling", "or", "so"];
        let joining = after.iter().take_while(|t| t.kind == Kind::Comma || t.is_word(&joins));
        let ways = [before, bracketed, &after[joining.count()..]];
        let ways: Vec<Tokens> = ways.into_iter().filter(|way| !way.is_empty()).collect();
        (ways.len() == 2 && self.list.alphabet.is_some()).then_some(ways)
    }

    fn entries(&self, tokens: Tokens<'a>) -> Parsed<Vec<Entry<'a>>> {
        let mut entries = Vec::new();
        for item in items(tokens)? {
            match self.word(item) {
                Some(word) => {
                    entries.extend(word?.into_iter().map(|value| Entry { label: None, value }))
                }
                None => entries.push(self.entry(item)?),
            }
        }
        Ok(entries)
    }

    fn entry(&self, item: Tokens<'a>) -> Parsed<Entry<'a>> {
        if let Some(&[x, y]) =
            chain::inside(item).map(|pair| chain::split(pair, is_separator)).as_deref()
            && !x.is_empty()
            && !y.is_empty()
        {
            let x = signed_number(x).map_or_else(
                || scalar::element(x, self.list.field).map(|x| x.value().into()),
                Ok,
            )?;
            return Ok(Entry { label: Some(Label::point(x)), value: self.value(y)? });
        }
        let label = label_of(item);
        let value = match keyed(item) {
            Some((_, value)) => value,
            None if label.is_some() => &item[chain::links(item)?[0].len() + 1..],
            None => item,
        };
        Ok(Entry { label, value: self.value(value)? })
    }

    /// A number or a letter, or both: `3 = D`.
    fn value(&self, tokens: Tokens<'a>) -> Parsed<Elem> {
        let read = |link| match self.word(link).transpose()?.as_deref() {
            Some(&[letter]) => Ok(letter),
            _ => scalar::element(link, self.list.field),
        };
        chain::result(tokens, read, Elem::eq)
    }

    /// `None` unless there is an alphabet and `tokens` are all letters.
    fn word(&self, tokens: Tokens) -> Option<Parsed<Vec<Elem>>> {
        let alphabet = self.list.alphabet.as_ref()?;
        let is_letters = !tokens.is_empty() && tokens.iter().all(|token| token.kind == Kind::Word);
        (is_letters && !tokens.iter().any(is_relation)).then(|| {
            let span = span_of(tokens);
            let letters =
                self.text[span.clone()].char_indices().map(|(at, c)| (span.start + at, c));
            let is_spacing = |c: char| !fold(c).is_alphabetic() && alphabet.value(c).is_none();
            let value = |(at, c): (usize, char)| {
                alphabet
                    .value(c)
                    .or(alphabet.value(fold(c)))
                    .ok_or_else(|| outside(alphabet, at, c))
            };
            letters.filter(|&(_, c)| !is_spacing(c)).map(value).collect()
        })
    }
}

fn outside(alphabet: &Alphabet, at: usize, letter: char) -> Stop {
    let letters: String = alphabet.letters().map(|(letter, _)| letter).collect();
    Stop::Foreign(super::Unreadable::new(
        at..at + letter.len_utf8(),
        format!("`{letter}` is not in the alphabet"),
        format!("use numbers, or the letters {}", plain::shortened(&letters, 40)),
    ))
}
