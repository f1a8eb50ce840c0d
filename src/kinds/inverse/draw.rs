//! Draws the modulus and the number to invert.

use num_integer::Integer;

use super::{A, EXISTS, MODULUS};
use crate::fault::Fault;
use crate::spec::Key;
use crate::task::draw::{Draw, Recipe, Usually};

pub const RECIPE: Recipe = Recipe { keys: &[&INVERTIBLE], draw };

const INVERTIBLE: Key<bool> = Key::new("exists", "false", "whether the inverse should exist");

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    if !draw.spec.has(&MODULUS) {
        let modulus = draw.sampler.between(20, 99);
        draw.set(&MODULUS, modulus);
    }
    let modulus = super::read_modulus(&draw.spec)?;
    if !draw.spec.has(&A) {
        let a = 1 + draw.sampler.below(modulus - 1);
        draw.set(&A, a);
    }
    let a = draw.spec.require(&A)?.rem_euclid(modulus.into()) as u64;
    let invertible = draw.wishes.value(&INVERTIBLE)?;
    let invertible =
        invertible.unwrap_or_else(|| draw.outcome(EXISTS, Usually::Asked, &[true, false]));
    draw.reject_if((a.gcd(&modulus) == 1) != invertible);
    // Its own inverse, or a divisor of the modulus: the answer could be seen at a glance.
    draw.flaw_if(u128::from(a).pow(2) % u128::from(modulus) == 1 || modulus.is_multiple_of(a));
    Ok(())
}
