//! The steps of `secret-sharing`.

use serde_json::Value;

use super::Replay;
use crate::arithmetic::coefficient;
use crate::json::Json;

impl Replay<'_> {
    pub(super) fn secret(&self, work: &Value) {
        assert_eq!(work.ints(), self.poly);
        assert_eq!(self.answers["secret"].int(), coefficient(&self.poly, 0));
    }

    pub(super) fn secret_at_zero(&self, work: &Value) {
        assert_eq!(self.at_zero(work, &self.points), self.answers["secret"].int());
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
