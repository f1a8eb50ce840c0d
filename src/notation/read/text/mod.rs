//! Typed text as clauses and statements, before anything is made of what they say.
//!
//! ```text
//! So <b>E(x) = x + 10</b>, since 1 + 10 = 0 (mod 11).
//!    └── concluded ──┘     └──────── a reason ───────┘
//! ```

pub mod damage;
pub mod elements;
mod lexer;
pub mod markup;
mod modulus;
mod prose;
mod punctuation;
pub mod token;
pub mod words;

use std::ops::Range;

pub use self::lexer::Expecting;
pub use self::modulus::{MOD, Modulus};
use self::punctuation::is_maths;
use self::token::{Kind, Token, Tokens};
use self::words::Sense;
use crate::answer::Alphabet;

/// What is being read, as far as that decides where mathematics begins and ends.
#[derive(Clone, Copy, Default)]
pub struct Dialect<'a> {
    pub expecting: Expecting,
    /// Names that are mathematics however much they look like words.
    pub variables: &'a [String],
    pub alphabet: Option<&'a Alphabet>,
    pub has_ordinals: bool,
    pub has_factorials: bool,
    /// A line that begins with a minus sign may go on with the one before.
    pub has_sums: bool,
    /// "Holder 1 gets 4" is an entry of a list.
    pub has_entries: bool,
    /// `GF(17)` is the number 17.
    pub keeps_fields: bool,
    /// "Is" between two formulas is `=`.
    pub joins_copulas: bool,
    /// Each line of a bracketed matrix stands alone.
    pub by_lines: bool,
    /// "Is greater than" is `>`.
    pub compares_in_words: bool,
}

pub struct Passage<'a> {
    pub tokens: Vec<Token<'a>>,
    pub moduli: Vec<Modulus>,
    pub clauses: Vec<Clause>,
    pub statements: Vec<Statement>,
}

pub struct Clause {
    pub tokens: Range<usize>,
    pub stance: Stance,
    /// Counts the sentences and lines before it.
    pub sentence: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    Plain,
    /// After "so".
    Concluded,
    /// After "because".
    Reason,
}

/// One run of mathematics: a value, or a chain of relations.
pub struct Statement {
    pub tokens: Range<usize>,
    pub clause: usize,
    pub joint: Joint,
}

/// What stands between a statement and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    /// A comma, "and", or both.
    Comma,
    Or,
    Line,
    /// Words, a stop, or nothing before it at all.
    Apart,
}

/// The tokens alone, with every word taken for mathematics.
pub fn bare_tokens(text: &str) -> Vec<Token<'_>> {
    lexer::tokens(text, Expecting::default())
}

/// The tokens alone, with prose told apart.
pub fn words<'a>(text: &'a str, dialect: &Dialect) -> Vec<Token<'a>> {
    told_apart(lexer::tokens(text, dialect.expecting), dialect)
}

fn told_apart<'a>(tokens: Vec<Token<'a>>, dialect: &Dialect) -> Vec<Token<'a>> {
    let mut tokens = prose::tell_apart(elements::before_prose(tokens, dialect), dialect);
    elements::after_prose(&mut tokens, dialect);
    tokens
}

impl<'a> Passage<'a> {
    /// `text` has had its markup taken out.
    pub fn new(text: &'a str, dialect: &Dialect) -> Passage<'a> {
        let mut tokens = lexer::tokens(text, dialect.expecting);
        let moduli = modulus::take_out(&mut tokens, dialect.keeps_fields);
        let mut tokens = told_apart(tokens, dialect);
        punctuation::settle(&mut tokens, dialect);
        let clauses = clauses(&tokens);
        let statements = statements(&tokens, &clauses);
        Passage { tokens, moduli, clauses, statements }
    }

    pub fn maths(&self, statement: usize) -> Tokens<'_> {
        &self.tokens[self.statements[statement].tokens.clone()]
    }

    pub fn clause_of(&self, statement: usize) -> &Clause {
        &self.clauses[self.statements[statement].clause]
    }

    pub fn words_of(&self, clause: &Clause) -> Tokens<'_> {
        &self.tokens[clause.tokens.clone()]
    }

    pub fn stance(&self, statement: usize) -> Stance {
        match self.clause_of(statement).stance {
            _ if self.maths(statement).iter().any(|token| token.boxed) => Stance::Concluded,
            stance => stance,
        }
    }

    /// All of its clause that comes before it.
    pub fn before(&self, statement: usize) -> Tokens<'_> {
        &self.tokens
            [self.clause_of(statement).tokens.start..self.statements[statement].tokens.start]
    }

    /// The words just before it.
    pub fn lead(&self, statement: usize) -> Tokens<'_> {
        let before = self.before(statement);
        &before[before.iter().rposition(|token| !token.kind.is_prose()).map_or(0, |at| at + 1)..]
    }

    /// The words just after it, in its clause.
    pub fn trail(&self, statement: usize) -> Tokens<'_> {
        let after = &self.tokens
            [self.statements[statement].tokens.end..self.clause_of(statement).tokens.end];
        &after[..after.iter().take_while(|token| token.kind.is_prose()).count()]
    }

    /// The remarks on the modulus from its start to that of the next statement.
    pub fn moduli_of(&self, statement: usize) -> &[Modulus] {
        let start = |statement: usize| {
            self.statements
                .get(statement)
                .map_or(usize::MAX, |own| self.tokens[own.tokens.start].span.start)
        };
        let count = |at: usize| self.moduli.partition_point(|modulus| modulus.span.start < at);
        &self.moduli[count(start(statement))..count(start(statement + 1))]
    }
}

fn clauses(tokens: &[Token]) -> Vec<Clause> {
    let mut clauses = Vec::with_capacity(1);
    let mut clause = Clause { tokens: 0..0, stance: Stance::Plain, sentence: 0 };
    // A reason that opens a sentence ends where the main clause begins, and any other with the sentence.
    let (mut opened_with_reason, mut has_begun, mut depth) = (false, false, 0_usize);
    for (at, token) in tokens.iter().enumerate() {
        let previous = at.checked_sub(1).and_then(|before| tokens[before].sense());
        let precedes_prose = tokens.get(at + 1).is_some_and(|next| next.kind.is_prose());
        let (mut stance, mut sentence) = (clause.stance, clause.sentence);
        let ends_reason = opened_with_reason && stance == Stance::Reason;
        let follows_question = previous == Some(Sense::Hedge) && tokens[at - 1].text == "?";
        // How many tokens the boundary itself takes, if there is one here.
        let boundary = match token.kind {
            _ if follows_question => {
                (stance, sentence) = (Stance::Plain, sentence + 1);
                Some(usize::from(!is_maths(token.kind) && !token.kind.is_prose()))
            }
            Kind::Break | Kind::Comma if depth > 0 => None,
            Kind::Stop | Kind::Break => {
                (stance, sentence) = (Stance::Plain, sentence + 1);
                Some(1)
            }
            Kind::Pause | Kind::Comma
                if ends_reason
                    && !tokens[at + 1..]
                        .first()
                        .is_some_and(|next| next.sense() == Some(Sense::And)) =>
            {
                stance = Stance::Plain;
                Some(1)
            }
            Kind::Pause => {
                // A reason in brackets ends with them.
                if stance == Stance::Reason && token.text == ")" {
                    stance = Stance::Plain;
                }
                Some(1)
            }
            Kind::Prose(Sense::Speaker) if ends_reason && at > clause.tokens.start + 1 => {
                stance = Stance::Plain;
                Some(0)
            }
            // "Decodes as DEA" gives no reason.
            Kind::Prose(Sense::Reason)
                if token.is_word(&["as"]) && !precedes_prose && previous.is_some() =>
            {
                None
            }
            Kind::Prose(Sense::Reason) => {
                opened_with_reason = !has_begun;
                stance = Stance::Reason;
                Some(0)
            }
            Kind::Prose(Sense::Conclusion) if stance != Stance::Reason || ends_reason => {
                stance = Stance::Concluded;
                Some(0)
            }
            Kind::Prose(Sense::But) => Some(0),
            Kind::Prose(Sense::And) if precedes_prose || previous.is_some() => Some(0),
            _ => None,
        };
        has_begun = sentence == clause.sentence
            && (has_begun
                || !matches!(
                    token.kind,
                    Kind::Prose(Sense::Conclusion | Sense::Filler | Sense::And) | Kind::Pause
                ));
        if let Some(length) = boundary {
            depth = 0;
            clause.tokens.end = at;
            let next = Clause { tokens: at + length..at, stance, sentence };
            clauses.extend(
                Some(std::mem::replace(&mut clause, next)).filter(|done| !done.tokens.is_empty()),
            );
        }
        depth = token.kind.depth_after(depth);
    }
    clause.tokens.end = tokens.len();
    clauses.extend(Some(clause).filter(|last| !last.tokens.is_empty()));
    clauses
}

fn statements(tokens: &[Token], clauses: &[Clause]) -> Vec<Statement> {
    let mut statements: Vec<Statement> = Vec::with_capacity(1);
    for (clause, Clause { tokens: range, .. }) in clauses.iter().enumerate() {
        let (mut start, mut depth) = (range.start, 0_usize);
        for at in range.start..=range.end {
            let kind =
                tokens.get(at).filter(|_| at < range.end).map_or(Kind::Stop, |token| token.kind);
            depth = kind.depth_after(depth);
            let is_inside =
                depth > 0 && matches!(kind, Kind::Comma | Kind::Break | Kind::Prose(Sense::And));
            if is_inside || is_maths(kind) && kind != Kind::Comma {
                continue;
            }
            if start < at {
                let between = statements.last().map(|last| &tokens[last.tokens.end..start]);
                statements.push(Statement {
                    tokens: start..at,
                    clause,
                    joint: between.map_or(Joint::Apart, joint),
                });
            }
            (start, depth) = (at + 1, 0);
        }
    }
    statements
}

fn joint(between: &[Token]) -> Joint {
    let joins = |token: &Token| {
        matches!(token.kind, Kind::Comma | Kind::Break | Kind::Prose(Sense::And | Sense::Or))
    };
    let has = |kind| between.iter().any(|token| token.kind == kind);
    if !between.iter().all(joins) {
        Joint::Apart
    } else if has(Kind::Prose(Sense::Or)) {
        Joint::Or
    } else if has(Kind::Break) {
        Joint::Line
    } else {
        Joint::Comma
    }
}
