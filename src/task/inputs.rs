//! Keys and checks that several kinds share.

use std::collections::HashMap;

use serde::Serialize;

use crate::algebra::{Abscissa, Field, Point, prime_at_least};
use crate::fault::{At, Fault, Place};
use crate::methods::reduction::{Reduction, distinct};
use crate::spec::{Key, OneOrMany, Table};

/// The most packets, points, shares, equations or unknowns in one problem.
pub const MAX_SIZE: usize = 1000;

pub const FIELD: Key<Field> =
    Key::new("field", "11", r#"the prime p of GF(p), or "GF(p^m)", or "rationals""#);
pub const AT: Key<OneOrMany<i128>> =
    Key::new("at", "[0, 4]", "the x values to evaluate at").of_elements();

pub type Pairs = Vec<(At<i128>, At<i128>)>;

pub fn refuse_over_limit(count: usize, things: &str, place: &Place) -> Result<(), Fault> {
    if count <= MAX_SIZE {
        return Ok(());
    }
    let fault = place.fault(format!("{count} {things} are over the limit of {MAX_SIZE}"));
    Err(fault.hint("showwork is for problems that are checked by hand; make this one smaller"))
}

pub fn read_at(table: &Table, field: Field) -> Result<Vec<Abscissa>, Fault> {
    let Some(at) = table.get(&AT)? else { return Ok(Vec::new()) };
    refuse_over_limit(at.0.len(), "x values", &at.place)?;
    Ok(at.0.iter().map(|&x| Abscissa::new(field, x)).collect())
}

/// Refuses two x values that are equal mod p.
pub fn distinct_xs<'a>(
    field: Field,
    written: impl IntoIterator<Item = &'a At<i128>>,
) -> Result<Vec<Abscissa>, Fault> {
    let mut seen = HashMap::new();
    let check = |x: &At<i128>| {
        let abscissa = Abscissa::new(field, x.value);
        let clash = match seen.insert(abscissa.value, x.value) {
            None => return Ok(abscissa),
            Some(earlier) if earlier == x.value || !field.is_prime() => {
                format!("x = {} is repeated", abscissa.text(field))
            }
            Some(earlier) => format!("{} ≡ {earlier} (mod {})", x.value, field.size()),
        };
        Err(x
            .fault(format!("the x values must be distinct, but {clash}"))
            .hint("a polynomial has one value at each x; change this x, or use a larger prime"))
    };
    written.into_iter().map(check).collect()
}

/// `count` x values, counting on from `first`.
pub fn consecutive_xs(
    field: Field,
    first: i128,
    count: usize,
    place: &Place,
) -> Result<Vec<Abscissa>, Fault> {
    if count as u64 > field.size() {
        let (name, size, enough) =
            (field.name(), field.size(), prime_at_least(count as u64).unwrap_or_default());
        return Err(place
            .fault(format!(
                "{count} packets need {count} distinct x values, but {name} has only {size}"
            ))
            .hint(format!("use `field = {enough}` or a larger prime, or send fewer packets")));
    }
    let start = field.elem(first);
    let x = |offset: i128| match field {
        Field::Prime(_) => Abscissa::new(field, first + offset),
        Field::Extension(_) => Abscissa::new(field, i128::from(start.value()) + offset),
        Field::Rationals(_) => field.add(start, field.integer(offset)).into(),
    };
    Ok((0..).take(count).map(x).collect())
}

/// Points with distinct x values, and what was reduced on the way.
pub fn read_points(
    field: Field,
    pairs: &At<Pairs>,
    things: &str,
) -> Result<(Vec<Point>, Residues), Fault> {
    refuse_over_limit(pairs.len(), things, &pairs.place)?;
    let xs = distinct_xs(field, pairs.iter().map(|(x, _)| x))?;
    let residues = Residues::of(field, &xs, pairs.iter().map(|(_, y)| y.value));
    let point = |(x, (_, y)): (Abscissa, &(_, At<i128>))| Point { x, y: field.elem(y.value) };
    Ok((xs.into_iter().zip(&pairs.value).map(point).collect(), residues))
}

/// The numbers in a spec that the working replaces with their residues.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Residues {
    pub xs: Vec<Reduction>,
    pub values: Vec<Reduction>,
}

impl Residues {
    pub fn of(field: Field, xs: &[Abscissa], values: impl IntoIterator<Item = i128>) -> Residues {
        if !field.is_prime() {
            return Residues::default();
        }
        let wrapped = xs.iter().filter(|x| x.working(field) != x.written);
        Residues {
            xs: distinct(field, wrapped.map(|x| x.written.into())),
            values: distinct(field, values.into_iter().map(Into::into)),
        }
    }
}
