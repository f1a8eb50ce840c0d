//! The records that steps are made of: reductions, inverses, products and evaluations.

use num_bigint::BigInt;
use serde_json::Value;

use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::coefficient;
use crate::json::Json;

/// The product of two polynomials over the integers.
pub fn convolve(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    product
}

pub fn product(a: i128, b: i128) -> BigInt {
    BigInt::from(a) * b
}

impl Replay<'_> {
    /// Checks that the record is a way to write these residues, and returns it.
    #[track_caller]
    pub(super) fn written_as(&self, record: &Value, residues: &[i128]) -> Vec<i128> {
        let numbers = record.ints();
        assert!(numbers.iter().map(|&n| self.gf.of(n)).eq(residues.iter().copied()), "{record}");
        assert!(numbers.iter().all(|n| n.abs() < self.gf.0));
        numbers
    }

    #[track_caller]
    pub(super) fn number_for(&self, record: &Value, residue: i128) -> i128 {
        self.written_as(&Value::Array(vec![record.clone()]), &[residue])[0]
    }

    /// Checks that the record reduces `before`, and returns the residue.
    #[track_caller]
    pub(super) fn reduction(&self, record: &Value, before: BigInt) -> i128 {
        assert_eq!(record["before"].big(), before);
        assert_eq!(record["after"].int(), self.gf.of_big(&before));
        record["after"].int()
    }

    #[track_caller]
    pub(super) fn reductions(&self, record: &Value, before: Vec<BigInt>) -> Vec<i128> {
        let after: Vec<i128> = before.iter().map(|n| self.gf.of_big(n)).collect();
        assert_eq!(record["before"].bigs(), before);
        assert_eq!(record["after"].ints(), after);
        after
    }

    /// The list must reduce each of these numbers that needs it, once, and no other.
    #[track_caller]
    pub(super) fn listed_reductions(&self, list: &Value, mut numbers: Vec<BigInt>) {
        numbers.retain(|n| *n != self.gf.signed(self.gf.of_big(n)).into());
        self.lists_exactly(list, numbers);
    }

    #[track_caller]
    pub(super) fn lists_exactly(&self, list: &Value, mut numbers: Vec<BigInt>) {
        numbers.sort();
        numbers.dedup();
        let mut list: Vec<&Value> = list.list().iter().collect();
        list.sort_by_cached_key(|record| record["before"].big());
        assert_eq!(list.len(), numbers.len());
        list.into_iter().zip(numbers).for_each(|(record, n)| _ = self.reduction(record, n));
    }

    pub(super) fn residues(&self, work: &Value) {
        for list in [&work["xs"], &work["values"]] {
            let numbers = list.list().iter().map(|r| r["before"].big());
            self.lists_exactly(list, numbers.filter(|n| *n != self.gf.of_big(n).into()).collect());
        }
    }

    /// The number that the working uses for `x`.
    pub(super) fn working(&self, x: i128) -> i128 {
        if x.abs() < self.gf.0 { x } else { self.gf.of(x) }
    }

    /// Returns what the working multiplies by.
    pub(super) fn inverse(&self, record: &Value, of: i128) -> i128 {
        let is = self.gf.div(1, of);
        assert_eq!((record["of"].int(), record["is"].int()), (of, is));
        match record["reason"].text() {
            "one" => assert_eq!(of, 1),
            "minus-one" => assert_eq!((of, record["factor"].int()), (self.gf.0 - 1, -1)),
            "product" => assert_eq!(record["product"].big(), product(of, is)),
            "euclid" => assert_eq!(self.euclid_rows(&record["rows"], of), 1),
            other => panic!("unknown reason {other}"),
        }
        let (number, factor) =
            (self.number_for(&record["number"], of), self.number_for(&record["factor"], is));
        if let Some(trial) = record.get("trial").filter(|trial| !trial.is_null()) {
            assert_eq!(trial["product"].big(), product(number, factor));
            assert_eq!(trial["multiple"].big() * self.gf.0 + 1, product(number, factor));
        } else if number < 0 {
            assert_eq!(self.euclid_rows(&record["rows_of_size"], -number), 1);
        }
        factor
    }

    /// Returns the last remainder that is not 0.
    pub(super) fn euclid_rows(&self, rows: &Value, a: i128) -> i128 {
        let triple = |row: &Value| ["remainder", "s", "t"].map(|key| row[key].int());
        let rows = rows.list();
        let (mut above, mut last) = ([self.gf.0, 1, 0], [a, 0, 1]);
        assert_eq!([triple(&rows[0]), triple(&rows[1])], [above, last]);
        for row in &rows[2..] {
            let quotient = above[0] / last[0];
            (above, last) = (last, [0, 1, 2].map(|i| above[i] - quotient * last[i]));
            assert_eq!((row["quotient"].int(), triple(row)), (quotient, last));
        }
        assert!(last[0] <= 1);
        if last[0] == 0 { above[0] } else { 1 }
    }

    /// Returns the product, as the working carries it on.
    pub(super) fn product(&self, record: &Value, factors: Vec<i128>) -> i128 {
        assert_eq!(record["factors"].ints(), factors);
        let (mut carried, mut used) = (1, 0);
        for stage in record["stages"].list() {
            let more = &factors[used..stage["used"].size()];
            carried = self.reduction(stage, more.iter().fold(carried.into(), |a: BigInt, b| a * b));
            used += more.len();
        }
        assert_eq!(used, factors.len());
        self.number_for(&record["signed"], carried)
    }

    /// Checks the value of `poly` at `x`, and returns it.
    pub(super) fn evaluation(&self, record: &Value, poly: &[i128], x: i128) -> i128 {
        let (gf, at, value) = (self.gf, self.working(x), self.gf.eval(poly, x));
        assert_eq!(["x", "at", "value"].map(|key| record[key].int()), [x, at, value]);
        let exponents: Vec<usize> = (0..poly.len()).rev().filter(|&e| poly[e] != 0).collect();
        match record["by"].text() {
            by @ ("substitution" | "powers") => {
                assert_eq!(record["terms"].list().len(), exponents.len());
                let mut sum = BigInt::ZERO;
                for (term, &e) in record["terms"].list().iter().zip(&exponents) {
                    let power =
                        if by == "powers" { gf.pow(at, e as i128) } else { at.pow(e as u32) };
                    let recorded = ["coefficient", "exponent", "power"].map(|key| term[key].int());
                    assert_eq!(recorded, [poly[e], e as i128, power]);
                    sum += product(self.number_for(&term["signed"], poly[e]), power);
                }
                assert_eq!(record["sum"].big(), sum);
            }
            "horner" => {
                let mut carried = poly[poly.len() - 1];
                assert_eq!(record["steps"].list().len(), poly.len() - 1);
                for (step, degree) in record["steps"].list().iter().zip((0..poly.len() - 1).rev()) {
                    let next = coefficient(poly, degree);
                    assert_eq!([step["carried"].int(), step["coefficient"].int()], [carried, next]);
                    let written = self.written_as(&step["signed"], &[carried, next]);
                    carried = self.reduction(step, product(written[0], at) + written[1]);
                }
                assert_eq!(carried, value);
            }
            "abridged" => assert!(exponents.len() > ARITHMETIC_SIZE),
            other => panic!("unknown way to evaluate: {other}"),
        }
        value
    }

    pub(super) fn evaluations(&self, list: &Value, poly: &[i128], xs: &[i128]) -> Vec<i128> {
        assert_eq!(list.list().len(), xs.len());
        list.list().iter().zip(xs).map(|(record, &x)| self.evaluation(record, poly, x)).collect()
    }
}
