//! Keeps a prompt, and the end of a solution, on one page, so that neither a question's choices nor
//! an answer starts a page alone.

use crate::notation::tex::skeleton;

/// The fewest lines that go to a new page together.
const LEAST_LINES: usize = 4;
/// A longer ending must be free to break.
const MOST_LINES: usize = 24;
const CHARACTERS_PER_LINE: usize = 110;
const PICTURE_LINES: usize = 10;

/// `closing` is the answer and any note.
pub fn join(working: &[String], closing: &[String]) -> String {
    let mut blocks: Vec<&str> = working.iter().flat_map(|piece| paragraphs(piece)).collect();
    let before_answer = blocks.len().saturating_sub(1);
    blocks.extend(closing.iter().flat_map(|piece| paragraphs(piece)));
    let is_enough = |&start: &usize| {
        blocks[start..].iter().map(|block| lines(block)).sum::<usize>() >= LEAST_LINES
    };
    let (head, tail) = blocks.split_at((0..=before_answer).rfind(is_enough).unwrap_or(0));
    if tail.is_empty() {
        return String::new();
    }
    let mut tail = tail.join("\n\\swkeep\n");
    if lines(&tail) <= MOST_LINES {
        tail = format!(
            "{{\\swtight\n{}\\par}}",
            tail.replace("\n\\end{align*}", "\\swlast\n\\end{align*}")
        );
    }
    [head, &[&tail]].concat().join("\n\n")
}

pub fn kept_together(prompt: String) -> String {
    let blocks = paragraphs(&prompt);
    let is_short = blocks.iter().map(|block| lines(block)).sum::<usize>() <= MOST_LINES;
    if is_short { blocks.join("\n\\swkeep\n") } else { prompt }
}

/// Errs on the short side.
fn lines(tex: &str) -> usize {
    let text =
        tex.lines().filter(|line| !line.starts_with(r"\draw") && !line.starts_with(r"\node"));
    let is_sign = |byte: &u8| matches!(byte, b'$' | b'{' | b'}' | b'^' | b'_');
    let letters = |line: &str| line.chars().count() - line.bytes().filter(is_sign).count();
    let letters: usize = text.map(letters).sum();
    let opened = skeleton(tex).map(|token| match token.text {
        r"\\" | r"\item" => 1,
        r"\swpicture" => PICTURE_LINES,
        _ => 0,
    });
    letters.div_ceil(CHARACTERS_PER_LINE) + opened.sum::<usize>()
}

/// Whether this is too little to stand alone on a page.
pub fn is_short(tex: &str) -> bool {
    // Its opening usually settles that.
    let opening = &tex[..tex.floor_char_boundary(2 * LEAST_LINES * CHARACTERS_PER_LINE)];
    lines(opening) < LEAST_LINES && lines(tex) < LEAST_LINES
}

/// Cuts at the blank lines that are outside every group and environment.
pub fn paragraphs(tex: &str) -> Vec<&str> {
    let (mut blocks, mut start, mut depth) = (Vec::new(), 0, 0);
    let mut shape = skeleton(tex).peekable();
    let breaks = memchr::memchr_iter(b'\n', tex.as_bytes());
    for blank in breaks.filter(|&at| tex[at + 1..].starts_with('\n')) {
        while let Some(token) = shape.next_if(|token| token.start < blank) {
            depth += match token.text {
                "{" | r"\begin" => 1,
                "}" | r"\end" => -1,
                _ => 0,
            };
        }
        let rest = tex[blank..].trim_start();
        if depth == 0 && blank >= start && !rest.is_empty() {
            blocks.push(tex[start..blank].trim_end());
            start = tex.len() - rest.len();
        }
    }
    blocks.push(&tex[start..]);
    blocks
}
