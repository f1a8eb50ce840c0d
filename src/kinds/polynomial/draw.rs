//! Draws roots to multiply out, a polynomial to solve, or one with exponents to lower.

use super::{POLYNOMIAL, ROOTS_GIVEN};
use crate::algebra::{Elem, Field, Poly};
use crate::fault::{At, Fault};
use crate::methods::fermat::lower;
use crate::notation::plain;
use crate::spec::Key;
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe};

pub const RECIPE: Recipe = Recipe { keys: &[&ROOT_COUNT, &DEGREE, &FACTORS], draw };

const ROOT_COUNT: Key<usize> = Key::new("roots", "3", "how many distinct roots to draw");
const DEGREE: Key<usize> = Key::new("degree", "3", "the degree of the polynomial to draw");
const FACTORS: Key<Vec<usize>> =
    Key::new("factors", "[1, 2]", "the degrees of the factors to multiply");
const MAX_DEGREE: usize = 1000;
/// Roots are drawn below this, so that a person can find them.
const MAX_ROOT: u64 = 100;
/// Over the rationals they lie either side of 0, and there are this many to choose from.
const FRIENDLY_ROOTS: u64 = 9;

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    if draw.spec.has(&POLYNOMIAL) || draw.spec.has(&ROOTS_GIVEN) {
        return Ok(());
    }
    draw.wishes.refuse_both(&ROOT_COUNT, &DEGREE)?;
    let field = draw.field(0)?;
    let span = field.size().min(if field.is_finite() { MAX_ROOT } else { FRIENDLY_ROOTS }) as usize;
    if let Some(degrees) = draw.wishes.get(&FACTORS)? {
        draw.wishes.refuse_both(&FACTORS, &DEGREE)?;
        draw.wishes.refuse_both(&FACTORS, &ROOT_COUNT)?;
        return product(draw, field, &degrees);
    }
    if draw.wishes.has(&ROOT_COUNT) {
        let count = draw.wish(&ROOT_COUNT, 3, 1, span.min(MAX_DRAWN_SIZE))?;
        let roots = roots(draw, field, count, span);
        draw.set(&ROOTS_GIVEN, roots);
        return Ok(());
    }
    let degree = draw.wish(&DEGREE, 3, 1, MAX_DEGREE)?;
    let poly = if degree as u64 >= field.size() {
        sparse(draw, field, degree)
    } else if draw.names(super::ROOT_COUNT) {
        // One that splits would always have as many roots as its degree.
        draw.refuse_over_limit(degree, "roots")?;
        let count = draw.steady().between(usize::from(degree == 1), degree.min(span));
        let split = Poly::from_roots(field, roots(draw, field, count, span));
        let poly = split.mul(field, &draw.sampler.poly(field, degree - count));
        draw.avoid_zeros(poly.coefficients());
        poly
    } else {
        draw.refuse_over_limit(degree, "roots")?;
        let monic = Poly::from_roots(field, roots(draw, field, degree, span.max(degree)));
        monic.scale(field, draw.sampler.other_than(field, Elem::ZERO))
    };
    draw.set_poly(field, &POLYNOMIAL, &poly);
    Ok(())
}

fn product(draw: &mut Draw, field: Field, degrees: &At<Vec<usize>>) -> Result<(), Fault> {
    if degrees.len() < 2 || degrees.contains(&0) {
        return Err(degrees
            .fault("a product needs two factors or more, each of degree 1 or more")
            .hint(FACTORS.usage()));
    }
    draw.refuse_over_limit(degrees.iter().sum(), "terms")?;
    let factors: Vec<Poly> =
        degrees.iter().map(|&degree| draw.sampler.poly(field, degree)).collect();
    let whole = factors.iter().fold(Poly::constant(Elem::ONE), |whole, own| whole.mul(field, own));
    factors.iter().chain([&whole]).for_each(|poly| draw.avoid_zeros(poly.coefficients()));
    draw.set(
        &POLYNOMIAL,
        factors.iter().map(|poly| format!("({})", plain::poly(field, poly))).collect::<String>(),
    );
    Ok(())
}

fn roots(draw: &mut Draw, field: Field, count: usize, span: usize) -> Vec<Elem> {
    let shift = if field.is_finite() { 0 } else { span as i128 / 2 };
    let mut roots: Vec<Elem> = draw
        .sampler
        .distinct(count, span)
        .into_iter()
        .map(|r| field.elem(r as i128 - shift))
        .collect();
    roots.sort_by(|&a, &b| field.compare(a, b));
    draw.avoid_zeros(Poly::from_roots(field, roots.clone()).coefficients());
    roots
}

/// Two high terms and a constant, which stay apart when the exponents are lowered.
fn sparse(draw: &mut Draw, field: Field, degree: usize) -> Poly {
    let middle = draw.sampler.between((field.size() as usize).min(degree - 1), degree - 1);
    let mut term = |exponent| Poly::monomial(draw.sampler.other_than(field, Elem::ZERO), exponent);
    let poly = term(degree).add(field, &term(middle)).add(field, &term(0));
    draw.flaw_if(
        lower(field, &poly).poly.coefficients().iter().filter(|c| !c.is_zero()).count() < 3,
    );
    poly
}
