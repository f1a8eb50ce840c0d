//! The keys that every kind takes.

use serde::Serialize;
use serde_json::json;

use super::short::Entries;
use crate::fault::{At, Fault};
use crate::spec::{AnyKey, FromNode, Key, Node, OneOrMany, Table, keywords};
use crate::task::{Form, NOTATION};

pub const RANDOM: Key<Table> = Key::new("random", "{ errors = 1 }", "what to draw from the seed");

pub type Names = OneOrMany<At<String>>;

pub const KIND: Key<String> = Key::new("kind", r#""errors""#, "the kind of problem");
pub const TITLE: Key<String> = Key::new("title", r#""A garbled word""#, "the problem's heading");
pub const TAGS: Key<OneOrMany<String>> =
    Key::new("tags", r#"["berlekamp-welch"]"#, "the list of topics, for the book");
pub const STATEMENT: Key<String> =
    Key::new("statement", "'Alice sends $<< n >>$ packets.'", "the problem's text, in Markdown");
pub const PICTURES: Key<Pictures> =
    Key::new("pictures", r#"["grid"]"#, "which pictures to draw: true, false or a list");
pub const PART: Key<Vec<Table>> =
    Key::new("part", r#"[{ ask = "P" }]"#, "the list of parts, each headed `[[part]]`");
pub const EXPECT: Key<Table> =
    Key::new("expect", r#"{ P = "3x^2 + 9x + 3" }"#, "the author's own key, for `verify`");

pub const ANSWERS: Key<Entries> = Key::new(
    "answers",
    r#"{ splits = false, packets = "n + 2k" }"#,
    "the author's own short answers, by name",
);

pub const COMMON_KEYS: &[&dyn AnyKey] =
    &[&KIND, &TITLE, &TAGS, &STATEMENT, &PICTURES, &NOTATION, &PART, &ANSWERS, &EXPECT, &RANDOM];

pub const ASK: Key<Names> = Key::new("ask", r#"["Q", "E"]"#, "the answers that the part asks for");
pub const GIVEN: Key<Names> =
    Key::new("given", r#"["Q"]"#, "the answers that the part hands to the student");
pub const ESSAY: Key<String> =
    Key::new("essay", r#""why""#, "the name of free text that the part asks for");
pub const PROMPT: Key<String> = Key::new("prompt", "'Find $E$.'", "the question, in Markdown");
pub const NOTE: Key<String> =
    Key::new("note", "'Compare part (a).'", "Markdown to add to the solution");
pub const SOLUTION: Key<String> =
    Key::new("solution", "'Two points fix a line.'", "Markdown in place of the generated working");
pub const MARKS: Key<f64> = Key::new("marks", "2", "what the whole part is worth");
pub const FORM: Key<Form> = Key::new("form", r#""expanded""#, "how a polynomial must be typed");

pub const PART_KEYS: &[&dyn AnyKey] =
    &[&ASK, &GIVEN, &ESSAY, &PROMPT, &NOTE, &SOLUTION, &MARKS, &FORM];

keywords! {
    enum PictureName {
        Grid = "grid",
        Packets = "packets",
        Tree = "tree",
    }
}

/// The pictures that the author allows.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Pictures {
    pub grid: bool,
    pub packets: bool,
    pub tree: bool,
}

impl Pictures {
    pub fn all(drawn: bool) -> Pictures {
        Pictures { grid: drawn, packets: drawn, tree: drawn }
    }
}

impl FromNode for Pictures {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        if let Node::Bool(drawn) = node.value {
            return Ok(Pictures::all(drawn));
        }
        let OneOrMany(names) = OneOrMany::from_node(node)?;
        Ok(Pictures {
            grid: names.contains(&PictureName::Grid),
            packets: names.contains(&PictureName::Packets),
            tree: names.contains(&PictureName::Tree),
        })
    }

    fn schema() -> serde_json::Value {
        json!({ "anyOf": [bool::schema(), OneOrMany::<PictureName>::schema()] })
    }
}
