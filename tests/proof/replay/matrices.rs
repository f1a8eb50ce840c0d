//! Setting up equations, eliminating and substituting back.

use serde_json::{Value, json};

use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::{Unreduced, reversed};
use crate::json::{Json, augmented};

impl Replay<'_> {
    /// `n`, `k` and the sign in the locator, as the problem fixes them.
    pub(super) fn shape(&self, work: &Value) -> (usize, usize, i128) {
        let either = |one: &str, other: &str| self.given.get(one).or(self.given.get(other));
        let n = either("n", "threshold").map_or(self.points.len(), Value::size);
        let k = either("k", "liars").map_or(0, Value::size);
        let sign = self.given.get("locator_sign").unwrap_or(&work["sign"]).int();
        assert_eq!((work["n"].size(), work["k"].size(), work["sign"].int()), (n, k, sign));
        (n, k, sign)
    }

    pub(super) fn equations(&mut self, work: &Value) {
        let (gf, (n, k, sign)) = (self.gf, self.shape(work));
        self.matrix = self.points.iter().map(|&point| gf.equation(point, n, k, sign)).collect();
        assert_eq!(augmented(&work["system"]), self.matrix);
        assert_eq!(work["names"].list().len(), n + 2 * k);
        let kept = if self.points.len() <= ARITHMETIC_SIZE { self.points.len() } else { 0 };
        assert_eq!(work["written"].list().len(), kept);
        let mut used = Vec::new();
        for (equation, &(x, y)) in work["written"].list().iter().zip(&self.points) {
            let at = self.working(x);
            assert_eq!(["x", "at", "y"].map(|key| equation[key].int()), [x, at, y]);
            let mut powers = vec![1];
            for e in 1..n + k {
                powers.push(match work["reduces_powers"] == true && e > 1 {
                    true => self.reduction(
                        &equation["products"][e - 2],
                        self.gf.product(powers[e - 1], at),
                    ),
                    false => gf.product(powers[e - 1], at).small(),
                });
            }
            assert_eq!(equation["powers"].ints(), powers);
            let mut row = gf.all_unreduced(&reversed(&powers));
            row.extend(powers[..k].iter().rev().map(|&power| self.gf.product(-sign * y, power)));
            row.push(self.gf.product(y, powers[k]));
            self.stands_as(&equation["before"], &row);
            used.extend(row);
        }
        self.listed_reductions(&work["reductions"], used);
        self.pair.1 = [vec![sign; k], vec![1]].concat();
    }

    pub(super) fn eliminate(&mut self, work: &Value) {
        let (gf, unknowns) = (self.gf, self.matrix[0].len() - 1);
        let abridged = unknowns.max(self.matrix.len()) > ARITHMETIC_SIZE;
        assert_eq!(work["abridged"], abridged);
        let mut order = work["order"].sizes();
        let mut rows: Vec<Vec<i128>> = order.iter().map(|&i| self.matrix[i].clone()).collect();
        order.sort();
        assert!(order.into_iter().eq(0..self.matrix.len()));
        assert_eq!(work["start"].rows(), rows);

        let (mut count, mut columns) = (0, Vec::new());
        for (top, pivot) in work["pivots"].list().iter().enumerate() {
            let (column, swap) = (pivot["column"].size(), &pivot["swap"]);
            assert_eq!(pivot["row"].size(), top);
            if !swap.is_null() {
                let other = swap["with"].size();
                assert_eq!(swap["displaced"].int(), rows[top][column]);
                rows.swap(top, other);
                assert!(abridged || swap["rows"].rows() == [&rows[top][..], &rows[other]]);
                count += 1;
            }
            let scale = self.inverse(&pivot["inverse"], rows[top][column]);
            for operation in pivot["operations"].list() {
                let (row, factor) = (operation["row"].size(), operation["factor"].int());
                let (own, other) = if row == top { (factor, 0) } else { (1, -factor) };
                assert!(if row == top { factor == scale && factor != 1 } else { factor != 0 });
                let entries = rows[row].iter().zip(&rows[top]);
                let entry =
                    |(&a, &b)| gf.product(own, gf.signed(a)) + gf.product(other, gf.signed(b));
                if abridged {
                    rows[row] =
                        entries.map(|(&a, &b)| gf.add(gf.mul(own, a), gf.mul(other, b))).collect();
                } else {
                    let before: Vec<Unreduced> = entries.map(entry).collect();
                    rows[row] = self.reductions(operation, before);
                }
                count += 1;
            }
            assert_eq!(rows[top].iter().position(|&entry| entry != 0), Some(column));
            assert!(rows[top][column] == 1 && rows[top + 1..].iter().all(|row| row[column] == 0));
            columns.push(column);
        }
        assert_eq!(work["end"].rows(), rows);
        assert_eq!(
            (work["operation_count"].size(), work["pivot_columns"].sizes()),
            (count, columns)
        );
        let leads = |row: &Vec<i128>| row.iter().position(|&entry| entry != 0);
        let contradiction = rows.iter().position(|row| leads(row) == Some(unknowns));
        assert_eq!(work["contradiction"], json!(contradiction));
        let spent = &rows[work["pivots"].list().len()..];
        assert!(contradiction.is_some() || spent.iter().all(|row| leads(row).is_none()));
        self.matrix = rows;
    }

    pub(super) fn back_substitution(&self, work: &Value) -> Vec<i128> {
        let solutions = self.gf.solve(&self.matrix).unwrap();
        let (general, unknowns) = (&solutions.general, solutions.general.len());
        let solution: Vec<i128> = general.iter().map(|value| value[0]).collect();
        assert_eq!(
            (work["free"].sizes(), &work["solution"].ints()),
            (solutions.free.clone(), &solution)
        );
        if unknowns.max(self.matrix.len()) > ARITHMETIC_SIZE {
            return solution;
        }
        assert_eq!(work["general"].rows(), *general);
        assert_eq!(work["rows"].list().len(), unknowns - solutions.free.len());
        for (record, row) in work["rows"].list().iter().rev().zip(&self.matrix) {
            let column = row.iter().position(|&entry| entry != 0).unwrap();
            assert_eq!((record["column"].size(), record["rhs"].int()), (column, row[unknowns]));
            assert_eq!(record["coefficients"].ints(), row[column + 1..unknowns]);
            let entry = |slot: usize| {
                let taken = (column + 1..unknowns).map(|j| {
                    self.gf.product(self.gf.signed(row[j]), self.gf.signed(general[j][slot]))
                });
                self.gf.total(taken) * -1
                    + if slot == 0 { self.gf.signed(row[unknowns]) } else { 0 }
            };
            let value = self.reductions(record, (0..=solutions.free.len()).map(entry).collect());
            assert_eq!(value, general[column]);
        }
        solution
    }

    /// `equations` left the locator's signs in `pair`, for the solution to fill in.
    pub(super) fn read_solution(&mut self, work: &Value) {
        self.solution = self.back_substitution(work);
        if let Some(count) = self.answers.get("solution_count") {
            assert_eq!(*count, self.gf.solution_count(Some(work["free"].list().len())));
        }
        let k = self.pair.1.len().saturating_sub(1);
        let (of_q, of_e) = self.solution.split_at(self.solution.len() - k);
        self.pair
            .1
            .iter_mut()
            .zip(reversed(of_e))
            .for_each(|(sign, b)| *sign = self.gf.mul(*sign, b));
        self.pair.0 = self.gf.poly(&reversed(of_q));
        self.poly = self.pair.0.clone();
    }

    pub(super) fn family(&self, work: &Value) {
        self.shape(work);
        let solutions = self.gf.solve(&self.matrix).unwrap();
        assert_eq!(work["free"].sizes(), solutions.free);
        assert!(self.matrix.len() > ARITHMETIC_SIZE || work["general"].rows() == solutions.general);
        assert_eq!(work["divides"], self.answers.get("P").is_some());
    }

    pub(super) fn reduce_system(&mut self, work: &Value) {
        let written = augmented(&self.given["written"]);
        self.listed_reductions(work, self.gf.all_unreduced(&written.concat()));
        self.matrix = written.iter().map(|row| self.gf.all_of(row)).collect();
    }

    pub(super) fn confirm(&self, work: &Value) {
        assert_eq!(work["solution"].ints(), self.solution);
        assert_eq!(self.answers["solution"].ints(), self.solution);
        let rows = augmented(self.given);
        let is_kept = rows.len().max(self.solution.len()) <= ARITHMETIC_SIZE;
        assert_eq!(work["sums"].list().len(), if is_kept { rows.len() } else { 0 });
        for (record, row) in work["sums"].list().iter().zip(rows) {
            let sum = row
                .iter()
                .zip(&self.solution)
                .map(|(&a, &x)| self.gf.product(self.gf.signed(a), self.gf.signed(x)));
            assert_eq!(self.reduction(record, self.gf.total(sum)), row[row.len() - 1]);
        }
    }
}
