//! What a part may ask besides answers: another method, or the test of a stated pair.

use serde::Serialize;

use super::{Errors, UNANSWERABLE};
use crate::algebra::{Abscissa, Elem, Point, Poly};
use crate::answer::Name;
use crate::fault::{At, Fault};
use crate::methods::evaluation::{Evaluation, evaluate_signed};
use crate::methods::reduction::Reduction;
use crate::methods::signed::SignedPoly;
use crate::methods::subsets::{count_guesses, try_subsets};
use crate::task::Part;
use crate::task::code::Transmission;
use crate::task::outline::job;
use crate::task::stages::{DATA, E, Q};
use crate::task::written::WrittenPoly;

use crate::spec::{AnyKey, Key, Table, keywords};
use crate::trace::{Depth, Footing, Placement, Step, Trace};

pub const KEYS: &[&dyn AnyKey] = &[&METHOD, &PAIR];

const METHOD: Key<Method> = Key::new(
    "method",
    r#""inspection""#,
    "another way to work the part: `inspection` or `subsets`",
);
const PAIR: Key<Table> =
    Key::new("pair", r#"{ Q = "4x", E = "x" }"#, "a pair to test against every packet");
const PAIR_Q: Key<String> = Key::new("Q", r#""4x""#, "the pair's Q");
const PAIR_E: Key<String> = Key::new("E", r#""x""#, "the pair's E");
const FITS: Key<bool> = Key::new("fits", "false", "whether the pair is meant to pass the test");

keywords! {
    pub enum Method {
        Inspection = "inspection",
        Subsets = "subsets",
    }
}

#[derive(Default, Serialize)]
pub struct Request {
    pub method: Option<Method>,
    pub pair: Option<StatedPair>,
}

#[derive(Clone, Serialize)]
pub struct StatedPair {
    #[serde(rename = "Q")]
    pub q: Poly,
    #[serde(rename = "E")]
    pub e: Poly,
    /// The two with the signs that the author gave them.
    pub signed: [SignedPoly; 2],
    /// What the author says the test will show.
    #[serde(skip)]
    pub fits: At<bool>,
}

/// `Q(x)` against `r · E(x)` at every packet.
#[derive(Serialize)]
pub struct PairTest {
    #[serde(rename = "Q")]
    q: Poly,
    #[serde(rename = "E")]
    e: Poly,
    signed: [SignedPoly; 2],
    pub rows: Vec<PairRow>,
    /// Whether `E` is monic of degree k, and `Q` of degree below n + k.
    pub well_formed: bool,
}

#[derive(Serialize)]
pub struct PairRow {
    pub q: Evaluation,
    e: Evaluation,
    received: Elem,
    pub product: Reduction,
    pub holds: bool,
}

/// What a part's `pair` and `method` come to.
#[derive(Serialize)]
pub struct Findings {
    pair: Option<PairFinding>,
    subsets: Option<String>,
}

#[derive(Serialize)]
struct PairFinding {
    fails_at: Vec<Abscissa>,
    well_formed: bool,
}

impl Request {
    pub fn read(part: &Part, transmission: &Transmission) -> Result<Request, Fault> {
        let Some(table) = &part.table else { return Ok(Request::default()) };
        if transmission.received.is_none() && (table.has(&METHOD) || table.has(&PAIR)) {
            let fault = table.place.fault("this part decodes, but nothing is received");
            return Err(fault.hint("add `received`, `corrupt` or `lost`"));
        }
        let read_pair = |pair: At<Table>| {
            pair.refuse_unknown_in_header(&[&PAIR_Q, &PAIR_E, &FITS], "part.pair")?;
            let poly = |key| WrittenPoly::read(&pair, key, transmission.code.field);
            let signed = [poly(&PAIR_Q)?.value.signed, poly(&PAIR_E)?.value.signed];
            let fits = At::new(pair.value(&FITS)?.unwrap_or(true), &pair.place);
            Ok::<_, Fault>(StatedPair {
                q: signed[0].poly.clone(),
                e: signed[1].poly.clone(),
                signed,
                fits,
            })
        };
        Ok(Request {
            method: table.value(&METHOD)?,
            pair: table.get(&PAIR)?.map(read_pair).transpose()?,
        })
    }
}

impl Errors {
    pub(super) fn test_pair(&self, q: &SignedPoly, e: &SignedPoly, depth: Depth) -> PairTest {
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let row = |Point { x, y }| {
            let (q, e) = (evaluate_signed(field, q, x, depth), evaluate_signed(field, e, x, depth));
            let product = Reduction::of(field, field.int(y) * field.num(e.value));
            PairRow { holds: q.value == product.after, q, e, received: y, product }
        };
        let monic = e.poly.degree() == Some(unknowns.k) && e.poly.leading() == Elem::ONE;
        PairTest {
            rows: self.transmission.survivors().into_iter().map(row).collect(),
            well_formed: monic && q.poly.degree() < Some(unknowns.in_q()),
            q: q.poly.clone(),
            e: e.poly.clone(),
            signed: [q.clone(), e.clone()],
        }
    }

    /// An undecodable word has nothing to spot. `inspection` then shows that every guess fails,
    /// unless the part asks for the pair, which only the elimination settles.
    pub(super) fn record_requests(
        &self,
        decoded: Option<&Poly>,
        parts: &[Part],
        trace: &mut Trace,
    ) {
        for (index, (request, part)) in self.requests.iter().zip(parts).enumerate() {
            let asks_pair = part.ask.iter().any(|name| [Q, E].contains(name));
            let pair = request.pair.as_ref().map(|StatedPair { signed: [q, e], .. }| {
                Step::new("test-pair", self.test_pair(q, e, trace.depth))
            });
            let method = request.method.and_then(|method| match method {
                Method::Inspection => match decoded {
                    Some(poly) => Some(self.inspect(poly, trace.depth)),
                    None => (!asks_pair).then(|| self.subsets()),
                },
                Method::Subsets => Some(self.subsets()),
            });
            let place = |step: Step| step.needs(&[DATA]).placed(Placement::InPart(index));
            trace.steps.extend(pair.into_iter().chain(method).map(place));
        }
    }

    pub(super) fn outline_requests(&self) -> Vec<Step> {
        let (n, packets) = (self.transmission.code.n, self.transmission.survivors().len());
        let jobs = |(index, request): (usize, &Request)| {
            let pair = request.pair.as_ref().map(|_| job(packets + 2, &[], &[]));
            let method = request.method.map(|method| match method {
                Method::Inspection => job(2 * n + 4, &[], &[Q, E, Name::P, Name::ERROR_LOCATIONS]),
                Method::Subsets => job(packets * (n + 1), &[], &[Name::P]),
            });
            pair.into_iter().chain(method).map(move |step| step.placed(Placement::InPart(index)))
        };
        self.requests.iter().enumerate().flat_map(jobs).collect()
    }

    pub(super) fn findings(&self, request: &Request) -> Findings {
        let pair = request.pair.as_ref().map(|pair| {
            let test = self.test_pair(&pair.signed[0], &pair.signed[1], Depth::Off);
            let failed = test.rows.iter().filter(|row| !row.holds);
            PairFinding {
                fails_at: failed.map(|row| row.q.x).collect(),
                well_formed: test.well_formed,
            }
        });
        let counts = request.method == Some(Method::Subsets);
        let packets = self.transmission.survivors().len();
        Findings { pair, subsets: counts.then(|| count_guesses(packets, self.transmission.k)) }
    }

    fn subsets(&self) -> Step {
        let Transmission { code, k, .. } = &self.transmission;
        let work = try_subsets(code.field, &self.transmission.survivors(), code.n, *k);
        let (derives, footing): (&[Name], _) = match work.found {
            Some(_) => (&[Name::P], Footing::Receiver),
            None if work.is_exhausted() => (&UNANSWERABLE, Footing::Data),
            None => (&[], Footing::Data),
        };
        Step::new("subsets", work).derives(derives).resting_on(footing)
    }
}
