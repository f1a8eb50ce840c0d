//! A line that names a row operation, such as `R2 ← R2 - 8R1`, with or without its result.

use std::collections::HashSet;

use super::form::{Evaluator, Form};
use super::matrix::{Entries, Operation, combined, mismatches};
use super::statement::expression;
use super::{Checker, Verdict};
use crate::algebra::{Elem, Field, Poly};
use crate::answer::remark;
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::rows::{self, Row};
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::vocabulary::Vocabulary;
use crate::task::marking::equations::scaled;
use crate::trace::Depth;

impl Checker<'_> {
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
                        modulus = field.modulus().unwrap_or(0)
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
            numerals_count: false,
            meaning: &meaning,
            settled: &settled,
            budget: &self.knowledge.budget,
        }
        .value(&expr)?;
        let factors = form.row(field, 0, 100);
        let mut named: Vec<usize> =
            self.knowledge.names_in(&expr).iter().filter_map(|(name, _)| place(name)).collect();
        let mut seen = HashSet::new();
        named.retain(|&place| seen.insert(place));
        (!named.is_empty() && factors[100].is_zero())
            .then(|| named.into_iter().map(|place| (place, factors[place])).collect())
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
}
