//! The records that steps are made of: reductions, inverses, products and evaluations.

use serde_json::Value;

use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::{Extension, Field, Poly, Unreduced, coefficient};
use crate::json::{Json, alpha_terms};

impl Replay<'_> {
    /// Checks that the record is a way to write these residues, and returns it.
    #[track_caller]
    pub(super) fn written_as(&self, record: &Value, residues: &[i128]) -> Vec<i128> {
        let numbers = record.ints();
        assert!(numbers.iter().map(|&n| self.gf.of(n)).eq(residues.iter().copied()), "{record}");
        assert!(numbers.iter().all(|n| n.abs() < self.gf.size()));
        numbers
    }

    #[track_caller]
    pub(super) fn number_for(&self, record: &Value, residue: i128) -> i128 {
        self.written_as(&Value::Array(vec![record.clone()]), &[residue])[0]
    }

    /// Checks that the record reduces `before`, and returns the residue.
    #[track_caller]
    pub(super) fn reduction(&self, record: &Value, before: Unreduced) -> i128 {
        assert_eq!(record["before"].big(), before.number);
        assert_eq!(record["after"].int(), before.reduced());
        record["after"].int()
    }

    #[track_caller]
    pub(super) fn reductions(&self, record: &Value, before: Vec<Unreduced>) -> Vec<i128> {
        let after: Vec<i128> = before.iter().map(Unreduced::reduced).collect();
        self.stands_as(&record["before"], &before);
        assert_eq!(record["after"].ints(), after);
        after
    }

    #[track_caller]
    pub(super) fn stands_as(&self, list: &Value, numbers: &[Unreduced]) {
        assert_eq!(list.bigs(), numbers.iter().map(|n| n.number.clone()).collect::<Vec<_>>());
    }

    /// The list must reduce each of these numbers that needs it, once, and no other.
    #[track_caller]
    pub(super) fn listed_reductions(&self, list: &Value, mut numbers: Vec<Unreduced>) {
        numbers.retain(|n| n.number != self.gf.signed(n.reduced()).into());
        self.lists_exactly(list, numbers);
    }

    #[track_caller]
    pub(super) fn lists_exactly(&self, list: &Value, mut numbers: Vec<Unreduced>) {
        if !self.gf.is_prime() {
            // A sum of powers of α is known here only by the element that it comes to.
            return list.list().iter().for_each(|own| assert_eq!(own["before"], own["after"]));
        }
        numbers.sort_by(|a, b| a.number.cmp(&b.number));
        numbers.dedup();
        let mut list: Vec<&Value> = list.list().iter().collect();
        list.sort_by_cached_key(|record| record["before"].big());
        assert_eq!(list.len(), numbers.len());
        list.into_iter().zip(numbers).for_each(|(record, n)| _ = self.reduction(record, n));
    }

    pub(super) fn residues(&self, work: &Value) {
        for list in [&work["xs"], &work["values"]] {
            let numbers = list.list().iter().map(|r| self.gf.unreduced(r["before"].int()));
            self.lists_exactly(list, numbers.filter(|n| n.small() != n.reduced()).collect());
        }
    }

    /// The number that the working uses for `x`.
    pub(super) fn working(&self, x: i128) -> i128 {
        if x.abs() < self.gf.size() { x } else { self.gf.of(x) }
    }

    /// Returns what the working multiplies by.
    pub(super) fn inverse(&self, record: &Value, of: i128) -> i128 {
        let is = self.gf.div(1, of);
        assert_eq!((record["of"].int(), record["is"].int()), (of, is));
        match record["reason"].text() {
            "one" => assert_eq!(of, 1),
            "minus-one" => assert_eq!((of, record["factor"].int()), (self.gf.size() - 1, -1)),
            "product" => assert_eq!(record["product"].big(), self.gf.product(of, is).number),
            "euclid" => assert_eq!(self.euclid_rows(&record["rows"], of), 1),
            "reciprocal" => assert!(!self.gf.is_finite()),
            "exponents" => {
                let alpha = self.gf.extension().unwrap().p;
                let exponents = ["exponent", "complement"].map(|key| record[key].int());
                assert_eq!(exponents.map(|exponent| self.gf.pow(alpha, exponent)), [of, is]);
                assert_eq!(exponents[0] + exponents[1], self.gf.size() - 1);
            }
            "polynomials" => polynomial_rows(self.gf.extension().unwrap(), &record["rows"], of),
            other => panic!("unknown reason {other}"),
        }
        let (number, factor) =
            (self.number_for(&record["number"], of), self.number_for(&record["factor"], is));
        if let Some(trial) = record.get("trial").filter(|trial| !trial.is_null()) {
            assert_eq!(trial["product"].big(), self.gf.product(number, factor).number);
            assert_eq!(
                trial["multiple"].big() * self.gf.size() + 1,
                self.gf.product(number, factor).number
            );
        } else if number < 0 && self.gf.is_prime() {
            assert_eq!(self.euclid_rows(&record["rows_of_size"], -number), 1);
        }
        factor
    }

    /// Returns the last remainder that is not 0.
    pub(super) fn euclid_rows(&self, rows: &Value, a: i128) -> i128 {
        let triple = |row: &Value| ["remainder", "s", "t"].map(|key| row[key].int());
        let rows = rows.list();
        let (mut above, mut last) = ([self.gf.size(), 1, 0], [a, 0, 1]);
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
            carried =
                self.reduction(stage, more.iter().fold(self.gf.unreduced(carried), |a, &b| a * b));
            used += more.len();
        }
        assert_eq!(used, factors.len());
        self.number_for(&record["signed"], carried)
    }

    /// The sum of two polynomials, as long as the longer.
    pub(super) fn added(&self, mut sum: Vec<Unreduced>, other: &[i128]) -> Vec<Unreduced> {
        sum.resize(sum.len().max(other.len()), self.gf.unreduced(0));
        sum.into_iter().enumerate().map(|(degree, c)| c + coefficient(other, degree)).collect()
    }

    /// Unreduced, where it is known to be small.
    pub(super) fn power(&self, base: i128, exponent: usize) -> i128 {
        (0..exponent).fold(self.gf.unreduced(1), |power, _| power * base).small()
    }

    /// Checks the value of `poly` at `x`, and returns it.
    pub(super) fn evaluation(&self, record: &Value, poly: &[i128], x: i128) -> i128 {
        let (gf, at, value) = (self.gf, self.working(x), self.gf.eval(poly, x));
        assert_eq!(["x", "at", "value"].map(|key| record[key].int()), [x, at, value]);
        let exponents: Vec<usize> = (0..poly.len()).rev().filter(|&e| poly[e] != 0).collect();
        match record["by"].text() {
            by @ ("substitution" | "powers") => {
                assert_eq!(record["terms"].list().len(), exponents.len());
                let mut sum = gf.unreduced(0);
                for (term, &e) in record["terms"].list().iter().zip(&exponents) {
                    let power =
                        if by == "powers" { gf.pow(at, e as i128) } else { self.power(at, e) };
                    let recorded = ["coefficient", "exponent", "power"].map(|key| term[key].int());
                    assert_eq!(recorded, [poly[e], e as i128, power]);
                    sum = sum + gf.product(self.number_for(&term["signed"], poly[e]), power);
                }
                assert_eq!(record["sum"].big(), sum.number);
            }
            "horner" => {
                let mut carried = poly[poly.len() - 1];
                assert_eq!(record["steps"].list().len(), poly.len() - 1);
                for (step, degree) in record["steps"].list().iter().zip((0..poly.len() - 1).rev()) {
                    let next = coefficient(poly, degree);
                    assert_eq!([step["carried"].int(), step["coefficient"].int()], [carried, next]);
                    let written = self.written_as(&step["signed"], &[carried, next]);
                    carried = self.reduction(step, self.gf.product(written[0], at) + written[1]);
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

/// Euclid's table for the field's polynomial and an element, down to a constant.
fn polynomial_rows(field: Extension, rows: &Value, element: i128) {
    let base = Field::Prime(field.p);
    let poly = |tex: &Value| -> Poly {
        let terms = alpha_terms(tex.text(), r"\alpha").unwrap().into_iter();
        terms.fold(Vec::new(), |sum, (c, e)| {
            base.plus(&sum, &[vec![0; e as usize], vec![c]].concat())
        })
    };
    let table: Vec<_> =
        rows.list().iter().map(|row| [poly(&row["remainder"]), poly(&row["t"])]).collect();
    let start = [[field.polynomial(), vec![]], [base.poly(&field.digits(element)), vec![1]]];
    assert_eq!(table[..2], start);
    for (three, row) in table.windows(3).zip(&rows.list()[2..]) {
        let quotient = poly(&row["quotient"]);
        let back = [0, 1].map(|j| base.plus(&base.times(&quotient, &three[1][j]), &three[2][j]));
        assert!(back == three[0] && three[2][0].len() < three[1][0].len());
    }
    assert_eq!(table[table.len() - 1][0].len(), 1);
}
