//! Words that negate, hedge or take back an answer, and remarks that put it in another field.

use std::ops::RangeInclusive;

use super::Reply;
use super::frame::{Frame, noun};
use crate::algebra::Field;
use crate::answer::{Noun, remark};
use crate::notation::read::labels::element_number;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::words::Sense;
use crate::notation::read::text::{Clause, Joint, Stance};
use crate::notation::read::{Parsed, Stop, element};

impl<'a> Reply<'a> {
    /// The word that keeps a clause from asserting its mathematics, if there is one.
    pub(super) fn doubt(self, clause: &Clause) -> Option<&'a Token<'a>> {
        let words = self.passage.words_of(clause);
        let is_of_packets = || {
            self.topic.is_places()
                && self.topic.is_of_errors()
                && words[0].sense() != Some(Sense::But)
                || words.iter().any(|word| {
                    matches!(word.sense(), Some(Sense::Noun(Noun::Packet | Noun::Place)))
                })
        };
        let casts_doubt = |&(at, word): &(usize, &Token)| match word.sense() {
            Some(Sense::Negation) => !self.denies_another_thing(&words[at..]),
            Some(Sense::Hedge | Sense::Supposition) => true,
            Some(Sense::Faulty) => !is_of_packets(),
            Some(Sense::Arrival) => {
                word.is_word(&["out"])
                    && at > 0
                    && words[at - 1].is_word(&["rule", "rules", "cross", "crossed"])
            }
            // "Or so", "or something like that".
            Some(Sense::Or) => words[at..].iter().all(|word| word.kind.is_prose()),
            _ => false,
        };
        words.iter().enumerate().find(casts_doubt).map(|(_, word)| word)
    }

    /// "With no remainder" casts no doubt on a quotient.
    fn denies_another_thing(self, words: Tokens) -> bool {
        let thing = words[1..].iter().take(2).take_while(|word| word.kind.is_prose());
        let is_other = |word: &Token| word.is_word(&["other", "more", "further"]);
        words[0].is_word(&["no", "without"])
            && (self.nouns(thing) == Some(Frame::Elsewhere) || words.get(1).is_some_and(is_other))
    }

    pub(super) fn is_doubted(self, statement: usize) -> bool {
        self.doubt(self.passage.clause_of(statement)).is_some()
    }

    /// Refuses an answer, given in these statements, that later words take back or that is worked
    /// mod something else. `is_same` says whether a statement repeats its value.
    pub(super) fn confirm(
        self,
        answer: RangeInclusive<usize>,
        is_same: impl Fn(usize) -> bool,
    ) -> Parsed<()> {
        self.refuse_other_modulus(answer.clone())?;
        let passage = self.passage;
        if passage.clauses.len() == 1 {
            return Ok(());
        }
        let own = passage.statements[*answer.end()].clause;
        let sentence = passage.clauses[own].sentence;
        for (index, clause) in passage.clauses.iter().enumerate() {
            let words = passage.words_of(clause);
            // ", plus x", or "Then multiply by 2."
            let opening =
                words.iter().find(|word| !matches!(word.sense(), Some(Sense::Filler | Sense::And)));
            let goes_on = index > own
                && clause.stance != Stance::Reason
                && words.iter().any(|word| !word.kind.is_prose());
            if let Some(word) =
                opening.filter(|word| goes_on && word.sense() == Some(Sense::Modifier))
            {
                return Err(Stop::at(&word.span, remark!("reading.in-doubt")));
            }
            let Some(word) = self.doubt(clause).filter(|_| clause.stance != Stance::Reason) else {
                continue;
            };
            let first = passage.statements.partition_point(|statement| statement.clause < index);
            let has_maths =
                passage.statements.get(first).is_some_and(|statement| statement.clause == index);
            let takes_back = match word.sense() {
                Some(Sense::Hedge) => clause.sentence >= sentence,
                Some(Sense::Supposition) => index > own && clause.sentence == sentence,
                _ if index < own => words.iter().any(|word| word.is_word(&["following", "below"])),
                // "3, not 4".
                Some(Sense::Negation)
                    if has_maths
                        && passage.lead(first).last().is_some_and(|last| {
                            last.span == word.span || last.is_word(&["of", "than"])
                        }) =>
                {
                    is_same(first)
                }
                _ => !self.is_about_another_thing(clause, word) || has_maths && is_same(first),
            };
            if takes_back {
                return Err(Stop::at(&word.span, remark!("reading.in-doubt")));
            }
        }
        Ok(())
    }

    /// "The second packet does not fit" leaves a polynomial standing. "It does not fit" does not.
    fn is_about_another_thing(self, clause: &Clause, word: &Token) -> bool {
        let words = self.passage.words_of(clause);
        let subject = &words[..words.iter().position(|own| own.span == word.span).unwrap_or(0)];
        match subject
            .iter()
            .find(|word| noun(word).is_some() || word.sense() == Some(Sense::Pronoun))
        {
            Some(first) => self.nouns([first]) == Some(Frame::Elsewhere),
            None => false,
        }
    }

    fn refuse_other_modulus(self, answer: RangeInclusive<usize>) -> Parsed<()> {
        let passage = self.passage;
        if passage.moduli.is_empty() {
            return Ok(());
        }
        let start = passage.maths(0)[0].span.start;
        let opening = passage.moduli.iter().take_while(|modulus| modulus.span.start < start);
        for stated in opening.chain(answer.flat_map(|statement| passage.moduli_of(statement))) {
            let field = self.topic.shape.field().filter(|field| !field.is_prime());
            let why = match (self.topic.modulus(), stated.value) {
                (None, Some(value)) if field.is_some() => match field.and_then(Field::extension) {
                    // Coefficients are taken mod p. To work mod p^m is a mistake that can be named.
                    Some(own) if value == own.size || value == own.p && !stated.is_field => {
                        continue;
                    }
                    _ => remark!(
                        "reading.other-field",
                        field = field.map(Field::name).unwrap_or_default()
                    ),
                },
                (None, None) if self.topic.rules.modulus.is_some() => continue,
                (Some(modulus), Some(value)) if value != modulus => {
                    remark!("reading.other-modulus", modulus, stated = value)
                }
                (None, _)
                    if !stated.is_field && !self.topic.subject.nouns.contains(&Noun::Field) =>
                {
                    remark!("reading.no-modulus")
                }
                _ => continue,
            };
            return Err(Stop::at(&stated.span, why));
        }
        Ok(())
    }

    /// Whether a list's first entry may have been lost with the statement before it, as in `v = 1, 4`
    /// where `v` means nothing.
    pub(super) fn may_begin_earlier(self, statement: usize) -> bool {
        let passage = self.passage;
        passage.statements[statement].joint == Joint::Comma
            && passage.statements[statement - 1].clause == passage.statements[statement].clause
            && element_number(passage.maths(statement)).is_some()
            && ends_in_value(passage.maths(statement - 1))
    }

    /// Refuses mathematics after the answer that is neither working nor a mention, since it may
    /// be a second answer.
    pub(super) fn unaccounted(self, statement: usize) -> Stop {
        let span = crate::notation::read::text::token::span_of(self.passage.maths(statement));
        Stop::at(&span, remark!("reading.unaccounted"))
    }
}

fn ends_in_value(maths: Tokens) -> bool {
    let Some(sign) = maths.iter().rposition(|token| token.kind == Kind::Equals) else {
        return false;
    };
    match &maths[sign + 1..] {
        [last] => last.kind == Kind::Number,
        last => element::written(last).is_some(),
    }
}
