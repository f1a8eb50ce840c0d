//! Draws the points, from a polynomial of the highest degree that they can fix.

use super::{DEGREE, POINTS};
use crate::algebra::Elem;
use crate::fault::Fault;
use crate::spec::Key;
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe};
use crate::task::inputs::read_at;

pub const RECIPE: Recipe = Recipe { keys: &[&COUNT], draw };

const COUNT: Key<usize> = Key::new("points", "3", "how many points to draw");

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    if draw.spec.has(&POINTS) {
        return Ok(());
    }
    let usual = draw.spec.value(&DEGREE)?.map_or(3, |degree| degree + 1);
    let wished = draw.wish(&COUNT, usual, 1, MAX_DRAWN_SIZE)?;
    let field = draw.field(wished + 1)?;
    // Small x values keep the working short, however large the field.
    let span = field.size().min(2 * wished as u64 + 3) as usize;
    let count = draw.wish(&COUNT, usual, 1, span)?;
    let mut xs: Vec<Elem> =
        draw.sampler.distinct(count, span).into_iter().map(|x| field.elem(x as u64)).collect();
    xs.sort();
    let poly = draw.sampler.poly(field, count - 1);
    let ys: Vec<Elem> = xs.iter().map(|&x| poly.eval(field, x)).collect();
    draw.avoid_zeros(poly.coefficients());
    draw.avoid_zeros(&ys);
    draw.flaw_if(read_at(&draw.spec, field)?.iter().any(|at| xs.contains(&at.value)));
    draw.set(&POINTS, xs.into_iter().zip(ys).collect::<Vec<_>>());
    Ok(())
}
