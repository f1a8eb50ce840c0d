//! The keys of `access`, and the types of their values.

use serde_json::json;

use super::group::Delegation;
use crate::fault::{At, Fault};
use crate::spec::{AnyKey, FromNode, Key, Node, OneOrMany, Table, keywords};
use crate::task::inputs::FIELD;

const MAX_MEMBERS: u64 = 1_000_000;

pub const KEYS: &[&dyn AnyKey] = &[&GROUPS, &OPENS, &DELEGATIONS, &NOUNS, &FIELD, &SECRET];

pub const GROUPS: Key<ByGroup<Members>> =
    Key::new("groups", "{ country = 193, chair = 1 }", "the number of members of each group");
pub const OPENS: Key<OneOrMany<At<ByGroup<Members>>>> = Key::new(
    "opens",
    "[{ country = 193 }, { country = 55, chair = 1 }]",
    "the list of conditions, any one of which opens the vault",
);
pub const DELEGATIONS: Key<ByGroup<Delegation>> = Key::new(
    "delegations",
    "{ country = { size = 12, needed = 12 } }",
    "the delegates that stand for each member of a group",
);
pub const NOUNS: Key<ByGroup<OneOrMany<String>>> = Key::new(
    "nouns",
    r#"{ chair = "the Secretary-General", ox = ["ox", "oxen"] }"#,
    "what the write-up calls the members of a group",
);
pub const SECRET: Key<i128> = Key::new("secret", "7", "the number to deal and recover");
const SIZE: Key<Members> = Key::new("size", "12", "the number of delegates");
const NEEDED: Key<Members> = Key::new("needed", "7", "how many delegates must agree");

pub const SHOW: Key<OneOrMany<Topic>> =
    Key::new("show", r#""nested""#, "what the part works out: `nested`, `delegations` or both");

keywords! {
    /// Working that leads to no answer that can be marked.
    pub enum Topic {
        Nested = "nested",
        Delegations = "delegations",
    }
}

/// A table whose keys are the names of groups.
pub struct ByGroup<T>(pub Vec<(At<String>, At<T>)>);

impl<T: FromNode> FromNode for ByGroup<T> {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let entries = Table::from_node(node)?.entries.into_iter();
        let entries = entries.map(|(name, value)| Ok((name, At::from_node(&value)?)));
        entries.collect::<Result<_, _>>().map(ByGroup)
    }

    fn schema() -> serde_json::Value {
        json!({ "type": "object", "additionalProperties": T::schema() })
    }
}

pub struct Members(pub u64);

impl FromNode for Members {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match i128::from_node(node)? {
            ..0 => Err(node.fault("this cannot be negative")),
            count if count <= MAX_MEMBERS.into() => Ok(Members(count as u64)),
            _ => Err(node.fault(format!("this is over the limit of {MAX_MEMBERS} members"))),
        }
    }

    fn schema() -> serde_json::Value {
        json!({ "type": "integer", "minimum": 0, "maximum": MAX_MEMBERS })
    }
}

impl FromNode for Delegation {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let table = Table::from_node(node)?;
        table.refuse_unknown_in_header(&[&SIZE, &NEEDED], DELEGATIONS.name)?;
        let size = table.require(&SIZE)?;
        let needed = table.get(&NEEDED)?;
        let (count, size) = (needed.as_ref().unwrap_or(&size), size.value.0);
        match count.value.0 {
            0 => Err(count.fault("a delegation needs at least one delegate")),
            needed if needed > size => {
                Err(count.fault(format!("{needed} delegates are needed, out of only {size}")))
            }
            needed => Ok(Delegation { size, needed }),
        }
    }

    fn schema() -> serde_json::Value {
        json!({
            "type": "object",
            "properties": { "size": SIZE.schema(), "needed": NEEDED.schema() },
            "required": ["size"],
            "additionalProperties": false,
        })
    }
}
