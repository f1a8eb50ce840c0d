//! Draws the dividend and the divisor.

use super::{DIVIDEND, DIVISOR, GCD};
use crate::algebra::{Elem, Field, Poly};
use crate::fault::Fault;
use crate::methods::gcd::gcd;
use crate::methods::signed::SignedPoly;
use crate::spec::Key;
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe};
use crate::task::written::WrittenPoly;
use crate::trace::Depth;

pub const RECIPE: Recipe = Recipe { keys: &[&DEGREE, &DIVISOR_DEGREE, &GCD_DEGREE], draw };

const DEGREE: Key<usize> = Key::new("degree", "4", "the degree of the dividend");
const DIVISOR_DEGREE: Key<usize> = Key::new("divisor_degree", "2", "the degree of the divisor");
const GCD_DEGREE: Key<usize> =
    Key::new("gcd_degree", "1", "the degree of their greatest common divisor");

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let field = draw.field(0)?;
    let is_free = !draw.spec.has(&DIVIDEND) && !draw.spec.has(&DIVISOR);
    if is_free && (draw.names(GCD) || draw.wishes.has(&GCD_DEGREE)) {
        return with_common_factor(draw, field);
    }
    let divisor_degree = draw.wish(&DIVISOR_DEGREE, 1, 1, MAX_DRAWN_SIZE)?;
    let divisor = own_or_drawn(draw, &DIVISOR, field, divisor_degree)?;
    let least = divisor.degree().unwrap_or(0);
    draw.refuse_over_limit(least, "terms")?;
    let degree = draw.wish(&DEGREE, least + 2, least, MAX_DRAWN_SIZE + 2)?;
    let dividend = own_or_drawn(draw, &DIVIDEND, field, degree)?;
    draw.refuse_over_limit(dividend.degree().unwrap_or(0).saturating_sub(2), "terms")?;
    if let Some((quotient, remainder)) = dividend.div_rem(field, &divisor) {
        draw.avoid_zeros(quotient.coefficients());
        draw.flaw_if(remainder.is_zero());
    }
    Ok(())
}

fn with_common_factor(draw: &mut Draw, field: Field) -> Result<(), Fault> {
    let shared = draw.wish(&GCD_DEGREE, 1, 0, MAX_DRAWN_SIZE - 2)?;
    let short = draw.wish(&DIVISOR_DEGREE, shared + 1, shared.max(1), MAX_DRAWN_SIZE)?;
    let long = draw.wish(&DEGREE, short + 1, short, MAX_DRAWN_SIZE + 2)?;
    let common = draw.sampler.poly(field, shared);
    let common = if field.is_finite() { common } else { monic(field, &common) };
    let [dividend, divisor] =
        [long, short].map(|degree| draw.sampler.poly(field, degree - shared).mul(field, &common));
    let signed = [&divisor, &dividend].map(|poly| SignedPoly::of(field, poly));
    draw.reject_if(gcd(field, &signed[0], &signed[1], Depth::Off).monic.degree() != Some(shared));
    for (key, poly) in [(&DIVIDEND, &dividend), (&DIVISOR, &divisor)] {
        draw.avoid_zeros(poly.coefficients());
        draw.set_poly(field, key, poly);
    }
    Ok(())
}

fn own_or_drawn(
    draw: &mut Draw,
    key: &Key<String>,
    field: Field,
    degree: usize,
) -> Result<Poly, Fault> {
    if draw.spec.has(key) {
        return Ok(WrittenPoly::read(&draw.spec, key, field)?.value.poly);
    }
    let mut poly = draw.sampler.poly(field, degree);
    if !field.is_finite() && key.name == DIVISOR.name {
        poly = monic(field, &poly);
    }
    draw.avoid_zeros(poly.coefficients());
    draw.set_poly(field, key, &poly);
    Ok(poly)
}

/// With a leading 1, so that dividing by it makes no fractions.
fn monic(field: Field, poly: &Poly) -> Poly {
    let degree = poly.degree().unwrap_or(0);
    Poly::new(poly.padded(degree)).add(field, &Poly::monomial(Elem::ONE, degree))
}
