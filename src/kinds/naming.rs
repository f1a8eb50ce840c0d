//! The `[notation]` table: what the unknowns are called, and the sign in the locator.

use serde_json::json;

use crate::fault::{At, Fault};
use crate::methods::equations::Unknowns;
use crate::spec::{AnyKey, FromNode, Key, Node, Table, keywords};

pub const NOTATION: Key<Notation> =
    Key::new("notation", r#"{ unknowns = "letters" }"#, "the course's way of writing unknowns");
const UNKNOWNS: Key<Naming> = Key::new("unknowns", r#""letters""#, "`indexed` or `letters`");
const LOCATOR: Key<Locator> = Key::new("locator", r#""x-b""#, "`x+b` or `x-b`");

/// Without the letters that already mean something: i, k, n, p, r, x, y, and the digit-like l and o.
const LETTERS: &str = "abcdefghjmqstuvwz";

keywords! {
    #[derive(Default)]
    pub enum Naming {
        #[default]
        Indexed = "indexed",
        Letters = "letters",
    }
}

keywords! {
    #[derive(Default)]
    pub enum Locator {
        #[default]
        Plus = "x+b",
        Minus = "x-b",
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    naming: Naming,
    locator: Locator,
}

impl Notation {
    pub fn read(table: &Table) -> Result<Notation, Fault> {
        Ok(table.value(&NOTATION)?.unwrap_or_default())
    }

    pub fn unknowns(self, n: usize, k: usize) -> Unknowns {
        Unknowns { n, k, sign: if self.locator == Locator::Plus { 1 } else { -1 } }
    }

    /// The names of the coefficients of `Q` and `E`.
    pub fn names(self, unknowns: Unknowns) -> Vec<String> {
        self.namings(unknowns).swap_remove(0)
    }

    /// Every way to name those coefficients, this notation's first.
    pub fn namings(self, unknowns: Unknowns) -> Vec<Vec<String>> {
        let indexed = |letter, count| (0..count).rev().map(move |i| format!("{letter}_{i}"));
        self.with_letters(indexed('a', unknowns.in_q()).chain(indexed('b', unknowns.k)).collect())
    }

    /// These indexed names, and letters in their place if there are enough: this notation's first.
    pub fn with_letters(self, indexed: Vec<String>) -> Vec<Vec<String>> {
        match LETTERS
            .get(..indexed.len())
            .map(|letters| letters.chars().map(String::from).collect())
        {
            Some(letters) if self.naming == Naming::Letters => vec![letters, indexed],
            Some(letters) => vec![indexed, letters],
            None => vec![indexed],
        }
    }
}

impl FromNode for Notation {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let table = Table::from_node(node)?;
        table.refuse_unknown_in_header(&[&UNKNOWNS, &LOCATOR], "notation")?;
        Ok(Notation {
            naming: table.value(&UNKNOWNS)?.unwrap_or_default(),
            locator: table.value(&LOCATOR)?.unwrap_or_default(),
        })
    }

    fn schema() -> serde_json::Value {
        json!({
            "type": "object",
            "properties": { "unknowns": UNKNOWNS.schema(), "locator": LOCATOR.schema() },
            "additionalProperties": false,
        })
    }
}
