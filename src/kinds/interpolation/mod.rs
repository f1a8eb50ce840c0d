//! `interpolation`: the polynomial through given points.

mod draw;
mod family;
mod known;
mod marking;

use serde::Serialize;

use self::known::Known;
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Answers, Labels, ListShape, Name, Shape, Value};
use crate::fault::{At, Fault, Faults};
use crate::methods::back_substitution::back_substitute;
use crate::methods::elimination::eliminate;
use crate::methods::equations::set_up;
use crate::methods::newton::newton;
use crate::methods::signed::SignedPoly;
use crate::spec::{Key, Table, keywords};
use crate::task::field::Fields;
use crate::task::inputs::{AT, FIELD, Pairs, Residues, read_at, read_points};
use crate::task::outline::{self, job};
use crate::task::single::Origin;
use crate::task::stages::{
    Check, DATA, Interpolation, back_substitution_step, elimination_step, equations_step,
    record_values,
};
use crate::task::{Given, Kind, Notation, Part, Task, given};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "interpolation",
    keys: &[&FIELD, &POINTS, &DEGREE, &EXACT, &COEFFICIENTS, &AT, &METHOD],
    fields: Fields::Any,
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const POINTS: Key<Pairs> =
    Key::new("points", "[[0, 1], [2, 2]]", "the list of [x, y] to fit").of_elements();
const DEGREE: Key<usize> =
    Key::new("degree", "4", "the bound on the degree, for `count` and `example`");
const EXACT: Key<bool> = Key::new("exact", "true", "whether the degree is exactly `degree`");
const COEFFICIENTS: Key<Known> =
    Key::new("coefficients", "{ 2 = 3 }", "the known coefficients, by power of x").of_elements();
const METHOD: Key<Method> = Key::new("method", r#""system""#, "`lagrange`, `newton` or `system`");
const MAX_DEGREE: usize = 10_000;
const MAX_DEGREE_WITH_KNOWN: usize = 250;

const COUNT: Name = Name::new("count");
const EXAMPLE: Name = Name::new("example");

keywords! {
enum Method {
        Lagrange = "lagrange",
        System = "system",
        Newton = "newton",
    }
}

#[derive(Serialize)]
struct Fit {
    field: Field,
    points: Vec<Point>,
    degree: usize,
    at: Vec<Abscissa>,
    method: Method,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    exact: bool,
    /// Each known one after its power, highest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    coefficients: Vec<(usize, Elem)>,
    /// If so, a student's P may be any that fits.
    #[serde(skip)]
    asks_example: bool,
    #[serde(skip)]
    has_own_degree: bool,
    #[serde(skip)]
    residues: Residues,
    #[serde(skip)]
    notation: Notation,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let field = table.require(&FIELD)?.value;
    let pairs = table.require(&POINTS)?;
    if pairs.is_empty() {
        return Err(pairs.fault("there are no points to fit").hint(POINTS.usage()).into());
    }
    let (points, residues) = read_points(field, &pairs, "points")?;
    let known = table.value(&COEFFICIENTS)?.map_or(Vec::new(), |known| known.0);
    let usual = if known.is_empty() { Method::Lagrange } else { Method::System };
    let mut fit = Fit {
        field,
        has_own_degree: table.has(&DEGREE),
        degree: read_degree(table, points.len(), &known)?,
        points,
        at: read_at(table, field)?,
        method: table.value(&METHOD)?.unwrap_or(usual),
        exact: table.value(&EXACT)?.unwrap_or(false),
        coefficients: known.iter().map(|(power, c)| (power.value, field.elem(*c))).collect(),
        asks_example: false,
        residues,
        notation: Notation::read(table)?,
    };
    fit.coefficients.sort_by_key(|&(power, _)| std::cmp::Reverse(power));
    fit.refuse_misfit_coefficients(table)?;
    Ok(Box::new(fit))
}

/// By default there is one unknown coefficient for each point.
fn read_degree(table: &Table, points: usize, known: &[(At<usize>, i128)]) -> Result<usize, Fault> {
    let highest = known.iter().map(|(power, _)| power).max_by_key(|power| power.value);
    let usual = (points + known.len() - 1).max(highest.map_or(0, |power| power.value));
    let place = highest.map_or(&table.place, |power| &power.place);
    let degree = table.get(&DEGREE)?.unwrap_or(At::new(usual, place));
    let limit = if known.is_empty() { MAX_DEGREE } else { MAX_DEGREE_WITH_KNOWN };
    if degree.value > limit {
        let fault = degree.fault(format!("this degree is over the limit of {limit}"));
        return Err(fault.hint("a smaller bound teaches the same count"));
    }
    match highest.filter(|power| power.value > degree.value) {
        Some(power) => Err(power
            .fault(format!(
                "a polynomial of degree at most {} has no x^{}",
                degree.value, power.value
            ))
            .hint("raise `degree`, or leave it out")),
        None => Ok(degree.value),
    }
}

impl Task for Fit {
    fn given(&self) -> Given {
        given(self)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let field = self.field;
        let values = ListShape { field, alphabet: None, labels: Labels::Xs(self.at.clone()) };
        vec![
            (Name::DELTAS, Shape::Polys { field, xs: self.points.iter().map(|p| p.x).collect() }),
            (Name::P, Shape::Poly(field)),
            (Name::VALUES, Shape::List(values)),
            (EXAMPLE, Shape::Poly(field)),
            (COUNT, Shape::Count),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let has_known = !self.coefficients.is_empty();
        let is_open = match has_known {
            true => self.has_many(),
            false => self.exact && self.degree >= self.points.len(),
        };
        crate::task::part::one_each([
            (Name::DELTAS, self.method == Method::Lagrange && !is_open),
            (Name::P, !is_open || !has_known && !self.at.is_empty()),
            (Name::VALUES, !(self.at.is_empty() || has_known && is_open)),
            (EXAMPLE, is_open),
            (COUNT, is_open || self.has_own_degree && !has_known),
        ])
    }

    fn may_lack(&self) -> &[Name] {
        match self.coefficients.is_empty() {
            true if self.degree >= self.points.len() => &[],
            true => &[EXAMPLE],
            false => &[Name::P, Name::VALUES, EXAMPLE],
        }
    }

    fn origin(&self) -> Option<Origin> {
        (self.method == Method::Lagrange).then(|| Origin::Points(self.points.clone()))
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let size = self.points.len();
        let [basis, sum] = outline::lagrange(size);
        let finding = match self.method {
            Method::Lagrange => sum,
            Method::System => job(size + outline::elimination_lines(size), &[], &[Name::P]),
            Method::Newton => job(3 * size, &[], &[Name::P]),
        };
        vec![
            basis,
            finding,
            job(self.at.len(), &[Name::P], &[Name::VALUES]),
            job(3, &[Name::P], &[EXAMPLE]),
            job(3, &[], &[COUNT]),
        ]
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        crate::task::part::refuse_without(parts, Name::VALUES, !self.at.is_empty(), &AT)?;
        let asks = |part: &&Part| part.asks(Name::P) || part.asks(Name::VALUES);
        let asking = parts.iter().find(asks).and_then(|part| part.table.as_ref());
        if let Some(table) = asking.filter(|_| !self.coefficients.is_empty() && self.has_many()) {
            let fault = table.place.fault("more than one polynomial fits, so there is no one `P`");
            return Err(fault.hint("ask for `example` or `count`, or give another point").into());
        }
        self.asks_example = parts.iter().any(|part| part.asks(EXAMPLE)) || self.exact;
        Ok(())
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let (field, depth) = (self.field, trace.depth);
        trace.record(|| Step::new("residues", self.residues.clone()).derives(&[DATA]));
        if self.asks_example && self.coefficients.is_empty() {
            trace.record(|| Step::new("lowest", ()).with_previous());
        }
        let interpolation = Interpolation::through(field, &self.points, depth);
        trace.record(|| interpolation.basis_step());
        let mut answers = Answers::from([(Name::DELTAS, interpolation.deltas())]);
        let poly = match self.method {
            _ if !self.coefficients.is_empty() => {
                answers.extend(self.solve_with_known(trace));
                let Some(poly) = answers.poly(Name::P) else {
                    trace.record(|| {
                        Step::new("no-fit", ()).needs(&[Name::P]).derives(&[Name::VALUES])
                    });
                    return answers;
                };
                poly.clone()
            }
            Method::Lagrange => {
                trace.record(|| interpolation.sum_step());
                interpolation.poly()
            }
            Method::System => self.solve_system(trace),
            Method::Newton => {
                let built = newton(field, &self.points, depth);
                let step = || Step::new("newton", built.clone()).effort(built.effort());
                trace.record(|| step().needs(&[DATA]).derives(&[Name::P]));
                built.poly
            }
        };
        trace.record(|| Check::of_points(field, &poly, &self.points, depth).step(&[]));
        let values = record_values(trace, field, &SignedPoly::of(field, &poly), &self.at, |step| {
            step.needs(&[Name::P]).derives(&[Name::VALUES])
        });
        answers.extend([
            (Name::P, Value::Poly(poly.clone())),
            (Name::VALUES, Value::Elements(values)),
        ]);
        if self.coefficients.is_empty() {
            answers.extend(self.solve_family(&poly, parts, trace));
        }
        answers
    }
}

impl Fit {
    fn refuse_misfit_coefficients(&self, table: &Table) -> Result<(), Fault> {
        let (Some(node), Some(&highest)) =
            (table.node(COEFFICIENTS.name), self.coefficients.first())
        else {
            return Ok(());
        };
        if self.method != Method::System {
            let fault = table
                .require(&METHOD)?
                .fault("with known coefficients, the others come from a linear system");
            return Err(fault.hint("remove this line"));
        }
        if self.coefficients.len() > self.degree {
            return Err(node
                .fault("every coefficient is given")
                .hint("leave some for the points to fix"));
        }
        if self.exact && highest == (self.degree, Elem::ZERO) {
            let fault = node
                .fault(format!("with this coefficient 0, the degree cannot be {}", self.degree));
            return Err(fault.hint("remove `exact`, or change the coefficient"));
        }
        Ok(())
    }

    fn solve_system(&self, trace: &mut Trace) -> Poly {
        let unknowns = self.notation.unknowns(self.points.len(), 0);
        let names = self.notation.names(unknowns);
        let equations = set_up(self.field, &self.points, unknowns, trace.depth);
        let elimination = eliminate(self.field, &equations.system, trace.depth);
        let found = back_substitute(self.field, &elimination).expect("distinct points always fit");
        trace.record(|| equations_step(&names, unknowns, &equations));
        trace.record(|| elimination_step(&names, &elimination));
        trace.record(|| back_substitution_step(&names, &found).derives(&[Name::P]));
        Poly::from_high_first(&found.solution)
    }
}
