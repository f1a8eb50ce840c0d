//! Random choices that are the same in every run, and that favour awkward values.

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

use crate::arithmetic::{Gf, Poly, trimmed};

pub struct Dice(ChaCha8Rng);

impl Dice {
    /// Set `PROOF_SEED` to try other problems than the usual ones.
    pub fn new(name: &str) -> Dice {
        let seed = std::env::var("PROOF_SEED").unwrap_or_default();
        Dice(ChaCha8Rng::from_seed(Sha256::digest(seed + name).into()))
    }

    pub fn below(&mut self, bound: i128) -> i128 {
        i128::from(self.0.next_u64()) % bound
    }

    pub fn size(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below((range.end() + 1 - range.start()) as i128) as usize
    }

    pub fn one_in(&mut self, n: i128) -> bool {
        self.below(n) == 0
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.size(0..=options.len() - 1)].clone()
    }

    pub fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        (1..items.len()).for_each(|i| items.swap(i, self.size(0..=i)));
        items
    }

    pub fn elements(&mut self, gf: Gf, count: usize) -> Vec<i128> {
        let one = |_| if self.one_in(8) { self.pick(&[0, 1, gf.0 - 1]) } else { self.below(gf.0) };
        (0..count).map(one).collect()
    }

    pub fn nonzero(&mut self, gf: Gf) -> i128 {
        1 + self.below(gf.0 - 1)
    }

    /// Of degree below `length`: now and then well below, or zero.
    pub fn poly(&mut self, gf: Gf, length: usize) -> Poly {
        let length = if self.one_in(6) { self.size(0..=length) } else { length };
        trimmed(self.elements(gf, length))
    }

    /// These elements as an author might write them: some negative or unreduced.
    pub fn disguised(&mut self, gf: Gf, elements: &[i128]) -> Vec<i128> {
        let laps: &[i128] = if gf.0 < 1 << 32 { &[0, 0, -1, 1, 2] } else { &[0, -1] };
        let laps = if self.one_in(4) { laps } else { &[0] };
        elements.iter().map(|element| element + gf.0 * self.pick(laps)).collect()
    }

    /// Distinct mod p, and not congruent to any of `taken`.
    pub fn xs(&mut self, gf: Gf, count: usize, taken: &[i128]) -> Vec<i128> {
        let bound = if self.one_in(3) { gf.0 } else { gf.0.min(count as i128 + 4) };
        let mut xs = taken.to_vec();
        while xs.len() < taken.len() + count {
            let x = self.below(bound);
            xs.extend((!xs.contains(&x)).then_some(x));
        }
        self.disguised(gf, &xs[taken.len()..])
    }

    /// Changes this many of the values, and says which in increasing order.
    pub fn corrupt(&mut self, gf: Gf, values: &mut [i128], count: usize) -> Vec<usize> {
        let mut places = self.shuffled((0..values.len()).collect());
        places.truncate(count);
        places.sort();
        places.iter().for_each(|&i| values[i] = gf.of(values[i] + self.nonzero(gf)));
        places
    }

    /// The polynomial as a spec writes it.
    pub fn typed(&mut self, gf: Gf, poly: &[i128]) -> String {
        let terms = self.disguised(gf, poly).into_iter().enumerate().rev();
        let terms = terms.filter(|&(_, c)| c != 0).map(|(degree, c)| format!(" {c:+}x^{degree}"));
        format!("0{}", terms.collect::<String>())
    }
}
