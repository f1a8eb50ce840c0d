//! What the words round some mathematics say that it is.

use super::Reply;
use crate::answer::{Noun, Shape};
use crate::notation::read::chain::is_relation;
use crate::notation::read::labels::Label;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::words::Sense;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    /// "The secret is 3": the thing asked.
    Named,
    /// "We get 3", or no words at all.
    Open,
    /// "Divide by 3", "3 shares": something else.
    Elsewhere,
    /// Words that the reader cannot place.
    Unknown,
}

/// "Wrong" names an error as well as "corrupted" does.
pub fn noun(token: &Token) -> Option<Noun> {
    match token.sense()? {
        Sense::Noun(noun) => Some(noun),
        Sense::Faulty => Some(Noun::Error),
        _ => None,
    }
}

pub(super) fn senses(words: Tokens) -> impl DoubleEndedIterator<Item = Sense> {
    words.iter().filter_map(Token::sense)
}

pub(super) fn without_fillers<'a>(words: Tokens<'a>) -> Tokens<'a> {
    if let [.., read, off] = words
        && read.is_word(&["read", "reading", "reads"])
        && off.is_word(&["off", "out"])
    {
        return &words[..words.len() - 1];
    }
    let is_filler =
        |token: &Token| token.sense() == Some(Sense::Filler) || token.is_word(&["that"]);
    &words[..words.iter().rposition(|token| !is_filler(token)).map_or(0, |at| at + 1)]
}

impl Reply<'_> {
    /// Of the statements from `first` to `last`, taken as one value with no name of its own.
    pub(super) fn frame(self, first: usize, last: usize) -> Frame {
        let (before, after) = (self.frame_before(first), self.frame_after(last));
        match (before, after) {
            _ if self.is_modified(first, last) => Frame::Unknown,
            _ if self.is_for_another(first, last) => Frame::Elsewhere,
            (_, Frame::Elsewhere)
                if self.topic.is_places()
                    && senses(self.passage.trail(last)).next() == Some(Sense::Of)
                    && self.passage.maths(last)[0].kind != Kind::Ordinal =>
            {
                Frame::Elsewhere
            }
            (Frame::Elsewhere, _) => Frame::Elsewhere,
            (Frame::Named, Frame::Elsewhere) if self.topic.is_size() => Frame::Elsewhere,
            (Frame::Named, _) | (_, Frame::Named) => Frame::Named,
            (Frame::Open, after) | (_, after @ Frame::Elsewhere) => after,
            _ => Frame::Unknown,
        }
    }

    /// Whether words make something else even of `P(x) = ...`: "twice", "the derivative of".
    pub(super) fn is_modified(self, first: usize, last: usize) -> bool {
        let lead = without_fillers(self.passage.lead(first));
        let is_part = match lead {
            [.., whole, of] if of.sense() == Some(Sense::Of) => {
                self.passage.maths(first).iter().any(is_relation)
                    && !matches!(self.nouns([whole]), Some(Frame::Named | Frame::Open))
            }
            [.., last] if self.topic.is_places() => {
                last.is_word(&["but", "after", "from", "value"])
                    && !self.passage.before(first).iter().any(|word| word.text == "x")
                    || lead.iter().any(|word| word.is_word(&["next", "number"]))
                        && last.is_word(&["to", "is"])
                    || last.sense() == Some(Sense::Modifier)
            }
            [.., last] => last.sense() == Some(Sense::Modifier),
            [] => false,
        };
        let is_judged = || self.is_described(last) && self.frame_after(last) == Frame::Unknown;
        let after = &self.passage.tokens
            [self.passage.statements[last].tokens.end..self.passage.clause_of(last).tokens.end];
        let mut trail = senses(after).take_while(|&sense| sense != Sense::Reason);
        let is_over = matches!(self.passage.trail(last), [over] if over.is_word(&["over"]));
        let is_multiplied_out = self.passage.trail(last).iter().any(|word| word.is_word(&["out"]));
        is_part
            || is_over
            || !is_multiplied_out && trail.any(|sense| sense == Sense::Modifier)
            || is_judged()
    }

    /// Whether a neighbour says what else the value is of: "3x for Q", "Q gives 3x", or of a secret
    /// "at x = 3 we get 1".
    fn is_for_another(self, first: usize, last: usize) -> bool {
        let passage = self.passage;
        let clause = passage.statements[first].clause;
        let is_another = |at: usize| {
            let (maths, is_counted) =
                (passage.maths(at), passage.trail(at).first().and_then(noun).is_some());
            let maths = &maths
                [..maths.iter().position(|token| token.kind == Kind::Colon).unwrap_or(maths.len())];
            Label::of(maths).is_some_and(|label| label.letter != "x")
                && !self.topic.is_named_by(maths)
                && !is_counted
        };
        let is_led_by = |at: usize, words: &[&str]| {
            passage.lead(at).last().is_some_and(|word| word.is_word(words))
        };
        let is_near =
            |at: &usize| passage.statements.get(*at).is_some_and(|own| own.clause == clause);
        let follows = Some(last + 1).filter(is_near).is_some_and(|next| {
            passage.lead(next).len() == 1 && is_led_by(next, &["for"]) && is_another(next)
        });
        let Some(before) = first
            .checked_sub(1)
            .filter(|&at| passage.clause_of(at).sentence == passage.clause_of(first).sentence)
        else {
            return follows;
        };
        let is_agent = is_near(&before)
            && passage.before(before).is_empty()
            && senses(passage.lead(first)).eq([Sense::Verb]);
        let is_at_another_x = matches!(self.topic.shape, Shape::Element(_))
            && is_led_by(before, &["at", "in"])
            && passage
                .maths(before)
                .last()
                .is_some_and(|x| x.kind == Kind::Number && x.text != "0");
        let is_of_polynomials = matches!(self.topic.shape, Shape::Poly(_));
        follows
            || is_at_another_x
            || is_of_polynomials
                && is_another(before)
                && (is_agent || is_led_by(before, &["for"]) && passage.lead(before).len() == 1)
    }

    /// "3 is ...", where what follows is not understood.
    fn is_described(self, last: usize) -> bool {
        senses(self.passage.trail(last)).find(|&sense| sense != Sense::Filler)
            == Some(Sense::Copula)
    }

    /// What some nouns name together. `None` if there are none.
    pub(super) fn nouns<'t>(self, words: impl IntoIterator<Item = &'t Token<'t>>) -> Option<Frame> {
        let subject = &self.topic.subject;
        let (mut is_own, mut is_other, mut is_loose) = (false, false, false);
        for noun in words.into_iter().filter_map(noun) {
            is_own |= subject.nouns.contains(&noun);
            // "The corrupted message" is not the message.
            if matches!(noun, Noun::Received | Noun::Error)
                && subject.nouns.contains(&Noun::Message)
            {
                return Some(Frame::Elsewhere);
            }
            let fits = noun == Noun::Answer
                || subject.loose_nouns.contains(&noun)
                || self.topic.is_anonymous();
            (is_loose, is_other) = (is_loose || fits, is_other || !fits);
        }
        match (is_own, is_other) {
            (true, _) => Some(Frame::Named),
            (_, true) => Some(Frame::Elsewhere),
            _ => is_loose.then_some(Frame::Open),
        }
    }

    fn frame_after(self, last: usize) -> Frame {
        let trail = self.passage.trail(last);
        let trail =
            &trail[trail.iter().take_while(|word| word.sense() == Some(Sense::Filler)).count()..];
        let Some((first, rest)) = trail.split_first() else { return Frame::Open };
        let is_ordinal =
            self.passage.maths(last).last().is_some_and(|token| token.kind == Kind::Ordinal);
        let is_rate = self
            .passage
            .trail(last)
            .iter()
            .take(2)
            .any(|word| word.is_word(&["each", "per", "every"]));
        let leads_on = rest.is_empty()
            && self
                .passage
                .statements
                .get(last + 1)
                .is_some_and(|next| next.clause == self.passage.statements[last].clause);
        match first.sense().expect("a trail is prose") {
            _ if is_rate && self.topic.is_size() => Frame::Elsewhere,
            Sense::Noun(Noun::Remainder) if leads_on => Frame::Open,
            Sense::Copula => {
                let is_approved = senses(rest).any(|sense| sense == Sense::Approval);
                let is_part = senses(rest).next() == Some(Sense::Preposition)
                    || rest.iter().any(|word| word.is_word(&["coefficient", "term"]));
                match self.nouns(rest) {
                    _ if is_part => Frame::Unknown,
                    Some(frame) => frame,
                    None if is_approved
                        || rest.iter().any(|word| word.is_word(&["it", "we", "i"])) =>
                    {
                        Frame::Open
                    }
                    None => Frame::Unknown,
                }
            }
            Sense::Approval if rest.iter().all(|word| noun(word).is_none()) => Frame::Open,
            Sense::Noun(_) | Sense::Faulty | Sense::Unknown | Sense::Approval => {
                let describes = |word: &&Token| {
                    matches!(
                        word.sense(),
                        Some(Sense::Noun(_) | Sense::Faulty | Sense::Unknown | Sense::Approval)
                    )
                };
                match self.nouns(trail.iter().take_while(describes).take(3)) {
                    Some(frame) if self.topic.is_size() || is_ordinal => frame,
                    // "1 error" is a count, and "2 lied" a place.
                    Some(Frame::Named) if self.topic.is_places() && first.text.ends_with("ed") => {
                        Frame::Named
                    }
                    Some(_) => Frame::Elsewhere,
                    None => Frame::Unknown,
                }
            }
            Sense::Verb if !self.topic.is_size() => Frame::Elsewhere,
            Sense::Colon if self.passage.statements.len() > last + 1 => Frame::Elsewhere,
            Sense::Of if !self.topic.is_size() => Frame::Elsewhere,
            Sense::Hedge
            | Sense::Negation
            | Sense::Supposition
            | Sense::Modifier
            | Sense::Absence => Frame::Unknown,
            _ => Frame::Open,
        }
    }
}
