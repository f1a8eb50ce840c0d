//! Some coefficients are known, so the points give a linear system in the others.

use serde::Serialize;

use super::{COUNT, EXAMPLE, Fit};
use crate::algebra::{Abscissa, Elem, Num, Poly, System};
use crate::answer::{Answers, Name, Value};
use crate::fault::{At, Fault};
use crate::methods::back_substitution::back_substitute;
use crate::methods::elimination::eliminate;
use crate::methods::evaluation::{Evaluation, evaluate, has_small_powers};
use crate::methods::reduction::Reduction;
use crate::methods::signed::signed;
use crate::notation::read::Coefficient;
use crate::spec::{FromNode, Node, Table};
use crate::task::marking::setting::Linear;
use crate::task::stages::{DATA, ECHELON, SYSTEM, back_substitution_step, elimination_step};
use crate::trace::{Depth, Step, Trace};

/// The system is solved. A stage, not an answer.
const SOLVED: Name = Name::new("solved");

/// Each power of x, with its coefficient as written.
pub struct Known(pub Vec<(At<usize>, i128)>);

impl FromNode for Known {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let mut known: Vec<(At<usize>, i128)> = Vec::new();
        for (key, value) in Table::from_node(node)?.entries {
            let power: u32 =
                key.parse().map_err(|_| key.fault("expected a power of x, such as 2"))?;
            if known.iter().any(|(own, _)| own.value == power as usize) {
                return Err(key.fault(format!("the coefficient of x^{power} is given twice")));
            }
            known.push((At::new(power as usize, &key.place), i128::from_node(&value)?));
        }
        Ok(Known(known))
    }

    fn schema() -> serde_json::Value {
        serde_json::json!({ "type": "object", "additionalProperties": i128::schema() })
    }
}

#[derive(Serialize)]
struct Equations {
    names: Vec<String>,
    /// The power of x that each unknown multiplies.
    powers: Vec<usize>,
    /// The sum of the known terms.
    known: Poly,
    /// Empty when abridged.
    written: Vec<Equation>,
    system: System,
}

#[derive(Serialize)]
struct Equation {
    /// Of the known terms.
    evaluation: Evaluation,
    y: Elem,
    /// What multiplies each unknown.
    multipliers: Vec<Num>,
    rhs: Reduction,
}

/// What the solved system says of `P`, of an example, or of how many there are.
#[derive(Clone, Serialize)]
struct Outcome {
    /// Each free unknown's name, and its value in `poly`.
    free: Vec<(String, Elem)>,
    poly: Option<Poly>,
    /// Where the degree must be exact, and the coefficient of the highest power is unknown.
    leading: Option<Leading>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Leading {
    Zero,
    Nonzero,
    /// It takes each value equally often.
    Varies,
}

impl Fit {
    fn known_at(&self, power: usize) -> Option<Elem> {
        self.coefficients.iter().find(|(own, _)| *own == power).map(|&(_, value)| value)
    }

    /// Highest first.
    pub(super) fn unknown_powers(&self) -> Vec<usize> {
        (0..=self.degree).rev().filter(|&power| self.known_at(power).is_none()).collect()
    }

    fn namings(&self) -> Vec<Vec<String>> {
        self.notation.with_letters(self.unknown_powers().iter().map(|j| format!("a_{j}")).collect())
    }

    /// The known terms, and these values for the first of the unknowns.
    fn completed(&self, values: &[Elem]) -> Poly {
        let mut all = vec![Elem::ZERO; self.degree + 1];
        let found = self.unknown_powers().into_iter().zip(values.iter().copied());
        self.coefficients.iter().copied().chain(found).for_each(|(power, c)| all[power] = c);
        Poly::new(all)
    }

    fn system(&self) -> System {
        let (field, powers, known) = (self.field, self.unknown_powers(), self.completed(&[]));
        let rows = self.points.iter().map(|point| {
            let rhs = field.sub(point.y, known.eval(field, point.x.value));
            powers
                .iter()
                .map(|&power| field.pow(point.x.value, power as u64))
                .chain([rhs])
                .collect()
        });
        System { unknowns: powers.len(), rows: rows.collect() }
    }

    /// A solution, if there is one, in which the first unknown is `value`.
    fn led_by(&self, value: Elem) -> Option<Vec<Elem>> {
        let mut system = self.system();
        let mut row = vec![Elem::ZERO; system.unknowns + 1];
        (row[0], row[system.unknowns]) = (Elem::ONE, value);
        system.rows.push(row);
        Some(back_substitute(self.field, &eliminate(self.field, &system, Depth::Off))?.solution)
    }

    /// Whether more than one polynomial within the bound has these coefficients and points.
    pub(super) fn has_many(&self) -> bool {
        let solved =
            back_substitute(self.field, &eliminate(self.field, &self.system(), Depth::Off));
        solved.is_some_and(|solved| !solved.free.is_empty())
    }

    pub(super) fn linear(&self) -> Linear {
        let powers = self.unknown_powers();
        let coefficient = |power| match powers.iter().position(|&own| own == power) {
            Some(column) => Coefficient::Unknown(column, Elem::ONE),
            None => Coefficient::Known(self.known_at(power).unwrap_or_default()),
        };
        Linear {
            system: self.system(),
            namings: self.namings(),
            stated: 1,
            polys: vec![("P", (0..=self.degree).map(coefficient).collect())],
            xs: self.points.iter().map(|point| point.x).collect(),
        }
    }

    /// Finds `P` if just one polynomial fits, an example if any does, and the count.
    pub(super) fn solve_with_known(&self, trace: &mut Trace) -> Answers {
        let (field, depth) = (self.field, trace.depth);
        let (names, system) = (self.namings().swap_remove(0), self.system());
        let elimination = eliminate(field, &system, depth);
        trace.record(|| {
            Step::new("known", self.equations(&names, depth)).needs(&[DATA]).derives(&[SYSTEM])
        });
        trace.record(|| elimination_step(&names, &elimination));
        let Some(solved) = back_substitute(field, &elimination) else {
            let step = Step::new("no-fit", ()).needs(&[ECHELON]);
            trace.record(|| step.derives(&[Name::P, EXAMPLE, COUNT]));
            return Answers::from([(COUNT, Value::solutions(field, None))]);
        };
        trace.record(|| back_substitution_step(&names, &solved).derives(&[SOLVED]));

        let first = solved.solution[0];
        let other = || self.led_by(field.add(first, Elem::ONE));
        let leading = (self.exact && self.known_at(self.degree).is_none()).then(|| match other() {
            Some(_) => Leading::Varies,
            None if first.is_zero() => Leading::Zero,
            None => Leading::Nonzero,
        });
        let chosen = match leading {
            Some(Leading::Varies | Leading::Zero) if first.is_zero() => other(),
            _ => Some(solved.solution.clone()),
        };
        let value_of = |column: usize| chosen.as_ref().map_or(Elem::ZERO, |values| values[column]);
        let free = solved.free.iter().map(|&column| (names[column].clone(), value_of(column)));
        let example = chosen.as_ref().map(|values| self.completed(values));
        let outcome = Outcome { free: free.collect(), poly: example.clone(), leading };
        for (stage, name) in [("chosen", EXAMPLE), ("free-count", COUNT)] {
            trace.record(|| Step::new(stage, outcome.clone()).needs(&[SOLVED]).derives(&[name]));
        }
        let count = match leading {
            Some(Leading::Zero) => Value::solutions(field, None),
            Some(Leading::Varies) => self.nonzero_choices(solved.free.len()),
            _ => Value::solutions(field, Some(solved.free.len())),
        };
        let mut answers = Answers::from([(COUNT, count)]);
        example.into_iter().for_each(|poly| answers.set(EXAMPLE, Value::Poly(poly)));
        if solved.free.is_empty() {
            let poly = self.completed(&solved.solution);
            let outcome = Outcome { poly: Some(poly.clone()), leading: None, ..outcome };
            trace.record(|| Step::new("chosen", outcome).needs(&[SOLVED]).derives(&[Name::P]));
            answers.set(Name::P, Value::Poly(poly));
        }
        answers
    }

    fn equations(&self, names: &[String], depth: Depth) -> Equations {
        let (field, powers, known) = (self.field, self.unknown_powers(), self.completed(&[]));
        let multiplier = |x: Abscissa, power: usize| match has_small_powers(x.working(field), power)
        {
            true => x.working(field).pow(power),
            false => signed(field, field.pow(x.value, power as u64)),
        };
        let shown = self
            .points
            .iter()
            .filter(|_| depth.keeps_arithmetic(self.points.len().max(self.degree)));
        let written = shown.map(|point| {
            let evaluation = evaluate(field, &known, point.x, depth);
            Equation {
                y: point.y,
                multipliers: powers.iter().map(|&power| multiplier(point.x, power)).collect(),
                rhs: Reduction::of(field, field.int(point.y) - field.num(evaluation.value)),
                evaluation,
            }
        });
        Equations {
            names: names.to_vec(),
            written: written.collect(),
            system: self.system(),
            powers,
            known,
        }
    }
}
