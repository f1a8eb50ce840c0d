//! Whose work each submission is. Anyone can type a classmate's name, so a claim that the file's
//! name or the roster does not bear out never displaces one that they do.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::Class;
use super::directory::{Directory, Found};
use super::file_name::is_named_for;
use super::roster::Roster;
use super::submission::Submission;
use super::uploader::Uploader;
use crate::check::Paper;
use crate::fault::{Fault, counted, some_of};
use crate::problem::Seed;

/// How well a submission's claim to its student is borne out, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// It also names someone else.
    Mixed,
    Unsupported,
    /// By the file's own name, inside a folder that could be anyone's.
    Supported,
    /// By the outermost name in its path, or by being a row of a whole class's table.
    Own,
}

/// By file, for the submissions that came from a folder.
pub type Uploaders = HashMap<Arc<str>, Uploader>;

pub fn settle(class: &mut Class, uploaders: &Uploaders, roster: Option<&Roster>, paper: &Paper) {
    if uploaders.is_empty() && roster.is_none() {
        return;
    }
    let mut rows: HashMap<Arc<str>, usize> = HashMap::new();
    for own in class.submissions.iter().filter(|own| own.origin.row.is_some()) {
        *rows.entry(own.origin.file.clone()).or_default() += 1;
    }
    let joiner = roster.map(Joiner::new);
    let mut loose = Vec::new();
    let standings = class.submissions.iter_mut().map(|own| {
        let is_export = rows.get(&own.origin.file).is_some_and(|&rows| rows > 1);
        let uploader = uploaders.get(&own.origin.file).filter(|_| !is_export);
        let by_name =
            uploader.map_or(Standing::Own, |uploader| by_file_name(uploader, &own.identity));
        joiner.as_ref().map_or(by_name, |joiner| joiner.join(own, uploader, by_name, &mut loose))
    });
    let standings: Vec<Standing> = standings.collect();
    if !loose.is_empty() {
        class.remarks.push(format!(
            "Joined to the roster only by a name, the start of an address or a number without its zeros: {}.",
            some_of(loose, 10)
        ));
    }
    let displaced = contests(&class.submissions, &standings, uploaders, paper);
    set_apart(class, &displaced, uploaders);
}

fn by_file_name(uploader: &Uploader, identity: &str) -> Standing {
    match uploader.parts().position(|part| is_named_for(part, identity)) {
        _ if uploader.stem == identity => Standing::Own,
        Some(0) => Standing::Own,
        Some(_) => Standing::Supported,
        None => Standing::Unsupported,
    }
}

struct Joiner<'a> {
    roster: &'a Roster,
    directory: Directory,
}

impl<'a> Joiner<'a> {
    fn new(roster: &'a Roster) -> Joiner<'a> {
        Joiner { roster, directory: roster.directory() }
    }

    /// Gives `own` the identity that the roster has for its student. Adds it to `loose` if the two
    /// were only alike.
    fn join(
        &self,
        own: &mut Submission,
        uploader: Option<&Uploader>,
        unjoined: Standing,
        loose: &mut Vec<String>,
    ) -> Standing {
        let claimed = self.directory.find(&own.identity, own.identifiers());
        let identity = |person: usize| &self.roster.students[person].identity;
        let (found, standing) = match (claimed, uploader.and_then(|file| self.owner(file))) {
            (Some(claimed), Some(owner)) if claimed.person == owner.person => {
                (claimed, Standing::Own)
            }
            (claimed, Some(owner)) if own.contact.is_none() && claimed.is_none() => {
                (owner, Standing::Own)
            }
            (_, Some(owner)) => {
                let (said, owner_is) = (&own.identity, identity(owner.person));
                own.flag(format!(
                    "the file is {owner_is}'s, and was marked so, but it says `{said}`"
                ));
                own.contact = None;
                (owner, if claimed.is_some() { Standing::Mixed } else { Standing::Supported })
            }
            (Some(claimed @ Found { rival: Some(rival), .. }), None) => {
                let (first, second) = (identity(claimed.person), identity(rival));
                own.flag(format!("this names both {first} and {second} of the roster"));
                (claimed, Standing::Mixed)
            }
            (Some(claimed), None) => (claimed, unjoined),
            (None, None) => return unjoined,
        };
        let enrolled = &self.roster.students[found.person];
        if found.is_loose {
            loose.push(format!("{} as {}", own.identity, enrolled.identity));
        }
        let mut contact = enrolled.contact.clone();
        if let Some(theirs) = own.contact.take() {
            contact.identifiers.extend(theirs.identifiers);
            contact.section =
                if contact.section.is_empty() { theirs.section } else { contact.section };
        }
        (own.identity, own.enrolment) = (enrolled.identity.clone(), Some(found.person));
        own.contact = Some(Box::new(contact));
        standing
    }

    /// A platform's account outweighs any name that a student chose.
    fn owner(&self, uploader: &Uploader) -> Option<Found> {
        let by_account = uploader.account.as_ref().and_then(|account| {
            let found = self.directory.find("", std::slice::from_ref(&account.identifier))?;
            account.is_called(self.roster.students[found.person].name()?).then_some(found)
        });
        by_account.or_else(|| uploader.parts().find_map(|part| self.directory.find(part, &[])))
    }
}

/// Each submission that loses its claim, with the one that keeps it.
fn contests(
    all: &[Submission],
    standings: &[Standing],
    uploaders: &Uploaders,
    paper: &Paper,
) -> Vec<(usize, usize)> {
    let mut claims: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, own) in all.iter().enumerate() {
        claims.entry((own.enrolment, Seed::new(&own.identity))).or_default().push(index);
    }
    let mut displaced = Vec::new();
    for rivals in claims.into_values().filter(|rivals| rivals.len() > 1) {
        // Staff may well keep a late row in a table of its own.
        let are_rows = rivals.iter().all(|&index| all[index].origin.row.is_some());
        let standing = |index: usize| match standings[index] {
            Standing::Unsupported | Standing::Supported if are_rows => Standing::Own,
            standing => standing,
        };
        let top = rivals.iter().map(|&index| standing(index)).max();
        let best = rivals.iter().copied().filter(|&index| Some(standing(index)) == top);
        // Where nothing says which is the student's own, they at least lose no marks by it.
        let score = |index: usize| match top {
            Some(Standing::Own) => 0.0,
            _ => paper.mark(&all[index]).score().0,
        };
        let scored = best.rev().map(|index| (index, score(index)));
        let Some((kept, _)) = scored.max_by(|a, b| a.1.total_cmp(&b.1)) else { continue };
        let key = |index: usize| {
            uploaders.get(&all[index].origin.file).map(|file| file.stem.to_lowercase())
        };
        let stays = |index: usize| {
            Some(standing(index)) == top && (top == Some(Standing::Own) || key(index) == key(kept))
        };
        displaced.extend(rivals.into_iter().filter(|&index| !stays(index)).map(|own| (own, kept)));
    }
    displaced.sort_unstable();
    displaced
}

/// Lists each loser under the name of its own file.
fn set_apart(class: &mut Class, displaced: &[(usize, usize)], uploaders: &Uploaders) {
    if displaced.is_empty() {
        return;
    }
    let all = &mut class.submissions;
    let taken: HashSet<Seed> = all.iter().map(|own| Seed::new(&own.identity)).collect();
    for &(loser, kept) in displaced {
        let [lost_from, kept_from] = [loser, kept].map(|index| all[index].origin.to_string());
        all[kept].flag(format!("{lost_from} also has this identity, and is listed apart"));
        let own = &mut all[loser];
        let stem = uploaders.get(&own.origin.file).map(|file| file.stem.clone());
        let stem = stem.filter(|stem| !taken.contains(&Seed::new(stem)));
        let claimed = std::mem::replace(&mut own.identity, stem.unwrap_or(lost_from));
        (own.enrolment, own.contact) = (None, None);
        own.flag(format!(
            "this claims to be {claimed}'s work, but {kept_from} was marked as theirs"
        ));
    }
    let message = format!(
        "{} the identity of another submission, and did not replace it",
        counted(displaced.len(), "submission")
            + if displaced.len() == 1 { " has" } else { " have" }
    );
    let hint = "each has a note; name a file after its student to have it marked as theirs";
    class.warnings.push(Fault::new(message).hint(hint).warning());
}
