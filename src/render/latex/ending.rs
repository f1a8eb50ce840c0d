//! Keeps the end of a solution on one page, so that an answer never starts a page alone.

use crate::notation::tex::tokens;

/// The fewest lines that go to a new page together.
pub const LEAST_LINES: usize = 4;
const CHARACTERS_PER_LINE: usize = 110;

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
    let tail = format!("{{\\swtight\n{}\\par}}", tail.join("\n\\swkeep\n"));
    [head, &[&tail]].concat().join("\n\n")
}

/// Errs on the short side.
pub fn lines(tex: &str) -> usize {
    let text = tex.chars().filter(|c| !"${}^_".contains(*c)).count();
    text.div_ceil(CHARACTERS_PER_LINE) + tex.matches(r"\\").count()
}

/// Cuts at the blank lines that are outside every group and environment.
fn paragraphs(tex: &str) -> Vec<&str> {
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
