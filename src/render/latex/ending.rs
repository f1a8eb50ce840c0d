//! Keeps a prompt, and the end of a solution, on one page, so that neither a question's choices nor
//! an answer starts a page alone.

use crate::notation::tex::tokens;

/// The fewest lines that go to a new page together.
pub const LEAST_LINES: usize = 4;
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
pub fn lines(tex: &str) -> usize {
    let text =
        tex.lines().filter(|line| !line.starts_with(r"\draw") && !line.starts_with(r"\node"));
    let letters = text.flat_map(str::chars).filter(|c| !"${}^_".contains(*c)).count();
    let count = |command| tex.matches(command).count();
    letters.div_ceil(CHARACTERS_PER_LINE)
        + count(r"\\")
        + count(r"\item")
        + PICTURE_LINES * count(r"\swpicture")
}

/// Cuts at the blank lines that are outside every group and environment.
pub fn paragraphs(tex: &str) -> Vec<&str> {
    let (mut blocks, mut start, mut end, mut depth) = (Vec::new(), 0, 0, 0);
    for token in tokens(tex) {
        if depth == 0 && tex[end..token.start].contains("\n\n") {
            blocks.push(&tex[start..end]);
            start = token.start;
        }
        depth += match token.text {
            "{" | r"\begin" => 1,
            "}" | r"\end" => -1,
            _ => 0,
        };
        end = token.end();
    }
    blocks.push(&tex[start..]);
    blocks
}
