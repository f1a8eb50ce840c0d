//! Reading the quantities, and settling whether the problem is in numbers or in letters.

use super::fraction::Fraction;
use super::letters::InLetters;
use super::numbers::{Channel, Parameters};
use super::quantities::{Damage, Quantities, Share};
use super::{BITS, CORRUPT_FRACTION, ERASURES, ERRORS, LOST_FRACTION, N, PACKETS};
use crate::fault::{Fault, Faults, counted};
use crate::spec::Table;
use crate::task::Task;
use crate::task::amount::Amount;

/// So that a prime above every value is below 2^63.
const MAX_BITS: i128 = 62;

pub fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let all = Quantities {
        n: table.value(&N)?,
        packets: table.value(&PACKETS)?,
        damage: read_damage(table)?,
        bits: table.value(&BITS)?,
    };
    refuse_senseless(&all, table)?;
    let task: Box<dyn Task> = match in_numbers(&all) {
        Some(parameters) => Box::new(parameters),
        None => Box::new(InLetters::new(all, &table.place)?),
    };
    Ok(task)
}

fn read_damage(table: &Table) -> Result<Option<Damage>, Fault> {
    for fraction in [&LOST_FRACTION, &CORRUPT_FRACTION] {
        [&ERASURES, &ERRORS].iter().try_for_each(|count| table.refuse_both(count, fraction))?;
    }
    if table.has(&ERASURES) || table.has(&ERRORS) {
        let [erasures, errors] =
            [&ERASURES, &ERRORS].map(|key| table.value(key).map(Option::unwrap_or_default));
        return Ok(Some(Damage::Counts { erasures: erasures?, errors: errors? }));
    }
    let (lost, corrupt) = (table.get(&LOST_FRACTION)?, table.get(&CORRUPT_FRACTION)?);
    let Some(last) = corrupt.as_ref().or(lost.as_ref()) else { return Ok(None) };
    let shares = [&lost, &corrupt]
        .map(|own| own.as_ref().map_or(Share::Number(Fraction::ZERO), |own| own.value.clone()));
    let [least_lost, least_corrupt] =
        shares.each_ref().map(|own| own.number().unwrap_or(Fraction::ZERO));
    if Fraction::useful(least_lost, least_corrupt).is_none() {
        return Err(last.fault("no number of packets can survive this channel").hint(
            "each corrupted packet costs two, so twice the corrupted share, plus the lost share, must be below 1",
        ));
    }
    let [lost_fraction, corrupt_fraction] = shares;
    Ok(Some(Damage::Shares { lost_fraction, corrupt_fraction }))
}

fn refuse_senseless(all: &Quantities, table: &Table) -> Result<(), Fault> {
    let is_negative = |amount: Amount| (amount * -1 - 1).is_surely_natural(|_| 0);
    if let Some(bits) = table
        .get(&BITS)?
        .filter(|bits| bits.number().is_some_and(|bits| !(1..=MAX_BITS).contains(&bits)))
    {
        return Err(bits
            .fault(format!("the bits run from 1 to {MAX_BITS}"))
            .hint(r#"for more, use a letter: `bits = "b"`"#));
    }
    match (&all.n, &all.packets, &all.damage) {
        (Some(n), ..) if n.number() == Some(0) => {
            Err(table.require(&N)?.fault("a message has length at least 1").hint(N.usage()))
        }
        (None, None, _) | (None, _, None) => Err(table.missing(&N)),
        (Some(_), None, None) => Err(table.place.fault("the spec does not say what the channel does").hint(
            "add `packets`, or `erasures` and `errors`, or `lost_fraction` or `corrupt_fraction`",
        )),
        (Some(_), Some(_), Some(_)) => Err(table
            .require(&PACKETS)?
            .fault("`n`, `packets` and the damage cannot all be given")
            .hint("leave out the one that is to be found")),
        (Some(n), Some(packets), None) if is_negative(packets.clone() - n.clone()) => {
            let room = packets.number().map_or(format!("{} packets", packets.text()), |all| counted(all as u64, "packet"));
            let fault = table.require(&PACKETS)?.fault(format!("a message of length {} does not fit in {room}", n.text()));
            Err(fault.hint("send at least `n` packets"))
        }
        (None, Some(packets), Some(damage)) if damage.left_of(packets).is_some_and(|left| is_negative(left - 1)) => {
            Err(table
                .require(&PACKETS)?
                .fault("this damage leaves no room for a message")
                .hint("each lost packet costs one, and each corrupted packet two; send more"))
        }
        _ => Ok(()),
    }
}

/// `None` if any quantity is in letters.
fn in_numbers(all: &Quantities) -> Option<Parameters> {
    let number = |amount: &Amount| amount.number().map(|n| n as u64);
    let optional =
        |amount: &Option<Amount>| amount.as_ref().map_or(Some(None), |own| number(own).map(Some));
    let (packets, bits) = (optional(&all.packets)?, optional(&all.bits)?);
    let channel = match &all.damage {
        None => Channel::Fixed { packets: packets? },
        Some(Damage::Counts { erasures, errors }) => {
            Channel::Counts { erasures: number(erasures)?, errors: number(errors)? }
        }
        Some(Damage::Shares { lost_fraction, corrupt_fraction }) => {
            let (lost_fraction, corrupt_fraction) =
                (lost_fraction.number()?, corrupt_fraction.number()?);
            Channel::Fractions {
                lost_fraction,
                corrupt_fraction,
                useful: Fraction::useful(lost_fraction, corrupt_fraction)?,
            }
        }
    };
    let n = match &all.n {
        Some(n) => number(n)?,
        None => number(&all.damage.as_ref()?.left_of(all.packets.as_ref()?)?)?,
    };
    Some(Parameters { n, channel, budget: packets.filter(|_| all.n.is_none()), bits })
}
