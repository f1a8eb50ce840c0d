//! Cuts a long inline formula, which no browser would break across lines.

use super::markup::Element;

/// Each relation or sign that a line may end with, and the characters that must come before it.
const BREAKS: &[(&str, usize)] = &[("=≡≢≠≤≥≈→←⇒⟹", 4), ("+−⋅×", 10), (",;", 12)];
/// No more characters than this would be lonely on the next line.
const SHORTEST_TAIL: usize = 4;

pub struct Inline {
    /// `<math>` elements, between which a line may break.
    pub html: String,
    /// Where the last of those starts.
    pub last_piece: usize,
    /// Its characters alone, for search and for a window's title.
    pub text: String,
}

pub fn cut(formula: Element) -> Inline {
    let characters = |element: Element| element.texts().flat_map(str::chars).count();
    let (mut html, mut last_piece) = (formula.tag().to_owned(), 0);
    let (mut length, mut remaining) = (0, characters(formula));
    for element in formula.children() {
        element.write(&mut html);
        length += characters(element);
        remaining -= characters(element);
        if remaining > SHORTEST_TAIL && ends_line(element, length) {
            html += "</math>";
            (last_piece, length) = (html.len(), 0);
            html += "<math>";
        }
    }
    let mut text: String = formula.texts().collect();
    if text.contains('&') {
        text = text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }
    Inline { html: html + "</math>", last_piece, text }
}

fn ends_line(element: Element, length: usize) -> bool {
    let sign = element.sign();
    !sign.is_empty()
        && !element.is_unary()
        && BREAKS.iter().any(|&(signs, least)| length > least && signs.contains(sign))
}
