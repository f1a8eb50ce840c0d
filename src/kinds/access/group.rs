//! A group of people who are alike, and what to call them.

use serde::Serialize;

use super::rule::Coalition;
use crate::fault::listed;

#[derive(Clone, Debug, Serialize)]
pub struct Group {
    /// As the spec and the answers write it.
    pub name: String,
    pub size: u64,
    #[serde(flatten)]
    pub noun: Noun,
    pub delegation: Option<Delegation>,
}

/// Each member is itself `size` delegates, of whom `needed` must agree.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Delegation {
    pub size: u64,
    pub needed: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Noun {
    /// For a group of one, its whole title: `the chair`, `Alice`.
    pub singular: String,
    pub plural: String,
}

/// Endings as (singular, plural), the more particular first.
const ENDINGS: &[(&str, &str)] = &[
    ("person", "people"),
    ("child", "children"),
    ("human", "humans"),
    ("man", "men"),
    ("elf", "elves"),
    ("thief", "thieves"),
    ("staff member", "staff"),
    ("faculty member", "faculty"),
    ("ss", "sses"),
    ("sh", "shes"),
    ("arch", "archs"),
    ("ch", "ches"),
    ("x", "xes"),
    ("ay", "ays"),
    ("ey", "eys"),
    ("oy", "oys"),
    ("y", "ies"),
];

/// Names of groups that describe their members, besides participles such as `elected`.
const ADJECTIVES: &[&str] = &[
    "permanent",
    "nonpermanent",
    "temporary",
    "rotating",
    "voting",
    "ordinary",
    "internal",
    "external",
];

fn is_adjective(words: &str) -> bool {
    let last = words.rsplit([' ', '-']).next().unwrap_or(words).to_lowercase();
    ADJECTIVES.contains(&last.as_str())
        || (last.len() > 4 && last.ends_with("ed") && !last.ends_with("eed"))
}

/// Keys are typed in lower case, but "5 tas" would not be understood.
fn with_capitals(word: &str) -> String {
    let stem = word.strip_suffix('s').unwrap_or(word);
    match ["ta", "gsi", "ceo", "cfo", "cto", "vp"].contains(&stem) {
        true => stem.to_uppercase() + &word[stem.len()..],
        false => word.to_owned(),
    }
}

impl Noun {
    /// A guess from a group's name, which may be singular, plural or only a label.
    pub fn guess(name: &str, size: u64) -> Noun {
        let words = name.trim().split('_').map(with_capitals).collect::<Vec<_>>().join(" ");
        let is_label = words.chars().count() == 1 || words.ends_with(|c: char| !c.is_alphabetic());
        let is_proper =
            words.starts_with(char::is_uppercase) && !words.chars().skip(1).any(char::is_uppercase);
        match (size, is_label) {
            (1, _) if is_label || is_proper => Noun::of(&words),
            (1, _) if is_adjective(&words) => Noun::of(&format!("the {words} member")),
            (1, _) => Noun::of(&format!("the {words}")),
            (_, false) if is_adjective(&words) => Noun::of(&format!("{words} member")),
            (_, true) => {
                let group = if words.chars().count() == 1 { "group " } else { "" };
                let [singular, plural] =
                    ["member", "members"].map(|n| format!("{n} of {group}{words}"));
                Noun { singular, plural }
            }
            (_, false) => Noun::from_plural(&words).unwrap_or_else(|| Noun::of(&words)),
        }
    }

    pub fn of(singular: &str) -> Noun {
        let irregular = ENDINGS
            .iter()
            .find_map(|(one, many)| Some(format!("{}{many}", singular.strip_suffix(one)?)));
        Noun { singular: singular.into(), plural: irregular.unwrap_or(format!("{singular}s")) }
    }

    fn from_plural(plural: &str) -> Option<Noun> {
        let irregular = ENDINGS
            .iter()
            .find_map(|(one, many)| Some(format!("{}{one}", plural.strip_suffix(many)?)));
        let regular = plural.strip_suffix('s').filter(|stem| !stem.ends_with('s'));
        Some(Noun { singular: irregular.or(regular.map(String::from))?, plural: plural.into() })
    }
}

/// A coalition in plain text, for feedback.
pub fn described(groups: &[Group], coalition: &Coalition) -> String {
    let phrases = coalition.members().map(|(group, count)| {
        let Group { size, noun, .. } = &groups[group];
        match (size, count) {
            (1, _) => noun.singular.clone(),
            (_, 1) => format!("1 {}", noun.singular),
            _ => format!("{count} {}", noun.plural),
        }
    });
    listed(phrases, "and")
}

#[cfg(test)]
mod tests {
    use super::Noun;

    #[test]
    fn names_are_inflected_whichever_way_they_were_written() {
        for (name, singular, plural) in [
            ("country", "country", "countries"),
            ("countries", "country", "countries"),
            ("TAs", "TA", "TAs"),
            ("head_ta", "head TA", "head TAs"),
            ("attorney", "attorney", "attorneys"),
            ("witness", "witness", "witnesses"),
            ("board_member", "board member", "board members"),
            ("staff", "staff member", "staff"),
            ("permanent", "permanent member", "permanent members"),
            ("elected", "elected member", "elected members"),
            ("seed", "seed", "seeds"),
            ("B", "member of group B", "members of group B"),
        ] {
            assert_eq!(
                Noun::guess(name, 3),
                Noun { singular: singular.into(), plural: plural.into() }
            );
        }
    }

    #[test]
    fn a_group_of_one_takes_an_article_unless_it_is_a_name() {
        let titles = ["chair", "CEO", "Alice"].map(|name| Noun::guess(name, 1).singular);
        assert_eq!(titles, ["the chair", "the CEO", "Alice"]);
    }
}
