//! A row of any table, as it was saved.

/// How many rows, not counting empty ones, may come before the titles.
pub const HEAD_ROWS: usize = 20;
/// As in Excel.
pub const MAX_COLUMNS: usize = 16_384;

#[derive(Clone, Default)]
pub struct Row {
    /// As a spreadsheet numbers it.
    pub number: u64,
    pub cells: Vec<String>,
    pub condition: Condition,
    /// The columns whose cells may not hold what a person sees there, and why.
    pub doubts: Vec<(usize, &'static str)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Condition {
    #[default]
    Sound,
    /// A quotation mark was opened and not closed, so the cells may be cut in the wrong places.
    Torn,
    /// Valid, but each of its lines could be a row: two stray marks may have joined them.
    Doubtful,
    /// Only its start was read.
    Overlong,
}

impl Row {
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.trim().is_empty())
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// Without the `'` that keeps a spreadsheet from running it as a formula.
    pub fn text(&self, column: usize) -> &str {
        let cell = self.cell(column);
        cell.strip_prefix('\'')
            .filter(|rest| rest.starts_with(['=', '+', '-', '@']))
            .unwrap_or(cell)
    }

    /// Also without the wrapping that keeps `007` from becoming 7: `="007"` or `'007`.
    pub fn identifier(&self, column: usize) -> &str {
        let cell = self.text(column).trim_start_matches('\u{feff}');
        let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
        let marked = cell.strip_prefix('\'');
        formula
            .or(marked)
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
            .unwrap_or(cell)
    }

    pub fn doubt(&self, column: usize) -> Option<&'static str> {
        self.doubts.iter().find(|(own, _)| *own == column).map(|&(_, why)| why)
    }

    /// Completes "row 5 ...", where the row cannot be trusted as a whole.
    pub fn flaw(&self) -> Option<&'static str> {
        match self.condition {
            Condition::Sound => None,
            Condition::Torn => Some("has a quotation mark that is never closed"),
            Condition::Doubtful => Some("has quotation marks around what look like several rows"),
            Condition::Overlong => Some("is too long to be read"),
        }
    }

    /// Titles again, where two exports were joined; a code fence.
    pub fn is_furniture(&self, titles: &[String]) -> bool {
        let repeats = |(index, title): (usize, &String)| {
            self.identifier(index).eq_ignore_ascii_case(title.trim())
        };
        self.cells == ["```"] || titles.iter().enumerate().all(repeats)
    }
}

/// The first of the top rows that is most like a row of titles, and the rows below it.
pub fn split_titles(
    rows: impl Iterator<Item = Row>,
    likeness: impl Fn(&[String]) -> usize,
) -> Option<(Row, impl Iterator<Item = Row>)> {
    let mut rows = rows.filter(|row| !row.is_blank());
    let mut head: Vec<Row> = rows.by_ref().take(HEAD_ROWS + 1).collect();
    let best = (0..head.len()).rev().max_by_key(|&index| likeness(&head[index].cells))?;
    let below = head.split_off(best + 1);
    Some((head.pop()?, below.into_iter().chain(rows)))
}
