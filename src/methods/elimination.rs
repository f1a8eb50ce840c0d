//! Gaussian elimination to row echelon form, with the choices that keep a person's work short.

use serde::Serialize;

use super::inverse::Inverse;
use super::signed::signed;
use crate::algebra::{Elem, Field, Int, Num, System};
use crate::trace::Depth;

/// Rows and columns count from 0.
#[derive(Clone, Debug, Serialize)]
pub struct Elimination {
    /// Whether the rows inside each operation were left out.
    pub abridged: bool,
    /// `order[i]` is the equation that becomes row `i`: those with leading zeros go last.
    pub order: Vec<usize>,
    /// The augmented matrix in that order. Empty when no operation is kept.
    pub start: Vec<Vec<Elem>>,
    pub pivots: Vec<Pivot>,
    pub operation_count: usize,
    /// The matrix at the end.
    pub end: Vec<Vec<Elem>>,
    /// The column of each row's leading 1.
    pub pivot_columns: Vec<usize>,
    /// A row that reads `0 ≡ c` for some other `c`. Elimination stops at the first.
    pub contradiction: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
    pub swap: Option<Swap>,
    pub inverse: Inverse,
    /// The scaling of the pivot's row, if it needs one, and then the rows cleared below it.
    pub operations: Vec<Operation>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Swap {
    pub with: usize,
    /// What stood in the pivot's place before.
    pub displaced: Elem,
    /// The two rows afterwards, upper first. Empty when abridged.
    pub rows: Vec<Vec<Elem>>,
}

/// On the pivot's own row, `row ← factor · row`; on another, `row ← row - factor · pivot row`.
#[derive(Clone, Debug, Serialize)]
pub struct Operation {
    pub row: usize,
    pub factor: Num,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub before: Vec<Int>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub after: Vec<Elem>,
}

impl Elimination {
    pub fn effort(&self) -> usize {
        self.operation_count + self.pivots.iter().map(|pivot| pivot.inverse.effort()).sum::<usize>()
    }
}

pub fn eliminate(field: Field, system: &System, depth: Depth) -> Elimination {
    let size = system.size();
    let mut order: Vec<usize> = (0..system.rows.len()).collect();
    order.sort_by_key(|&i| system.rows[i].iter().take_while(|entry| entry.is_zero()).count());
    let mut matrix = Matrix {
        field,
        rows: order.iter().map(|&i| system.rows[i].clone()).collect(),
        keeps_operations: depth.keeps_operations(size),
        keeps_rows: depth.keeps_arithmetic(size),
        operation_count: 0,
    };
    let start = if matrix.keeps_operations { matrix.rows.clone() } else { Vec::new() };
    let (mut pivots, mut pivot_columns) = (Vec::new(), Vec::new());
    for column in 0..system.unknowns {
        let row = pivot_columns.len();
        if matrix.contradiction(row, column).is_some() {
            break;
        }
        if let Some(pivot) = matrix.pivot(row, column) {
            pivots.extend(matrix.keeps_operations.then_some(pivot));
            pivot_columns.push(column);
        }
    }
    Elimination {
        abridged: !matrix.keeps_rows,
        order,
        start,
        pivots,
        operation_count: matrix.operation_count,
        contradiction: matrix.contradiction(0, 0),
        end: matrix.rows,
        pivot_columns,
    }
}

struct Matrix {
    field: Field,
    rows: Vec<Vec<Elem>>,
    keeps_operations: bool,
    keeps_rows: bool,
    operation_count: usize,
}

impl Matrix {
    /// Looks from `row` down, where the entries left of `column` are known to be zero.
    fn contradiction(&self, row: usize, column: usize) -> Option<usize> {
        (row..self.rows.len()).find(|&i| {
            let entries = &self.rows[i][column..];
            entries.iter().position(|entry| !entry.is_zero()) == Some(entries.len() - 1)
        })
    }

    /// Prefers 1, then -1, which need no inverse; among those, the row that stays, else the sparsest.
    fn choose(&self, row: usize, column: usize) -> Option<usize> {
        let candidates = (row..self.rows.len()).filter(|&i| !self.rows[i][column].is_zero());
        candidates.min_by_key(|&i| {
            let entry = self.rows[i][column];
            if entry != Elem::ONE && !self.field.is_minus_one(entry) {
                return (2, 0);
            }
            let filled = || self.rows[i].iter().filter(|entry| !entry.is_zero()).count();
            (u8::from(entry != Elem::ONE), if i == row { 0 } else { filled() })
        })
    }

    fn pivot(&mut self, row: usize, column: usize) -> Option<Pivot> {
        let chosen = self.choose(row, column)?;
        let swap = (chosen != row).then(|| self.swap(row, chosen, column));
        let inverse = Inverse::find(self.field, self.rows[row][column])?;
        let mut operations = Vec::new();
        if inverse.of != Elem::ONE {
            self.scale(row, &inverse, &mut operations);
        }
        for below in row + 1..self.rows.len() {
            self.clear(below, row, column, &mut operations);
        }
        Some(Pivot { row, column, swap, inverse, operations })
    }

    fn swap(&mut self, row: usize, with: usize, column: usize) -> Swap {
        self.rows.swap(row, with);
        self.operation_count += 1;
        let kept = [row, with].into_iter().filter(|_| self.keeps_rows);
        Swap {
            with,
            displaced: self.rows[with][column],
            rows: kept.map(|i| self.rows[i].clone()).collect(),
        }
    }

    fn scale(&mut self, row: usize, inverse: &Inverse, operations: &mut Vec<Operation>) {
        let factor = inverse.factor();
        let before = self.unreduced(|column| self.written(row, column) * factor);
        for entry in &mut self.rows[row] {
            *entry = self.field.mul(*entry, inverse.is);
        }
        self.note(row, factor, before, operations);
    }

    fn clear(&mut self, row: usize, pivot: usize, column: usize, operations: &mut Vec<Operation>) {
        let entry = self.rows[row][column];
        if entry.is_zero() {
            return;
        }
        let adds = self.field.is_prime() && entry != Elem::ONE && self.field.is_minus_one(entry);
        let factor = if adds { Num::Whole(-1) } else { signed(self.field, entry) };
        let before = self.unreduced(|j| self.written(row, j) - self.written(pivot, j) * factor);
        let (upper, lower) = self.rows.split_at_mut(row);
        self.field.subtract_multiple(&mut lower[0][column..], entry, &upper[pivot][column..]);
        self.note(row, factor, before, operations);
    }

    fn written(&self, row: usize, column: usize) -> Int {
        signed(self.field, self.rows[row][column]).into()
    }

    fn unreduced(&self, entry: impl Fn(usize) -> Int) -> Vec<Int> {
        if self.keeps_rows {
            (0..self.rows[0].len()).map(entry).map(Int::condensed).collect()
        } else {
            Vec::new()
        }
    }

    fn note(&mut self, row: usize, factor: Num, before: Vec<Int>, operations: &mut Vec<Operation>) {
        self.operation_count += 1;
        if self.keeps_operations {
            let after = if self.keeps_rows { self.rows[row].clone() } else { Vec::new() };
            operations.push(Operation { row, factor, before, after });
        }
    }
}
