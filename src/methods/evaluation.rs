//! A polynomial's value at a point: `P(3) = 3 * 9 + 9 * 3 + 3 = 57 ≡ 2`.

use serde::Serialize;

use super::reduction::Reduction;
use super::signed::{COMFORTABLE, SignedPoly, signed};
use crate::algebra::{Abscissa, Elem, Extension, Field, Int, Num, Poly};
use crate::trace::Depth;

#[derive(Clone, Debug, Serialize)]
pub struct Evaluation {
    pub x: Abscissa,
    /// The number that is substituted for `x`.
    pub at: Num,
    pub value: Elem,
    #[serde(flatten)]
    pub working: Working,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "by", rename_all = "kebab-case")]
pub enum Working {
    /// Small powers, as they are.
    Substitution {
        terms: Vec<Term>,
        sum: Int,
    },
    /// Large powers, each reduced: for few terms of high degree.
    Powers {
        terms: Vec<Term>,
        sum: Int,
    },
    /// Multiply by x, add the next coefficient, reduce.
    Horner {
        steps: Vec<HornerStep>,
    },
    Abridged,
}

#[derive(Clone, Debug, Serialize)]
pub struct Term {
    pub coefficient: Elem,
    /// The coefficient as it is written.
    pub signed: Num,
    pub exponent: usize,
    pub power: Num,
}

#[derive(Clone, Debug, Serialize)]
pub struct HornerStep {
    pub carried: Elem,
    pub coefficient: Elem,
    /// Those two as they are written.
    pub signed: [Num; 2],
    #[serde(flatten)]
    pub result: Reduction,
}

/// Whether `x^degree` is small enough to write out.
pub fn has_small_powers(x: Num, degree: usize) -> bool {
    let x = match x {
        Num::Whole(x) => x,
        // Only where a product needs the field's polynomial is there anything to gain by Horner's rule.
        Num::Element(field, x) => {
            return degree <= 1
                || x.value() < 2
                || field.extension().is_none_or(Extension::has_table);
        }
    };
    let power = u32::try_from(degree).ok().and_then(|degree| x.unsigned_abs().checked_pow(degree));
    degree <= 1 || power.is_some_and(|power| power < COMFORTABLE.into())
}

pub fn evaluate(field: Field, poly: &Poly, x: Abscissa, depth: Depth) -> Evaluation {
    if !depth.is_on() {
        let value = poly.eval(field, x.value);
        return Evaluation { x, at: x.working(field), value, working: Working::Abridged };
    }
    evaluate_signed(field, &SignedPoly::of(field, poly), x, depth)
}

pub fn evaluate_signed(
    field: Field,
    written: &SignedPoly,
    x: Abscissa,
    depth: Depth,
) -> Evaluation {
    let (poly, at) = (&written.poly, x.working(field));
    let degree = poly.degree().unwrap_or(0);
    let nonzero = || poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    let substitute = |power: &dyn Fn(usize) -> Num| {
        let term = |(exponent, &coefficient)| Term {
            coefficient,
            signed: written.coefficient(exponent),
            exponent,
            power: power(exponent),
        };
        let terms: Vec<Term> = nonzero().map(term).collect();
        let sum: Int = terms.iter().map(|term| Int::from(term.signed) * term.power).sum();
        (field.reduce(&sum), terms, sum)
    };
    let (value, working) = if !depth.keeps_arithmetic(nonzero().count()) {
        (poly.eval(field, x.value), Working::Abridged)
    } else if has_small_powers(at, degree) {
        let (value, terms, sum) = substitute(&|exponent| at.pow(exponent));
        (value, Working::Substitution { terms, sum })
    } else if depth.keeps_arithmetic(degree) {
        horner(field, written, at)
    } else {
        let (value, terms, sum) =
            substitute(&|exponent| field.num(field.pow(x.value, exponent as u64)));
        (value, Working::Powers { terms, sum })
    };
    Evaluation { x, at, value, working }
}

pub fn evaluate_all(
    field: Field,
    poly: &Poly,
    xs: impl IntoIterator<Item = Abscissa>,
    depth: Depth,
) -> Vec<Evaluation> {
    xs.into_iter().map(|x| evaluate(field, poly, x, depth)).collect()
}

pub fn evaluate_all_signed(
    field: Field,
    written: &SignedPoly,
    xs: impl IntoIterator<Item = Abscissa>,
    depth: Depth,
) -> Vec<Evaluation> {
    xs.into_iter().map(|x| evaluate_signed(field, written, x, depth)).collect()
}

pub fn values(evaluations: &[Evaluation]) -> Vec<Elem> {
    evaluations.iter().map(|evaluation| evaluation.value).collect()
}

fn horner(field: Field, written: &SignedPoly, at: Num) -> (Elem, Working) {
    let mut running = written.leading();
    let step = |&next: &Num| {
        let result = Reduction::of(field, Int::from(running) * at + next);
        let operands = [std::mem::replace(&mut running, signed(field, result.after)), next];
        let [carried, coefficient] = operands.map(|number| field.of(number));
        HornerStep { carried, coefficient, signed: operands, result }
    };
    let steps = written.coefficients.iter().rev().skip(1).map(step).collect();
    (field.of(running), Working::Horner { steps })
}

/// A polynomial's value beside the one that it ought to have.
#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    #[serde(flatten)]
    pub evaluation: Evaluation,
    /// `None` for a lost packet.
    pub expected: Option<Elem>,
    pub differs: bool,
}

pub fn compare(
    field: Field,
    poly: &Poly,
    points: impl IntoIterator<Item = (Abscissa, Option<Elem>)>,
    depth: Depth,
) -> Vec<Comparison> {
    let compare = |(x, expected): (Abscissa, Option<Elem>)| {
        let evaluation = evaluate(field, poly, x, depth);
        Comparison {
            differs: expected.is_some_and(|y| y != evaluation.value),
            evaluation,
            expected,
        }
    };
    points.into_iter().map(compare).collect()
}
