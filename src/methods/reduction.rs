//! A number before and after it is reduced: `27 ≡ 5`.

use std::collections::HashSet;

use serde::Serialize;

use crate::algebra::{Elem, Field, Int};

/// A person carries numbers below this size on, and reduces larger ones first.
pub const COMFORTABLE: u64 = 10_000;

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

    pub fn changes(&self) -> bool {
        self.before != self.after.into()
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
        let before: Vec<Int> = before.into_iter().collect();
        Reductions { after: before.iter().map(|n| field.reduce(n)).collect(), before }
    }
}

/// The reductions of these numbers that change something, each once, in order.
pub fn distinct(field: Field, numbers: impl IntoIterator<Item = Int>) -> Vec<Reduction> {
    let mut seen = HashSet::new();
    let reductions = numbers.into_iter().map(|n| Reduction::of(field, n));
    reductions.filter(|r| r.changes() && seen.insert(r.before.clone())).collect()
}
