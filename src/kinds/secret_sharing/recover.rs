//! From shares back to the secret.

use serde::Serialize;

use super::{FORGED_SHARE, RECOVERABLE, Recovery, SECRET, SHARES, Sharing};
use crate::algebra::{Abscissa, Elem, Point, Poly};
use crate::answer::{Answers, Name, Value};
use crate::methods::berlekamp_welch::decode;
use crate::methods::lagrange;
use crate::picture::MAX_GRID;
use crate::task::stages::{CHECKED, Check, DATA, Interpolation, record_decoding};
use crate::trace::{Footing, Step, Trace};

/// The answers that a failed recovery does not have, and the one that says so.
const UNANSWERABLE: [Name; 4] = [RECOVERABLE, Name::P, Name::ERROR_LOCATIONS, SECRET];
/// How many secrets stand for the rest, in a field too large to list.
const EXAMPLES: u64 = 3;

/// For each of some secrets, the polynomial of lowest degree that fits it and the shares.
#[derive(Serialize)]
struct TooFew {
    candidates: Vec<(Elem, Poly)>,
}

impl Sharing {
    pub(super) fn recover(&self, recovery: &Recovery, trace: &mut Trace) -> Answers {
        let shares = &recovery.shares;
        let mut answers = Answers::from([(SHARES, Value::Points(shares.clone()))]);
        trace.record(|| Step::new("gather", recovery.residues.clone()).derives(&[DATA]));
        let found = self.find_poly(recovery, trace).and_then(|poly| {
            let check = Check::of_points(self.field, &poly, shares, trace.depth);
            let liars: Vec<Abscissa> = check.disagreements().iter().map(|point| point.x).collect();
            let fits = liars.len() <= recovery.liars;
            let check = if fits { check } else { check.doubted() };
            trace.record(|| {
                check.step(if fits { &[RECOVERABLE, Name::ERROR_LOCATIONS] } else { &UNANSWERABLE })
            });
            fits.then_some((poly, liars))
        });
        answers.set(RECOVERABLE, Value::YesNo(found.is_some()));
        let Some((poly, liars)) = found else { return answers };

        let has_spares = shares.len() > self.threshold;
        let needs = if has_spares { CHECKED } else { Name::P };
        trace.record(|| {
            Step::new("secret", poly.clone())
                .needs(&[needs])
                .derives(&[SECRET])
                .resting_on(Footing::Receiver)
        });
        // Spare shares must be checked, and that takes the whole polynomial.
        if !has_spares {
            let depth = trace.depth;
            trace.record(|| {
                Step::new("at-zero", lagrange::at(self.field, shares, Elem::ZERO.into(), depth))
                    .needs(&[DATA])
                    .derives(&[SECRET])
            });
        }
        if let Some(forge) = recovery.forge {
            let forged = self.forge(recovery, forge, poly.coefficient(0), trace);
            answers.set(FORGED_SHARE, Value::Element(forged));
        }
        answers.extend([
            (SECRET, Value::Element(poly.coefficient(0))),
            (Name::P, Value::Poly(poly)),
            (Name::ERROR_LOCATIONS, Value::Places(liars)),
        ]);
        answers
    }

    fn find_poly(&self, recovery: &Recovery, trace: &mut Trace) -> Option<Poly> {
        let Some(first) = recovery.shares.get(..self.threshold) else {
            trace.record(|| {
                Step::new("too-few", self.too_few(&recovery.shares))
                    .needs(&[DATA])
                    .derives(&UNANSWERABLE)
            });
            return None;
        };
        if recovery.liars == 0 {
            let interpolation = Interpolation::through(self.field, first, trace.depth);
            trace.record(|| interpolation.basis_step());
            trace.record(|| interpolation.sum_step());
            return Some(interpolation.poly());
        }
        let unknowns = recovery.notation.unknowns(self.threshold, recovery.liars);
        let decoding = decode(self.field, &recovery.shares, unknowns, trace.depth);
        record_decoding(
            trace,
            &recovery.notation.names(unknowns),
            unknowns,
            &decoding,
            &UNANSWERABLE,
        );
        decoding.pair?.quotient().cloned()
    }

    fn too_few(&self, shares: &[Point]) -> TooFew {
        let shown = if self.field.size() <= MAX_GRID { MAX_GRID } else { EXAMPLES };
        let candidate = |secret| {
            let guess = Point { x: Elem::ZERO.into(), y: secret };
            (secret, lagrange::through(self.field, &[&[guess], shares].concat()))
        };
        TooFew { candidates: self.field.elements().take(shown as usize).map(candidate).collect() }
    }
}
