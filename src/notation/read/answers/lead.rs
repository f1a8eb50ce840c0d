//! What the words before some mathematics say that it is.

use super::Reply;
use super::frame::{Frame, noun, senses, without_fillers};
use crate::answer::{Noun, Shape};
use crate::notation::read::labels::Label;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::words::Sense;

impl Reply<'_> {
    pub(super) fn frame_before(self, first: usize) -> Frame {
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
}
