//! The roots of a polynomial among the rationals, and whether it has other real ones.

use num_bigint::BigInt;
use num_integer::Integer;
use num_prime::nt_funcs::factorize64;
use num_traits::{Signed, ToPrimitive};
use serde::Serialize;

use crate::algebra::rational::{fraction, from_fraction};
use crate::algebra::{Elem, Field, Poly};

/// The most fractions that are tried.
pub const MAX_CANDIDATES: usize = 2000;

#[derive(Clone, Debug, Serialize)]
pub struct RationalRoots {
    /// Whether 0 is one, so that a power of x was taken out.
    pub has_zero: bool,
    /// What is left, times the number that clears its denominators.
    pub whole: Poly,
    /// Each divisor of its constant term over each of its leading coefficient, with either sign.
    pub candidates: Vec<Elem>,
    /// Distinct and increasing.
    pub roots: Vec<Elem>,
    /// The polynomial without a factor for each rational root.
    pub rest: Poly,
    /// Whether that has a real root.
    pub has_irrational: bool,
}

/// `None` for the zero polynomial, or if there are too many candidates.
pub fn rational_roots(field: Field, poly: &Poly) -> Option<RationalRoots> {
    let power = poly.coefficients().iter().position(|c| !c.is_zero())?;
    let own =
        poly.coefficients()[power..].iter().map(|&c| fraction(c)).collect::<Option<Vec<_>>>()?;
    let common = own.iter().fold(BigInt::from(1), |common, c| common.lcm(c.denom()));
    let wholes: Vec<BigInt> = own.iter().map(|c| (c * &common).to_integer()).collect();
    let whole = Poly::new(wholes.iter().map(|c| from_fraction(c.clone(), 1.into())).collect());
    let mut candidates = match &wholes[..] {
        [_] => Vec::new(),
        [b, a] => vec![from_fraction(-b, a.clone())],
        [constant, .., leading] => quotients(&divisors(constant)?, &divisors(leading)?)?,
        [] => return None,
    };
    candidates.sort_by(|&a, &b| field.compare(a, b));
    candidates.dedup();
    let mut roots: Vec<Elem> =
        candidates.iter().copied().filter(|&x| whole.eval(field, x).is_zero()).collect();
    let mut rest = whole.clone();
    for &root in &roots {
        while rest.eval(field, root).is_zero() && rest.degree() > Some(0) {
            rest = rest.div_rem(field, &Poly::from_roots(field, [root]))?.0;
        }
    }
    roots.extend((power > 0).then_some(Elem::ZERO));
    roots.sort_by(|&a, &b| field.compare(a, b));
    Some(RationalRoots {
        has_zero: power > 0,
        has_irrational: has_real_root(field, &rest),
        whole,
        candidates,
        roots,
        rest,
    })
}

fn divisors(number: &BigInt) -> Option<Vec<u64>> {
    let mut all = vec![1];
    for (prime, times) in factorize64(number.magnitude().to_u64()?) {
        let multiples =
            |&own: &u64| (0..=times as u32).map(move |exponent| own * prime.pow(exponent));
        all = all.iter().flat_map(multiples).collect();
    }
    Some(all)
}

fn quotients(tops: &[u64], bottoms: &[u64]) -> Option<Vec<Elem>> {
    let signed = |top: u64, bottom: u64| {
        [1, -1].map(|sign| from_fraction(BigInt::from(top) * sign, bottom.into()))
    };
    let all =
        tops.iter().flat_map(|&top| bottoms.iter().flat_map(move |&bottom| signed(top, bottom)));
    (2 * tops.len() * bottoms.len() <= MAX_CANDIDATES).then(|| all.collect())
}

/// By Sturm's theorem: its chain changes sign more often far to the left than far to the right.
fn has_real_root(field: Field, poly: &Poly) -> bool {
    let slopes = poly
        .coefficients()
        .iter()
        .zip(0..)
        .skip(1)
        .map(|(&c, power)| field.mul(c, field.integer(power)));
    let mut chain = vec![poly.clone(), Poly::new(slopes.collect())];
    while let [.., above, last] = &chain[..]
        && let Some((_, remainder)) = above.div_rem(field, last)
    {
        chain.push(Poly::default().sub(field, &remainder));
    }
    chain.pop();
    let changes = |is_left: bool| {
        let is_negative = |own: &Poly| {
            let flips = is_left && own.coefficients().len().is_multiple_of(2);
            fraction(own.leading()).is_some_and(|c| c.is_negative()) != flips
        };
        chain.windows(2).filter(|pair| is_negative(&pair[0]) != is_negative(&pair[1])).count()
    };
    changes(true) > changes(false)
}
