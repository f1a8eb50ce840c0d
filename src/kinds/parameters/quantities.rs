//! What a spec says of the message and the channel, in numbers or in letters.

use super::fraction::Fraction;
use crate::fault::{At, Fault};
use crate::spec::{FromNode, Node};
use crate::task::amount::Amount;
use serde::Serialize;

/// A share of the packets.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Share {
    Number(Fraction),
    Letter(Amount),
}

impl FromNode for Share {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::Text(text) if text.contains(char::is_alphabetic) => {
                Amount::from_node(node).map(Share::Letter)
            }
            _ => Fraction::from_node(node).map(Share::Number),
        }
    }

    fn schema() -> serde_json::Value {
        Fraction::schema()
    }
}

impl Share {
    pub fn number(&self) -> Option<Fraction> {
        if let Share::Number(fraction) = self { Some(*fraction) } else { None }
    }
}

/// What the spec says.
#[derive(Clone, Serialize)]
pub struct Quantities {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub n: Option<Amount>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub packets: Option<Amount>,
    #[serde(flatten)]
    pub damage: Option<Damage>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bits: Option<Amount>,
}

#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Damage {
    Counts { erasures: Amount, errors: Amount },
    Shares { lost_fraction: Share, corrupt_fraction: Share },
}

impl Damage {
    /// The packets that are left for the message once the damage is paid for.
    pub fn left_of(&self, packets: &Amount) -> Option<Amount> {
        match self {
            Damage::Counts { erasures, errors } => {
                Some(packets.clone() - erasures.clone() - errors.clone() * 2)
            }
            Damage::Shares { lost_fraction, corrupt_fraction } => {
                let all = u64::try_from(packets.number()?).ok()?;
                let wasted =
                    lost_fraction.number()?.of(all) + 2 * corrupt_fraction.number()?.of(all);
                Some(packets.clone() - i128::from(wasted))
            }
        }
    }
}
