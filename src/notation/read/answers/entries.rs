//! The entries of a list of field elements: numbers or letters, with or without labels.

use super::items::items;
use super::scalar::{self, Worked};
use crate::algebra::Elem;
use crate::answer::{Alphabet, ListShape, Shape, remark};
use crate::notation::plain;
use crate::notation::read::chain::{self, is_relation, is_separator};
use crate::notation::read::labels::{Label, element_number, signed_number};
use crate::notation::read::text::token::{Kind, Tokens, fold, span_of};
use crate::notation::read::{Finish, Parsed, Stop, Topic, Unreadable, element};

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub label: Option<Label<'a>>,
    pub value: Elem,
    pub finish: Finish,
}

/// The values of `text`, if all of it can be meant as a word of the alphabet.
pub fn as_whole_word(text: &str, topic: &Topic) -> Option<Vec<Elem>> {
    let (Shape::List(list) | Shape::Forgery { list, .. }) = &topic.shape else { return None };
    let alphabet = list.alphabet.as_ref()?;
    let text = text.trim();
    let is_quote = |c: char| matches!(fold(c), '"' | '\'' | '`');
    let quoted = text.strip_prefix(is_quote).and_then(|text| text.strip_suffix(is_quote));
    let typed = quoted.unwrap_or(text);
    let value = |c| alphabet.value(c).or_else(|| alphabet.value(fold(c)));
    let word: Vec<Elem> = typed.chars().map(value).collect::<Option<_>>()?;

    let has_digit = typed.contains(|c: char| c.is_ascii_digit());
    let is_list =
        typed.contains(',') && (has_digit || typed.split(',').all(|item| item.trim().len() == 1));
    let is_something_else = is_list || typed.contains(['=', '\\', '#']);
    // Digits that are letters of the alphabet spell a word; in ASCII they need their quotes.
    let is_numbers = alphabet.is_ascii()
        && has_digit
        && !typed.contains(char::is_alphabetic)
        && (quoted.is_none() || is_list);
    let has_right_length = topic.length == Some(word.len());
    ((has_right_length || !is_something_else) && !is_numbers && !word.is_empty()).then_some(word)
}

/// What stands before the first relation: `m_0 =`, `P(1) =`, `1:` or `x = 1:`.
pub fn label_of<'a>(item: Tokens<'a>) -> Option<Label<'a>> {
    keyed(item)
        .map(|(x, _)| Label::point(x))
        .or_else(|| Label::of(&item[..item.iter().position(is_relation)?]))
}

/// The x before a colon or an arrow, and what follows.
fn keyed<'a>(item: Tokens<'a>) -> Option<(i128, Tokens<'a>)> {
    let colon = item.iter().position(|token| matches!(token.kind, Kind::Colon | Kind::Arrow))?;
    let x = match &item[..colon] {
        [x, equals, number @ ..] if x.is_word(&["x"]) && equals.kind == Kind::Equals => number,
        number => number,
    };
    // `3 → D` spells an entry.
    let is_letter = matches!(&item[colon + 1..], [letter] if letter.kind == Kind::Word && item[colon].kind == Kind::Arrow);
    Some((element_number(x)?, &item[colon + 1..]))
        .filter(|(_, value)| !value.is_empty() && !is_letter)
}

pub fn values<'a>(entries: &'a [Entry]) -> impl Iterator<Item = Elem> + 'a {
    entries.iter().map(|entry| entry.value)
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub text: &'a str,
    pub list: &'a ListShape,
}

impl<'a> Reader<'a> {
    /// Each way in which `tokens` write a whole list: `(3, 4, 0) = DEA` has two.
    pub fn ways(self, tokens: Tokens<'a>) -> Parsed<Vec<Vec<Entry<'a>>>> {
        let links = chain::links(tokens)?;
        let is_whole = |link: &Tokens| chain::split(link, is_separator).len() == 1;
        let as_ways = || -> Parsed<Vec<Vec<Entry>>> {
            let names = self.names(links[0]).filter(|_| links.len() > 1);
            let pieces = links[usize::from(names.is_some())..]
                .iter()
                .flat_map(|&link| self.side_by_side(link));
            let mut ways = pieces.map(|piece| self.entries(piece)).collect::<Parsed<Vec<_>>>()?;
            for (names, way) in names
                .iter()
                .zip(&mut ways.iter_mut().rev())
                .filter(|(names, way)| names.len() == way.len())
            {
                way.iter_mut().zip(names).for_each(|(entry, &name)| entry.label = Some(name));
            }
            Ok(ways)
        };
        let as_entries = || self.entries(tokens).map(|entries| vec![entries]);
        if links.iter().all(is_whole) && label_of(tokens).is_none_or(|label| self.is_letters(label))
        {
            return as_ways().or_else(|stop| as_entries().map_err(|_| stop));
        }
        as_entries().or_else(|stop| as_ways().map_err(|_| stop))
    }

    /// In `D = 3` and `DEA = 3, 4, 0` what looks like a label is the message.
    pub fn is_letters(self, label: Label) -> bool {
        let spells =
            |alphabet: &Alphabet| label.letter.chars().all(|c| alphabet.value(c).is_some());
        label.at.or(label.index).is_none() && self.list.alphabet.as_ref().is_some_and(spells)
    }

    /// The labels in `(x, y, z) = ...`.
    pub fn names(self, link: Tokens<'a>) -> Option<Vec<Label<'a>>> {
        let names = chain::split(chain::inside(link)?, is_separator);
        let names: Vec<Label> = names.into_iter().map(Label::of).collect::<Option<_>>()?;
        (!names.iter().all(|&name| self.is_letters(name))).then_some(names)
    }

    /// `DEA (3, 4, 0)` or `(3, 4, 0) DEA` as its two halves.
    fn side_by_side(self, link: Tokens<'a>) -> Vec<Tokens<'a>> {
        let is_word =
            |kind| matches!(kind, Kind::Word | Kind::Quoted) && self.list.alphabet.is_some();
        match (chain::with_aside(link), link) {
            (Some((head, inside)), _) if is_word(head[0].kind) || is_word(inside[0].kind) => {
                vec![head, inside]
            }
            (_, [list @ .., word]) if is_word(word.kind) && chain::inside(list).is_some() => {
                vec![list, &link[list.len()..]]
            }
            _ => vec![link],
        }
    }

    fn entries(self, tokens: Tokens<'a>) -> Parsed<Vec<Entry<'a>>> {
        let mut entries = Vec::new();
        for item in items(tokens)? {
            let plain = |value| Entry { label: None, value, finish: Finish::Done };
            match self.word(item) {
                Some(word) => entries.extend(word?.into_iter().map(plain)),
                None => entries.push(self.entry(item)?),
            }
        }
        Ok(entries)
    }

    fn entry(self, item: Tokens<'a>) -> Parsed<Entry<'a>> {
        let entry = |label, tokens| {
            self.value(tokens).map(|(value, finish)| Entry { label, value, finish })
        };
        if let Some(&[x, y]) =
            chain::inside(item).map(|pair| chain::split(pair, is_separator)).as_deref()
            && !x.is_empty()
            && !y.is_empty()
        {
            let reduced = || scalar::element(x, self.list.field).map(|(x, _)| x.value().into());
            return entry(Some(Label::point(element_number(x).map_or_else(reduced, Ok)?)), y);
        }
        if let Some((x, value)) = keyed(item) {
            return entry(Some(Label::point(x)), value);
        }
        let label = label_of(item).filter(|&label| !self.is_letters(label));
        // Names before the value are working: `m_1 = P(1) = 15 = 4`, `x = 2 - y = 1`.
        let is_named = |link: &Tokens| link.iter().any(|token| token.is_name());
        let links = chain::links(item)?;
        let named =
            links[..links.len() - 1].iter().take_while(|link| label.is_some() && is_named(link));
        entry(label, &item[named.map(|link| link.len() + 1).sum::<usize>()..])
    }

    /// A number or a letter, or both: `3 = D`.
    fn value(self, tokens: Tokens<'a>) -> Parsed<Worked<Elem>> {
        scalar::agreed(tokens, |link| match self.word(link).transpose()?.as_deref() {
            Some(&[letter]) => Ok((letter, Finish::Done)),
            _ => scalar::element(link, self.list.field),
        })
    }

    /// `None` unless there is an alphabet and `tokens` are all letters.
    fn word(self, tokens: Tokens) -> Option<Parsed<Vec<Elem>>> {
        let alphabet = self.list.alphabet.as_ref()?;
        let is_letters = |kind| matches!(kind, Kind::Word | Kind::Quoted);
        (!tokens.is_empty() && tokens.iter().all(|token| is_letters(token.kind))).then(|| {
            let mut word = Vec::new();
            for (index, token) in tokens.iter().enumerate() {
                // A space between words is a letter where the alphabet has one, unless all are spaced.
                let is_spelt_out = tokens.iter().take(3).all(|token| token.text.len() == 1);
                word.extend(alphabet.value(' ').filter(|_| index > 0 && !is_spelt_out));
                for (at, c) in self.text[token.span.clone()].char_indices() {
                    match alphabet.value(c).or(alphabet.value(fold(c))) {
                        Some(value) => word.push(value),
                        None if c == ' ' => {}
                        None => return Err(outside(alphabet, token.span.start + at, c)),
                    }
                }
            }
            Ok(word)
        })
    }
}

fn outside(alphabet: &Alphabet, at: usize, letter: char) -> Stop {
    let letters: String = alphabet.letters().map(|(letter, _)| letter).collect();
    let letters = plain::shortened(&letters, 40).into_owned();
    let why = remark!("reading.not-in-alphabet", letter = letter.to_string(), letters);
    Stop::Foreign(Unreadable::new(at..at + letter.len_utf8(), why))
}

/// `340` and `3-4-0` may be (3, 4, 0), and a spreadsheet's date is one number too.
pub fn refuse_run_together(entries: &[Entry], tokens: Tokens, topic: &Topic) -> Parsed<()> {
    let digits: usize = tokens
        .iter()
        .filter(|token| token.kind == Kind::Number)
        .map(|token| token.text.len())
        .sum();
    let is_element = element::written(tokens).is_some() && signed_number(tokens).is_none();
    match entries {
        [only] if only.label.is_none() && topic.length > Some(1) && digits > 1 && !is_element => {
            Err(Stop::at(&span_of(tokens), remark!("reading.run-together")))
        }
        _ => Ok(()),
    }
}
