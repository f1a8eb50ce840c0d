//! Telling a table's row of titles, and the answers that they name.

use super::Layout;
use super::identity::{Role, column_titled, names_students};
use super::names::{Names, Slot, folded};
use super::platform::without_number;

/// A table of answers, before any of it is read.
pub struct Table<'a> {
    pub name: &'a str,
    pub names: &'a Names<'a>,
    pub layout: &'a Layout,
}

impl Table<'_> {
    pub fn slot(&self, title: &str) -> Option<Slot> {
        self.names.find(without_number(title).trim().trim_end_matches([':', '=', '?', ' ']), None)
    }

    /// How many of these cells are titles that mean something.
    pub fn likeness(&self, cells: &[String]) -> usize {
        let is_known = |cell: &&String| {
            cell.len() < 200
                && !cell.contains('=')
                && (Role::of(cell).is_some() || self.slot(cell).is_some())
        };
        let chosen = self.layout.titles.iter().map(|(title, _)| title).chain(&self.layout.identity);
        let by_title = chosen.filter(|title| {
            title.parse::<usize>().is_err() && column_titled(title, cells).is_some()
        });
        let mut known: Vec<String> =
            cells.iter().take(5000).filter(is_known).map(|cell| folded(cell)).collect();
        known.sort();
        known.dedup();
        let identifies = names_students(cells);
        let count = known.len() + by_title.count();
        // A student's row may hold letters that are also names, as `E` is.
        if identifies || self.layout.identity.is_some() { count } else { count.min(1) }
    }

    /// The column of identities that staff chose. With a roster, they may have meant one of that.
    pub fn identity(&self, titles: &[String]) -> Option<&str> {
        let wanted = self.layout.identity.as_deref()?;
        let is_here = titles.iter().any(|title| folded(title) == folded(wanted));
        (is_here || !self.layout.identity_is_optional).then_some(wanted)
    }
}
