//! Draws the field, the degree and, if asked, how many values are fixed.

use super::{DEGREE, FIELD, KNOWN};
use crate::fault::Fault;
use crate::spec::Key;
use crate::task::draw::{Draw, Recipe};

pub const RECIPE: Recipe = Recipe { keys: &[&DRAWS_KNOWN], draw };

const DRAWS_KNOWN: Key<bool> =
    Key::new("known", "true", "whether to draw how many values are fixed");
const PRIMES: [i128; 8] = [5, 7, 11, 13, 17, 19, 23, 29];

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let known = draw.spec.value(&KNOWN)?.and_then(|known| known.number()).unwrap_or(0);
    if !draw.spec.has(&DEGREE) {
        let least = (known as usize + 1).max(2);
        let degree = draw.sampler.between(least, least + 3);
        draw.set(&DEGREE, degree);
    }
    let degree = draw.spec.require(&DEGREE)?.number().unwrap_or(3);
    if !draw.spec.has(&FIELD) {
        let prime = *draw.sampler.pick(&PRIMES);
        draw.set(&FIELD, prime);
        draw.reject_if(prime < known);
        draw.flaw_if(prime <= degree + 1);
    }
    if draw.wishes.value(&DRAWS_KNOWN)? == Some(true) && !draw.spec.has(&KNOWN) {
        let size = draw.spec.require(&FIELD)?.0.number().unwrap_or(degree);
        let known = draw.sampler.between(1, degree.min(size).max(1) as usize);
        draw.set(&KNOWN, known);
    }
    Ok(())
}
