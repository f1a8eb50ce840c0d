//! Routes that skip the elimination, for a part that is handed something that it would find.

use serde::Serialize;

use super::Errors;
use super::requests::Method;
use crate::algebra::{Abscissa, Elem, Point, Poly, System};
use crate::answer::Name;
use crate::methods::back_substitution::{BackSubstitution, back_substitute};
use crate::methods::division::Division;
use crate::methods::elimination::{Elimination, eliminate};
use crate::methods::evaluation::{Evaluation, evaluate};
use crate::methods::inverse::Inverse;
use crate::methods::product::multiply_signed;
use crate::methods::reduction::{Reduction, Reductions};
use crate::methods::signed::SignedPoly;
use crate::task::Part;
use crate::task::code::Encoding;
use crate::task::stages::{DATA, E, Interpolation, Q};
use crate::trace::{Depth, Footing, Step, Trace};

/// `E` from `Q`: each packet that is not zero gives `E(x) = Q(x) / r`.
#[derive(Serialize)]
struct Substitute {
    poly: Poly,
    /// Of the coefficients of `E`.
    names: Vec<String>,
    sign: i128,
    packets: Vec<Substituted>,
    system: System,
    elimination: Elimination,
    back_substitution: BackSubstitution,
}

#[derive(Serialize)]
struct Substituted {
    q: Evaluation,
    inverse: Inverse,
    e: Reduction,
    /// `x^k`, reduced.
    top_power: Elem,
    /// `E(x) - x^k`, with the locator's sign.
    rhs: Reduction,
}

/// `P` from `E` or from the wrong packets: those that are set aside are its `roots`.
#[derive(Serialize)]
struct Trusted {
    from: Name,
    roots: Vec<Abscissa>,
    #[serde(flatten)]
    interpolation: Interpolation,
}

#[derive(Serialize)]
pub(super) struct Multiply {
    pub left: Poly,
    pub right: Poly,
    pub product: Reductions,
    /// `left` and `right` as the working writes them.
    signed: [SignedPoly; 2],
    /// The product likewise.
    pub kept: SignedPoly,
}

/// `P` from the message, or from the packets that were sent.
#[derive(Serialize)]
struct Rebuild {
    from: Name,
    poly: Poly,
    /// `None` where the message is the coefficients.
    interpolation: Option<Interpolation>,
}

impl Errors {
    /// The planner takes whichever of these a part can use.
    pub(super) fn record_shortcuts(&self, division: &Division, parts: &[Part], trace: &mut Trace) {
        let is_given = |name| parts.iter().any(|part| part.given.contains(&name));
        if is_given(Q) {
            trace.steps.extend(self.substitute(&division.dividend, trace.depth));
        }
        let (poly, depth) = (&division.quotient, trace.depth);
        let mut knows_poly = is_given(Name::P)
            || self.requests.iter().any(|request| request.method == Some(Method::Subsets));
        let sources = [Some(Name::MESSAGE), self.transmission.sent_if_shown_by(poly)];
        for from in sources.into_iter().flatten().filter(|&name| is_given(name)) {
            trace.record(|| self.rebuild(from, poly, depth));
            knows_poly = true;
        }
        let mut locator = division.signed.divisor.clone();
        let knows_places = knows_poly || is_given(Name::ERROR_LOCATIONS);
        if knows_places {
            let (_, work) = self.locator_for(poly, depth);
            locator = work.locator.signed.clone();
            let step = Step::new("locator", work).resting_on(Footing::Assumption);
            trace.record(|| step.needs(&[Name::ERROR_LOCATIONS]).derives(&[E]));
        }
        let field = self.transmission.code.field;
        if is_given(E) {
            trace.record(|| {
                self.trust(E, |point| division.divisor.eval(field, point.x.value).is_zero(), depth)
            });
        }
        if is_given(Name::ERROR_LOCATIONS) {
            let is_wrong = |point: &Point| poly.eval(field, point.x.value) != point.y;
            trace.record(|| self.trust(Name::ERROR_LOCATIONS, is_wrong, depth));
        }
        if is_given(E) || knows_places {
            let step =
                Step::new("multiply", self.multiply(poly, &locator)).resting_on(Footing::Receiver);
            trace.record(|| step.needs(&[Name::P, E]).derives(&[Q]));
        }
    }

    fn rebuild(&self, from: Name, poly: &Poly, depth: Depth) -> Step {
        let code = &self.transmission.code;
        let points = code.points(&code.codeword(poly)[..code.n]);
        let interpolates = from == Name::SENT || code.encoding == Encoding::Values;
        let interpolation =
            interpolates.then(|| Interpolation::through(code.field, &points, depth));
        let step = Step::new("rebuild", Rebuild { from, poly: poly.clone(), interpolation });
        step.needs(&[from]).derives(&[Name::P]).resting_on(Footing::Receiver)
    }

    /// `None` when fewer than k packets are nonzero, so that `Q` does not fix `E`.
    fn substitute(&self, q: &Poly, depth: Depth) -> Option<Step> {
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let (k, sign) = (unknowns.k, unknowns.sign);
        let survivors = self.transmission.survivors().into_iter();
        let mut usable: Vec<_> =
            survivors.filter_map(|p| Some((p.x, Inverse::find(field, p.y)?))).collect();
        // At x = 0 and x = 1 there is next to nothing to evaluate.
        usable.sort_by_key(|(x, inverse)| (x.value.value().min(2), inverse.effort()));

        let (mut packets, mut rows) = (Vec::new(), Vec::new());
        for (x, inverse) in usable.get(..k).filter(|_| k > 0)?.iter().cloned() {
            let q = evaluate(field, q, x, depth);
            let e = Reduction::of(field, field.int(q.value) * inverse.factor());
            let top_power = field.pow(x.value, k as u64);
            let rhs = Reduction::of(field, (field.int(e.after) - field.num(top_power)) * sign);
            let powers = (0..k as u64).rev().map(|exponent| field.pow(x.value, exponent));
            rows.push(powers.chain([rhs.after]).collect());
            packets.push(Substituted { q, inverse, e, top_power, rhs });
        }
        let system = System { unknowns: k, rows };
        let elimination = eliminate(field, &system, depth);
        let work = Substitute {
            poly: q.clone(),
            names: self.notation.names(unknowns).split_off(unknowns.in_q()),
            sign,
            packets,
            back_substitution: back_substitute(field, &elimination)?,
            system,
            elimination,
        };
        Some(Step::new("substitute", work).needs(&[DATA, Q]).derives(&[E]))
    }

    fn trust(&self, from: Name, is_doubted: impl Fn(&Point) -> bool, depth: Depth) -> Step {
        let code = &self.transmission.code;

        let (roots, intact): (Vec<_>, Vec<_>) =
            self.transmission.survivors().into_iter().partition(is_doubted);
        let interpolation = Interpolation::through(code.field, &intact[..code.n], depth);

        let work =
            Trusted { from, roots: roots.iter().map(|point| point.x).collect(), interpolation };
        Step::new("trusted", work)
            .needs(&[DATA, from])
            .derives(&[Name::P])
            .resting_on(Footing::Receiver)
    }

    pub(super) fn multiply(&self, poly: &Poly, locator: &SignedPoly) -> Multiply {
        let field = self.transmission.code.field;
        let signed = [SignedPoly::of(field, poly), locator.clone()];
        let product = multiply_signed(field, &signed[0], locator);
        let kept = SignedPoly::keeping(field, product.before.clone());
        Multiply { left: poly.clone(), right: locator.poly.clone(), product, signed, kept }
    }
}
