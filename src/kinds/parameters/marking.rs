//! Judging counts of packets, and the prime that they need.

use super::fraction::Fraction;
use super::{Channel, MAX_DETECTED, MAX_ERASURES, MAX_ERRORS, PACKET_COUNT, Parameters};
use crate::algebra::{is_prime, prime_at_least};
use crate::answer::{Answers, Name, Value};
use crate::kinds::marking::{Judgement, Marking, Mistake, Results};

impl Marking for Parameters {
    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        Judgement::with_evidence(name, value, key, |wanted| {
            let (&Value::Integer(n), &Value::Integer(wanted)) = (value, wanted) else {
                return None;
            };
            Some(match name {
                Name::SMALLEST_FIELD if !u64::try_from(n).is_ok_and(is_prime) => {
                    format!("{n} is not prime")
                }
                Name::SMALLEST_FIELD if n < wanted => {
                    format!("GF({n}) has too few points for the packets")
                }
                Name::SMALLEST_FIELD => "a smaller prime has enough points".to_owned(),
                PACKET_COUNT if n < wanted => "that is too few packets".to_owned(),
                PACKET_COUNT => "that is more packets than are needed".to_owned(),
                _ => return None,
            })
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let wrong = |name| {
            let own = own.integer(name).filter(|&own| key.integer(name) != Some(own));
            u64::try_from(own?).ok().filter(|&own| own > 0)
        };
        let packets = wrong(PACKET_COUNT).filter(|&packets| packets > self.n);
        let spare = packets.map(|packets| packets - self.n);
        let result = match name {
            MAX_ERASURES => spare,
            MAX_DETECTED => spare.or(wrong(MAX_ERASURES)),
            MAX_ERRORS => spare.or(wrong(MAX_ERASURES)).map(|spare| spare / 2),
            Name::SMALLEST_FIELD => packets.and_then(prime_at_least),
            _ => None,
        };
        result.is_some_and(|result| *value == Value::Integer(result.into()))
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let as_erasures = match (name, self.channel) {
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
