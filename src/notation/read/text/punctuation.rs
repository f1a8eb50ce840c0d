//! Settles what each separator is for: layout, part of a formula, or the end of a clause.

use super::Dialect;
use super::token::{Kind, Token};
use super::words::Sense;
use crate::answer::Noun;

pub fn settle(tokens: &mut Vec<Token>, dialect: &Dialect) {
    let is_plain = |token: &Token| {
        token.kind.is_operator()
            || matches!(token.kind, Kind::Number | Kind::Word | Kind::Open('(') | Kind::Close('('))
    };
    if tokens.iter().all(is_plain) {
        return;
    }
    drop_layout(tokens);
    open_asides(tokens, dialect);
    join_lines(tokens, dialect);
    mark_pauses(tokens, dialect);
    if dialect.joins_copulas {
        join_copulas(tokens, dialect);
    }
}

/// Keeps the tokens for which `keep` says so, given those kept so far and those to come.
fn filter<'a>(
    tokens: &mut Vec<Token<'a>>,
    mut keep: impl FnMut(&mut Vec<Token<'a>>, &Token<'a>, &[Token<'a>]) -> Option<Kind>,
) {
    let all = std::mem::replace(tokens, Vec::with_capacity(tokens.len()));
    for (at, token) in all.iter().enumerate() {
        if let Some(kind) = keep(tokens, token, &all[at + 1..]) {
            tokens.push(Token { kind, ..token.clone() });
        }
    }
}

fn first_kind(tokens: &[Token]) -> Option<Kind> {
    tokens.first().map(|token| token.kind)
}

fn last_kind(tokens: &[Token]) -> Option<Kind> {
    tokens.last().map(|token| token.kind)
}

/// A formula is not searched further than this for its `=`.
const REACH: usize = 400;

/// Whether the formula that `tokens` begin with compares two things.
fn compares<'a>(tokens: impl Iterator<Item = &'a Token<'a>>) -> bool {
    let ends = |kind| {
        matches!(kind, Kind::Break | Kind::Prose(_) | Kind::Arrow | Kind::Colon | Kind::Comma)
    };
    tokens.take(REACH).take_while(|token| !ends(token.kind)).any(|token| token.kind.compares())
}

/// `&` and `\quad` part two values, and otherwise only line things up.
fn drop_layout(tokens: &mut Vec<Token>) {
    let mut numbering = 0;
    filter(tokens, |done, token, rest| {
        if numbering > 0 {
            numbering -= 1;
            return None;
        }
        let is_leader = |token: &Token| matches!(token.kind, Kind::Dot | Kind::Other | Kind::Minus);
        let ends_leader = token.kind == Kind::Other
            && (token.text == "…" || token.text.ends_with("dots"))
            || is_leader(token) && done.last().is_some_and(is_leader);
        if ends_leader && is_equation_number(rest) {
            while done.pop_if(|before| is_leader(before)).is_some() {}
            numbering = 3;
            return None;
        }
        if token.kind == Kind::Dot && done.last().is_some_and(|word| word.is_word(&["eq", "eqn"])) {
            return None;
        }
        if !matches!(token.kind, Kind::Align | Kind::Gap) {
            return Some(token.kind);
        }
        if token.kind == Kind::Gap && is_equation_number(rest) && !done.is_empty() {
            numbering = 3;
            return None;
        }
        let parts_values = last_kind(done).is_some_and(Kind::ends_value)
            && match first_kind(rest) {
                Some(Kind::Minus) => {
                    rest.get(1).is_some_and(|next| rest[0].touches(next))
                        && (token.kind == Kind::Gap
                            || !compares(rest.iter()) && !compares(done.iter().rev()))
                }
                next => next.is_some_and(Kind::begins_value),
            };
        parts_values.then_some(Kind::Comma)
    });
}

/// `(2)`, at the end of a line.
fn is_equation_number(tokens: &[Token]) -> bool {
    let kinds = [Kind::Open('('), Kind::Number, Kind::Close('(')];
    tokens.iter().map(|token| token.kind).take(3).eq(kinds)
        && matches!(first_kind(&tokens[3..]), None | Some(Kind::Break | Kind::Dot))
}

/// Brackets round words or equations hold a remark, not a value. An angle bracket without its
/// partner is an inequality.
fn open_asides(tokens: &mut Vec<Token>, dialect: &Dialect) {
    let (mut open, mut dropped) = (Vec::<(usize, bool)>::new(), Vec::new());
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Open('<') if last_kind(&tokens[..at]).is_some_and(Kind::ends_value) => {
                tokens[at].kind = Kind::Less;
            }
            Kind::Open(_) => open.push((at, false)),
            Kind::Close(bracket) => {
                let partner = open.pop_if(|(from, _)| tokens[*from].kind == Kind::Open(bracket));
                match partner {
                    Some((from, true)) if last_kind(&tokens[..from]) == Some(Kind::Underscore) => {}
                    Some((from, true)) => {
                        let before = from.checked_sub(1).filter(|&at| {
                            at == 0 && tokens[at].kind == Kind::Factorial
                                || tokens[at].sense() == Some(Sense::Negation)
                        });
                        before
                            .into_iter()
                            .for_each(|at| tokens[at].kind = Kind::Prose(Sense::Negation));
                        let continues = tokens[from + 1].kind == Kind::Equals || before.is_some();
                        dropped.extend(continues.then_some(from));
                        (tokens[from].kind, tokens[at].kind) = (Kind::Pause, Kind::Pause);
                        open.last_mut().into_iter().for_each(|(_, is_aside)| *is_aside = true);
                    }
                    None if bracket == '<' => tokens[at].kind = Kind::Greater,
                    _ => {}
                }
            }
            Kind::Prose(Sense::And) => {}
            kind if kind.is_prose()
                || kind.compares()
                || kind == Kind::Break && dialect.by_lines =>
            {
                open.last_mut().into_iter().for_each(|(_, is_aside)| *is_aside = true);
            }
            _ => {}
        }
    }
    for (from, _) in open {
        match tokens[from].kind {
            Kind::Open('<') => tokens[from].kind = Kind::Less,
            // The brace before a system of equations has no partner.
            _ if ["\\{", "{", "\\lbrace"].contains(&&*tokens[from].text) => dropped.push(from),
            _ => {}
        }
    }
    dropped.sort_unstable();
    let mut positions = 0..;
    tokens.retain(|_| positions.next().is_some_and(|at| dropped.binary_search(&at).is_err()));
}

/// A line break in the middle of a formula or a sentence only continues the line.
fn join_lines(tokens: &mut Vec<Token>, dialect: &Dialect) {
    use Kind::*;
    filter(tokens, |done, token, rest| {
        if token.kind != Break {
            return Some(token.kind);
        }
        done.pop_if(|before| before.kind == Comma);
        let is_unfinished = match last_kind(done) {
            Some(Prose(sense)) => {
                matches!(sense, Sense::Copula | Sense::Negation | Sense::Verb | Sense::Of)
            }
            Some(Colon) => last_kind(&done[..done.len() - 1]).is_some_and(Kind::is_prose),
            before => {
                matches!(before, None | Some(Plus | Minus | Times | Equals | Break | Open(_)))
            }
        };
        let goes_on = match first_kind(rest) {
            Some(Minus) if dialect.by_lines => {
                let is_spaced = rest.get(1).is_some_and(|next| !rest[0].touches(next));
                // The lines of a long division have no letter but x, and stand alone.
                let line = done.iter().rev().take(REACH).take_while(|token| is_maths(token.kind));
                let has_unknown =
                    line.into_iter().any(|token| token.kind == Word && token.text != "x");
                is_spaced && (has_unknown || compares(done.iter().rev())) && !compares(rest.iter())
            }
            Some(Minus) => dialect.has_sums && !compares(rest.iter()),
            after => matches!(after, None | Some(Plus | Times | Equals | Close(_) | Break)),
        };
        let continues_value = goes_on && last_kind(done).is_some_and(Kind::ends_value);
        (!is_unfinished && !continues_value).then_some(Break)
    });
}

/// Outside brackets: stops, and the commas, colons, dashes and arrows that belong to a sentence.
fn mark_pauses(tokens: &mut Vec<Token>, dialect: &Dialect) {
    let mut depth = 0_usize;
    filter(tokens, |done, token, rest| {
        let follows_maths = done.last().is_some_and(|before| is_maths(before.kind));
        let follows_prose = last_kind(done).is_some_and(Kind::is_prose);
        let next =
            rest.iter().take(2).find(|next| !matches!(next.sense(), Some(Sense::And | Sense::Or)));
        let precedes_prose = next.is_none_or(|next| next.kind.is_prose());
        let is_word = token.sense().is_some_and(|sense| sense != Sense::And);
        depth = if is_word { 0 } else { token.kind.depth_after(depth) };
        Some(match token.kind {
            kind if depth > 0 => kind,
            // Dots that end a line leave its value unfinished.
            Kind::Dot if follows_maths && trails_off(rest) => Kind::Prose(Sense::Hedge),
            Kind::Dot
                if !rest.first().is_some_and(|next| {
                    next.kind == Kind::Number && token.touches(next) || next.kind == Kind::Plus
                }) =>
            {
                Kind::Stop
            }
            // `49!` at the end is pleased with itself, where `n!` is a product.
            Kind::Factorial
                if !follows_maths
                    || !dialect.has_factorials
                    || rest.is_empty()
                        && done.last().is_some_and(|last| last.kind == Kind::Number) =>
            {
                Kind::Stop
            }
            Kind::Comma if follows_prose || precedes_prose => Kind::Pause,
            Kind::Minus if first_kind(rest).is_some_and(Kind::is_prose) => Kind::Pause,
            Kind::Equals if !follows_maths => Kind::Prose(Sense::Copula),
            Kind::Colon if !follows_maths => Kind::Prose(Sense::Colon),
            Kind::Colon if precedes_prose || is_caption(rest) => Kind::Prose(Sense::Colon),
            Kind::Arrow
                if !follows_maths
                    || precedes_prose
                    || compares(rest.iter()) && !is_row_operation(done) =>
            {
                Kind::Prose(Sense::Conclusion)
            }
            Kind::Gets if precedes_prose => Kind::Pause,
            kind => kind,
        })
    });
}

fn trails_off(rest: &[Token]) -> bool {
    let dots = rest.iter().take(8).take_while(|token| token.kind == Kind::Dot).count();
    dots >= 2 && matches!(first_kind(&rest[dots..]), None | Some(Kind::Break))
}

/// Whether a colon before `rest` ends a caption, as in `x = 1: a + b = 7`. In `1: 15 ≡ 4` it does not.
fn is_caption(rest: &[Token]) -> bool {
    let is_reduction = matches!(rest, [number, sign, ..] if number.kind == Kind::Number && sign.kind == Kind::Equals);
    compares(rest.iter()) && !is_reduction
}

/// In `R2 → R2 - 8R1 = ...` the arrow assigns.
fn is_row_operation(done: &[Token]) -> bool {
    done.iter().rev().take(4).any(|token| token.kind == Kind::Word && token.text == "R")
}

pub fn is_maths(kind: Kind) -> bool {
    !matches!(kind, Kind::Prose(_) | Kind::Break | Kind::Pause | Kind::Stop)
}

/// "P(x) is 3x + 1" and "20, which is 9" are chains; "holder 1 gets 4" is an entry of a list.
fn join_copulas(tokens: &mut Vec<Token>, dialect: &Dialect) {
    let mut skipped = 0;
    filter(tokens, |done, token, rest| {
        if skipped > 0 {
            skipped -= 1;
            return None;
        }
        if !last_kind(done).is_some_and(Kind::ends_value)
            || is_maths(token.kind) && token.kind != Kind::Colon
        {
            return Some(token.kind);
        }
        let length = rest.iter().take(6).take_while(|next| !is_maths(next.kind)).count();
        let phrase: Vec<&Token> = [token].into_iter().chain(&rest[..length]).collect();
        let run = done.iter().rev().take(REACH).take_while(|own| is_maths(own.kind)).count();
        let before = done.len().checked_sub(run + 1).and_then(|at| done[at].sense());
        let precedes_value =
            rest.get(length).is_some_and(|next| next.kind.begins_value() || next.kind.compares());
        let is_verb = matches!(phrase[..], [verb] if verb.sense() == Some(Sense::Verb) || verb.kind == Kind::Colon);
        let names_a_packet =
            before == Some(Sense::Noun(Noun::Packet)) && run == 1 && dialect.has_entries;
        if precedes_value && names_a_packet && (is_verb || equates(&phrase)) {
            done.remove(done.len() - 2);
            if last_kind(&done[..done.len() - 1]) == Some(Kind::Pause) {
                let at = done.len() - 2;
                done[at].kind = Kind::Comma;
            }
            skipped = length;
            return Some(Kind::Colon);
        }
        let is_operand = matches!(before, Some(Sense::Of | Sense::Preposition | Sense::Modifier));
        if !precedes_value
            || is_operand && token.sense() == Some(Sense::Copula)
            || is_operand && token.sense() == Some(Sense::Filler)
            || !equates(&phrase)
        {
            return Some(token.kind);
        }
        skipped = length;
        (!rest[length].kind.compares()).then_some(Kind::Equals)
    });
}

/// "Is", "must be equal to", ", which simplifies to", "i.e.".
fn equates(phrase: &[&Token]) -> bool {
    let is_verb = |token: &&Token| match token.sense() {
        Some(Sense::Copula | Sense::Arrival) => true,
        _ => token.is_word(&["ie", "spells", "spelling"]),
    };
    let belongs = |token: &&Token| match token.kind {
        Kind::Prose(Sense::Filler) => !token.is_word(&["the", "a", "an"]),
        Kind::Pause => token.text == ",",
        _ => is_verb(token) || token.is_word(&["which", "that", "to", "by"]),
    };
    phrase.iter().any(is_verb) && phrase.iter().all(belongs)
}
