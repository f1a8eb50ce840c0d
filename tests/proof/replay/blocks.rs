//! The steps of the building blocks.

use serde_json::Value;

use super::{ARITHMETIC_SIZE, Replay, WRITE_UP_SIZE};
use crate::arithmetic::{Field, Poly, fraction};
use crate::json::Json;

impl Replay<'_> {
    pub(super) fn divide_given(&self, work: &Value) {
        let dividend = self.given["dividend"].ints();
        let found = self.division(work, &dividend, &self.given["divisor"].ints());
        assert_eq!(found, ["quotient", "remainder"].map(|name| self.answers[name].ints()));
        if !work["rounds"].list().is_empty() {
            let (gf, signed) = (self.gf, &work["signed"]);
            let product = gf
                .convolve(&gf.all_unreduced(&signed["quotient"].ints()), &signed["divisor"].ints());
            let sum = self.added(product, &signed["remainder"].ints());
            assert_eq!(self.reductions(&work["check"], sum), dividend);
        }
    }

    pub(super) fn gcd(&self, work: &Value) {
        let gf = self.gf;
        let (dividend, mut last) = (self.given["dividend"].ints(), self.given["divisor"].ints());
        let mut next = gf.remainder(&dividend, &last);
        assert_eq!(work["abridged"], last.len() > ARITHMETIC_SIZE);
        let mut divisions = work["divisions"].list().iter();
        while !next.is_empty() {
            if work["abridged"] == false {
                self.division(divisions.next().unwrap(), &last, &next);
            }
            (next, last) = (gf.remainder(&last, &next), next);
        }
        assert!(divisions.next().is_none());
        let factor = self.inverse(&work["inverse"], last[last.len() - 1]);
        let written = gf.all_unreduced(&self.written_as(&work["last"], &last));
        let monic = self.reductions(&work["scaled"], gf.convolve(&written, &[factor]));
        assert_eq!([work["monic"].ints(), self.answers["gcd"].ints()], [&monic[..]; 2]);
    }

    pub(super) fn multiply_out(&mut self, work: &Value) {
        let (gf, products) = (self.gf, self.given["products"].list());
        assert_eq!(work["terms"].list().len(), products.len());
        let mut sum = Vec::new();
        for (term, factors) in work["terms"].list().iter().zip(products) {
            let factors: Vec<Poly> = factors.rows().iter().map(|own| gf.poly(own)).collect();
            let mut product = factors[0].clone();
            assert_eq!(term["rounds"].list().len(), factors.len() - 1);
            for (round, factor) in term["rounds"].list().iter().zip(&factors[1..]) {
                let left = gf.all_unreduced(&self.written_as(&round["left"], &product));
                let before = gf.convolve(&left, &self.written_as(&round["right"], factor));
                product = gf.poly(&self.reductions(&round["product"], before));
                self.written_as(&round["result"], &product);
            }
            sum = self.added(sum, &self.written_as(&term["result"], &product));
        }
        self.poly = gf.poly(&self.reductions(&work["sum"], sum));
        assert_eq!(self.answers["P"].ints(), self.poly);
    }

    pub(super) fn root_count(&self, work: &Value) {
        assert_eq!(*work, self.answers["roots"]);
        assert_eq!(work.list().len(), self.answers["root_count"].size());
    }

    pub(super) fn written(&mut self, work: &Value) {
        self.poly = self.gf.poly(&work["written"].ints());
        for copy in [&work["poly"], &self.given["polynomial"], &self.answers["P"]] {
            assert_eq!(copy.ints(), self.poly);
        }
    }

    pub(super) fn expand(&mut self, work: &Value) {
        self.poly = self.expansion(work, 1, &self.given["roots"].ints());
        assert_eq!(self.answers["P"].ints(), self.poly);
    }

    pub(super) fn lower(&mut self, work: &Value) {
        let (p, mut sum) = (self.gf.size(), Vec::new());
        let terms = self.poly.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
        assert_eq!(work["terms"].list().len(), terms.clone().count());
        for (term, (exponent, &c)) in work["terms"].list().iter().zip(terms) {
            let (mut lowered, mut laps) = (exponent as i128, 0);
            while lowered >= p {
                (lowered, laps) = (lowered - (p - 1), laps + 1);
            }
            let recorded =
                ["coefficient", "exponent", "laps", "lowered"].map(|key| term[key].int());
            assert_eq!(recorded, [c, exponent as i128, laps, lowered]);
            sum.resize(sum.len().max(lowered as usize + 1), self.gf.unreduced(0));
            sum[lowered as usize] =
                sum[lowered as usize].clone() + self.number_for(&term["signed"], c);
        }
        self.poly = self.gf.poly(&self.reductions(&work["sum"], sum));
        assert_eq!([&work["poly"].ints(), &self.answers["reduced"].ints()], [&self.poly; 2]);
    }

    pub(super) fn roots(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        let roots = self.answers["roots"].ints();
        let tried = match work.get("rational") {
            Some(record) => self.rational_candidates(record, &roots),
            None if work["searched"] == true => (0..self.gf.size()).collect(),
            None => roots.clone(),
        };
        let values = self.evaluations(&work["evaluations"], &self.poly, &tried);
        assert!(tried.iter().zip(values).filter(|pair| pair.1 == 0).map(|pair| pair.0).eq(&roots));
        if !work["shortcut"].is_null() {
            assert_eq!(self.shortcut(&work["shortcut"]), roots);
        }
    }

    /// Holds the fractions listed against all that the rational root theorem allows. Returns those
    /// that the working tries.
    fn rational_candidates(&self, record: &Value, roots: &[i128]) -> Vec<i128> {
        let (gf, whole) = (Field::Rationals, record["whole"].ints());
        let power = self.poly.iter().position(|&c| c != 0).unwrap();
        assert_eq!(record["has_zero"], power > 0);
        assert_eq!(gf.times(&self.poly[power..], &[gf.div(whole[0], self.poly[power])]), whole);
        assert!(whole.iter().all(|&c| fraction(c).is_integer()));
        let divisors = |n: i128| {
            let small = (1..=n.abs().isqrt()).filter(move |d| n % d == 0);
            small.flat_map(move |d| [d, n / d])
        };
        let over = |top| divisors(whole[whole.len() - 1]).map(move |bottom| gf.div(top, bottom));
        let candidates = match whole[..] {
            [_] => Vec::new(),
            [b, a] => vec![gf.div(-b, a)],
            _ => gf.in_order(
                &divisors(whole[0]).flat_map(over).flat_map(|x| [x, -x]).collect::<Vec<_>>(),
            ),
        };
        assert_eq!(record["candidates"].ints(), candidates);
        let mut all = [candidates, vec![0; power.min(1)]].concat();
        let found: Vec<i128> =
            all.iter().copied().filter(|&x| gf.eval(&self.poly, x) == 0).collect();
        assert_eq!([gf.in_order(&found), record["roots"].ints()], [roots; 2]);
        let rest = record["rest"].ints();
        assert!(
            gf.remainder(&whole, &rest).is_empty() && gf.word(&rest, roots).iter().all(|&y| y != 0)
        );
        if record["candidates"].list().len() > WRITE_UP_SIZE {
            all = found;
        }
        gf.in_order(&all)
    }

    /// Returns the roots that it finds.
    fn shortcut(&self, way: &Value) -> Vec<i128> {
        let (gf, power) = (self.gf, way["power"].size());
        assert!(self.poly[..power].iter().all(|&c| c == 0));
        let rest = self.written_as(&way["rest"], &self.poly[power..]);
        let mut roots = match (way["by"].text(), &rest[..]) {
            ("constant", [_]) => Vec::new(),
            ("linear", &[b, a]) => vec![self.reduction(
                &way["root"],
                self.gf.product(-b, self.inverse(&way["inverse"], gf.of(a))),
            )],
            ("factors", &[.., a]) => {
                let roots = way["roots"].ints();
                self.root_pair(way, [roots[0], roots[1]]);
                assert_eq!(gf.times(&gf.vanishing_at(&roots), &[gf.of(a)]), self.poly[power..]);
                roots
            }
            ("guesses", _) => {
                let xs = way["evaluations"].column("x");
                assert_eq!(
                    self.evaluations(&way["evaluations"], &self.poly[power..], &xs),
                    vec![0; rest.len() - 1]
                );
                xs
            }
            ("formula", &[c, b, a]) => {
                let square =
                    self.reduction(&way["discriminant"], gf.product(b, b) + gf.product(a, c) * -4);
                let factor = self.inverse(&way["inverse"], gf.of(2 * a));
                let root = way["square_root"].get("is").map(Value::int);
                assert!(root.map_or(gf.pow(square, gf.size() / 2) == gf.size() - 1, |root| {
                    gf.mul(root, root) == square
                }));
                let tops = root.into_iter().flat_map(|root| [root - b, -root - b]);
                way["roots"]
                    .list()
                    .iter()
                    .zip(tops)
                    .map(|(record, top)| self.reduction(record, self.gf.product(top, factor)))
                    .collect()
            }
            other => panic!("unknown shortcut {other:?}"),
        };
        roots.extend((power > 0).then_some(0));
        gf.in_order(&roots)
    }

    pub(super) fn factor_roots(&self, work: &Value) {
        assert_eq!(self.gf.in_order(&self.given["roots"].ints()), work.ints());
        assert_eq!(*work, self.answers["roots"]);
    }

    pub(super) fn euclid(&self, work: &Value) {
        let (a, check) = (self.gf.of(self.given["a"].int()), &work["check"]);
        assert_eq!(work["gcd"].int(), self.euclid_rows(&work["rows"], a));
        assert_eq!(check["inverse"], self.answers["inverse"]);
        assert_eq!(check.is_null(), work["gcd"] != 1);
        if !check.is_null() {
            assert!((0..self.gf.size()).contains(&check["inverse"].int()));
            assert_eq!(check["product"].big(), self.gf.product(a, check["inverse"].int()).number);
            assert_eq!(
                check["product"].big(),
                self.gf.product(check["multiple"].int(), self.gf.size()).number + 1
            );
        }
        if let Some(run) = work.get("of_size") {
            let (a, check) = (self.given["a"].int(), &run["check"]);
            assert_eq!(work["gcd"].int(), self.euclid_rows(&run["rows"], -a));
            assert_eq!(check["inverse"], self.answers["inverse"]);
            if !check.is_null() {
                assert_eq!(
                    check["product"].big(),
                    self.gf.product(a, check["inverse"].int()).number
                );
                assert_eq!(
                    check["product"].big(),
                    self.gf.product(check["multiple"].int(), self.gf.size()).number + 1
                );
            }
        }
    }
}
