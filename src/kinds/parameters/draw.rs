//! Draws the message's length, and the number of packets if the spec has no channel.

use super::{CORRUPT_FRACTION, ERASURES, ERRORS, LOST_FRACTION, N, PACKETS};
use crate::algebra::is_prime;
use crate::fault::Fault;
use crate::task::draw::{Draw, Recipe};

pub const RECIPE: Recipe = Recipe { keys: &[], draw };

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let packets = draw.spec.value(&PACKETS)?;
    if !draw.spec.has(&N) {
        let n = match packets {
            Some(packets) => {
                draw.sampler.between((packets / 3).max(1), packets.saturating_sub(2).max(1))
            }
            None => draw.sampler.between(5, 60),
        };
        draw.set(&N, n);
    }
    let has_count = [&PACKETS, &ERASURES, &ERRORS].iter().any(|key| draw.spec.has(key));
    if !has_count && !draw.spec.has(&LOST_FRACTION) && !draw.spec.has(&CORRUPT_FRACTION) {
        let packets = draw.spec.require(&N)?.value + draw.sampler.between(3, 20);
        // Then the smallest field would need no thought.
        draw.flaw_if(is_prime(packets as u64));
        draw.set(&PACKETS, packets);
    }
    Ok(())
}
