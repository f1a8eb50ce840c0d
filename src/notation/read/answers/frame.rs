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

fn senses(words: Tokens) -> impl DoubleEndedIterator<Item = Sense> {
    words.iter().filter_map(Token::sense)
}

fn without_fillers<'a>(words: Tokens<'a>) -> Tokens<'a> {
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
                || matches!(self.topic.shape, Shape::Formula { .. });
            (is_loose, is_other) = (is_loose || fits, is_other || !fits);
        }
        match (is_own, is_other) {
            (true, _) => Some(Frame::Named),
            (_, true) => Some(Frame::Elsewhere),
            _ => is_loose.then_some(Frame::Open),
        }
    }

    fn frame_before(self, first: usize) -> Frame {
        let before = without_fillers(self.passage.before(first));
        let lead = without_fillers(self.passage.lead(first));
        if self.is_of_another_polynomial(before) {
            return Frame::Elsewhere;
        }
        let Some((last, earlier)) = lead.split_last() else { return Frame::Open };
        let phrase = &before[..before.len() - 1];
        let earlier = without_fillers(earlier);
        let previous = earlier.last().and_then(Token::sense);
        match last.sense().expect("a lead is prose") {
            Sense::Conclusion | Sense::And | Sense::Or | Sense::Reason => Frame::Open,
            Sense::Colon if previous == Some(Sense::Copula) => {
                self.subject_of(&phrase[..phrase.len() - 1])
            }
            Sense::Colon => match self.subject_of(phrase) {
                Frame::Unknown => Frame::Open,
                // "Part (c): ..." only says which question this is.
                Frame::Elsewhere
                    if phrase
                        .iter()
                        .any(|word| word.is_word(&["part", "problem", "question", "step"])) =>
                {
                    Frame::Open
                }
                frame => frame,
            },
            // "It should be 4" gives a packet's value, not its place.
            Sense::Copula
                if self.topic.is_places()
                    && phrase.iter().any(|word| word.is_word(&["should"])) =>
            {
                Frame::Elsewhere
            }
            Sense::Copula => self.subject_of(phrase),
            Sense::Arrival if last.is_word(&["out", "up", "down"]) => Frame::Unknown,
            Sense::Verb | Sense::Arrival => self.agent_of(phrase),
            Sense::Approval if self.topic.is_size() => self.agent_of(phrase),
            Sense::Preposition
                if previous == Some(Sense::Arrival)
                    || last.is_word(&["with"])
                        && earlier
                            .last()
                            .is_some_and(|word| word.is_word(&["leaves", "leave", "leaving"]))
                    || previous == Some(Sense::Copula)
                        && earlier.last().is_some_and(|word| word.is_word(&["equal"])) =>
            {
                self.agent_of(&phrase[..phrase.len() - 1])
            }
            Sense::Preposition
                if last.is_word(&["in"])
                    && earlier
                        .last()
                        .is_some_and(|word| word.is_word(&["results", "resulting"])) =>
            {
                Frame::Open
            }
            Sense::Preposition if self.topic.is_places() && last.is_word(&["at", "in"]) => {
                self.nouns(phrase).unwrap_or(Frame::Open)
            }
            Sense::Preposition
                if self.topic.subject.nouns.contains(&Noun::Field)
                    && last.is_word(&["in", "over"]) =>
            {
                Frame::Open
            }
            // "A degree of 2" is 2, and "the inverse of 9" is not 9.
            Sense::Of if lead.iter().rev().take(4).any(|word| word.is_word(&["a", "an"])) => {
                let is_total = lead[lead.len() - 2].is_word(&["total"]);
                if is_total {
                    Frame::Open
                } else {
                    self.nouns(earlier.last()).unwrap_or(Frame::Unknown)
                }
            }
            Sense::Preposition | Sense::Of => Frame::Elsewhere,
            // "Packet 1" is a place.
            Sense::Noun(Noun::Packet)
                if last.text.ends_with(|c| c != 's') && !self.topic.is_places() =>
            {
                Frame::Elsewhere
            }
            Sense::Noun(_) | Sense::Faulty => {
                let named = lead.iter().rev().take_while(|word| noun(word).is_some());
                self.nouns(named).expect("there is a noun")
            }
            _ => Frame::Unknown,
        }
    }

    /// For the degree of Q, "P has degree 2" is about something else.
    fn is_of_another_polynomial(self, before: Tokens) -> bool {
        let of = self.topic.subject.symbols.iter().find_map(|symbol| symbol.strip_prefix("deg"));
        let is_polynomial = |token: &&Token| {
            token.kind == Kind::Word && ["P", "Q", "E"].contains(&&*self.topic.capital(&token.text))
        };
        let sentence_subject =
            before.iter().find(is_polynomial).map(|letter| self.topic.capital(&letter.text));
        let by_noun =
            before.iter().any(|word| noun(word) == Some(Noun::Locator)).then(|| "E".to_owned());
        of.zip(sentence_subject.or(by_noun)).is_some_and(|(of, named)| of != named)
    }

    /// Of the words before "is".
    fn subject_of(self, phrase: Tokens) -> Frame {
        let phrase = without_fillers(phrase);
        // In "dividing shows that the secret is", the subject begins after the verb.
        let begins = |word: &Token| {
            matches!(
                word.sense(),
                Some(
                    Sense::Verb
                        | Sense::Speaker
                        | Sense::Conclusion
                        | Sense::Colon
                        | Sense::And
                        | Sense::But
                )
            ) && !word.is_word(&["recover", "send", "spelled"])
        };
        let start = phrase.iter().rposition(begins).map_or(0, |at| at + 1);
        let is_relative = start > 0
            && phrase[..start].iter().any(|word| noun(word).is_some())
            && phrase[start..].iter().all(|word| noun(word).is_none());
        let phrase = if is_relative { phrase } else { &phrase[start..] };
        // "After dividing the quotient is": an opening preposition does not end the subject.
        let opening = phrase
            .iter()
            .rposition(|word| word.is_word(&["the"]))
            .filter(|_| phrase[0].sense() == Some(Sense::Preposition));
        let phrase = &phrase[opening.unwrap_or(0)..];
        let ends_head = |word: &Token| matches!(word.sense(), Some(Sense::Of | Sense::Preposition));
        let head = &phrase[..phrase.iter().position(ends_head).unwrap_or(phrase.len())];
        if senses(head).any(|sense| sense == Sense::Modifier) {
            return Frame::Unknown;
        }
        let is_of = phrase.get(head.len()).is_some_and(|word| word.sense() == Some(Sense::Of));
        let has_maths = |words: Tokens| words.iter().any(|token| !token.kind.is_prose());
        match self.nouns(head) {
            // "The number of errors", "the value of the secret", "the value of P(1)".
            Some(Frame::Open)
                if is_of && head.iter().filter_map(noun).all(|noun| noun == Noun::Answer) =>
            {
                let whole = &phrase[head.len() + 1..];
                match self.nouns(whole) {
                    _ if whole.iter().all(|token| !token.kind.is_prose()) => self.named_by(whole),
                    frame => frame.unwrap_or(Frame::Unknown),
                }
            }
            // "The value at 1" is one of many.
            Some(Frame::Open)
                if matches!(self.topic.shape, Shape::Element(_)) && has_maths(phrase) =>
            {
                if phrase.last().is_some_and(|last| last.text == "0") {
                    Frame::Open
                } else {
                    Frame::Elsewhere
                }
            }
            Some(Frame::Named) if !self.is_about_the_question(&phrase[head.len()..]) => {
                Frame::Elsewhere
            }
            Some(frame) => frame,
            None if phrase.iter().all(|token| !token.kind.is_prose()) && !phrase.is_empty() => {
                self.named_by(phrase)
            }
            None if senses(head)
                .all(|sense| matches!(sense, Sense::Filler | Sense::Pronoun | Sense::Reason)) =>
            {
                Frame::Open
            }
            None => Frame::Unknown,
        }
    }

    /// "The inverse of 5", where that of 9 was asked for, is working.
    fn is_about_the_question(self, rest: Tokens) -> bool {
        let (Some(a), Shape::Residue(modulus)) = (self.topic.inverts, &self.topic.shape) else {
            return true;
        };
        let number = rest.iter().position(|token| token.kind == Kind::Number);
        number.is_none_or(|at| {
            let sign = if at > 0 && rest[at - 1].kind == Kind::Minus { -1 } else { 1 };
            rest[at]
                .text
                .parse::<i128>()
                .is_ok_and(|n| (sign * n).rem_euclid((*modulus).into()) == a.into())
        })
    }

    fn named_by(self, maths: Tokens) -> Frame {
        if self.topic.is_named_by(maths) { Frame::Named } else { Frame::Elsewhere }
    }

    /// Of the words before a verb such as "gives". `P(1)` gives something else than a secret.
    fn agent_of(self, phrase: Tokens) -> Frame {
        let phrase = without_fillers(phrase);
        let maths = &phrase
            [phrase.iter().rposition(|token| token.kind.is_prose()).map_or(0, |at| at + 1)..];
        let is_a_value = Label::of(maths).is_some_and(|label| label.at.is_some());
        let holder = phrase.len().checked_sub(maths.len() + 1).and_then(|at| noun(&phrase[at]));
        match () {
            _ if is_a_value => self.named_by(maths),
            _ if holder == Some(Noun::Packet) && !maths.is_empty() => Frame::Elsewhere,
            _ => Frame::Open,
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
