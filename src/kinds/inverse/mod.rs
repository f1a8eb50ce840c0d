//! `inverse`: the inverse of a number for any modulus, by the extended Euclidean algorithm.

mod draw;
mod marking;

use serde::Serialize;

use crate::algebra::{Field, Int};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{Fault, Faults};
use crate::methods::euclid;
use crate::spec::{Key, Table};
use crate::task::field::Fields;
use crate::task::outline::job;
use crate::task::{Given, Kind, Part, Task, given};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "inverse",
    keys: &[&MODULUS, &A],
    fields: Fields::Prime,
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const MODULUS: Key<i128> = Key::new("modulus", "39", "any whole number above 1");
const A: Key<i128> = Key::new("a", "17", "the number to invert");

const EXISTS: Name = Name::new("exists");
const INVERSE: Name = Name::new("inverse");

#[derive(Serialize)]
struct Invert {
    modulus: u64,
    a: Int,
    #[serde(skip)]
    residue: u64,
    /// For a negative `a` that is easier to invert without its sign.
    #[serde(skip)]
    size: Option<u64>,
}

fn read_modulus(table: &Table) -> Result<u64, Fault> {
    let written = table.require(&MODULUS)?;
    let modulus = u64::try_from(written.value).ok().filter(|m| (2..Field::BOUND).contains(m));
    modulus.ok_or_else(|| {
        written.fault("the modulus must be above 1 and below 2^63").hint(MODULUS.usage())
    })
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let modulus = read_modulus(table)?;
    let a = table.require(&A)?.value;
    let residue = a.rem_euclid(modulus.into()) as u64;
    let size = u64::try_from(a.unsigned_abs()).ok().filter(|&size| a < -1 && size < residue);
    Ok(Box::new(Invert { modulus, a: a.into(), residue, size }))
}

#[derive(Serialize)]
struct Work {
    #[serde(flatten)]
    of_residue: Run,
    #[serde(skip_serializing_if = "Option::is_none")]
    of_size: Option<Run>,
}

/// Euclid's algorithm on the modulus and the size of a number.
#[derive(Serialize)]
struct Run {
    rows: Vec<euclid::Row>,
    gcd: i128,
    check: Option<Check>,
}

/// `number · inverse = product = multiple · modulus + 1`.
#[derive(Serialize)]
struct Check {
    inverse: i128,
    product: Int,
    multiple: i128,
}

impl Run {
    fn new(modulus: u64, number: i128) -> Run {
        let rows = euclid::table(modulus, number.unsigned_abs() as u64);
        let last = *rows.iter().rfind(|row| row.remainder != 0).expect("the modulus is not zero");
        let check = (last.remainder == 1).then(|| {
            let modulus = i128::from(modulus);
            let inverse = (last.t * number.signum()).rem_euclid(modulus);
            let product = number * inverse;
            Check { inverse, product: product.into(), multiple: product.div_euclid(modulus) }
        });
        Run { rows, gcd: last.remainder, check }
    }
}

impl Task for Invert {
    fn given(&self) -> Given {
        given(self)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        vec![(EXISTS, Shape::YesNo), (INVERSE, Shape::Residue(self.modulus))]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        vec![vec![EXISTS, INVERSE]]
    }

    fn may_lack(&self) -> &'static [Name] {
        &[INVERSE]
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        vec![job(self.modulus.ilog2() as usize + 4, &[], &[EXISTS, INVERSE])]
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let of_residue = Run::new(self.modulus, self.residue.into());
        let inverse = of_residue.check.as_ref().map(|check| check.inverse);
        trace.record(|| {
            let effort = of_residue.rows.len() - 2;
            let of_size = self.size.map(|size| Run::new(self.modulus, -i128::from(size)));
            Step::new("euclid", Work { of_residue, of_size })
                .derives(&[EXISTS, INVERSE])
                .effort(effort)
        });
        let mut answers = Answers::from([(EXISTS, Value::YesNo(inverse.is_some()))]);
        if let Some(inverse) = inverse {
            answers.set(INVERSE, Value::Integer(inverse));
        }
        answers
    }
}
