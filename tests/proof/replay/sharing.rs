//! The steps of `secret-sharing`.

use serde_json::Value;

use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::{coefficient, xs_of};
use crate::json::Json;

impl Replay<'_> {
    pub(super) fn secret(&self, work: &Value) {
        assert_eq!(work.ints(), self.poly);
        assert_eq!(self.answers["secret"].int(), coefficient(&self.poly, 0));
    }

    pub(super) fn secret_at_zero(&self, work: &Value) {
        assert_eq!(self.at_zero(work, &self.points), self.answers["secret"].int());
    }

    pub(super) fn forge_share(&self, work: &Value) {
        let (gf, forge, secret) = (self.gf, &self.given["forge"], coefficient(&self.poly, 0));
        let own = *self.points.iter().find(|share| share.0 == forge["holder"].int()).unwrap();
        assert_eq!([work["share"].int(), work["secret"].int()], [own.1, secret]);
        let weight = coefficient(&gf.delta(own.0, &xs_of(&self.points)), 0);
        assert_eq!(work["weight"].is_null(), self.points.len() > ARITHMETIC_SIZE);
        if !work["weight"].is_null() {
            assert_eq!(gf.of(self.weight(&work["weight"], own, &self.points, Some(0))), weight);
        }
        let gap = self.reduction(&work["gap"], gf.unreduced(forge["secret"].int()) - secret);
        let change = gf.product(
            self.number_for(&work["signed_gap"], gap),
            self.inverse(&work["inverse"], weight),
        );
        assert_eq!(
            self.reduction(&work["forged"], change + own.1),
            self.answers["forged_share"].int()
        );
    }

    pub(super) fn too_few_shares(&self, work: &Value) {
        let (threshold, candidates) = (self.given["threshold"].size(), work["candidates"].list());
        assert!(self.points.len() < threshold && candidates.len() > 1);
        for (candidate, secret) in candidates.iter().zip(0..) {
            let poly = candidate[1].ints();
            assert_eq!([candidate[0].int(), coefficient(&poly, 0)], [secret; 2]);
            assert!(poly.len() <= threshold && self.gf.misses(&poly, &self.points).is_empty());
        }
    }
}
