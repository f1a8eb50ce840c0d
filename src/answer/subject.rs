//! What people call an answer, so that a statement about it can be told from one about something else.

/// What an English noun stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Noun {
    /// "Answer", "result", "value": whatever was asked.
    Answer,
    Polynomial,
    Basis,
    Locator,
    Quotient,
    Remainder,
    Message,
    Codeword,
    /// What arrived, as against what was sent.
    Received,
    Secret,
    Root,
    /// "Position", "index".
    Place,
    /// A packet, a share, a point or a holder.
    Packet,
    Error,
    Erasure,
    Degree,
    Inverse,
    Field,
    Solution,
    Equation,
    Scheme,
    /// Something that is never asked for, such as a pivot.
    Other,
}

/// The inequality with which a number may be given: a degree is "at most 2".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Exact,
    AtMost,
    AtLeast,
    Either,
}

#[derive(Clone, Copy, Debug)]
pub struct Subject {
    /// Its names in mathematics, without `(x)`, underscores or braces: `P`, `Q/E`, `P(0)`, `a0`.
    pub symbols: &'static [&'static str],
    /// Nouns that can only mean it.
    pub nouns: &'static [Noun],
    /// Nouns that may mean it, if no other stands beside them.
    pub loose_nouns: &'static [Noun],
    /// Of a list: the letters that label its entries. Of places: the polynomial that is 0 there.
    pub letters: &'static [&'static str],
    /// Of a yes or no: how the words begin that say yes, as `decod`, and those that say no.
    pub yes: &'static [&'static str],
    pub no: &'static [&'static str],
    pub bound: Bound,
    /// Of a polynomial: whether another with the same values is only working on the way to it.
    pub by_values: bool,
    /// Of a polynomial: whether the question says that its leading coefficient is 1.
    pub is_monic: bool,
    /// Whether only its author knows what it is called, so that any name or noun may be its own.
    pub is_anonymous: bool,
}

impl Subject {
    pub const fn new(symbols: &'static [&'static str], nouns: &'static [Noun]) -> Subject {
        Subject {
            symbols,
            nouns,
            loose_nouns: &[],
            letters: &[],
            yes: &[],
            no: &[],
            bound: Bound::Exact,
            by_values: false,
            is_monic: false,
            is_anonymous: false,
        }
    }

    pub const fn yes_or_no(yes: &'static [&'static str], no: &'static [&'static str]) -> Subject {
        Subject { yes, no, ..Subject::new(&[], &[]) }
    }

    pub const fn loosely(self, loose_nouns: &'static [Noun]) -> Subject {
        Subject { loose_nouns, ..self }
    }

    pub const fn lettered(self, letters: &'static [&'static str]) -> Subject {
        Subject { letters, ..self }
    }

    pub const fn monic(self) -> Subject {
        Subject { is_monic: true, ..self }
    }

    pub const fn bounded(self, bound: Bound) -> Subject {
        Subject { bound, ..self }
    }
}
