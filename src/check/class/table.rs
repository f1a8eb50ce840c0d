//! A class table: a row of titles somewhere near the top, then a row for each student.

use std::sync::Arc;

use super::columns::Columns;
use super::identity::Role;
use super::names::Names;
use super::platform::Progress;
use super::quiz::Asked;
use super::row::{Condition, Row, split_titles};
use super::submission::{Attempt, Note, Submission};
use super::titles::Table;
use super::{Class, SeedColumn, time};
use crate::fault::{Fault, Faults, some_of};
use crate::notation::plain::shortened;

const MAX_STUDENTS: usize = 1_000_000;
/// How many rows are looked at to see which columns are in use.
const SAMPLE_ROWS: usize = 200;

pub fn read(
    table: &Table,
    rows: impl Iterator<Item = Row>,
    class: &mut Class,
) -> Result<(), Faults> {
    let empty = |what: &str| {
        Fault::new(format!("{} has {what}", table.name))
            .hint("a class table has a row of titles, then a row for each student")
    };
    let (Row { cells: titles, .. }, rows) =
        split_titles(rows, |cells| table.likeness(cells)).ok_or_else(|| empty("no rows"))?;
    let mut rows = rows.filter(|row| !row.is_furniture(&titles));
    let sample: Vec<Row> = rows.by_ref().take(SAMPLE_ROWS).collect();
    let columns = Columns::new(titles.clone(), &sample, table)?;
    class.remarks.extend(columns.inferences(table));
    class.unknown_problems.extend(columns.unknown_problems(table.names));
    class.seed_columns.push(SeedColumn {
        file: table.name.to_owned(),
        title: columns.people.title().to_owned(),
        platform: columns.platform,
    });

    let reader = RowReader::new(&columns, table);
    let (before, mut passed_over) = (class.submissions.len(), Vec::new());
    let mut asked = Asked::default();
    for row in sample.into_iter().chain(rows) {
        if class.submissions.len() == MAX_STUDENTS {
            let fault = Fault::new(format!(
                "{} has more rows than the limit of {MAX_STUDENTS}",
                table.name
            ));
            return Err(fault.hint("mark it in parts").into());
        }
        if let Some(label) = columns.people.nobody(&row) {
            passed_over.push(format!("row {} (`{label}`)", row.number));
            continue;
        }
        if row.condition == Condition::Doubtful {
            class.warnings.push(may_hide_students(&row, table.name));
        }
        class.submissions.push(reader.submission(&row, &mut asked));
    }
    asked.refuse_other_specs(table.name)?;
    class.warnings.push(columns.warnings(table, &asked.slots));
    if !asked.unknown_problems.is_empty() {
        let ids = some_of(asked.unknown_problems.iter().map(|id| format!("`{id}`")), 5);
        class.remarks.push(format!("In {}, the questions on {ids} were not marked.", table.name));
    }
    class.unknown_problems.extend(asked.unknown_problems);
    class.quizzed.extend(asked.slots);
    if class.submissions.len() == before {
        return Err(empty("titles, but no students").into());
    }
    if !passed_over.is_empty() {
        let rows = some_of(passed_over, 5);
        class.remarks.push(format!("In {}, no student was read from {rows}.", table.name));
    }
    Ok(())
}

fn may_hide_students(row: &Row, file: &str) -> Fault {
    let hidden = row.cells.iter().find_map(|cell| cell.lines().nth(1)).unwrap_or_default();
    let message = format!(
        "a quoted cell in row {} of {file} holds a line that looks like a row of its own: `{}`",
        row.number,
        shortened(hidden, 60)
    );
    Fault::new(message)
        .hint("if that is another student, remove the stray quotation marks")
        .warning()
}

struct RowReader<'a> {
    columns: &'a Columns,
    names: &'a Names<'a>,
    file: Arc<str>,
    /// Gradescope has a time for each question.
    times: Vec<usize>,
    started: Option<usize>,
    number: Option<usize>,
    status: Option<usize>,
    /// The columns up to the last with a title.
    width: usize,
}

impl<'a> RowReader<'a> {
    fn new(columns: &'a Columns, table: &Table<'a>) -> RowReader<'a> {
        let first = |role| columns.with_role(role).first().copied();
        RowReader {
            columns,
            names: table.names,
            file: table.name.into(),
            times: columns.with_role(Role::Time),
            started: first(Role::Started),
            number: first(Role::Attempt),
            status: first(Role::Status),
            width: columns
                .titles
                .iter()
                .rposition(|title| !title.trim().is_empty())
                .map_or(0, |last| last + 1),
        }
    }

    fn submission(&self, row: &Row, asked: &mut Asked) -> Submission {
        let people = &self.columns.people;
        let mut submission = Submission::new("", self.file.clone(), Some(row.number));
        submission.identity = people.identity(row);
        submission.contact = people.has_contacts().then(|| Box::new(people.contact(row)));
        submission.attempt = self.attempt(row);
        submission.may_hold_others = row.condition != Condition::Sound;
        if submission.identity.is_empty() {
            let other = submission.identifiers().first().map(|other| other.text.to_string());
            submission.identity = other.unwrap_or_else(|| format!("row {}", row.number));
            submission.flag("the identity column is empty".to_owned());
        }
        if let Some(doubt) = people.doubt(row) {
            submission.flag(format!("the identity cannot be trusted: {doubt}"));
        }
        submission.answers.reserve_exact(self.columns.answers.len());
        for &(column, slot) in &self.columns.answers {
            let typed = self.columns.platform.typed(row.text(column), self.names.shape(slot));
            submission.add(slot, &typed, self.names);
            if let Some(doubt) = row.doubt(column) {
                submission.doubt(slot, doubt);
            }
        }
        self.columns.quiz.read(row, &mut submission, self.names, asked);
        self.look_for_damage(row, &mut submission);
        submission
    }

    fn attempt(&self, row: &Row) -> Attempt {
        let times = self.times.iter().map(|&column| row.cell(column));
        let is_unstamped = self.columns.platform.stamps_when_finished()
            && !self.times.is_empty()
            && times.clone().all(|time| matches!(time, "" | "-"));
        let time =
            time::latest(times).or_else(|| time::latest(self.started.map(|at| row.cell(at))));
        let stated = self.status.map(|column| Progress::of(row.cell(column))).unwrap_or_default();
        Attempt {
            time: time.map(Box::from),
            number: self.number.and_then(|column| row.cell(column).parse().ok()),
            progress: if is_unstamped { stated.min(Progress::Unfinished) } else { stated },
        }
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
                    Note::for_staff(format!(
                        "column {} has no title, so `{}` was not marked",
                        column + 1,
                        shortened(row.cell(column), 40)
                    ))
                }));
            }
        };
        submission.doubt_all(damage);
        submission.flag(format!("{damage}: {}", shortened(&row.cells.join(" | "), 200)));
    }
}
