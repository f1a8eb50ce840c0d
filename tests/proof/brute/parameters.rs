//! The sizes of a code, by trying each number of packets. A formula is tried at two sets of values.

use serde_json::Value;

use super::Met;
use crate::arithmetic::{Field, Fraction, is_prime};
use crate::cases::{self, Batch, TINY_PRIMES, letter_values};
use crate::readback::{Letters, amount};

fn whole(n: i128) -> Fraction {
    Fraction::from_integer(n.into())
}

fn rounded_down(value: Fraction) -> i128 {
    value.to_integer().try_into().unwrap()
}

/// The least weight of a nonzero codeword, found over GF(7) where that has enough points.
fn least_distance(n: i128, packets: i128) -> i128 {
    if packets > 7 || n > 3 {
        return packets - n + 1;
    }
    let gf = Field::Prime(7);
    let weight = |poly: Vec<i128>| (0..packets).filter(|&x| gf.eval(&poly, x) != 0).count();
    gf.polys(n as usize).skip(1).map(weight).min().unwrap() as i128
}

fn search(
    facts: &Value,
    letters: &Letters,
    in_letters: bool,
    met: &mut Met,
) -> Vec<(&'static str, i128)> {
    let stated = |key: &str| facts.get(key).map(|value| amount(value, letters));
    let [erasures, errors, lost, corrupt] =
        ["erasures", "errors", "lost_fraction", "corrupt_fraction"]
            .map(|key| stated(key).unwrap_or(whole(0)));
    // What is left of m packets once the damage is paid for. Only whole packets are damaged, but a
    // formula counts parts of them too.
    let useful = |m: i128, damaged: fn(Fraction) -> Fraction| {
        whole(m)
            - &erasures
            - damaged(&lost * whole(m))
            - (&errors + damaged(&corrupt * whole(m))) * whole(2)
    };
    let mut answers = Vec::new();
    let (n, packets) = match ["n", "packets"].map(|key| stated(key).map(rounded_down)) {
        [Some(n), Some(packets)] => (n, packets),
        [Some(n), None] => {
            let packets = (1..).find(|&m| useful(m, |part| part) >= whole(n)).unwrap();
            met.note("rounded up", useful(packets, |part| part) > whole(n));
            (n, packets)
        }
        [None, packets] => {
            let packets = packets.unwrap();
            let left = if in_letters {
                useful(packets, |part| part)
            } else {
                useful(packets, |part| part.floor())
            };
            met.note("backwards", true);
            answers.push(("max_message", rounded_down(left)));
            (answers[0].1, packets)
        }
    };
    let distance = least_distance(n, packets);
    let bound = packets.max(stated("bits").map_or(0, |bits| 1 << rounded_down(bits)));
    met.note("no spare", distance == 1);
    met.note("one packet", packets == 1);
    met.note("bits decide", bound > packets);
    answers.extend([
        ("degree", n - 1),
        ("packets", packets),
        ("max_erasures", distance - 1),
        ("max_errors", (0..).take_while(|k| 2 * k < distance).last().unwrap()),
        ("max_detected", distance - 1),
        ("field_bound", bound),
        ("smallest_field", (bound..).find(|&p| is_prime(p)).unwrap()),
    ]);
    answers
}

#[test]
fn in_numbers_and_in_letters() {
    let mut others = letter_values();
    others.extend(
        [("n", 2), ("s", 31), ("e", 4), ("k", 1), ("b", 2)]
            .map(|(name, own)| (name.into(), whole(own))),
    );
    others.insert("f".into(), whole(1) / whole(3));
    let mut met = Met::default();
    let batch = Batch::new(cases::draw("parameters", 300, TINY_PRIMES, 3));
    batch.check(&["--detail", "answers"], |case, problem| {
        let (answers, in_letters) = (&problem["answers"], problem["given"].get("tex").is_some());
        met.note("letters", in_letters);
        for letters in &[letter_values(), others.clone()][..1 + usize::from(in_letters)] {
            let mut expected = search(&case.facts, letters, in_letters, &mut met);
            // No formula gives the next prime.
            expected.pop_if(|_| answers["field_bound"].is_string());
            assert_eq!(answers.as_object().unwrap().len(), expected.len());
            for (name, value) in expected {
                assert_eq!(amount(&answers[name], letters), whole(value), "{name}");
            }
        }
    });
    met.includes(&["no spare", "one packet", "rounded up", "backwards", "bits decide", "letters"]);
}
