//! Comparing systems of equations, whatever the order and scale of their rows.

use std::collections::BTreeSet;

use crate::algebra::{Elem, Field, System};
use crate::methods::elimination::eliminate;
use crate::trace::Depth;

/// The equations that say something, each scaled to begin with 1.
pub fn canonical(field: Field, system: &System) -> BTreeSet<Vec<Elem>> {
    system.rows.iter().filter_map(|row| scaled(field, row)).collect()
}

/// `None` for `0 = 0`.
pub fn scaled(field: Field, row: &[Elem]) -> Option<Vec<Elem>> {
    let inverse = field.inv(row[leading(row)?])?;
    Some(row.iter().map(|&entry| field.mul(entry, inverse)).collect())
}

fn leading(row: &[Elem]) -> Option<usize> {
    row.iter().position(|entry| !entry.is_zero())
}

/// Whether `system` is a triangular form of `key`: what row reduction makes of it.
pub fn is_row_reduction(field: Field, system: &System, key: &System) -> bool {
    let mut leaders: Vec<usize> = system.rows.iter().filter_map(|row| leading(row)).collect();
    leaders.sort_unstable();
    leaders.windows(2).all(|pair| pair[0] != pair[1])
        && follows_from(field, system, key)
        && rank(field, key.unknowns, &key.rows) == leaders.len()
}

/// Whether every equation of `system` is a sum of multiples of those of `key`.
pub fn follows_from(field: Field, system: &System, key: &System) -> bool {
    let both = || [&key.rows[..], &system.rows].concat();
    key.size() <= Depth::ARITHMETIC_SIZE
        && rank(field, key.unknowns, &both()) == rank(field, key.unknowns, &key.rows)
}

/// The right-hand side counts as a column, so that a contradiction is a row like any other.
fn rank(field: Field, unknowns: usize, rows: &[Vec<Elem>]) -> usize {
    let rows = rows.iter().map(|row| [row, &[Elem::ZERO][..]].concat()).collect();
    eliminate(field, &System { unknowns: unknowns + 1, rows }, Depth::Off).pivot_columns.len()
}

/// The left-hand side of an equation at these values of the unknowns.
pub fn left_side(field: Field, row: &[Elem], values: &[Elem]) -> Elem {
    row.iter().zip(values).fold(Elem::ZERO, |sum, (&c, &value)| field.add(sum, field.mul(c, value)))
}

/// Whether `system` has a solution in which the unknowns in these columns take these values.
pub fn allows(field: Field, system: &System, fixed: impl Iterator<Item = (usize, Elem)>) -> bool {
    let pin = |(column, value)| {
        let mut row = vec![Elem::ZERO; system.unknowns + 1];
        (row[column], row[system.unknowns]) = (Elem::ONE, value);
        row
    };
    let rows = fixed.map(pin).chain(system.rows.iter().cloned()).collect();
    eliminate(field, &System { unknowns: system.unknowns, rows }, Depth::Off)
        .contradiction
        .is_none()
}
