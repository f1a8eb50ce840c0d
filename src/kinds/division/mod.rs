//! `division`: one polynomial by another, and their greatest common divisor.

mod draw;
mod marking;

use serde::Serialize;

use crate::algebra::{Field, Int, Num, Poly};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{Fault, Faults};
use crate::methods::division::{Division, SignedDivision, divide};
use crate::methods::gcd::gcd;
use crate::methods::product::multiply_signed;
use crate::methods::reduction::Reductions;
use crate::spec::{Key, Table};
use crate::task::field::Fields;
use crate::task::inputs::FIELD;
use crate::task::outline::{self, job};
use crate::task::written::WrittenPoly;
use crate::task::{Given, Kind, Part, Task, given};
use crate::trace::{Depth, Step, Trace};

pub const KIND: Kind = Kind {
    name: "division",
    keys: &[&FIELD, &DIVIDEND, &DIVISOR],
    fields: Fields::Any,
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const DIVIDEND: Key<String> =
    Key::new("dividend", r#""4x^2 - 3x + 2""#, "the polynomial to divide");
const DIVISOR: Key<String> = Key::new("divisor", r#""x - 3""#, "the polynomial to divide by");
const MAX_DEGREE: usize = 10_000;

const QUOTIENT: Name = Name::new("quotient");
const REMAINDER: Name = Name::new("remainder");
const GCD: Name = Name::new("gcd");

struct Divide {
    field: Field,
    dividend: WrittenPoly,
    divisor: WrittenPoly,
    asks_gcd: bool,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let field = table.require(&FIELD)?.value;
    let read = |key| {
        let poly = WrittenPoly::read(table, key, field)?;
        if poly.poly.degree() > Some(MAX_DEGREE) {
            let fault =
                poly.fault(format!("the degree is over the limit of {MAX_DEGREE} for a division"));
            return Err(fault.hint("to lower large exponents, use `kind = \"polynomial\"`"));
        }
        Ok::<_, Fault>(poly)
    };
    let (dividend, divisor) = (read(&DIVIDEND)?, read(&DIVISOR)?);
    if divisor.poly.is_zero() {
        let fault = divisor.fault(match field.modulus() {
            Some(p) => format!("the divisor is zero mod {p}"),
            None => "the divisor is zero".to_owned(),
        });
        return Err(fault.hint("nothing can be divided by the zero polynomial").into());
    }
    Ok(Box::new(Divide {
        field,
        dividend: dividend.value,
        divisor: divisor.value,
        asks_gcd: false,
    }))
}

#[derive(Serialize)]
struct Work {
    #[serde(flatten)]
    division: Division,
    /// Quotient times divisor, plus remainder. `None` when abridged.
    check: Option<Reductions>,
}

impl Task for Divide {
    fn given(&self) -> Given {
        #[derive(Serialize)]
        struct Fields<'a> {
            field: Field,
            dividend: &'a Poly,
            divisor: &'a Poly,
            written: [&'a [Num]; 2],
        }
        let Divide { field, dividend, divisor, .. } = self;
        given(Fields {
            field: *field,
            dividend: &dividend.poly,
            divisor: &divisor.poly,
            written: [&dividend.written, &divisor.written],
        })
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        [QUOTIENT, REMAINDER, GCD].map(|name| (name, Shape::Poly(self.field))).into()
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        vec![vec![QUOTIENT, REMAINDER]]
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let [long, short] =
            [&self.dividend, &self.divisor].map(|poly| poly.signed.coefficients.len());
        let lines = outline::division_lines((long + 1).saturating_sub(short));
        let rest = outline::division_lines(2) * short.saturating_sub(1);
        vec![job(lines + 2, &[], &[QUOTIENT, REMAINDER]), job(rest + 2, &[REMAINDER], &[GCD])]
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        self.asks_gcd = parts.iter().any(|part| part.asks(GCD));
        Ok(())
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let [dividend, divisor] = [&self.dividend, &self.divisor].map(|poly| poly.signed.clone());
        let division =
            divide(self.field, dividend, divisor, trace.depth).expect("a zero divisor was refused");
        let depth = if self.asks_gcd { trace.depth } else { Depth::Off };
        let common = gcd(self.field, &division.signed.divisor, &division.signed.remainder, depth);
        let answers = Answers::from([
            (QUOTIENT, Value::Poly(division.quotient.clone())),
            (REMAINDER, Value::Poly(division.remainder.clone())),
            (GCD, Value::Poly(common.monic.clone())),
        ]);
        trace.record(|| {
            let effort = division.rounds.len() + division.inverse.effort();
            let check = (!division.rounds.is_empty()).then(|| self.multiply_back(&division));
            Step::new("divide", Work { division, check })
                .derives(&[QUOTIENT, REMAINDER])
                .effort(effort)
        });
        if self.asks_gcd {
            trace.record(|| Step::new("gcd", common).needs(&[REMAINDER]).derives(&[GCD]));
        }
        answers
    }
}

impl Divide {
    fn multiply_back(&self, division: &Division) -> Reductions {
        let SignedDivision { quotient, divisor, remainder, .. } = &division.signed;
        let product = multiply_signed(self.field, quotient, divisor).before;
        let add = |(degree, c): (usize, Int)| c + remainder.coefficient(degree);
        Reductions::of(self.field, product.into_iter().enumerate().map(add))
    }
}
