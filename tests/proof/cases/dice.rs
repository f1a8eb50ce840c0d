//! Random choices that are the same in every run, and that favour awkward values.

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

use crate::arithmetic::{Field, Poly, fraction_text, trimmed};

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

    /// A fraction is one that a person could work with, and more often than not is whole.
    pub fn element(&mut self, gf: Field) -> i128 {
        match gf {
            Field::Rationals => gf.div(self.below(19) - 9, self.pick(&[1, 1, 1, 1, 2, 3])),
            _ => self.below(gf.size()),
        }
    }

    pub fn elements(&mut self, gf: Field, count: usize) -> Vec<i128> {
        let one = |_| if self.one_in(8) { self.pick(&[0, 1, gf.of(-1)]) } else { self.element(gf) };
        (0..count).map(one).collect()
    }

    pub fn nonzero(&mut self, gf: Field) -> i128 {
        std::iter::repeat_with(|| self.element(gf)).find(|&element| element != 0).unwrap()
    }

    /// Of degree below `length`: now and then well below, or zero.
    pub fn poly(&mut self, gf: Field, length: usize) -> Poly {
        let length = if self.one_in(6) { self.size(0..=length) } else { length };
        trimmed(self.elements(gf, length))
    }

    /// These elements as an author might write them: some negative or unreduced.
    pub fn disguised(&mut self, gf: Field, elements: &[i128]) -> Vec<i128> {
        if !gf.is_prime() {
            return elements.to_vec();
        }
        let laps: &[i128] = if gf.size() < 1 << 32 { &[0, 0, -1, 1, 2] } else { &[0, -1] };
        let laps = if self.one_in(4) { laps } else { &[0] };
        elements.iter().map(|element| element + gf.size() * self.pick(laps)).collect()
    }

    /// Distinct in the field, from each other and from `taken`.
    pub fn xs(&mut self, gf: Field, count: usize, taken: &[i128]) -> Vec<i128> {
        let (is_any, bound) = (self.one_in(3), gf.size().min(count as i128 + 4));
        let mut xs = taken.to_vec();
        while xs.len() < taken.len() + count {
            let x = if is_any { self.element(gf) } else { self.below(bound) };
            xs.extend((!xs.contains(&x)).then_some(x));
        }
        self.disguised(gf, &xs[taken.len()..])
    }

    /// Changes this many of the values, and says which in increasing order.
    pub fn corrupt(&mut self, gf: Field, values: &mut [i128], count: usize) -> Vec<usize> {
        let mut places = self.shuffled((0..values.len()).collect());
        places.truncate(count);
        places.sort();
        places.iter().for_each(|&i| values[i] = gf.add(values[i], self.nonzero(gf)));
        places
    }

    /// The polynomial as a spec writes it.
    pub fn typed(&mut self, gf: Field, poly: &[i128]) -> String {
        let in_alpha = self.one_in(2);
        let coefficient = |c: i128| match gf {
            Field::Prime(_) => format!("{c:+}"),
            Field::Extension(own) if in_alpha => format!("+({})", spelt(&own.digits(c), "a")),
            _ if c < 0 => format!("-({})", fraction_text(-c)),
            _ => format!("+({})", fraction_text(c)),
        };
        let terms = self.disguised(gf, poly).into_iter().enumerate().rev();
        let terms = terms.filter(|&(_, c)| c != 0);
        let terms: String =
            terms.map(|(degree, c)| format!(" {}x^{degree}", coefficient(c))).collect();
        format!("0{terms}")
    }
}

/// A polynomial in `letter` that is not zero, and whose coefficients are not negative.
pub fn spelt(coefficients: &[i128], letter: &str) -> String {
    let terms = coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
    terms.map(|(degree, c)| format!("{c}*{letter}^{degree}")).collect::<Vec<_>>().join(" + ")
}
