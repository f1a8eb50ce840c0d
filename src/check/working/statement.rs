//! From a statement to the chain of equalities that it claims, if it claims one.

use super::chain::Outcome;
use super::side::Link;
use super::{Checker, Verdict};
use crate::answer::Noun;
use crate::notation::read::chain::{self, is_relation, is_separator};
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::labels::element_number;
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Token, Tokens, span_of};
use crate::notation::read::text::words::Sense;
use crate::notation::read::text::{Joint, Passage};
use crate::notation::read::vocabulary::{Vocabulary, is_basis};

/// Words that are mathematics, though not products of letters.
const FUNCTIONS: &[&str] =
    &["frac", "dfrac", "tfrac", "floor", "ceil", "binom", "min", "max", "gcd", "inv"];

impl Checker<'_> {
    pub(super) fn statement(&mut self, statement: usize) {
        let passage = self.passage;
        let maths = passage.maths(statement);
        if self.row_statement(maths) || !maths.iter().any(|token| token.kind.compares()) {
            return;
        }
        let mut moduli = passage
            .moduli_of(statement)
            .iter()
            .filter(|modulus| modulus.span.start <= self.end_of_clause(statement))
            .filter(|modulus| !modulus.is_field || self.extension().is_none())
            .filter_map(|modulus| modulus.value);
        let modulus = moduli.next();
        let says = |wanted: &[Sense]| {
            passage
                .words_of(passage.clause_of(statement))
                .iter()
                .any(|word| word.sense().is_some_and(|sense| wanted.contains(&sense)))
        };
        let Some(maths) =
            own_part(passage, statement).filter(|_| moduli.all(|other| Some(other) == modulus))
        else {
            return;
        };
        let inverts = passage
            .lead(statement)
            .windows(2)
            .any(|pair| pair[0].is_word(&["inverse"]) && pair[1].is_word(&["of"]));
        let is_congruence = passage
            .maths(statement)
            .iter()
            .any(|sign| sign.kind == Kind::Equals && sign.text != "=");
        // Where the problem has no modulus, a student may have chosen one.
        let modulus = match self.setting.modulus {
            None if modulus.is_none() && is_congruence && self.extension().is_none() => {
                let start = passage.maths(statement)[0].span.start;
                let earlier =
                    passage.moduli.iter().take_while(|modulus| modulus.span.start < start);
                let Some(chosen) = earlier.last().and_then(|modulus| modulus.value) else { return };
                Some(chosen)
            }
            _ => modulus,
        };
        let outcome = match maths {
            Part::Whole(maths) => self.best_reading(maths, modulus),
            Part::AfterFirstLink(first, rest) if inverts => self.inverse(first, rest, modulus),
            Part::AfterFirstLink(_, rest) => self.best_reading(rest, modulus),
        };
        let is_supposed = passage.words_of(passage.clause_of(statement)).iter().any(supposes);
        match outcome {
            Outcome::False { has_names, .. } if is_supposed => self.is_supposing |= has_names,
            Outcome::False { .. }
                if says(&[Sense::Negation, Sense::Hedge, Sense::Faulty])
                    || is_rejected(passage, statement) => {}
            Outcome::True(_) if is_supposed => {
                self.is_supposing = false;
                self.record(outcome);
            }
            outcome => self.record(outcome),
        }
    }

    pub(super) fn record(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::True(span) => self.verdicts.push(Verdict::True(span)),
            Outcome::False { has_names, .. } if has_names && self.is_supposing => {}
            Outcome::False { span, remark, whole, .. } => {
                self.verdicts.extend([Verdict::False(span, remark), Verdict::True(whole)]);
            }
            Outcome::Unchecked => {}
        }
    }

    /// A guess is given up at the word that rejects it.
    pub(super) fn end_supposition(&mut self, line: Tokens) {
        self.is_supposing &= line.iter().any(supposes) || !line.iter().any(rejects);
    }

    fn end_of_clause(&self, statement: usize) -> usize {
        let end = self.passage.clause_of(statement).tokens.end;
        self.passage.tokens.get(end).map_or(usize::MAX, |next| next.span.end + 2)
    }

    /// A statement is true if it is so with or without what may be a bullet or an equation's number.
    fn best_reading(&mut self, maths: Tokens, modulus: Option<u64>) -> Outcome {
        let unnumbered = chain::with_aside(maths)
            .filter(|(_, note)| note.iter().all(|token| token.kind != Kind::Word))
            .map(|(head, _)| head);
        let unmarked = match maths {
            [dash, next, ..] if dash.kind == Kind::Minus && !dash.touches(next) => {
                Some(&maths[1..])
            }
            [open, number, close, next, ..]
                if matches!(open.kind, Kind::Open(_))
                    && number.kind == Kind::Number
                    && matches!(close.kind, Kind::Close(_))
                    && !close.touches(next)
                    && next.kind.begins_value() =>
            {
                Some(&maths[3..])
            }
            _ => None,
        };
        let mut best = Outcome::Unchecked;
        for reading in [unmarked, unnumbered, Some(maths)].into_iter().flatten() {
            match self.claim(reading, modulus) {
                outcome @ Outcome::True(_) => return outcome,
                outcome if matches!(best, Outcome::Unchecked) => best = outcome,
                _ => {}
            }
        }
        best
    }

    /// Each stretch of `maths` between arrows and colons is a chain. One of tuples is a chain for each place.
    pub(super) fn claim(&mut self, maths: Tokens, modulus: Option<u64>) -> Outcome {
        let mut outcome = Outcome::Unchecked;
        for stretch in chain::split(maths, |token| is_relation(token) && !token.kind.compares()) {
            let links = chain::split(stretch, is_relation);
            let mut at = 0;
            let sign_after = |link: &Tokens| {
                at += link.len() + 1;
                stretch.get(at - 1)
            };
            let signs: Vec<Option<&Token>> = links.iter().map(sign_after).collect();
            let cells = |link| {
                chain::inside(link)
                    .map(|inside| chain::split(inside, is_separator))
                    .filter(|cells| cells.len() > 1)
            };
            let tuples: Option<Vec<Vec<Tokens>>> = links.iter().map(|link| cells(link)).collect();
            let chains = match tuples
                .filter(|tuples| tuples.iter().all(|tuple| tuple.len() == tuples[0].len()))
            {
                Some(tuples) if signs.iter().flatten().all(|sign| sign.kind == Kind::Equals) => (0
                    ..tuples[0].len())
                    .map(|place| tuples.iter().map(|tuple| tuple[place]).collect())
                    .collect(),
                _ => vec![links],
            };
            for links in chains {
                let numbers = &self.knowledge.numbers;
                let is_polynomial = |name: &str| self.knowledge.is_polynomial(name);
                let vocabulary = Vocabulary::Working {
                    numbers_x: numbers.contains_key("x_1"),
                    is_polynomial: &is_polynomial,
                };
                let link = |(&tokens, sign): (_, &Option<&Token>)| Link {
                    expr: expression(tokens, vocabulary),
                    span: span_of(tokens),
                    relation: sign.map_or(Kind::Equals, |sign| sign.kind),
                    is_plain_equals: modulus.is_none() && sign.is_some_and(|sign| sign.text == "="),
                };
                let links: Vec<Link> = links.iter().zip(&signs).map(link).collect();
                outcome = outcome.and(self.chain(&links, modulus));
            }
        }
        outcome
    }

    /// "The inverse of 7 = 8".
    fn inverse(&mut self, number: Tokens, rest: Tokens, modulus: Option<u64>) -> Outcome {
        let Some(first) = number.first() else { return Outcome::Unchecked };
        let signs = |kinds: &[(Kind, &'static str)]| {
            kinds.iter().map(|&(kind, text)| first.turned(kind, text)).collect::<Vec<_>>()
        };
        let opening = signs(&[(Kind::Number, "1"), (Kind::Divide, "/"), (Kind::Open('('), "(")]);
        let closing = signs(&[(Kind::Close('('), ")"), (Kind::Equals, "=")]);
        self.claim(&[&opening[..], number, &closing, rest].concat(), modulus)
    }
}

/// "Suppose", or "Case 1", but not "in this case".
fn supposes(word: &Token) -> bool {
    word.sense() == Some(Sense::Supposition) || word.text == "Case"
}

fn rejects(word: &Token) -> bool {
    matches!(word.sense(), Some(Sense::Negation | Sense::Faulty | Sense::Absence))
        || word.kind == Kind::NotEquals
}

/// Whether the next words on its line call it false, as in "6 = 2, a contradiction".
fn is_rejected(passage: &Passage, statement: usize) -> bool {
    let own = passage.clause_of(statement);
    passage.clauses.get(passage.statements[statement].clause + 1).is_some_and(|next| {
        let words = passage.words_of(next);
        passage.tokens[own.tokens.end..next.tokens.start]
            .iter()
            .all(|token| token.kind != Kind::Break)
            && words.iter().all(|word| word.kind.is_prose())
            && words.iter().any(|word| rejects(word) && !word.is_word(&["no", "without"]))
    })
}

enum Part<'a> {
    Whole(Tokens<'a>),
    /// The first link, and what follows its sign.
    AfterFirstLink(Tokens<'a>, Tokens<'a>),
}

/// What of a statement is a claim. In "the degree of Q = 3" and "3, 4 = 5" the first link is only
/// the end of something longer, and in "17/5 = 3 remainder 2" the last is only the start.
fn own_part<'a>(passage: &'a Passage, statement: usize) -> Option<Part<'a>> {
    let maths = passage.maths(statement);
    let is_listed_with = |neighbour: usize, later: usize| {
        passage.statements.get(later).is_some_and(|own| own.joint == Joint::Comma)
            && !passage.maths(neighbour).iter().any(is_relation)
    };
    let goes_on =
        passage.trail(statement).iter().take(3).any(|word| {
            matches!(word.sense(), Some(Sense::Noun(Noun::Remainder) | Sense::Modifier))
        });
    if goes_on && !maths[0].fenced
        || is_listed_with(statement + 1, statement + 1)
            && maths.iter().any(|token| token.kind == Kind::Word)
    {
        return None;
    }
    let at = maths.iter().position(is_relation)?;
    let (first, rest) = (&maths[..at], &maths[at + 1..]);
    let is_number = element_number(first).is_some();
    let is_cut_short =
        match passage.lead(statement).last() {
            Some(word) if word.sense() == Some(Sense::Of) => !maths[0].fenced || is_number,
            _ if maths[0].fenced => false,
            Some(word) => match word.sense() {
                Some(
                    Sense::Modifier | Sense::Noun(Noun::Degree | Noun::Other | Noun::Remainder),
                ) => true,
                Some(Sense::Noun(_) | Sense::Unknown) => is_number,
                Some(Sense::Preposition) => is_number && !word.is_word(&["using", "with"]),
                _ => false,
            },
            None => statement > 0 && is_listed_with(statement - 1, statement),
        } || statement > 0 && is_listed_with(statement - 1, statement) && !maths[0].fenced;
    Some(if is_cut_short { Part::AfterFirstLink(first, rest) } else { Part::Whole(maths) })
}

/// `None` for what does not parse, and for `(2) - (1)`, which names equations.
pub(super) fn expression<'a>(link: Tokens<'a>, vocabulary: Vocabulary<'a, '_>) -> Option<Expr<'a>> {
    let is_word = |token: &Token| {
        token.kind == Kind::Word
            && token.text.trim_end_matches('\'').chars().count() > 2
            && !token.is_word(FUNCTIONS)
            && !is_basis(&token.text)
    };
    let expr = parse(link, vocabulary).ok().filter(|_| !link.iter().any(is_word))?;
    let is_label = |window: &[Token]| {
        window[0].kind == Kind::Open('(')
            && window[1].kind == Kind::Number
            && window[2].kind == Kind::Close('(')
    };
    let names_equations = matches!(&expr.node, Node::Sum(terms) if link.len() > 3 && is_label(link) && link.windows(3).filter(|window| is_label(window)).count() == terms.len());
    (!names_equations).then_some(expr)
}
