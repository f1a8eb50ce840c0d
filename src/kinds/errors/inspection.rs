//! The pair (Q, E) for someone who can see which packets are the odd ones out.

use serde::Serialize;

use super::Errors;
use super::requests::PairTest;
use super::shortcuts::Multiply;
use crate::algebra::{Abscissa, Num, Point, Poly};
use crate::answer::Name;
use crate::methods::evaluation::{Comparison, compare};
use crate::methods::fit::{Fit, fit};
use crate::methods::product::Expansion;
use crate::task::stages::{E, Q};
use crate::trace::{Depth, Footing, Step};

#[derive(Serialize)]
struct Inspection {
    poly: Poly,
    /// Through the first n packets that lie on it.
    fit: Option<Fit>,
    /// At every packet.
    rows: Vec<Comparison>,
    intact: Vec<Abscissa>,
    #[serde(flatten)]
    locator: Locator,
    /// `Q = PE`.
    multiply: Multiply,
    test: PairTest,
}

/// `E`, from its roots.
#[derive(Serialize)]
pub(super) struct Locator {
    pub wrong: Vec<Abscissa>,
    pub locator: Expansion,
}

impl Errors {
    /// The packets that lie on `poly`, and the locator of the others.
    pub(super) fn locator_for(&self, poly: &Poly, depth: Depth) -> (Vec<Point>, Locator) {
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let lies_on = |point: &Point| poly.eval(field, point.x.value) == point.y;
        let (intact, wrong): (Vec<_>, Vec<_>) =
            self.transmission.survivors().into_iter().partition(lies_on);
        let wrong: Vec<Abscissa> = wrong.iter().map(|point| point.x).collect();
        // Spare roots go at 0, as they do when the elimination sets its free unknowns to 0.
        let mut roots: Vec<Num> = wrong.iter().map(|x| x.working(field)).collect();
        roots.resize(unknowns.k, 0.into());
        let mut locator = Expansion::within(field, 1.into(), roots, depth);
        if unknowns.sign < 0 {
            locator.signed = unknowns.written(field, &locator.poly());
        }
        (intact, Locator { wrong, locator })
    }

    pub(super) fn inspect(&self, poly: &Poly, depth: Depth) -> Step {
        let code = &self.transmission.code;
        let (intact, locator) = self.locator_for(poly, depth);
        let multiply = self.multiply(poly, &locator.locator.signed);
        let packets =
            self.transmission.survivors().into_iter().map(|point| (point.x, Some(point.y)));
        let work = Inspection {
            poly: poly.clone(),
            fit: fit(code.field, &intact[..code.n]),
            rows: compare(code.field, poly, packets, depth),
            intact: intact.iter().map(|point| point.x).collect(),
            test: self.test_pair(&multiply.kept, &locator.locator.signed, depth),
            locator,
            multiply,
        };
        let step = Step::new("inspect", work).resting_on(Footing::Receiver);
        step.derives(&[Q, E, Name::P, Name::ERROR_LOCATIONS])
    }
}
