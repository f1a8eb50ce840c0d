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
        expected
    }

    /// Checks the product of `at - other`, and returns the factor that divides by it.
    fn denominator(&self, record: &Value, x: i128, others: &[i128]) -> i128 {
        let at = self.working(x);
        assert_eq!(record["at"].int(), at);
        let value = self.product(&record["denominator"], others.iter().map(|o| at - o).collect());
        self.inverse(&record["inverse"], value)
    }

    /// Keeps only the points that the basis is for: the first that fix the polynomial.
    pub(super) fn basis(&mut self, list: &Value) {
        let wanted = self.given.get("n").or(self.given.get("threshold"));
        let xs = xs_of(&self.points[..wanted.map_or(self.points.len(), Value::size)]);
        assert_eq!(list.column("x"), xs);
        self.basis.clear();
        for (record, &x) in list.list().iter().zip(&xs) {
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
            let terms = || points.iter().zip(&self.basis);
            let column = |d| terms().map(|(point, delta)| product(point.1, delta[d])).sum();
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
                sum += product(y, self.reduction(&weight["weight"], product(top, factor)));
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
        assert_eq!(work["abridged"], divisor.len().max(quotient.len()) > ARITHMETIC_SIZE);
        if work["abridged"] == true {
            return [quotient, remainder];
        }
        let (mut rest, mut used) = (dividend.to_vec(), Vec::new());
        for round in work["rounds"].list() {
            let degree = rest.len() - divisor.len();
            assert_eq!((&round["rest"].ints(), round["degree"].size()), (&rest, degree));
            let term = self.reduction(&round["coefficient"], product(rest[rest.len() - 1], factor));
            assert_eq!(term, quotient[degree]);
            let shifted = [&vec![0; degree], divisor].concat();
            let multiple: Vec<BigInt> = shifted.iter().map(|&c| product(c, term)).collect();
            let taken = self.reductions(&round["product"], multiple.clone());
            let left = padded(&rest, taken.len()).into_iter().zip(taken);
            let left: Vec<BigInt> = left.map(|(a, b)| (a - b).into()).collect();
            rest = trimmed(self.reductions(&round["difference"], left.clone()));
            used.extend([multiple, left].concat());
        }
        assert_eq!(rest, remainder);
        self.listed_reductions(&work["reductions"], used);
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
