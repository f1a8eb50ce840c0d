//! The roots of a polynomial in a finite field too large to search, by Cantor and Zassenhaus's method.

use crate::algebra::{Elem, Field, Poly};

/// The distinct roots of a nonzero polynomial, in increasing order.
pub fn split_off_roots(field: Field, poly: &Poly) -> Vec<Elem> {
    let x = Poly::monomial(Elem::ONE, 1);
    // Every element is a root of x^q - x, once.
    let mut pending = vec![poly.gcd(field, &x.pow_mod(field, field.size(), poly).sub(field, &x))];
    // The probes must not all lie in a subfield, which cannot tell every two roots apart.
    let stride = field.extension().map_or(Elem::ONE, |own| own.alpha());
    let (mut shift, mut roots) = (Elem::ZERO, Vec::new());
    let (mut count, mut scale) = (0_u64, Elem::ONE);
    while let Some(product) = pending.pop() {
        if product.degree() == Some(1) {
            roots.push(field.neg(product.coefficient(0)));
        } else if product.degree() > Some(1) {
            let probe = Poly::new(vec![shift, scale]);
            count += 1;
            (shift, scale) = (field.elem(count), field.mul(scale, stride));
            let factor = product.split_by(field, &probe, field.size());
            pending.extend(product.div_rem(field, &factor).map(|(quotient, _)| quotient));
            pending.push(factor);
        }
    }
    roots.sort();
    roots
}
