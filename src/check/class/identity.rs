//! The columns, and the lines of a sheet, that are about the student rather than the questions.

use super::names::folded;
use crate::fault::{Fault, some_of};
use crate::notation::plain::shortened;
use crate::only::only;

/// Those that identify a student come first, the most preferred at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Student,
    Email,
    Login,
    CampusId,
    /// Canvas's own number, in a table from Canvas.
    CanvasId,
    /// Any other number.
    Id,
    Name,
    /// Something else that a student is known by, which is never their seed.
    Alias,
    FirstName,
    LastName,
    Section,
    /// When the work was handed in.
    Time,
    Started,
    Attempt,
    Status,
    /// Known, and of no use in marking.
    Bookkeeping,
}

impl Role {
    /// What a title means in any table. A platform has more of its own.
    pub fn of(title: &str) -> Option<Role> {
        Some(match folded(title).as_str() {
            "student" => Role::Student,
            "email" | "emailaddress" | "studentemail" | "youremail" | "mail" => Role::Email,
            "username" | "login" | "loginid" | "sisloginid" | "netid" | "user" => Role::Login,
            "sid" | "studentid" | "sisid" | "sisuserid" | "studentnumber" | "idnumber" | "uid" => {
                Role::CampusId
            }
            "id" | "userid" | "identity" => Role::Id,
            "name" | "studentname" | "fullname" | "yourname" => Role::Name,
            "alias" | "aliases" => Role::Alias,
            "firstname" | "givenname" | "forename" => Role::FirstName,
            "lastname" | "surname" | "familyname" => Role::LastName,
            "section" | "sections" => Role::Section,
            "timestamp" | "submitted" | "submittedat" | "submissiontime" | "submissiondate"
            | "completiontime" | "completed" | "date" | "time" => Role::Time,
            "starttime" | "started" | "startedon" => Role::Started,
            "attempt" => Role::Attempt,
            "status" => Role::Status,
            "score" | "totalscore" | "ncorrect" | "nincorrect" | "sectionid" | "sectionsisid" => {
                Role::Bookkeeping
            }
            _ => return None,
        })
    }

    pub fn identifies(self) -> bool {
        self <= Role::Name
    }

    /// Whether no two people share one.
    pub fn is_personal(self) -> bool {
        (Role::Email..=Role::CanvasId).contains(&self)
    }
}

/// Whether these titles say who a student is.
pub fn names_students(titles: &[String]) -> bool {
    let mut roles = titles
        .iter()
        .filter(|title| title.len() < 200 && !title.contains('='))
        .filter_map(|own| Role::of(own));
    roles.any(|role| role.identifies() || role == Role::LastName)
}

/// The column that staff mean by `wanted`: its title, words from only its title, or its number.
pub fn column_titled(wanted: &str, titles: &[String]) -> Option<usize> {
    let (words, all) = (folded(wanted), 0..titles.len());
    let exact = all.clone().find(|&index| titles[index].trim() == wanted.trim());
    let alike = || all.clone().find(|&index| !words.is_empty() && folded(&titles[index]) == words);
    let numbered =
        || wanted.trim().parse::<usize>().ok()?.checked_sub(1).filter(|index| all.contains(index));
    let containing = || {
        let found = all
            .clone()
            .filter(|&index| !words.is_empty() && folded(&titles[index]).contains(&words));
        only(found)
    };
    exact.or_else(alike).or_else(numbered).or_else(containing)
}

/// As [`column_titled`], for a column that `flag` names in `file`.
pub fn chosen(wanted: &str, flag: &str, titles: &[String], file: &str) -> Result<usize, Fault> {
    column_titled(wanted, titles).ok_or_else(|| {
        Fault::new(format!("`{flag}` names `{wanted}`, which is not one column of {file}"))
            .hint(format!("give a title or a column's number; the titles are {}", quoted(titles)))
    })
}

pub fn quoted(titles: &[String]) -> String {
    let titles = titles.iter().map(|title| title.trim()).filter(|title| !title.is_empty());
    some_of(titles.map(|title| format!("`{}`", shortened(title, 40))), 20)
}
