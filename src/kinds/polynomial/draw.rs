//! Draws roots to multiply out, a polynomial to solve, or one with exponents to lower.

use super::{POLYNOMIAL, ROOTS_GIVEN};
use crate::algebra::{Elem, Field, Poly};
use crate::fault::Fault;
use crate::methods::fermat::lower;
use crate::spec::Key;
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe};

pub const RECIPE: Recipe = Recipe { keys: &[&ROOT_COUNT, &DEGREE], draw };

const ROOT_COUNT: Key<usize> = Key::new("roots", "3", "how many distinct roots to draw");
const DEGREE: Key<usize> = Key::new("degree", "3", "the degree of the polynomial to draw");
const MAX_DEGREE: usize = 1000;
/// Roots are drawn below this, so that a person can find them.
const MAX_ROOT: u64 = 100;

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    if draw.spec.has(&POLYNOMIAL) || draw.spec.has(&ROOTS_GIVEN) {
        return Ok(());
    }
    draw.wishes.refuse_both(&ROOT_COUNT, &DEGREE)?;
    let field = draw.field(0)?;
    let span = field.size().min(MAX_ROOT) as usize;
    if draw.wishes.has(&ROOT_COUNT) {
        let count = draw.wish(&ROOT_COUNT, 3, 1, span.min(MAX_DRAWN_SIZE))?;
        let roots = roots(draw, field, count, span);
        draw.set(&ROOTS_GIVEN, roots);
        return Ok(());
    }
    let degree = draw.wish(&DEGREE, 3, 1, MAX_DEGREE)?;
    let poly = if degree as u64 >= field.size() {
        sparse(draw, field, degree)
    } else {
        draw.refuse_over_limit(degree, "roots")?;
        let monic = Poly::from_roots(field, roots(draw, field, degree, span));
        monic.scale(field, draw.sampler.other_than(field, Elem::ZERO))
    };
    draw.set_poly(&POLYNOMIAL, &poly);
    Ok(())
}

fn roots(draw: &mut Draw, field: Field, count: usize, span: usize) -> Vec<Elem> {
    let mut roots: Vec<Elem> =
        draw.sampler.distinct(count, span).into_iter().map(|r| field.elem(r as u64)).collect();
    roots.sort();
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
