//! The students of a class: a table with an identity column, or a plain list.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::SeedColumn;
use super::contact::{Contact, People};
use super::directory::Directory;
use super::identity::{Role, column_titled};
use super::input::Grid;
use super::platform::Platform;
use super::row::{Row, split_titles};
use crate::fault::{Fault, Faults};
use crate::problem::Seed;

pub struct Roster {
    pub path: PathBuf,
    pub seed_column: SeedColumn,
    /// Whether that is the one which staff chose.
    pub has_chosen_column: bool,
    /// Of every column; none for a plain list.
    pub titles: Vec<String>,
    /// In order. Only namesakes, in a roster that goes by name, share an identity.
    pub students: Vec<Enrolled>,
    /// A warning, if its encoding had to be guessed.
    pub guess: Option<Fault>,
}

pub struct Enrolled {
    pub identity: String,
    pub contact: Contact,
}

impl Roster {
    /// `column` is the identity column, where staff have chosen one. If it `is_optional` and the
    /// roster has no such column, the likeliest is used.
    pub fn read(path: &Path, column: Option<&str>, is_optional: bool) -> Result<Roster, Faults> {
        let has_chosen =
            |cells: &[String]| column.is_some_and(|own| column_titled(own, cells).is_some());
        let likeness = |cells: &[String]| {
            cells.iter().filter(|cell| Role::of(cell).is_some()).count()
                + usize::from(has_chosen(cells))
        };
        let Grid { name: file, rows, guess, .. } = Grid::open(path, likeness)?;
        let empty =
            || Fault::new(format!("{file} names no students")).hint("put one student on each line");
        let rows = rows.into_iter().filter(|row| !row.cell(0).starts_with("# "));
        let (top, rows) = split_titles(rows, likeness).ok_or_else(empty)?;
        let mut rows: Vec<Row> = rows.filter(|row| !row.is_furniture(&top.cells)).collect();
        let column = column.filter(|_| !is_optional || has_chosen(&top.cells));
        let is_single = |row: &Row| (1..row.cells.len()).all(|column| row.cell(column).is_empty());
        let is_list = likeness(&top.cells) == 0
            && column.is_none()
            && rows.iter().chain([&top]).all(is_single);
        let platform = Platform::of(&top.cells);
        let (people, titles) = if is_list {
            rows.insert(0, top);
            (People::of_list(), Vec::new())
        } else {
            let people =
                People::new(&top.cells, &platform.roles(&top.cells), column, &rows, &file)?;
            // In a lone column, nothing tells a total from a login.
            rows.retain(|row| top.cells.len() == 1 || people.nobody(row).is_none());
            (people, top.cells)
        };

        let mut faults = Faults::default();
        let flawed = rows.iter().filter_map(|row| {
            let doubt = people.doubt(row).map(|doubt| format!("has no sure identity: {doubt}"));
            let lack = people.identity(row).is_empty().then_some("has no identity");
            Some((row.number, row.flaw().or(lack).map(str::to_owned).or(doubt)?))
        });
        for (number, flaw) in flawed.take(20) {
            let fault = Fault::new(format!("row {number} of {file} {flaw}"));
            faults.push(fault.hint("mend the row or remove it, so that no student is left out"));
        }
        let mut seen = HashSet::new();
        let students = rows
            .iter()
            .map(|row| Enrolled { identity: people.identity(row), contact: people.contact(row) });
        let students: Vec<Enrolled> = students.filter(|own| seen.insert(own.person())).collect();
        if students.is_empty() {
            faults.push(empty());
        }
        let seed_column = SeedColumn { file, title: people.title().to_owned(), platform };
        faults.or(Roster {
            path: path.to_owned(),
            seed_column,
            has_chosen_column: column.is_some(),
            titles,
            students,
            guess,
        })
    }

    pub fn directory(&self) -> Directory {
        Directory::new(self.students.iter().map(|own| (&*own.identity, &*own.contact.identifiers)))
    }

    /// As a table that [`Roster::read`] reads back, with the identities in its column `student`.
    pub fn as_csv(&self) -> Vec<u8> {
        const COLUMNS: [(&str, Role); 6] = [
            ("email", Role::Email),
            ("login", Role::Login),
            ("SID", Role::CampusId),
            ("id", Role::Id),
            ("name", Role::Name),
            ("alias", Role::Alias),
        ];
        let titles = ["student"].into_iter().chain(COLUMNS.map(|(title, _)| title)).collect();
        let rows = self.students.iter().map(|own| {
            let known = COLUMNS.map(|(_, role)| own.contact.get(role).unwrap_or_default());
            [own.identity.as_str()].into_iter().chain(known).collect::<Vec<_>>()
        });
        super::delimited::written([titles].into_iter().chain(rows), b',')
    }
}

impl Enrolled {
    /// Equal for the rows of a student who is in two sections.
    fn person(&self) -> Vec<Seed> {
        let ids = &self.contact.identifiers;
        let is_by_name =
            matches!(ids.first().map(|own| own.role), Some(Role::Name | Role::Student));
        let numbers = ids.iter().filter(|own| is_by_name && own.role < Role::Name);
        [Seed::new(&self.identity)]
            .into_iter()
            .chain(numbers.map(|own| Seed::new(&own.text)))
            .collect()
    }

    pub fn name(&self) -> Option<&str> {
        self.contact.get(Role::Name)
    }
}
