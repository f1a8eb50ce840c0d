//! Who a row is about, in a roster or in a table of answers.

use std::sync::Arc;

use super::identity::{Role, chosen, quoted};
use super::names::folded;
use super::row::Row;
use crate::fault::Fault;

/// Folded. Platforms and people put such rows among the students.
const SUMMARIES: &[&str] = &[
    "pointspossible",
    "manualposting",
    "muted",
    "overallaverage",
    "groupaverage",
    "classaverage",
    "average",
    "averages",
    "mean",
    "median",
    "total",
    "totals",
];
const TEST_STUDENTS: &[&str] = &["Student, Test", "Test Student"];

/// Everything that a table or a sheet knows a student by.
#[derive(Clone, Debug, Default)]
pub struct Contact {
    /// The most trusted first.
    pub identifiers: Vec<Identifier>,
    pub section: Box<str>,
}

#[derive(Clone, Debug)]
pub struct Identifier {
    pub role: Role,
    /// The title of its column, or the name of its line.
    pub title: Arc<str>,
    pub text: Box<str>,
}

impl Contact {
    pub fn get(&self, role: Role) -> Option<&str> {
        self.identifiers.iter().find(|own| own.role == role).map(|own| &*own.text)
    }
}

/// The columns that say who each row is about.
pub struct People {
    /// The one that gives the identity comes first.
    columns: Vec<Column>,
    section: Option<usize>,
}

struct Column {
    role: Role,
    title: Arc<str>,
    /// Two, for a first name and a last.
    places: Vec<usize>,
}

impl People {
    /// `wanted` is the identity column that staff chose. Otherwise it is the likeliest that is not
    /// empty all through `sample`.
    pub fn new(
        titles: &[String],
        roles: &[Option<Role>],
        wanted: Option<&str>,
        sample: &[Row],
        file: &str,
    ) -> Result<People, Fault> {
        let column = |role, place: usize| Column {
            role,
            title: titles[place].trim().into(),
            places: vec![place],
        };
        let with = |role| roles.iter().position(|&own| own == Some(role));
        let known = roles.iter().zip(0..).filter_map(|(role, place)| Some((role.as_ref()?, place)));
        let known = known.filter(|(role, _)| **role <= Role::Alias);
        let mut columns: Vec<Column> = known.map(|(&role, place)| column(role, place)).collect();
        if let Some((first, last)) = with(Role::FirstName).zip(with(Role::LastName)) {
            let title = format!("{} and {}", titles[first].trim(), titles[last].trim()).into();
            columns.push(Column { role: Role::Name, title, places: vec![first, last] });
        }
        let is_vacant = |own: &Column| sample.iter().all(|row| own.text(row).is_empty());
        columns.sort_by_key(|own| (own.role == Role::Alias, is_vacant(own), own.role));
        if let Some(wanted) = wanted {
            let place = chosen(wanted, "--identity", titles, file)?;
            columns.retain(|own| own.places != [place]);
            let role = roles[place].filter(|role| role.identifies()).unwrap_or(Role::Student);
            columns.insert(0, column(role, place));
        }
        if !columns.first().is_some_and(|own| own.role.identifies()) {
            let message =
                format!("no column of {file} says who the student is; it has {}", quoted(titles));
            return Err(Fault::new(message).hint(
                "title one `student`, `email` or `SID`, or choose one with `--identity TITLE`",
            ));
        }
        Ok(People { columns, section: with(Role::Section) })
    }

    /// For a plain list, which has no titles.
    pub fn of_list() -> People {
        let column = Column { role: Role::Student, title: "".into(), places: vec![0] };
        People { columns: vec![column], section: None }
    }

    /// The title of the column that gives the identity.
    pub fn title(&self) -> &str {
        &self.columns[0].title
    }

    pub fn uses(&self, place: usize) -> bool {
        self.columns[0].places.contains(&place)
    }

    pub fn identity(&self, row: &Row) -> String {
        self.columns[0].text(row)
    }

    pub fn doubt(&self, row: &Row) -> Option<&'static str> {
        self.columns[0].places.iter().find_map(|&place| row.doubt(place))
    }

    /// Whether the rows know anything besides a bare identity.
    pub fn has_contacts(&self) -> bool {
        self.section.is_some() || self.columns.iter().any(|own| own.role != Role::Student)
    }

    pub fn contact(&self, row: &Row) -> Contact {
        let identifiers = self.columns.iter().filter_map(|own| {
            let text = Some(own.text(row)).filter(|text| !text.is_empty())?.into();
            Some(Identifier { role: own.role, title: own.title.clone(), text })
        });
        let section = self.section.map_or("", |place| row.text(place)).into();
        Contact { identifiers: identifiers.collect(), section }
    }

    /// What a row calls itself, if it is an average or the like and so no student. A student may be
    /// called Mean, but then has an address or a number, or has typed something.
    pub fn nobody<'r>(&self, row: &'r Row) -> Option<&'r str> {
        let is_figure =
            |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || " .,%/()-".contains(c));
        let has_own_place =
            |place: &usize| self.columns.iter().any(|own| own.places.contains(place));
        let mut worded = (0..row.cells.len()).filter(|&place| !is_figure(row.cell(place)));
        let name = self
            .columns
            .iter()
            .find(|own| own.role == Role::Name)
            .map(|own| row.cell(own.places[0]));
        if let Some(name) = name.filter(|name| TEST_STUDENTS.contains(name)) {
            let has = |role| self.columns.iter().find(|own| own.role == role);
            let lacks_number = has(Role::CampusId).is_none_or(|own| own.text(row).is_empty());
            return (has(Role::CanvasId).is_some() && lacks_number).then_some(name);
        }
        let first = worded.clone().find(has_own_place).or_else(|| worded.next())?;
        let label = row.cell(first);
        let is_named = || {
            let others = self.columns.iter().filter(|own| own.places != [first]);
            others.filter(|own| own.places.len() == 1).any(|own| !own.text(row).is_empty())
        };
        // Most rows are ruled out by this, without the cost of folding.
        if label.len() > 20 || label.contains(|c: char| c.is_ascii_digit() || c == '@') {
            return None;
        }
        let is_word = |text: &str| SUMMARIES.contains(&folded(text).as_str());
        let is_certain =
            label.contains(' ') || row.cells.iter().all(|own| is_word(own) || is_figure(own));
        (is_word(label) && is_certain && !is_named()).then_some(label)
    }
}

impl Column {
    /// Microsoft Forms calls everyone `anonymous` who has not signed in.
    fn text(&self, row: &Row) -> String {
        let text = match self.places[..] {
            [first, last] => format!("{} {}", row.text(first), row.text(last)).trim().to_owned(),
            _ => row.identifier(self.places[0]).to_owned(),
        };
        let is_placeholder = text.eq_ignore_ascii_case("anonymous") || text == "-";
        if is_placeholder && self.role != Role::Student { String::new() } else { text }
    }
}
