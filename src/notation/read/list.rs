//! Answers with several entries: values, words, places, points and polynomials.

use super::chain::{self, Tokens, is_relation, is_separator};
use super::labels::{Label, arranged, by_subscript, by_x, position_of, signed_number};
use super::token::{Kind, fold, span_of};
use super::{Parsed, Reading, Stop, modular, scalar};
use crate::algebra::{Abscissa, Elem, Field, Point};
use crate::answer::{Alphabet, Labels, ListShape, Shape, Value};
use crate::notation::plain;

const MAX_ENTRIES: usize = 2000;

#[derive(Clone, Copy)]
struct Entry<'a> {
    label: Option<Label<'a>>,
    value: Elem,
}

/// The values of `text`, if it can only be meant as a word of the shape's alphabet.
pub fn as_whole_word(text: &str, shape: &Shape) -> Option<Vec<Elem>> {
    let (Shape::List(list) | Shape::Forgery { list, .. }) = shape else { return None };
    let alphabet = list.alphabet.as_ref()?;
    let text = text.trim();
    let is_quote = |c: char| matches!(fold(c), '"' | '\'' | '`');
    let quoted = text.strip_prefix(is_quote).and_then(|text| text.strip_suffix(is_quote));
    let typed = quoted.unwrap_or(text);
    let word: Vec<Elem> = typed.chars().map(|c| alphabet.value(fold(c))).collect::<Option<_>>()?;
    let is_numeric =
        typed.contains(|c: char| c.is_ascii_digit()) && !typed.contains(char::is_alphabetic);
    let fits = match &list.labels {
        Labels::Xs(xs) if xs.len() == word.len() => true,
        _ => super::phrases::denial(text, shape).is_none() && !typed.contains(['=', '\\', '#']),
    };
    // Digits that are letters of the alphabet spell a word; in ASCII they need their quotes.
    let is_numbers = alphabet.is_ascii() && is_numeric && (quoted.is_none() || typed.contains(','));
    (fits && !is_numbers && !word.is_empty()).then_some(word)
}

pub fn values(text: &str, tokens: Tokens, list: &ListShape) -> Parsed<Value> {
    let entries = Reader { text, list }.list(tokens)?;
    in_order(&entries, list, tokens)
}

pub fn forgery(text: &str, tokens: Tokens, list: &ListShape, original: &[Elem]) -> Parsed<Value> {
    let entries = Reader { text, list }.list(tokens)?;
    let Labels::Xs(xs) = &list.labels else { return in_order(&entries, list, tokens) };
    let changes = match &entries[..] {
        // One change, `(1, 3)`, looks like a list of two.
        [x, y] if x.label.is_none() && xs.len() != 2 && chain::inside(tokens).is_some() => {
            Some(vec![(x.value.value().into(), y.value)])
        }
        _ if entries.len() == xs.len() => None,
        _ => entries.iter().map(|e| Some((e.label?.at.or(e.label?.index)?, e.value))).collect(),
    };
    let Some(changes) = changes else { return in_order(&entries, list, tokens) };
    let (mut word, mut changed) = (original.to_vec(), Vec::new());
    for &(x, y) in &changes {
        let Some(place) = position_of(list.field, x, xs) else {
            let why = format!("there is no packet at x = {x}");
            return Err(Stop::Unfit { read_as: format!("({x}, {})", y.value()), why });
        };
        if changed.contains(&place) {
            return Err(unmatched(tokens));
        }
        changed.push(place);
        word[place] = y;
    }
    Ok(Value::Elements(word))
}

pub fn points(text: &str, tokens: Tokens, field: Field, xs: &[Abscissa]) -> Parsed<Vec<Point>> {
    let list = ListShape { field, alphabet: None, labels: Labels::Xs(xs.to_vec()) };
    let entries = Reader { text, list: &list }.list(tokens)?;
    match in_order(&entries, &list, tokens)? {
        Value::Elements(ys) if ys.len() == xs.len() => {
            Ok(xs.iter().zip(ys).map(|(&x, y)| Point { x, y }).collect())
        }
        Value::Points(points) => Ok(points),
        other => Err(Stop::Unfit {
            read_as: plain::value(&other, &Shape::List(list.clone())),
            why: format!("there should be {} values, not {}", xs.len(), entries.len()),
        }),
    }
}

/// Each x once, however often it was typed.
pub fn places(tokens: Tokens, field: Field) -> Parsed<Vec<Abscissa>> {
    let tokens = match chain::links(tokens)?[..] {
        [name, set] if Label::of(name).is_some() => set,
        _ => tokens,
    };
    let mut places: Vec<Abscissa> = Vec::new();
    for item in items(tokens)? {
        let value = scalar::element(item, field)?;
        let written = chain::links(item)?.last().and_then(|last| signed_number(last));
        if places.iter().all(|place| place.value != value) {
            places.push(written.map_or(value.into(), |written| Abscissa { written, value }));
        }
    }
    Ok(places)
}

pub fn polys(tokens: Tokens, field: Field, xs: &[Abscissa]) -> Parsed<Reading> {
    let items = items(tokens)?;
    let read = items.iter().map(|item| scalar::poly(item, field, modular::budget(item)));
    let (mut polys, mut expanded) = (Vec::new(), true);
    for poly in read {
        let (poly, is_expanded) = poly?;
        if poly.degree() > Some(MAX_ENTRIES) {
            return Err(Stop::at(&span_of(tokens), "a degree is too large", "check the exponents"));
        }
        polys.push(poly);
        expanded &= is_expanded;
    }
    let labels: Option<Vec<Label>> =
        items.iter().map(|item| label_of(item).filter(|label| label.index.is_some())).collect();
    if let Some(labels) = labels {
        let orders = [by_x(&labels, field, xs), by_subscript(&labels)];
        polys = orders.into_iter().find_map(|places| arranged(&polys, places?)).unwrap_or(polys);
    }
    Ok(Reading::Value { value: Value::Polys(polys), expanded })
}

/// The entries of a list, in any brackets or none, parted by commas, lines or only spaces.
pub fn items<'a>(tokens: Tokens<'a>) -> Parsed<Vec<Tokens<'a>>> {
    let tokens = without_transpose(tokens);
    let tokens = chain::inside(tokens).unwrap_or(tokens);
    let mut items = chain::split(tokens, is_separator);
    if let [only] = items[..] {
        items = spaced_numbers(only).or_else(|| spaced_pairs(only)).unwrap_or(items);
    } else if let Some(gap) =
        tokens.windows(2).find(|pair| pair.iter().all(|t| t.kind == Kind::Comma))
    {
        return Err(Stop::at(&span_of(gap), "an entry is missing here", "fill it in"));
    }
    items.retain(|item| !item.is_empty());
    if items.len() > MAX_ENTRIES {
        let message = format!("this list is over the limit of {MAX_ENTRIES} entries");
        return Err(Stop::at(&span_of(tokens), message, "give only the final answer"));
    }
    Ok(items)
}

fn without_transpose<'a>(tokens: Tokens<'a>) -> Tokens<'a> {
    let Some(caret) = tokens.iter().rposition(|token| token.kind == Kind::Caret) else {
        return tokens;
    };
    let power = &tokens[caret + 1..];
    match chain::inside(power).unwrap_or(power) {
        [word] if word.is_word(&["T", "top"]) && caret > 0 => &tokens[..caret],
        _ => tokens,
    }
}

/// `3 -4 0`, where a minus sign touches its number and nothing before it.
pub fn spaced_numbers<'a>(tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
    let numbers: Vec<Tokens> = tokens.chunk_by(|a, b| a.touches(b)).collect();
    numbers.iter().all(|number| signed_number(number).is_some()).then_some(numbers)
}

/// `(1, 3) (2, 4)`.
fn spaced_pairs<'a>(mut tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
    let groups = chain::groups(tokens)?;
    let with_brackets = |group: &Tokens| {
        let pair = tokens.split_off(..group.len() + 2)?;
        group.iter().any(is_separator).then_some(pair)
    };
    groups.iter().map(with_brackets).collect()
}

/// What stands before the first relation: `m_0 =`, `P(1) =`, `1:` or `x = 1:`.
fn label_of<'a>(item: Tokens<'a>) -> Option<Label<'a>> {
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

struct Reader<'a> {
    text: &'a str,
    list: &'a ListShape,
}

impl<'a> Reader<'a> {
    /// One list, or several ways to write it: `m = (3, 4, 0) = DEA`.
    fn list(&self, tokens: Tokens<'a>) -> Parsed<Vec<Entry<'a>>> {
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

/// The values in the order that their labels give. Values at other x than the list's are `Points`.
fn in_order(entries: &[Entry], list: &ListShape, tokens: Tokens) -> Parsed<Value> {
    let values: Vec<Elem> = entries.iter().map(|entry| entry.value).collect();
    let says_which = |label: &Label| match list.labels {
        Labels::Unknowns(_) => true,
        _ => label.at.or(label.index).is_some(),
    };
    let labels: Vec<Label> = entries.iter().filter_map(|e| e.label).filter(says_which).collect();
    let only_names_the_list =
        labels.len() == 1 && entries.len() > 1 && labels[0].at.or(labels[0].index).is_none();
    if labels.is_empty() || only_names_the_list {
        return Ok(Value::Elements(values));
    }
    let by_name = |names: &[String]| labels.iter().map(|label| label.among(names)).collect();
    let lettered = |letters: &str| by_name(&letters.chars().map(String::from).collect::<Vec<_>>());
    let orders = match &list.labels {
        Labels::Xs(xs) if xs.len() == labels.len() => {
            vec![by_x(&labels, list.field, xs), by_subscript(&labels)]
        }
        Labels::Xs(_) | Labels::Positions => vec![by_subscript(&labels)],
        Labels::Unknowns(names) => {
            vec![by_name(names), by_subscript(&labels), lettered("xyzw"), lettered("abcdefgh")]
        }
    };
    let point = |entry: &Entry| {
        let label = entry.label?;
        Some(Point { x: Abscissa::new(list.field, label.at.or(label.index)?), y: entry.value })
    };
    let ordered = orders.into_iter().find_map(|places| arranged(&values, places?));
    let points = || entries.iter().map(point).collect::<Option<_>>().map(Value::Points);
    ordered.map(Value::Elements).or_else(points).ok_or_else(|| unmatched(tokens))
}

fn unmatched(tokens: Tokens) -> Stop {
    let message = "the labels do not name each entry once";
    Stop::at(&span_of(tokens), message, "label every entry, or list the values in order")
}
