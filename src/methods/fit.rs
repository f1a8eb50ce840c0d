//! Lagrange's formula in one line, for a polynomial that is only a guess to be tested.

use serde::Serialize;

use super::inverse::Inverse;
use super::lagrange::{denominator, factors};
use super::product::times_linear;
use super::reduction::Reductions;
use super::signed::kept;
use crate::algebra::{Abscissa, Elem, Field, Int, Num, Point};

/// Through more points than this, the formula is no longer a line.
const MAX_POINTS: usize = 5;

#[derive(Clone, Debug, Serialize)]
pub struct Fit {
    points: Vec<Point>,
    /// One for each point whose value is not 0.
    terms: Vec<Term>,
    /// Of each denominator that does not divide its value, once.
    inverses: Vec<Inverse>,
    sum: Reductions,
}

/// `y` times the product of `(x - other) / (at - other)`, which is `weight` times its numerator.
#[derive(Clone, Debug, Serialize)]
struct Term {
    y: Elem,
    at: Num,
    others: Vec<Num>,
    denominator: Num,
    weight: Num,
}

pub fn fit(field: Field, points: &[Point]) -> Option<Fit> {
    if points.len() > MAX_POINTS {
        return None;
    }
    let xs: Vec<Abscissa> = points.iter().map(|point| point.x).collect();
    let (mut terms, mut inverses) = (Vec::new(), Vec::<Inverse>::new());
    let mut sum = vec![Int::default(); points.len()];
    for &Point { x, y } in points.iter().filter(|point| !point.y.is_zero()) {
        let (at, others) = factors(field, x, &xs);
        let (_, inverse) = denominator(field, at, &others);
        let (denominator, factor) = (inverse.number, inverse.factor());
        let whole = field.int(y).divided_by(&denominator.into());
        let is_new = inverses.iter().all(|known| known.number != denominator);
        if whole.is_none() && is_new && field.of(denominator) != Elem::ONE {
            inverses.push(inverse);
        }
        let weight = kept(field, &whole.unwrap_or(field.int(y) * factor));
        let term = others.iter().fold(vec![weight.into()], |term, &root| times_linear(&term, root));
        sum = sum.into_iter().zip(term).map(|(sum, term)| sum + term).collect();
        terms.push(Term { y, at, others, denominator, weight });
    }
    Some(Fit { points: points.to_vec(), terms, inverses, sum: Reductions::of(field, sum) })
}
