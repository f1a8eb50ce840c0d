//! Expanding, interpolating and dividing.

use num_bigint::BigInt;
use serde_json::Value;

use super::numbers::{convolve, product};
use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::{Point, Poly, coefficient, padded, trimmed, xs_of};
use crate::json::Json;

fn same_members(mut a: Vec<i128>, mut b: Vec<i128>) -> bool {
    a.sort();
    b.sort();
    a == b
}

impl Replay<'_> {
    /// Returns `scalar` times the monic polynomial with these roots.
    pub(super) fn expansion(&self, record: &Value, scalar: i128, roots: &[i128]) -> Poly {
        let order = record["roots"].ints();
        assert!(same_members(order.clone(), roots.iter().map(|&x| self.working(x)).collect()));
        assert_eq!(record["scalar"].int(), scalar);
        let expected = self.gf.times(&self.gf.vanishing_at(roots), &[scalar]);
        if roots.len() <= ARITHMETIC_SIZE {
            let residues =
                |list: &[BigInt]| list.iter().map(|n| self.gf.of_big(n)).collect::<Vec<_>>();
            let (mut running, stages) = (vec![BigInt::from(1)], record["stages"].list());
            assert_eq!(stages.len(), roots.len().saturating_sub(1));
            for (i, root) in order.into_iter().enumerate() {
                running = convolve(&running, &[(-root).into(), 1.into()]);
                if let Some(stage) = i.checked_sub(1).map(|i| &stages[i]) {
                    assert_eq!((stage["used"].size(), &stage["before"].bigs()), (i + 1, &running));
                    let carried = stage["after"].bigs();
                    assert_eq!(residues(&carried), residues(&running));
                    running = carried;
                }
            }
            self.reductions(&record["result"], convolve(&running, &[scalar.into()]));
        }
        assert_eq!(trimmed(record["result"]["after"].ints()), expected);
        self.written_as(&record["signed"], &expected);
        expected
    }

    /// Checks the product of `at - other`, and returns the factor that divides by it.
    fn denominator(&self, record: &Value, x: i128, others: &[i128]) -> i128 {
        let at = self.working(x);
        assert_eq!(record["at"].int(), at);
        let value = self.product(&record["denominator"], others.iter().map(|o| at - o).collect());
        assert_eq!(record["inverse"]["number"].int(), value);
        self.inverse(&record["inverse"], self.gf.of(value))
    }

    /// Keeps only the points that the basis is for: the first that fix the polynomial.
    pub(super) fn basis(&mut self, list: &Value) {
        let wanted = self.given.get("n").or(self.given.get("threshold"));
        let xs = xs_of(&self.points[..wanted.map_or(self.points.len(), Value::size)]);
        assert_eq!(list.column("x"), xs);
        self.basis.clear();
        for (record, &(x, y)) in list.list().iter().zip(&self.points.clone()) {
            assert_eq!(record["unused"], y == 0);
            let (poly, working) = (record["poly"].ints(), &record["working"]);
            assert_eq!(working.is_null(), xs.len() > ARITHMETIC_SIZE);
            let unit: Vec<i128> = xs.iter().map(|&other| i128::from(other == x)).collect();
            assert!(poly.len() == xs.len() && self.gf.word(&poly, &xs) == unit);
            if !working.is_null() {
                let others: Vec<i128> = xs.iter().copied().filter(|&other| other != x).collect();
                let factor = self.denominator(working, x, &working["expansion"]["roots"].ints());
                assert_eq!(self.expansion(&working["expansion"], factor, &others), poly);
            }
            self.basis.push(poly);
        }
    }

    pub(super) fn weighted_sum(&mut self, work: &Value) {
        let points = &self.points[..self.basis.len()];
        assert_eq!(work["points"].points(), points);
        assert_eq!(work["sum"].is_null(), points.len() > ARITHMETIC_SIZE);
        self.poly = self.gf.through(points);
        if !work["sum"].is_null() {
            assert_eq!(work["basis"].rows(), self.basis);
            let written = work["signed"].list().iter().zip(&self.basis);
            let written: Vec<Poly> =
                written.map(|(record, delta)| self.written_as(record, delta)).collect();
            let terms = || points.iter().zip(&written);
            let column =
                |d| terms().map(|(point, delta)| product(self.gf.signed(point.1), delta[d])).sum();
            let sum = self.reductions(&work["sum"], (0..points.len()).map(column).collect());
            assert_eq!(trimmed(sum), self.poly);
        }
        assert_eq!(work["poly"].ints(), self.poly);
    }

    /// Returns the value at 0 of the polynomial through the points.
    pub(super) fn at_zero(&self, record: &Value, points: &[Point]) -> i128 {
        let value = coefficient(&self.gf.through(points), 0);
        let mut sum = BigInt::from(value);
        if points.len() <= ARITHMETIC_SIZE {
            assert_eq!(record["weights"].list().len(), points.len());
            sum = BigInt::ZERO;
            for (weight, &(x, y)) in record["weights"].list().iter().zip(points) {
                let others = points.iter().filter(|other| other.0 != x);
                let others: Vec<i128> = others.map(|other| self.working(other.0)).collect();
                assert_eq!(
                    (weight["point"].ints(), &weight["others"].ints()),
                    (vec![x, y], &others)
                );
                let top = self.product(&weight["numerator"], others.iter().map(|o| -o).collect());
                let factor = self.denominator(weight, x, &others);
                let value = self.reduction(&weight["weight"], product(top, factor));
                assert!(
                    weight["whole"].is_null() || self.gf.of_big(&weight["whole"].big()) == value
                );
                sum += product(y, self.number_for(&weight["signed"], value));
            }
        }
        assert_eq!(self.reduction(&record["sum"], sum), value);
        value
    }

    /// Returns the quotient and the remainder.
    pub(super) fn division(&self, work: &Value, dividend: &[i128], divisor: &[i128]) -> [Poly; 2] {
        let gf = self.gf;
        assert_eq!([work["dividend"].ints(), work["divisor"].ints()], [dividend, divisor]);
        let (quotient, remainder) = (work["quotient"].ints(), work["remainder"].ints());
        assert!(remainder.len() < divisor.len());
        assert_eq!(gf.plus(&gf.times(&quotient, divisor), &remainder), dividend);
        let factor = self.inverse(&work["inverse"], divisor[divisor.len() - 1]);
        let written = |key: &str, poly: &[i128]| self.written_as(&work["signed"][key], poly);
        let (start, by) = (written("dividend", dividend), written("divisor", divisor));
        let (terms, end) = (written("quotient", &quotient), written("remainder", &remainder));
        let lowest = divisor.iter().position(|&c| c != 0);
        assert_eq!(
            work["shift"],
            serde_json::json!(lowest.filter(|lowest| lowest + 1 == divisor.len()))
        );
        assert_eq!(work["abridged"], divisor.len().max(quotient.len()) > ARITHMETIC_SIZE);
        if work["abridged"] == true {
            return [quotient, remainder];
        }
        let (mut rest, mut used) = (start, Vec::new());
        for round in work["rounds"].list() {
            let (degree, signed) = (rest.len() - divisor.len(), &round["signed"]);
            assert_eq!(self.written_as(&signed["rest"], &round["rest"].ints()), rest);
            let term = self.reduction(&round["coefficient"], product(rest[rest.len() - 1], factor));
            assert_eq!((round["degree"].size(), term), (degree, quotient[degree]));
            assert_eq!(signed["coefficient"].int(), terms[degree]);
            let mut line = |key: &str, before: Vec<BigInt>| {
                let after = self.written_as(
                    &signed[key],
                    &trimmed(self.reductions(&round[key], before.clone())),
                );
                let pairs = before.iter().zip(padded(&after, before.len()));
                used.extend(
                    pairs
                        .filter(|(before, after)| **before != (*after).into())
                        .map(|pair| pair.0.clone()),
                );
                after
            };
            let shifted = [vec![0; degree], by.clone()].concat();
            let taken =
                line("product", shifted.iter().map(|&c| product(c, terms[degree])).collect());
            rest =
                line("difference", rest.iter().zip(taken).map(|(a, b)| (a - b).into()).collect());
        }
        assert_eq!(rest, end);
        self.lists_exactly(&work["reductions"], used);
        [quotient, remainder]
    }

    pub(super) fn compare(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        let xs = self.given.get("xs").map_or(xs_of(&self.points), Value::ints);
        let values = self.evaluations(&work["rows"], &self.poly, &xs);
        for ((row, x), value) in work["rows"].list().iter().zip(xs).zip(values) {
            let held = self.points.iter().find(|point| point.0 == x).map(|point| point.1);
            assert_eq!(row["expected"], serde_json::json!(held));
            assert_eq!(row["differs"], held.is_some_and(|y| y != value));
        }
        if let Some(places) = self.answers.get("error_locations") {
            assert_eq!(places.ints(), self.gf.misses(&self.poly, &self.points));
        }
        if let Some(answer) = self.answers.get("P") {
            assert_eq!(answer.ints(), self.poly);
        }
    }

    pub(super) fn values(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        let (xs, answers) = match self.given.get("at") {
            Some(at) => (at.ints(), self.answers["values"].ints()),
            None => self.answers["shares"].points().into_iter().unzip(),
        };
        assert_eq!(self.evaluations(&work["evaluations"], &self.poly, &xs), answers);
    }

    pub(super) fn count(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        let length = self.given["degree"].size() + 1;
        let rows: Vec<_> =
            self.points.iter().map(|&point| self.gf.equation(point, length, 0, 1)).collect();
        let free = self.gf.solve(&rows).map(|solutions| solutions.free.len());
        assert_eq!(work["free"], serde_json::json!(free));
        assert_eq!(self.answers["count"].big(), self.power_of_p(free));
    }

    /// How many solutions there are with this many free unknowns.
    pub(super) fn power_of_p(&self, free: Option<usize>) -> BigInt {
        free.map_or(BigInt::ZERO, |free| BigInt::from(self.gf.0).pow(free as u32))
    }
}

impl Replay<'_> {
    /// Lagrange's formula in one line. Returns the polynomial.
    pub(super) fn fit(&self, record: &Value, points: &[Point]) -> Poly {
        let poly = self.gf.through(points);
        if record.is_null() {
            assert!(points.len() > 5);
            return poly;
        }
        assert_eq!(record["points"].points(), points);
        let mut sum = vec![BigInt::ZERO; points.len()];
        for term in record["terms"].list() {
            let (at, others) = (term["at"].int(), term["others"].ints());
            let denominator = self.gf.eval(&self.gf.vanishing_at(&others), at);
            self.number_for(&term["denominator"], denominator);
            let weight =
                self.number_for(&term["weight"], self.gf.div(term["y"].int(), denominator));
            let times =
                |poly: Vec<BigInt>, root: &i128| convolve(&poly, &[(-root).into(), 1.into()]);
            sum.iter_mut()
                .zip(others.iter().fold(vec![weight.into()], times))
                .for_each(|(sum, c)| *sum += c);
        }
        for inverse in record["inverses"].list() {
            self.inverse(inverse, inverse["of"].int());
        }
        assert_eq!(trimmed(self.reductions(&record["sum"], sum)), poly);
        poly
    }
}
