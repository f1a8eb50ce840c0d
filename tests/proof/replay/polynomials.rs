//! Expanding, interpolating and dividing.

use serde_json::Value;

use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::{Point, Poly, Unreduced, coefficient, padded, trimmed, xs_of};
use crate::json::Json;

pub fn same_members(mut a: Vec<i128>, mut b: Vec<i128>) -> bool {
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
            let (gf, stages) = (self.gf, record["stages"].list());
            let mut running = vec![gf.unreduced(1)];
            assert_eq!(stages.len(), roots.len().saturating_sub(1));
            for (i, root) in order.into_iter().enumerate() {
                running = gf.convolve(&running, &[-root, 1]);
                if let Some(stage) = i.checked_sub(1).map(|i| &stages[i]) {
                    assert_eq!(stage["used"].size(), i + 1);
                    self.stands_as(&stage["before"], &running);
                    let carried = stage["after"].ints();
                    assert!(running.iter().map(Unreduced::reduced).eq(gf.all_of(&carried)));
                    running = gf.all_unreduced(&carried);
                }
            }
            self.reductions(&record["result"], gf.convolve(&running, &[scalar]));
        }
        assert_eq!(trimmed(record["result"]["after"].ints()), expected);
        self.written_as(&record["signed"], &expected);
        expected
    }

    pub(super) fn differences(&self, at: i128, others: &[i128]) -> Vec<i128> {
        others.iter().map(|&other| (self.gf.unreduced(at) - other).small()).collect()
    }

    fn denominator(&self, record: &Value, x: i128, others: &[i128]) -> i128 {
        assert_eq!(record["at"].int(), self.working(x));
        self.inverse_of_product(record, x, others)
    }

    /// Checks the product of `x - other`, and returns the factor that divides by it.
    pub(super) fn inverse_of_product(&self, record: &Value, x: i128, others: &[i128]) -> i128 {
        let value = self.product(&record["denominator"], self.differences(self.working(x), others));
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
            let poly = self.one_basis(record, x, &xs);
            self.basis.push(poly);
        }
    }

    pub(super) fn one_basis(&self, record: &Value, x: i128, xs: &[i128]) -> Poly {
        let (poly, working) = (record["poly"].ints(), &record["working"]);
        assert_eq!((record["x"].int(), working.is_null()), (x, xs.len() > ARITHMETIC_SIZE));
        let unit: Vec<i128> = xs.iter().map(|&other| i128::from(other == x)).collect();
        assert!(poly.len() == xs.len() && self.gf.word(&poly, xs) == unit);
        if !working.is_null() {
            let others: Vec<i128> = xs.iter().copied().filter(|&other| other != x).collect();
            let factor = self.denominator(working, x, &working["expansion"]["roots"].ints());
            assert_eq!(self.expansion(&working["expansion"], factor, &others), poly);
        }
        poly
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
            let column = |d| {
                self.gf.total(
                    terms()
                        .map(|(point, delta)| self.gf.product(self.gf.signed(point.1), delta[d])),
                )
            };
            let sum = self.reductions(&work["sum"], (0..points.len()).map(column).collect());
            assert_eq!(trimmed(sum), self.poly);
        }
        assert_eq!(work["poly"].ints(), self.poly);
    }

    /// Returns the value at 0 of the polynomial through the points.
    pub(super) fn at_zero(&self, record: &Value, points: &[Point]) -> i128 {
        self.weighing(record, points, Some(0))
    }

    /// Returns that polynomial's value at `x`, or with no `x` its coefficient of the highest power.
    pub(super) fn weighing(&self, record: &Value, points: &[Point], x: Option<i128>) -> i128 {
        let (gf, poly) = (self.gf, self.gf.through(points));
        let value = x.map_or(coefficient(&poly, points.len() - 1), |x| gf.eval(&poly, x));
        let mut sum = gf.unreduced(value);
        if points.len() <= ARITHMETIC_SIZE {
            assert_eq!(record["weights"].list().len(), points.len());
            let weights = record["weights"].list().iter().zip(points);
            let terms = weights
                .map(|(weight, &own)| gf.product(own.1, self.weight(weight, own, points, x)));
            sum = gf.total(terms);
        }
        assert_eq!(self.reduction(&record["sum"], sum), value);
        value
    }

    /// Returns the same of one point's basis polynomial, as the working writes it.
    pub(super) fn weight(
        &self,
        record: &Value,
        own: Point,
        points: &[Point],
        x: Option<i128>,
    ) -> i128 {
        let rest =
            points.iter().filter(|other| other.0 != own.0).map(|other| self.working(other.0));
        let others = record["others"].ints();
        assert!(
            record["point"].ints() == [own.0, own.1]
                && same_members(others.clone(), rest.collect())
        );
        let factors = x.map_or(vec![1], |x| self.differences(self.working(x), &others));
        let top = self.product(&record["numerator"], factors);
        let factor = self.denominator(record, own.0, &others);
        let value = self.reduction(&record["weight"], self.gf.product(top, factor));
        assert!(record["whole"].is_null() || self.gf.of_big(&record["whole"].big()) == value);
        self.number_for(&record["signed"], value)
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
            let term = self
                .reduction(&round["coefficient"], self.gf.product(rest[rest.len() - 1], factor));
            assert_eq!((round["degree"].size(), term), (degree, quotient[degree]));
            assert_eq!(signed["coefficient"].int(), terms[degree]);
            let mut line = |key: &str, before: Vec<Unreduced>| {
                let after = self.written_as(
                    &signed[key],
                    &trimmed(self.reductions(&round[key], before.clone())),
                );
                let pairs = before.iter().zip(padded(&after, before.len()));
                used.extend(
                    pairs
                        .filter(|(before, after)| before.number != (*after).into())
                        .map(|pair| pair.0.clone()),
                );
                after
            };
            let shifted = [vec![0; degree], by.clone()].concat();
            let taken = line(
                "product",
                shifted.iter().map(|&c| self.gf.product(c, terms[degree])).collect(),
            );
            rest = line(
                "difference",
                rest.iter().zip(taken).map(|(&a, b)| gf.unreduced(a) - b).collect(),
            );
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

    /// Lagrange's formula in one line. Returns the polynomial.
    pub(super) fn fit(&self, record: &Value, points: &[Point]) -> Poly {
        let poly = self.gf.through(points);
        if record.is_null() {
            assert!(points.len() > 5);
            return poly;
        }
        assert_eq!(record["points"].points(), points);
        let mut sum = vec![self.gf.unreduced(0); points.len()];
        for term in record["terms"].list() {
            let (at, others) = (term["at"].int(), term["others"].ints());
            let denominator = self.gf.eval(&self.gf.vanishing_at(&others), at);
            self.number_for(&term["denominator"], denominator);
            let weight =
                self.number_for(&term["weight"], self.gf.div(term["y"].int(), denominator));
            let times = |poly: Vec<Unreduced>, root: &i128| self.gf.convolve(&poly, &[-root, 1]);
            let expanded = others.iter().fold(vec![self.gf.unreduced(weight)], times);
            sum = sum.into_iter().zip(expanded).map(|(sum, c)| sum + c).collect();
        }
        for inverse in record["inverses"].list() {
            self.inverse(inverse, inverse["of"].int());
        }
        assert_eq!(trimmed(self.reductions(&record["sum"], sum)), poly);
        poly
    }
}
