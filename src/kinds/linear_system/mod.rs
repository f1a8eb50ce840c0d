//! `linear-system`: any system of linear equations, with one, many or no solutions.

mod draw;
mod marking;

use serde::Serialize;

use crate::algebra::{Elem, Field, Int, System};
use crate::answer::{Answers, Labels, ListShape, Name, Shape, Value};
use crate::fault::{At, Fault, Faults, counted};
use crate::methods::back_substitution::{BackSubstitution, back_substitute};
use crate::methods::elimination::eliminate;
use crate::methods::reduction::{Reduction, distinct_signed};
use crate::methods::signed::signed;
use crate::spec::{Key, Table};
use crate::task::field::Fields;
use crate::task::inputs::{FIELD, refuse_over_limit};
use crate::task::outline::{self, job};
use crate::task::stages::{ECHELON, SYSTEM, back_substitution_step, elimination_step};
use crate::task::{Given, Kind, Notation, Part, Task, given};
use crate::trace::{Depth, Step, Trace};

pub const KIND: Kind = Kind {
    name: "linear-system",
    keys: &[&FIELD, &MATRIX, &RHS],
    fields: Fields::Any,
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const MATRIX: Key<Vec<At<Vec<i128>>>> =
    Key::new("matrix", "[[2, 4], [1, 1]]", "the coefficients, one row an equation").of_elements();
const RHS: Key<Vec<i128>> = Key::new("rhs", "[1, 3]", "the right-hand sides").of_elements();

const MAX_COEFFICIENTS: usize = 250_000;

const SOLUTION: Name = Name::new("solution");

#[derive(Serialize)]
struct LinearSystem {
    field: Field,
    #[serde(flatten)]
    system: System,
    unknowns: Vec<String>,
    written: Written,
}

/// The equations before they are reduced.
#[derive(Serialize)]
struct Written {
    matrix: Vec<Vec<Int>>,
    rhs: Vec<Int>,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    Ok(Box::new(read_system(table)?))
}

fn read_system(table: &Table) -> Result<LinearSystem, Fault> {
    let field = table.require(&FIELD)?.value;
    let (matrix, rhs) = (table.require(&MATRIX)?, table.require(&RHS)?);
    let unknowns = matrix.first().map_or(0, |row| row.len());
    if unknowns == 0 {
        return Err(matrix.fault("the matrix is empty").hint(MATRIX.usage()));
    }
    refuse_over_limit(matrix.len(), "equations", &matrix.place)?;
    refuse_over_limit(unknowns, "unknowns", &matrix.place)?;
    if matrix.len() * unknowns > MAX_COEFFICIENTS {
        let fault = matrix.fault(format!(
            "{} coefficients are over the limit of {MAX_COEFFICIENTS}",
            matrix.len() * unknowns
        ));
        return Err(fault.hint("the statement prints every one; make the system smaller"));
    }
    if let Some(row) = matrix.iter().find(|row| row.len() != unknowns) {
        let fault = row.fault(format!(
            "this row has {}, but the first has {unknowns}",
            counted(row.len(), "coefficient")
        ));
        return Err(fault.hint("write 0 for an unknown that an equation lacks"));
    }
    if rhs.len() != matrix.len() {
        let fault = rhs.fault(format!(
            "`rhs` has {} for {}",
            counted(rhs.len(), "number"),
            counted(matrix.len(), "equation")
        ));
        return Err(fault.hint("give one right-hand side for each row of `matrix`"));
    }
    let row = |(row, &rhs): (&At<Vec<i128>>, &i128)| {
        row.iter().chain([&rhs]).map(|&n| field.elem(n)).collect()
    };
    let integers = |numbers: &[i128]| {
        numbers
            .iter()
            .map(|&n| if field.is_prime() { n.into() } else { field.int(field.elem(n)) })
            .collect()
    };
    let indexed = (1..=unknowns).map(|i| format!("x_{i}")).collect();
    Ok(LinearSystem {
        field,
        system: System { unknowns, rows: matrix.iter().zip(&rhs.value).map(row).collect() },
        unknowns: Notation::read(table)?.with_letters(indexed).swap_remove(0),
        written: Written {
            matrix: matrix.iter().map(|row| integers(row)).collect(),
            rhs: integers(&rhs),
        },
    })
}

/// The chosen solution, put back into each equation.
#[derive(Serialize)]
struct Confirm {
    free: Vec<usize>,
    solution: Vec<Elem>,
    /// Empty when abridged.
    sums: Vec<Reduction>,
}

impl Task for LinearSystem {
    fn given(&self) -> Given {
        given(self)
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let labels = Labels::Unknowns(self.unknowns.clone());
        let solution = ListShape { field: self.field, alphabet: None, labels };
        vec![(SOLUTION, Shape::List(solution)), (Name::SOLUTION_COUNT, Shape::Count)]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        vec![vec![Name::SOLUTION_COUNT, SOLUTION]]
    }

    fn may_lack(&self) -> &'static [Name] {
        &[SOLUTION]
    }

    fn leeway(&self, name: Name, _: &[Part]) -> Vec<Vec<Elem>> {
        if name != SOLUTION {
            return Vec::new();
        }
        let found =
            back_substitute(self.field, &eliminate(self.field, &self.system, Depth::Complete));
        let Some(BackSubstitution { free, general, .. }) = found else { return Vec::new() };
        (1..=free.len()).map(|slot| general.iter().map(|value| value[slot]).collect()).collect()
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let lines = outline::elimination_lines(self.system.size());
        vec![job(lines, &[], &[SOLUTION, Name::SOLUTION_COUNT])]
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        const BOTH: [Name; 2] = [SOLUTION, Name::SOLUTION_COUNT];
        let depth = trace.depth;
        trace.record(|| Step::new("reduce", self.reductions()).derives(&[SYSTEM]));
        let elimination = eliminate(self.field, &self.system, depth);
        trace.record(|| elimination_step(&self.unknowns, &elimination));
        let found = back_substitute(self.field, &elimination);
        let count = Value::solutions(self.field, found.as_ref().map(|found| found.free.len()));
        let mut answers = Answers::from([(Name::SOLUTION_COUNT, count)]);
        match found {
            None => trace.record(|| Step::new("no-solution", ()).needs(&[ECHELON]).derives(&BOTH)),
            Some(found) => {
                trace.record(|| back_substitution_step(&self.unknowns, &found).derives(&BOTH));
                trace.record(|| Step::new("confirm", self.confirm(&found, depth)).with_previous());
                answers.set(SOLUTION, Value::Elements(found.solution));
            }
        }
        answers
    }
}

impl LinearSystem {
    fn reductions(&self) -> Vec<Reduction> {
        let rows = self.written.matrix.iter().zip(&self.written.rhs);
        distinct_signed(self.field, rows.flat_map(|(row, rhs)| row.iter().chain([rhs]).cloned()))
    }

    fn confirm(&self, found: &BackSubstitution, depth: Depth) -> Confirm {
        let sum = |row: &Vec<Elem>| {
            let terms = row
                .iter()
                .zip(&found.solution)
                .map(|(&c, &value)| Int::from(signed(self.field, c)) * signed(self.field, value));
            Reduction::of(self.field, terms.sum::<Int>())
        };
        let rows = self.system.rows.iter().filter(|_| depth.keeps_arithmetic(self.system.size()));
        Confirm {
            free: found.free.clone(),
            solution: found.solution.clone(),
            sums: rows.map(sum).collect(),
        }
    }
}
