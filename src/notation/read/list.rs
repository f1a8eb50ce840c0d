//! Answers with several entries: values, words, places, points and polynomials.

use super::chain::{self, Tokens};
use super::entries::{Entry, Reader, label_of};
use super::items::{MAX_ENTRIES, items};
use super::labels::{Label, arranged, by_subscript, by_x, position_of, signed_number};
use super::token::span_of;
use super::{Parsed, Reading, Stop, modular, scalar};
use crate::algebra::{Abscissa, Elem, Field, Point};
use crate::answer::{Labels, ListShape, Shape, Value};
use crate::notation::plain;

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

/// The values in the order that their labels give. Values at other x than the list's are `Points`.
fn in_order(entries: &[Entry], list: &ListShape, tokens: Tokens) -> Parsed<Value> {
    let values: Vec<Elem> = entries.iter().map(|entry| entry.value).collect();
    // The one entry of a list, as the point `(3, 9)`, looks like a list of two.
    if let (Labels::Xs(xs), [x, y]) = (&list.labels, entries)
        && matches!(xs[..], [only] if only.value == x.value && x.label.is_none())
        && chain::inside(tokens).is_some()
    {
        return Ok(Value::Elements(vec![y.value]));
    }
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
        // The subscript of a coefficient is its power, and that of a message's entry its position.
        Labels::FallingPowers if !labels[0].letter.eq_ignore_ascii_case("m") => {
            let backwards = |places: Vec<usize>| {
                places
                    .iter()
                    .map(|&place| labels.len().checked_sub(place.checked_add(1)?))
                    .collect()
            };
            vec![by_subscript(&labels).and_then(backwards)]
        }
        Labels::Xs(_) | Labels::Positions | Labels::FallingPowers => vec![by_subscript(&labels)],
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
