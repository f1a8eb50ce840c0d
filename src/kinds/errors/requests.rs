//! What a part may ask besides answers: another method, or the test of a stated pair.

use serde::Serialize;

use super::Errors;
use crate::algebra::{Elem, Int, Point, Poly};
use crate::answer::Name;
use crate::fault::{At, Fault};
use crate::kinds::Part;
use crate::kinds::code::Transmission;
use crate::kinds::stages::DATA;
use crate::methods::evaluation::{Evaluation, evaluate};
use crate::methods::reduction::Reduction;
use crate::methods::subsets::try_subsets;
use crate::notation::read_spec_poly;
use crate::spec::{AnyKey, Key, Table, keywords};
use crate::trace::{Depth, Placement, Step, Trace};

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

impl Request {
    pub fn read(part: &Part, transmission: &Transmission) -> Result<Request, Fault> {
        let Some(table) = &part.table else { return Ok(Request::default()) };
        if transmission.received.is_none() && (table.has(&METHOD) || table.has(&PAIR)) {
            let fault = table.place.fault("this part decodes, but nothing is received");
            return Err(fault.hint("add `received`, `corrupt` or `lost`"));
        }
        let read_pair = |pair: At<Table>| {
            pair.refuse_unknown_in_header(&[&PAIR_Q, &PAIR_E, &FITS], "part.pair")?;
            let poly = |key| read_spec_poly(&pair.require(key)?, transmission.code.field);
            let fits = At::new(pair.value(&FITS)?.unwrap_or(true), &pair.place);
            Ok::<_, Fault>(StatedPair { q: poly(&PAIR_Q)?, e: poly(&PAIR_E)?, fits })
        };
        Ok(Request {
            method: table.value(&METHOD)?,
            pair: table.get(&PAIR)?.map(read_pair).transpose()?,
        })
    }
}

impl Errors {
    pub(super) fn test_pair(&self, q: &Poly, e: &Poly, depth: Depth) -> PairTest {
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let row = |Point { x, y }| {
            let (q, e) = (evaluate(field, q, x, depth), evaluate(field, e, x, depth));
            let product = Reduction::of(field, Int::from(y) * e.value);
            PairRow { holds: q.value == product.after, q, e, received: y, product }
        };
        let monic = e.degree() == Some(unknowns.k) && e.leading() == Elem::ONE;
        PairTest {
            rows: self.transmission.survivors().into_iter().map(row).collect(),
            well_formed: monic && q.degree() < Some(unknowns.in_q()),
            q: q.clone(),
            e: e.clone(),
        }
    }

    /// An undecodable word has nothing to spot, so `inspection` then leaves it to the elimination.
    pub(super) fn record_requests(&self, decoded: Option<&Poly>, trace: &mut Trace) {
        for (index, request) in self.requests.iter().enumerate() {
            let pair = request
                .pair
                .as_ref()
                .map(|pair| Step::new("test-pair", self.test_pair(&pair.q, &pair.e, trace.depth)));
            let method = request.method.and_then(|method| match method {
                Method::Inspection => decoded.map(|poly| self.inspect(poly, trace.depth)),
                Method::Subsets => Some(self.subsets()),
            });
            let place = |step: Step| step.needs(&[DATA]).placed(Placement::InPart(index));
            trace.steps.extend(pair.into_iter().chain(method).map(place));
        }
    }

    fn subsets(&self) -> Step {
        let transmission = &self.transmission;
        let work = try_subsets(
            transmission.code.field,
            &transmission.survivors(),
            transmission.code.n,
            transmission.k,
        );
        let derives: &[Name] = if work.found.is_some() { &[Name::P] } else { &[] };
        Step::new("subsets", work).derives(derives)
    }
}
