//! People's names, where they stand for the x values of their shares.

use super::{MAX_LENGTH, Topic};
use crate::answer::Shape;

/// `text` with each holder's name replaced by what the question would otherwise call them. `None`
/// if it has no such name.
pub fn as_places(text: &str, topic: &Topic) -> Option<String> {
    let form = match topic.shape {
        _ if topic.names.is_empty() || text.len() > MAX_LENGTH => return None,
        Shape::Places(_) => "holder #",
        Shape::Points { .. } => "P(#)",
        _ => return None,
    };
    let (mut placed, mut rest, mut is_in_word) = (String::new(), text, false);
    while let Some(first) = rest.chars().next() {
        let starts = |name: &str| {
            let own =
                rest.get(..name.len()).filter(|own| own.to_lowercase() == name.to_lowercase());
            // A one-letter name in another case is more likely a word or a variable.
            let own = own.filter(|own| *own == name || name.len() > 1);
            own.is_some() && !rest[name.len()..].starts_with(char::is_alphanumeric)
        };
        let named = topic.names.iter().filter(|(name, _)| !is_in_word && starts(name));
        match named.max_by_key(|(name, _)| name.len()) {
            Some((name, x)) => {
                placed += &form.replace('#', &x.text(topic.shape.field()?));
                rest = &rest[name.len()..];
                if form.starts_with('P') {
                    let verbs =
                        ["'s share is ", "’s share is ", " has ", " gets ", " receives ", ":"];
                    let after = verbs.iter().find_map(|verb| rest.strip_prefix(verb));
                    let after = after.or(rest
                        .strip_prefix(' ')
                        .filter(|own| own.starts_with(|c: char| c.is_ascii_digit())));
                    placed += if after.is_some() { " = " } else { "" };
                    rest = after.unwrap_or(rest);
                }
            }
            None => {
                placed.push(first);
                (rest, is_in_word) = (&rest[first.len_utf8()..], first.is_alphanumeric());
            }
        }
    }
    (placed != text).then_some(placed)
}
