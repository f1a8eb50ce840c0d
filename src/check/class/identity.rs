//! The columns, and the lines of a sheet, that are about the student rather than the questions.

use super::names::folded;

/// Those that identify a student come first, the most preferred at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Student,
    Email,
    Login,
    CampusId,
    /// Canvas's own number in a table from Canvas; any number elsewhere.
    Id,
    Name,
    Section,
    Time,
    Attempt,
    /// Known, and of no use in marking.
    Bookkeeping,
}

impl Role {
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
            "section" | "sections" => Role::Section,
            "timestamp" | "submitted" | "submissiontime" | "completiontime" | "date" => Role::Time,
            "attempt" => Role::Attempt,
            "score" | "totalscore" | "ncorrect" | "nincorrect" | "sectionid" | "sectionsisid"
            | "firstname" | "lastname" | "starttime" => Role::Bookkeeping,
            _ => return None,
        })
    }

    pub fn identifies(self) -> bool {
        self <= Role::Name
    }
}

/// The role of each column. In Canvas's gradebook, `Student` holds a name.
pub fn roles(titles: &[String]) -> Vec<Option<Role>> {
    let is_gradebook = titles.iter().any(|title| folded(title) == "sisloginid");
    let role = |title: &String| match Role::of(title) {
        Some(Role::Student) if is_gradebook => Some(Role::Name),
        role => role,
    };
    titles.iter().map(role).collect()
}

/// The column that best identifies a student.
pub fn best_column(roles: &[Option<Role>]) -> Option<usize> {
    let identifying = roles.iter().zip(0..).filter_map(|(role, index)| Some(((*role)?, index)));
    identifying.filter(|(role, _)| role.identifies()).min().map(|(_, index)| index)
}

/// The column that staff mean by `wanted`: its title, words from only its title, or its number.
pub fn column_titled(wanted: &str, titles: &[String]) -> Option<usize> {
    let (words, all) = (folded(wanted), 0..titles.len());
    let exact = all.clone().find(|&index| titles[index].trim() == wanted.trim());
    let alike = || all.clone().find(|&index| !words.is_empty() && folded(&titles[index]) == words);
    let numbered =
        || wanted.trim().parse::<usize>().ok()?.checked_sub(1).filter(|index| all.contains(index));
    let containing = || {
        let mut found = all
            .clone()
            .filter(|&index| !words.is_empty() && folded(&titles[index]).contains(&words));
        found.next().filter(|_| found.next().is_none())
    };
    exact.or_else(alike).or_else(numbered).or_else(containing)
}
