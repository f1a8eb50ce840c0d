//! Yes or no: said outright, or as a sentence such as "it can be decoded".

use super::Reply;
use crate::answer::remark;
use crate::notation::read::text::Stance;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::words::Sense;
use crate::notation::read::{Parsed, Stop};

const YES: &[&str] = &["yes", "y", "true", "t", "yeah", "yep", "yup", "✓", "✔"];
const NO: &[&str] = &["no", "n", "false", "f", "nope", "nah", "✗", "✘"];

pub fn read(reply: Reply) -> Parsed<bool> {
    let passage = reply.passage;
    let unclear = || Stop::at(&(0..reply.text.len()), remark!("reading.not-yes-or-no"));
    let alone = reply.text.trim().trim_matches(['"', '\'', '.', '$']);
    if let Some(answer) = outright(alone) {
        return Ok(answer);
    }
    let (mut votes, mut is_plain) = (Vec::new(), false);
    for clause in passage.clauses.iter().filter(|clause| clause.stance != Stance::Reason) {
        let words = passage.words_of(clause);
        let has = |sense| words.iter().any(|word| word.sense() == Some(sense));
        // The question may be copied out before its answer.
        if words.last().is_some_and(|last| last.text == "?") && votes.is_empty() && words.len() > 2
        {
            continue;
        }
        let is_divided = has(Sense::Or)
            || words.iter().any(|word| word.kind == Kind::Divide)
                && words.iter().any(|word| outright(&word.text).is_some() && word.text.len() > 1);
        if has(Sense::Hedge) || has(Sense::Supposition) || is_divided {
            return Err(unclear());
        }
        let (said, rest) =
            said_outright(words).map_or((None, words), |(answer, rest)| (Some(answer), rest));
        // "Yes is wrong".
        if said.is_some()
            && rest.first().is_some_and(|word| word.sense() == Some(Sense::Copula))
            && (has(Sense::Faulty) || rest.iter().any(|word| word.sense() == Some(Sense::Negation)))
        {
            return Err(unclear());
        }
        let (implied, is_clear) = reply.implied(rest);
        let is_bare = rest.iter().all(|word| {
            matches!(
                word.sense(),
                Some(
                    Sense::Negation
                        | Sense::But
                        | Sense::Filler
                        | Sense::Pronoun
                        | Sense::Copula
                        | Sense::And
                        | Sense::Faulty
                        | Sense::Approval
                )
            )
        });
        let takes_back = is_bare
            && implied.is_none()
            && rest
                .iter()
                .any(|word| matches!(word.sense(), Some(Sense::Negation | Sense::Faulty)));
        // "Yes, but ..." qualifies the answer, and "no, it is not" repeats it.
        if has(Sense::But) && !votes.is_empty()
            || takes_back
                && (has(Sense::Faulty) && rest.len() > 1
                    || votes.last().or(said.as_ref()) != Some(&false))
        {
            return Err(unclear());
        }
        is_plain |= said.is_some() || is_clear;
        votes.extend(said.into_iter().chain(implied));
    }
    match votes[..] {
        [first, ..] if is_plain && votes.iter().all(|&vote| vote == first) => Ok(first),
        _ => Err(unclear()),
    }
}

fn outright(word: &str) -> Option<bool> {
    let is_among = |words: &[&str]| words.iter().any(|own| own.eq_ignore_ascii_case(word));
    is_among(YES).then_some(true).or(is_among(NO).then_some(false))
}

/// The yes or no that a clause is, or opens or ends with, and its other words.
fn said_outright<'a>(words: Tokens<'a>) -> Option<(bool, Tokens<'a>)> {
    let answer = |word: &Token| outright(&word.text).filter(|_| word.kind.is_prose());
    let introduces = |word: &Token| {
        matches!(
            word.sense(),
            Some(
                Sense::Filler
                    | Sense::Conclusion
                    | Sense::Copula
                    | Sense::Colon
                    | Sense::Speaker
                    | Sense::But
                    | Sense::And
                    | Sense::Noun(_)
                    | Sense::Pronoun
            )
        ) || word.is_word(&[
            "say",
            "decodable",
            "recoverable",
            "exists",
            "possible",
            "corrupted",
            "weighted",
        ])
    };
    let at = words.iter().position(|word| answer(word).is_some())?;
    let follows_verb = words[..at]
        .last()
        .is_some_and(|word| word.sense() == Some(Sense::Verb) || word.is_word(&["with"]));
    let is_negated = words[..at].iter().any(|word| word.sense() == Some(Sense::Negation));
    if !words[..at].iter().all(introduces)
        && (!follows_verb
            || is_negated
            || words.len() > at + 1 && words[at + 1].sense() != Some(Sense::Preposition))
    {
        return None;
    }
    let rest = &words[at + 1..];
    // In "no inverse" and "no idea" the word is not an answer.
    let stands_alone = rest.first().is_none_or(|next| {
        matches!(
            next.sense(),
            Some(
                Sense::Pronoun | Sense::Speaker | Sense::Colon | Sense::Copula | Sense::Preposition
            )
        ) || next.is_word(&["the"])
            || !next.kind.is_prose() && next.kind != Kind::Word
            || !words[at].is_word(&["no"])
    });
    answer(&words[at]).filter(|_| stands_alone).map(|answer| (answer, rest))
}

impl Reply<'_> {
    /// What a clause says in the question's own words, and whether it says nothing besides.
    fn implied(self, words: Tokens) -> (Option<bool>, bool) {
        let subject = &self.topic.subject;
        let is_able = |word: &Token| {
            word.is_word(&["can", "cannot", "can't", "cant"]) && subject.yes.contains(&"possible")
        };
        let says_no = words.iter().filter(|word| word.begins_with(subject.no)).count();
        if says_no == 0 && !words.iter().any(|word| word.begins_with(subject.yes) || is_able(word))
        {
            return (None, false);
        }
        let is_negative = |word: &&Token| {
            word.sense() == Some(Sense::Negation) || word.is_word(&["none", "nothing"])
        };
        let negations = words.iter().filter(is_negative).count() + says_no;
        let is_understood = |word: &Token| {
            word.begins_with(subject.yes)
                || word.begins_with(subject.no)
                || is_negative(&word)
                || word.is_word(&[
                    "a", "such", "some", "any", "all", "able", "receiver", "done", "bob",
                    "detected",
                ])
                || !matches!(
                    word.sense(),
                    Some(Sense::Unknown | Sense::Modifier | Sense::Faulty | Sense::Absence)
                )
        };
        // "We can interpolate" alone is no answer, and "it can" is.
        let has_predicate = says_no > 0
            || words.iter().any(|word| word.begins_with(subject.yes))
            || words.iter().all(|word| {
                matches!(
                    word.sense(),
                    Some(
                        Sense::Pronoun
                            | Sense::Speaker
                            | Sense::Filler
                            | Sense::Negation
                            | Sense::Copula
                            | Sense::Conclusion
                            | Sense::But
                    )
                )
            });
        (
            has_predicate.then_some(negations % 2 == 0),
            has_predicate && negations <= 1 && words.iter().all(is_understood),
        )
    }
}
