//! Exact fractions as elements. A whole number from 0 to below 2^63 is held as itself, a small
//! fraction is packed into the bits above, and any other is an index into a table that only grows.

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{One, Signed, ToPrimitive};

use super::Elem;

pub type Fraction = Ratio<BigInt>;

/// What a problem calls them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wording {
    Rationals,
    Reals,
}

/// The most digits above or below the line. 2^2000 has 603.
pub const MAX_DIGITS: usize = 600;
const MAX_BITS: u64 = 2000;
/// How many results may be too large to pack, in one run of [`within_limits`].
pub const MAX_LARGE: usize = 50_000;

const PACKED: u64 = 0b10 << 62;
const LISTED: u64 = 0b11 << 62;
const NEGATIVE: u64 = 1 << 61;
const PART_BITS: u32 = 30;
/// Stands for every number past the limit, and so does whatever is computed from it.
pub const TOO_LARGE: Elem = Elem(u64::MAX);

#[derive(Default)]
struct Table {
    fractions: Vec<Arc<Fraction>>,
    indices: HashMap<Arc<Fraction>, u64>,
}

static TABLE: LazyLock<RwLock<Table>> = LazyLock::new(RwLock::default);

thread_local! {
    /// How many more large results are allowed; `None` once a limit has been passed.
    static ALLOWANCE: Cell<Option<usize>> = const { Cell::new(Some(usize::MAX)) };
    static IS_LIMITED: Cell<bool> = const { Cell::new(false) };
}

/// The result of `work`, unless a fraction in it passed a limit. Past that, `work` is only hurried
/// to its end.
pub fn within_limits<T>(work: impl FnOnce() -> T) -> Option<T> {
    let outer = (ALLOWANCE.replace(Some(MAX_LARGE)), IS_LIMITED.replace(true));
    let result = work();
    IS_LIMITED.set(outer.1);
    ALLOWANCE.replace(outer.0).map(|_| result)
}

/// `None` for [`TOO_LARGE`].
pub fn fraction(elem: Elem) -> Option<Fraction> {
    if let Some((top, bottom)) = small(elem) {
        return Some(Ratio::new_raw(top.into(), bottom.into()));
    }
    let table = TABLE.read().unwrap_or_else(PoisonError::into_inner);
    table.fractions.get(usize::try_from(elem.0 & !LISTED).ok()?).map(|own| Fraction::clone(own))
}

/// `bottom` must not be 0.
pub fn from_fraction(top: BigInt, bottom: BigInt) -> Elem {
    if top.bits().max(bottom.bits()) > 4 * MAX_BITS {
        return overflow();
    }
    held(Ratio::new(top, bottom))
}

/// A whole number below 2^63 in size, or else the [`Elem::value`] of a fraction.
pub(super) fn from_number(n: i128) -> Elem {
    u64::try_from(n).map_or_else(|_| from_fraction(n.into(), 1.into()), Elem)
}

fn small(elem: Elem) -> Option<(i64, i64)> {
    let part = |shift: u32| (elem.0 >> shift & ((1 << PART_BITS) - 1)) as i64;
    match elem.0 & LISTED {
        LISTED => None,
        PACKED => {
            Some((if elem.0 & NEGATIVE == 0 { part(PART_BITS) } else { -part(PART_BITS) }, part(0)))
        }
        _ => Some((elem.0 as i64, 1)),
    }
}

/// Of a fraction in lowest terms.
fn packed(top: i128, bottom: i128) -> Option<Elem> {
    if bottom == 1 && (0..1 << 63).contains(&top) {
        return Some(Elem(top as u64));
    }
    let sign = if top < 0 { NEGATIVE } else { 0 };
    (top.unsigned_abs().max(bottom as u128) < 1 << PART_BITS)
        .then(|| Elem(PACKED | sign | (top.unsigned_abs() as u64) << PART_BITS | bottom as u64))
}

fn overflow() -> Elem {
    if IS_LIMITED.get() {
        ALLOWANCE.set(None);
    }
    TOO_LARGE
}

fn held(fraction: Fraction) -> Elem {
    let parts = fraction.numer().to_i128().zip(fraction.denom().to_i128());
    if let Some(elem) = parts.and_then(|(top, bottom)| packed(top, bottom)) {
        return elem;
    }
    let left = ALLOWANCE.get().and_then(|left| left.checked_sub(1));
    if left.is_none() || fraction.numer().bits().max(fraction.denom().bits()) > MAX_BITS {
        return overflow();
    }
    ALLOWANCE.set(left);
    let mut table = TABLE.write().unwrap_or_else(PoisonError::into_inner);
    let Table { fractions, indices } = &mut *table;
    let index = indices.entry(Arc::new(fraction)).or_insert_with_key(|own| {
        fractions.push(own.clone());
        fractions.len() as u64 - 1
    });
    Elem(LISTED | *index)
}

/// `quick` gives the top and the bottom where both operands are small.
fn combined(
    [a, b]: [Elem; 2],
    quick: impl Fn([i128; 4]) -> (i128, i128),
    slow: impl Fn(Fraction, Fraction) -> Fraction,
) -> Elem {
    if let Some(((p, q), (r, s))) = small(a).zip(small(b)) {
        let (top, bottom) = quick([p, q, r, s].map(i128::from));
        let (top, bottom) = Ratio::new(top, bottom).into_raw();
        return packed(top, bottom)
            .unwrap_or_else(|| held(Ratio::new_raw(top.into(), bottom.into())));
    }
    let operands = ALLOWANCE.get().and_then(|_| fraction(a).zip(fraction(b)));
    operands.map_or_else(overflow, |(a, b)| held(slow(a, b)))
}

pub(super) fn add(a: Elem, b: Elem) -> Elem {
    combined([a, b], |[p, q, r, s]| (p * s + r * q, q * s), |a, b| a + b)
}

pub(super) fn mul(a: Elem, b: Elem) -> Elem {
    combined([a, b], |[p, q, r, s]| (p * r, q * s), |a, b| a * b)
}

pub(super) fn neg(a: Elem) -> Elem {
    combined([a, Elem::ONE], |[p, q, ..]| (-p, q), |a, _| -a)
}

/// `a` must not be 0.
pub(super) fn reciprocal(a: Elem) -> Elem {
    combined([a, Elem::ONE], |[p, q, ..]| (q, p), |a, _| a.recip())
}

/// Its sign, and the digits above and below the line; `None` below for a whole number.
pub(super) fn spelt(elem: Elem) -> (&'static str, String, Option<String>) {
    let Some(own) = fraction(elem) else { return ("", "…".to_owned(), None) };
    let bottom = (!own.denom().is_one()).then(|| own.denom().to_string());
    (if own.is_negative() { "-" } else { "" }, own.numer().magnitude().to_string(), bottom)
}

/// Near enough to plot.
pub fn approximately(elem: Elem) -> f64 {
    let quotient = |own: Fraction| Some(own.numer().to_f64()? / own.denom().to_f64()?);
    fraction(elem).and_then(quotient).unwrap_or(f64::NAN)
}

/// Whether it is no whole number, but has at most 20 decimals.
pub fn is_decimal(elem: Elem) -> bool {
    let divides = |bottom: &BigInt| BigInt::from(10).pow(20) % bottom == BigInt::ZERO;
    fraction(elem).is_some_and(|own| !own.denom().is_one() && divides(own.denom()))
}
