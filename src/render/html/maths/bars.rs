//! The bar before the right-hand side of a row, which a screen reader would call "divides".

pub const BAR: &str = "<mo>∣</mo>";
/// A rule for the eye, and words for the ear.
pub const DRAWN: &str = "<mrow class=\"row-bar\"><mspace width=\".4em\"></mspace>\
    <mspace width=\"1px\" height=\".75em\" depth=\".25em\" style=\"background:currentColor\"></mspace>\
    <mtext style=\"font-size:0\">right side</mtext><mspace width=\".4em\"></mspace></mrow>";
/// What a search finds of it.
pub const WORDS: &str = "right side";

/// Whether `before` ends inside brackets that hold a row, and not the arguments of a function.
pub fn ends_row(before: &str) -> bool {
    let mut depth = 0;
    let opens = |&at: &usize| {
        depth += if before[at..].starts_with(')') { 1 } else { -1 };
        depth < 0
    };
    let Some(open) = memchr::memchr2_iter(b'(', b')', before.as_bytes()).rfind(opens) else {
        return false;
    };
    let outside = &before[..before[..open].rfind('<').unwrap_or(0)];
    let is_side = ["=</mo>", "≡</mo>"].iter().any(|relation| outside.ends_with(relation));
    let is_call = ["</mi>", "</msub>", "\u{2061}</mo>"].iter().any(|name| outside.ends_with(name));
    is_side || !is_call && before[open..].contains(">,<")
}
