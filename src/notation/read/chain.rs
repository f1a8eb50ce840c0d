//! Cutting tokens at their outermost separators, and a chain such as `a = b = c` into its links.

use super::text::token::{Kind, Token, Tokens, span_of};
use super::text::words::Sense;
use super::{Parsed, Stop};
use crate::answer::remark;

/// The pieces between the separators that are outside every bracket. Some may be empty.
pub fn split<'a>(tokens: Tokens<'a>, is_cut: impl Fn(&Token) -> bool) -> Vec<Tokens<'a>> {
    let mut depth = 0_usize;
    let is_outer_cut = |token: &Token| {
        depth = token.kind.depth_after(depth);
        depth == 0 && is_cut(token)
    };
    tokens.split(is_outer_cut).collect()
}

pub fn is_relation(token: &Token) -> bool {
    token.kind.compares() || matches!(token.kind, Kind::Colon | Kind::Arrow | Kind::Gets)
}

pub fn is_separator(token: &Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Break | Kind::Prose(Sense::And))
}

/// The bracketed groups that `tokens` consist of, without their brackets.
pub fn groups<'a>(tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
    let (mut groups, mut depth, mut start) = (Vec::new(), 0_usize, 0);
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open('⌊' | '⌈') if depth == 0 => return None,
            Kind::Open(_) => depth += 1,
            _ if depth == 0 => return None,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            groups.push(&tokens[start + 1..index]);
            start = index + 1;
        }
    }
    (depth == 0).then_some(groups)
}

/// What is inside, if one pair of brackets holds all of `tokens`.
pub fn inside<'a>(tokens: Tokens<'a>) -> Option<Tokens<'a>> {
    groups(tokens).filter(|groups| groups.len() == 1).map(|groups| groups[0])
}

/// The links of a chain, none of them empty.
pub fn links<'a>(tokens: Tokens<'a>) -> Parsed<Vec<Tokens<'a>>> {
    let links = split(tokens, is_relation);
    if links.iter().all(|link| !link.is_empty()) {
        return Ok(links);
    }
    let sign = tokens.iter().rfind(|token| is_relation(token));
    let span = sign.map_or(span_of(tokens), |sign| sign.span.clone());
    Err(Stop::at(&span, remark!("reading.missing-beside")))
}

/// `49 (7^2)` as `49` and `7^2`: what comes before a last bracket that stands apart, and what is in it.
pub fn with_aside<'a>(tokens: Tokens<'a>) -> Option<(Tokens<'a>, Tokens<'a>)> {
    if !matches!(tokens.last()?.kind, Kind::Close('(' | '[')) {
        return None;
    }
    let mut depth = 0;
    let open = tokens.iter().rposition(|token| {
        depth += i32::from(matches!(token.kind, Kind::Close(_)))
            - i32::from(matches!(token.kind, Kind::Open(_)));
        depth == 0
    })?;
    let (head, inside) = (&tokens[..open], &tokens[open + 1..tokens.len() - 1]);
    let stands_apart =
        head.last().is_some_and(|last| last.kind.ends_value() && !last.touches(&tokens[open]));
    (stands_apart && !inside.is_empty()).then_some((head, inside))
}
