//! The steps of the code kinds.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::Replay;
use crate::arithmetic::{Point, Poly, coefficient, distance, reversed, xs_of, zipped};
use crate::json::{Json, augmented, held_points};

impl Replay<'_> {
    fn xs(&self) -> Vec<i128> {
        self.given["xs"].ints()
    }

    fn n(&self) -> usize {
        self.given["n"].size()
    }

    fn message_of(&self, poly: &[i128]) -> Vec<i128> {
        self.gf.message_of(poly, self.given["encoding"].text(), &self.xs(), self.n())
    }

    fn senders_poly(&self) -> Poly {
        let encoding = self.given["encoding"].text();
        self.gf.poly_of_message(&self.given["message"].ints(), encoding, &self.xs())
    }

    pub(super) fn message_to_send(&mut self, work: &Value) {
        self.residues(&work["residues"]);
        self.points.clear();
        if self.given["encoding"] == "values" && self.given.get("polynomial").is_none() {
            self.points = zipped(&self.xs(), &self.given["message"].ints());
        } else {
            self.poly = self.senders_poly();
            assert_eq!(work["poly"].ints(), self.poly);
            assert!(self.given.get("polynomial").is_none_or(|given| *given == work["poly"]));
        }
    }

    pub(super) fn encode(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        self.evaluations(&work["evaluations"], &self.poly, &self.xs()[self.points.len()..]);
        self.evaluations(&work["leading"], &self.poly, &self.xs()[..self.points.len()]);
        assert_eq!(work["sent"].ints(), self.gf.word(&self.poly, &self.xs()));
        assert_eq!(work["sent"], self.answers["sent"]);
    }

    pub(super) fn arrived(&mut self, work: &Value) {
        self.residues(&work["residues"]);
        self.points = held_points(self.given);
        assert_eq!(work["survivors"].points(), self.points);
        let mut lost = self.xs();
        lost.retain(|x| !xs_of(&self.points).contains(x));
        assert_eq!(work["lost"].ints(), lost);
    }

    pub(super) fn degrees(&self, work: &Value) {
        self.shape(work);
    }

    pub(super) fn divide_pair(&mut self, work: &Value) {
        let [quotient, remainder] = self.division(work, &self.pair.0, &self.pair.1);
        assert_eq!(remainder.is_empty(), self.answers.get("P").is_some());
        if self.answers.get("Q").is_some() {
            assert_eq!((self.answers["Q"].ints(), self.answers["E"].ints()), self.pair);
        }
        self.poly = quotient;
    }

    pub(super) fn truth(&self, work: &Value) {
        let poly = self.senders_poly();
        assert_eq!(work["sent"].ints(), self.gf.word(&poly, &self.xs()));
        assert_eq!(work["corrupted"].ints(), self.gf.misses(&poly, &self.points));
        assert_eq!((work["poly"].ints(), &work["decoded"]), (poly, &self.answers["message"]));
    }

    pub(super) fn read_message(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        assert_eq!(work["message"].ints(), self.message_of(&self.poly));
        assert_eq!(work["message"], self.answers["message"]);
    }

    pub(super) fn too_few_packets(&self, work: &Value) {
        assert!(work["survivors"].points() == self.points && self.points.len() < self.n());
        for (poly, message) in work["polys"].rows().iter().zip(work["messages"].rows()) {
            assert!(poly.len() <= self.n() && self.gf.misses(poly, &self.points).is_empty());
            assert_eq!(self.message_of(poly), message);
        }
        assert_ne!(work["messages"][0], work["messages"][1]);
        assert_eq!(self.fit(&work["fit"], &self.points), work["polys"][0].ints());
    }

    /// The packets at the roots of `E`, and the others.
    fn by_locator(&self) -> (Vec<Point>, Vec<Point>) {
        self.points.iter().partition(|point| self.gf.eval(&self.pair.1, point.0) == 0)
    }

    pub(super) fn locate(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.pair.1);
        self.evaluations(&work["evaluations"], &self.pair.1, &xs_of(&self.points));
        assert_eq!(work["roots"].ints(), xs_of(&self.by_locator().0));
        assert_eq!(work["roots"], self.answers["error_locations"]);
        self.written_as(&work["signed"], &self.pair.1);
        if let [r, s] = work["roots"].ints()[..] {
            self.root_pair(&work["pair"], [r, s].map(|x| self.working(x)));
        }
    }

    pub(super) fn root_pair(&self, record: &Value, [r, s]: [i128; 2]) {
        assert_eq!(record["roots"].ints(), [r, s]);
        assert_eq!(
            [record["sum"].big(), record["product"].big()],
            [self.gf.unreduced(r) + s, self.gf.product(r, s)].map(|own| own.number)
        );
    }

    pub(super) fn substitute(&mut self, work: &Value) {
        let (gf, k, sign) = (self.gf, self.given["k"].int(), self.given["locator_sign"].int());
        assert_eq!((&work["poly"].ints(), work["sign"].int()), (&self.pair.0, sign));
        let row = |packet: &Value| {
            let &(x, y) =
                self.points.iter().find(|point| point.0 == packet["q"]["x"].int()).unwrap();
            let q = self.evaluation(&packet["q"], &self.pair.0, x);
            let e = self
                .reduction(&packet["e"], self.gf.product(q, self.inverse(&packet["inverse"], y)));
            assert_eq!(packet["top_power"].int(), gf.pow(x, k));
            let rhs = self.reduction(&packet["rhs"], (gf.unreduced(e) - gf.pow(x, k)) * sign);
            (0..k).rev().map(|e| gf.pow(x, e)).chain([rhs]).collect()
        };
        self.matrix = work["packets"].list().iter().map(row).collect();
        assert_eq!(augmented(&work["system"]), self.matrix);
        self.eliminate(&work["elimination"]);
        let unknowns = reversed(&self.back_substitution(&work["back_substitution"]));
        assert_eq!([gf.add_multiple(&[], sign, &unknowns), vec![1]].concat(), self.pair.1);
    }

    pub(super) fn trusted(&mut self, work: &Value) {
        let (doubtful, intact) = match work["from"].text() {
            "E" => self.by_locator(),
            _ => self.points.iter().partition(|point| self.gf.eval(&self.poly, point.0) != point.1),
        };
        assert_eq!(work["roots"].ints(), xs_of(&doubtful));
        let all = std::mem::replace(&mut self.points, intact);
        self.basis(&work["basis"]);
        self.weighted_sum(&work["sum"]);
        assert_eq!(self.answers["P"].ints(), self.poly);
        self.points = all;
    }

    pub(super) fn multiply(&self, work: &Value) {
        assert_eq!([&work["left"].ints(), &work["right"].ints()], [&self.poly, &self.pair.1]);
        self.written_as(&work["signed"][0], &self.poly);
        self.written_as(&work["signed"][1], &self.pair.1);
        self.written_as(&work["kept"], &self.pair.0);
        let before = self
            .gf
            .convolve(&self.gf.all_unreduced(&work["signed"][0].ints()), &work["signed"][1].ints());
        assert_eq!(self.gf.poly(&self.reductions(&work["product"], before)), self.pair.0);
    }

    pub(super) fn rebuild(&mut self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        if let Some(interpolation) = work.get("interpolation").filter(|record| !record.is_null()) {
            let known = zipped(&self.xs(), &self.answers[work["from"].text()].ints());
            let all = std::mem::replace(&mut self.points, known);
            self.basis(&interpolation["basis"]);
            self.weighted_sum(&interpolation["sum"]);
            self.points = all;
        }
        assert_eq!(self.answers["P"].ints(), self.poly);
    }

    pub(super) fn locator(&self, work: &Value) {
        let mut roots = self.gf.misses(&self.poly, &self.points);
        assert_eq!(work["wrong"].ints(), roots);
        roots.resize(self.given["k"].size(), 0);
        assert_eq!(self.expansion(&work["locator"], 1, &roots), self.pair.1);
    }

    pub(super) fn inspect(&self, work: &Value) {
        let mut intact = self.points.clone();
        intact.retain(|point| self.gf.eval(&self.poly, point.0) == point.1);
        assert_eq!((&work["poly"].ints(), work["intact"].ints()), (&self.poly, xs_of(&intact)));
        assert_eq!(self.fit(&work["fit"], &intact[..self.n()]), self.poly);
        self.evaluations(&work["rows"], &self.poly, &xs_of(&self.points));
        self.locator(work);
        self.multiply(&work["multiply"]);
        self.test_pair(&work["test"]);
        assert_eq!((work["test"]["Q"].ints(), work["test"]["E"].ints()), self.pair);
    }

    pub(super) fn test_pair(&self, work: &Value) {
        let (q, e, k) = (work["Q"].ints(), work["E"].ints(), self.given["k"].size());
        assert_eq!(work["well_formed"], q.len() <= self.n() + k && e.len() == k + 1 && e[k] == 1);
        assert_eq!(work["rows"].list().len(), self.points.len());
        for (row, &(x, y)) in work["rows"].list().iter().zip(&self.points) {
            assert_eq!(row["received"].int(), y);
            let right = self
                .reduction(&row["product"], self.gf.product(y, self.evaluation(&row["e"], &e, x)));
            assert_eq!(row["holds"], self.evaluation(&row["q"], &q, x) == right);
        }
    }

    pub(super) fn subsets(&self, work: &Value) {
        let (count, k) = (self.points.len(), self.given["k"].size());
        let guesses = (0..k).fold(BigInt::from(1), |product, i| product * (count - i) / (i + 1));
        assert_eq!(work["count"].big(), guesses);
        let (mut tried, mut found) = (Vec::new(), None);
        for trial in work["trials"].list() {
            let (left_out, mut kept) = (trial["left_out"].ints(), self.points.clone());
            kept.retain(|point| !left_out.contains(&point.0));
            assert!(kept.len() == count - k && !tried.contains(&left_out) && found.is_none());
            let poly = self.gf.through(&kept[..self.n()]);
            let miss = self.gf.misses(&poly, &kept).first().map(|&x| [x, self.gf.eval(&poly, x)]);
            assert_eq!((&trial["poly"].ints(), &trial["miss"]), (&poly, &json!(miss)));
            if !trial["working"].is_null() {
                assert_eq!(self.fit(&trial["working"]["fit"], &kept[..self.n()]), poly);
            }
            found = miss.is_none().then_some(poly);
            tried.push(left_out);
        }
        assert_eq!(work["found"], json!(found));
        assert!(found.is_some() || guesses.min(35.into()) == tried.len().into());
    }

    pub(super) fn distance(&self, work: &Value) {
        let distance = self.xs().len() - (self.n() - 1);
        let reach = if self.given["against"] == "decoding" { 2 } else { 1 };
        let needed = (0..).find(|changes| changes * reach >= distance).unwrap();
        assert_eq!([work["distance"].size(), work["needed"].size()], [distance, needed]);
        assert_eq!(self.answers["possible"], needed <= self.given["errors"].size());
    }

    pub(super) fn rival(&mut self, work: &Value) {
        let (xs, rival) = (self.xs(), work["rival"].ints());
        let (shared, rest) = xs.split_at(self.n() - 1);
        let difference =
            self.expansion(&work["difference"], work["difference"]["scalar"].int(), shared);
        assert_eq!(difference.len(), self.n());
        let written = work["difference"]["signed"].ints().into_iter().enumerate();
        let sum =
            written.map(|(d, c)| self.gf.unreduced(c) + self.gf.signed(coefficient(&self.poly, d)));
        assert_eq!(self.gf.poly(&self.reductions(&work["sum"], sum.collect())), rival);
        assert_eq!(work["poly"].ints(), self.poly);
        self.evaluations(&work["evaluations"], &rival, rest);
        self.rival = rival;
    }

    pub(super) fn forge(&self, work: &Value) {
        let (gf, xs, rival, forged) =
            (self.gf, self.xs(), self.rival.clone(), work["forged"].ints());
        assert_eq!(work["forged"], self.answers["forged"]);
        assert_eq!(work["rival_message"].ints(), self.message_of(&rival));
        let errors = self.given["errors"].size();
        let slack = if self.given["against"] == "decoding" { errors } else { 0 };
        let sides = [
            (&self.poly, ["poly", "sent", "changed"], errors),
            (&rival, ["rival", "rival_word", "unchanged"], slack),
        ];
        for (poly, keys, most) in sides {
            let (word, differing) = (gf.word(poly, &xs), gf.misses(poly, &zipped(&xs, &forged)));
            assert!(distance(&word, &forged) <= most);
            assert_eq!(keys.map(|key| work[key].ints()), [poly.clone(), word, differing]);
        }
    }
}
