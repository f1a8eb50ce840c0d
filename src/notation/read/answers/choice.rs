//! One or several of a question's lettered options, named by letter or copied out.
//!
//! `(b)` at the start of a line is the answer here, not a list's marker, and `a` is seldom an
//! article. So the text is read word by word, and not as statements.

use std::collections::BTreeSet;

use crate::answer::{Noun, Value, remark};
use crate::notation::read::text::token::{Kind, Token, Tokens, span_of};
use crate::notation::read::text::words::{self, Sense};
use crate::notation::read::text::{bare_tokens, markup};
use crate::notation::read::{Parsed, Stop};

pub fn read(typed: &str, options: &[String], several: bool) -> Parsed<Value> {
    let text = markup::unstyled(typed);
    let tokens = bare_tokens(&text);
    let plain: Vec<_> = options.iter().map(|option| markup::unstyled(option)).collect();
    let options = plain.iter().map(|option| {
        let mut tokens = bare_tokens(option);
        tokens.pop_if(|last| last.kind == Kind::Dot);
        tokens
    });
    let reader = Reader { options: options.collect(), several };
    let (chosen, rest) = reader.chosen(&tokens)?;
    reader.confirm(rest)?;
    let letters: Vec<char> =
        chosen.into_iter().map(|index| char::from(b'a' + index as u8)).collect();
    match letters[..] {
        _ if several => Ok(Value::Choices(letters)),
        [only] => Ok(Value::Choice(only)),
        _ => Err(Stop::at(&span_of(&tokens), remark!("reading.one-choice"))),
    }
}

struct Reader<'a> {
    options: Vec<Vec<Token<'a>>>,
    several: bool,
}

fn sense(token: &Token) -> Option<Sense> {
    token.sense().or_else(|| (token.kind == Kind::Word).then(|| words::sense(&token.text)))
}

fn ends_sentence(token: &Token) -> bool {
    matches!(token.kind, Kind::Dot | Kind::Break | Kind::Factorial)
}

impl Reader<'_> {
    /// The options that are named, and the explanation that follows them.
    fn chosen<'t>(&self, tokens: Tokens<'t>) -> Parsed<(BTreeSet<usize>, Tokens<'t>)> {
        let (mut chosen, mut rest, mut has_answer) = (BTreeSet::new(), tokens, false);
        let mut brackets = Vec::new();
        while let [token, after @ ..] = rest {
            let refuse = || self.unclear(token);
            let letter = self.letter(rest);
            match (letter, self.copied(rest)) {
                (Some(own), Some((other, 1))) if own != other => return Err(refuse()),
                (Some(own), None | Some((_, 1))) => {
                    brackets.push(
                        after.first().is_some_and(|next| matches!(next.kind, Kind::Close(_))),
                    );
                    let is_mark = |mark: &&Token| {
                        matches!(mark.kind, Kind::Close(_) | Kind::Dot | Kind::Colon | Kind::Equals)
                    };
                    rest = &after[after.iter().take_while(is_mark).count()..];
                    match self.copied(rest).filter(|_| {
                        self.letter(rest).is_none()
                            || self.copied(rest).is_some_and(|(_, length)| length > 1)
                    }) {
                        Some((other, _)) if other != own => return Err(refuse()),
                        Some((_, length)) => rest = &rest[length..],
                        None => rest = after,
                    }
                    chosen.insert(own);
                    has_answer = true;
                    continue;
                }
                (_, Some((own, length))) => {
                    chosen.insert(own);
                    (rest, has_answer) = (&rest[length..], true);
                    continue;
                }
                (None, None) => {}
            }
            let is_dash = token.kind == Kind::Minus
                && after.first().is_some_and(|next| next.kind == Kind::Word && next.text.len() > 1);
            let explains = sense(token) == Some(Sense::Reason)
                || is_dash
                || ends_sentence(token) && !self.opens_choice(after);
            if has_answer && explains {
                break;
            }
            if let Some(together) = self.together(token).filter(|_| !has_answer) {
                let is_phrase =
                    |word: &&Token| word.is_word(&["of", "the", "them", "these", "above", "apply"]);
                return Ok((together, &after[after.iter().take_while(is_phrase).count()..]));
            }
            if !is_harmless(token, after) || joins(tokens, rest) {
                return Err(refuse());
            }
            rest = after;
        }
        // In `(a) b, d` the first letter is that of the question's part.
        if !has_answer || matches!(brackets[..], [true, false, ..]) {
            return Err(Stop::at(
                &span_of(tokens),
                remark!("reading.not-a-choice", last = self.last()),
            ));
        }
        Ok((chosen, rest))
    }

    /// Refuses an explanation that hedges, takes the answer back or names another option.
    fn confirm(&self, explanation: Tokens) -> Parsed<()> {
        let mut is_reason = false;
        for (at, token) in explanation.iter().enumerate() {
            is_reason = is_reason && !ends_sentence(token) || sense(token) == Some(Sense::Reason);
            let doubts = match sense(token) {
                Some(Sense::Hedge | Sense::But) => true,
                // "a because it is linear, and c".
                Some(Sense::And) if self.several => self.opens_choice(&explanation[at + 1..]),
                _ if token.kind == Kind::Dot => {
                    explanation.get(at + 1).is_some_and(|next| next.kind == Kind::Dot)
                }
                Some(Sense::Negation | Sense::Faulty | Sense::Or | Sense::Absence) => !is_reason,
                _ => {
                    !is_reason && self.opens_choice(&explanation[at..]) && token.kind == Kind::Word
                }
            };
            if doubts {
                return Err(Stop::at(&token.span, remark!("reading.in-doubt")));
            }
        }
        Ok(())
    }

    fn opens_choice(&self, tokens: Tokens) -> bool {
        let is_mark = |mark: &&Token| {
            matches!(mark.kind, Kind::Open(_) | Kind::Break | Kind::Minus | Kind::Times)
        };
        let tokens = &tokens[tokens.iter().take(4).take_while(is_mark).count()..];
        self.letter(tokens).is_some() || self.copied(tokens).is_some()
    }

    /// The option whose letter `tokens` begin with, unless that is the word "a" or "I".
    fn letter(&self, tokens: Tokens) -> Option<usize> {
        let (first, after) = tokens.split_first().filter(|(first, _)| first.kind == Kind::Word)?;
        let is_english = first.is_word(&["a", "i"])
            && self.copied(after).is_none()
            && after.first().is_some_and(|next| {
                next.kind == Kind::Word
                    && next.text.len() > 1
                    && !matches!(
                        sense(next),
                        Some(Sense::And | Sense::Or | Sense::Copula | Sense::Reason)
                    )
                    && !next.is_word(&["only"])
            });
        let &[letter] = first.text.as_bytes() else { return None };
        self.index(letter).filter(|_| !is_english)
    }

    fn index(&self, letter: u8) -> Option<usize> {
        letter
            .to_ascii_lowercase()
            .checked_sub(b'a')
            .map(usize::from)
            .filter(|&index| index < self.options.len())
    }

    /// The longest option that `tokens` begin with a copy of, and its length.
    fn copied(&self, tokens: Tokens) -> Option<(usize, usize)> {
        let is_same = |(own, typed): (&Token, &Token)| {
            own.kind == typed.kind
                && match own.kind {
                    Kind::Word if own.text.len() > 1 => own.text.eq_ignore_ascii_case(&typed.text),
                    Kind::Word | Kind::Number | Kind::Other => own.text == typed.text,
                    _ => true,
                }
        };
        let fits = |option: &[Token]| {
            let goes_on = tokens.get(option.len()).is_some_and(|next| {
                next.kind == Kind::Factorial && tokens[option.len() - 1].kind == Kind::Number
                    || next.kind.is_operator()
                    || matches!(next.kind, Kind::Word | Kind::Open(_))
                        && tokens[option.len() - 1].touches(next)
            });
            option.iter().zip(tokens).all(is_same) && !goes_on
        };
        let options = self.options.iter().enumerate();
        let options = options
            .filter(|(_, option)| (1..=tokens.len()).contains(&option.len()) && fits(option));
        options.map(|(index, option)| (index, option.len())).max_by_key(|&(_, length)| length)
    }

    /// Several in one word: `bd`, "all" or "none".
    fn together(&self, word: &Token) -> Option<BTreeSet<usize>> {
        match () {
            () if !self.several || word.kind != Kind::Word => None,
            () if word.is_word(&["all"]) => Some((0..self.options.len()).collect()),
            () if word.is_word(&["none"]) => Some(BTreeSet::new()),
            () if words::is_known(&word.text)
                || !word.text.as_bytes().is_sorted_by(|a, b| a < b) =>
            {
                None
            }
            () => word.text.bytes().map(|letter| self.index(letter)).collect(),
        }
    }

    fn last(&self) -> String {
        char::from(b'A' + self.options.len() as u8 - 1).to_string()
    }

    fn unclear(&self, token: &Token) -> Stop {
        Stop::at(&token.span, remark!("reading.not-a-choice", last = self.last()))
    }
}

/// Whether `rest` begins with a dash or a star inside a line of `tokens`, as in `a - c`.
fn joins(tokens: Tokens, rest: Tokens) -> bool {
    let before = tokens[..tokens.len() - rest.len()].last();
    rest[0].kind.is_operator() && before.is_some_and(|before| before.kind != Kind::Break)
}

/// Whether a word or a mark that names no option leaves the choice as it is.
fn is_harmless(token: &Token, after: Tokens) -> bool {
    use Sense::*;
    match sense(token) {
        Some(Filler | Pronoun | Speaker | Copula | Verb | And | Conclusion | Approval) => true,
        Some(Noun(self::Noun::Answer)) => true,
        Some(_) => token.is_word(&["option", "options", "choice", "choices"]),
        // A bullet stands apart, where a sign touches its number.
        None if matches!(token.kind, Kind::Minus | Kind::Times) => {
            after.first().is_some_and(|next| {
                next.kind == Kind::Open('(') || next.kind == Kind::Word && !token.touches(next)
            })
        }
        None => {
            ends_sentence(token)
                || matches!(
                    token.kind,
                    Kind::Open(_)
                        | Kind::Close(_)
                        | Kind::Comma
                        | Kind::Colon
                        | Kind::Align
                        | Kind::Gap
                )
        }
    }
}
