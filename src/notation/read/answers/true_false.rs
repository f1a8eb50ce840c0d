//! True or false: one clause that says only that, with any explanation round it.

use super::Reply;
use crate::answer::{Noun, remark};
use crate::notation::read::text::Stance;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::words::Sense;
use crate::notation::read::{Parsed, Stop};

pub fn read(reply: Reply) -> Parsed<bool> {
    let passage = reply.passage;
    let unclear = || Stop::at(&(0..reply.text.len()), remark!("reading.not-true-or-false"));
    // The question may be copied out before its answer.
    let is_question = |words: Tokens| words.len() > 2 && words[words.len() - 1].text == "?";
    let clauses: Vec<_> =
        passage.clauses.iter().skip_while(|clause| is_question(passage.words_of(clause))).collect();
    let found = clauses
        .iter()
        .enumerate()
        .filter(|(_, clause)| clause.stance != Stance::Reason)
        .find_map(|(at, clause)| Some((at, verdict(passage.words_of(clause))?)));
    let (at, holds) = found.ok_or_else(unclear)?;
    for (index, clause) in clauses.iter().enumerate() {
        let words = passage.words_of(clause);
        let is_next = index == at + 1;
        let qualifies = is_next
            && (words[0].sense() == Some(Sense::But)
                || clause.sentence == clauses[at].sentence && opens_condition(&words[0]));
        let differs = index != at
            && (verdict(words) == Some(!holds)
                || words.iter().any(|word| word.is_word(&[if holds { "false" } else { "true" }])));
        let hedges = words.iter().any(|word| word.sense() == Some(Sense::Hedge));
        let is_asserted = clause.stance != Stance::Reason;
        if qualifies || is_asserted && (differs || hedges || index > at && takes_back(words, holds))
        {
            return Err(unclear());
        }
    }
    Ok(holds)
}

/// What a clause says, if that is all that it says before a colon or "by".
fn verdict(words: Tokens) -> Option<bool> {
    let truth = |word: &Token| match () {
        () if word.is_word(&["true", "t", "yes", "y", "correct", "holds"]) => Some(true),
        () if word.is_word(&["false", "f", "no", "n", "incorrect", "untrue"]) => Some(false),
        () => None,
    };
    let (at, holds) = words.iter().enumerate().find_map(|(at, word)| Some((at, truth(word)?)))?;
    let (mut negations, is_letter) = (0, words[at].text.len() == 1);
    for word in &words[..at] {
        match word.sense() {
            Some(Sense::Negation) => negations += 1,
            Some(
                Sense::Filler
                | Sense::Conclusion
                | Sense::Copula
                | Sense::Colon
                | Sense::Speaker
                | Sense::Pronoun
                | Sense::Noun(Noun::Answer),
            ) => {}
            _ if word.is_word(&["statement", "claim", "say"])
                || matches!(word.kind, Kind::Open(_)) => {}
            _ => return None,
        }
    }
    let ends = words.get(at + 1).is_none_or(|next| {
        matches!(next.kind, Kind::Prose(Sense::Colon))
            || matches!(next.kind, Kind::Close(_)) && words.len() == at + 2
            || next.is_word(&["by"]) && !is_letter
    });
    (ends && negations <= 1).then_some(holds == (negations == 0))
}

/// "True, when p is odd" does not say that it is true.
fn opens_condition(word: &Token) -> bool {
    matches!(word.sense(), Some(Sense::Supposition | Sense::Or))
        || word.is_word(&["when", "whenever", "where", "only", "provided", "except"])
}

/// "It is not", after true; "that is wrong", after either.
fn takes_back(words: Tokens, holds: bool) -> bool {
    let denies = |word: &Token| {
        word.sense() == Some(Sense::Faulty) && !word.is_word(&["false"])
            || holds && word.sense() == Some(Sense::Negation)
    };
    let is_empty = |word: &Token| {
        matches!(
            word.sense(),
            Some(
                Sense::Filler
                    | Sense::Pronoun
                    | Sense::Copula
                    | Sense::But
                    | Sense::And
                    | Sense::Speaker
            )
        )
    };
    words.iter().any(denies) && words.iter().all(|word| denies(word) || is_empty(word))
}
