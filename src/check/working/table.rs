//! The values that a table in the working claims.

use super::Checker;
use super::chain::Outcome;
use crate::algebra::Script;
use crate::notation::read::chain::{self, is_separator};
use crate::notation::read::labels::{Label, element_number};
use crate::notation::read::text::token::{Kind, Tokens};

impl Checker<'_> {
    /// A row of a Markdown table. Under a row of x values, `| P(x) | 3 | 15 ≡ 4 |` gives values.
    pub(super) fn table_row(&mut self, line: Tokens) -> bool {
        let cells: Vec<Tokens> = line.split(|token| token.kind == Kind::Bar).collect();
        let [[], label, cells @ .., []] = &cells[..] else {
            self.columns.clear();
            return false;
        };
        let is_spaced = |cell: &Tokens| {
            cell.windows(2).any(|pair| pair.iter().all(|token| token.kind == Kind::Number))
        };
        if is_spaced(label) || cells.is_empty() {
            return false;
        }
        if matches!(label, [x] if x.is_word(&["x", "i"])) {
            let x = |cell: &Tokens| Some(self.setting.field?.elem(element_number(cell)?));
            self.columns = cells.iter().map(x).collect();
            return true;
        }
        for (column, cell) in [label].into_iter().chain(cells).enumerate() {
            // A sign that opens a cell has been taken for a word, and a comma ends the claim.
            let mut maths = cell.split(|token| {
                token.kind.is_prose() || matches!(token.kind, Kind::Pause | Kind::Stop)
            });
            let Some(maths) =
                maths.next().filter(|maths| !maths.is_empty() && maths.len() == cell.len())
            else {
                continue;
            };
            let x = column.checked_sub(1).and_then(|column| *self.columns.get(column)?);
            let outcome = match (x.zip(self.setting.field), *label) {
                (Some((x, field)), [name, open, _, close])
                    if Label::of(label).is_some_and(|label| label.at.is_none()) =>
                {
                    let at = &maths[0];
                    let head = [name, open].map(|token| at.turned(token.kind, token.text.clone()));
                    let tail = [
                        at.turned(Kind::Number, field.write(x, Script::Data)),
                        at.turned(close.kind, ")"),
                        at.turned(Kind::Equals, "="),
                    ];
                    self.claim(&[&head[..], &tail, maths].concat(), None)
                }
                _ => chain::split(maths, is_separator)
                    .into_iter()
                    .fold(Outcome::Unchecked, |outcome, part| outcome.and(self.claim(part, None))),
            };
            self.record(outcome);
        }
        true
    }
}
