//! Decoding by brute force: guess which k packets to leave out, and see whether the rest fit.

use num_bigint::BigUint;
use serde::Serialize;

use super::lagrange;
use crate::algebra::{Abscissa, Field, Point, Poly};

/// More guesses than this are not worth a table.
const MAX_TRIALS: usize = 35;

#[derive(Clone, Debug, Serialize)]
pub struct Subsets {
    /// How many guesses there are, in decimal.
    pub count: String,
    /// In order, up to the first that works or the limit.
    pub trials: Vec<Trial>,
    pub found: Option<Poly>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Trial {
    pub left_out: Vec<Abscissa>,
    /// Through the first n packets that are kept.
    pub poly: Poly,
    /// The first kept packet that it misses, with the polynomial's value there.
    pub miss: Option<Point>,
}

pub fn try_subsets(field: Field, points: &[Point], n: usize, k: usize) -> Subsets {
    let mut trials: Vec<Trial> = Vec::new();
    let guesses = std::iter::successors(Some((0..k).collect()), |guess: &Vec<usize>| {
        next_guess(guess, points.len())
    });
    for guess in guesses.take(MAX_TRIALS) {
        let kept = points.iter().enumerate().filter(|(i, _)| !guess.contains(i));
        let kept: Vec<Point> = kept.map(|(_, &point)| point).collect();
        let poly = lagrange::through(field, &kept[..n]);
        let miss = kept[n..].iter().find_map(|&Point { x, y }| {
            Some(Point { x, y: poly.eval(field, x.value) }).filter(|found| found.y != y)
        });
        trials.push(Trial { left_out: guess.iter().map(|&i| points[i].x).collect(), poly, miss });
        if miss.is_none() {
            break;
        }
    }
    let count = num_integer::binomial(BigUint::from(points.len()), BigUint::from(k)).to_string();
    let found = trials.last().filter(|trial| trial.miss.is_none()).map(|trial| trial.poly.clone());
    Subsets { count, trials, found }
}

/// The next increasing list of indices below `bound`, in dictionary order.
fn next_guess(guess: &[usize], bound: usize) -> Option<Vec<usize>> {
    let movable = (0..guess.len()).rfind(|&i| guess[i] + guess.len() - i < bound)?;
    Some(guess[..movable].iter().copied().chain(guess[movable] + 1..).take(guess.len()).collect())
}
