//! Reading the solutions off a triangular matrix, from the bottom row up.

use serde::Serialize;

use super::elimination::Elimination;
use super::reduction::Reductions;
use super::signed::signed;
use crate::algebra::{Elem, Field, Int};

#[derive(Clone, Debug, Serialize)]
pub struct BackSubstitution {
    /// The columns without a pivot.
    pub free: Vec<usize>,
    /// Bottom row first. Empty when abridged.
    pub rows: Vec<Substitution>,
    /// Each unknown as a constant, then a multiple of each free unknown. Empty when abridged.
    pub general: Vec<Vec<Elem>>,
    /// The solution in which every free unknown is 0.
    pub solution: Vec<Elem>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Substitution {
    /// The unknown that this row gives.
    pub column: usize,
    /// The row's entries right of its leading 1, without the right-hand side.
    pub coefficients: Vec<Elem>,
    pub rhs: Elem,
    /// Laid out as in `general`.
    #[serde(flatten)]
    pub value: Reductions,
}

/// `None` when the elimination met a contradiction.
pub fn back_substitute(field: Field, elimination: &Elimination) -> Option<BackSubstitution> {
    if elimination.contradiction.is_some() {
        return None;
    }
    let unknowns = elimination.end.first()?.len() - 1;
    let free: Vec<usize> =
        (0..unknowns).filter(|j| !elimination.pivot_columns.contains(j)).collect();
    let bottom_up = elimination.pivot_columns.iter().zip(&elimination.end).rev();
    let bottom_up =
        bottom_up.map(|(&column, row)| (column, &row[column + 1..unknowns], row[unknowns]));

    if elimination.abridged {
        let mut solution = vec![Elem::ZERO; unknowns];
        for (column, coefficients, rhs) in bottom_up {
            let terms = coefficients.iter().zip(&solution[column + 1..]);
            solution[column] = terms.fold(rhs, |rest, (&c, &v)| field.sub(rest, field.mul(c, v)));
        }
        return Some(BackSubstitution { free, rows: Vec::new(), general: Vec::new(), solution });
    }

    let mut general = vec![vec![Elem::ZERO; free.len() + 1]; unknowns];
    for (&column, slot) in free.iter().zip(1..) {
        general[column][slot] = Elem::ONE;
    }
    let written = |elem| Int::from(signed(field, elem));
    let mut rows = Vec::new();
    for (column, coefficients, rhs) in bottom_up {
        let entry = |slot: usize| {
            let terms = coefficients.iter().zip(&general[column + 1..]);
            let taken: Int = terms.map(|(&c, value)| written(c) * written(value[slot])).sum();
            written(if slot == 0 { rhs } else { Elem::ZERO }) - taken
        };
        let value = Reductions::of(field, (0..=free.len()).map(entry));
        general[column] = value.after.clone();
        rows.push(Substitution { column, coefficients: coefficients.to_vec(), rhs, value });
    }
    let solution = general.iter().map(|value| value[0]).collect();
    Some(BackSubstitution { free, rows, general, solution })
}
