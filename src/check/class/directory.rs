//! Finding a student by anything that they are known by.

use std::collections::HashMap;

use super::contact::Identifier;
use super::file_name::file_name;
use super::identity::Role;
use super::names::folded;
use crate::problem::Seed;

/// People are numbered in the order that they were given.
pub struct Directory {
    people: Vec<Vec<(Role, Seed)>>,
    exact: HashMap<Seed, Vec<(usize, Role)>>,
    loose: HashMap<String, Vec<(usize, Role)>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Found {
    pub person: usize,
    /// Someone else whom another of the identifiers names.
    pub rival: Option<usize>,
    /// Found only by a name, by the start of an address, or by a number without its zeros.
    pub is_loose: bool,
}

impl Directory {
    /// Each person's identity, and their other identifiers.
    pub fn new<'a>(people: impl Iterator<Item = (&'a str, &'a [Identifier])>) -> Directory {
        let mut directory =
            Directory { people: Vec::new(), exact: HashMap::new(), loose: HashMap::new() };
        for (person, (identity, others)) in people.enumerate() {
            let mut own = known_by(identity, others);
            own.push((Role::Alias, Seed::new(&file_name(&Seed::new(identity)))));
            for (role, text) in &own {
                directory.exact.entry(text.clone()).or_default().push((person, *role));
                directory.loose.entry(loosely(text)).or_default().push((person, *role));
            }
            directory.people.push(own);
        }
        directory
    }

    /// The one person whom the first of these identifiers that is known here names.
    pub fn find(&self, identity: &str, others: &[Identifier]) -> Option<Found> {
        let ids = known_by(identity, others);
        let agrees = |person: &usize| !self.contradicts(*person, &ids);
        let sure = ids.iter().filter(|(role, _)| *role != Role::Name);
        let mut sure = sure.filter_map(|(role, text)| {
            // A bare `id` may only number the rows.
            only(self.exact.get(text)?, *role).filter(|own| *role != Role::Id || agrees(own))
        });
        if let Some(person) = sure.next() {
            let rival = sure.find(|&other| other != person);
            return Some(Found { person, rival, is_loose: false });
        }
        let likely = |(role, text): &(Role, Seed)| only(self.loose.get(&loosely(text))?, *role);
        let by = |wanted: Role| ids.iter().filter(|(role, _)| *role == wanted).find_map(likely);
        // Two systems may each number a student in their own way.
        let by_login_and_name = || {
            let has_no_address =
                |&person: &usize| self.people[person].iter().all(|(role, _)| *role != Role::Email);
            by(Role::Email).filter(|&person| by(Role::Name) == Some(person)).filter(has_no_address)
        };
        let person =
            ids.iter().find_map(|id| likely(id).filter(agrees)).or_else(by_login_and_name)?;
        let is_loose =
            ids.iter().any(|(role, text)| *role != Role::Name && !self.exact.contains_key(text));
        Some(Found { person, rival: None, is_loose })
    }

    /// Whether `ids` has an address, a login or a number where this person has another.
    fn contradicts(&self, person: usize, ids: &[(Role, Seed)]) -> bool {
        ids.iter().filter(|(role, _)| role.is_personal()).any(|(role, text)| {
            let mut own = self.people[person].iter().filter(|(own, _)| own == role).peekable();
            own.peek().is_some()
                && own.all(|(_, own)| unpadded(own.as_str()) != unpadded(text.as_str()))
        })
    }
}

/// An identity that no column vouches for could be anything.
fn known_by(identity: &str, others: &[Identifier]) -> Vec<(Role, Seed)> {
    let mut ids: Vec<_> = others.iter().map(|own| (own.role, Seed::new(&own.text))).collect();
    if ids.is_empty() {
        ids.push((Role::Student, Seed::new(identity)));
    }
    ids
}

/// The one person with an identifier of this role, or else of one that could be the same thing.
fn only(holders: &[(usize, Role)], role: Role) -> Option<usize> {
    let is_open = |role| matches!(role, Role::Student | Role::Alias | Role::Id);
    let is_apart = |role| matches!(role, Role::CanvasId | Role::Name);
    let could_be = |own| is_open(own) || is_open(role) || !is_apart(own) && !is_apart(role);
    let has_same = holders.iter().any(|&(_, own)| own == role);
    let fits = |own| if has_same { own == role } else { could_be(own) };
    let mut people = holders.iter().filter(|&&(_, own)| fits(own)).map(|&(person, _)| person);
    let person = people.next()?;
    people.all(|other| other == person).then_some(person)
}

/// An address up to its `@`, a number without leading zeros, or the words of a name in any order.
fn loosely(text: &Seed) -> String {
    let text = text.as_str();
    if !text.contains([' ', ',']) {
        return unpadded(text.split('@').next().unwrap_or(text)).to_owned();
    }
    let mut words: Vec<String> =
        text.split([' ', ',']).map(folded).filter(|w| !w.is_empty()).collect();
    words.sort();
    words.join(" ")
}

/// `7` for `007`, and for the `7.0` that a data frame makes of it.
fn unpadded(text: &str) -> &str {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        digits.trim_start_matches('0')
    } else {
        text
    }
}
