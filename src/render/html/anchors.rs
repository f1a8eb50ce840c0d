//! Names that are safe in a URL and as a file name.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::render::WriteUp;

const MAX_SLUG_CHARS: usize = 50;

/// `Café, week 5` gives `cafe-week-5`. It never holds a `_`, which leaves such ids to templates.
pub fn slug(text: &str) -> String {
    let letters = text.nfkd().filter(|&c| !is_combining_mark(c) && !matches!(c, '\'' | '’'));
    let letters: String = letters.nfc().flat_map(char::to_lowercase).take(MAX_SLUG_CHARS).collect();
    let words = letters.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let slug = words.collect::<Vec<_>>().join("-");
    if slug.is_empty() { "untitled".to_owned() } else { slug }
}

/// Hands out slugs, numbering any that is taken. Each is kept with the last number tried after it.
#[derive(Clone, Default)]
pub struct Anchors(HashMap<String, usize>);

impl Anchors {
    pub fn claim(&mut self, text: &str) -> String {
        self.claim_family(text, &[])
    }

    /// Also keeps `anchor-a`, `anchor-b`, ... for the parts.
    pub fn claim_problem(&mut self, problem: &WriteUp) -> String {
        let labels = problem.parts.iter().filter_map(|part| part.label);
        let labels: Vec<String> = labels.map(|label| slug(&label.to_string())).collect();
        self.claim_family(&problem.id, &labels)
    }

    fn claim_family(&mut self, text: &str, labels: &[String]) -> String {
        let base = slug(text);
        let family = |name: &str| {
            let parts = labels.iter().map(|label| format!("{name}-{label}"));
            parts.chain([name.to_owned()]).collect::<Vec<_>>()
        };
        let (mut name, mut number) = (base.clone(), self.0.get(&base).copied().unwrap_or(1));
        while family(&name).iter().any(|member| self.0.contains_key(member)) {
            number += 1;
            name = format!("{base}-{number}");
        }
        self.0.extend(family(&name).into_iter().map(|member| (member, 1)));
        self.0.entry(base).and_modify(|last| *last = number);
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slugs_are_safe_and_distinct() {
        let mut anchors = Anchors::default();
        let names = ["Café, week 5", "../cafe week 5", "cafe-week-5-2", "$%", "Bob’s 符号"];
        assert_eq!(
            names.map(|name| anchors.claim(name)),
            ["cafe-week-5", "cafe-week-5-2", "cafe-week-5-2-2", "untitled", "bobs-符号"]
        );
    }
}
