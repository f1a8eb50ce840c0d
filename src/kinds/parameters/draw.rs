//! Draws the message's length, and the number of packets if the spec has no channel.

use super::{CORRUPT_FRACTION, ERASURES, ERRORS, LOST_FRACTION, MAX_MESSAGE, N, PACKETS};
use crate::algebra::is_prime;
use crate::fault::Fault;
use crate::task::amount::Amount;
use crate::task::draw::{Draw, Recipe};

pub const RECIPE: Recipe = Recipe { keys: &[], draw };

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let number = |amount: Amount| amount.number().map(|n| n as usize);
    if draw.names(MAX_MESSAGE) {
        return backwards(draw);
    }
    let packets = draw.spec.value(&PACKETS)?.and_then(number);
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
        let packets = draw.spec.require(&N)?.value + draw.sampler.between(3, 20) as i128;
        // Then the smallest field would need no thought.
        draw.flaw_if(packets.number().is_some_and(|packets| is_prime(packets as u64)));
        draw.set(&PACKETS, packets);
    }
    Ok(())
}

/// The packets and the damage, from which the longest message is to be found.
fn backwards(draw: &mut Draw) -> Result<(), Fault> {
    let has_shares = draw.spec.has(&LOST_FRACTION) || draw.spec.has(&CORRUPT_FRACTION);
    let packets = draw.spec.value(&PACKETS)?;
    if !has_shares && !draw.spec.has(&ERASURES) && !draw.spec.has(&ERRORS) {
        let room = packets.as_ref().and_then(Amount::number).map_or(6, |all| (all - 1) / 2);
        let errors = draw.sampler.between(1, room.clamp(1, 6) as usize);
        draw.set(&ERRORS, errors);
    }
    if packets.is_none() {
        let count = |key| {
            Ok::<_, Fault>(
                draw.spec.value::<Amount>(key)?.and_then(|own| own.number()).unwrap_or(0),
            )
        };
        let cost = count(&ERASURES)? + 2 * count(&ERRORS)?;
        let packets = cost + draw.sampler.between(5, 60) as i128;
        draw.set(&PACKETS, packets);
    }
    Ok(())
}
