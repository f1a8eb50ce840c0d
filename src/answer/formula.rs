//! An answer in letters, such as `n + 2k`.

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

#[derive(Clone, Debug)]
pub struct Formula {
    pub text: String,
    pub tex: String,
    pub variables: Vec<String>,
    /// Its value, as a fraction in lowest terms, at each of a fixed list of settings of the
    /// variables; `None` where it has none.
    pub samples: Vec<Option<(BigInt, BigInt)>>,
}

impl Formula {
    /// The fewest settings at which two formulas must both have a value to be called equal.
    pub const AGREEMENTS: usize = 8;
}

/// By meaning: `n + 2k` equals `(n + k) + k`.
impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        let both = self.samples.iter().zip(&other.samples);
        let mut both = both.filter_map(|(own, other)| own.as_ref().zip(other.as_ref()));
        both.clone().count() >= Formula::AGREEMENTS && both.all(|(own, other)| own == other)
    }
}

impl Serialize for Formula {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

/// What a question adds to the usual meaning of its formulas.
#[derive(Clone, Debug, Default)]
pub struct FormulaRules {
    /// Names after which a bracket holds an argument, and not a factor.
    pub functions: Vec<String>,
    pub modulus: Option<Modulus>,
}

#[derive(Clone, Debug)]
pub enum Modulus {
    Number(u64),
    /// The variable that stands for a prime.
    Prime(String),
}
