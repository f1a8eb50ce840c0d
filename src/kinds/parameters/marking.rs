//! Judging counts of packets, and the prime that they need.

use super::fraction::Fraction;
use super::numbers::{Channel, Parameters};
use super::{
    DEGREE, FIELD_BOUND, MAX_DETECTED, MAX_ERASURES, MAX_ERRORS, MAX_MESSAGE, PACKET_COUNT,
};
use crate::algebra::{is_prime, prime_at_least};
use crate::answer::{Answers, Bound, Name, Noun, Shape, Subject, Value, remark};
use crate::notation::Topic;
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects};

impl Marking for Parameters {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        Topic::new(shape, subject(name))
    }

    fn setting(&self, _: &Answers) -> Setting {
        let numbers = Vec::from_iter(self.budget.is_none().then_some(("n", self.n)));
        Setting { numbers, ..Setting::default() }
    }

    /// Counts are too few for one that is near the right one to show much. It takes the right
    /// degree beside it, or the known mistake.
    fn is_own_slip(
        &self,
        name: Name,
        value: &Value,
        key: &Answers,
        _: &Answers,
        trusted: &Answers,
    ) -> bool {
        let is_near = matches!((value, key.get(name)), (Value::Integer(own), Some(Value::Integer(right))) if own.abs_diff(*right) == 1);
        is_near && trusted.get(DEGREE).is_some()
            || self.mistakes(name, key).iter().any(|(_, faulty)| faulty == value)
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> Judgement {
        // Fewer packets than the formula gives may do, and so may what follows from that many.
        let least = self.least_packets();
        let took_formula = name != PACKET_COUNT && own.get(PACKET_COUNT) == key.get(PACKET_COUNT);
        if !took_formula
            && self.sent_as(name, least).is_some_and(|n| *value == Value::Integer(n.into()))
        {
            return Judgement::Right;
        }
        let by_formula = self.longest_by_formula();
        if name == MAX_MESSAGE && by_formula > 0 && *value == Value::Integer(by_formula.into()) {
            return Judgement::Right;
        }
        Judgement::with_evidence(name, value, key, |wanted| {
            let (&Value::Integer(n), &Value::Integer(wanted)) = (value, wanted) else {
                return None;
            };
            Some(match name {
                Name::SMALLEST_FIELD if !u64::try_from(n).is_ok_and(is_prime) => {
                    remark!("evidence.not-prime", n)
                }

                Name::SMALLEST_FIELD if self.bits.is_some_and(|bits| n < 1 << bits) => {
                    remark!("mistakes.ignored-bits")
                }
                Name::SMALLEST_FIELD if n < wanted => remark!("evidence.field-too-small", n),
                Name::SMALLEST_FIELD => remark!("evidence.field-too-large"),
                PACKET_COUNT if !u64::try_from(n).is_ok_and(|n| self.suffices(n)) => {
                    remark!("evidence.too-few-packets")
                }
                PACKET_COUNT => remark!("evidence.too-many-packets"),
                _ => return None,
            })
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let wrong = |name| {
            let own = own.integer(name).filter(|&own| key.integer(name) != Some(own));
            u64::try_from(own?).ok().filter(|&own| own > 0)
        };
        let from_packets =
            wrong(PACKET_COUNT).filter(|&packets| packets > self.n && name != PACKET_COUNT);
        let result =
            from_packets.and_then(|packets| self.sent_as(name, packets)).or_else(|| match name {
                MAX_DETECTED => wrong(MAX_ERASURES),
                MAX_ERRORS => wrong(MAX_ERASURES).map(|spare| spare / 2),
                _ => None,
            });
        result.is_some_and(|result| *value == Value::Integer(result.into()))
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        if let (FIELD_BOUND | Name::SMALLEST_FIELD, Some(_)) = (name, self.bits) {
            let packets = key.integer(PACKET_COUNT).unwrap_or_default();
            let result = Parameters { bits: None, ..*self }.sent_as(name, packets as u64);
            return Vec::from_iter(
                result.map(|size| (Mistake::IgnoredBits, Value::Integer(size.into()))),
            );
        }
        let as_erasures = match (name, self.channel) {
            (MAX_MESSAGE, _) => self.budget.map(|packets| (self.n + self.damage(packets).1).into()),
            (PACKET_COUNT, _) if self.budget.is_some() => None,
            (MAX_ERRORS, _) => key.integer(MAX_ERASURES).filter(|&spare| spare > 0),
            (PACKET_COUNT, Channel::Counts { erasures, errors: errors @ 1.. }) => {
                Some((self.n + erasures + errors).into())
            }
            (PACKET_COUNT, Channel::Fractions { lost_fraction, corrupt_fraction, .. })
                if corrupt_fraction.numerator > 0 =>
            {
                let parts =
                    |own: Fraction| (u128::from(own.numerator), u128::from(own.denominator));
                let ((a, b), (c, d)) = (parts(lost_fraction), parts(corrupt_fraction));
                (u128::from(self.n) * b * d).div_ceil(b * d - a * d - c * b).try_into().ok()
            }
            _ => None,
        };
        Vec::from_iter(as_erasures.map(|count| (Mistake::ErrorsAsErasures, Value::Integer(count))))
    }
}

pub fn subject(name: Name) -> Subject {
    match name {
        DEGREE => Subject::new(&["d", "deg", "degP"], &[Noun::Degree])
            .loosely(&[Noun::Polynomial])
            .bounded(Bound::AtMost),
        PACKET_COUNT => {
            Subject::new(&["m", "M", "N"], &[]).loosely(&[Noun::Packet]).bounded(Bound::AtLeast)
        }
        MAX_ERASURES => most(&[Noun::Erasure]),
        MAX_ERRORS | MAX_DETECTED => most(&[Noun::Error]),
        MAX_MESSAGE => {
            Subject::new(&["n"], &[Noun::Message]).loosely(&[Noun::Packet]).bounded(Bound::AtMost)
        }
        FIELD_BOUND => Subject::new(&["p", "q"], &[Noun::Field]).bounded(Bound::AtLeast),
        _ => subjects::shared(name),
    }
}

fn most(nouns: &'static [Noun]) -> Subject {
    Subject::new(&["k", "t", "e"], nouns).loosely(&[Noun::Packet]).bounded(Bound::AtMost)
}

impl Parameters {
    /// The answer to `name`, if this many packets are sent.
    fn sent_as(&self, name: Name, packets: u64) -> Option<u64> {
        match name {
            PACKET_COUNT => Some(packets),
            MAX_ERASURES | MAX_DETECTED => Some(packets - self.n),
            MAX_ERRORS => Some((packets - self.n) / 2),
            FIELD_BOUND => Some(self.field_bound(packets)),
            Name::SMALLEST_FIELD => prime_at_least(self.field_bound(packets)),
            _ => None,
        }
    }
}
