//! `[[section]]`: one numbered question that is made of several problems.

use std::sync::Arc;

use super::{AnyKey, Key, Node, OneOrMany, Spec, Table};
use crate::fault::{At, Fault, Faults};

pub const SECTION: Key<Vec<Table>> = Key::new(
    "section",
    r#"[{ id = "fit", kind = "interpolation" }]"#,
    "the list of problems that make one question, each headed `[[section]]`",
);
pub const ID: Key<String> =
    Key::new("id", r#""fit""#, "the section's name, which follows the file's on answer sheets");
const TITLE: Key<String> = Key::new("title", r#""Warm-up""#, "the question's heading");
const STATEMENT: Key<String> =
    Key::new("statement", "'Work over GF(5).'", "the text above every section, in Markdown");
const TAGS: Key<OneOrMany<String>> =
    Key::new("tags", r#"["lagrange"]"#, "the list of topics, for the book");

/// The keys above the first section that are the question's own.
pub const KEYS: &[&dyn AnyKey] = &[&TITLE, &STATEMENT, &TAGS, &SECTION];
/// Those that a section takes from there, unless it has its own.
pub const SHARED: [&str; 5] = ["field", "field_polynomial", "notation", "pictures", "random"];

/// Sections are lettered.
const MAX_SECTIONS: usize = 26;

/// What stands above the sections.
#[derive(Debug)]
pub struct Question {
    /// The file name without `.toml`.
    pub id: String,
    pub title: Option<At<String>>,
    pub statement: Option<At<String>>,
    pub tags: Vec<String>,
    pub shared: Table,
    pub sections: usize,
}

/// A spec's place in its question.
#[derive(Clone, Debug)]
pub struct Section {
    pub question: Arc<Question>,
    pub index: usize,
}

impl Spec {
    /// The problems in a file: each of its sections, or else itself.
    pub fn into_sections(mut self) -> Result<Vec<Spec>, Faults> {
        let Some(tables) = self.table.get(&SECTION)? else { return Ok(vec![self]) };
        if tables.is_empty() {
            return Err(tables.fault("there is no section here").hint(SECTION.usage()).into());
        }
        if let Some(extra) = tables.get(MAX_SECTIONS) {
            let fault =
                extra.place.fault(format!("the limit is {MAX_SECTIONS} sections, (a) to (z)"));
            return Err(fault.hint("split the question in two").into());
        }
        let question = Arc::new(Question::read(&self, tables.len())?);
        self.table.entries.clear();
        let mut taken = Vec::new();
        Faults::collect(tables.value.into_iter().enumerate().map(|(index, mut table)| {
            let id = format!("{}-{}", self.id, own_id(&table, &mut taken)?);
            if let Some(inner) = table.node(SECTION.name) {
                let fault = inner.fault("a section cannot hold sections");
                return Err(
                    fault.hint("its parts, (i), (ii), ..., are each headed `[[section.part]]`")
                );
            }
            table.entries.retain(|(key, _)| key.value != ID.name);
            let section = Some(Section { question: question.clone(), index });
            Ok(Spec { id, table, section, ..self.clone() })
        }))
    }

    /// The entries above the sections that this one does not replace.
    pub fn inherited(&self) -> impl Iterator<Item = &(At<String>, At<Node>)> {
        let shared = self.section.iter().flat_map(|section| &section.question.shared.entries);
        shared.filter(|(key, _)| {
            // A field's polynomial goes with its field.
            let replacers = [key.as_str(), key.strip_suffix("_polynomial").unwrap_or(key)];
            replacers.iter().all(|name| self.table.node(name).is_none())
        })
    }

    /// The name of its file, without `.toml`.
    pub fn file_id(&self) -> &str {
        self.section.as_ref().map_or(&self.id, |section| &section.question.id)
    }

    /// Whether it is a later section of the question that the spec before it belongs to.
    pub fn continues(&self) -> bool {
        self.section.as_ref().is_some_and(|section| section.index > 0)
    }
}

impl Question {
    fn read(spec: &Spec, sections: usize) -> Result<Question, Faults> {
        let table = &spec.table;
        let (shared, own) =
            table.entries.iter().cloned().partition(|(key, _)| SHARED.contains(&key.as_str()));
        let [shared, own] =
            [shared, own].map(|entries| Table { entries, place: table.place.clone() });
        own.refuse_unknown_with(KEYS, "a question that has sections", |key| {
            Some(match key {
                "part" => "head a section's parts `[[section.part]]`".to_owned(),
                "expect" | "answers" => format!("head a section's own `[section.{key}]`"),
                _ => "move it into the `[[section]]` that it is for; above them go only `title`, \
                      `statement`, `tags`, `field`, `pictures`, `[notation]` and `[random]`"
                    .to_owned(),
            })
        })?;
        Ok(Question {
            id: spec.id.clone(),
            title: own.get(&TITLE)?.filter(|title| !title.trim().is_empty()),
            statement: own.get(&STATEMENT)?,
            tags: own.value(&TAGS)?.unwrap_or_default().0,
            shared,
            sections,
        })
    }
}

/// `taken` holds the ids before it, in lower case as sheets compare them.
fn own_id(table: &Table, taken: &mut Vec<String>) -> Result<String, Fault> {
    let id = table.require(&ID)?;
    if id.is_empty() || !id.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_')) {
        let fault = id.fault("students could not type this id on an answer sheet");
        return Err(fault.hint("use only letters, digits, `_` and `-`"));
    }
    if taken.contains(&id.to_lowercase()) {
        let fault = id.fault(format!("an earlier section has the id `{}`", id.value));
        return Err(fault.hint("give each section its own"));
    }
    taken.push(id.to_lowercase());
    Ok(id.value)
}
