//! Where packets sit: at the powers of α, or where a received word written as points puts them.

use super::Guard;
use super::keys::{FIRST_X, K, N, PACKETS, XS};
use super::word::{Entry, GAP, Places, Word};
use crate::algebra::{Abscissa, Field};
use crate::fault::{At, Fault, Place};
use crate::spec::{Node, Table};
use crate::task::field::not_primitive;
use crate::task::inputs::{MAX_SIZE, consecutive_xs, distinct_xs, refuse_over_limit};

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
    let xs = match table.get(&XS)? {
        Some(At { value: Places::Listed(xs), .. }) => xs.iter().map(|x| x.value).collect(),
        Some(At { value: Places::Powers, place }) => {
            let count = stated(table, guard)?.unwrap_or(0).max(points.len());
            powers(field, count, &place)?.iter().map(|x| x.written).collect()
        }
        None => places(table, field, guard, points)?,
    };
    let text = |x: i128| Abscissa::new(field, x).text(field);
    let is_at = |x: i128, own: i128| field.elem(own) == field.elem(x);
    if let Some((x, _)) = points.iter().find(|(x, _)| !xs.iter().any(|&own| is_at(x.value, own))) {
        let fault = x.fault(format!("the code has no packet at x = {}", text(x.value)));
        let advice = "say where the packets sit with `first_x` and `packets`, or with `xs`";
        return Err(fault.hint(match (xs.first(), xs.last()) {
            (Some(&first), Some(&last)) => {
                format!("they run from {} to {}; {advice}", text(first), text(last))
            }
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
fn places(table: &Table, field: Field, guard: Guard, points: &Points) -> Result<Vec<i128>, Fault> {
    let first = table.value(&FIRST_X)?;
    let stated = stated(table, guard)?;
    let names_lost = points.iter().any(|(_, y)| y.is_gap());
    let is_whole = stated.map_or(names_lost || guard != Guard::Erasures, |all| all <= points.len());
    let mut own: Vec<i128> = points.iter().map(|(x, _)| x.value).collect();
    own.sort_unstable();
    if !field.is_finite() {
        own.sort_by(|&a, &b| field.compare(field.elem(a), field.elem(b)));
    }
    if is_whole && first.is_none() {
        return Ok(own);
    }
    let first = first.unwrap_or(0);
    let beyond = |&last: &i128| match field.is_finite() {
        true => last - first,
        false => field.sub(field.elem(last), field.elem(first)).value().into(),
    };
    let reach = own.last().map_or(0, |last| beyond(last) + 1).clamp(0, MAX_SIZE as i128) as usize;
    let count = stated.map_or(reach, |all| all.max(points.len()));
    refuse_over_limit(count, "packets", &points.place)?;
    match field.is_prime() {
        true => Ok((first..).take(count).collect()),
        false => Ok(consecutive_xs(field, first, count, &points.place)?
            .iter()
            .map(|x| x.written)
            .collect()),
    }
}

/// How many packets were sent, where the spec says.
fn stated(table: &Table, guard: Guard) -> Result<Option<usize>, Fault> {
    let guarded = table.value(&N)?.zip(table.value(&K)?).map(|(n, k)| n + k);
    Ok(table.value(&PACKETS)?.or(guarded.filter(|_| guard == Guard::Erasures)))
}

/// 1, α, α², and so on.
pub fn powers(field: Field, count: usize, place: &Place) -> Result<Vec<Abscissa>, Fault> {
    let Some(own) = field.extension() else {
        return Err(place
            .fault("only GF(p^m) has an α to take powers of")
            .hint("list the x values"));
    };
    if !own.is_primitive {
        return Err(not_primitive(own.p, own.m as u32, place));
    }
    if count as u64 >= own.size {
        let fault = place.fault(format!(
            "{count} packets need {count} distinct powers, but α has only {}",
            own.size - 1
        ));
        return Err(fault.hint("use a larger field, or send fewer packets"));
    }
    refuse_over_limit(count, "packets", place)?;
    Ok((0..count as u64).map(|exponent| field.pow(own.alpha(), exponent).into()).collect())
}
