//! `parameters`: how many packets a channel calls for, and what a given number can withstand.

mod draw;
mod fraction;
mod letters;
mod marking;
mod numbers;
mod quantities;
mod read;

use self::quantities::Share;
use crate::answer::Name;
use crate::fault::Faults;
use crate::spec::Key;
use crate::task::amount::Amount;
use crate::task::field::Fields;
use crate::task::part::refuse_asking;
use crate::task::{Kind, Part};

pub const KIND: Kind = Kind {
    name: "parameters",
    keys: &[&N, &PACKETS, &ERASURES, &ERRORS, &LOST_FRACTION, &CORRUPT_FRACTION, &BITS],
    fields: Fields::Prime,
    part_keys: &[],
    read: read::read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const N: Key<Amount> = Key::new("n", "3", "the length of the message");
const PACKETS: Key<Amount> = Key::new("packets", "5", "the number of packets sent");
const ERASURES: Key<Amount> = Key::new("erasures", "2", "how many packets may be lost");
const ERRORS: Key<Amount> = Key::new("errors", "1", "how many packets may be corrupted");
const LOST_FRACTION: Key<Share> =
    Key::new("lost_fraction", r#""1/4""#, "the share that may be lost");
const CORRUPT_FRACTION: Key<Share> =
    Key::new("corrupt_fraction", r#""1/6""#, "the share that may be corrupted");
const BITS: Key<Amount> = Key::new("bits", "8", "how many bits each number of the message has");

const DEGREE: Name = Name::new("degree");
const PACKET_COUNT: Name = Name::new("packets");
const MAX_ERASURES: Name = Name::new("max_erasures");
const MAX_ERRORS: Name = Name::new("max_errors");
const MAX_DETECTED: Name = Name::new("max_detected");
const MAX_MESSAGE: Name = Name::new("max_message");
const FIELD_BOUND: Name = Name::new("field_bound");
const NAMES: [Name; 8] = [
    MAX_MESSAGE,
    DEGREE,
    PACKET_COUNT,
    MAX_ERASURES,
    MAX_ERRORS,
    MAX_DETECTED,
    FIELD_BOUND,
    Name::SMALLEST_FIELD,
];

/// `is_fixed` where the spec gives the packets and `n`; `has_prime` where one can be named.
fn usual_parts(finds_length: bool, is_fixed: bool, has_prime: bool) -> Vec<Vec<Name>> {
    let wanted = [false, true, !is_fixed, is_fixed, is_fixed, is_fixed, !has_prime, has_prime];
    match finds_length {
        true => vec![vec![MAX_MESSAGE]],
        false => crate::task::part::one_each(NAMES.into_iter().zip(wanted)),
    }
}

fn refuse_given_length(parts: &[Part], finds_length: bool) -> Result<(), Faults> {
    let hint = "leave out `n`, and give `packets` and the damage";
    refuse_asking(parts, MAX_MESSAGE, finds_length, "the spec gives the message's length", hint)
}
