//! Cutting tokens at their outermost separators, and reading `label = working = result`.

use super::labels::Label;
use super::token::{Kind, Token, span_of};
use super::{Parsed, Stop};

pub type Tokens<'a> = &'a [Token<'a>];

/// The pieces between the separators that are outside every bracket. Some may be empty.
pub fn split<'a>(tokens: Tokens<'a>, is_cut: impl Fn(&Token) -> bool) -> Vec<Tokens<'a>> {
    let mut depth = 0_usize;
    let is_outer_cut = |token: &Token| {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && is_cut(token)
    };
    tokens.split(is_outer_cut).collect()
}

pub fn is_relation(token: &Token) -> bool {
    matches!(token.kind, Kind::Equals | Kind::AtMost | Kind::AtLeast | Kind::Colon)
        || token.is_word(&["is"])
}

pub fn is_separator(token: &Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Break) || token.is_word(&["and"])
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
    Err(Stop::at(&span, "something is missing beside this", "finish it, or remove it"))
}

/// The value of the last link, with which every other link that has a value must agree.
pub fn result<'a, T>(
    tokens: Tokens<'a>,
    mut read: impl FnMut(Tokens<'a>) -> Parsed<T>,
    agree: impl Fn(&T, &T) -> bool,
) -> Parsed<T> {
    if !tokens.iter().any(is_relation) {
        return read(tokens);
    }
    let links = links(tokens)?;
    let mut found = None;
    for (index, &link) in links.iter().enumerate() {
        let is_last = index + 1 == links.len();
        match read(link) {
            Ok(value) if found.as_ref().is_none_or(|earlier| agree(earlier, &value)) => {
                found = Some(value);
            }
            Ok(_) => {
                let message = "this is not equal to what comes before it";
                return Err(Stop::at(&span_of(link), message, "give one final answer"));
            }
            Err(Stop::Foreign(_) | Stop::Unfit { .. }) if !is_last && !has_remark(link) => {}
            Err(Stop::Foreign(_)) if found.is_some() && Label::of(link).is_some() => {}
            Err(stop) => return Err(stop),
        }
    }
    Ok(found.expect("the last link has a value, or follows one that has"))
}

/// Whether words follow a number. In `23, since 17 · 23 = 1` the answer is not the last link.
fn has_remark(link: Tokens) -> bool {
    let is_prose = |(index, token): (usize, &Token)| {
        let is_command = token.span.len() > token.text.len();
        let has_subscript = link.get(index + 1).is_some_and(|next| next.kind == Kind::Underscore);
        token.kind == Kind::Word
            && token.text.len() > 1
            && !is_command
            && !has_subscript
            && !token.is_word(&["deg"])
    };
    link.iter().enumerate().skip_while(|(_, token)| token.kind != Kind::Number).any(is_prose)
}
