//! Reading a TOML value as a Rust type.

use serde_json::{Value as Json, json};

use super::{Node, Table};
use crate::algebra::{Field, is_prime, prime_at_least, prime_power, small_factor};
use crate::fault::{At, Fault};

pub trait FromNode: Sized {
    /// A fault without a hint is given the key's usage as one.
    fn from_node(node: &At<Node>) -> Result<Self, Fault>;
    /// A JSON Schema object for what `from_node` accepts.
    fn schema() -> Json;
}

impl At<Node> {
    pub fn expected(&self, wanted: &str) -> Fault {
        self.fault(format!("expected {wanted}, but this is {}", self.description()))
    }
}

impl<T: FromNode> FromNode for At<T> {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        Ok(At::new(T::from_node(node)?, &node.place))
    }

    fn schema() -> Json {
        T::schema()
    }
}

impl FromNode for Node {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        Ok(node.value.clone())
    }

    fn schema() -> Json {
        json!({})
    }
}

impl FromNode for i128 {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::Integer(n) => Ok(*n),
            _ => Err(node.expected("a whole number")),
        }
    }

    fn schema() -> Json {
        json!({ "type": "integer" })
    }
}

/// A count. The bound leaves room to add and double counts without overflow.
impl FromNode for usize {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match i128::from_node(node)? {
            ..0 => Err(node.fault("this cannot be negative")),
            n @ ..=1_000_000_000 => Ok(n as usize),
            _ => Err(node.fault("this is over the limit of 1,000,000,000 for any count")),
        }
    }

    fn schema() -> Json {
        json!({ "type": "integer", "minimum": 0 })
    }
}

impl FromNode for f64 {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::Integer(n) => Some(*n as f64),
            Node::Decimal(text) => text.parse().ok().filter(|n: &f64| n.is_finite()),
            _ => None,
        }
        .ok_or_else(|| node.expected("a number"))
    }

    fn schema() -> Json {
        json!({ "type": "number" })
    }
}

impl FromNode for bool {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match node.value {
            Node::Bool(flag) => Ok(flag),
            _ => Err(node.expected("true or false")),
        }
    }

    fn schema() -> Json {
        json!({ "type": "boolean" })
    }
}

impl FromNode for String {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let Node::Text(text) = &node.value else { return Err(node.expected("text in quotes")) };
        // "\times" and "\frac" are valid TOML, but begin with a tab and a form feed.
        let eaten = text.contains("\times") || text.contains("\text");
        if eaten || text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t')) {
            return Err(node.fault("this text holds a control character").hint(
                r"inside double quotes `\t`, `\b` and `\f` are escapes; put TeX in single quotes",
            ));
        }
        Ok(text.clone())
    }

    fn schema() -> Json {
        json!({ "type": "string" })
    }
}

impl FromNode for Table {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::Table(table) => Ok(table.clone()),
            _ => Err(node.expected("a table")),
        }
    }

    fn schema() -> Json {
        json!({ "type": "object" })
    }
}

impl<T: FromNode> FromNode for Vec<T> {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::List(items) => items.iter().map(T::from_node).collect(),
            _ => Err(node.expected("a list in square brackets")),
        }
    }

    fn schema() -> Json {
        json!({ "type": "array", "items": T::schema() })
    }
}

impl<A: FromNode, B: FromNode> FromNode for (A, B) {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match &node.value {
            Node::List(items) => match items.as_slice() {
                [first, second] => Ok((A::from_node(first)?, B::from_node(second)?)),
                _ => Err(node.fault(format!("a pair has 2 entries, not {}", items.len()))),
            },
            _ => Err(node.expected("a pair in square brackets")),
        }
    }

    fn schema() -> Json {
        json!({ "type": "array", "items": [A::schema(), B::schema()], "minItems": 2, "maxItems": 2 })
    }
}

/// A list, whose brackets may be left off when it has one entry.
pub struct OneOrMany<T>(pub Vec<T>);

impl<T> Default for OneOrMany<T> {
    fn default() -> Self {
        OneOrMany(Vec::new())
    }
}

impl<T: FromNode> FromNode for OneOrMany<T> {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match node.value {
            Node::List(_) => Vec::from_node(node).map(OneOrMany),
            _ => Ok(OneOrMany(vec![T::from_node(node)?])),
        }
    }

    fn schema() -> Json {
        json!({ "anyOf": [T::schema(), Vec::<T>::schema()] })
    }
}

impl FromNode for Field {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let size = match &node.value {
            Node::Integer(n) => Some(*n),
            Node::Text(text) => named_size(text),
            Node::Field(field) => return Ok(*field),
            _ => None,
        };
        let size = size.ok_or_else(|| node.fault(r#"expected a prime, such as 11 or "GF(11)"; a power, as in "GF(2^3)"; or "rationals""#))?;
        match u64::try_from(size.max(0)).ok().filter(|&size| size < Field::BOUND) {
            Some(n) => Field::new(n).ok_or_else(|| not_prime(node, n)),
            None => Err(node
                .fault("the prime must be below 2^63")
                .hint(format!("the largest allowed is {}", prime_below(Field::BOUND)))),
        }
    }

    fn schema() -> Json {
        json!({ "type": ["integer", "string"], "minimum": 2 })
    }
}

/// The size in `GF(11)` or `GF(2^8)`.
fn named_size(text: &str) -> Option<i128> {
    let text = text.to_lowercase().replace(' ', "");
    let inner = text.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(&text);
    let (base, exponent) = inner.split_once('^').unwrap_or((inner, "1"));
    Some(base.parse::<i128>().ok()?.saturating_pow(exponent.parse().ok()?))
}

fn prime_below(bound: u64) -> u64 {
    (2..bound).rev().find(|&n| is_prime(n)).unwrap_or(2)
}

fn not_prime(node: &At<Node>, n: u64) -> Fault {
    if n < 2 {
        return node.fault("the size of the field must be a prime").hint("the smallest prime is 2");
    }
    let instead = match prime_at_least(n).filter(|&p| p < Field::BOUND) {
        Some(p) => format!("the next prime is {p}"),
        None => format!("the largest prime allowed is {}", prime_below(n)),
    };
    if let Some((p, m)) = prime_power(n) {
        return node.fault(format!("{n} = {p}^{m} is not prime")).hint(format!(
            "GF({n}) exists, but it is not the integers mod {n}, in which {p} has no inverse.\n\
             For that field, write `field = \"GF({p}^{m})\"`; otherwise {instead}"
        ));
    }
    let message = match small_factor(n) {
        Some(d) => format!("{n} = {d} × {} is not prime, so {d} has no inverse mod {n}", n / d),
        None => format!("{n} is not prime, so the integers mod {n} are not a field"),
    };
    node.fault(message).hint(instead)
}

/// Declares an enum that a spec writes, and JSON shows, as one of a few words.
macro_rules! keywords {
    ($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $word:literal),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
        $vis enum $name {
            $($(#[$variant_meta])* #[serde(rename = $word)] $variant),+
        }

        impl $crate::spec::FromNode for $name {
            fn from_node(
                node: &$crate::fault::At<$crate::spec::Node>,
            ) -> Result<Self, $crate::fault::Fault> {
                let typed = <String as $crate::spec::FromNode>::from_node(node)?;
                match typed.to_lowercase().replace(' ', "").as_str() {
                    $($word => Ok($name::$variant),)+
                    _ => Err(node
                        .fault(format!("`{typed}` is not one of the choices here"))
                        .hint($crate::fault::suggestion(&typed, &[$($word),+]))),
                }
            }

            fn schema() -> serde_json::Value {
                serde_json::json!({ "enum": [$($word),+] })
            }
        }
    };
}
pub(crate) use keywords;
