//! Pieces of messages: "did you mean", lists and plurals.

use std::fmt::Display;

use crate::only::only;

/// The option that `typed` is most likely a slip for.
pub fn closest<'a>(typed: &str, options: &[&'a str]) -> Option<&'a str> {
    let fold = |word: &str| word.trim().to_lowercase().replace(['-', ' '], "_");
    let typed = fold(typed);
    let near = options.iter().filter_map(|&option| {
        let folded = fold(option);
        let allowed = folded.len().max(typed.len()) / 3;
        // The length test spares a very long word the quadratic comparison.
        let distance = (folded.len().abs_diff(typed.len()) <= allowed)
            .then(|| strsim::osa_distance(&typed, &folded))?;
        (distance <= allowed).then_some((distance, option))
    });
    let begun = options.iter().copied().filter(|option| {
        let folded = fold(option);
        typed.len().min(folded.len()) >= 3
            && (folded.starts_with(&typed) || typed.starts_with(&folded))
    });
    let nearest = near.min_by_key(|&(distance, _)| distance).map(|(_, option)| option);
    nearest.or_else(|| only(begun))
}

/// A hint for a word that is not among `options`.
pub fn suggestion(typed: &str, options: &[&str]) -> String {
    match closest(typed, options) {
        Some(option) => format!("did you mean `{option}`?"),
        None if options.is_empty() => "there is nothing to choose from here".to_owned(),
        None => format!("choose from {}", listed(options.iter().map(|o| format!("`{o}`")), "or")),
    }
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// As [`listed`], but past the first `most` they are only counted.
pub fn some_of(items: impl IntoIterator<Item = impl Display>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    shown.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    listed(shown, "and")
}

/// `1 packet`, `2 packets`.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
