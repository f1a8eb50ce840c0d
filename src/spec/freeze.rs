//! Specs and sets written back out as TOML.

use toml_edit::{DocumentMut, Item, Value};

use super::{Collection, Node, Spec};
use crate::fault::Fault;

impl Spec {
    /// The text of a spec without `[random]` that has the keys of this one. The author's comments
    /// and layout are kept.
    pub fn frozen(&self) -> Result<String, Fault> {
        let mut document: DocumentMut =
            self.source.text.parse().map_err(|error| {
                Fault::new(format!("cannot rewrite {}: {error}", self.source.name))
            })?;
        document.retain(|key, _| self.table.node(key).is_some());
        for (key, node) in &self.table.entries {
            if !document.contains_key(key) {
                document.insert(key, Item::Value(value(node)));
            }
        }
        document.remove("random");
        Ok(document.to_string().trim().to_owned() + "\n")
    }
}

impl Collection {
    /// The text of a set of these files, with this collection's intro and macros.
    pub fn as_set(&self, title: &str, paths: &[&str]) -> String {
        let mut set = DocumentMut::new();
        set["title"] = title.into();
        if let Some(heading) = &self.heading {
            set.extend(heading.intro.as_ref().map(|intro| ("intro", intro.as_str())));
            set.extend(heading.macros.as_ref().map(|macros| ("macros", value(macros))));
        }
        set["problems"] = Item::Value(paths.iter().copied().collect());
        set.to_string()
    }
}

fn value(node: &Node) -> Value {
    match node {
        Node::Integer(n) => n.to_string().parse().unwrap_or_else(|_| n.to_string().into()),
        Node::Bool(flag) => (*flag).into(),
        Node::Text(text) | Node::Decimal(text) => text.into(),
        Node::Date => "".into(),
        Node::List(items) => items.iter().map(|item| value(item)).collect(),
        Node::Table(table) => {
            table.entries.iter().map(|(key, node)| (key.as_str(), value(node))).collect()
        }
    }
}
