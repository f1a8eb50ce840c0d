//! A key is declared once; its reader, its hints and its schema all come from that.

use std::marker::PhantomData;

use super::FromNode;

pub struct Key<T> {
    pub name: &'static str,
    /// A value as it would be typed in TOML.
    example: &'static str,
    /// Completes "`name` is ...".
    meaning: &'static str,
    holds: PhantomData<fn() -> T>,
}

impl<T> Key<T> {
    pub const fn new(name: &'static str, example: &'static str, meaning: &'static str) -> Key<T> {
        Key { name, example, meaning, holds: PhantomData }
    }

    pub fn usage(&self) -> String {
        format!("`{0}` is {1}, as in `{0} = {2}`", self.name, self.meaning, self.example)
    }
}

/// A key of any type, for the lists that say which keys a table may have.
pub trait AnyKey: Sync {
    fn name(&self) -> &'static str;
    fn schema(&self) -> serde_json::Value;
}

impl<T: FromNode> AnyKey for Key<T> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn schema(&self) -> serde_json::Value {
        let mut schema = T::schema();
        schema["description"] = self.usage().into();
        schema
    }
}
