//! The working, in the order that a write-up tells it.

use serde::Serialize;
use serde_json::json;

use super::bounds::{Bounds, bounds};
use super::deal::{Dealer, Numbers};
use super::keys::Topic;
use super::nested::{failures, nests};
use super::rule::{Coalition, Effect, Rule};
use super::trade::{People, Trade};
use super::weights::{Design, Weighted};
use super::{SCHEME, Vault, WEIGHTED};
use crate::answer::Name;
use crate::task::Part;
use crate::trace::{Placement, Step, Trace};

const BORDER: Name = Name::new("border");
const NESTED: Name = Name::new("nested");

#[derive(Serialize)]
struct Border {
    #[serde(flatten)]
    rule: Rule,
    effects: Vec<Effect>,
}

#[derive(Serialize)]
struct Traded {
    #[serde(flatten)]
    trade: Trade,
    people: Option<People>,
}

#[derive(Serialize)]
struct Weights {
    rule: Rule,
    scheme: Weighted,
    pins: Vec<Pin>,
    bounds: Bounds,
    /// The groups that matter.
    active: Vec<usize>,
    /// What each group's weight is called.
    names: Vec<String>,
    inequalities: Vec<Inequality>,
}

/// That a coalition holds enough shares, or too few.
#[derive(Serialize)]
struct Inequality {
    /// From 1, as the write-up cites it.
    number: usize,
    coalition: Coalition,
    opens: bool,
}

impl Weights {
    fn of(rule: &Rule, scheme: &Weighted) -> Weights {
        let active: Vec<usize> = rule.everyone.members().map(|(group, _)| group).collect();
        let name = |group| if active.len() == 1 { "w".to_owned() } else { format!("w_{group}") };
        let inequality = |(coalition, number): (&Coalition, usize)| Inequality {
            number,
            coalition: coalition.clone(),
            opens: number <= rule.allowed.len(),
        };
        Weights {
            rule: rule.clone(),
            scheme: scheme.clone(),
            pins: pins(rule, scheme),
            bounds: bounds(rule, scheme),
            names: (1..=rule.everyone.0.len()).map(name).collect(),
            active,
            inequalities: rule
                .allowed
                .iter()
                .chain(&rule.forbidden)
                .zip(1..)
                .map(inequality)
                .collect(),
        }
    }
}

#[derive(Serialize)]
struct Tally {
    coalition: Coalition,
    holds: u128,
    opens: bool,
}

/// The allowed coalition that stops a group's weight from being lower: `others + members · w ≥ t`.
#[derive(Serialize)]
struct Pin {
    group: usize,
    inequality: usize,
    members: u64,
    others: u128,
}

impl Vault {
    pub(super) fn record(&self, parts: &[Part], trace: &mut Trace) {
        if !trace.depth.is_on() {
            return;
        }
        let (rule, nests) = (&self.rule, nests(&self.rule));
        let dealer = self.field.zip(self.secret.as_ref());
        let mut dealer =
            dealer.map(|(field, secret)| Dealer::new(field, secret.value, trace.depth));
        let numbers = dealer.as_mut().map(|dealer| match self.weighted() {
            _ if !self.can_deal() => Numbers::TooMany,
            Some(weighted) => dealer.weighted(rule, weighted),
            None => dealer.nested(&nests),
        });
        let delegated = dealer.zip(numbers.as_ref());
        let delegated =
            delegated.and_then(|(mut dealer, numbers)| dealer.delegated(&self.groups, numbers));
        let mut numbers = numbers.map(|numbers| Step::new("deal", numbers).with_previous());

        let border = Border { rule: rule.clone(), effects: self.effects.clone() };
        let mut steps = vec![Step::new("border", border).derives(&[BORDER])];
        let decision = |step: Step| step.needs(&[BORDER]).derives(&[WEIGHTED, SCHEME]);
        match &self.design {
            Design::Weighted(weighted) => {
                // Larger weights take more trials to find.
                let trials: u32 = weighted.weights.iter().map(|weight| (weight + 1).ilog2()).sum();
                let effort = rule.allowed.len() + rule.forbidden.len() + trials as usize;
                steps.push(
                    decision(Step::new("weights", Weights::of(rule, weighted))).effort(effort),
                );
                steps.push(Step::new("tally", tally(rule, weighted)).with_previous());
                steps.extend(numbers.take());
            }
            Design::Impossible(trade) => {
                let effort = trade.allowed.len() + trade.forbidden.len();
                let work = Traded { people: trade.people(rule), trade: trade.clone() };
                steps.push(decision(Step::new("trade", work)).effort(effort));
            }
        }

        // A topic that no part claims follows the step before it.
        let place = |topic| {
            let part = parts.iter().position(|part| self.topics(part).contains(&topic));
            part.map_or(Placement::WithPrevious, Placement::InPart)
        };
        let nested = Step::new("nested", json!({ "nests": nests, "failures": failures(rule) }));
        steps.push(nested.needs(&[BORDER]).derives(&[NESTED]).placed(place(Topic::Nested)));
        steps.extend(numbers);
        if self.has_delegations() {
            let work = json!({ "everyone": rule.everyone, "example": delegated });
            steps.push(Step::new("delegations", work).placed(place(Topic::Delegations)));
        }
        let weights = self.weighted().map(|weighted| &weighted.weights);
        let work = json!({ "room": self.room(), "everyone": rule.everyone, "weights": weights });
        steps.push(Step::new("field", work).needs(&[SCHEME]).derives(&[Name::SMALLEST_FIELD]));
        trace.steps.extend(steps);
    }
}

fn tally(rule: &Rule, weighted: &Weighted) -> serde_json::Value {
    let rows = rule.allowed.iter().chain(&rule.forbidden).map(|coalition| {
        let holds = coalition.holds(&weighted.weights);
        Tally { coalition: coalition.clone(), holds, opens: holds >= weighted.threshold.into() }
    });
    let rows: Vec<Tally> = rows.collect();
    json!({ "threshold": weighted.threshold, "weights": weighted.weights, "rows": rows })
}

fn pins(rule: &Rule, Weighted { threshold, weights, .. }: &Weighted) -> Vec<Pin> {
    let pin = |group: usize| {
        rule.allowed.iter().enumerate().find_map(|(inequality, coalition)| {
            let (members, holds) = (coalition.0[group], coalition.holds(weights));
            let others = holds - u128::from(members * weights[group]);
            let is_tight = holds < (threshold + members).into();
            is_tight.then_some(Pin { group, inequality, members, others })
        })
    };
    (0..weights.len()).filter(|&group| weights[group] > 1).filter_map(pin).collect()
}
