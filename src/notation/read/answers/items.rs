//! Cutting a list into its items.

use crate::answer::remark;
use crate::notation::read::chain::{self, is_separator};
use crate::notation::read::labels::element_number;
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::{Parsed, Stop};

pub const MAX_ENTRIES: usize = 2000;

/// The entries of a list, in any brackets or none, parted by commas, lines or only spaces.
pub fn items<'a>(tokens: Tokens<'a>) -> Parsed<Vec<Tokens<'a>>> {
    let tokens = without_transpose(tokens);
    let tokens = chain::inside(tokens).unwrap_or(tokens);
    let mut items = chain::split(tokens, is_separator);
    if let [only] = items[..] {
        items = spaced_numbers(only).or_else(|| spaced_pairs(only)).unwrap_or(items);
    } else if let Some(gap) =
        tokens.windows(2).find(|pair| pair.iter().all(|t| t.kind == Kind::Comma))
    {
        return Err(Stop::at(&span_of(gap), remark!("reading.entry-missing")));
    }
    items.retain(|item| !item.is_empty());
    refuse_long(items.len(), tokens).map(|()| items)
}

pub fn refuse_long(entries: usize, tokens: Tokens) -> Parsed<()> {
    if entries > MAX_ENTRIES {
        return Err(Stop::at(&span_of(tokens), remark!("reading.list-limit", limit = MAX_ENTRIES)));
    }
    Ok(())
}

fn without_transpose<'a>(tokens: Tokens<'a>) -> Tokens<'a> {
    let Some(caret) = tokens.iter().rposition(|token| token.kind == Kind::Caret) else {
        return tokens;
    };
    let power = &tokens[caret + 1..];
    match chain::inside(power).unwrap_or(power) {
        [word] if word.is_word(&["T", "top"]) && caret > 0 => &tokens[..caret],
        _ => tokens,
    }
}

/// `3 -4 0`, where a minus sign touches its number and nothing before it.
pub fn spaced_numbers<'a>(tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
    let numbers: Vec<Tokens> = tokens.chunk_by(|a, b| a.touches(b)).collect();
    numbers.iter().all(|number| element_number(number).is_some()).then_some(numbers)
}

/// `(1, 3) (2, 4)`.
fn spaced_pairs<'a>(mut tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
    let groups = chain::groups(tokens)?;
    let with_brackets = |group: &Tokens| {
        let pair = tokens.split_off(..group.len() + 2)?;
        group.iter().any(is_separator).then_some(pair)
    };
    groups.iter().map(with_brackets).collect()
}
