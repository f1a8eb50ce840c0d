//! A scheme on one polynomial: `degree 192; country 1; chair 138`, in that or any other order.

use std::ops::Range;

use crate::answer::{Scheme, remark};
use crate::fault::listed;
use crate::notation::read::text::token::{Kind, Token};
use crate::notation::read::text::words::Sense;
use crate::notation::read::text::{self, Dialect};
use crate::notation::read::{Parsed, Stop, Unreadable};

/// These make a number what a whole group holds, where each member's is wanted.
const TOTALS: &[&str] = &["total", "together", "altogether", "combined", "among", "jointly"];

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Degree,
    Threshold,
    Group(usize),
    Number(u64),
}

/// A group that is not named holds no shares.
pub fn read(text: &str, groups: &[String]) -> Parsed<Scheme> {
    let refuse = |span: &Range<usize>, why| {
        let example = groups.iter().map(|group| format!("; {group} N")).collect::<String>();
        let hint = Some(remark!("reading.want-scheme", example));
        Stop::Unreadable(Unreadable { span: span.clone(), why, hint })
    };
    let items = items(text, groups).map_err(|span| {
        let groups = listed(groups.iter().map(|group| format!("`{group}`")), "or");
        refuse(&span, remark!("reading.not-in-scheme", groups))
    })?;

    let (mut degree, mut shares) = (None, vec![None; groups.len()]);
    for pair in items.chunks(2) {
        let (name, n) = match pair {
            [(name, _), (Item::Number(n), _)] | [(Item::Number(n), _), (name, _)] => (*name, *n),
            _ => return Err(refuse(&pair[0].1, remark!("reading.name-and-number"))),
        };
        let earlier = match name {
            Item::Degree => degree.replace(n).filter(|&earlier| earlier != n),
            Item::Threshold if n > 0 => degree.replace(n - 1).filter(|&earlier| earlier != n - 1),
            Item::Group(group) => shares[group].replace(n),
            _ => return Err(refuse(&pair[0].1, remark!("reading.name-and-number"))),
        };
        if earlier.is_some() {
            return Err(refuse(&pair[0].1, remark!("reading.given-twice")));
        }
    }
    let degree = degree.ok_or_else(|| refuse(&(0..text.len()), remark!("reading.no-degree")))?;
    let shares = groups.iter().cloned().zip(shares.into_iter().map(Option::unwrap_or_default));
    Ok(Scheme { degree, shares: shares.collect() })
}

/// The names and numbers in order, or the place of something that is neither.
fn items(text: &str, groups: &[String]) -> Result<Vec<(Item, Range<usize>)>, Range<usize>> {
    let names: Vec<Vec<Token>> = groups.iter().map(|group| words(group)).collect();
    // A line of arithmetic names nothing.
    let is_arithmetic = |line: &&str| line.contains('=') && !line.contains(char::is_alphabetic);
    let kept: Vec<String> = text
        .split('\n')
        .map(|line| if is_arithmetic(&line) { " ".repeat(line.len()) } else { line.to_owned() })
        .collect();
    let kept = kept.join("\n");
    let typed = words(&kept);
    let (mut items, mut rest) = (Vec::<(Item, Range<usize>)>::new(), &typed[..]);
    while let Some(token) = rest.first() {
        let begins = |name: &[Token]| {
            !name.is_empty()
                && name.len() <= rest.len()
                && name.iter().zip(rest).all(|(own, typed)| is_same_noun(&own.text, &typed.text))
        };
        let fitting = (0..names.len()).filter(|&group| begins(&names[group]));
        let group =
            fitting.max_by_key(|&group| (names[group].len(), names[group][0].text == token.text));
        let item = match group {
            Some(group) => Some(Item::Group(group)),
            None if token.is_word(&["degree", "deg", "d"]) => Some(Item::Degree),
            None if token.is_word(&["threshold", "any"]) => Some(Item::Threshold),
            None if token.is_word(TOTALS) => return Err(token.span.clone()),
            None if token.is_word(&["a", "an", "P", "x", "f"]) => None,
            // The reason for a scheme has numbers of its own.
            None if token.sense() == Some(Sense::Reason) && !items.is_empty() => break,
            None if token.sense().is_some_and(|sense| !is_doubtful(sense)) => None,
            None => Some(Item::Number(token.text.parse().map_err(|_| token.span.clone())?)),
        };
        // In "use one polynomial of degree 5" the 1 is nobody's.
        let item = item.filter(|&item| {
            item != Item::Number(1)
                || matches!(items.last(), Some((Item::Degree, _)))
                || !rest.get(1).is_some_and(|next| next.is_word(&["polynomial"]))
        });
        items.extend(item.map(|item| (item, token.span.clone())));
        rest = &rest[group.map_or(1, |group| names[group].len())..];
    }
    Ok(items)
}

fn is_doubtful(sense: Sense) -> bool {
    use Sense::*;
    matches!(sense, Negation | Hedge | Supposition | Modifier | Faulty | Or | Absence)
}

/// The tokens other than punctuation. A minus sign stays where it could be a number's.
fn words(text: &str) -> Vec<Token<'_>> {
    use Kind::*;
    let all = text::words(text, &Dialect::default());
    let matters = |index: usize| match all[index].kind {
        Minus => all.get(index + 1).is_some_and(|next| {
            let is_hyphen =
                all[..index].last().is_some_and(|w| w.kind == Word && w.touches(&all[index]));
            next.kind == Number && all[index].touches(next) && !is_hyphen
        }),
        // These are no brackets, and change the number after them.
        Open('<') | Close('<') => true,
        kind => !matches!(
            kind,
            Comma
                | Break
                | Colon
                | Equals
                | AtMost
                | Arrow
                | Dot
                | Align
                | Gap
                | Bar
                | Underscore
                | Open(_)
                | Close(_)
        ),
    };
    (0..all.len()).filter(|&index| matters(index)).map(|index| all[index].clone()).collect()
}

fn is_same_noun(a: &str, b: &str) -> bool {
    let (a, b) = (a.to_lowercase(), b.to_lowercase());
    let is_plural = |one: &str, many: &str| {
        many.strip_prefix(one).is_some_and(|ending| one.len() > 1 && ["s", "es"].contains(&ending))
            || many.strip_suffix("ies").is_some_and(|stem| one.strip_suffix('y') == Some(stem))
    };
    a == b || is_plural(&a, &b) || is_plural(&b, &a)
}
