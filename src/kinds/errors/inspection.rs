//! The pair (Q, E) for someone who can see which packets are the odd ones out.

use serde::Serialize;

use super::Errors;
use super::requests::PairTest;
use super::shortcuts::Multiply;
use crate::algebra::{Abscissa, Poly};
use crate::answer::Name;
use crate::kinds::stages::{E, Q};
use crate::methods::product::Expansion;
use crate::trace::{Depth, Step};

#[derive(Serialize)]
struct Inspection {
    poly: Poly,
    intact: Vec<Abscissa>,
    wrong: Vec<Abscissa>,
    /// `E`, from its roots.
    locator: Expansion,
    /// `Q = PE`.
    multiply: Multiply,
    test: PairTest,
}

impl Errors {
    pub(super) fn inspect(&self, poly: &Poly, depth: Depth) -> Step {
        let field = self.transmission.code.field;
        let (mut intact, mut wrong) = (Vec::new(), Vec::new());
        for point in self.transmission.survivors() {
            if poly.eval(field, point.x.value) == point.y { &mut intact } else { &mut wrong }
                .push(point.x);
        }
        // Spare roots go at 0, as they do when the elimination sets its free unknowns to 0.
        let mut roots: Vec<i128> = wrong.iter().map(|x| x.working(field)).collect();
        roots.resize(self.transmission.k, 0);
        let locator = Expansion::within(field, 1, roots, depth);
        let multiply = self.multiply(poly, &locator.poly());
        let test =
            self.test_pair(&Poly::new(multiply.product.after.clone()), &locator.poly(), depth);
        let work = Inspection { poly: poly.clone(), intact, wrong, locator, multiply, test };
        Step::new("inspect", work).derives(&[Q, E, Name::P, Name::ERROR_LOCATIONS])
    }
}
