//! What a false row or equation was meant to be, and which entry is wrong.

use super::Checker;
use super::matrix::{Entries, Matrix, Operation, Order, clearing, combined, mismatches};
use crate::algebra::{Elem, Field};
use crate::answer::{Remark, remark};
use crate::notation::plain;

impl Checker<'_> {
    /// The row operation whose result is nearest to `row`, if one is near.
    pub(super) fn nearest(&self, row: &[Elem]) -> Option<Remark> {
        let field = self.setting.field.filter(|_| self.has_no_slip())?;
        let Matrix { rows, block, .. } = &self.matrix;
        let sources: Vec<(usize, &Entries)> =
            rows.iter().enumerate().chain(block.iter().enumerate()).collect();
        let mut found: Vec<(Operation, Entries)> = Vec::new();
        for &(place, own) in &sources {
            let ratios = own
                .iter()
                .zip(row)
                .filter_map(|(&from, &to)| Some(field.mul(to, field.inv(from)?)));
            let lead = own.iter().find_map(|&entry| field.inv(entry));
            for factor in [Elem::ONE]
                .into_iter()
                .chain(lead)
                .chain(ratios.take(2))
                .filter(|factor| !factor.is_zero())
            {
                found.push((vec![(place, factor)], combined(field, &[(own, factor)])));
            }
            for &(other_place, other) in
                sources.iter().filter(|(other_place, _)| *other_place != place)
            {
                let cleared = clearing(field, own, other);
                found.extend(cleared.map(|(factor, result)| {
                    (vec![(place, Elem::ONE), (other_place, factor)], result)
                }));
            }
        }
        let cost = |(operation, result): &(Operation, Entries)| {
            (
                mismatches(result, row).len(),
                // A 0 is what the student was aiming at, so it is seldom the slip.
                mismatches(result, row).iter().any(|&column| row[column].is_zero()),
                operation[0].0 != block.len(),
                operation.len(),
                operation[0].1 != Elem::ONE,
            )
        };
        let (operation, result) = found.into_iter().min_by_key(cost)?;
        let wrong = mismatches(&result, row).len();
        let is_copy = matches!(operation[..], [(_, Elem::ONE)]);
        let is_first_matrix = is_copy && !self.matrix.is_followed;
        (wrong > 0 && wrong <= (row.len() / 3).max(1) && !is_first_matrix)
            .then(|| self.row_flaw(field, &operation, &result, row, false))
    }

    pub(super) fn row_flaw(
        &self,
        field: Field,
        operation: &Operation,
        result: &[Elem],
        row: &[Elem],
        is_named: bool,
    ) -> Remark {
        let term = |(index, &(place, factor)): (usize, &(usize, Elem))| {
            let (sign, size) = match index {
                0 if field.is_minus_one(factor) && factor != Elem::ONE => ("-", Elem::ONE),
                0 => ("", factor),
                _ if factor == Elem::ONE || field.subtracts_by_adding() => (" + ", factor),
                _ => (" - ", field.neg(factor)),
            };
            let row = [format!("R{}", place + 1)];
            let term = plain::linear(field, &[size], &row);
            match term.strip_prefix('-') {
                Some(term) if index > 0 => format!(" + {term}"),
                _ => format!("{sign}{term}"),
            }
        };
        let wrong = mismatches(result, row);
        let column = wrong.first().copied().unwrap_or(0);
        // A row with one unknown left gives its value.
        let is_telling = result[..row.len() - 1].iter().filter(|entry| !entry.is_zero()).count()
            == 1
            && column + 1 == row.len();
        let sign = self.knowledge.signs.get(column).copied().unwrap_or(Elem::ONE);
        remark!(
            "working.row",
            operation = operation.iter().enumerate().map(term).collect::<String>(),
            named = is_named,
            entry = self.typed_column(column) + 1,
            last = column + 1 == row.len(),
            wanted = if is_telling {
                String::new()
            } else {
                field.text(field.mul(result[column], sign))
            },
            found = field.mul(row[column], sign),
            more = wrong.len().saturating_sub(1),
        )
    }

    /// Where the student has the problem's `column`.
    fn typed_column(&self, column: usize) -> usize {
        let counts = self.setting.linear.iter().flat_map(|linear| linear.widths());
        let mut start = 0;
        for count in counts.filter(|_| self.matrix.order == Some(Order::Rising)) {
            if column < start + count {
                return 2 * start + count - 1 - column;
            }
            start += count;
        }
        column
    }

    /// Which of the problem's equations a false one is meant to be, if any.
    pub(super) fn equation_flaw(&self, row: &[Elem]) -> Remark {
        let Some((linear, field)) = self.setting.linear.as_ref().zip(self.setting.field) else {
            return remark!("working.does-not-follow");
        };
        let negated: Entries = row.iter().map(|&entry| field.neg(entry)).collect();
        let differences =
            linear.system.rows.iter().enumerate().flat_map(|(index, own)| {
                [row, &negated].map(|typed| (index, mismatches(own, typed)))
            });
        let is_near = |(_, wrong): &(usize, Vec<usize>)| {
            let shared =
                (0..row.len()).filter(|column| !row[*column].is_zero() && !wrong.contains(column));
            wrong.len() == 1 || wrong.len() == 2 && shared.count() > 2
        };
        let nearest = differences.min_by_key(|(_, wrong)| wrong.len()).filter(is_near);
        let Some((index, wrong)) = nearest else {
            return self.nearest(row).unwrap_or_else(|| remark!("working.does-not-follow"));
        };
        let unknown = linear
            .namings
            .iter()
            .find(|names| self.knowledge.has_used(&names[0]))
            .unwrap_or(&linear.namings[0])
            .get(wrong[0])
            .cloned()
            .unwrap_or_default();
        let x = linear.xs.get(index).map_or(String::new(), |x| x.text(field));
        remark!("working.equation", x, number = index + 1, unknown, more = wrong.len() - 1)
    }
}
