//! The kind where every quantity is a number.

use serde::Serialize;

use super::fraction::Fraction;
use super::{
    DEGREE, FIELD_BOUND, MAX_DETECTED, MAX_ERASURES, MAX_ERRORS, MAX_MESSAGE, NAMES, PACKET_COUNT,
    refuse_given_length, usual_parts,
};
use crate::algebra::{prime_at_least, small_factor};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::Faults;
use crate::task::{Given, Part, Task, given};
use crate::trace::{Step, Trace};

#[derive(Serialize)]
pub struct Parameters {
    pub n: u64,
    #[serde(flatten)]
    pub channel: Channel,
    /// The packets sent, where `n` is the longest message that they can carry.
    #[serde(rename = "packets", skip_serializing_if = "Option::is_none")]
    pub budget: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bits: Option<u64>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
pub enum Channel {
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
struct Longest {
    lost: u64,
    corrupted: u64,
    by_formula: u64,
}

#[derive(Serialize)]
struct Bound {
    packets: u64,
    bound: u64,
}

#[derive(Serialize)]
struct Spare {
    packets: u64,
    spare: u64,
}

#[derive(Serialize)]
struct PrimeSearch {
    packets: u64,
    bound: u64,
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
        usual_parts(self.budget.is_some(), matches!(self.channel, Channel::Fixed { .. }), true)
    }

    fn withheld(&self, _: &[Part]) -> Vec<&'static str> {
        Vec::from_iter(self.budget.map(|_| "n"))
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        refuse_given_length(parts, self.budget.is_some())
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let sizing = self.sizing();
        let packets = sizing.packets;
        let spare = packets - self.n;
        let bound = self.field_bound(packets);
        let prime = prime_at_least(bound).expect("the counts' limits keep this far below 2^64");
        let length: &[Name] = if self.budget.is_some() { &[MAX_MESSAGE] } else { &[] };
        if self.budget.is_some() {
            let (lost, corrupted) = self.damage(packets);
            let work = Longest { lost, corrupted, by_formula: self.longest_by_formula() };
            trace.record(|| Step::new("longest", work).derives(length));
        }
        trace.record(|| Step::new("degree", self.n - 1).needs(length).derives(&[DEGREE]));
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
                Step::new(stage, Spare { packets, spare })
                    .needs(&[length, &[PACKET_COUNT]].concat())
                    .derives(&[name])
            });
        }
        let has_bound = self.bits.is_some() || parts.iter().any(|part| part.asks(FIELD_BOUND));
        if has_bound {
            trace.record(|| {
                Step::new("bound", Bound { packets, bound })
                    .needs(&[PACKET_COUNT])
                    .derives(&[FIELD_BOUND])
            });
        }
        trace.record(|| {
            let composites = (bound.max(2)..prime).map(|n| (n, small_factor(n))).collect();
            let step = Step::new("field", PrimeSearch { packets, bound, composites, prime });
            step.needs(&[if has_bound { FIELD_BOUND } else { PACKET_COUNT }])
                .derives(&[Name::SMALLEST_FIELD])
        });
        let values = [self.n, self.n - 1, packets, spare, spare / 2, spare, bound, prime];
        let mut answers = Answers::default();
        for (name, value) in NAMES.into_iter().zip(values) {
            if name != MAX_MESSAGE || self.budget.is_some() {
                answers.set(name, Value::Integer(value.into()));
            }
        }
        answers
    }
}

impl Parameters {
    /// The field needs an x for each packet, and an element for each value.
    pub fn field_bound(&self, packets: u64) -> u64 {
        packets.max(self.bits.map_or(0, |bits| 1 << bits))
    }

    /// Below the true longest message where a damaged share of the packets is not whole.
    pub fn longest_by_formula(&self) -> u64 {
        match (self.channel, self.budget) {
            (Channel::Fractions { useful, .. }, Some(packets)) => useful.of(packets),
            _ => self.n,
        }
    }

    /// The most of this many packets that can be lost, and corrupted.
    pub fn damage(&self, packets: u64) -> (u64, u64) {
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

    pub fn suffices(&self, packets: u64) -> bool {
        match self.channel {
            _ if let Some(sent) = self.budget => packets >= sent,
            Channel::Fixed { packets: sent } => packets >= sent,
            _ => self.needed(packets) <= packets.into(),
        }
    }

    /// Below the formula's number where a share of the packets is not whole, and so rounds down.
    pub fn least_packets(&self) -> u64 {
        let (Channel::Fractions { useful, .. }, None) = (self.channel, self.budget) else {
            return self.sizing().packets;
        };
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
            _ if let Some(packets) = self.budget => whole(packets),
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
