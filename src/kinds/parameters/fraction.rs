//! A share of the packets: `"1/6"`, `0.25` or `"25%"`.

use num_integer::Integer;
use serde::Serialize;

use crate::fault::{At, Fault};
use crate::spec::{FromNode, Node};

const MAX_DENOMINATOR: u64 = 10_000;

/// In lowest terms.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Fraction {
    pub numerator: u64,
    pub denominator: u64,
}

impl Fraction {
    pub const ZERO: Fraction = Fraction { numerator: 0, denominator: 1 };

    pub fn new(numerator: u64, denominator: u64) -> Fraction {
        let common = numerator.gcd(&denominator);
        Fraction { numerator: numerator / common, denominator: denominator / common }
    }

    /// `1 - lost - 2 · corrupt`, if that is positive.
    pub fn useful(lost: Fraction, corrupt: Fraction) -> Option<Fraction> {
        let whole = lost.denominator * corrupt.denominator;
        let wasted =
            lost.numerator * corrupt.denominator + 2 * corrupt.numerator * lost.denominator;
        (wasted < whole).then(|| Fraction::new(whole - wasted, whole))
    }

    /// This share of `count`, rounded down.
    pub fn of(self, count: u64) -> u64 {
        (u128::from(count) * u128::from(self.numerator) / u128::from(self.denominator)) as u64
    }

    fn parse(text: &str) -> Option<(u64, u64)> {
        let text = text.replace(' ', "");
        if let Some((top, bottom)) = text.split_once('/') {
            return Some((top.parse().ok()?, bottom.parse().ok()?));
        }
        let (number, scale) =
            text.strip_suffix('%').map_or((text.as_str(), 1), |number| (number, 100));
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let denominator = 10u64.checked_pow(decimals.len().try_into().ok()?)?.checked_mul(scale)?;
        Some((format!("{whole}{decimals}").parse().ok()?, denominator))
    }
}

impl FromNode for Fraction {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let parsed = match &node.value {
            Node::Text(text) | Node::Decimal(text) => Fraction::parse(text),
            Node::Integer(n) => Fraction::parse(&n.to_string()),
            _ => None,
        };
        let fraction = parsed
            .filter(|(top, bottom)| top < bottom)
            .map(|(top, bottom)| Fraction::new(top, bottom));
        match fraction {
            None => Err(node.fault("expected a fraction that is at least 0 and less than 1")),
            Some(fraction) if fraction.denominator > MAX_DENOMINATOR => {
                Err(node.fault(format!("the denominator is over the limit of {MAX_DENOMINATOR}")))
            }
            Some(fraction) => Ok(fraction),
        }
    }

    fn schema() -> serde_json::Value {
        serde_json::json!({ "type": ["string", "number"] })
    }
}
