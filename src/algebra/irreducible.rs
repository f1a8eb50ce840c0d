//! Which polynomials over GF(p) define a field, and in which α generates it.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_prime::nt_funcs::factorize64;

use super::prime::Prime;
use super::{Elem, Field, Poly};

fn x() -> Poly {
    Poly::monomial(Elem::ONE, 1)
}

/// The polynomial whose coefficients are the base-p digits of `number`.
fn numbered(p: u64, number: u128) -> Poly {
    let rests = std::iter::successors(Some(number), |rest| Some(rest / u128::from(p)));
    Poly::new(
        rests
            .take_while(|&rest| rest > 0)
            .map(|rest| Elem((rest % u128::from(p)) as u64))
            .collect(),
    )
}

/// A monic factor of lower degree, unless there is none. p to its degree must fit in 63 bits.
pub fn proper_factor(p: u64, poly: &Poly) -> Option<Poly> {
    let (field, degree) = (Field::Prime(Prime(p)), poly.degree()?);
    let mut power = x();
    // Each irreducible polynomial of degree i divides x^(p^i) - x.
    (1..=degree / 2).find_map(|i| {
        power = power.pow_mod(field, p, poly);
        let common = poly.gcd(field, &power.sub(field, &x()));
        if common.degree() < Some(degree) {
            return Some(common).filter(|common| common.degree() > Some(0));
        }
        let mut parts = (u128::from(p)..)
            .map(|number| poly.split_by(field, &numbered(p, number), p.pow(i as u32)));
        parts.find(|part| part.degree() > Some(0) && part.degree() < Some(degree))
    })
}

/// Whether x has the greatest order that a field of this degree allows. If so, `poly` is irreducible.
pub fn is_primitive(p: u64, poly: &Poly) -> bool {
    let order = p.pow(poly.coefficients().len() as u32 - 1) - 1;
    has_order(p, poly, order, &factorize64(order))
}

fn has_order(p: u64, poly: &Poly, order: u64, factors: &BTreeMap<u64, usize>) -> bool {
    let is_one =
        |exponent| x().pow_mod(Field::Prime(Prime(p)), exponent, poly) == Poly::constant(Elem::ONE);
    !poly.coefficient(0).is_zero()
        && is_one(order)
        && factors.keys().all(|prime| !is_one(order / prime))
}

/// The primitive polynomial of degree `m`, above 1, that is least as a number in base p.
pub fn least_primitive(p: u64, m: u32) -> Poly {
    static FOUND: Mutex<BTreeMap<(u64, u32), Poly>> = Mutex::new(BTreeMap::new());
    let search = || {
        let (order, leading) = (p.pow(m) - 1, u128::from(p.pow(m)));
        let factors = factorize64(order);
        // No x^m + c is primitive, and there may be billions of them.
        let mut all = (leading + u128::from(p)..).map(|number| numbered(p, number));
        all.find(|poly| has_order(p, poly, order, &factors)).expect("every degree has one")
    };
    FOUND
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .entry((p, m))
        .or_insert_with(search)
        .clone()
}
