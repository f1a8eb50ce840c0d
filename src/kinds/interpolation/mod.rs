//! `interpolation`: the polynomial through given points.

mod draw;
mod marking;

use serde::Serialize;

use crate::algebra::{Abscissa, Field, Point, Poly};
use crate::answer::{Answers, Labels, ListShape, Name, Shape, Value};
use crate::fault::Faults;
use crate::methods::back_substitution::back_substitute;
use crate::methods::elimination::eliminate;
use crate::methods::equations::set_up;
use crate::methods::signed::SignedPoly;
use crate::spec::{Key, Table, keywords};
use crate::task::inputs::{AT, FIELD, Pairs, Residues, read_at, read_points};
use crate::task::outline::{self, job};
use crate::task::stages::{
    Check, DATA, Interpolation, back_substitution_step, elimination_step, equations_step,
    record_values,
};
use crate::task::{Given, Kind, Notation, Part, Task, given};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "interpolation",
    keys: &[&FIELD, &POINTS, &DEGREE, &AT, &METHOD],
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const POINTS: Key<Pairs> = Key::new("points", "[[0, 1], [2, 2]]", "the list of [x, y] to fit");
const DEGREE: Key<usize> = Key::new("degree", "4", "the bound on the degree, for `count`");
const METHOD: Key<Method> = Key::new("method", r#""system""#, "`lagrange` or `system`");
const MAX_DEGREE: usize = 10_000;

const COUNT: Name = Name::new("count");

keywords! {
    #[derive(Default)]
    enum Method {
        #[default]
        Lagrange = "lagrange",
        System = "system",
    }
}

#[derive(Serialize)]
struct Fit {
    field: Field,
    points: Vec<Point>,
    degree: usize,
    at: Vec<Abscissa>,
    method: Method,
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
    let degree = table.get(&DEGREE)?;
    if let Some(degree) = degree.as_ref().filter(|degree| degree.value > MAX_DEGREE) {
        let fault = degree.fault(format!("this degree is over the limit of {MAX_DEGREE}"));
        return Err(fault.hint("a smaller bound teaches the same count").into());
    }
    Ok(Box::new(Fit {
        field,
        has_own_degree: degree.is_some(),
        degree: degree.map_or(points.len() - 1, |degree| degree.value),
        points,
        at: read_at(table, field)?,
        method: table.value(&METHOD)?.unwrap_or_default(),
        residues,
        notation: Notation::read(table)?,
    }))
}

#[derive(Serialize)]
struct Count {
    poly: Poly,
    /// How many more values can be chosen; `None` when nothing within the bound fits.
    free: Option<usize>,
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
            (COUNT, Shape::Count),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let wanted = [
            (Name::DELTAS, self.method == Method::Lagrange),
            (Name::P, true),
            (Name::VALUES, !self.at.is_empty()),
            (COUNT, self.has_own_degree),
        ];
        crate::task::part::one_each(wanted)
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let size = self.points.len();
        let [basis, sum] = outline::lagrange(size);
        let by_system = job(size + outline::elimination_lines(size), &[], &[Name::P]);
        vec![
            basis,
            if self.method == Method::Lagrange { sum } else { by_system },
            job(self.at.len(), &[Name::P], &[Name::VALUES]),
            job(3, &[], &[COUNT]),
        ]
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        crate::task::part::refuse_without(parts, Name::VALUES, !self.at.is_empty(), &AT)
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let (field, depth) = (self.field, trace.depth);
        trace.record(|| Step::new("residues", self.residues.clone()).derives(&[DATA]));
        let interpolation = Interpolation::through(field, &self.points, depth);
        trace.record(|| interpolation.basis_step());
        let poly = match self.method {
            Method::Lagrange => {
                trace.record(|| interpolation.sum_step());
                interpolation.poly()
            }
            Method::System => self.solve_system(trace),
        };
        trace.record(|| Check::of_points(field, &poly, &self.points, depth).step(&[]));
        let values = record_values(trace, field, &SignedPoly::of(field, &poly), &self.at, |step| {
            step.needs(&[Name::P]).derives(&[Name::VALUES])
        });

        let spare = (self.degree + 1).checked_sub(self.points.len());
        let free = spare.or((poly.degree() <= Some(self.degree)).then_some(0));
        trace.record(|| {
            let step = Step::new("count", Count { poly: poly.clone(), free }).derives(&[COUNT]);
            if spare.is_some() { step } else { step.needs(&[Name::P]) }
        });
        Answers::from([
            (Name::DELTAS, interpolation.deltas()),
            (Name::P, Value::Poly(poly)),
            (Name::VALUES, Value::Elements(values)),
            (COUNT, Value::solutions(field, free)),
        ])
    }
}

impl Fit {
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
