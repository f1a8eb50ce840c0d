//! The part of the templates that some of them need. Compiling takes far longer than solving a
//! problem, so a run compiles only what it prints.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::Sources;
use super::components::{definitions, leading_name, name_of};
use super::tag_lines::hide_tag_lines;

/// The text of each file, ready to compile, and cut down to `roots` and what they include or call,
/// however indirectly.
pub fn excerpt<'a>(sources: &'a Sources, roots: &'a [String]) -> BTreeMap<&'a str, String> {
    let mut components = HashMap::new();
    for (file, source) in sources {
        for definition in definitions(&source.text).map(|span| &source.text[span]) {
            components.insert(name_of(definition), (file.as_str(), definition));
        }
    }
    let mut excerpt: BTreeMap<&str, String> = BTreeMap::new();
    let mut pending: Vec<&str> = roots.iter().map(String::as_str).collect();
    let mut files = HashSet::new();
    while let Some(name) = pending.pop() {
        let (file, pieces) = match (components.remove(name), sources.get(name)) {
            (Some((file, definition)), _) => (file, vec![definition]),
            (_, Some(source)) if files.insert(name) => (name, body(&source.text)),
            _ => continue,
        };
        for piece in pieces {
            excerpt.entry(file).or_default().push_str(&hide_tag_lines(piece));
            pending.extend(names_used(piece));
        }
    }
    excerpt
}

/// Every template and component that `text` uses, and perhaps other words.
fn names_used(text: &str) -> impl Iterator<Item = &str> {
    static MARKERS: LazyLock<[Finder; 3]> =
        LazyLock::new(|| ["<", "include \"", "extends \""].map(Finder::new));
    let starts = MARKERS.iter().flat_map(move |marker| {
        marker.find_iter(text.as_bytes()).map(|at| at + marker.needle().len())
    });
    starts.map(|start| leading_name(&text[start..])).filter(|name| !name.is_empty())
}

/// What a file holds outside its components.
fn body(text: &str) -> Vec<&str> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for definition in definitions(text) {
        pieces.push(&text[done..definition.start]);
        done = definition.end;
    }
    pieces.push(&text[done..]);
    pieces
}
