//! Colour and line breaks for a terminal.

const WIDTH: usize = 100;

pub const BOLD: &str = "\x1b[1m";

/// The codes to write before and after some text.
pub fn styled(colour: bool, code: &'static str) -> (&'static str, &'static str) {
    if colour { (code, "\x1b[0m") } else { ("", "") }
}

/// Ends a line that has reached `margin`, going on to more lines where `text` needs them. A line
/// ends with a sentence where it can, so that mathematics stays in one piece.
pub fn wrapped(mut text: &str, margin: usize, out: &mut Vec<u8>) {
    let room = WIDTH.saturating_sub(margin).max(40);
    while text.len() > room {
        let line = &text[..text.floor_char_boundary(room + 1)];
        let Some(cut) = line.rfind(". ").map(|stop| stop + 1).or_else(|| line.rfind(' ')) else {
            break;
        };
        out.extend(&text.as_bytes()[..cut]);
        out.push(b'\n');
        out.resize(out.len() + margin, b' ');
        text = &text[cut + 1..];
    }
    out.extend(text.as_bytes());
    out.push(b'\n');
}
