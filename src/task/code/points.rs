//! A received word that is written as points: where its packets sit, and which are lost.

use super::Guard;
use super::keys::{FIRST_X, K, N, PACKETS, XS};
use super::word::{Entry, GAP, Word};
use crate::algebra::Field;
use crate::fault::{At, Fault};
use crate::spec::{Node, Table};
use crate::task::inputs::{MAX_SIZE, distinct_xs, refuse_over_limit};

type Points = At<Vec<(At<i128>, At<Entry>)>>;

/// The word in order, and the spec's keys with `xs` saying where its packets sit.
pub fn in_order(
    table: &Table,
    field: Field,
    guard: Guard,
    points: &Points,
) -> Result<(At<Word>, Table), Fault> {
    refuse_over_limit(points.len(), "packets", &points.place)?;
    distinct_xs(field, points.iter().map(|(x, _)| x))?;
    table.refuse_both(&FIRST_X, &XS)?;
    let xs = match table.value(&XS)? {
        Some(xs) => xs.iter().map(|x| x.value).collect(),
        None => places(table, guard, points)?,
    };
    let is_at = |x: i128, own: i128| field.elem(own) == field.elem(x);
    if let Some((x, _)) = points.iter().find(|(x, _)| !xs.iter().any(|&own| is_at(x.value, own))) {
        let fault = x.fault(format!("the code has no packet at x = {}", x.value));
        let advice = "say where the packets sit with `first_x` and `packets`, or with `xs`";
        return Err(fault.hint(match (xs.first(), xs.last()) {
            (Some(first), Some(last)) => format!("they run from {first} to {last}; {advice}"),
            _ => advice.to_owned(),
        }));
    }
    let entry = |&x: &i128| {
        let arrived = points.iter().find(|(own, _)| is_at(x, own.value));
        arrived.map_or(At::new(Entry::Letter(GAP), &points.place), |(_, y)| y.clone())
    };
    let word = At::new(Word(xs.iter().map(entry).collect()), &points.place);
    let mut table = table.clone();
    if !table.has(&XS) {
        let xs = xs.iter().map(|&x| At::new(Node::Integer(x), &points.place)).collect();
        table.entries.retain(|(key, _)| key.value != FIRST_X.name);
        let key = At::new(XS.name.to_owned(), &points.place);
        table.entries.push((key, At::new(Node::List(xs), &points.place)));
    }
    Ok((word, table))
}

/// The points' own x values if they are all the packets; otherwise a run from `first_x`.
fn places(table: &Table, guard: Guard, points: &Points) -> Result<Vec<i128>, Fault> {
    let first = table.value(&FIRST_X)?;
    let guarded = table.value(&N)?.zip(table.value(&K)?).map(|(n, k)| n + k);
    let stated = table.value(&PACKETS)?.or(guarded.filter(|_| guard == Guard::Erasures));
    let names_lost = points.iter().any(|(_, y)| y.is_gap());
    let is_whole = stated.map_or(names_lost || guard != Guard::Erasures, |all| all <= points.len());
    let mut own: Vec<i128> = points.iter().map(|(x, _)| x.value).collect();
    own.sort_unstable();
    if is_whole && first.is_none() {
        return Ok(own);
    }
    let first = first.unwrap_or(0);
    let reach = own.last().map_or(0, |last| last - first + 1).clamp(0, MAX_SIZE as i128) as usize;
    let count = stated.map_or(reach, |all| all.max(points.len()));
    refuse_over_limit(count, "packets", &points.place)?;
    Ok((first..).take(count).collect())
}
