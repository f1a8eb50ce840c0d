//! Tells words of English from letters of mathematics, and turns mathematics in words into signs.

use super::Dialect;
use super::token::{Kind, Token};
use super::words::{self, Sense};
use crate::answer::Noun;
use crate::notation::read::vocabulary::{GREEK, as_typed};

const ORDINAL_ENDINGS: &[&str] = &["st", "nd", "rd", "th"];

const FUNCTIONS: &[&str] =
    &["floor", "ceil", "ceiling", "binom", "binomial", "choose", "min", "max", "gcd", "inv", "GF"];

/// Leaves an answer unfinished.
const OPEN_END: Kind = Kind::Prose(Sense::Hedge);

/// Phrases that are signs, longest first.
const SIGNS: &[(&[&str], Kind)] = &[
    (&["less", "than", "or", "equal", "to"], Kind::AtMost),
    (&["greater", "than", "or", "equal", "to"], Kind::AtLeast),
    (&["to", "the", "power", "of"], Kind::Caret),
    (&["no", "more", "than"], Kind::AtMost),
    (&["no", "fewer", "than"], Kind::AtLeast),
    (&["no", "less", "than"], Kind::AtLeast),
    (&["and", "so", "on"], OPEN_END),
    (&["and", "so", "forth"], OPEN_END),
    (&["in", "some", "order"], OPEN_END),
    (&["and", "others"], OPEN_END),
    (&["among", "others"], OPEN_END),
    (&["at", "most"], Kind::AtMost),
    (&["up", "to"], Kind::AtMost),
    (&["or", "less"], Kind::AtMost),
    (&["or", "fewer"], Kind::AtMost),
    (&["at", "least"], Kind::AtLeast),
    (&["or", "more"], Kind::AtLeast),
    (&["divided", "by"], Kind::Divide),
    (&["plus"], Kind::Plus),
    (&["minus"], Kind::Minus),
    (&["negative"], Kind::Minus),
    (&["times"], Kind::Times),
];

/// Elsewhere these make another value: "2 more than n".
const STRICT_SIGNS: &[(&[&str], Kind)] = &[
    (&["strictly", "greater", "than"], Kind::Greater),
    (&["strictly", "less", "than"], Kind::Less),
    (&["greater", "than"], Kind::Greater),
    (&["larger", "than"], Kind::Greater),
    (&["more", "than"], Kind::Greater),
    (&["less", "than"], Kind::Less),
    (&["smaller", "than"], Kind::Less),
];

pub fn tell_apart<'a>(mut tokens: Vec<Token<'a>>, dialect: &Dialect) -> Vec<Token<'a>> {
    let is_wordy =
        |token: &Token| token.kind == Kind::Word && (token.text.len() > 1 || token.text == "I");
    if !tokens.iter().any(is_wordy) {
        return tokens;
    }
    // From the right, because whether "a" is an article depends on what follows.
    for at in (0..tokens.len()).rev() {
        if tokens[at].kind == Kind::Word && !is_maths(&tokens, at, dialect) {
            let is_article = tokens[at].is_word(&["a"]);
            let sense = if is_article { Sense::Filler } else { words::sense(&tokens[at].text) };
            tokens[at].kind = Kind::Prose(sense);
        }
    }
    let mut done: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = &tokens[..];
    while let [token, ..] = rest {
        let taken = number(rest, &mut done)
            .or_else(|| ordinal(rest, &mut done, dialect))
            .or_else(|| sign(rest, &mut done, dialect))
            .or_else(|| hyphen(rest, &done));
        if taken.is_none() {
            done.push(token.clone());
        }
        rest = &rest[taken.unwrap_or(1)..];
    }
    done
}

fn is_maths(tokens: &[Token], at: usize, dialect: &Dialect) -> bool {
    let (word, next) = (&tokens[at], tokens.get(at + 1));
    let previous = at.checked_sub(1).map(|before| &tokens[before]);
    let next_sense = next.and_then(Token::sense);
    let letters = word.text.trim_end_matches('\'').chars().count();
    if letters == 1 {
        let could_be_word =
            !word.fenced && !previous.is_some_and(|before| before.kind.is_operator());
        return !could_be_word
            || match (&*word.text, next_sense) {
                ("I", Some(sense)) => {
                    matches!(sense, Sense::And | Sense::Or) && dialect.alphabet.is_some()
                }
                ("a" | "A", Some(sense)) => {
                    !matches!(
                        sense,
                        Sense::Unknown
                            | Sense::Noun(_)
                            | Sense::Filler
                            | Sense::Faulty
                            | Sense::Approval
                            | Sense::Modifier
                            | Sense::Hedge
                    ) || previous
                        .is_some_and(|before| matches!(before.kind, Kind::Number | Kind::Equals))
                }
                _ => true,
            };
    }
    let sense = words::sense(&word.text);
    let is_known = words::is_known(&word.text);
    // "n choose k", but not "we choose k".
    let is_value = |token: &Token| {
        token.kind.ends_value()
            && (token.kind != Kind::Word || token.text != "I" && !words::is_known(&token.text))
    };
    if dialect.has_factorials
        && word.is_word(&["choose"])
        && previous.is_some_and(is_value)
        && next.is_some_and(|next| next.kind.begins_value())
    {
        return true;
    }
    let next_kind = next.map(|next| next.kind);
    let is_called = matches!(next_kind, Some(Kind::Open(_)));
    let is_named = word.is_word(&["deg", "delta"])
        || word.is_word(FUNCTIONS) && is_called
        || GREEK.iter().any(|(_, name)| *name == word.text)
        || dialect.variables.iter().any(|name| *name == word.text);
    if is_named || word.is_command() && !is_known {
        return true;
    }
    if dialect.alphabet.is_some() && spells(tokens, at, sense, dialect) {
        return true;
    }
    // `ax^2`, `2nk` and `PE` are products.
    let is_bound = |side: Option<&Token>| {
        side.is_some_and(|side| match side.kind {
            Kind::Minus => !is_known,
            Kind::Number => !is_known && (side.touches(word) || word.touches(side)),
            Kind::Open(_) => !is_known && word.touches(side),
            Kind::Close(_) => !is_known && side.touches(word),
            Kind::Underscore | Kind::Caret => true,
            kind => !is_known && (kind.is_operator() || kind.compares()),
        })
    };
    let is_suffix = word.is_word(ORDINAL_ENDINGS);
    let is_of_variables = !is_known
        && word.text.chars().all(|c| {
            c == '\''
                || dialect
                    .variables
                    .iter()
                    .any(|name| as_typed(name).trim_end_matches('\'').chars().eq([c]))
        });
    letters <= 3 && !is_suffix && (is_bound(previous) || is_bound(next)) || is_of_variables
}

/// Whether a word is a message: in capitals, or standing where a sentence gives its result.
fn spells(tokens: &[Token], at: usize, sense: Sense, dialect: &Dialect) -> bool {
    let word = &tokens[at];
    let is_capitals = word.text.chars().all(char::is_uppercase);
    let is_introduced = tokens[..at].last().is_none_or(|before| match before.kind {
        Kind::Word => matches!(
            words::sense(&before.text),
            Sense::Copula | Sense::Verb | Sense::Noun(Noun::Message | Noun::Answer)
        ),
        kind => {
            matches!(kind, Kind::Equals | Kind::Colon | Kind::Arrow | Kind::Open(_) | Kind::Break)
        }
    });
    let ends_clause = tokens.get(at + 1).is_none_or(|next| match next.kind {
        Kind::Prose(sense) => sense == Sense::Reason,
        kind => !matches!(kind, Kind::Number | Kind::Word | Kind::Colon),
    });
    let is_result = is_introduced && ends_clause;
    let is_named = tokens.get(at + 1).is_some_and(|next| next.kind == Kind::Equals);
    let opens_sentence = at == 0 && tokens.len() > 2 && tokens[1].kind == Kind::Comma;
    let fits = dialect
        .alphabet
        .is_some_and(|alphabet| word.text.chars().all(|letter| alphabet.value(letter).is_some()));
    match sense {
        Sense::Unknown if words::cardinal(&word.text).is_none() => {
            is_capitals || fits && is_result && !is_named && !opens_sentence
        }
        _ => is_capitals && fits && is_result && !is_named,
    }
}

/// "Forty-nine", "one hundred and twenty-one".
fn number<'a>(rest: &[Token<'a>], done: &mut Vec<Token<'a>>) -> Option<usize> {
    let value = |token: &Token| words::cardinal(&token.text).filter(|_| token.kind.is_prose());
    let mut total = value(&rest[0]).filter(|&first| first < 100)?;
    let is_pronoun = |before: &Token| {
        before.kind == Kind::Ordinal
            || before.is_word(&["the", "this", "that", "which", "no", "corrupted", "wrong"])
    };
    if total == 1
        && (done.last().is_some_and(is_pronoun)
            || rest.get(1).is_some_and(|next| next.is_word(&["of", "can"])))
    {
        let sense = if done.last().is_some_and(is_pronoun) {
            Sense::Noun(Noun::Packet)
        } else {
            Sense::Speaker
        };
        done.push(rest[0].turned(Kind::Prose(sense), "one"));
        return Some(1);
    }
    let (mut taken, mut last) = (1, total);
    loop {
        let is_joined = rest.get(taken).is_some_and(|joint| {
            joint.kind == Kind::Minus && rest[taken - 1].touches(joint)
                || last >= 100 && joint.is_word(&["and"])
        });
        let at = taken + usize::from(is_joined);
        let Some(next) = rest.get(at).and_then(value) else { break };
        total = match next {
            100 if last < 20 && total % 1000 < 20 => total + last * 99,
            1000 if total < 1000 => total * 1000,
            1..100 if last >= 100 || last >= 20 && next < 10 => total + next,
            _ => break,
        };
        (taken, last) = (at + 1, next);
    }
    let mut token = rest[0].turned(Kind::Number, total.to_string());
    token.span.end = rest[taken - 1].span.end;
    done.push(token);
    Some(taken)
}

/// "Second", `2nd`, `2^{nd}`. Only places are given so; elsewhere these are prose.
fn ordinal<'a>(rest: &[Token<'a>], done: &mut Vec<Token<'a>>, dialect: &Dialect) -> Option<usize> {
    let is_suffix = |token: &Token| token.is_word(ORDINAL_ENDINGS);
    let (number, taken) = match rest {
        [word, ..] if word.kind.is_prose() => (words::ordinal(&word.text)?.to_string(), 1),
        [number, ..] if number.kind != Kind::Number || number.text == "0" => return None,
        [number, suffix, ..] if is_suffix(suffix) => (number.text.to_string(), 2),
        [_, caret, ..] if caret.kind != Kind::Caret => return None,
        [number, _, suffix, ..] if is_suffix(suffix) => (number.text.to_string(), 3),
        [number, _, _, suffix, _, ..] if is_suffix(suffix) => (number.text.to_string(), 5),
        _ => return None,
    };
    let names_a_place = match rest.get(taken).map(|next| next.kind) {
        None | Some(Kind::Dot) => true,
        Some(Kind::Prose(sense)) => {
            matches!(
                sense,
                Sense::Noun(Noun::Packet | Noun::Place | Noun::Answer)
                    | Sense::And
                    | Sense::Or
                    | Sense::Copula
                    | Sense::Reason
            ) || rest[taken].is_word(&["one", "received", "entry"])
        }
        // "First, ..." opens a sentence.
        Some(_) => {
            done.last().is_some_and(|before| before.is_word(&["the"]) || before.kind == Kind::Comma)
                || taken > 1
        }
    };
    let kind = if dialect.has_ordinals && names_a_place {
        Kind::Ordinal
    } else {
        Kind::Prose(Sense::Unknown)
    };
    let mut token = rest[0].turned(kind, number);
    token.span.end = rest[taken - 1].span.end;
    done.push(token);
    Some(taken)
}

/// "At most", "plus", "squared".
fn sign<'a>(rest: &[Token<'a>], done: &mut Vec<Token<'a>>, dialect: &Dialect) -> Option<usize> {
    rest[0].sense()?;
    let follows_value = done.last().is_some_and(|before| before.kind.ends_value());
    if follows_value && rest[0].is_word(&["squared", "cubed"]) {
        let power = if rest[0].is_word(&["squared"]) { "2" } else { "3" };
        done.extend([rest[0].turned(Kind::Caret, "^"), rest[0].turned(Kind::Number, power)]);
        return Some(1);
    }
    let before = done.last().map(|before| before.kind);
    if before == Some(Kind::Number) && rest[0].is_word(&["percent"]) {
        done.push(rest[0].turned(Kind::Percent, "%"));
        return Some(1);
    }
    if before == Some(Kind::Percent)
        && rest[0].is_word(&["of"])
        && rest.get(1).is_some_and(|next| next.kind.begins_value())
    {
        done.push(rest[0].turned(Kind::Times, "*"));
        return Some(1);
    }
    let strict = if dialect.compares_in_words { STRICT_SIGNS } else { &[] };
    let (phrase, kind) = SIGNS.iter().chain(strict).find(|(phrase, _)| {
        phrase.len() <= rest.len()
            && phrase.iter().zip(rest).all(|(word, token)| token.is_word(&[word]))
    })?;
    let precedes_value = rest
        .get(phrase.len())
        .is_some_and(|next| next.kind.begins_value() || words::cardinal(&next.text).is_some());
    let is_sign = match kind {
        Kind::AtMost | Kind::AtLeast => precedes_value || follows_value,
        Kind::Greater | Kind::Less => precedes_value && !follows_value,
        Kind::Minus => precedes_value,
        Kind::Prose(_) => true,
        _ => precedes_value && follows_value,
    };
    is_sign.then(|| {
        let mut token = rest[0].turned(*kind, phrase[0]);
        token.span.end = rest.get(phrase.len()).map_or(token.span.end, |next| next.span.start);
        done.push(token);
        phrase.len()
    })
}

/// Passes over what only joins words: "Berlekamp-Welch", `error_locations`, "degree-2".
fn hyphen(rest: &[Token], done: &[Token]) -> Option<usize> {
    let [joint, next, ..] = rest else { return None };
    let before = done.last().filter(|before| before.touches(joint) && joint.touches(next))?;
    let joins =
        before.kind.is_prose() && before.sense() != Some(Sense::Copula) || next.kind.is_prose();
    (joins && matches!(joint.kind, Kind::Minus | Kind::Underscore)).then_some(1)
}
