//! From the entries of a list, in the order that they were typed, to the answer that they make.

use super::entries::Entry;
use crate::algebra::{Abscissa, Elem, Point};
use crate::answer::{Labels, ListShape, Shape, Value, remark};
use crate::notation::plain;
use crate::notation::read::labels::{Label, arranged, by_number, by_subscript, by_x, position_of};
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::{Parsed, Stop, chain};

/// `tokens` are what the entries were read from.
pub fn value(entries: &[Entry], list: &ListShape, shape: &Shape, tokens: Tokens) -> Parsed<Value> {
    match shape {
        Shape::Forgery { original, .. } => forgery(entries, list, original, tokens),
        Shape::Points { xs, .. } => match in_order(entries, list, tokens)? {
            Value::Elements(ys) if ys.len() == xs.len() => {
                Ok(Value::Points(xs.iter().zip(ys).map(|(&x, y)| Point { x, y }).collect()))
            }
            points @ Value::Points(_) => Ok(points),
            other => Err(Stop::Unfit {
                read_as: plain::value(&other, shape),
                why: remark!("evidence.list-length", wanted = xs.len(), found = entries.len()),
            }),
        },
        _ => in_order(entries, list, tokens),
    }
}

fn forgery(
    entries: &[Entry],
    list: &ListShape,
    original: &[Elem],
    tokens: Tokens,
) -> Parsed<Value> {
    let Labels::Xs(xs) = &list.labels else { return in_order(entries, list, tokens) };
    let changes = match entries {
        // One change, `(1, 3)`, looks like a list of two.
        [x, y] if x.label.is_none() && xs.len() != 2 && chain::inside(tokens).is_some() => {
            Some(vec![(x.value.value().into(), y.value)])
        }
        _ if entries.len() == xs.len() => None,
        _ => entries.iter().map(|e| Some((e.label?.at.or(e.label?.index)?, e.value))).collect(),
    };
    let Some(changes) = changes else { return in_order(entries, list, tokens) };
    let (mut word, mut changed) = (original.to_vec(), Vec::new());
    for &(x, y) in &changes {
        let Some(place) = position_of(list.field, x, xs) else {
            let x = Abscissa::new(list.field, x);
            let read_as = format!("({}, {})", x.text(list.field), list.field.text(y));
            return Err(Stop::Unfit { read_as, why: remark!("evidence.no-such-packet", x) });
        };
        if changed.contains(&place) {
            return Err(unmatched(tokens));
        }
        changed.push(place);
        word[place] = y;
    }
    Ok(Value::Elements(word))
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
            // `1: 5, 2: 3` may only be numbering its entries.
            let is_numbered = tokens.iter().any(|token| token.text == ":")
                && tokens.iter().all(|token| token.kind != Kind::Word)
                && labels.iter().zip(1..).all(|(label, number)| label.at == Some(number));
            vec![
                by_x(&labels, list.field, xs),
                by_subscript(&labels),
                by_number(&labels, list.field, xs),
                is_numbered.then(|| (0..xs.len()).collect()),
            ]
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
    Stop::at(&span_of(tokens), remark!("reading.labels"))
}
