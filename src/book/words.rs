//! What the search index keeps of a solution.

use ahash::AHashSet;

/// Each word once, in order. A solution can be found by its words, but is never quoted: a result
/// must not spoil it.
pub fn vocabulary(solution: &str) -> String {
    let words = solution.split(|c: char| !c.is_alphanumeric());
    let mut distinct = AHashSet::with_capacity(256);
    distinct.extend(words.filter(|word| word.len() > 2 && word.starts_with(char::is_alphabetic)));
    let mut words: Vec<String> = distinct.into_iter().map(str::to_lowercase).collect();
    words.sort_unstable();
    words.dedup();
    words.join(" ")
}
