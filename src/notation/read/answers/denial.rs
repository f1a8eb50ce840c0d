//! The ways to say that there is no such thing: "none", "it has no inverse", "cannot be decoded".

use super::Reply;
use super::frame::{Frame, noun};
use crate::answer::{Noun, Shape, Value};
use crate::notation::read::Reading;
use crate::notation::read::text::Stance;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::words::Sense;

/// How the words begin that say that an answer can be had.
const POSSIBLE: &[&str] = &[
    "exist",
    "possible",
    "decod",
    "recover",
    "determin",
    "invertible",
    "found",
    "done",
    "solv",
    "reconstruct",
];

pub fn read(reply: Reply) -> Option<Reading> {
    let passage = reply.passage;
    if !passage.tokens.iter().any(|token| token.kind.is_prose()) {
        return None;
    }
    let mut found = None;
    for clause in passage.clauses.iter().filter(|clause| clause.stance != Stance::Reason) {
        let words = passage.words_of(clause);
        let is_unsure = |word: &Token| {
            matches!(word.sense(), Some(Sense::Hedge | Sense::Supposition))
                || word.is_word(&["i"]) && word.kind.is_prose()
        };
        let is_bare_negation = words.iter().any(|word| word.sense() == Some(Sense::Negation))
            && words.iter().all(|word| noun(word).is_none() && word.kind.is_prose());
        match reply.denial(words) {
            _ if words.iter().any(is_unsure) => return None,
            Some(reading) => found = Some(reading),
            None if found.is_some() && is_bare_negation => return None,
            None => {}
        }
    }
    found
}

impl Reply<'_> {
    fn denial(self, words: Tokens) -> Option<Reading> {
        let is_count = matches!(self.topic.shape, Shape::Count);
        let is_negative =
            |word: &&Token| matches!(word.sense(), Some(Sense::Negation | Sense::Absence));
        let negatives: Vec<&Token> = words.iter().filter(is_negative).collect();
        if is_count
            && negatives.is_empty()
            && words.iter().any(|word| word.begins_with(&["infinit"]))
        {
            return Some(Value::Infinite.into());
        }
        let [negative] = negatives[..] else { return None };
        let after = &words[words.iter().position(|word| word.span == negative.span)? + 1..];
        let says_more = |word: &Token| {
            word.sense() == Some(Sense::Modifier)
                || word.is_word(&["unique", "single", "but", "except", "idea", "clue"])
        };
        if words.iter().any(|word| word.kind == Kind::Equals) || after.iter().any(says_more) {
            return None;
        }
        let is_of_errors = self.topic.is_of_errors();
        if is_of_errors
            && words
                .iter()
                .any(|word| word.sense() == Some(Sense::Approval) && !word.is_word(&["possible"]))
        {
            return None;
        }
        // A system without a solution has no Q, E or P either.
        let is_of_system =
            |word: &Token| matches!(noun(word), Some(Noun::Solution | Noun::Equation));
        let is_possible = after.iter().any(|word| word.begins_with(POSSIBLE));
        if !self.topic.is_size()
            && after.first().is_some_and(|word| word.is_word(&["enough"]))
            && after.len() > 1
        {
            return Some(Value::Absent.into());
        }
        let names_a_place = self.topic.is_places()
            && words.iter().any(|word| matches!(word.kind, Kind::Number | Kind::Ordinal));
        match (negative.sense(), self.nouns(words)) {
            _ if names_a_place => None,
            (Some(Sense::Absence), frame)
                if frame != Some(Frame::Elsewhere)
                    || words.iter().any(is_of_system)
                    || negative.begins_with(&["undecod", "unrecov", "imposs"]) =>
            {
                let is_empty = negative.is_word(&[
                    "none",
                    "nothing",
                    "nowhere",
                    "nobody",
                    "empty",
                    "inconsistent",
                ]);
                Some(if is_empty { Reading::Nothing } else { Value::Absent.into() })
            }
            (Some(Sense::Negation), _) if negative.is_word(&["no"]) => {
                let thing = || after.iter().take(3).take_while(|word| word.kind.is_prose());
                let is_such = after.first().is_some_and(|word| word.is_word(&["such"]));
                match self.nouns(thing()) {
                    _ if is_such && !self.topic.is_places() && !is_count => {
                        Some(Value::Absent.into())
                    }
                    Some(Frame::Named | Frame::Open) => Some(Reading::Nothing),
                    _ => thing().any(is_of_system).then_some(Reading::Nothing),
                }
            }
            (Some(Sense::Negation), Some(Frame::Named))
                if after.iter().any(|word| word.is_word(&["any", "an", "a"]))
                    && words.iter().any(|word| word.is_word(&["have", "has", "there"])) =>
            {
                Some(Reading::Nothing)
            }
            (Some(Sense::Negation), _)
                if is_possible
                    && self.topic.is_places()
                    && after.iter().any(|word| word.is_word(&["exist"])) =>
            {
                Some(Reading::Nothing)
            }
            (Some(Sense::Negation), frame)
                if is_possible
                    && (frame != Some(Frame::Elsewhere)
                        || words.iter().any(|word| {
                            matches!(noun(word), Some(Noun::Message | Noun::Secret))
                        })) =>
            {
                Some(Value::Absent.into())
            }
            _ => None,
        }
    }
}
