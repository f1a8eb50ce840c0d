//! The extended Euclidean algorithm. For 39 and 17 the remainders are 39, 17, 5, 2, 1.

use serde::Serialize;

/// `remainder = s * modulus + t * a`.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Row {
    /// This row is the one two above, minus `quotient` times the one above.
    pub quotient: Option<i128>,
    pub remainder: i128,
    pub s: i128,
    pub t: i128,
}

/// The rows for `modulus` and `a < modulus`, down to a remainder of 1, or else 0.
pub fn table(modulus: u64, a: u64) -> Vec<Row> {
    let mut rows = vec![
        Row { quotient: None, remainder: modulus.into(), s: 1, t: 0 },
        Row { quotient: None, remainder: a.into(), s: 0, t: 1 },
    ];
    while let [.., above, last] = rows[..]
        && last.remainder > 1
    {
        let quotient = above.remainder / last.remainder;
        rows.push(Row {
            quotient: Some(quotient),
            remainder: above.remainder - quotient * last.remainder,
            s: above.s - quotient * last.s,
            t: above.t - quotient * last.t,
        });
    }
    rows
}
