//! Berlekamp-Welch decoding: solve `Q(x) = r · E(x)` at every point, then divide.

use super::back_substitution::{BackSubstitution, back_substitute};
use super::division::{Division, divide};
use super::elimination::{Elimination, eliminate};
use super::equations::{Equations, Unknowns, set_up};
use super::signed::SignedPoly;
use crate::algebra::{Field, Point, Poly};
use crate::trace::Depth;

pub struct Decoding {
    pub equations: Equations,
    pub elimination: Elimination,
    /// `None` when the equations contradict each other.
    pub pair: Option<Pair>,
}

/// One solution `(Q, E)`: the dividend and the divisor of `division`.
pub struct Pair {
    pub back_substitution: BackSubstitution,
    pub division: Division,
}

impl Pair {
    /// The polynomial that was sent, if `E` divides `Q`.
    pub fn quotient(&self) -> Option<&Poly> {
        self.division.remainder.is_zero().then_some(&self.division.quotient)
    }
}

/// There must be at least as many points as unknowns.
pub fn decode(field: Field, points: &[Point], unknowns: Unknowns, depth: Depth) -> Decoding {
    let equations = set_up(field, points, unknowns, depth);
    let elimination = eliminate(field, &equations.system, depth);
    let pair = back_substitute(field, &elimination).and_then(|back_substitution| {
        let (of_q, of_e) = back_substitution.solution.split_at(unknowns.in_q());
        let (q, e) = (Poly::from_high_first(of_q), unknowns.locator(field, of_e));
        let (q, e) = (SignedPoly::of(field, &q), unknowns.written(field, &e));
        Some(Pair { division: divide(field, q, e, depth)?, back_substitution })
    });
    Decoding { equations, elimination, pair }
}
