//! The bar before the right-hand side of a row, which a screen reader would call "divides".

const BAR: &str = "<mo>∣</mo>";
/// A rule for the eye, and words for the ear.
const DRAWN: &str = "<mrow class=\"row-bar\"><mspace width=\".4em\"></mspace>\
    <mspace width=\"1px\" height=\".75em\" depth=\".25em\" style=\"background:currentColor\"></mspace>\
    <mtext style=\"font-size:0\">right side</mtext><mspace width=\".4em\"></mspace></mrow>";

pub fn redrawn(mathml: String) -> String {
    if !mathml.contains(BAR) {
        return mathml;
    }
    let (mut done, mut start) = (String::with_capacity(2 * mathml.len()), 0);
    for (at, _) in mathml.match_indices(BAR).filter(|&(at, _)| ends_row(&mathml[..at])) {
        done.extend([&mathml[start..at], DRAWN]);
        start = at + BAR.len();
    }
    done + &mathml[start..]
}

/// Whether `before` ends inside brackets that hold a row, and not the arguments of a function.
fn ends_row(before: &str) -> bool {
    let mut depth = 0;
    let opens = |&(_, sign): &(usize, &str)| {
        depth += if sign == ")" { 1 } else { -1 };
        depth < 0
    };
    let Some((open, _)) = before.rmatch_indices(['(', ')']).find(opens) else { return false };
    let outside = &before[..before[..open].rfind('<').unwrap_or(0)];
    let is_side = ["=</mo>", "≡</mo>"].iter().any(|relation| outside.ends_with(relation));
    let is_call = ["</mi>", "</msub>", "\u{2061}</mo>"].iter().any(|name| outside.ends_with(name));
    is_side || !is_call && before[open..].contains(">,<")
}
