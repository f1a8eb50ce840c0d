//! Who holds the shares: how many they are, their x values, or their names.

use serde_json::json;

use super::HOLDERS;
use crate::algebra::{Abscissa, Field, prime_at_least};
use crate::fault::{At, Fault, counted, suggestion};
use crate::spec::{FromNode, Node};
use crate::task::inputs::{distinct_xs, refuse_over_limit};

pub enum Holders {
    /// At x = 1, 2, and so on.
    Count(usize),
    Placed(Vec<At<i128>>),
    Named(Vec<(At<String>, At<i128>)>),
}

/// One of them, by x or by name.
pub enum Holder {
    Placed(i128),
    Named(String),
}

pub type Names = Vec<(String, Abscissa)>;

impl FromNode for Holders {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::List(_) => Vec::from_node(node).map(Holders::Placed),
            Node::Table(table) => {
                let named =
                    table.entries.iter().map(|(name, x)| Ok((name.clone(), At::from_node(x)?)));
                named.collect::<Result<_, _>>().map(Holders::Named)
            }
            _ => usize::from_node(node).map(Holders::Count),
        }
    }

    fn schema() -> serde_json::Value {
        let named = json!({ "type": "object", "additionalProperties": i128::schema() });
        json!({ "anyOf": [usize::schema(), Vec::<i128>::schema(), named] })
    }
}

impl FromNode for Holder {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::Text(name) => Ok(Holder::Named(name.clone())),
            _ => i128::from_node(node).map(Holder::Placed),
        }
    }

    fn schema() -> serde_json::Value {
        json!({ "type": ["integer", "string"] })
    }
}

impl Holders {
    pub fn count(&self) -> usize {
        match self {
            Holders::Count(count) => *count,
            Holders::Placed(xs) => xs.len(),
            Holders::Named(named) => named.len(),
        }
    }

    /// Their x values, where the spec lists them.
    pub fn listed(&self) -> Option<Vec<&At<i128>>> {
        match self {
            Holders::Count(_) => None,
            Holders::Placed(xs) => Some(xs.iter().collect()),
            Holders::Named(named) => Some(named.iter().map(|(_, x)| x).collect()),
        }
    }

    pub fn names(&self, field: Field) -> Result<Names, Fault> {
        let Holders::Named(named) = self else { return Ok(Vec::new()) };
        let name = |(name, x): &(At<String>, At<i128>)| match name.contains(char::is_alphabetic) {
            true => Ok((name.value.clone(), Abscissa::new(field, x.value))),
            false => Err(name
                .fault("a holder's name has a letter in it")
                .hint("write each as `Alice = 1`")),
        };
        named.iter().map(name).collect()
    }
}

impl At<Holders> {
    pub fn xs(&self, field: Field) -> Result<Vec<Abscissa>, Fault> {
        let count = self.count();
        refuse_over_limit(count, "shares", &self.place)?;
        if count == 0 {
            return Err(self.fault("there is nobody to deal to").hint(HOLDERS.usage()));
        }
        if let Some(xs) = self.listed() {
            xs.iter().try_for_each(|x| refuse_zero(field, x))?;
            return distinct_xs(field, xs);
        }
        if count as u64 >= field.size() {
            let (p, enough) = (field.size(), prime_at_least(count as u64 + 1).unwrap_or_default());
            let message = match field.is_prime() {
                true => format!("the share at x = {p} ≡ 0 would be the secret itself"),
                false => "there are too many holders for this field".to_owned(),
            };
            return Err(self.fault(message).hint(format!(
                "{} has distinct nonzero x values for {}; use `field = {enough}`",
                field.name(),
                counted(p - 1, "holder")
            )));
        }
        Ok((1..=count as u64).map(|x| Abscissa::new(field, x)).collect())
    }
}

impl At<Holder> {
    pub fn x(&self, names: &Names) -> Result<At<i128>, Fault> {
        let name = match &self.value {
            Holder::Placed(x) => return Ok(At::new(*x, &self.place)),
            Holder::Named(name) => name,
        };
        let found = names.iter().find(|(own, _)| own == name);
        found.map(|(_, x)| At::new(x.written, &self.place)).ok_or_else(|| {
            let known: Vec<&str> = names.iter().map(|(name, _)| name.as_str()).collect();
            self.fault(format!("no holder is called `{name}`")).hint(match known[..] {
                [] => "give the x value, or name the holders, as in `holders = { Alice = 1, Bob = 2 }`".to_owned(),
                _ => suggestion(name, &known),
            })
        })
    }
}

pub fn refuse_zero(field: Field, x: &At<i128>) -> Result<(), Fault> {
    if !field.elem(x.value).is_zero() {
        return Ok(());
    }
    let at = if x.value == 0 { "0".to_owned() } else { format!("{} ≡ 0", x.value) };
    let fault = x.fault(format!("a share at x = {at} would be the secret itself"));
    Err(fault.hint(format!("the secret is P(0); put the shares at x = 1 to {}", field.size() - 1)))
}
