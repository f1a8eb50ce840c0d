//! An answer such as `n > 4k - 4`, and when two of them say the same of whole numbers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use serde::{Serialize, Serializer};

use super::Formula;

#[derive(Clone, Debug)]
pub struct Inequality {
    /// The greater side less the other, with the text and the TeX of the whole inequality.
    pub gap: Formula,
    pub is_strict: bool,
    /// Whether it divides by a letter, whose sign then decides how it may be rearranged.
    pub divides_by_letter: bool,
}

impl Inequality {
    /// Whether `other` holds exactly when this does. `None` if the samples cannot tell.
    pub fn is_same_as(&self, other: &Inequality) -> Option<bool> {
        let both = self.gap.samples.iter().zip(&other.gap.samples);
        let (own, others): (Vec<_>, Vec<_>) =
            both.filter_map(|(own, other)| own.as_ref().zip(other.as_ref())).unzip();
        // A letter that is not the question's may be the student's name for one that is.
        let (letters, other_letters) = (&self.gap.variables, &other.gap.variables);
        let is_renamed = letters.len() == other_letters.len() && letters != other_letters;
        if own.len() < Formula::AGREEMENTS || is_renamed {
            return None;
        }
        let (f, g) = (cleared(&own)?, cleared(&others)?);
        let low = (0..f.len()).min_by_key(|&at| &f[at])?;
        let high = (0..f.len()).max_by_key(|&at| &f[at])?;
        let (run, rise) = (&f[high] - &f[low], &g[high] - &g[low]);
        let is_on_line = |at: usize| (&g[at] - &g[low]) * &run == (&f[at] - &f[low]) * &rise;
        if run.is_zero() || !(0..f.len()).all(is_on_line) {
            let differs = f.iter().zip(&g).any(|(f, g)| self.holds(f) != other.holds(g));
            return (differs && !self.divides_by_letter && !other.divides_by_letter)
                .then_some(false);
        }
        if !rise.is_positive() {
            return Some(false);
        }
        let other_bound = (-&g[low] * &run, rise.clone());
        if other_bound.0 == -&f[low] * &rise && self.is_strict == other.is_strict {
            return Some(true);
        }
        // This gap rises from its lowest sample in whole steps. Each inequality asks for so many.
        let step = f.iter().fold(BigInt::zero(), |step, value| step.gcd(&(value - &f[low])));
        let steps = |(top, bottom): (BigInt, BigInt), is_strict: bool| {
            let (steps, left_over) = top.div_mod_floor(&(bottom * &step));
            (steps + u8::from(is_strict || !left_over.is_zero()), left_over.is_zero())
        };
        let own = steps((-&f[low], BigInt::one()), self.is_strict);
        let others = steps(other_bound, other.is_strict);
        // A bound between two steps, as in `a < 1/2`, suggests a letter that is no whole number.
        if own.0 == others.0 { (own.1 && others.1).then_some(true) } else { Some(false) }
    }

    fn holds(&self, gap: &BigInt) -> bool {
        gap.is_positive() || gap.is_zero() && !self.is_strict
    }
}

/// The fractions times their common denominator, unless that is too large to be quick.
fn cleared(fractions: &[&(BigInt, BigInt)]) -> Option<Vec<BigInt>> {
    const MAX_BITS: u64 = 4096;
    let common = fractions.iter().try_fold(BigInt::one(), |common, (top, bottom)| {
        (common.bits().max(top.bits()) <= MAX_BITS).then(|| common.lcm(bottom))
    })?;
    Some(fractions.iter().map(|(top, bottom)| top * (&common / bottom)).collect())
}

impl PartialEq for Inequality {
    fn eq(&self, other: &Inequality) -> bool {
        self.gap == other.gap && self.is_strict == other.is_strict
    }
}

impl Serialize for Inequality {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.gap.serialize(serializer)
    }
}
