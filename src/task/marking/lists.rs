//! Marking lists of values, and the places of errors.

use super::{Mistake, Results};
use crate::algebra::{Abscissa, Elem, Field, Point};
use crate::answer::{Remark, Value, remark};

/// Where a list of a known length differs from the key, whose entries are at `xs` if they have any.
pub fn list_evidence(value: &Value, key: &Value, xs: &[Abscissa]) -> Option<Remark> {
    let entries = |value: &Value| match value {
        Value::Points(points) => Some(points.iter().map(|point| point.y).collect()),
        Value::Elements(list) => Some(list.clone()),
        _ => None,
    };
    let (list, wanted): (Vec<Elem>, Vec<Elem>) = (entries(value)?, entries(key)?);
    if list.len() != wanted.len() {
        return Some(remark!("evidence.list-length", wanted = wanted.len(), found = list.len()));
    }
    if let Value::Points(points) = value
        && points.iter().map(|point| point.x.value).ne(xs.iter().map(|x| x.value).take(list.len()))
    {
        return Some(remark!("evidence.other-xs"));
    }
    let mut wrong = (0..list.len()).filter(|&index| list[index] != wanted[index]);
    let first = wrong.next().filter(|_| list.len() > 1)?;
    let more = wrong.count();
    Some(match xs.get(first) {
        Some(&x) => remark!("evidence.value-at", x, more),
        None => remark!("evidence.value-number", number = first + 1, more),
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
    noun: &'static str,
) -> Option<Remark> {
    let is_named = |x: &Abscissa| places.iter().any(|place| place.value == x.value);
    match places.iter().find(|place| points.iter().all(|point| point.x.value != place.value)) {
        Some(&x) => Some(remark!("evidence.no-such-place", noun, x)),
        None if key.iter().all(is_named) => Some(remark!("evidence.place-agrees", noun)),
        None => Some(remark!("evidence.place-missing", noun)),
    }
}
