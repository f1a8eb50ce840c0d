//! All the polynomials through the points are `P` plus a multiple of the one that is 0 at each.

use num_bigint::BigUint;
use serde::Serialize;

use super::{COUNT, EXAMPLE, Fit};
use crate::algebra::{Elem, Int, Poly};
use crate::answer::{Answers, Name, Value};
use crate::methods::product::Expansion;
use crate::methods::reduction::Reductions;
use crate::methods::signed::SignedPoly;
use crate::task::Part;
use crate::trace::{Step, Trace};

#[derive(Serialize)]
struct Count {
    poly: Poly,
    /// How many more values can be chosen; `None` when nothing within the bound fits.
    free: Option<usize>,
}

#[derive(Serialize)]
struct Example {
    poly: Poly,
    /// Where the degree of `poly` must be raised: the power of x that multiplies `vanishing`.
    shift: Option<usize>,
    vanishing: Expansion,
    /// `None` when abridged.
    sum: Option<Reductions>,
    example: Option<Poly>,
}

impl Fit {
    /// The ways to choose this many elements, of which the first is not 0.
    pub(super) fn nonzero_choices(&self, elements: usize) -> Value {
        if !self.field.is_finite() {
            return Value::Infinite;
        }
        let size = BigUint::from(self.field.size());
        Value::Count(num_traits::pow(size.clone(), elements - 1) * (size - 1_u8))
    }

    pub(super) fn allows(&self, poly: &Poly) -> bool {
        poly.degree() == Some(self.degree) || !self.exact && poly.degree() < Some(self.degree)
    }

    /// `poly` is the one of lowest degree.
    pub(super) fn solve_family(&self, poly: &Poly, parts: &[Part], trace: &mut Trace) -> Answers {
        let field = self.field;
        let spare = (self.degree + 1).checked_sub(self.points.len());
        let spare = spare.filter(|&spare| spare > 0 || !self.exact);
        let free = spare.or(self.allows(poly).then_some(0));
        trace.record(|| {
            let step = Step::new("count", Count { poly: poly.clone(), free }).derives(&[COUNT]);
            if spare.is_some() { step } else { step.needs(&[Name::P]) }
        });
        let shift = spare.filter(|_| self.exact).map(|spare| spare - 1);
        let count =
            shift.map_or(Value::solutions(field, free), |shift| self.nonzero_choices(shift + 1));
        let raised = shift.map(|shift| {
            let vanishing = Poly::from_roots(field, self.points.iter().map(|point| point.x.value));
            Poly::monomial(Elem::ONE, shift).mul(field, &vanishing).add(field, poly)
        });
        let example = raised.or(free.map(|_| poly.clone()));
        if parts.iter().any(|part| part.asks(EXAMPLE)) {
            let depth = trace.depth;
            trace.record(|| {
                let roots = self.points.iter().map(|point| point.x.working(field)).collect();
                let vanishing = Expansion::within(field, 1.into(), roots, depth);
                let sum = shift.filter(|_| depth.keeps_arithmetic(self.degree)).map(|shift| {
                    let lowest = SignedPoly::of(field, poly);
                    let added = |power: usize| {
                        power
                            .checked_sub(shift)
                            .map_or(0.into(), |own| vanishing.signed.coefficient(own))
                    };
                    let sum = (0..=self.degree)
                        .map(|power| Int::from(added(power)) + lowest.coefficient(power));
                    Reductions::of(field, sum)
                });
                let work =
                    Example { poly: poly.clone(), shift, vanishing, sum, example: example.clone() };
                Step::new("example", work).needs(&[Name::P]).derives(&[EXAMPLE])
            });
        }
        let mut answers = Answers::from([(COUNT, count)]);
        example.into_iter().for_each(|poly| answers.set(EXAMPLE, Value::Poly(poly)));
        answers
    }
}
