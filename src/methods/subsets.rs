//! Decoding by brute force: guess which k packets to leave out, and see whether the rest fit.

use num_bigint::BigUint;
use serde::Serialize;

use super::evaluation::{Comparison, compare};
use super::fit::{Fit, fit};
use super::lagrange;
use crate::algebra::{Abscissa, Field, Point, Poly};
use crate::trace::Depth;

/// More guesses than this are not worth a table.
const MAX_TRIALS: usize = 35;
/// Of more trials than this, only the first and the last are worked.
const MAX_WORKED: usize = 6;

#[derive(Clone, Debug, Serialize)]
pub struct Subsets {
    /// How many guesses there are, in decimal.
    pub count: String,
    /// In order, up to the first that works or the limit.
    pub trials: Vec<Trial>,
    pub found: Option<Poly>,
}

impl Subsets {
    /// Whether every guess was tried and failed.
    pub fn is_exhausted(&self) -> bool {
        self.found.is_none() && self.count == self.trials.len().to_string()
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Trial {
    pub left_out: Vec<Abscissa>,
    /// Through the first n packets that are kept.
    pub poly: Poly,
    /// The first kept packet that it misses, with the polynomial's value there.
    pub miss: Option<Point>,
    working: Option<Working>,
}

#[derive(Clone, Debug, Serialize)]
struct Working {
    fit: Fit,
    /// Whether the trial before had the same first n packets.
    repeats: bool,
    /// At the other packets that are kept, up to the first miss.
    tests: Vec<Comparison>,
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
        trials.push(Trial {
            left_out: guess.iter().map(|&i| points[i].x).collect(),
            poly,
            miss,
            working: None,
        });
        if miss.is_none() {
            break;
        }
    }
    work_through(field, points, n, &mut trials);
    let count = count_guesses(points.len(), k);
    let found = trials.last().filter(|trial| trial.miss.is_none()).map(|trial| trial.poly.clone());
    Subsets { count, trials, found }
}

/// In decimal.
pub fn count_guesses(packets: usize, k: usize) -> String {
    num_integer::binomial(BigUint::from(packets), BigUint::from(k)).to_string()
}

fn work_through(field: Field, points: &[Point], n: usize, trials: &mut [Trial]) {
    let (count, mut fitted) = (trials.len(), Vec::new());
    for (index, trial) in trials.iter_mut().enumerate() {
        if count > MAX_WORKED && index != 0 && index != count - 1 {
            continue;
        }
        let kept = points.iter().filter(|point| !trial.left_out.contains(&point.x));
        let mut kept: Vec<Point> = kept.copied().collect();
        let rest = kept.split_off(n).into_iter().map(|point| (point.x, Some(point.y)));
        let mut tests = compare(field, &trial.poly, rest, Depth::WriteUp);
        tests.truncate(tests.iter().position(|test| test.differs).map_or(tests.len(), |at| at + 1));
        trial.working =
            fit(field, &kept).map(|fit| Working { fit, repeats: kept == fitted, tests });
        fitted = kept;
    }
}

/// The next increasing list of indices below `bound`, in dictionary order.
fn next_guess(guess: &[usize], bound: usize) -> Option<Vec<usize>> {
    let movable = (0..guess.len()).rfind(|&i| guess[i] + guess.len() - i < bound)?;
    Some(guess[..movable].iter().copied().chain(guess[movable] + 1..).take(guess.len()).collect())
}
