//! Draws the points, from a polynomial of the highest degree that they can fix.

use std::collections::BTreeSet;

use super::{COEFFICIENTS, DEGREE, EXACT, EXAMPLE, POINTS, read};
use crate::algebra::Elem;
use crate::answer::Name;
use crate::fault::Fault;
use crate::spec::Key;
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe};
use crate::task::inputs::read_at;
use crate::task::single::Single;
use crate::trace::{Depth, Trace};

pub const RECIPE: Recipe = Recipe { keys: &[&COUNT], draw };

const COUNT: Key<usize> = Key::new("points", "3", "how many points to draw");

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    if draw.spec.has(&POINTS) {
        return Ok(());
    }
    let known = draw.spec.value(&COEFFICIENTS)?.map_or(0, |known| known.0.len());
    // An example is worth asking for only where the points leave a choice.
    let open = usize::from(draw.names(EXAMPLE) || draw.spec.value(&EXACT)? == Some(true));
    let usual = draw
        .spec
        .value(&DEGREE)?
        .map_or(3, |degree| (degree + 1).saturating_sub(known + open).max(1));
    let wished = draw.wish(&COUNT, usual, 1, MAX_DRAWN_SIZE)?;
    let field = draw.field(wished + 1)?;
    // Small x values keep the working short, however large the field.
    let span = field.size().min(wished as u64 * (1 + u64::from(field.is_finite())) + 3) as usize;
    let count = draw.wish(&COUNT, usual, 1, span)?;
    let shift = if field.is_finite() { 0 } else { span as i128 / 3 };
    let mut xs: Vec<Elem> = draw
        .sampler
        .distinct(count, span)
        .into_iter()
        .map(|x| field.elem(x as i128 - shift))
        .collect();
    // A basis polynomial that is asked for must have its point.
    let named = draw.singles(field).into_iter().filter_map(|single| match single {
        Single::Delta(x) => Some(x.value),
        _ => None,
    });
    for x in named.collect::<BTreeSet<_>>() {
        xs.retain(|&own| own != x);
        xs.insert(0, x);
    }
    xs.truncate(count);
    xs.sort_by(|&a, &b| field.compare(a, b));
    draw.suit_singles(field, &xs);
    let poly = draw.sampler.poly(field, count - 1);
    let ys: Vec<Elem> = xs.iter().map(|&x| poly.eval(field, x)).collect();
    draw.avoid_zeros(poly.coefficients());
    draw.avoid_zeros(&ys);
    draw.flaw_if(read_at(&draw.spec, field)?.iter().any(|at| xs.contains(&at.value)));
    draw.set(&POINTS, xs.into_iter().zip(ys).collect::<Vec<_>>());
    if known > 0 {
        let answers = read(&draw.spec).map(|task| task.solve(&[], &mut Trace::new(Depth::Off)));
        let wanted = if open > 0 { EXAMPLE } else { Name::P };
        draw.grave_flaw_if(answers.is_ok_and(|answers| answers.get(wanted).is_none()));
    }
    Ok(())
}
