//! Marking lists of values, and the places of errors.

use super::{Mistake, Results};
use crate::algebra::{Abscissa, Elem, Field, Point};
use crate::answer::Value;
use crate::fault::counted;

/// Where a list of a known length differs from the key, whose entries are at `xs` if they have any.
pub fn list_evidence(value: &Value, key: &Value, xs: &[Abscissa]) -> Option<String> {
    let entries = |value: &Value| match value {
        Value::Points(points) => Some(points.iter().map(|point| point.y).collect()),
        Value::Elements(list) => Some(list.clone()),
        _ => None,
    };
    let (list, wanted): (Vec<Elem>, Vec<Elem>) = (entries(value)?, entries(key)?);
    if list.len() != wanted.len() {
        return Some(format!(
            "there should be {}, not {}",
            counted(wanted.len(), "value"),
            list.len()
        ));
    }
    if let Value::Points(points) = value
        && points.iter().map(|point| point.x.value).ne(xs.iter().map(|x| x.value).take(list.len()))
    {
        return Some("these are not at the x values that the question asks about".to_owned());
    }
    let mut wrong = (0..list.len()).filter(|&index| list[index] != wanted[index]);
    let first = wrong.next().filter(|_| list.len() > 1)?;
    let place = xs.get(first).map_or(format!("value number {}", first + 1), |x| {
        format!("the value at x = {}", x.written)
    });
    Some(match wrong.count() {
        0 => format!("{place} is wrong"),
        more => format!(
            "{place} is wrong, and so {} {}",
            if more == 1 { "is" } else { "are" },
            counted(more, "other")
        ),
    })
}

/// Where `key` are the places of the wrong ones among things at `xs`.
pub fn place_mistakes(field: Field, key: &[Abscissa], xs: &[Abscissa]) -> Results<Value> {
    let numbered_from = |first: i128| {
        let numbers = xs.iter().zip(first..);
        let differs = numbers.clone().any(|(x, number)| x.value != field.elem(number));
        let places = numbers
            .filter(|(x, _)| key.contains(x))
            .map(|(_, number)| Abscissa::new(field, number));
        differs.then(|| (Mistake::PositionNotX, Value::Places(places.collect())))
    };
    let results = [numbered_from(1), numbered_from(0), Some(negated_places(field, key))];
    results.into_iter().flatten().filter(|_| !key.is_empty()).collect()
}

pub fn negated_places(field: Field, places: &[Abscissa]) -> (Mistake, Value) {
    (
        Mistake::LocatorSign,
        Value::Places(places.iter().map(|x| field.neg(x.value).into()).collect()),
    )
}

/// Why `places` are not those of the wrong ones among the `points`, each of which is a `noun`.
pub fn place_evidence(
    places: &[Abscissa],
    key: &[Abscissa],
    points: &[Point],
    noun: &str,
) -> Option<String> {
    let is_named = |x: &Abscissa| places.iter().any(|place| place.value == x.value);
    match places.iter().find(|place| points.iter().all(|point| point.x.value != place.value)) {
        Some(place) => Some(format!("there is no {noun} at x = {} to be wrong", place.written)),
        None if key.iter().all(is_named) => {
            Some(format!("you name a {noun} that agrees with P, and so is not wrong"))
        }
        None => Some(format!("a {noun} that you do not name disagrees with P")),
    }
}
