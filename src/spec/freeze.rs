//! Specs and sets written back out as TOML.

use toml_edit::{DocumentMut, Item, Value};

use super::{AnyKey, Collection, Node, Spec};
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

    /// The values of these keys, as text that does not depend on how the file lays them out.
    pub fn values_of(&self, keys: &[&dyn AnyKey]) -> String {
        let mut names: Vec<&str> = keys.iter().map(|key| key.name()).collect();
        names.sort_unstable();
        let line = |name: &str| Some(format!("{name}={}\n", value(self.table.node(name)?)));
        names.into_iter().filter_map(line).collect()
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
