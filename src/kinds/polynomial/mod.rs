//! `polynomial`: from roots to coefficients and back, values, and the same function in low degree.

mod draw;
mod marking;
mod products;

use serde::Serialize;

use self::products::Products;
use crate::algebra::rational::Wording;
use crate::algebra::{Abscissa, Elem, Field, Poly};
use crate::answer::{Answers, Labels, ListShape, Name, Shape, Value};
use crate::fault::{Fault, Faults, Place};
use crate::methods::evaluation::{Evaluation, evaluate_all_signed};
use crate::methods::factoring::{Factoring, factor};
use crate::methods::fermat::{lower, lower_signed};
use crate::methods::product::Expansion;
use crate::methods::rational_roots::{MAX_CANDIDATES, RationalRoots, rational_roots};
use crate::methods::roots::split_off_roots;
use crate::methods::signed::SignedPoly;
use crate::spec::{Key, Table};
use crate::task::field::Fields;
use crate::task::inputs::{AT, FIELD, MAX_SIZE, read_at, refuse_over_limit};
use crate::task::outline::job;
use crate::task::single::Origin;
use crate::task::stages::record_values;
use crate::task::written::WrittenPoly;
use crate::task::{Given, Kind, Part, Task, given};
use crate::trace::{Depth, Step, Trace};

pub const KIND: Kind = Kind {
    name: "polynomial",
    keys: &[&FIELD, &POLYNOMIAL, &ROOTS_GIVEN, &AT],
    fields: Fields::Any,
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const POLYNOMIAL: Key<String> = Key::new("polynomial", r#""4x^70 + 9x^11 + 3""#, "the polynomial");
const ROOTS_GIVEN: Key<Vec<i128>> =
    Key::new("roots", "[0, 1, 3]", "the roots of a monic polynomial").of_elements();
/// In a field up to this size a person finds roots by trying every element.
const SEARCHABLE: u64 = 64;

const ROOTS: Name = Name::new("roots");
const ROOT_COUNT: Name = Name::new("root_count");
const REDUCED: Name = Name::new("reduced");

struct Polynomial {
    field: Field,
    source: Source,
    at: Vec<Abscissa>,
    /// The factors that `polynomial` is written with. They are kept only if a part asks for `P`:
    /// otherwise the author wrote them to choose the roots, which they would give away.
    products: Option<Products>,
    /// Of the polynomial.
    place: Place,
}

enum Source {
    Coefficients(WrittenPoly),
    Roots(Vec<Abscissa>),
}

fn is_searchable(field: Field) -> bool {
    field.size() <= SEARCHABLE
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let field = table.require(&FIELD)?.value;
    Ok(Box::new(Polynomial {
        field,
        source: read_source(table, field)?,
        at: read_at(table, field)?,
        place: table.node(POLYNOMIAL.name).map_or(&table.place, |node| &node.place).clone(),
        products: table.get(&POLYNOMIAL)?.and_then(|text| Products::read(&text, field)),
    }))
}

fn read_source(table: &Table, field: Field) -> Result<Source, Fault> {
    table.refuse_both(&POLYNOMIAL, &ROOTS_GIVEN)?;
    if let Some(roots) = table.get(&ROOTS_GIVEN)? {
        refuse_over_limit(roots.len(), "roots", &roots.place)?;
        if roots.is_empty() {
            return Err(roots.fault("there are no roots here").hint(ROOTS_GIVEN.usage()));
        }
        return Ok(Source::Roots(roots.iter().map(|&root| Abscissa::new(field, root)).collect()));
    }
    if !table.has(&POLYNOMIAL) {
        let fault = table.place.fault("`polynomial` or `roots` is missing");
        return Err(fault.hint(format!("{}\n{}", POLYNOMIAL.usage(), ROOTS_GIVEN.usage())));
    }
    let written = WrittenPoly::read(table, &POLYNOMIAL, field)?;
    let reduced = lower(field, &written.poly).poly;
    if reduced.is_zero() && !field.is_finite() {
        return Err(written
            .fault("every number is a root of this")
            .hint("use a polynomial that is not 0"));
    }
    if reduced.is_zero() && field.size() > MAX_SIZE as u64 {
        let fault = written.fault(format!(
            "every element is a root of this, which is over the limit of {MAX_SIZE} roots"
        ));
        return Err(fault.hint("use a smaller prime"));
    }
    if reduced.degree() > Some(MAX_SIZE) {
        let fault = written.fault(format!(
            "with its exponents lowered, the degree is still over the limit of {MAX_SIZE}"
        ));
        return Err(fault.hint("use smaller exponents, or a smaller prime"));
    }
    Ok(Source::Coefficients(written.value))
}

#[derive(Serialize)]
struct Roots {
    poly: Poly,
    /// At every element if `searched`, else at the roots.
    evaluations: Vec<Evaluation>,
    searched: bool,
    signed: SignedPoly,
    /// What a person does in place of either.
    shortcut: Option<Factoring>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rational: Option<RationalRoots>,
}

impl Task for Polynomial {
    fn given(&self) -> Given {
        let mut all = given(serde_json::json!({ "field": self.field, "at": self.at }));
        all.extend(given(match &self.source {
            Source::Coefficients(WrittenPoly { written, poly, .. }) => {
                serde_json::json!({ "polynomial": poly, "written": written })
            }
            Source::Roots(roots) => serde_json::json!({ "roots": roots }),
        }));
        all.extend(
            self.products.as_ref().map(|products| ("products".to_owned(), products.written())),
        );
        all
    }

    fn withheld(&self, _: &[Part]) -> Vec<&'static str> {
        if self.products.is_some() { vec!["polynomial", "written"] } else { Vec::new() }
    }

    fn origin(&self) -> Option<Origin> {
        match &self.source {
            Source::Roots(roots) => Some(Origin::Roots(roots.clone())),
            Source::Coefficients(_) => None,
        }
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let field = self.field;
        let values = ListShape { field, alphabet: None, labels: Labels::Xs(self.at.clone()) };
        vec![
            (Name::P, Shape::Poly(field)),
            (REDUCED, Shape::Poly(field)),
            (Name::VALUES, Shape::List(values)),
            (ROOTS, Shape::Places(field)),
            (ROOT_COUNT, Shape::Integer),
        ]
    }

    fn usual_parts(&self, answers: &Answers) -> Vec<Vec<Name>> {
        let from_roots = matches!(self.source, Source::Roots(_));
        let lowers = answers.get(Name::P) != answers.get(REDUCED);
        crate::task::part::one_each([
            (Name::P, from_roots),
            (REDUCED, lowers),
            (Name::VALUES, !self.at.is_empty()),
            (ROOTS, !from_roots && !lowers && self.at.is_empty()),
        ])
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let terms = match &self.source {
            Source::Coefficients(written) => written.written.iter().filter(|&&c| c != 0).count(),
            Source::Roots(roots) => roots.len(),
        };
        let multiplying = self.products.as_ref().map(|products| 3 * products.multiplications());
        vec![
            job(multiplying.unwrap_or(terms) + 1, &[], &[Name::P]),
            job(terms + 2, &[], &[REDUCED]),
            job(self.at.len(), &[], &[Name::VALUES]),
            job(6, &[], &[ROOTS, ROOT_COUNT]),
        ]
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        self.refuse_unanswerable(parts)?;
        self.products.take_if(|_| !parts.iter().any(|part| part.asks(Name::P)));
        crate::task::part::refuse_without(parts, Name::VALUES, !self.at.is_empty(), &AT)
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let written = self.expand(trace);
        let lowering = lower_signed(self.field, &written);
        let (poly, reduced) = (written.poly, lowering.signed.clone());
        trace.record(|| {
            let effort = lowering.terms.iter().filter(|term| term.laps > 0).count();
            Step::new("lower", lowering).needs(&[Name::P]).derives(&[REDUCED]).effort(effort)
        });
        // The lowered polynomial has the same values, and smaller powers.
        let basis = if reduced.poly == poly { Name::P } else { REDUCED };
        let values = record_values(trace, self.field, &reduced, &self.at, |step| {
            step.needs(&[basis]).derives(&[Name::VALUES])
        });
        let mut answers = Answers::from([(Name::P, Value::Poly(poly))]);
        let Some(roots) = self.roots(&reduced, basis, trace) else {
            answers.extend([
                (Name::VALUES, Value::Elements(values)),
                (REDUCED, Value::Poly(reduced.poly)),
            ]);
            return answers;
        };
        let roots: Vec<_> = roots.into_iter().map(Abscissa::from).collect();
        if parts.iter().any(|part| part.asks(ROOT_COUNT)) {
            trace.record(|| {
                Step::new("root-count", roots.clone()).needs(&[ROOTS]).derives(&[ROOT_COUNT])
            });
        }
        let count = Value::size(roots.len());
        answers.extend([
            (ROOTS, Value::Places(roots)),
            (Name::VALUES, Value::Elements(values)),
            (REDUCED, Value::Poly(reduced.poly)),
            (ROOT_COUNT, count),
        ]);
        answers
    }
}

impl Polynomial {
    fn expand(&self, trace: &mut Trace) -> SignedPoly {
        match &self.source {
            Source::Coefficients(written) if let Some(products) = &self.products => {
                let depth = trace.depth;
                let work = || products.multiply(self.field, &written.poly, depth);
                trace.record(|| Step::new("multiply-out", work()).derives(&[Name::P]));
                SignedPoly::of(self.field, &written.poly)
            }
            Source::Coefficients(written) => {
                trace.record(|| Step::new("coefficients", written.clone()).derives(&[Name::P]));
                written.signed.clone()
            }
            Source::Roots(roots) => {
                let working = roots.iter().map(|root| root.working(self.field)).collect();
                let expansion = Expansion::within(self.field, 1.into(), working, trace.depth);
                let poly = expansion.signed.clone();
                trace.record(|| {
                    Step::new("expand", expansion).derives(&[Name::P]).effort(roots.len())
                });
                poly
            }
        }
    }

    /// Over the rationals there is nothing to lower, and the roots may be beyond us.
    fn refuse_unanswerable(&self, parts: &[Part]) -> Result<(), Fault> {
        let asking =
            |name| parts.iter().find(|part| part.asks(name)).and_then(|part| part.table.as_ref());
        if let Some(table) = asking(REDUCED).filter(|_| !self.field.is_finite()) {
            let fault = table.place.fault("exponents can be lowered only over a finite field");
            return Err(
                fault.hint("over the rationals, different polynomials are different functions")
            );
        }
        let Source::Coefficients(written) = &self.source else { return Ok(()) };
        let place = asking(ROOTS).or(asking(ROOT_COUNT)).map(|table| &table.place);
        let place = place.or(Some(&self.place).filter(|_| parts.is_empty() && self.at.is_empty()));
        let Some(place) = place.filter(|_| !self.field.is_finite()) else { return Ok(()) };
        match rational_roots(self.field, &written.poly) {
            None => Err(place
                .fault(format!(
                    "there are more than {MAX_CANDIDATES} fractions that could be roots"
                ))
                .hint("use smaller coefficients")),
            Some(found) if self.lacks_some(&found) => Err(place
                .fault("this polynomial has real roots that are not fractions")
                .hint(r#"ask for its rational roots, with `field = "rationals"`"#)),
            Some(_) => Ok(()),
        }
    }

    fn lacks_some(&self, found: &RationalRoots) -> bool {
        found.has_irrational && self.field == Field::Rationals(Wording::Reals)
    }

    /// `None` where they cannot be listed as fractions.
    fn roots(&self, written: &SignedPoly, basis: Name, trace: &mut Trace) -> Option<Vec<Elem>> {
        let mut rational = None;
        let (field, reduced, depth) = (self.field, &written.poly, trace.depth);
        let searched = is_searchable(field);
        let candidates: Vec<Elem> = match &self.source {
            Source::Roots(roots) => {
                let mut roots: Vec<Elem> = roots.iter().map(|root| root.value).collect();
                roots.sort_by(|&a, &b| field.compare(a, b));
                roots.dedup();
                trace.record(|| Step::new("factor-roots", roots.clone()).derives(&[ROOTS]));
                return Some(roots);
            }
            _ if searched => field.elements().collect(),
            _ if !field.is_finite() => {
                let found = rational
                    .insert(rational_roots(field, reduced).filter(|own| !self.lacks_some(own))?);
                let mut tried = if found.candidates.len() > Depth::WRITE_UP_SIZE {
                    found.roots.clone()
                } else {
                    found.candidates.clone()
                };
                tried.extend(found.has_zero.then_some(Elem::ZERO));
                tried.sort_by(|&a, &b| field.compare(a, b));
                tried.dedup();
                tried
            }
            _ if reduced.is_zero() => return Some(field.elements().collect()),
            _ => split_off_roots(field, reduced),
        };
        let evaluations =
            evaluate_all_signed(field, written, candidates.into_iter().map(Abscissa::from), depth);
        let roots: Vec<Elem> =
            evaluations.iter().filter(|e| e.value.is_zero()).map(|e| e.x.value).collect();
        let step = |work| Step::new("roots", work).needs(&[basis]).derives(&[ROOTS]);
        trace.record(|| {
            let shortcut = factor(field, written, &roots, depth);
            step(Roots {
                poly: reduced.clone(),
                evaluations,
                searched,
                signed: written.clone(),
                shortcut,
                rational,
            })
        });
        Some(roots)
    }
}
