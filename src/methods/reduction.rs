//! A number before and after it is reduced: `27 ≡ 5`.

use std::collections::HashSet;

use serde::Serialize;

use super::signed::signed;
use crate::algebra::{Elem, Field, Int, Num};

#[derive(Clone, Debug, Serialize)]
pub struct Reduction {
    pub before: Int,
    pub after: Elem,
}

impl Reduction {
    pub fn of(field: Field, before: impl Into<Int>) -> Reduction {
        let before = before.into();
        Reduction { after: field.reduce(&before), before }
    }
}

/// A row, or a polynomial's coefficients, before and after reduction.
#[derive(Clone, Debug, Serialize)]
pub struct Reductions {
    pub before: Vec<Int>,
    pub after: Vec<Elem>,
}

impl Reductions {
    pub fn of(field: Field, before: impl IntoIterator<Item = Int>) -> Reductions {
        let before: Vec<Int> = before.into_iter().map(Int::condensed).collect();
        Reductions { after: before.iter().map(|n| field.reduce(n)).collect(), before }
    }
}

/// The reductions of these numbers that change something, each once, in order.
pub fn distinct(field: Field, numbers: impl IntoIterator<Item = Int>) -> Vec<Reduction> {
    rewritten(field, numbers, |n| field.num(field.reduce(n)))
}

/// The same, for working in which a small negative needs no reducing.
pub fn distinct_signed(field: Field, numbers: impl IntoIterator<Item = Int>) -> Vec<Reduction> {
    rewritten(field, numbers, |n| signed(field, field.reduce(n)))
}

/// The reductions of those numbers that `write` changes, each once, in order.
pub fn rewritten(
    field: Field,
    numbers: impl IntoIterator<Item = Int>,
    write: impl Fn(&Int) -> Num,
) -> Vec<Reduction> {
    let mut seen = HashSet::new();
    let changed = numbers.into_iter().filter(|n| !n.reads_as(write(n)) && seen.insert(n.clone()));
    changed.map(|n| Reduction::of(field, n)).collect()
}
