//! The fields that cases are drawn over, and how a spec names them and their elements.

use serde_json::{Value, json};

use super::dice::spelt;
use super::{Case, Dice};
use crate::arithmetic::{Extension, Field, fraction_text};
use crate::json::Json;

const fn primes<const N: usize>(sizes: [i128; N]) -> [Field; N] {
    let (mut fields, mut i) = ([Field::Rationals; N], 0);
    while i < N {
        fields[i] = Field::Prime(sizes[i]);
        i += 1;
    }
    fields
}

const fn extension(p: i128, polynomial: &[i128]) -> Field {
    Field::Extension(Extension::new(p, polynomial))
}

pub const TINY_PRIMES: &[Field] = &primes([2, 3, 5, 5, 7, 7, 7]);
pub const CLASSROOM_PRIMES: &[Field] = &primes([2, 3, 5, 7, 7, 11, 11, 13, 13, 31, 37, 101, 257]);
pub const LARGE_PRIMES: &[Field] = &primes([65_537, 4_294_967_311, (1 << 61) - 1, (1 << 63) - 25]);
pub const LARGEST_PRIME: Field = LARGE_PRIMES[3];

const GF_4: Field = extension(2, &[1, 1, 1]);
const GF_8: Field = extension(2, &[1, 1, 0, 1]);
const GF_9: Field = extension(3, &[2, 1, 1]);
/// Here α² = -1, so α does not generate the field.
const GF_9_BY_I: Field = extension(3, &[1, 0, 1]);
/// The field of AES, which α does not generate either.
pub const BYTES: Field = extension(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]);
pub const LARGEST_BINARY: Field =
    Field::Extension(Extension { p: 2, m: 62, lower_terms: 0b110_1001 });

pub const TINY_EXTENSIONS: &[Field] = &[GF_4, GF_8, GF_8, GF_8, GF_9, GF_9_BY_I];
pub const SMALL_EXTENSIONS: &[Field] = &[
    GF_4,
    GF_8,
    GF_8,
    extension(2, &[1, 0, 0, 1, 1]),
    extension(2, &[1, 1, 1, 1, 1]),
    GF_9,
    GF_9,
    GF_9_BY_I,
    extension(5, &[2, 1, 1]),
    extension(3, &[1, 2, 0, 1]),
];
pub const LARGE_EXTENSIONS: &[Field] = &[
    BYTES,
    extension(2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
    Field::Extension(Extension { p: 2, m: 16, lower_terms: 0b10_1101 }),
    extension(3, &[2, 1, 0, 0, 1]),
    extension(7, &[2, 3, 0, 1]),
    extension(101, &[2, 0, 1]),
];
pub const RATIONALS: &[Field] = &[Field::Rationals];

/// Whether a problem of this kind can be set over the field.
pub fn takes(kind: &str, gf: Field) -> bool {
    match kind {
        "access" | "parameters" | "inverse" => gf.is_prime(),
        "detection" | "secret-sharing" | "counterexample" | "counting" => gf.is_finite(),
        _ => true,
    }
}

/// Whether the program can write the elements as powers of α.
pub fn has_powers(gf: Field) -> bool {
    gf.extension().is_some_and(|own| own.size() <= 256 && own.is_primitive())
}

pub fn typed_element(gf: Field, element: i128) -> String {
    if gf.is_finite() { element.to_string() } else { fraction_text(element) }
}

pub(super) fn name_field(case: &mut Case, dice: &mut Dice) {
    let name = match case.gf {
        Field::Prime(_) => return,
        // Over the reals, a polynomial with a root that is no fraction is refused.
        Field::Rationals if case.kind() != "polynomial" && dice.one_in(3) => "reals".to_owned(),
        Field::Rationals => "rationals".to_owned(),
        Field::Extension(own) => {
            case.spec["field_polynomial"] = json!(spelt(&own.polynomial(), "x"));
            let mut notations = vec!["polynomials", "integers"];
            notations.extend(["binary", "hex"].iter().filter(|_| own.p == 2));
            notations.extend(["powers"; 2].iter().filter(|_| has_powers(case.gf)));
            case.spec["notation"]["elements"] = json!(dice.pick(&notations));
            format!("GF({}^{})", own.p, own.m)
        }
    };
    (case.spec["field"], case.facts["field"]) = (json!(name), json!(name));
}

pub(super) fn with_fractions_spelt(value: &Value) -> Value {
    match value {
        Value::Number(_) if fraction_text(value.int()) != value.int().to_string() => {
            json!(fraction_text(value.int()))
        }
        Value::Array(items) => items.iter().map(with_fractions_spelt).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(key, own)| (key, with_fractions_spelt(own))).collect()
        }
        _ => value.clone(),
    }
}
