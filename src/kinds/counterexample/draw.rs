//! Draws the message.

use super::{AGAINST, ERRORS, POSSIBLE, Target};
use crate::fault::Fault;
use crate::task::code::keys::{K, PACKETS};
use crate::task::code::{draw as code, stated_packets};
use crate::task::draw::{Draw, Recipe, Usually};

pub const RECIPE: Recipe = Recipe { keys: &[&code::WORDS], draw };

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let n = code::length(draw, 2)?;
    let against: Target = draw.spec.value(&AGAINST)?.unwrap_or_default();
    let k = draw.spec.value(&K)?;
    let packets = match stated_packets(&draw.spec, None)? {
        Some(packets) => packets.value,
        None => {
            let enough = n + against.cost() * k.unwrap_or(1);
            let packets = match k {
                Some(1..) => draw.outcome(POSSIBLE, Usually::Asked, &[enough, enough - 1]),
                _ => enough,
            };
            draw.settle(&PACKETS, packets)?.value
        }
    };
    if k.is_none() && !draw.spec.has(&ERRORS) {
        let needed = (packets.saturating_sub(n) + 1).div_ceil(against.cost());
        let errors = draw.outcome(POSSIBLE, Usually::Asked, &[needed, (needed - 1).max(1)]);
        draw.set(&ERRORS, errors);
    }
    let (symbols, code) = code::code(draw, n, packets)?;
    code::message(draw, &symbols, &code).map(drop)
}
