//! The steps of `access`. The rules are small enough to go through every coalition.

use serde_json::Value;

use super::Replay;
use crate::arithmetic::{coefficient, is_prime, zipped};
use crate::json::Json;

type Coalition = Vec<i128>;

fn includes(large: &[i128], small: &[i128]) -> bool {
    large.iter().zip(small).all(|(large, small)| large >= small)
}

fn holds(coalition: &[i128], weights: &[i128]) -> i128 {
    coalition.iter().zip(weights).map(|(count, weight)| count * weight).sum()
}

impl Replay<'_> {
    fn opens(&self, coalition: &[i128]) -> bool {
        self.given["opens"].rows().iter().any(|condition| includes(coalition, condition))
    }

    fn coalitions(&self) -> Vec<Coalition> {
        self.given["groups"].column("size").into_iter().fold(vec![Vec::new()], |all, size| {
            let longer = |start: Coalition| (0..=size).map(move |n| [&start[..], &[n]].concat());
            all.into_iter().flat_map(longer).collect()
        })
    }

    /// The threshold and the weights of the answer.
    fn scheme(&self) -> (i128, Vec<i128>) {
        let (scheme, groups) = (&self.answers["scheme"], self.given["groups"].list());
        let weight = |group: &Value| scheme["shares"][group["name"].text()].int();
        (scheme["degree"].int() + 1, groups.iter().map(weight).collect())
    }

    pub(super) fn access(&self, stage: &str, work: &Value) {
        match stage {
            "border" => self.border(work),
            "weights" => self.weights(work),
            "tally" => {
                let (threshold, weights) = self.scheme();
                assert_eq!(
                    (work["threshold"].int(), &work["weights"].ints()),
                    (threshold, &weights)
                );
                for row in work["rows"].list() {
                    let coalition = row["coalition"].ints();
                    assert_eq!(row["holds"].int(), holds(&coalition, &weights));
                    assert_eq!(row["opens"], self.opens(&coalition));
                }
            }
            "trade" => self.trade(work),
            "nested" => self.nested(work),
            "deal" => self.deal(work),
            "delegations" if work["example"].is_null() => {}
            "delegations" => {
                let example = &work["example"];
                let rule = &self.given["groups"][example["group"].size()]["delegation"];
                let (needed, size) = (rule["needed"].int(), rule["size"].int());
                self.sharing(&example["split"], example["value"].int(), needed, size);
            }
            "field" => {
                let (room, weights) = (&work["room"], &work["weights"]);
                let handed_out = || holds(&work["everyone"].ints(), &weights.ints());
                assert!(weights.is_null() || room["shares"].int() == handed_out());
                assert!(room["most"].int() >= room["shares"].int());
                assert_eq!(
                    (room["most"].int() + 1..).find(|&p| is_prime(p)),
                    Some(room["prime"].int())
                );
                assert_eq!(room["prime"], self.answers["smallest_field"]);
            }
            _ => panic!("the replay does not know the stage `{stage}` of `access`"),
        }
    }

    /// Every coalition must be decided by the border, and no row of it by another.
    fn border(&self, rule: &Value) {
        let (allowed, forbidden) = (rule["allowed"].rows(), rule["forbidden"].rows());
        for mut coalition in self.coalitions() {
            let opens = self.opens(&coalition);
            coalition
                .iter_mut()
                .zip(rule["everyone"].ints())
                .for_each(|(n, most)| *n = most.min(*n));
            assert_eq!(allowed.iter().any(|least| includes(&coalition, least)), opens);
            assert_eq!(forbidden.iter().any(|most| includes(most, &coalition)), !opens);
        }
        for rows in [allowed, forbidden] {
            assert!(rows.iter().all(|a| rows.iter().filter(|b| includes(a, b)).count() == 1));
        }
    }

    fn weights(&self, work: &Value) {
        let (rule, scheme, (threshold, weights)) = (&work["rule"], &work["scheme"], self.scheme());
        self.border(rule);
        assert_eq!((scheme["threshold"].int(), &scheme["weights"].ints()), (threshold, &weights));
        assert_eq!(scheme["total"].int(), holds(&rule["everyone"].ints(), &weights));
        assert!(
            self.coalitions().iter().all(|c| (holds(c, &weights) >= threshold) == self.opens(c))
        );
        let (border, bound) =
            ([rule["allowed"].rows(), rule["forbidden"].rows()].concat(), &scheme["bound"]);
        self.bounds(&work["bounds"], &border, &rule["everyone"].ints());
        match bound["by"].text() {
            "heads" => {
                let coalition = bound["coalition"].ints();
                assert!(!self.opens(&coalition) && coalition.iter().sum::<i128>() == threshold - 1);
            }
            "sum" => {
                // An allowed coalition holds at least t, and a forbidden one at most t - 1.
                let (mut surplus, mut times, mut least) = (vec![0; weights.len()], 0, 0);
                for term in bound["terms"].list() {
                    let (coalition, multiple) =
                        (&border[term["inequality"].size()], term["multiple"].int());
                    let sign = if self.opens(coalition) { -1 } else { 1 };
                    surplus
                        .iter_mut()
                        .zip(coalition)
                        .for_each(|(sum, n)| *sum += sign * multiple * n);
                    (times, least) = (times + sign * multiple, least + sign.max(0) * multiple);
                }
                assert!(surplus.iter().all(|&members| members == 0));
                assert_eq!([bound["times"].int(), bound["least"].int()], [times, least]);
                assert!(times * (threshold - 1) < least);
            }
            by => assert_eq!(by, "search"),
        }
        for pin in work["pins"].list() {
            let (coalition, group) = (&border[pin["inequality"].size()], pin["group"].size());
            let (members, others) = (pin["members"].int(), pin["others"].int());
            assert_eq!(
                [members, others + members * weights[group]],
                [coalition[group], holds(coalition, &weights)]
            );
            assert!(self.opens(coalition) && others + members * (weights[group] - 1) < threshold);
        }
    }

    /// Each raise must follow from the inequalities that it names, and from the raises before it.
    fn bounds(&self, work: &Value, border: &[Coalition], everyone: &[i128]) {
        let mut least: Vec<i128> = everyone.iter().map(|&size| (size > 0).into()).collect();
        for raise in work["raises"].list() {
            let (mut sum, mut constant) = (vec![0; least.len()], 0);
            for one in raise["from"].list() {
                let [more, less] = ["allowed", "forbidden"].map(|side| &border[one[side].size()]);
                assert!(self.opens(more) && !self.opens(less));
                (0..sum.len()).for_each(|g| sum[g] += one["multiple"].int() * (more[g] - less[g]));
                constant += one["multiple"].int();
            }
            let group = raise["group"].size();
            let times = std::mem::take(&mut sum[group]);
            assert!(
                sum.iter().zip(raise["others"].ints()).all(|(&c, other)| c <= 0 && other == -c)
            );
            assert_eq!(
                (raise["times"].int(), raise["constant"].int(), &raise["known"].ints()),
                (times, constant, &least)
            );
            assert_eq!(raise["total"].int(), constant - holds(&sum, &least));
            least[group] = (raise["total"].int() + times - 1) / times;
            assert_eq!(raise["least"].int(), least[group]);
        }
        let (threshold, weights) = self.scheme();
        assert_eq!(work["suffice"], least == weights);
        assert!(
            least != weights || holds(&border[work["fullest"].size()], &least) == threshold - 1
        );
    }

    /// How often each person is named, once each coalition is seen to be on the right side.
    fn seats(&self, side: &Value, opens: bool) -> Vec<(usize, i128)> {
        let mut seats = Vec::new();
        for named in side.list() {
            let mut coalition = vec![0; self.given["groups"].list().len()];
            for members in named.list() {
                let group = members["group"].size();
                let people: std::collections::BTreeSet<i128> = members["runs"]
                    .points()
                    .into_iter()
                    .flat_map(|(first, last)| first..=last)
                    .collect();
                assert!(people.last() <= Some(&self.given["groups"][group]["size"].int()));
                coalition[group] = people.len() as i128;
                seats.extend(people.into_iter().map(|person| (group, person)));
            }
            assert_eq!(self.opens(&coalition), opens);
        }
        seats.sort();
        seats
    }

    fn trade(&self, work: &Value) {
        if let Some(people) = work.get("people").filter(|people| !people.is_null()) {
            assert_eq!(
                self.seats(&people["allowed"], true),
                self.seats(&people["forbidden"], false)
            );
        }
        for (side, opens) in [("allowed", true), ("forbidden", false)] {
            let (rows, copies) = (work[side].list(), work[side].column("copies"));
            let coalitions: Vec<Coalition> =
                rows.iter().map(|row| row["coalition"].ints()).collect();
            assert!(
                coalitions.iter().all(|c| self.opens(c) == opens && self.coalitions().contains(c))
            );
            assert_eq!(copies.iter().sum::<i128>(), work["size"].int());
            for (group, together) in work["together"].ints().into_iter().enumerate() {
                let counts: Vec<i128> =
                    coalitions.iter().map(|coalition| coalition[group]).collect();
                assert_eq!(holds(&counts, &copies), together);
            }
        }
        assert_eq!(self.answers["weighted"], false);
    }

    fn nested(&self, work: &Value) {
        let (nests, sizes) = (work["nests"].list(), self.given["groups"].column("size"));
        let branches = || nests.iter().map(|nest| nest["branches"].list());
        assert!(branches().flatten().all(|b| b["size"].int() == sizes[b["group"].size()]));
        for coalition in self.coalitions() {
            let rebuilds =
                |branch: &Value| coalition[branch["group"].size()] >= branch["needed"].int();
            assert_eq!(branches().any(|nest| nest.iter().all(rebuilds)), self.opens(&coalition));
        }
        for failure in work["failures"].list() {
            assert_eq!(failure["shortfalls"].list().len(), nests.len());
            for (short, nest) in failure["shortfalls"].list().iter().zip(nests) {
                let group = short["group"].size();
                let missing = nest["condition"][group].int() - failure["coalition"][group].int();
                assert!(missing > 0 && short["missing"].int() == missing);
            }
        }
    }

    fn deal(&self, work: &Value) {
        let (secret, sizes) = (self.given["secret"].int(), self.given["groups"].column("size"));
        match work["scheme"].text() {
            "weighted" => {
                let (threshold, weights) = self.scheme();
                let total = holds(&sizes, &weights);
                let shares = self.sharing(&work["sharing"], secret, threshold, total);
                let mut dealt = Vec::new();
                for hand in work["hands"].list() {
                    assert_eq!(hand["shares"].list().len() as i128, weights[hand["group"].size()]);
                    dealt.extend(hand["shares"].points());
                }
                assert_eq!(dealt, (1..).zip(shares).collect::<Vec<_>>());
            }
            "nested" => {
                for nest in work["nests"].list() {
                    let count = nest["branches"].list().len() as i128;
                    let pieces = match count {
                        1 => vec![secret],
                        _ => self.sharing(&nest["pieces"], secret, count, count),
                    };
                    assert_eq!(nest["branches"].column("piece"), pieces);
                    for (branch, piece) in nest["branches"].list().iter().zip(pieces) {
                        let group = branch["group"].size();
                        match nest["condition"][group].int() {
                            1 => assert!(branch["split"].is_null()),
                            needed => {
                                _ = self.sharing(&branch["split"], piece, needed, sizes[group])
                            }
                        }
                    }
                }
            }
            scheme => assert_eq!(scheme, "too-many"),
        }
    }

    /// Checks a polynomial that hides `value`, and returns its shares.
    fn sharing(&self, record: &Value, value: i128, needed: i128, count: i128) -> Vec<i128> {
        let (poly, xs) = (record["poly"].ints(), Vec::from_iter(1..=count));
        assert_eq!([coefficient(&poly, 0), poly.len().max(1) as i128], [value, needed]);
        let shares = self.evaluations(&record["shares"], &poly, &xs);
        if let Some(points) = record["recovery"].get("points").map(Value::points) {
            assert!(points.iter().all(|point| zipped(&xs, &shares).contains(point)));
            assert_eq!(self.at_zero(&record["recovery"]["at_zero"], &points), value);
        }
        shares
    }
}
