//! A key is declared once; its reader, its hints and its schema all come from that.

use std::marker::PhantomData;

use super::FromNode;

pub struct Key<T> {
    pub name: &'static str,
    /// A value as it would be typed in TOML.
    example: &'static str,
    /// Completes "`name` is ...".
    meaning: &'static str,
    has_elements: bool,
    holds: PhantomData<fn() -> T>,
}

impl<T> Key<T> {
    pub const fn new(name: &'static str, example: &'static str, meaning: &'static str) -> Key<T> {
        Key { name, example, meaning, has_elements: false, holds: PhantomData }
    }

    /// Its numbers are elements of the spec's field, and so may be text such as `"a^3"` or `"1/2"`.
    pub const fn of_elements(self) -> Key<T> {
        Key { has_elements: true, ..self }
    }

    pub fn usage(&self) -> String {
        format!("`{0}` is {1}, as in `{0} = {2}`", self.name, self.meaning, self.example)
    }
}

/// A key of any type, for the lists that say which keys a table may have.
pub trait AnyKey: Sync {
    fn name(&self) -> &'static str;
    fn has_elements(&self) -> bool;
    fn schema(&self) -> serde_json::Value;
}

impl<T: FromNode> AnyKey for Key<T> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn has_elements(&self) -> bool {
        self.has_elements
    }

    fn schema(&self) -> serde_json::Value {
        let mut schema = T::schema();
        if self.has_elements {
            allow_elements(&mut schema);
        }
        schema["description"] = self.usage().into();
        schema
    }
}

/// Wherever the schema takes any whole number.
fn allow_elements(schema: &mut serde_json::Value) {
    use serde_json::Value::{Array, Object};
    let takes_integer = |kind: &serde_json::Value| kind == "integer" || kind[0] == "integer";
    match schema {
        Object(own) if own.len() == 1 && own.get("type").is_some_and(takes_integer) => {
            own["type"] = serde_json::json!(["number", "string"]);
        }
        Object(own) => own.values_mut().for_each(allow_elements),
        Array(all) => all.iter_mut().for_each(allow_elements),
        _ => {}
    }
}

pub fn has_key(keys: &[&dyn AnyKey], name: &str) -> bool {
    keys.iter().any(|key| key.name() == name)
}
