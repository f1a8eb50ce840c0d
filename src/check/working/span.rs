//! All the linear equations that follow from some, kept so that one more is quick to test.

use crate::algebra::{Elem, Field};

#[derive(Clone, Debug)]
pub struct Span {
    field: Field,
    /// Each begins with 1, in a column that is 0 in all the later ones.
    rows: Vec<(usize, Vec<Elem>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Follows,
    /// It does not follow, but could hold as well.
    Narrows,
    Contradicts,
}

impl Span {
    pub fn of<'a>(field: Field, rows: impl IntoIterator<Item = &'a Vec<Elem>>) -> Span {
        let mut span = Span { field, rows: Vec::new() };
        rows.into_iter().for_each(|row| span.add(row));
        span
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Whether `0 = 1` follows, and with it almost anything.
    pub fn is_contradictory(&self) -> bool {
        self.rows.iter().any(|(column, row)| column + 1 == row.len())
    }

    /// `row`, without the unknowns that these equations fix.
    pub fn reduced(&self, row: &[Elem]) -> Vec<Elem> {
        let mut row = row.to_vec();
        for (column, own) in &self.rows {
            let factor = row[*column];
            if !factor.is_zero() {
                self.field.subtract_multiple(&mut row, factor, own);
            }
        }
        row
    }

    pub fn fit(&self, row: &[Elem]) -> Fit {
        match self.reduced(row).iter().position(|entry| !entry.is_zero()) {
            None => Fit::Follows,
            Some(column) if column + 1 == row.len() => Fit::Contradicts,
            Some(_) => Fit::Narrows,
        }
    }

    pub fn add(&mut self, row: &[Elem]) {
        let row = self.reduced(row);
        let lead = row
            .iter()
            .enumerate()
            .find_map(|(column, &entry)| Some((column, self.field.inv(entry)?)));
        if let Some((column, inverse)) = lead {
            self.rows
                .push((column, row.iter().map(|&entry| self.field.mul(entry, inverse)).collect()));
        }
    }
}
