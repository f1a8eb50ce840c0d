//! A TOML document in which every key and value knows its place.

use super::{AnyKey, FromNode, Key};
use crate::algebra::Field;
use crate::fault::{At, Fault, Faults, Place, closest, suggestion};

#[derive(Clone, Debug)]
pub enum Node {
    Integer(i128),
    /// A decimal, as it was written.
    Decimal(String),
    Text(String),
    Bool(bool),
    Date,
    /// A field that other keys have a say in, once they have been read.
    Field(Field),
    List(Vec<At<Node>>),
    Table(Table),
}

impl Node {
    pub(super) fn description(&self) -> &'static str {
        match self {
            Node::Integer(_) => "a whole number",
            Node::Decimal(_) => "a decimal",
            Node::Text(_) => "text",
            Node::Bool(_) => "true or false",
            Node::Date => "a date",
            Node::Field(_) => "a field",
            Node::List(_) => "a list",
            Node::Table(_) => "a table",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    /// In the order written.
    pub entries: Vec<(At<String>, At<Node>)>,
    /// Where to point when a key is missing.
    pub place: Place,
}

impl Table {
    pub fn node(&self, name: &str) -> Option<&At<Node>> {
        self.entries.iter().find(|(key, _)| key.value == name).map(|(_, node)| node)
    }

    pub fn has<T>(&self, key: &Key<T>) -> bool {
        self.node(key.name).is_some()
    }

    pub fn get<T: FromNode>(&self, key: &Key<T>) -> Result<Option<At<T>>, Fault> {
        let read = |node| {
            At::<T>::from_node(node).map_err(|mut fault| {
                fault.hint.get_or_insert_with(|| key.usage());
                fault
            })
        };
        self.node(key.name).map(read).transpose()
    }

    /// Like [`Table::get`], for a value whose place is not needed.
    pub fn value<T: FromNode>(&self, key: &Key<T>) -> Result<Option<T>, Fault> {
        Ok(self.get(key)?.map(|found| found.value))
    }

    pub fn require<T: FromNode>(&self, key: &Key<T>) -> Result<At<T>, Fault> {
        self.get(key)?.ok_or_else(|| self.missing(key))
    }

    pub fn missing<T>(&self, key: &Key<T>) -> Fault {
        self.place.fault(format!("`{}` is missing", key.name)).hint(key.usage())
    }

    /// Refuses two keys that say the same thing in different ways.
    pub fn refuse_both<A, B>(&self, first: &Key<A>, second: &Key<B>) -> Result<(), Fault> {
        match self.node(second.name).filter(|_| self.has(first)) {
            None => Ok(()),
            Some(node) => Err(node
                .fault(format!("`{}` and `{}` cannot both be given", first.name, second.name))
                .hint("remove one of them")),
        }
    }

    /// Refuses every key that is not one of `known`. `owner` completes "`x` is not a key of ...".
    pub fn refuse_unknown(&self, known: &[&dyn AnyKey], owner: &str) -> Result<(), Faults> {
        self.refuse_unknown_with(known, owner, |_| None)
    }

    /// Refuses the first unknown key under a `[header]`, where it may have been meant to stand above.
    pub fn refuse_unknown_in_header(
        &self,
        known: &[&dyn AnyKey],
        header: &str,
    ) -> Result<(), Fault> {
        let names: Vec<&str> = known.iter().map(|key| key.name()).collect();
        let Some((key, _)) = self.entries.iter().find(|(key, _)| !names.contains(&key.as_str()))
        else {
            return Ok(());
        };
        let mut hint = suggestion(key, &names);
        if closest(key, &names).is_none() {
            hint += &format!("; a key of the problem itself goes above the `[{header}]` line");
        }
        Err(key.fault(format!("`{}` is not a key of `[{header}]`", key.value)).hint(hint))
    }

    /// As [`Table::refuse_unknown`], where `explain` may know better why a key is here.
    pub fn refuse_unknown_with(
        &self,
        known: &[&dyn AnyKey],
        owner: &str,
        explain: impl Fn(&str) -> Option<String>,
    ) -> Result<(), Faults> {
        let names: Vec<&str> = known.iter().map(|key| key.name()).collect();
        let unknown = self.entries.iter().filter(|(key, _)| !names.contains(&key.as_str()));
        let mut faults = Faults::default();
        // A file that is no spec at all would otherwise bury the first message.
        for (key, _) in unknown.take(10) {
            let hint = explain(key).unwrap_or_else(|| suggestion(key, &names));
            faults.push(key.fault(format!("`{}` is not a key of {owner}", key.value)).hint(hint));
        }
        faults.or(())
    }
}
