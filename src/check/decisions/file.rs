//! The table of decisions. Whatever else people have put in it is kept when it is written again.

use std::collections::HashMap;
use std::path::Path;

use super::{Award, Entry, Group};
use crate::check::Marking;
use crate::check::class::{Condition, Grid, HEAD_ROWS, Row, delimited, folded};
use crate::check::report::cells::{guarded, guarded_lines};
use crate::check::report::excerpt::as_typed;
use crate::check::score::Score;
use crate::fault::{Fault, Faults, some_of};
use crate::notation::plain::shortened;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Key,
    Problem,
    Name,
    Students,
    Typed,
    MaxScore,
    Score,
    Comment,
    Student,
    RightAnswer,
    Who,
}

impl Column {
    const ALL: [(Column, &str); 11] = [
        (Column::Key, "key"),
        (Column::Problem, "problem"),
        (Column::Name, "name"),
        (Column::Students, "students"),
        (Column::Typed, "typed"),
        (Column::MaxScore, "max_score"),
        (Column::Score, "score"),
        (Column::Comment, "comment"),
        (Column::Student, "student"),
        (Column::RightAnswer, "right_answer"),
        (Column::Who, "who"),
    ];

    fn of(title: &str) -> Option<Column> {
        let title = folded(title.get(..40).unwrap_or(title));
        let title = if title == "comments" { "comment" } else { &title };
        Column::ALL.iter().find(|(_, own)| folded(own) == title).map(|&(column, _)| column)
    }
}

pub struct DecisionFile {
    name: String,
    /// Any that stand above the titles, then the titles, then the rest.
    rows: Vec<Row>,
    titles: usize,
    /// `None` for a workbook.
    delimiter: Option<u8>,
    /// Excel knows UTF-8 by this mark.
    has_byte_order_mark: bool,
    /// A warning, if its encoding had to be guessed.
    pub guess: Option<Fault>,
}

impl Default for DecisionFile {
    fn default() -> DecisionFile {
        let cells = Column::ALL.map(|(_, title)| title.to_owned()).to_vec();
        let rows = vec![Row { cells, ..Row::default() }];
        let name = String::new();
        DecisionFile {
            name,
            rows,
            titles: 0,
            delimiter: Some(b','),
            has_byte_order_mark: false,
            guess: None,
        }
    }
}

impl DecisionFile {
    pub fn open(path: &Path) -> Result<DecisionFile, Fault> {
        let likeness = |cells: &[String]| cells.iter().filter_map(|cell| Column::of(cell)).count();
        let Grid { name, mut rows, delimiter, wants_byte_order_mark, guess } =
            Grid::open(path, likeness)?;
        rows.retain(|row| !row.is_blank() && !row.cell(0).starts_with("sep="));
        if rows.is_empty() {
            return Ok(DecisionFile { name, ..DecisionFile::default() });
        }
        let are_titles = |row: &Row| {
            let has = |wanted| row.cells.iter().any(|cell| Column::of(cell) == Some(wanted));
            has(Column::Score) && (has(Column::Key) || has(Column::Student) && has(Column::Name))
        };
        let Some(titles) = rows.iter().take(HEAD_ROWS + 1).position(are_titles) else {
            return Err(Fault::new(format!("{name} is not a table of decisions")).hint(
                "it needs the columns `score` and `key`, or `score`, `student` and `name`; `--format review` writes one",
            ));
        };
        Ok(DecisionFile {
            name,
            rows,
            titles,
            delimiter,
            has_byte_order_mark: wants_byte_order_mark,
            guess,
        })
    }

    /// As [`DecisionFile::open`], for a file that will be written again, and need not exist yet.
    pub fn open_to_change(path: &Path) -> Result<DecisionFile, Faults> {
        let file = if path.exists() { DecisionFile::open(path)? } else { DecisionFile::default() };
        file.entries()?;
        match file.delimiter {
            Some(_) => Ok(file),
            None => {
                Err(Fault::new(format!("{} is a workbook, which showwork cannot write", file.name))
                    .hint("save it as CSV")
                    .into())
            }
        }
    }

    fn place(&self, column: Column) -> Option<usize> {
        self.rows[self.titles].cells.iter().position(|title| Column::of(title) == Some(column))
    }

    pub fn entries(&self) -> Result<Vec<Entry>, Faults> {
        let (titles, places) =
            (&self.rows[self.titles].cells, Column::ALL.map(|(own, _)| self.place(own)));
        let entry = |row: &Row| {
            let origin = format!("row {} of {}", row.number, self.name);
            let place = |column: Column| places[column as usize].unwrap_or(usize::MAX);
            let text = |column| row.text(place(column)).to_owned();
            let has_slipped = (titles.len()..row.cells.len()).any(|own| !row.cell(own).is_empty());
            let slip = has_slipped.then_some("has more cells than there are titles");
            if let Some(flaw) = row.flaw().filter(|_| row.condition != Condition::Doubtful).or(slip)
            {
                let hint = "put quotation marks round a cell that holds a comma, and close them";
                return Err(Fault::new(format!("{origin} {flaw}")).hint(hint));
            }
            let score = text(Column::Score);
            let award = Award::read(&score).filter(|_| row.doubt(place(Column::Score)).is_none());
            if award.is_none() && !score.is_empty() {
                let message = format!("{origin} has `{}` as its score", shortened(&score, 40));
                return Err(
                    Fault::new(message).hint("write the marks as a number, such as 0.5, or as 50%")
                );
            }
            Ok(Entry {
                origin,
                key: text(Column::Key).to_lowercase(),
                student: row.identifier(place(Column::Student)).to_owned(),
                problem: text(Column::Problem),
                name: text(Column::Name),
                typed: text(Column::Typed),
                award,
                comment: text(Column::Comment),
            })
        };
        let rows = self.rows[self.titles + 1..].iter().filter(|row| !row.is_furniture(titles));
        let mut entries = Faults::collect(rows.map(entry))?;
        entries.retain(|entry| entry.award.is_some() || !entry.comment.is_empty());
        Ok(entries)
    }

    /// Gives each group a row, if it has none, and brings the rest of its row up to date.
    pub fn list(&mut self, groups: &[Group], marking: &Marking) {
        let places = Column::ALL.map(|(column, _)| self.place_or_add(column));
        let key = |row: &Row| row.cell(places[Column::Key as usize]).to_lowercase();
        let mut rows: HashMap<String, usize> = self.rows.iter().map(key).zip(0..).collect();
        for group in groups {
            let row = *rows.entry(group.key.clone()).or_insert(self.rows.len());
            if row == self.rows.len() {
                self.rows.push(Row::default());
            }
            let members = group.members.iter().map(|&own| &marking.class.submissions[own].identity);
            let first = group.members.first().map(|&own| &marking.class.submissions[own]);
            let variant =
                first.map(|own| marking.paper.variant(group.exercise, own.seed(group.exercise)));
            let right = variant.and_then(|variant| variant.ok()?.key(group.name));
            for (column, text) in [
                (Column::Key, group.key.as_str().into()),
                (Column::Problem, guarded(marking.paper.id(group.exercise))),
                (Column::Name, guarded(group.name.as_str())),
                (Column::Students, group.members.len().to_string().into()),
                (Column::Typed, guarded_lines(&as_typed(&group.typed))),
                (Column::MaxScore, group.max_score.to_string().into()),
                (Column::RightAnswer, guarded(&right.unwrap_or_default())),
                (Column::Who, guarded(&some_of(members, 5))),
            ] {
                self.set(row, places[column as usize], &text);
            }
        }
    }

    /// `None` and an empty comment take a decision back.
    pub fn decide(
        &mut self,
        group: &Group,
        score: Option<Score>,
        comment: &str,
        marking: &Marking,
    ) {
        self.list(std::slice::from_ref(group), marking);
        let [key, score_at, comment_at] =
            [Column::Key, Column::Score, Column::Comment].map(|own| self.place_or_add(own));
        let score = score.map(|score| score.to_string()).unwrap_or_default();
        for row in self.titles + 1..self.rows.len() {
            if self.rows[row].cell(key).eq_ignore_ascii_case(&group.key) {
                self.set(row, score_at, &score);
                self.set(row, comment_at, &guarded_lines(comment));
            }
        }
    }

    fn place_or_add(&mut self, column: Column) -> usize {
        self.place(column).unwrap_or_else(|| {
            let titles = &mut self.rows[self.titles].cells;
            titles.push(Column::ALL[column as usize].1.to_owned());
            titles.len() - 1
        })
    }

    fn set(&mut self, row: usize, place: usize, text: &str) {
        let cells = &mut self.rows[row].cells;
        cells.resize(cells.len().max(place + 1), String::new());
        cells[place] = text.to_owned();
    }

    pub fn bytes(&self) -> Vec<u8> {
        let width = self.rows[self.titles].cells.len();
        let rows = self.rows.iter().map(|row| {
            (0..width.max(row.cells.len()))
                .map(|place| row.cells.get(place).map_or("", String::as_str))
        });
        let table = delimited::written(rows, self.delimiter.unwrap_or(b','));
        let mark = if self.has_byte_order_mark { "\u{feff}" } else { "" };
        [mark.as_bytes(), &table].concat()
    }
}
