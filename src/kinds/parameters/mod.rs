//! `parameters`: how many packets a channel calls for, and what a given number can withstand.

mod draw;
mod fraction;
mod marking;

use serde::Serialize;

use self::fraction::Fraction;
use crate::algebra::{prime_at_least, small_factor};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{Fault, Faults, counted};
use crate::spec::{Key, Table};
use crate::task::code::keys::{N, PACKETS};
use crate::task::{Given, Kind, Part, Task, given};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "parameters",
    keys: &[&N, &PACKETS, &ERASURES, &ERRORS, &LOST_FRACTION, &CORRUPT_FRACTION],
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const ERASURES: Key<usize> = Key::new("erasures", "2", "how many packets may be lost");
const ERRORS: Key<usize> = Key::new("errors", "1", "how many packets may be corrupted");
const LOST_FRACTION: Key<Fraction> =
    Key::new("lost_fraction", r#""1/4""#, "the share that may be lost");
const CORRUPT_FRACTION: Key<Fraction> =
    Key::new("corrupt_fraction", r#""1/6""#, "the share that may be corrupted");

const DEGREE: Name = Name::new("degree");
const PACKET_COUNT: Name = Name::new("packets");
const MAX_ERASURES: Name = Name::new("max_erasures");
const MAX_ERRORS: Name = Name::new("max_errors");
const MAX_DETECTED: Name = Name::new("max_detected");
const NAMES: [Name; 6] =
    [DEGREE, PACKET_COUNT, MAX_ERASURES, MAX_ERRORS, MAX_DETECTED, Name::SMALLEST_FIELD];

#[derive(Serialize)]
struct Parameters {
    n: u64,
    #[serde(flatten)]
    channel: Channel,
}

#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
enum Channel {
    Fixed {
        packets: u64,
    },
    Counts {
        erasures: u64,
        errors: u64,
    },
    Fractions {
        lost_fraction: Fraction,
        corrupt_fraction: Fraction,
        /// The share that is left once the damage is paid for.
        #[serde(skip)]
        useful: Fraction,
    },
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let n = table.require(&N)?;
    if n.value == 0 {
        return Err(n.fault("a message has length at least 1").hint(N.usage()).into());
    }
    Ok(Box::new(Parameters { n: n.value as u64, channel: read_channel(table, n.value)? }))
}

fn read_channel(table: &Table, n: usize) -> Result<Channel, Fault> {
    for count in [&ERASURES, &ERRORS] {
        table.refuse_both(&PACKETS, count)?;
    }
    for fraction in [&LOST_FRACTION, &CORRUPT_FRACTION] {
        [&PACKETS, &ERASURES, &ERRORS]
            .iter()
            .try_for_each(|count| table.refuse_both(count, fraction))?;
    }
    if let Some(packets) = table.get(&PACKETS)? {
        if packets.value < n {
            let fault = packets.fault(format!(
                "a message of length {n} does not fit in {}",
                counted(packets.value, "packet")
            ));
            return Err(fault.hint("send at least `n` packets"));
        }
        return Ok(Channel::Fixed { packets: packets.value as u64 });
    }
    if table.has(&ERASURES) || table.has(&ERRORS) {
        let count = |key| Ok::<_, Fault>(table.value(key)?.unwrap_or(0usize) as u64);
        return Ok(Channel::Counts { erasures: count(&ERASURES)?, errors: count(&ERRORS)? });
    }
    let (lost, corrupt) = (table.get(&LOST_FRACTION)?, table.get(&CORRUPT_FRACTION)?);
    let Some(last) = corrupt.as_ref().or(lost.as_ref()) else {
        let fault = table.place.fault("the spec does not say what the channel does");
        return Err(fault.hint(
            "add `packets`, or `erasures` and `errors`, or `lost_fraction` or `corrupt_fraction`",
        ));
    };
    let [lost_fraction, corrupt_fraction] =
        [&lost, &corrupt].map(|f| f.as_ref().map_or(Fraction::ZERO, |f| f.value));
    let useful = Fraction::useful(lost_fraction, corrupt_fraction).ok_or_else(|| {
        last.fault("no number of packets can survive this channel")
            .hint("each corrupted packet costs two, so twice the corrupted share, plus the lost share, must be below 1")
    })?;
    Ok(Channel::Fractions { lost_fraction, corrupt_fraction, useful })
}

#[derive(Serialize)]
struct Sizing {
    packets: u64,
    useful: Option<Fraction>,
    /// `n / useful`, before it is rounded up.
    exact: Option<(u64, u64)>,
    /// Where fewer than `packets` will do.
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<Least>,
}

/// The fewest packets that survive a channel which damages a share of them.
#[derive(Serialize)]
struct Least {
    packets: u64,
    /// The most of them that can be lost, and corrupted.
    lost: u64,
    corrupted: u64,
}

#[derive(Serialize)]
struct Spare {
    packets: u64,
    spare: u64,
}

#[derive(Serialize)]
struct PrimeSearch {
    packets: u64,
    /// Each number passed over, with a factor where one is small.
    composites: Vec<(u64, Option<u64>)>,
    prime: u64,
}

impl Task for Parameters {
    fn given(&self) -> Given {
        given(self)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        NAMES.map(|name| (name, Shape::Integer)).into()
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let fixed = matches!(self.channel, Channel::Fixed { .. });
        crate::task::part::one_each(
            NAMES.into_iter().zip([true, !fixed, fixed, fixed, fixed, true]),
        )
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let sizing = self.sizing();
        let packets = sizing.packets;
        let spare = packets - self.n;
        let prime = prime_at_least(packets).expect("the counts' limits keep this far below 2^64");
        trace.record(|| Step::new("degree", self.n - 1).derives(&[DEGREE]));
        trace.record(|| {
            let least =
                Some(self.least_packets()).filter(|&least| least < packets).map(|packets| {
                    let (lost, corrupted) = self.damage(packets);
                    Least { packets, lost, corrupted }
                });
            Step::new("packets", Sizing { least, ..sizing }).derives(&[PACKET_COUNT])
        });
        for (stage, name) in
            [("erasures", MAX_ERASURES), ("errors", MAX_ERRORS), ("detected", MAX_DETECTED)]
        {
            trace.record(|| {
                Step::new(stage, Spare { packets, spare }).needs(&[PACKET_COUNT]).derives(&[name])
            });
        }
        trace.record(|| {
            let composites = (packets.max(2)..prime).map(|n| (n, small_factor(n))).collect();
            let step = Step::new("field", PrimeSearch { packets, composites, prime });
            step.needs(&[PACKET_COUNT]).derives(&[Name::SMALLEST_FIELD])
        });
        let values = [self.n - 1, packets, spare, spare / 2, spare, prime];
        Answers::from(std::array::from_fn::<_, 6, _>(|i| {
            (NAMES[i], Value::Integer(values[i].into()))
        }))
    }
}

impl Parameters {
    /// The most of this many packets that can be lost, and corrupted.
    fn damage(&self, packets: u64) -> (u64, u64) {
        match self.channel {
            Channel::Fixed { .. } => (0, 0),
            Channel::Counts { erasures, errors } => (erasures, errors),
            Channel::Fractions { lost_fraction, corrupt_fraction, .. } => {
                (lost_fraction.of(packets), corrupt_fraction.of(packets))
            }
        }
    }

    /// How many packets it takes to survive what may happen to this many.
    fn needed(&self, packets: u64) -> u128 {
        let (lost, corrupted) = self.damage(packets);
        u128::from(self.n) + u128::from(lost) + 2 * u128::from(corrupted)
    }

    fn suffices(&self, packets: u64) -> bool {
        match self.channel {
            Channel::Fixed { packets: sent } => packets >= sent,
            _ => self.needed(packets) <= packets.into(),
        }
    }

    /// Below the formula's number where a share of the packets is not whole, and so rounds down.
    fn least_packets(&self) -> u64 {
        let Channel::Fractions { useful, .. } = self.channel else { return self.sizing().packets };
        // Rounding down saves less than three packets, and none below `needed` can do.
        let mut packets =
            (self.n.saturating_sub(3) * useful.denominator / useful.numerator).max(self.n);
        while !self.suffices(packets) {
            packets = self.needed(packets) as u64;
        }
        packets
    }

    fn sizing(&self) -> Sizing {
        let whole = |packets| Sizing { packets, useful: None, exact: None, least: None };
        match self.channel {
            Channel::Fixed { packets } => whole(packets),
            Channel::Counts { erasures, errors } => whole(self.n + erasures + 2 * errors),
            Channel::Fractions { useful, .. } => {
                let exact = Fraction::new(self.n * useful.denominator, useful.numerator);
                Sizing {
                    packets: exact.numerator.div_ceil(exact.denominator),
                    useful: Some(useful),
                    exact: Some((exact.numerator, exact.denominator)),
                    least: None,
                }
            }
        }
    }
}
