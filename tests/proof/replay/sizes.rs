//! The steps of `parameters` and `counting`. A formula is redone at the letters' usual values.

use serde_json::Value;

use super::Replay;
use crate::arithmetic::{Fraction, is_prime};
use crate::cases::letter_values;
use crate::json::Json;
use crate::readback::{amount, tex_value};

fn whole(n: i128) -> Fraction {
    Fraction::from_integer(n.into())
}

impl Replay<'_> {
    /// A quantity that the problem states. Damage that it does not mention is 0.
    fn stated(&self, key: &str) -> Fraction {
        self.given.get(key).map_or(whole(0), |value| amount(value, &letter_values()))
    }

    /// The most of this many packets that can be lost, and corrupted.
    fn damage(&self, packets: i128) -> [i128; 2] {
        [("erasures", "lost_fraction"), ("errors", "corrupt_fraction")].map(|(count, share)| {
            let most = self.stated(count) + self.stated(share) * whole(packets);
            most.to_integer().try_into().unwrap()
        })
    }

    fn useful(&self) -> Fraction {
        whole(1) - self.stated("lost_fraction") - self.stated("corrupt_fraction") * whole(2)
    }

    pub(super) fn parameters(&self, stage: &str, work: &Value) {
        if stage == "in-letters" {
            return self.in_letters(work);
        }
        let (given, n, packets) =
            (self.given, self.given["n"].int(), self.answers["packets"].int());
        let bound = packets.max(given.get("bits").map_or(0, |bits| 1 << bits.int()));
        assert!(matches!(stage, "degree" | "longest") || work["packets"].int() == packets);
        match stage {
            "degree" => assert_eq!(work.int(), n - 1),
            "longest" => {
                let [lost, corrupted] = self.damage(packets);
                assert_eq!([work["lost"].int(), work["corrupted"].int()], [lost, corrupted]);
                assert_eq!(
                    [self.answers["max_message"].int(), n],
                    [packets - lost - 2 * corrupted; 2]
                );
                let by_formula = match given.get("lost_fraction") {
                    Some(_) => (self.useful() * whole(packets)).floor(),
                    None => whole(n),
                };
                assert_eq!(whole(work["by_formula"].int()), by_formula);
            }
            "packets" if given.get("packets").is_some() => {
                assert_eq!(given["packets"].int(), packets)
            }
            "packets" if given.get("lost_fraction").is_some() => {
                self.packets_for_shares(work, n, packets)
            }
            "packets" => {
                assert_eq!(n + given["erasures"].int() + 2 * given["errors"].int(), packets)
            }
            "erasures" | "errors" | "detected" => assert_eq!(work["spare"].int(), packets - n),
            "bound" => {
                assert_eq!([work["bound"].int(), self.answers["field_bound"].int()], [bound; 2])
            }
            "field" => {
                assert_eq!(work["bound"].int(), bound);
                let mut next = bound.max(2);
                for composite in work["composites"].list() {
                    let factor = composite[1].int();
                    assert!(composite[0].int() == next && (2..next).contains(&factor));
                    assert_eq!(next % factor, 0);
                    next += 1;
                }
                assert!(work["prime"].int() == next && is_prime(next));
            }
            _ => panic!("the replay does not know the stage `{stage}` of `parameters`"),
        }
    }

    fn packets_for_shares(&self, work: &Value, n: i128, packets: i128) {
        let exact = whole(work["exact"][0].int()) / whole(work["exact"][1].int());
        assert_eq!(amount(&work["useful"], &letter_values()), self.useful());
        assert_eq!([exact.ceil(), exact * self.useful()], [whole(packets), whole(n)]);
        let suffices = |&m: &i128| m - self.damage(m)[0] - 2 * self.damage(m)[1] >= n;
        let least = (1..packets).find(suffices).map(|m| [m, self.damage(m)[0], self.damage(m)[1]]);
        let recorded = |own: &Value| ["packets", "lost", "corrupted"].map(|key| own[key].int());
        assert_eq!(work.get("least").map(recorded), least);
    }

    fn in_letters(&self, work: &Value) {
        let worked = |key: &str| tex_value(work["tex"][key].text(), &letter_values());
        let cost = self.stated("erasures") + self.stated("errors") * whole(2);
        let (n, packets, exact) = match [self.given.get("n"), self.given.get("packets")] {
            [Some(_), Some(_)] => {
                (self.stated("n"), self.stated("packets"), self.stated("packets"))
            }
            [Some(_), None] => {
                let exact = self.stated("n") / self.useful() + cost;
                (self.stated("n"), exact.ceil(), exact)
            }
            _ => {
                let exact = self.stated("packets") * self.useful() - cost;
                (exact.floor(), self.stated("packets"), exact)
            }
        };
        let spare = &packets - &n;
        assert_eq!(["n", "packets", "spare", "exact"].map(worked), [n, packets, spare, exact]);
        assert!(self.given.get("lost_fraction").is_none() || worked("useful") == self.useful());
    }

    /// Each count is the product of the choices that the argument makes.
    pub(super) fn counting(&self, stage: &str, work: &Value) {
        let worked = |key: &str| tex_value(work[key].text(), &letter_values());
        let [size, degree, known] = ["field", "degree", "known"].map(|key| self.stated(key));
        let power = |exponent: &Fraction| size.pow(exponent.to_integer().try_into().unwrap());
        let (is_exact, is_monic) = (self.given["exact"] == true, self.given["monic"] == true);
        let (nonzero, total) = (&size - whole(1), power(&(&degree + whole(1))));
        let scalars = if is_monic { whole(1) } else { nonzero.clone() };
        let count = amount(&self.answers["count"], &letter_values());
        assert_eq!(
            [worked("nonzero"), worked("total"), worked("count")],
            [nonzero.clone(), total.clone(), count.clone()]
        );
        match stage {
            "choose-coefficients" => {
                let free = degree - known;
                assert_eq!(
                    [worked("free_degree"), worked("coefficients") - whole(1)],
                    [free.clone(), free.clone()]
                );
                let choices = match (is_exact, is_monic) {
                    (true, _) => scalars * power(&free),
                    (false, true) => (total - whole(1)) / nonzero,
                    (false, false) => power(&(free + whole(1))),
                };
                assert_eq!(choices, count);
            }
            "choose-roots" => {
                let bars = &size - whole(is_exact.into());
                assert_eq!(
                    [worked("slots"), scalars * worked("root_choices")],
                    [degree + bars, count]
                );
            }
            "share" => {
                assert_eq!(worked("total_coefficients"), degree + whole(1));
                let share = count / total;
                assert!(work["reduced"].is_null() || worked("reduced") == share);
                let answer = amount(&self.answers["probability"], &letter_values());
                assert_eq!([worked("probability"), answer], [share.clone(), share]);
            }
            _ => panic!("the replay does not know the stage `{stage}` of `counting`"),
        }
    }
}
