//! `access`: a secret-sharing scheme that opens a vault for exactly the coalitions that a rule allows.

mod bounds;
mod deal;
mod draw;
mod group;
mod keys;
mod marking;
mod nested;
mod read;
mod rule;
mod simplex;
mod steps;
mod trade;
mod weights;

use serde::Serialize;
use serde_json::json;

use self::group::Group;
use self::keys::{DELEGATIONS, SHOW, Topic};
use self::nested::{Nest, nests};
use self::rule::{Coalition, Effect, Rule};
use self::weights::Design;
use crate::algebra::{Elem, Field, prime_at_least};
use crate::answer::{Answers, Name, Scheme, Shape, Value};
use crate::fault::{At, Fault, Faults, Place};
use crate::task::field::Fields;
use crate::task::outline::job;
use crate::task::{Given, Kind, Part, Task, given};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "access",
    keys: keys::KEYS,
    fields: Fields::Prime,
    part_keys: &[&SHOW],
    read: read::read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const WEIGHTED: Name = Name::new("weighted");
const SCHEME: Name = Name::new("scheme");

struct Vault {
    groups: Vec<Group>,
    group_places: Vec<Place>,
    /// The conditions as written, and what each adds to the rule.
    opens: Vec<At<Coalition>>,
    effects: Vec<Effect>,
    rule: Rule,
    /// Found while reading, because a rule can turn out to be over a limit.
    design: Design,
    field: Option<Field>,
    secret: Option<At<Elem>>,
}

/// How large the field must be.
#[derive(Serialize)]
struct Room {
    /// The most shares on one polynomial of the scheme itself.
    shares: u64,
    /// The same, with the delegations' polynomials.
    most: u64,
    prime: u64,
}

impl Task for Vault {
    fn given(&self) -> Given {
        given(json!({
            "groups": self.groups,
            "opens": self.opens.iter().map(|condition| &condition.value).collect::<Vec<_>>(),
            "field": self.field,
            "secret": self.secret.as_deref(),
        }))
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let groups = self.groups.iter().map(|group| group.name.clone()).collect();
        vec![
            (WEIGHTED, Shape::YesNo),
            (SCHEME, Shape::Scheme { groups }),
            (Name::SMALLEST_FIELD, Shape::Integer),
        ]
    }

    /// A scheme is asked for even when there is none, so that neither the marks nor the answer
    /// sheet tell. The part that asks for nothing shows the nested scheme.
    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let mut parts = vec![vec![WEIGHTED, SCHEME], Vec::new()];
        if self.field.is_none() {
            parts.push(vec![Name::SMALLEST_FIELD]);
        }
        parts
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        let tables = parts.iter().filter_map(|part| part.table.as_ref());
        let checked = Faults::collect(tables.map(|table| match table.get(&SHOW)? {
            Some(show) if show.0.contains(&Topic::Delegations) && !self.has_delegations() => {
                Err(show.fault("the spec has no `delegations` to show").hint(DELEGATIONS.usage()))
            }
            _ => Ok::<_, Fault>(()),
        }));
        checked.map(drop)
    }

    fn part_given(&self, part: &Part) -> Given {
        given(json!({ "show": self.topics(part) }))
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let lines = 2 * self.opens.len() * self.groups.len() + 6;
        vec![job(lines, &[], &[WEIGHTED, SCHEME]), job(2, &[SCHEME], &[Name::SMALLEST_FIELD])]
    }

    fn finding(&self, _: &Part) -> Given {
        given(json!({ "nests": nests(&self.rule), "everyone": self.rule.everyone }))
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        self.record(parts, trace);
        let mut answers = Answers::from([(WEIGHTED, Value::YesNo(self.weighted().is_some()))]);
        if let Some(weighted) = self.weighted() {
            let names = self.groups.iter().map(|group| group.name.clone());
            let shares = names.zip(weighted.weights.iter().copied()).collect();
            answers.set(SCHEME, Value::Scheme(Scheme { degree: weighted.threshold - 1, shares }));
        }
        answers.set(Name::SMALLEST_FIELD, Value::Integer(self.room().prime.into()));
        answers
    }
}

impl Vault {
    fn weighted(&self) -> Option<&weights::Weighted> {
        match &self.design {
            Design::Weighted(weighted) => Some(weighted),
            Design::Impossible(_) => None,
        }
    }

    fn has_delegations(&self) -> bool {
        self.groups.iter().any(|group| group.delegation.is_some())
    }

    fn topics(&self, part: &Part) -> Vec<Topic> {
        match &part.table {
            Some(table) => table.value(&SHOW).ok().flatten().unwrap_or_default().0,
            None if !part.ask.is_empty() => Vec::new(),
            None if self.has_delegations() => vec![Topic::Nested, Topic::Delegations],
            None => vec![Topic::Nested],
        }
    }

    /// The shares on each polynomial of the one-polynomial scheme, or failing that the nested one.
    fn share_counts(&self) -> Vec<u64> {
        match self.weighted() {
            Some(weighted) => vec![weighted.total],
            None => nests(&self.rule).iter().flat_map(Nest::share_counts).collect(),
        }
    }

    fn room(&self) -> Room {
        self.room_for(self.share_counts().into_iter().max().unwrap_or(0))
    }

    fn room_for(&self, shares: u64) -> Room {
        let delegations =
            self.rule.everyone.members().filter_map(|(g, _)| self.groups[g].delegation);
        let split = delegations.filter(|delegation| delegation.needed > 1);
        let most = split.map(|delegation| delegation.size).fold(shares, u64::max);
        Room {
            shares,
            most,
            prime: prime_at_least(most + 1).expect("shares are within MAX_SHARES"),
        }
    }

    fn can_deal(&self) -> bool {
        deal::is_small(&self.share_counts())
    }
}
