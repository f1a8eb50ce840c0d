//! The code kinds, by trying every polynomial.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::{Met, agrees};
use crate::arithmetic::{Field, Point, Poly, distance, xs_of, zipped};
use crate::cases::Case;
use crate::json::{Json, held_points};

struct Code<'a> {
    gf: Field,
    n: usize,
    xs: Vec<i128>,
    facts: &'a Value,
    survivors: Vec<Point>,
}

impl Code<'_> {
    fn of<'a>(case: &'a Case, met: &mut Met) -> Code<'a> {
        let (gf, facts) = (case.gf, &case.facts);
        let (n, xs) = (facts["n"].size(), facts["xs"].ints());
        met.note("n = 1", n == 1);
        met.note("k = 0", facts["k"] == 0);
        met.note("p = 2", gf.size() == 2);
        met.note("wrapping", xs.iter().any(|&x| x >= gf.size()));
        met.note("letters", case.spec.get("alphabet").is_some());
        Code { gf, n, xs, facts, survivors: held_points(facts) }
    }

    fn message(&self, poly: &[i128]) -> Vec<i128> {
        self.gf.message_of(poly, self.facts["encoding"].text(), &self.xs, self.n)
    }

    fn senders_poly(&self) -> Option<Poly> {
        let message = self.facts.get("message")?.ints();
        self.gf.polys(self.n).find(|poly| self.message(poly) == message)
    }

    /// The one polynomial that misses at most this many points, if there is just one.
    fn nearest(&self, points: &[Point], errors: usize) -> Option<Poly> {
        let near =
            self.gf.polys(self.n).filter(|poly| self.gf.misses(poly, points).len() <= errors);
        <[Poly; 1]>::try_from(near.collect::<Vec<_>>()).ok().map(|[only]| only)
    }

    fn is_received(&self) -> bool {
        self.facts.get("received").is_some()
    }

    /// `P`, `message` and `sent`, when this is what the receiver finds.
    fn outcome(&self, found: Option<Poly>, met: &mut Met) -> Value {
        let (mut answers, senders) = (json!({}), self.senders_poly());
        let found = if self.is_received() { found } else { senders.clone() };
        if let Some(poly) = &found {
            (answers["P"], answers["message"]) = (json!(poly), json!(self.message(poly)));
            met.note("zero polynomial", poly.is_empty());
            met.note("low degree", (1..self.n).contains(&poly.len()));
            met.note("wrong message", senders.as_ref().is_some_and(|sent| sent != poly));
        }
        if let Some(poly) = senders.or(found) {
            answers["sent"] = json!(self.gf.word(&poly, &self.xs));
        }
        answers
    }

    /// Every pair `(Q, E)` that satisfies the equations.
    fn pairs(&self, k: usize) -> Vec<(Poly, Poly)> {
        let (gf, xs) = (self.gf, xs_of(&self.survivors));
        let by_word: HashMap<_, _> = gf.polys(self.n + k).map(|q| (gf.word(&q, &xs), q)).collect();
        let pair = |low: Vec<i128>| {
            let e = [low, vec![1]].concat();
            let wanted = self.survivors.iter().map(|&(x, y)| gf.mul(y, gf.eval(&e, x)));
            Some((by_word.get(&wanted.collect::<Vec<_>>())?.clone(), e))
        };
        gf.lists(k).filter_map(pair).collect()
    }
}

const SHARED: [&str; 8] = [
    "n = 1",
    "k = 0",
    "p = 2",
    "wrapping",
    "letters",
    "zero polynomial",
    "low degree",
    "wrong message",
];

#[test]
fn errors() {
    let own = ["fewer errors", "no pair", "a remainder", "erasures too", "spare packets", "k = 2"];
    agrees("errors", 5, &[&SHARED[..], &own].concat(), |case, found, met| {
        let (code, k) = (Code::of(case, met), case.facts["k"].size());
        let (gf, n, points) = (code.gf, code.n, &code.survivors);
        let poly = code.nearest(points, k);
        let mut answers = code.outcome(poly.clone(), met);
        (answers["deg_P"], answers["deg_E"]) = (json!(n - 1), json!(k));
        answers["deg_Q"] = json!(n + k - 1);
        if !code.is_received() {
            return answers;
        }
        let sign = if case.spec["notation"]["locator"] == "x+b" { 1 } else { -1 };
        let mut matrix: Vec<_> =
            points.iter().map(|&point| gf.equation(point, n, k, sign)).collect();
        let rhs: Vec<_> = matrix.iter_mut().map(Vec::pop).collect();
        answers["system"] = json!({ "matrix": matrix, "rhs": rhs });

        let pairs = code.pairs(k);
        answers["solution_count"] = json!(pairs.len().to_string());
        if !pairs.is_empty() {
            assert!(pairs.contains(&(found["Q"].ints(), found["E"].ints())));
            (answers["Q"], answers["E"]) = (found["Q"].clone(), found["E"].clone());
        }
        answers["decodable"] = json!(poly.is_some());
        if let Some(poly) = &poly {
            let wrong = gf.misses(poly, points);
            met.note("fewer errors", wrong.len() < k);
            answers["corrected"] = json!(gf.word(poly, &wrong));
            answers["error_locations"] = json!(wrong);
        }
        met.note("no pair", pairs.is_empty());
        met.note("a remainder", !pairs.is_empty() && poly.is_none());
        met.note("erasures too", points.len() < code.xs.len());
        met.note("spare packets", points.len() > n + 2 * k);
        met.note("k = 2", k == 2);
        answers
    });
}

#[test]
fn erasures() {
    let own = ["too few", "nothing survives", "a spare disagrees"];
    agrees("erasures", 3, &[&SHARED[..], &own].concat(), |case, _, met| {
        let code = Code::of(case, met);
        let poly = code.nearest(&code.survivors, 0);
        let mut answers = code.outcome(poly.clone(), met);
        let interpolates = case.facts["encoding"] == "values" && case.spec["polynomial"].is_null();
        let mut used = interpolates.then(|| code.xs[..code.n].to_vec());
        if code.is_received() {
            answers["decodable"] = json!(poly.is_some());
            used = code.survivors.get(..code.n).map(xs_of);
            met.note("too few", used.is_none());
            met.note("nothing survives", code.survivors.is_empty());
            met.note("a spare disagrees", used.is_some() && poly.is_none());
        }
        if let Some(xs) = used {
            let unit = |own| xs.iter().map(|x| i128::from(x == own)).collect::<Vec<_>>();
            let delta = |own| json!(code.nearest(&zipped(&xs, &unit(own)), 0));
            answers["deltas"] = xs.iter().map(delta).collect();
        }
        answers
    });
}

#[test]
fn detection() {
    agrees("detection", 3, &[&SHARED[..], &["corrupted"]].concat(), |case, _, met| {
        let code = Code::of(case, met);
        let poly = code.nearest(&code.survivors, 0);
        let mut answers = code.outcome(poly.clone(), met);
        if code.is_received() {
            answers["P"] = json!(code.nearest(&code.survivors[..code.n], 0));
            answers["corrupted"] = json!(poly.is_none());
            met.note("corrupted", poly.is_none());
        }
        answers
    });
}

#[test]
fn counterexample() {
    let awkward = ["n = 1", "p = 2", "wrapping", "safe", "decoding falls", "detection falls"];
    agrees("counterexample", 3, &awkward, |case, found, met| {
        let (code, errors) = (Code::of(case, met), case.facts["errors"].size());
        let (gf, poly) = (code.gf, code.senders_poly().unwrap());
        let sent = gf.word(&poly, &code.xs);
        let rivals = gf.polys(code.n).filter(|other| *other != poly);
        let rivals: Vec<_> = rivals.map(|other| gf.word(&other, &code.xs)).collect();
        let slack = if case.facts["against"] == "decoding" { errors } else { 0 };
        let defeats = |word: &[i128], rival: &[i128]| {
            distance(word, &sent) <= errors && distance(word, rival) <= slack
        };
        // A packet that matches neither codeword brings the word no nearer to either.
        let blend = |rival: &[i128], mask: usize| -> Vec<i128> {
            (0..sent.len()).map(|i| if mask >> i & 1 == 1 { rival[i] } else { sent[i] }).collect()
        };
        let possible = rivals
            .iter()
            .any(|rival| (0..1 << sent.len()).any(|mask| defeats(&blend(rival, mask), rival)));
        let mut answers = json!({ "P": poly, "sent": sent, "possible": possible });
        if possible {
            assert!(rivals.iter().any(|rival| defeats(&found["forged"].ints(), rival)));
            answers["forged"] = found["forged"].clone();
        }
        met.note("safe", !possible && errors > 0);
        met.note(if slack > 0 { "decoding falls" } else { "detection falls" }, possible);
        answers
    });
}
