//! The steps of the building blocks.

use serde_json::Value;

use super::Replay;
use super::numbers::{convolve, product};
use crate::arithmetic::is_prime;
use crate::json::Json;

impl Replay<'_> {
    pub(super) fn divide_given(&self, work: &Value) {
        let dividend = self.given["dividend"].ints();
        let found = self.division(work, &dividend, &self.given["divisor"].ints());
        assert_eq!(found, ["quotient", "remainder"].map(|name| self.answers[name].ints()));
        if !work["rounds"].list().is_empty() {
            let mut sum =
                convolve(&work["signed"]["quotient"].bigs(), &work["signed"]["divisor"].bigs());
            sum.iter_mut().zip(work["signed"]["remainder"].ints()).for_each(|(sum, c)| *sum += c);
            assert_eq!(self.reductions(&work["check"], sum), dividend);
        }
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
        let (p, mut sum) = (self.gf.0, Vec::new());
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
            sum.resize(sum.len().max(lowered as usize + 1), 0.into());
            sum[lowered as usize] += self.number_for(&term["signed"], c);
        }
        self.poly = self.gf.poly(&self.reductions(&work["sum"], sum));
        assert_eq!([&work["poly"].ints(), &self.answers["reduced"].ints()], [&self.poly; 2]);
    }

    pub(super) fn roots(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        let roots = self.answers["roots"].ints();
        let tried = if work["searched"] == true { (0..self.gf.0).collect() } else { roots.clone() };
        let values = self.evaluations(&work["evaluations"], &self.poly, &tried);
        assert!(tried.iter().zip(values).filter(|pair| pair.1 == 0).map(|pair| pair.0).eq(&roots));
        if !work["shortcut"].is_null() {
            assert_eq!(self.shortcut(&work["shortcut"]), roots);
        }
    }

    /// Returns the roots that it finds.
    fn shortcut(&self, way: &Value) -> Vec<i128> {
        let (gf, power) = (self.gf, way["power"].size());
        assert!(self.poly[..power].iter().all(|&c| c == 0));
        let rest = self.written_as(&way["rest"], &self.poly[power..]);
        let mut roots = match (way["by"].text(), &rest[..]) {
            ("constant", [_]) => Vec::new(),
            ("linear", &[b, a]) => vec![
                self.reduction(&way["root"], product(-b, self.inverse(&way["inverse"], gf.of(a)))),
            ],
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
                    self.reduction(&way["discriminant"], product(b, b) - product(a, c) * 4);
                let factor = self.inverse(&way["inverse"], gf.of(2 * a));
                let root = way["square_root"].get("is").map(Value::int);
                assert!(
                    root.map_or(gf.pow(square, gf.0 / 2) == gf.0 - 1, |root| gf.mul(root, root)
                        == square)
                );
                let tops = root.into_iter().flat_map(|root| [root - b, -root - b]);
                way["roots"]
                    .list()
                    .iter()
                    .zip(tops)
                    .map(|(record, top)| self.reduction(record, product(top, factor)))
                    .collect()
            }
            other => panic!("unknown shortcut {other:?}"),
        };
        roots.extend((power > 0).then_some(0));
        std::collections::BTreeSet::from_iter(gf.all_of(&roots)).into_iter().collect()
    }

    pub(super) fn factor_roots(&self, work: &Value) {
        let roots = self.gf.all_of(&self.given["roots"].ints());
        assert!(std::collections::BTreeSet::from_iter(roots).into_iter().eq(work.ints()));
        assert_eq!(*work, self.answers["roots"]);
    }

    pub(super) fn euclid(&self, work: &Value) {
        let (a, check) = (self.gf.of(self.given["a"].int()), &work["check"]);
        assert_eq!(work["gcd"].int(), self.euclid_rows(&work["rows"], a));
        assert_eq!(check["inverse"], self.answers["inverse"]);
        assert_eq!(check.is_null(), work["gcd"] != 1);
        if !check.is_null() {
            assert!((0..self.gf.0).contains(&check["inverse"].int()));
            assert_eq!(check["product"].big(), product(a, check["inverse"].int()));
            assert_eq!(check["product"].big(), product(check["multiple"].int(), self.gf.0) + 1);
        }
        if let Some(run) = work.get("of_size") {
            let (a, check) = (self.given["a"].int(), &run["check"]);
            assert_eq!(work["gcd"].int(), self.euclid_rows(&run["rows"], -a));
            assert_eq!(check["inverse"], self.answers["inverse"]);
            if !check.is_null() {
                assert_eq!(check["product"].big(), product(a, check["inverse"].int()));
                assert_eq!(check["product"].big(), product(check["multiple"].int(), self.gf.0) + 1);
            }
        }
    }

    pub(super) fn parameters(&self, stage: &str, work: &Value) {
        let (given, n, packets) =
            (self.given, self.given["n"].int(), self.answers["packets"].int());
        let fraction = |value: &Value| (value["numerator"].int(), value["denominator"].int());
        assert!(stage == "degree" || work["packets"].int() == packets);
        match stage {
            "degree" => assert_eq!(work.int(), n - 1),
            "packets" if given.get("lost_fraction").is_some() => {
                let (a, b) = fraction(&given["lost_fraction"]);
                let (c, d) = fraction(&given["corrupt_fraction"]);
                let ((top, bottom), exact) = (fraction(&work["useful"]), work["exact"].ints());
                assert_eq!(top * b * d, bottom * (b * d - a * d - 2 * c * b));
                assert_eq!(exact[0] * top, exact[1] * n * bottom);
                assert!((packets - 1) * exact[1] < exact[0] && exact[0] <= packets * exact[1]);
            }
            "packets" if given.get("packets").is_some() => {
                assert_eq!(given["packets"].int(), packets)
            }
            "packets" => {
                assert_eq!(n + given["erasures"].int() + 2 * given["errors"].int(), packets)
            }
            "erasures" | "errors" | "detected" => assert_eq!(work["spare"].int(), packets - n),
            "field" => {
                let mut next = packets.max(2);
                for composite in work["composites"].list() {
                    let factor = composite[1].int();
                    assert!(composite[0].int() == next && (2..next).contains(&factor));
                    assert_eq!(next % factor, 0);
                    next += 1;
                }
                assert!(work["prime"].int() == next && is_prime(next));
            }
            _ => panic!("the replay does not know the stage `{stage}` of `parameters`"),
        }
    }
}
