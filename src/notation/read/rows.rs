//! Rows of a matrix: `1 1 4 | 7`, `(0, 7, 5 | 10)`, `1 & 1 & 4 & 7`, `[[1, 2], [3, 4]]`.

use std::ops::Range;

use super::modular;
use super::parser::parse;
use super::text::token::{Kind, Token, Tokens, span_of};
use super::vocabulary::Vocabulary;
use crate::algebra::{Elem, Field};

#[derive(Clone, Debug)]
pub struct Row {
    pub entries: Vec<Elem>,
    /// Whether a bar stands before the last entry, and nowhere else between entries.
    pub is_augmented: bool,
    pub span: Range<usize>,
}

/// The rows on one line. `None` if it holds anything but numbers.
pub fn rows(line: Tokens, field: Field) -> Option<Vec<Row>> {
    let is_edge = |kind| matches!(kind, Kind::Open(_) | Kind::Close(_) | Kind::Comma | Kind::Bar);
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, pair) in line.windows(2).enumerate() {
        // One row ends where a bracket closes and another opens.
        let reopens = |next: usize| {
            line.get(next).is_some_and(|token| matches!(token.kind, Kind::Open('(' | '[')))
        };
        let closes = matches!(pair[0].kind, Kind::Close('(' | '['));
        if closes && (reopens(at + 1) || pair[1].kind == Kind::Comma && reopens(at + 2)) {
            pieces.push(&line[start..=at]);
            start = at + 1;
        }
    }
    pieces.push(&line[start..]);
    let row = |piece: Tokens| {
        let first = piece.iter().position(|token| !is_edge(token.kind))?;
        let last = piece
            .iter()
            .rposition(|token| !is_edge(token.kind) || token.kind == Kind::Close('{'))?;
        row(&piece[first..=last], field)
    };
    pieces.into_iter().map(row).collect()
}

fn row(tokens: Tokens, field: Field) -> Option<Row> {
    let (mut entries, mut bars) = (Vec::new(), Vec::new());
    for (index, stretch) in tokens.split(|token| token.kind == Kind::Bar).enumerate() {
        bars.extend((index > 0).then_some(entries.len()));
        for cell in stretch.split(|token| token.kind == Kind::Comma).filter(|cell| !cell.is_empty())
        {
            // A space parts two entries, unless it is beside a sign that needs both sides.
            let is_joined = |a: &Token, b: &Token| {
                a.touches(b)
                    || a.kind.is_operator()
                    || b.kind.is_operator() && b.kind != Kind::Minus
            };
            let is_spaced_minus =
                |pair: &[Token]| pair[0].kind == Kind::Minus && !pair[0].touches(&pair[1]);
            let whole = cell.windows(2).skip(1).any(is_spaced_minus);
            for entry in cell.chunk_by(|a, b| whole || is_joined(a, b)) {
                let expr = parse(entry, Vocabulary::Constants).ok()?;
                entries.push(modular::element_of(&expr, entry, field).ok()?);
            }
        }
    }
    let is_augmented = bars == [entries.len().checked_sub(1)?];
    Some(Row { entries, is_augmented, span: span_of(tokens) })
}
