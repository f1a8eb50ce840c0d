//! A polynomial in a spec, which the statement shows with the coefficients that the author wrote.

use serde::Serialize;

use crate::algebra::{Field, Num, Poly};
use crate::fault::{At, Fault};
use crate::methods::signed::SignedPoly;
use crate::notation::read_spec_poly;
use crate::spec::{Key, Table};

/// Arithmetic on small integers is exact in a field this large.
const LARGE_PRIME: u64 = (1 << 61) - 1;
const SMALL: i128 = 1_000_000_000;

#[derive(Clone, Debug, Serialize)]
pub struct WrittenPoly {
    /// Perhaps negative or unreduced; the residues where the text had fractions or huge numbers.
    pub written: Vec<Num>,
    pub poly: Poly,
    /// Reduced, but for its small negatives.
    pub signed: SignedPoly,
}

impl WrittenPoly {
    pub fn read(table: &Table, key: &Key<String>, field: Field) -> Result<At<WrittenPoly>, Fault> {
        WrittenPoly::from_text(&table.require(key)?, field)
    }

    pub fn from_text(text: &At<String>, field: Field) -> Result<At<WrittenPoly>, Fault> {
        let poly = read_spec_poly(text, field)?;
        let agrees =
            |written: &Vec<Num>| Poly::new(written.iter().map(|&c| field.of(c)).collect()) == poly;
        let residues = || poly.coefficients().iter().map(|&c| field.num(c)).collect();
        let written = field
            .modulus()
            .and_then(|_| over_the_integers(text))
            .filter(agrees)
            .unwrap_or_else(residues);
        let signed = SignedPoly::keeping(field, written.iter().copied());
        Ok(At::new(WrittenPoly { written, poly, signed }, &text.place))
    }
}

fn over_the_integers(text: &At<String>) -> Option<Vec<Num>> {
    let poly = read_spec_poly(text, Field::new(LARGE_PRIME)?).ok()?;
    let lift = |c: i128| [c, c - i128::from(LARGE_PRIME)].into_iter().find(|c| c.abs() < SMALL);
    poly.coefficients().iter().map(|c| lift(c.value().into()).map(Num::Whole)).collect()
}

/// For `given`, which holds only field elements.
pub fn as_elements<S: serde::Serializer>(
    poly: &WrittenPoly,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    poly.poly.serialize(serializer)
}
