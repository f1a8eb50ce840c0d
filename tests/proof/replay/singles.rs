//! The working for one value, coefficient or basis polynomial.

use serde_json::{Value, json};

use super::Replay;
use super::polynomials::same_members;
use crate::arithmetic::{coefficient, zipped};
use crate::json::{Json, held_points};

impl Replay<'_> {
    pub(super) fn single(&self, work: &Value) {
        let (gf, name) = (self.gf, work["name"].text());
        let points = match self.given.get("message") {
            Some(message) => zipped(&self.given["xs"].ints(), &message.ints()),
            None => held_points(self.given),
        };
        let single = &self.given["singles"][name];
        let (of, at) = (single["of"].text(), single["at"].int());
        let x = if of == "coefficient" { 0 } else { at };
        let is_value = of == "value" || of == "coefficient" && at == 0;
        let poly = || {
            assert_eq!(work["poly"], self.answers["P"]);
            work["poly"].ints()
        };
        let is_power = || of == "coefficient" && work["power"].int() == at;
        let found = match work["by"].text() {
            "nothing" => Value::Null,
            "evaluating" if is_value => json!(self.evaluation(&work["evaluation"], &poly(), x)),
            "reading" if is_power() => json!(coefficient(&poly(), at as usize)),
            "own-point" if is_value => {
                let own = points.iter().find(|point| gf.of(point.0) == gf.of(x)).unwrap();
                assert_eq!(work["point"].ints(), [own.0, own.1]);
                json!(own.1)
            }
            "basis-values" if is_value && work["x"].int() == x => {
                json!(self.weighing(&work["record"], &points, Some(x)))
            }
            "basis-leads" if is_power() && at as usize + 1 == points.len() => {
                json!(self.weighing(&work["record"], &points, None))
            }
            "degree-bound" if is_power() && work["points"] == points.len() => {
                assert!(at as usize >= points.len());
                json!(0)
            }
            "factors" if is_value => {
                let (roots, given) = (work["roots"].ints(), self.given["roots"].ints());
                assert!(same_members(
                    roots.clone(),
                    given.iter().map(|&r| self.working(r)).collect()
                ));
                assert_eq!([work["x"].int(), work["at"].int()], [x, self.working(x)]);
                let value =
                    self.product(&work["product"], self.differences(self.working(x), &roots));
                assert_eq!(work["value"].int(), gf.of(value));
                work["value"].clone()
            }
            "one-basis" if of == "delta" => {
                let poly = json!(self.one_basis(&work["delta"], x, &work["xs"].ints()));
                assert!(self.answers["deltas"].list().contains(&poly));
                poly
            }
            other => panic!("`{other}` is no way to find {name}"),
        };
        assert_eq!(self.answers[name], found);
    }
}
