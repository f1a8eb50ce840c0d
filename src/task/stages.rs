//! Runs of steps that several kinds record alike. Their templates are in `templates/shared`.

use serde::Serialize;

use super::sketch;
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Name, Value};
use crate::methods::back_substitution::BackSubstitution;
use crate::methods::berlekamp_welch::Decoding;
use crate::methods::elimination::Elimination;
use crate::methods::equations::{Equations, Unknowns};
use crate::methods::evaluation::{Comparison, Evaluation, compare, evaluate_all_signed, values};
use crate::methods::lagrange::{self, Basis, WeightedSum};
use crate::methods::signed::SignedPoly;
use crate::picture::{Picture, Role};
use crate::trace::{Depth, Footing, Step, Trace};

pub const SYSTEM: Name = Name::new("system");
pub const DEG_P: Name = Name::new("deg_P");
pub const DEG_E: Name = Name::new("deg_E");
pub const DEG_Q: Name = Name::new("deg_Q");
pub const Q: Name = Name::new("Q");
pub const E: Name = Name::new("E");
/// The data is in hand: residues taken, lost packets set aside. A stage, not an answer.
pub const DATA: Name = Name::new("data");
/// The matrix is triangular. A stage, not an answer.
pub const ECHELON: Name = Name::new("echelon");

/// `P` has been compared with every point. A stage, not an answer.
pub const CHECKED: Name = Name::new("checked");

/// A polynomial against every packet, share or point.
#[derive(Clone, Serialize)]
pub struct Check {
    poly: Poly,
    rows: Vec<Comparison>,
    grid: Option<Picture>,
    /// The same comparison as boxes, where the polynomial is trusted.
    packets: Option<Picture>,
}

impl Check {
    /// A lost packet has no value.
    pub fn new(
        field: Field,
        poly: &Poly,
        arrivals: Vec<(Abscissa, Option<Elem>)>,
        depth: Depth,
    ) -> Check {
        let grid =
            depth.is_on().then(|| sketch::grid(field, poly, None, arrivals.clone())).flatten();
        Check {
            poly: poly.clone(),
            rows: compare(field, poly, arrivals, depth),
            grid,
            packets: None,
        }
    }

    pub fn of_points(field: Field, poly: &Poly, points: &[Point], depth: Depth) -> Check {
        Check::new(
            field,
            poly,
            points.iter().map(|point| (point.x, Some(point.y))).collect(),
            depth,
        )
    }

    /// For a polynomial that may itself be wrong: its picture blames no packet.
    pub fn doubted(mut self) -> Check {
        let roles: Vec<&mut Role> = match &mut self.grid {
            Some(Picture::Grid(grid)) => grid.marks.iter_mut().map(|mark| &mut mark.role).collect(),
            Some(Picture::Plot(plot)) => plot.marks.iter_mut().map(|mark| &mut mark.role).collect(),
            _ => Vec::new(),
        };
        for role in roles.into_iter().filter(|role| **role == Role::Corrupted) {
            *role = Role::Misfit;
        }
        self
    }

    pub fn with_boxes(self, packets: Option<Picture>) -> Check {
        Check { packets, ..self }
    }

    /// The points that disagree, with the polynomial's values there.
    pub fn disagreements(&self) -> Vec<Point> {
        let rows = self.rows.iter().filter(|row| row.differs);
        rows.map(|row| Point { x: row.evaluation.x, y: row.evaluation.value }).collect()
    }

    pub fn step(&self, derives: &[Name]) -> Step {
        let step = Step::new("compare", self.clone()).needs(&[Name::P]).with_previous();
        step.derives(&[&[CHECKED], derives].concat()).resting_on(Footing::Receiver)
    }
}

/// Evaluates `poly` at `xs`. `place` says what the step needs and derives.
pub fn record_values(
    trace: &mut Trace,
    field: Field,
    poly: &SignedPoly,
    xs: &[Abscissa],
    place: impl FnOnce(Step) -> Step,
) -> Vec<Elem> {
    #[derive(Serialize)]
    struct Values {
        poly: Poly,
        signed: SignedPoly,
        evaluations: Vec<Evaluation>,
    }
    let evaluations = evaluate_all_signed(field, poly, xs.iter().copied(), trace.depth);
    let values = values(&evaluations);
    trace.record(|| {
        let work = Values { poly: poly.poly.clone(), signed: poly.clone(), evaluations };
        place(Step::new("values", work).effort(xs.len()))
    });
    values
}

#[derive(Serialize)]
pub struct Interpolation {
    pub basis: Vec<Basis>,
    pub sum: WeightedSum,
}

#[derive(Serialize)]
struct BasisWork {
    basis: Vec<Basis>,
}

impl Interpolation {
    pub fn through(field: Field, points: &[Point], depth: Depth) -> Interpolation {
        let xs: Vec<_> = points.iter().map(|point| point.x).collect();
        let mut basis = lagrange::basis(field, &xs, depth);
        for (basis, point) in basis.iter_mut().zip(points) {
            basis.unused = point.y.is_zero();
        }
        Interpolation { sum: lagrange::weighted_sum(field, points, &basis, depth), basis }
    }

    pub fn poly(&self) -> Poly {
        self.sum.poly.clone()
    }

    pub fn deltas(&self) -> Value {
        Value::Polys(lagrange::polys(&self.basis))
    }

    pub fn basis_step(&self) -> Step {
        let step = Step::new("basis", BasisWork { basis: self.basis.clone() });
        step.needs(&[DATA]).derives(&[Name::DELTAS]).effort(lagrange::effort(&self.basis))
    }

    pub fn sum_step(&self) -> Step {
        let terms = self.sum.points.iter().filter(|point| !point.y.is_zero()).count();
        let step = Step::new("weighted-sum", self.sum.clone()).effort(terms);
        step.needs(&[Name::DELTAS]).derives(&[Name::P]).resting_on(Footing::Receiver)
    }
}

/// A method's record, with the names of the unknowns that its columns stand for.
#[derive(Serialize)]
struct Named<T> {
    names: Vec<String>,
    #[serde(flatten)]
    record: T,
}

pub fn equations_step(names: &[String], unknowns: Unknowns, equations: &Equations) -> Step {
    #[derive(Serialize)]
    struct Work {
        #[serde(flatten)]
        unknowns: Unknowns,
        #[serde(flatten)]
        equations: Equations,
    }
    let record = Work { unknowns, equations: equations.clone() };
    Step::new("equations", Named { names: names.to_vec(), record })
        .needs(&[DATA])
        .derives(&[SYSTEM])
}

pub fn elimination_step(names: &[String], elimination: &Elimination) -> Step {
    let step = Step::new("eliminate", Named { names: names.to_vec(), record: elimination.clone() });
    step.needs(&[SYSTEM]).derives(&[ECHELON]).effort(elimination.effort()).last_resort()
}

pub fn back_substitution_step(names: &[String], record: &BackSubstitution) -> Step {
    let terms = record.rows.iter().filter(|row| row.coefficients.iter().any(|c| !c.is_zero()));
    let step =
        Step::new("back-substitute", Named { names: names.to_vec(), record: record.clone() });
    step.needs(&[ECHELON]).effort(terms.count())
}

/// Records Berlekamp-Welch as far as the division. A step that shows decoding to be impossible
/// derives `unanswerable`: the answers that then do not exist.
pub fn record_decoding(
    trace: &mut Trace,
    names: &[String],
    unknowns: Unknowns,
    decoding: &Decoding,
    unanswerable: &[Name],
) {
    #[derive(Serialize)]
    struct Family {
        #[serde(flatten)]
        unknowns: Unknowns,
        free: Vec<usize>,
        general: Vec<Vec<Elem>>,
        divides: bool,
    }
    const PAIR: [Name; 3] = [Q, E, Name::SOLUTION_COUNT];

    trace.record(|| {
        Step::new("degrees", unknowns)
            .derives(&[DEG_P, DEG_E, DEG_Q])
            .resting_on(Footing::Assumption)
    });
    trace.record(|| {
        equations_step(names, unknowns, &decoding.equations)
            .needs(&[DATA, DEG_E, DEG_Q])
            .resting_on(Footing::Assumption)
    });
    trace.record(|| elimination_step(names, &decoding.elimination));
    let Some(pair) = &decoding.pair else {
        let step = Step::new("no-pair", unknowns).needs(&[ECHELON]);
        return trace.record(|| step.derives(&[&PAIR, unanswerable].concat()));
    };
    let BackSubstitution { free, general, .. } = &pair.back_substitution;
    trace.record(|| back_substitution_step(names, &pair.back_substitution).derives(&PAIR));
    if !free.is_empty() {
        trace.record(|| {
            let divides = pair.quotient().is_some();
            let record = Family { unknowns, free: free.clone(), general: general.clone(), divides };
            Step::new("family", Named { names: names.to_vec(), record }).with_previous()
        });
    }
    trace.record(|| {
        let (derives, footing) = match pair.quotient() {
            Some(_) => (&[Name::P][..], Footing::Receiver),
            None => (unanswerable, Footing::Assumption),
        };
        let step = Step::new("divide", pair.division.clone()).effort(pair.division.rounds.len());
        step.needs(&[Q, E]).derives(derives).resting_on(footing)
    });
}
