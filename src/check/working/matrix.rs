//! Rows of the augmented matrix. Any row that follows from the equations is true, however it was
//! reached; the student's own rows are kept to say what a false one was meant to be.

use std::ops::Range;

use super::span::Fit;
use super::{Checker, Verdict};
use crate::algebra::{Elem, Field};
use crate::answer::Remark;
use crate::methods::elimination::eliminate;
use crate::notation::read::rows::{self, Row};
use crate::notation::read::text::token::{Kind, Tokens, trimmed};
use crate::task::marking::Setting;
use crate::task::marking::equations::scaled;
use crate::trace::Depth;

/// How many of the student's rows are searched for what a row was made from.
const MEMORY: usize = 40;

pub(super) type Entries = Vec<Elem>;

#[derive(Default)]
pub struct Matrix {
    /// The student's matrix so far. Until they give one, the write-up's first.
    pub(super) rows: Vec<Entries>,
    /// Whether `rows` are surely the student's, in their order.
    pub(super) is_followed: bool,
    /// The rows of the matrix that is being typed.
    pub(super) block: Vec<Entries>,
    /// The latest true rows.
    seen: Vec<Entries>,
    /// Whether a row has been true with its columns in the write-up's order, or in rising order.
    pub(super) order: Option<Order>,
    /// Rows without a bar that are false, until one that is true shows them to be a matrix.
    pending: Vec<Verdict>,
    is_matrix: bool,
    /// Whether the student has gone past setting the equations up.
    pub(super) has_begun: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Falling,
    Rising,
}

/// A sum of multiples of rows, by their places from 0.
pub(super) type Operation = Vec<(usize, Elem)>;

impl Matrix {
    pub fn new(setting: &Setting) -> Matrix {
        let Some((linear, field)) = setting.linear.as_ref().zip(setting.field) else {
            return Matrix::default();
        };
        let start = eliminate(field, &linear.system, Depth::WriteUp).start;
        let rows = if start.is_empty() { linear.system.rows.clone() } else { start };
        Matrix { rows, ..Matrix::default() }
    }

    pub fn end_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        (self.pending, self.is_matrix) = (Vec::new(), false);
        if !block.is_empty() {
            self.is_followed = block.len() == self.rows.len();
            if self.is_followed {
                self.rows = block;
            }
        }
    }

    pub(super) fn see(&mut self, row: &[Elem]) {
        self.seen.retain(|own| own != row);
        self.seen.drain(..self.seen.len().saturating_sub(MEMORY));
        self.seen.push(row.to_vec());
    }

    pub(super) fn result(&self, field: Field, operation: &Operation) -> Option<Entries> {
        let rows = operation.iter().map(|&(place, factor)| Some((self.rows.get(place)?, factor)));
        Some(combined(field, &rows.collect::<Option<Vec<_>>>()?))
    }
}

pub(super) fn combined(field: Field, terms: &[(&Entries, Elem)]) -> Entries {
    let mut sum = vec![Elem::ZERO; terms.first().map_or(0, |(row, _)| row.len())];
    terms
        .iter()
        .for_each(|&(row, factor)| field.subtract_multiple(&mut sum, field.neg(factor), row));
    sum
}

/// The multiple of `other` that clears its first entry from `own`, and the result.
pub(super) fn clearing(field: Field, own: &Entries, other: &Entries) -> Option<(Elem, Entries)> {
    let column =
        other.iter().position(|entry| !entry.is_zero()).filter(|&column| !own[column].is_zero())?;
    let factor = field.mul(field.neg(own[column]), field.inv(other[column])?);
    Some((factor, combined(field, &[(own, Elem::ONE), (other, factor)])))
}

pub(super) fn mismatches(a: &[Elem], b: &[Elem]) -> Vec<usize> {
    (0..a.len()).filter(|&column| a[column] != b[column]).collect()
}

impl Checker<'_> {
    /// Takes a line that is nothing but rows of the matrix.
    pub(super) fn bare_rows(&mut self, line: Tokens) -> bool {
        let (Some(field), Some(_)) = (self.setting.field, &self.setting.linear) else {
            return false;
        };
        let is_edge =
            |kind| matches!(kind, Kind::Pause | Kind::Stop | Kind::Arrow | Kind::Prose(_));
        let line = trimmed(line, is_edge);
        let line = match line {
            [dash, next, ..] if dash.kind == Kind::Minus && !dash.touches(next) => &line[1..],
            _ => line,
        };
        let found = rows::rows(line, field)
            .filter(|rows| rows.iter().all(|row| row.entries.len() == self.knowledge.unknowns + 1));
        let Some(found) = found else { return false };
        for row in found {
            if self.matrix.block.len() == self.matrix.rows.len() {
                self.matrix.end_block();
            }
            let entries = self.in_own_columns(&row);
            let verdict =
                self.row_verdict(&entries, Some(self.matrix.block.len()), row.span.clone());
            self.matrix.block.push(entries);
            self.matrix.pending.extend(verdict);
            let has_true_row =
                self.matrix.pending.iter().any(|own| matches!(own, Verdict::True(_)));
            self.matrix.is_matrix |= row.is_augmented
                || self.matrix.block.len() > 1 && (has_true_row || self.matrix.order.is_some());
            if self.matrix.is_matrix {
                self.verdicts.append(&mut self.matrix.pending);
            }
        }
        true
    }

    /// A typed row in the problem's columns and signs.
    pub(super) fn in_own_columns(&mut self, row: &Row) -> Entries {
        let (Some(field), Some(linear)) = (self.setting.field, &self.setting.linear) else {
            return row.entries.clone();
        };
        let signed = |mut entries: Entries| {
            entries
                .iter_mut()
                .zip(&self.knowledge.signs)
                .for_each(|(entry, &sign)| *entry = field.mul(*entry, sign));
            entries
        };
        let mut rising = row.entries.clone();
        let mut start = 0;
        for count in linear.widths() {
            rising[start..start + count].reverse();
            start += count;
        }
        let (falling, rising) = (signed(row.entries.clone()), signed(rising));
        let is_equation = |entries: &Entries| linear.system.rows.contains(entries);
        if self.matrix.order.is_none() && is_equation(&falling) != is_equation(&rising) {
            self.matrix.order =
                Some(if is_equation(&falling) { Order::Falling } else { Order::Rising });
        }
        if self.matrix.order == Some(Order::Rising) { rising } else { falling }
    }

    /// `was` is the row that this one may be a copy of.
    pub(super) fn row_verdict(
        &mut self,
        row: &Entries,
        was: Option<usize>,
        span: Range<usize>,
    ) -> Option<Verdict> {
        let flaw = match self.knowledge.span()?.fit(row) {
            Fit::Follows => self.flaw_in_making(row, was)?,
            _ => Some(self.nearest(row).unwrap_or_else(|| self.equation_flaw(row))),
        };
        Some(
            flaw.filter(|_| !self.is_supposing)
                .map_or(Verdict::True(span.clone()), |flaw| Verdict::False(span, flaw)),
        )
    }

    /// Of a row that follows from the equations. It may do so by luck, as when the unknown whose
    /// coefficient was miscopied is 0; and where the equations contradict each other, any row does.
    /// `None` if nothing can be said, and else its flaw, if it has one.
    pub(super) fn flaw_in_making(
        &mut self,
        row: &[Elem],
        was: Option<usize>,
    ) -> Option<Option<Remark>> {
        let Some((field, linear)) = self.setting.field.zip(self.setting.linear.as_ref()) else {
            return Some(None);
        };
        let Some(unit) = scaled(field, row) else { return Some(None) };
        let Matrix { rows, block, seen, has_begun, .. } = &self.matrix;
        let is_multiple = |own: &Entries| scaled(field, own).as_ref() == Some(&unit);
        let is_given = linear.system.rows.iter().any(is_multiple);
        let is_contradictory = self.knowledge.span()?.is_contradictory();
        let is_made = || {
            let known = || rows.iter().chain(block).chain(seen).take(3 * MEMORY);
            let clears = |own: &Entries| {
                known()
                    .filter_map(|other| clearing(field, own, other))
                    .any(|(_, result)| is_multiple(&result))
            };
            seen.iter().any(is_multiple)
                || rows.len() <= Depth::WRITE_UP_SIZE && known().any(clears)
        };
        // No step changes one entry alone, unless to clear it.
        let is_miscopy_of =
            |own: &Entries| matches!(mismatches(own, row)[..], [column] if !row[column].is_zero());
        let in_q = linear.widths().next().unwrap_or(0);
        let has_powers_of = |own: &Entries| {
            in_q > 1
                && own[..in_q] == row[..in_q]
                && !row[0].is_zero()
                && row[in_q..row.len() - 1].iter().any(|entry| !entry.is_zero())
        };
        let has_one_unknown =
            row[..row.len() - 1].iter().filter(|entry| !entry.is_zero()).count() == 1;
        let is_meant_as_given = !has_begun
            && !has_one_unknown
            && linear.system.rows.iter().any(|own| is_miscopy_of(own) || has_powers_of(own));
        let old = was
            .and_then(|place| Some((place, rows.get(place)?)))
            .filter(|(_, old)| is_miscopy_of(old) && self.matrix.is_followed);
        if !is_given && (is_meant_as_given || old.is_some() || is_contradictory) && !is_made() {
            return match old {
                Some((place, old)) => {
                    Some(Some(self.row_flaw(field, &vec![(place, Elem::ONE)], old, row, false)))
                }
                None => is_meant_as_given.then(|| Some(self.equation_flaw(row))),
            };
        }
        self.matrix.has_begun |= !is_given;
        self.matrix.see(row);
        self.trail.true_rows.push(row.to_vec());
        Some(None)
    }
}
