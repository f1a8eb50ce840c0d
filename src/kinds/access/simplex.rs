//! Exact linear programming: the lexicographically least point that meets some inequalities.
//!
//! This is the dual simplex method. All fractions share one denominator, the determinant of the
//! current basis, so every division is exact. Each pivot moves to a lexicographically greater
//! point, so the method cannot cycle.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// `coefficients · x ≥ least`.
#[derive(Clone, Debug)]
pub struct Inequality {
    pub coefficients: Vec<i64>,
    pub least: BigInt,
}

impl Inequality {
    fn at(&self, x: &[BigInt]) -> BigInt {
        self.coefficients.iter().zip(x).filter(|(c, _)| **c != 0).map(|(&c, x)| x * c).sum()
    }
}

/// Positive multiples of inequalities, which are named by their place in the list.
pub type Combination = Vec<(usize, BigInt)>;

/// The tip of a cone that holds every solution.
#[derive(Clone, Debug)]
pub struct Vertex {
    pub point: Vec<BigInt>,
    pub denominator: BigInt,
    edges: Vec<Edge>,
}

#[derive(Clone, Debug)]
struct Edge {
    /// Lexicographically positive, which is what makes the tip the least point of the cone.
    direction: Vec<BigInt>,
    /// The inequality that gains slack along it; `None` for a wall of the first cone.
    loosens: Option<usize>,
}

impl Vertex {
    /// The origin, as the tip of the cone with these lexicographically positive edges.
    pub fn origin(directions: Vec<Vec<i64>>) -> Vertex {
        let point = vec![BigInt::zero(); directions[0].len()];
        let edge = |direction: Vec<i64>| Edge {
            direction: direction.into_iter().map(BigInt::from).collect(),
            loosens: None,
        };
        Vertex {
            point,
            denominator: BigInt::one(),
            edges: directions.into_iter().map(edge).collect(),
        }
    }

    /// The least solution, or else inequalities that add up to a contradiction. The list must begin
    /// with any that this vertex was found from.
    pub fn least(mut self, inequalities: &[&Inequality]) -> Result<Vertex, Combination> {
        loop {
            let slacks =
                inequalities.iter().map(|i| i.at(&self.point) - &i.least * &self.denominator);
            let broken = slacks.enumerate().filter(|(_, slack)| slack.is_negative());
            let Some((worst, slack)) = broken.min_by(|(_, a), (_, b)| a.cmp(b)) else {
                return Ok(self);
            };
            let gains: Vec<BigInt> =
                self.edges.iter().map(|edge| inequalities[worst].at(&edge.direction)).collect();
            let cheapest = (0..gains.len()).filter(|&j| gains[j].is_positive()).min_by(|&j, &k| {
                compare(
                    (&self.edges[j].direction, &gains[j]),
                    (&self.edges[k].direction, &gains[k]),
                )
            });
            let Some(edge) = cheapest else {
                let mut contradiction = self.combination(gains.into_iter().map(|gain| -gain));
                contradiction.push((worst, self.denominator));
                return Err(contradiction);
            };
            self.pivot(edge, &gains, &slack);
            self.edges[edge].loosens = Some(worst);
        }
    }

    /// The inequalities that add up to `denominator · x[0] ≥ point[0]`.
    pub fn first_bound(&self) -> Combination {
        self.combination(self.edges.iter().map(|edge| edge.direction[0].clone()))
    }

    pub fn precedes(&self, other: &Vertex) -> bool {
        compare((&self.point, &self.denominator), (&other.point, &other.denominator)).is_lt()
    }

    fn combination(&self, multiples: impl Iterator<Item = BigInt>) -> Combination {
        let used = self.edges.iter().zip(multiples).filter(|(_, multiple)| multiple.is_positive());
        used.filter_map(|(edge, multiple)| Some((edge.loosens?, multiple))).collect()
    }

    /// Moves along one edge until the slack is zero, and turns the others to keep it so.
    fn pivot(&mut self, edge: usize, gains: &[BigInt], slack: &BigInt) {
        let along = self.edges[edge].direction.clone();
        let old = std::mem::replace(&mut self.denominator, gains[edge].clone());
        let eliminate = |vector: &mut [BigInt], amount: &BigInt| {
            for (entry, step) in vector.iter_mut().zip(&along) {
                *entry = (&*entry * &gains[edge] - step * amount) / &old;
            }
        };
        eliminate(&mut self.point, slack);
        for (j, other) in self.edges.iter_mut().enumerate().filter(|&(j, _)| j != edge) {
            eliminate(&mut other.direction, &gains[j]);
        }
    }
}

/// Compares two vectors of fractions, each given as numerators and one positive denominator.
fn compare((a, over_a): (&[BigInt], &BigInt), (b, over_b): (&[BigInt], &BigInt)) -> Ordering {
    a.iter().map(|a| a * over_b).cmp(b.iter().map(|b| b * over_a))
}
