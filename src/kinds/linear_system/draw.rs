//! Draws a system with one, many or no solutions.

use super::{MATRIX, RHS};
use crate::algebra::{Elem, Field};
use crate::answer::Name;
use crate::fault::Fault;
use crate::methods::back_substitution::back_substitute;
use crate::methods::elimination::eliminate;
use crate::spec::{Key, keywords};
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe, Usually};
use crate::trace::Depth;

pub const RECIPE: Recipe = Recipe { keys: &[&UNKNOWNS, &SOLUTIONS], draw };

const UNKNOWNS: Key<usize> = Key::new("unknowns", "3", "how many unknowns and equations to draw");
const SOLUTIONS: Key<Solutions> = Key::new("solutions", r#""many""#, "`one`, `many` or `none`");

keywords! {
    enum Solutions {
        One = "one",
        Many = "many",
        None = "none",
    }
}

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let field = draw.field(0)?;
    let wanted = draw.wishes.value(&SOLUTIONS)?.unwrap_or_else(|| {
        let all = [Solutions::One, Solutions::Many, Solutions::None];
        draw.outcome(Name::SOLUTION_COUNT, Usually::Asked, &all)
    });
    if !draw.spec.has(&MATRIX) {
        let usual = draw.spec.value(&RHS)?.map_or(3, |rhs| rhs.len());
        let size = draw.wish(&UNKNOWNS, usual, 1, MAX_DRAWN_SIZE)?;
        let matrix = square(draw, field, size, wanted != Solutions::One);
        draw.set(&MATRIX, matrix);
    }
    if !draw.spec.has(&RHS) {
        let matrix = draw.spec.require(&MATRIX)?;
        let unknowns = matrix.first().map_or(0, |row| row.len());
        draw.refuse_over_limit(matrix.len().max(unknowns), "equations")?;
        let solution = draw.sampler.elements(field, unknowns);
        draw.avoid_zeros(&solution);
        let value = |row: &[i128]| {
            row.iter()
                .zip(&solution)
                .fold(Elem::ZERO, |sum, (&c, &x)| field.add(sum, field.mul(field.elem(c), x)))
        };
        let rhs = match wanted {
            Solutions::None => draw.sampler.elements(field, matrix.len()),
            _ => matrix.iter().map(|row| value(row)).collect(),
        };
        draw.set(&RHS, rhs);
    }
    let system = super::read_system(&draw.spec)?.system;
    let found = match back_substitute(field, &eliminate(field, &system, Depth::Off)) {
        None => Solutions::None,
        Some(found) if found.free.is_empty() => Solutions::One,
        Some(_) => Solutions::Many,
    };
    draw.reject_if(found != wanted);
    Ok(())
}

/// A `singular` one has a last row that mixes all the others, so that it cannot be spotted.
fn square(draw: &mut Draw, field: Field, size: usize, singular: bool) -> Vec<Vec<Elem>> {
    let nonzero = |draw: &mut Draw| draw.sampler.other_than(field, Elem::ZERO);
    // GF(2) has only one row without a zero.
    let entry = |draw: &mut Draw| {
        if field.size() > 3 { nonzero(draw) } else { draw.sampler.element(field) }
    };
    let mut rows: Vec<Vec<Elem>> = (0..size - usize::from(singular))
        .map(|_| (0..size).map(|_| entry(draw)).collect())
        .collect();
    if singular {
        let mut last = vec![Elem::ZERO; size];
        rows.iter().for_each(|row| field.subtract_multiple(&mut last, nonzero(draw), row));
        draw.avoid_zeros(&last);
        rows.push(last);
    }
    rows
}
