//! Rows of the augmented matrix. Any row that follows from the equations is true, however it was
//! reached; the student's own rows are kept to say what a false one was meant to be.

use std::ops::Range;

use super::form::{Evaluator, Form};
use super::span::Fit;
use super::statement::expression;
use super::{Checker, Verdict};
use crate::algebra::{Elem, Field, Poly};
use crate::answer::{Remark, remark};
use crate::methods::elimination::eliminate;
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::rows::{self, Row};
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::vocabulary::Vocabulary;
use crate::task::marking::Setting;
use crate::task::marking::equations::scaled;
use crate::trace::Depth;

/// How many of the student's rows are searched for what a row was made from.
const MEMORY: usize = 40;

type Entries = Vec<Elem>;

#[derive(Default)]
pub struct Matrix {
    /// The student's matrix so far. Until they give one, the write-up's first.
    rows: Vec<Entries>,
    /// Whether `rows` are surely the student's, in their order.
    is_followed: bool,
    /// The rows of the matrix that is being typed.
    block: Vec<Entries>,
    /// The latest true rows.
    seen: Vec<Entries>,
    /// Whether a row has been true with its columns in the write-up's order, or in rising order.
    order: Option<Order>,
    /// Rows without a bar that are false, until one that is true shows them to be a matrix.
    pending: Vec<Verdict>,
    is_matrix: bool,
    /// Whether the student has gone past setting the equations up.
    has_begun: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Falling,
    Rising,
}

/// A sum of multiples of rows, by their places from 0.
type Operation = Vec<(usize, Elem)>;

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

    fn see(&mut self, row: &[Elem]) {
        self.seen.retain(|own| own != row);
        self.seen.drain(..self.seen.len().saturating_sub(MEMORY));
        self.seen.push(row.to_vec());
    }

    fn result(&self, field: Field, operation: &Operation) -> Option<Entries> {
        let rows = operation.iter().map(|&(place, factor)| Some((self.rows.get(place)?, factor)));
        Some(combined(field, &rows.collect::<Option<Vec<_>>>()?))
    }
}

fn combined(field: Field, terms: &[(&Entries, Elem)]) -> Entries {
    let mut sum = vec![Elem::ZERO; terms.first().map_or(0, |(row, _)| row.len())];
    terms
        .iter()
        .for_each(|&(row, factor)| field.subtract_multiple(&mut sum, field.neg(factor), row));
    sum
}

/// The multiple of `other` that clears its first entry from `own`, and the result.
fn clearing(field: Field, own: &Entries, other: &Entries) -> Option<(Elem, Entries)> {
    let column =
        other.iter().position(|entry| !entry.is_zero()).filter(|&column| !own[column].is_zero())?;
    let factor = field.mul(field.neg(own[column]), field.inv(other[column])?);
    Some((factor, combined(field, &[(own, Elem::ONE), (other, factor)])))
}

fn mismatches(a: &[Elem], b: &[Elem]) -> Vec<usize> {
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
        let start = line.iter().position(|token| !is_edge(token.kind)).unwrap_or(0);
        let line = &line[start
            ..line.iter().rposition(|token| !is_edge(token.kind)).map_or(start, |last| last + 1)];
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

    /// Takes a statement such as `R2 ← R2 - 8R1 = (0, -4 | -56) ≡ (0, 7 | 10)` or `R2 ↔ R3`.
    pub(super) fn row_statement(&mut self, maths: Tokens) -> bool {
        let (Some(field), Some(_)) = (self.setting.field, &self.setting.linear) else {
            return false;
        };
        let mut pieces =
            chain::split(maths, |token| is_relation(token) || token.kind == Kind::Swap);
        if let Some((head, note)) = pieces
            .last()
            .and_then(|last| chain::with_aside(last))
            .filter(|(_, note)| note.iter().any(|token| token.is_word(&["R"])))
        {
            pieces.splice(pieces.len() - 1.., [head, note]);
        }
        let length = self.knowledge.unknowns + 1;
        let row = |piece: &Tokens| {
            rows::rows(piece, field)?.pop().filter(|row| row.entries.len() == length)
        };
        let typed: Vec<Row> = pieces.iter().filter_map(row).collect();
        let is_lower_case = typed.is_empty()
            && maths.iter().all(|token| {
                token.text != "R" && !matches!(token.kind, Kind::Gets | Kind::Swap | Kind::Arrow)
            });
        let operations: Vec<Operation> = pieces
            .iter()
            .filter(|_| !is_lower_case)
            .filter_map(|piece| self.operation(piece, field))
            .collect();
        if operations.is_empty() && !typed.iter().any(|row| row.is_augmented) {
            return false;
        }
        let lone = |operation: &Operation| {
            matches!(operation[..], [(place, Elem::ONE)] if place < self.matrix.rows.len())
                .then(|| operation[0].0)
        };
        let places: Vec<usize> = operations.iter().filter_map(lone).collect();
        let formula = operations.iter().find(|operation| lone(operation).is_none());
        let target = places
            .first()
            .copied()
            .or(formula.map(|formula| formula[0].0))
            .filter(|&place| place < self.matrix.rows.len());
        let expected = formula.and_then(|formula| self.matrix.result(field, formula));
        let Some(first) = typed.first() else {
            match (&places[..], target.zip(expected)) {
                (&[a, b], _) if formula.is_none() => self.matrix.rows.swap(a, b),
                (_, Some((target, expected))) => {
                    self.matrix.see(&expected);
                    self.matrix.rows[target] = expected;
                }
                _ => self.matrix.is_followed = false,
            }
            return true;
        };
        let entries = self.in_own_columns(first);
        // `R3 = (...)` alone repeats a row, perhaps after a swap.
        let repeated = self.matrix.rows.iter().position(|own| mismatches(own, &entries).len() <= 1);
        let mut verdict = match &expected {
            Some(expected)
                if *expected == entries && self.matrix.is_followed && self.has_no_slip() =>
            {
                self.matrix.has_begun = true;
                self.matrix.see(&entries);
                self.trail.true_rows.push(entries.clone());
                Some(Verdict::True(first.span.clone()))
            }
            _ => self.row_verdict(
                &entries,
                repeated.filter(|_| formula.is_none()),
                first.span.clone(),
            ),
        };
        if let Some((formula, expected)) =
            formula.zip(expected).filter(|(_, expected)| *expected != entries)
        {
            let is_near = mismatches(&expected, &entries).len() * 2 <= length;
            let is_wrong = match verdict {
                Some(Verdict::False(..)) => self.matrix.is_followed || is_near,
                _ => self.matrix.is_followed && !self.could_make(field, formula, &entries),
            };
            if is_wrong {
                verdict = Some(Verdict::False(
                    first.span.clone(),
                    self.row_flaw(field, formula, &expected, &entries, true),
                ));
            }
        }
        self.verdicts.extend(verdict);
        for pair in typed.windows(2) {
            let span = pair[1].span.clone();
            self.verdicts.push(match mismatches(&pair[0].entries, &pair[1].entries).first() {
                None => Verdict::True(span_of(maths)),
                Some(&column) => Verdict::False(
                    span,
                    remark!(
                        "working.row-reduction",
                        entry = column + 1,
                        last = column + 1 == length,
                        modulus = field.size()
                    ),
                ),
            });
        }
        let last = self.in_own_columns(&typed[typed.len() - 1]);
        match target {
            Some(target) => self.matrix.rows[target] = last,
            None => self.matrix.is_followed = false,
        }
        true
    }

    fn operation(&self, piece: Tokens, field: Field) -> Option<Operation> {
        let expr =
            expression(piece, Vocabulary::Working { numbers_x: false, is_polynomial: &|_| false })?;
        let place = |name: &str| {
            name.strip_prefix(['R', 'r'])?
                .strip_prefix('_')?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&place| place < 100)
        };
        let meaning = |name: &str, _| Some(Form::unknown(place(name)?, Poly::constant(Elem::ONE)));
        let settled = |form: &Form| form.as_known().cloned();
        let form = Evaluator {
            field,
            meaning: &meaning,
            settled: &settled,
            budget: &self.knowledge.budget,
        }
        .value(&expr)?;
        let factors = form.row(field, 0, 100);
        let mut named: Vec<usize> =
            self.knowledge.names_in(&expr).iter().filter_map(|(name, _)| place(name)).collect();
        named.dedup();
        (!named.is_empty() && factors[100].is_zero())
            .then(|| named.into_iter().map(|place| (place, factors[place])).collect())
    }

    /// A typed row in the problem's columns and signs.
    fn in_own_columns(&mut self, row: &Row) -> Entries {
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
        for (_, coefficients) in &linear.polys {
            let count = coefficients.iter().filter(|own| own.is_unknown()).count();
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
    fn row_verdict(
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
        let in_q = linear.polys.first().map_or(0, |(_, coefficients)| coefficients.len());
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

    /// Whether the same multiples of other rows make `row`: a swap or a scaling may have gone unsaid.
    fn could_make(&self, field: Field, formula: &Operation, row: &Entries) -> bool {
        let versions = || {
            self.matrix
                .rows
                .iter()
                .flat_map(|own| [Some(own.clone()), scaled(field, own)])
                .flatten()
        };
        let is_result = |terms: &[(&Entries, Elem)]| {
            let result = combined(field, terms);
            result == *row || scaled(field, &result).as_ref() == Some(row)
        };
        match formula[..] {
            _ if self.matrix.rows.len() > Depth::WRITE_UP_SIZE => true,
            [(_, factor)] => {
                self.matrix.rows.iter().any(|own| combined(field, &[(own, factor)]) == *row)
            }
            [(_, first), (_, second)] => {
                versions().any(|a| versions().any(|b| is_result(&[(&a, first), (&b, second)])))
            }
            _ => true,
        }
    }

    /// The row operation whose result is nearest to `row`, if one is near.
    fn nearest(&self, row: &[Elem]) -> Option<Remark> {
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

    fn row_flaw(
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
                _ if factor == Elem::ONE => (" + ", factor),
                _ => (" - ", field.neg(factor)),
            };
            let size = if size == Elem::ONE { String::new() } else { size.value().to_string() };
            format!("{sign}{size}R{}", place + 1)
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
                field.mul(result[column], sign).value().to_string()
            },
            found = field.mul(row[column], sign),
            more = wrong.len().saturating_sub(1),
        )
    }

    /// Where the student has the problem's `column`.
    fn typed_column(&self, column: usize) -> usize {
        let counts = self
            .setting
            .linear
            .iter()
            .flat_map(|linear| &linear.polys)
            .map(|(_, own)| own.iter().filter(|own| own.is_unknown()).count());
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
        let x = linear.xs.get(index).map_or(String::new(), |x| x.written.to_string());
        remark!("working.equation", x, number = index + 1, unknown, more = wrong.len() - 1)
    }
}
