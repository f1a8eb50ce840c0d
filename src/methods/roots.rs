//! The roots of a polynomial in a field too large to search, by Cantor and Zassenhaus's method.

use crate::algebra::{Elem, Field, Poly};

/// The distinct roots of a nonzero polynomial, in increasing order, for odd p.
pub fn split_off_roots(field: Field, poly: &Poly) -> Vec<Elem> {
    let x = Poly::monomial(Elem::ONE, 1);
    // Every element is a root of x^p - x, once.
    let mut pending =
        vec![gcd(field, poly.clone(), power(field, &x, field.size(), poly).sub(field, &x))];
    let mut shift = Elem::ZERO;
    let mut roots = Vec::new();
    while let Some(product) = pending.pop() {
        if product.degree() == Some(1) {
            roots.push(field.neg(product.coefficient(0)));
        } else if product.degree() > Some(1) {
            // (x + shift)^((p - 1)/2) is 1 at about half of the roots.
            shift = field.add(shift, Elem::ONE);
            let half =
                power(field, &x.add(field, &Poly::constant(shift)), field.size() / 2, &product);
            let factor = gcd(field, product.clone(), half.sub(field, &Poly::constant(Elem::ONE)));
            pending.extend(product.div_rem(field, &factor).map(|(quotient, _)| quotient));
            pending.push(factor);
        }
    }
    roots.sort();
    roots
}

fn remainder(field: Field, poly: Poly, modulus: &Poly) -> Poly {
    poly.div_rem(field, modulus).map_or(poly, |(_, remainder)| remainder)
}

fn power(field: Field, base: &Poly, exponent: u64, modulus: &Poly) -> Poly {
    (0..=exponent.ilog2()).rev().fold(Poly::constant(Elem::ONE), |power, bit| {
        let square = power.mul(field, &power);
        let product = if exponent >> bit & 1 == 1 { base.mul(field, &square) } else { square };
        remainder(field, product, modulus)
    })
}

/// Monic, unless both are zero.
fn gcd(field: Field, mut a: Poly, mut b: Poly) -> Poly {
    while !b.is_zero() {
        (b, a) = (remainder(field, a, &b), b);
    }
    a.scale(field, field.inv(a.leading()).unwrap_or_default())
}
