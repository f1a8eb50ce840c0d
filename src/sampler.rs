//! Random numbers that are the same on every platform and in every release.
//!
//! Only the ChaCha20 keystream and SHA-256 come from crates, and standards fix both. How that stream
//! becomes a choice is defined here, and must never change.

use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

use crate::algebra::{Elem, Field, Poly};

/// The size of the largest rational that is drawn.
const FRIENDLY: u64 = 4;

pub struct Sampler {
    stream: ChaCha20Rng,
    used: bool,
}

impl Sampler {
    /// Each list of labels has a stream of its own.
    pub fn new(labels: &[&str]) -> Sampler {
        let mut hash = Sha256::new();
        for label in labels {
            hash.update((label.len() as u64).to_le_bytes());
            hash.update(label);
        }
        Sampler { stream: ChaCha20Rng::from_seed(hash.finalize().into()), used: false }
    }

    pub fn was_used(&self) -> bool {
        self.used
    }

    /// Uniform on `0..bound`, for a positive bound.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.used = true;
        let unbiased = u64::MAX - u64::MAX % bound;
        loop {
            let n = self.stream.next_u64();
            if n < unbiased {
                return n % bound;
            }
        }
    }

    /// Uniform on `low..=high`.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below((high - low) as u64 + 1) as usize
    }

    /// One of a list that is not empty.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.between(0, items.len() - 1)]
    }

    /// `count` different numbers below `bound`, in the order drawn.
    pub fn distinct(&mut self, count: usize, bound: usize) -> Vec<usize> {
        let mut pool: Vec<usize> = (0..bound).collect();
        for index in 0..count {
            pool.swap(index, self.between(index, bound - 1));
        }
        pool.truncate(count);
        pool
    }

    /// Of the rationals, a small whole number.
    pub fn element(&mut self, field: Field) -> Elem {
        if !field.is_finite() {
            return field.integer(i128::from(self.below(2 * FRIENDLY + 1)) - i128::from(FRIENDLY));
        }
        field.elem(self.below(field.size()))
    }

    pub fn elements(&mut self, field: Field, count: usize) -> Vec<Elem> {
        (0..count).map(|_| self.element(field)).collect()
    }

    /// Any element but `avoided`.
    pub fn other_than(&mut self, field: Field, avoided: Elem) -> Elem {
        if !field.is_finite() {
            let gap = i128::from(1 + self.below(FRIENDLY));
            return field.add(avoided, field.integer(*self.pick(&[gap, -gap])));
        }
        field.add(avoided, field.elem(1 + self.below(field.size() - 1)))
    }

    /// Of exactly this degree.
    pub fn poly(&mut self, field: Field, degree: usize) -> Poly {
        let mut coefficients = self.elements(field, degree);
        coefficients.push(self.other_than(field, Elem::ZERO));
        Poly::new(coefficients)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_do_not_run_together() {
        let first = |labels| Sampler::new(labels).below(u64::MAX);
        assert_ne!(first(&["ab", "c"]), first(&["a", "bc"]));
    }
}
