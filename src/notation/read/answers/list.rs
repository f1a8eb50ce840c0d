//! An answer that is a list of values: given whole, or entry by entry among the working.

use std::ops::RangeInclusive;

use super::entries::{Entry, Reader, label_of, refuse_run_together, values};
use super::frame::Frame;
use super::items::refuse_long;
use super::{Reply, order};
use crate::answer::{Labels, ListShape, Shape, remark};
use crate::notation::read::chain::{self, is_relation, is_separator};
use crate::notation::read::labels::{Label, element_number};
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::{Certainty, Finish, Parsed, Reading, Readings, Stop};

/// What one statement is to the list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    /// `m = 3`, which `4, 0` may follow. Its value begins after this many tokens.
    Named(usize),
    /// `P(1) = 4`.
    Labelled,
    Plain,
    Working,
}

struct Whole<'a> {
    statements: RangeInclusive<usize>,
    tokens: Tokens<'a>,
    ways: Vec<Vec<Entry<'a>>>,
    is_stated: bool,
}

pub fn read(reply: Reply) -> Parsed<Readings> {
    let points;
    let list = match &reply.topic.shape {
        Shape::Points { field, xs } => {
            points = ListShape { field: *field, alphabet: None, labels: Labels::Xs(xs.clone()) };
            &points
        }
        Shape::List(list) | Shape::Forgery { list, .. } => list,
        shape => unreachable!("{shape:?} is no list"),
    };
    let (passage, reader) = (reply.passage, Reader { text: reply.text, list });
    refuse_long(passage.statements.len(), &passage.tokens)?;
    let pieces: Vec<Piece> =
        (0..passage.statements.len()).map(|statement| reply.piece(statement, reader)).collect();
    let (mut wholes, mut labelled, mut excuse) =
        (Vec::<Whole>::new(), Vec::<(usize, Entry)>::new(), None);
    let mut next = 0;
    while let Some(&piece) = pieces.get(next) {
        let first = next;
        next += 1;
        while piece != Piece::Working
            && pieces.get(next).is_some_and(|&later| reply.continues(first, next, piece, later))
        {
            next += 1;
        }
        let last = next - 1;
        let skipped = if let Piece::Named(length) = piece { length } else { 0 };
        let tokens = &passage.tokens
            [passage.statements[first].tokens.start + skipped..passage.statements[last].tokens.end];
        let frame = if piece == Piece::Plain { reply.frame(first, last) } else { Frame::Named };
        let is_mention = first == last
            && Label::of(tokens).is_some_and(|label| !reader.is_letters(label))
            && passage.tokens.len() > tokens.len()
            && tokens[0].text.len() == 1;
        let stance = passage.stance(first);
        if piece == Piece::Working
            || frame == Frame::Elsewhere
            || is_mention
            || stance == Stance::Reason
            || (first..=last).any(|at| reply.is_doubted(at))
        {
            continue;
        }
        let has_answer = !wholes.is_empty() || !labelled.is_empty();
        match reader.ways(tokens) {
            _ if reply.may_begin_earlier(first) => return Err(reply.unaccounted(first)),
            _ if frame == Frame::Unknown && has_answer => return Err(reply.unaccounted(first)),
            _ if frame == Frame::Unknown || reply.is_modified(first, last) => {}
            Ok(mut ways)
                if piece == Piece::Labelled
                    && ways[0].iter().all(|entry| entry.label.is_some()) =>
            {
                labelled.extend(ways.swap_remove(0).into_iter().map(|entry| (last, entry)));
            }
            Ok(ways) => {
                let is_stated = frame == Frame::Named || stance == Stance::Concluded;
                wholes.push(Whole { statements: first..=last, tokens, ways, is_stated });
            }
            // `x = 2 - y`, on the way to a value.
            Err(stop @ Stop::Foreign(_))
                if !has_answer || piece == Piece::Labelled && first == last =>
            {
                excuse = Some(stop)
            }
            Err(stop) => return Err(stop),
        }
    }

    let stated = wholes.iter().position(|whole| whole.is_stated);
    wholes.drain(..stated.unwrap_or(0));
    let has_working = pieces.contains(&Piece::Working);
    let mut is_sure = stated.is_some() || wholes.len() + usize::from(!labelled.is_empty()) == 1;
    let ends = labelled.first().zip(labelled.last()).map(|(first, last)| first.0..=last.0);
    if let Some(statements) = ends.filter(|statements| {
        stated.is_none()
            || *statements.start() > *wholes[0].statements.end()
                && reply.topic.length == Some(labelled.len())
    }) {
        let entries = once_each(labelled.into_iter().map(|(_, entry)| entry), &passage.tokens)?;
        // `7 → 4` may be a packet and its correction.
        is_sure &= !matches!(list.labels, Labels::Positions)
            || passage.tokens.iter().all(|token| token.kind != Kind::Arrow);
        is_sure &= !has_working || reply.topic.length == Some(entries.len());
        wholes.push(Whole {
            statements,
            tokens: &passage.tokens,
            ways: vec![entries],
            is_stated: false,
        });
    }
    let first = wholes.iter().map(|whole| *whole.statements.start()).min();
    let Some((first, last)) = first.zip(wholes.iter().map(|whole| *whole.statements.end()).max())
    else {
        return Err(excuse.unwrap_or_else(|| reply.no_answer()));
    };
    let repeats = |statement: usize| {
        let ways = reader.ways(passage.maths(statement)).unwrap_or_default();
        let mut own = wholes.iter().flat_map(|whole| &whole.ways);
        ways.is_empty() || own.any(|own| values(own).zip(values(&ways[0])).all(|(a, b)| a == b))
    };
    reply.confirm(first..=last, repeats)?;
    let mut all: Vec<Reading> = Vec::new();
    for Whole { tokens, ways, .. } in wholes.iter().rev() {
        for entries in ways.iter().rev() {
            refuse_run_together(entries, tokens, reply.topic)?;
            let value = order::value(entries, list, &reply.topic.shape, tokens)?;
            let finish = entries.iter().map(|entry| entry.finish).min().unwrap_or(Finish::Done);
            match all
                .iter_mut()
                .find(|own| matches!(own, Reading::Value { value: own, .. } if own.means(&value)))
            {
                Some(Reading::Value { finish: best, .. }) => *best = finish.max(*best),
                _ => all.push(Reading::Value { value, finish }),
            }
        }
    }
    Ok(Readings { all, certainty: if is_sure { Certainty::Sure } else { Certainty::Inferred } })
}

/// An entry that is given again, as working goes on, must keep its value.
fn once_each<'a>(
    entries: impl Iterator<Item = Entry<'a>>,
    tokens: Tokens,
) -> Parsed<Vec<Entry<'a>>> {
    let mut kept: Vec<Entry> = Vec::new();
    for entry in entries {
        let key =
            |entry: &Entry<'a>| entry.label.map(|label| (label.letter, label.index, label.at));
        match kept.iter_mut().find(|own| key(own) == key(&entry)) {
            Some(own) if own.value == entry.value => own.finish = own.finish.max(entry.finish),
            Some(_) => return Err(Stop::at(&span_of(tokens), remark!("reading.labels"))),
            None => kept.push(entry),
        }
    }
    Ok(kept)
}

impl Reply<'_> {
    fn piece(self, statement: usize, reader: Reader) -> Piece {
        let maths = self.passage.maths(statement);
        let Some(relation) = maths.iter().position(is_relation) else { return Piece::Plain };
        let first = &maths[..relation];
        if maths.iter().any(|token| token.kind.is_unequal()) {
            return Piece::Working;
        }
        let is_entry = |label: Label| match &reader.list.labels {
            Labels::Unknowns(names) => {
                label.at.is_none()
                    && (label.among(names).is_some()
                        || label.letter.len() == 1
                            && "xyzwabcdefgh".contains(&label.letter.to_lowercase()))
            }
            _ => {
                let letter = if label.at.is_some() {
                    self.topic.capital(label.letter)
                } else {
                    label.letter.to_lowercase()
                };
                label.at.or(label.index).is_some() && self.topic.subject.letters.contains(&&*letter)
            }
        };
        let is_list = || {
            chain::inside(&maths[relation + 1..])
                .is_some_and(|inside| inside.iter().any(is_separator))
        };
        let is_only_unknown =
            matches!(&reader.list.labels, Labels::Unknowns(names) if names.len() == 1);
        let is_followed_by_values = || {
            let next = self.passage.statements.get(statement + 1);
            next.is_some_and(|next| {
                (next.joint == Joint::Comma
                    || next.joint == Joint::Line
                        && element_number(self.passage.maths(statement + 1)).is_some())
                    && !self.passage.maths(statement + 1).iter().any(is_relation)
            })
        };
        match label_of(maths) {
            Some(label)
                if is_entry(label)
                    && !is_list()
                    && (label.index.or(label.at).is_some()
                        || is_only_unknown
                        || !is_followed_by_values()) =>
            {
                Piece::Labelled
            }
            _ if self.topic.is_named_by(first) => Piece::Named(relation + 1),
            Some(label) if reader.is_letters(label) && reader.ways(maths).is_ok() => Piece::Plain,
            Some(label) if reader.is_letters(label) && label.letter.len() > 1 => Piece::Plain,
            Some(_) => Piece::Working,
            None if reader.names(first).is_some() => Piece::Named(0),
            None if first.iter().any(|token| token.kind == Kind::Word)
                && chain::inside(first).is_none() =>
            {
                Piece::Working
            }
            // `7 * 8 = 56 = 1` is arithmetic, unless nothing else is said.
            None if element_number(first).is_none()
                && chain::inside(first).is_none()
                && self.passage.clauses.len() > 1
                && !first.iter().all(|token| token.kind == Kind::Number) =>
            {
                Piece::Working
            }
            None => Piece::Plain,
        }
    }

    /// Whether the statement `next` is more of the list that begins at `first`.
    fn continues(self, first: usize, next: usize, piece: Piece, later: Piece) -> bool {
        let passage = self.passage;
        let is_one_entry = |statement: usize| {
            let maths = passage.maths(statement);
            let last = &maths[maths.iter().rposition(is_relation).map_or(0, |at| at + 1)..];
            let cells = chain::inside(last).map(|inside| chain::split(inside, is_separator).len());
            let is_spaced = last.windows(2).any(|pair| {
                pair.iter().all(|token| token.kind == Kind::Number) && !pair[0].touches(&pair[1])
            });
            let is_word = last.iter().any(|token| {
                matches!(token.kind, Kind::Word | Kind::Quoted) && token.text.chars().count() > 1
            });
            cells.is_none_or(|cells| cells <= 2) && !is_spaced && !is_word
        };
        let fits = later == Piece::Plain || later == Piece::Labelled && piece != Piece::Labelled;
        fits && match passage.statements[next].joint {
            Joint::Comma => is_one_entry(next - 1),
            Joint::Line => {
                let is_alone = |statement: usize| {
                    statement == first || passage.statements[statement].joint == Joint::Line
                };
                piece != Piece::Labelled
                    && later == Piece::Plain
                    && is_alone(next - 1)
                    && is_one_entry(next - 1)
                    && is_one_entry(next)
            }
            Joint::Or | Joint::Apart => false,
        }
    }
}
