//! Specs and sets written back out as TOML.

use toml_edit::{DocumentMut, Item, Value};

use super::section::{ID, SECTION};
use super::{AnyKey, Collection, Node, Spec};
use crate::algebra::Field;
use crate::algebra::rational::Wording;
use crate::fault::Fault;

/// Only a fraction has a number too large for TOML.
const FRACTIONS: Field = Field::Rationals(Wording::Rationals);

impl Spec {
    /// The text of a spec without `[random]` that has the keys of this one. The author's comments
    /// and layout are kept, and so are the other sections of its file.
    pub fn frozen(&self) -> Result<String, Fault> {
        let mut document: DocumentMut =
            self.source.text.parse().map_err(|error| {
                Fault::new(format!("cannot rewrite {}: {error}", self.source.name))
            })?;
        document.remove("random");
        let shared = self.section.iter().flat_map(|section| &section.question.shared.entries);
        let shared: Vec<_> = shared.map(|(key, _)| key.place.span.clone()).collect();
        let own = match &self.section {
            Some(section) => &mut document[SECTION.name][section.index],
            None => document.as_item_mut(),
        };
        let own = own.as_table_like_mut().expect("a spec is a table");
        let is_gone =
            |key: &str| key == "random" || key != ID.name && self.table.node(key).is_none();
        let gone: Vec<String> = own.iter().map(|(key, _)| key.to_owned()).collect();
        for key in gone.iter().filter(|key| is_gone(key)) {
            own.remove(key);
        }
        for (key, node) in &self.table.entries {
            if !own.contains_key(key) && !is_gone(key) && !shared.contains(&key.place.span) {
                own.insert(key, Item::Value(value(node)));
            }
        }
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
        Node::Integer(n) => i64::try_from(*n)
            .map_or_else(|_| FRACTIONS.text(FRACTIONS.elem(*n)).into(), Value::from),
        Node::Field(field) => field.name().into(),
        Node::Bool(flag) => (*flag).into(),
        Node::Text(text) | Node::Decimal(text) => text.into(),
        Node::Date => "".into(),
        Node::List(items) => items.iter().map(|item| value(item)).collect(),
        Node::Table(table) => {
            table.entries.iter().map(|(key, node)| (key.as_str(), value(node))).collect()
        }
    }
}
