//! Canvas's gradebook import.

use std::collections::{BTreeSet, HashSet};
use std::io;

use super::Writer;
use super::cells::guarded;
use super::summary::Summary;
use crate::check::Marking;
use crate::check::class::{Role, delimited, folded};
use crate::check::mark::Marked;
use crate::fault::{Fault, Faults, some_of};
use crate::problem::Seed;

const STUDENT_TITLES: [&str; 5] = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];
/// Canvas takes a title that holds one of these for a total of its own.
const TOTALS: [&str; 9] = [
    "Current Score",
    "Current Points",
    "Current Grade",
    "Final Score",
    "Final Points",
    "Final Grade",
    "Override Score",
    "Override Grade",
    "Override Status",
];

pub struct Canvas<'a> {
    marking: &'a Marking,
    title: &'a str,
}

impl<'a> Canvas<'a> {
    pub fn new(marking: &'a Marking, title: Option<&'a str>) -> Canvas<'a> {
        Canvas { marking, title: title.unwrap_or(&marking.paper.title).trim() }
    }

    /// What Canvas will do with the title, if not take it for an assignment's name.
    fn misreading(&self) -> Option<String> {
        let title = self.title;
        if let Some(total) =
            TOTALS.iter().find(|own| title.to_lowercase().contains(&own.to_lowercase()))
        {
            return Some(format!("drops a column whose title holds `{total}`"));
        }
        if title.is_empty() || STUDENT_TITLES.iter().any(|own| folded(own) == folded(title)) {
            return Some("takes no marks from a column with this title".to_owned());
        }
        let (_, id) = title.strip_suffix(')')?.rsplit_once(" (")?;
        let mut known = self.marking.class.roster.iter().flat_map(|roster| &roster.titles);
        (id.parse::<u64>().is_ok() && !known.any(|own| own.trim() == title))
            .then(|| format!("takes the closing `({id})` for the id of an existing assignment"))
    }
}

impl Writer for Canvas<'_> {
    fn frame(&self, _: &Summary, _: &Faults) -> Result<[Vec<u8>; 2], Faults> {
        let (title, most) = (guarded(self.title), self.marking.paper.max_score().to_string());
        let rows = [
            [&STUDENT_TITLES[..], &[&*title]].concat(),
            vec!["Points Possible", "", "", "", "", &most],
        ];
        Ok([delimited::written(rows, b','), Vec::new()])
    }

    fn students(&self, students: &[Marked], _: bool, out: &mut Vec<u8>) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        for student in students {
            let own = student.submission;
            let [canvas_id, campus_id] =
                [Role::CanvasId, Role::CampusId].map(|role| own.known_as(role).unwrap_or_default());
            // A campus number without a login fails the import.
            let stand_in =
                (canvas_id.is_empty() || !campus_id.is_empty()).then_some(&*own.identity);
            let login = own.known_as(Role::Login).or(own.known_as(Role::Email)).or(stand_in);
            let section = own.contact.as_ref().map_or("", |contact| &contact.section);
            let name = own.name().unwrap_or(&own.identity);
            for cell in [name, canvas_id, campus_id, login.unwrap_or_default(), section] {
                table.write_field(&*guarded(cell))?;
            }
            table.write_record([student.score().to_string()])?;
        }
        table.flush()
    }

    fn warnings(&self) -> Faults {
        let mut warnings = Faults::default();
        if let Some(misreading) = self.misreading() {
            let message = format!("the column is titled `{}`, and Canvas {misreading}", self.title);
            warnings
                .push(Fault::new(message).hint("choose another with `--column-title`").warning());
        }
        let identities = self.marking.class.submissions.iter().map(|own| &own.identity);
        let altered = some_of(identities.filter(|own| guarded(own) != own.as_str()), 5);
        if !altered.is_empty() {
            let message =
                format!("to be safe in a spreadsheet, the file alters the identity of {altered}");
            warnings.push(Fault::new(message).hint("Canvas may not match such a row").warning());
        }
        let mut seen = HashSet::new();
        let all = self.marking.class.submissions.iter();
        let again = all.filter(|own| !seen.insert((own.enrolment, Seed::new(&own.identity))));
        let again = some_of(again.map(|own| &own.identity).collect::<BTreeSet<_>>(), 5);
        if !again.is_empty() {
            let fault = Fault::new(format!("the gradebook has more than one row for {again}"));
            warnings.push(fault.hint("keep one row for each student: see `--repeats`").warning());
        }
        warnings
    }
}
