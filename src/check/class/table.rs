//! A class table: a row of titles somewhere near the top, then a row for each student.

use std::sync::Arc;

use super::columns::Columns;
use super::identity::{Role, column_titled};
use super::names::{Names, Slot, folded};
use super::submission::{Contact, Submission};
use super::{Class, Layout};
use crate::fault::{Fault, Faults};
use crate::notation::plain::shortened;

/// How many rows, not counting empty ones, may come before the titles.
pub const HEAD_ROWS: usize = 20;
/// As in Excel.
pub const MAX_COLUMNS: usize = 16_384;
const MAX_STUDENTS: usize = 1_000_000;

pub struct Row {
    /// As a spreadsheet numbers it.
    pub number: u64,
    pub cells: Vec<String>,
    pub condition: Condition,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Condition {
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

    /// Without the wrapping that keeps `007` from becoming 7: `="007"` or `'007`.
    pub fn identifier(&self, column: usize) -> &str {
        let cell = self.cell(column).trim_start_matches('\u{feff}');
        let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
        let marked = cell.strip_prefix('\'');
        formula
            .or(marked)
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
            .unwrap_or(cell)
    }

    /// Titles again, where two exports were joined; the gradebook's row of totals; a code fence.
    pub fn is_furniture(&self, titles: &[String]) -> bool {
        let repeats = |(index, title): (usize, &String)| {
            self.identifier(index).eq_ignore_ascii_case(title.trim())
        };
        self.cell(0).eq_ignore_ascii_case("points possible")
            || self.cells == ["```"]
            || titles.iter().enumerate().all(repeats)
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

pub struct Table<'a> {
    pub name: &'a str,
    pub names: &'a Names<'a>,
    pub layout: &'a Layout,
}

impl Table<'_> {
    /// Canvas puts the question's number before its text.
    pub fn slot(&self, title: &str) -> Option<Slot> {
        let numbered = title.split_once(": ").filter(|(id, _)| id.trim().parse::<u64>().is_ok());
        let title = numbered.map_or(title, |(_, title)| title).trim();
        self.names.find(title.trim_end_matches([':', '=', '?', ' ']), None)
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
        let identifies = cells.iter().any(|cell| Role::of(cell).is_some_and(Role::identifies));
        let count = known.len() + by_title.count();
        // A student's row may hold letters that are also names, as `E` is.
        if identifies || self.layout.identity.is_some() { count } else { count.min(1) }
    }

    pub fn read(&self, rows: impl Iterator<Item = Row>, class: &mut Class) -> Result<(), Faults> {
        let empty = |what: &str| {
            Fault::new(format!("{} has {what}", self.name))
                .hint("a class table has a row of titles, then a row for each student")
        };
        let (titles, rows) =
            split_titles(rows, |cells| self.likeness(cells)).ok_or_else(|| empty("no rows"))?;
        let columns = Columns::new(titles.cells, self, &mut class.warnings)?;
        let reader = RowReader::new(&columns, self);
        let before = class.submissions.len();
        for row in rows.filter(|row| !row.is_furniture(&columns.titles)) {
            if class.submissions.len() == MAX_STUDENTS {
                let fault = Fault::new(format!(
                    "{} has more rows than the limit of {MAX_STUDENTS}",
                    self.name
                ));
                return Err(fault.hint("mark it in parts").into());
            }
            if row.condition == Condition::Doubtful {
                class.warnings.push(self.may_hide_students(&row));
            }
            class.submissions.push(reader.submission(&row));
        }
        if class.submissions.len() == before {
            return Err(empty("titles, but no students").into());
        }
        Ok(())
    }

    fn may_hide_students(&self, row: &Row) -> Fault {
        let hidden = row.cells.iter().find_map(|cell| cell.lines().nth(1)).unwrap_or_default();
        let message = format!(
            "a quoted cell in row {} of {} holds a line that looks like a row of its own: `{}`",
            row.number,
            self.name,
            shortened(hidden, 60)
        );
        Fault::new(message)
            .hint("if that is another student, remove the stray quotation marks")
            .warning()
    }
}

struct RowReader<'a> {
    columns: &'a Columns,
    names: &'a Names<'a>,
    file: Arc<str>,
    /// The columns of a [`Contact`], in the order of its fields.
    contact: [Option<usize>; 5],
    time: Option<usize>,
    /// The columns up to the last with a title.
    width: usize,
}

impl<'a> RowReader<'a> {
    fn new(columns: &'a Columns, table: &Table<'a>) -> RowReader<'a> {
        let of = |role| columns.with_role(role);
        let canvas_id = of(Role::Id).filter(|_| columns.is_from_canvas());
        let login = of(Role::Login).or(of(Role::Email));
        RowReader {
            columns,
            names: table.names,
            file: table.name.into(),
            contact: [of(Role::Name), login, of(Role::CampusId), canvas_id, of(Role::Section)],
            time: of(Role::Attempt).or(of(Role::Time)),
            width: columns
                .titles
                .iter()
                .rposition(|title| !title.trim().is_empty())
                .map_or(0, |last| last + 1),
        }
    }

    fn submission(&self, row: &Row) -> Submission {
        let identity = row.identifier(self.columns.identity);
        let mut submission = Submission::new(identity, self.file.clone(), Some(row.number));
        submission.time = self.time.map(|column| row.cell(column).into());
        let known = self.contact.map(|column| column.map_or("", |column| row.identifier(column)));
        if self.contact.iter().any(Option::is_some) {
            let [name, login, campus_id, canvas_id, section] = known.map(Box::from);
            submission.contact =
                Some(Box::new(Contact { name, login, campus_id, canvas_id, section }));
        }
        if identity.is_empty() {
            let other =
                [1, 2, 3, 0].iter().map(|&field| known[field]).find(|other| !other.is_empty());
            submission.identity =
                other.map_or_else(|| format!("row {}", row.number), str::to_owned);
            submission.notes.push("the identity column is empty".to_owned());
        }
        submission.answers.reserve_exact(self.columns.answers.len());
        for &(column, slot) in &self.columns.answers {
            submission.add(slot, row.cell(column), self.names);
        }
        self.look_for_damage(row, &mut submission);
        submission
    }

    fn look_for_damage(&self, row: &Row, submission: &mut Submission) {
        let untitled = (0..row.cells.len()).filter(|&column| {
            !row.cell(column).is_empty()
                && self.columns.titles.get(column).is_none_or(|title| title.trim().is_empty())
        });
        let damage = match untitled.clone().find(|&column| column >= self.width) {
            _ if row.condition == Condition::Torn => {
                "this row has a quotation mark that is never closed"
            }
            _ if row.condition == Condition::Overlong => "this row is too long to be read",
            Some(_) if row.cells.len() > self.columns.titles.len() => {
                "this row has more cells than there are titles, so its answers may have slipped"
            }
            _ => {
                // The first column often only numbers the rows.
                let stray = untitled.filter(|&column| column > 0).take(1);
                return submission.notes.extend(stray.map(|column| {
                    format!(
                        "column {} has no title, so `{}` was not marked",
                        column + 1,
                        shortened(row.cell(column), 40)
                    )
                }));
            }
        };
        submission.doubt_all(damage);
        submission.notes.push(format!("{damage}: {}", shortened(&row.cells.join(" | "), 200)));
    }
}
