//! `errors`: up to k packets arrive wrong, and Berlekamp-Welch finds them.

mod inspection;
mod marking;
mod requests;
mod shortcuts;

use serde::Serialize;

use self::requests::Request;
use crate::algebra::{Abscissa, Elem, Poly};
use crate::answer::{Answers, Labels, Name, Shape, Value};
use crate::fault::Faults;
use crate::methods::berlekamp_welch::{Pair, decode};
use crate::methods::equations::Unknowns;
use crate::methods::evaluation::{Evaluation, evaluate_all_signed};
use crate::methods::factoring::RootPair;
use crate::methods::signed::SignedPoly;
use crate::spec::Table;
use crate::task::code::{self, Guard, Transmission};
use crate::task::draw::Recipe;
use crate::task::field::Fields;
use crate::task::outline::{self, job};
use crate::task::single::Origin;
use crate::task::stages::{DEG_E, DEG_P, DEG_Q, E, Q, SYSTEM, record_decoding};
use crate::task::{Given, Kind, Notation, Part, Premise, Task};
use crate::trace::{Depth, Footing, Step, Trace};

pub const KIND: Kind = Kind {
    name: "errors",
    keys: code::KEYS,
    fields: Fields::Any,
    part_keys: requests::KEYS,
    read,
    recipe: Some(Recipe {
        keys: code::draw::WISHES,
        draw: |draw| code::draw::transmission(draw, Guard::Errors),
    }),
    example: include_str!("example.toml"),
};

/// The answers that an undecodable word does not have, and the one that says so.
const UNANSWERABLE: [Name; 6] =
    [Name::DECODABLE, Name::P, Name::ERROR_LOCATIONS, Name::CORRECTED, Name::MESSAGE, Name::SENT];

struct Errors {
    transmission: Transmission,
    notation: Notation,
    /// One for each of the author's parts.
    requests: Vec<Request>,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let transmission = Transmission::read(table, Guard::Errors)?;
    Ok(Box::new(Errors {
        transmission,
        notation: Notation::read_for_decoding(table)?,
        requests: Vec::new(),
    }))
}

/// The roots of `E` among the packets.
#[derive(Serialize)]
struct Locate {
    poly: Poly,
    evaluations: Vec<Evaluation>,
    roots: Vec<Abscissa>,
    signed: SignedPoly,
    /// For a quadratic.
    pair: Option<RootPair>,
}

impl Task for Errors {
    fn given(&self) -> Given {
        let mut given = self.transmission.given();
        given.insert("unknowns".into(), self.notation.names(self.unknowns()).into());
        given.insert("locator_sign".into(), (self.unknowns().sign as i8).into());
        given
    }

    fn withheld(&self, parts: &[Part]) -> Vec<&'static str> {
        self.transmission.withheld(parts)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let code = &self.transmission.code;
        let field = code.field;
        vec![
            (DEG_P, Shape::Integer),
            (DEG_E, Shape::Integer),
            (DEG_Q, Shape::Integer),
            (SYSTEM, Shape::System { field, namings: self.notation.namings(self.unknowns()) }),
            (Q, Shape::Poly(field)),
            (E, Shape::Poly(field)),
            (Name::SOLUTION_COUNT, Shape::Count),
            (Name::P, Shape::Poly(field)),
            (Name::ERROR_LOCATIONS, Shape::Places(field)),
            (Name::CORRECTED, Shape::List(code.list_shape(Labels::Positions))),
            (Name::SENT, Shape::List(code.word_shape())),
            (Name::MESSAGE, code.message_shape()),
            (Name::DECODABLE, Shape::YesNo),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let mut parts = vec![vec![SYSTEM], vec![Name::P, Name::MESSAGE]];
        if self.transmission.k > 0 {
            parts.insert(1, vec![Q, E, Name::ERROR_LOCATIONS]);
        }
        self.transmission.usual_parts(parts)
    }

    fn former_parts(&self, answers: &Answers) -> Option<Vec<Vec<Name>>> {
        let parts = || self.transmission.usual_parts(vec![vec![SYSTEM], vec![Name::DECODABLE]]);
        answers.get(Name::P).is_none().then(parts)
    }

    fn may_lack(&self) -> &'static [Name] {
        const OF_RECEIVER: &[Name] =
            &[Q, E, Name::P, Name::ERROR_LOCATIONS, Name::CORRECTED, Name::MESSAGE, Name::SENT];
        if self.transmission.received.is_some() { OF_RECEIVER } else { &[] }
    }

    fn leeway(&self, name: Name, parts: &[Part]) -> Vec<Vec<Elem>> {
        let other = match name {
            Q => E,
            E => Q,
            _ => return Vec::new(),
        };
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let pair = |depth| decode(field, &self.transmission.survivors(), unknowns, depth).pair;
        // Only a recorded run has the general solution, and most problems have no use for it.
        let several = pair(Depth::Off).filter(|pair| !pair.back_substitution.free.is_empty());
        let Some(Pair { back_substitution, division }) =
            several.and_then(|_| pair(Depth::Complete))
        else {
            return Vec::new();
        };
        let general = &back_substitution.general;
        // Either of the pair fixes the other, unless Q is 0.
        let is_fixed =
            parts.iter().any(|part| part.given.contains(&other)) && !division.dividend.is_zero();
        if is_fixed || general.is_empty() {
            return Vec::new();
        }
        let (of_q, of_e) = general.split_at(unknowns.in_q());
        let own = if name == Q { of_q } else { of_e };
        let direction = |slot| own.iter().rev().map(|value: &Vec<Elem>| value[slot]).collect();
        (1..=back_substitution.free.len()).map(direction).collect()
    }

    fn outline(&self, parts: &[Part]) -> Vec<Step> {
        let Transmission { code, k, .. } = &self.transmission;
        let mut steps = outline::decoding(code.n, *k, self.transmission.survivors().len());
        steps.push(job(*k + 1, &[Name::P], &[Name::CORRECTED]));
        steps.extend(self.outline_requests());
        self.transmission.outline(parts, steps)
    }

    fn origin(&self) -> Option<Origin> {
        self.transmission.origin()
    }

    fn premise(&self, answers: &Answers) -> Option<Premise> {
        self.transmission.premise(answers, &[Name::P, Name::ERROR_LOCATIONS, Name::CORRECTED])
    }

    fn finding(&self, part: &Part) -> Given {
        let request = Request::read(part, &self.transmission).unwrap_or_default();
        crate::task::given(self.findings(&request))
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        self.requests =
            Faults::collect(parts.iter().map(|part| Request::read(part, &self.transmission)))?;
        let sender_knows = [DEG_P, DEG_E, DEG_Q, Name::P, Name::SENT, Name::MESSAGE];
        self.transmission.refuse_unanswerable(parts, &sender_knows)
    }

    fn part_given(&self, part: &Part) -> Given {
        Request::read(part, &self.transmission).map(crate::task::given).unwrap_or_default()
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let (transmission, unknowns) = (&self.transmission, self.unknowns());
        let mut answers = Answers::from([
            (DEG_P, Value::size(unknowns.n - 1)),
            (DEG_E, Value::size(unknowns.k)),
            (DEG_Q, Value::size(unknowns.in_q() - 1)),
        ]);
        if let Some(encoded) = transmission.solve_encoding(trace) {
            trace.record(|| Step::new("degrees", unknowns).derives(&[DEG_P, DEG_E, DEG_Q]));
            answers.extend(encoded.only(&[Name::P, Name::SENT, Name::MESSAGE]));
            return answers;
        }

        transmission.record_arrival(parts, trace);
        let field = transmission.code.field;
        let decoding = decode(field, &transmission.survivors(), unknowns, trace.depth);
        record_decoding(trace, &self.notation.names(unknowns), unknowns, &decoding, &UNANSWERABLE);
        answers.set(SYSTEM, Value::System(decoding.equations.system));
        let pair = decoding.pair.as_ref();
        if let Some(Pair { division, .. }) = pair {
            answers.set(Q, Value::Poly(division.dividend.clone()));
            answers.set(E, Value::Poly(division.divisor.clone()));
        }
        let free = pair.map(|pair| pair.back_substitution.free.len());
        answers.set(Name::SOLUTION_COUNT, Value::solutions(field, free));

        let decoded = pair.and_then(Pair::quotient);
        if let Some(poly) = decoded {
            answers.extend(self.compare(poly, trace));
        }
        answers.extend(transmission.conclude(decoded, parts, trace));
        answers.set(Name::DECODABLE, Value::YesNo(decoded.is_some()));
        if let Some(pair) = pair.filter(|_| decoded.is_some() && trace.depth.is_on()) {
            // Only a unique E has an error at every root.
            if free == Some(0) && unknowns.k > 0 {
                self.record_roots(&pair.division.signed.divisor, trace);
            }
            self.record_shortcuts(&pair.division, parts, trace);
        }
        if trace.depth.is_on() {
            self.record_requests(decoded, parts, trace);
        }
        answers
    }
}

impl Errors {
    fn unknowns(&self) -> Unknowns {
        self.notation.unknowns(self.transmission.code.n, self.transmission.k)
    }

    fn compare(&self, poly: &Poly, trace: &mut Trace) -> Answers {
        let check = self.transmission.check(poly, trace.depth);
        trace.record(|| {
            let mut derives = vec![Name::DECODABLE, Name::ERROR_LOCATIONS, Name::CORRECTED];
            derives.extend(self.transmission.sent_if_shown_by(poly));
            check.step(&derives)
        });
        let (places, corrected) =
            check.disagreements().iter().map(|point| (point.x, point.y)).unzip();
        Answers::from([
            (Name::P, Value::Poly(poly.clone())),
            (Name::ERROR_LOCATIONS, Value::Places(places)),
            (Name::CORRECTED, Value::Elements(corrected)),
        ])
    }

    fn record_roots(&self, locator: &SignedPoly, trace: &mut Trace) {
        let field = self.transmission.code.field;
        let xs = self.transmission.survivors().into_iter().map(|point| point.x);
        let evaluations = evaluate_all_signed(field, locator, xs, trace.depth);
        let roots: Vec<Abscissa> =
            evaluations.iter().filter(|e| e.value.is_zero()).map(|e| e.x).collect();
        let pair = <[Abscissa; 2]>::try_from(&roots[..]).ok();
        let pair = pair.map(|pair| RootPair::new(pair.map(|x| x.working(field))));
        let work = Locate {
            poly: locator.poly.clone(),
            evaluations,
            roots,
            signed: locator.clone(),
            pair,
        };
        let step = Step::new("locate", work).resting_on(Footing::Assumption);
        trace.record(|| step.needs(&[E]).derives(&[Name::ERROR_LOCATIONS]));
    }
}
