//! The signs, numbers and words of a typed answer, and the characters that look like them.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::words::Sense;
use crate::algebra::Field;
use crate::only::only;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Digits, perhaps with a decimal point among them.
    Number,
    /// A run of letters, or the name of a TeX command. Once prose is told apart, only mathematics.
    Word,
    /// A word of English, or a sign that stands for one.
    Prose(Sense),
    /// "Second", with its number as its text. "Last" is 0.
    Ordinal,
    /// Text between quotation marks, which may spell a message.
    Quoted,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Underscore,
    Factorial,
    Percent,
    /// `=` or `≡`.
    Equals,
    NotEquals,
    AtMost,
    AtLeast,
    Less,
    Greater,
    /// `→` or `⇒`.
    Arrow,
    /// `←`.
    Gets,
    /// `↔`.
    Swap,
    Comma,
    /// A semicolon or a line break.
    Break,
    /// The end of a clause.
    Pause,
    /// The end of a sentence.
    Stop,
    /// TeX's `&`.
    Align,
    /// TeX's `\quad`.
    Gap,
    Colon,
    Bar,
    Dot,
    /// Holds the opening bracket, in both cases.
    Open(char),
    Close(char),
    Other,
}

impl Kind {
    pub fn is_prose(self) -> bool {
        matches!(self, Kind::Prose(_))
    }

    pub fn is_operator(self) -> bool {
        self.is_operation() || matches!(self, Kind::Caret | Kind::Underscore)
    }

    /// Whether it says how two values compare.
    pub fn compares(self) -> bool {
        use Kind::*;
        matches!(self, Equals | NotEquals | AtMost | AtLeast | Less | Greater)
    }

    /// Whether it compares, and is no `=`.
    pub fn is_unequal(self) -> bool {
        self.compares() && self != Kind::Equals
    }

    /// Whether it adds, subtracts, multiplies or divides.
    pub fn is_operation(self) -> bool {
        matches!(self, Kind::Plus | Kind::Minus | Kind::Times | Kind::Divide)
    }

    /// How many brackets are open after it, if `depth` were before.
    pub fn depth_after(self, depth: usize) -> usize {
        match self {
            Kind::Open(_) => depth + 1,
            Kind::Close(_) => depth.saturating_sub(1),
            _ => depth,
        }
    }

    pub fn ends_value(self) -> bool {
        use Kind::*;
        matches!(self, Number | Word | Quoted | Ordinal | Close(_) | Factorial | Percent)
    }

    pub fn begins_value(self) -> bool {
        use Kind::*;
        matches!(self, Number | Word | Quoted | Ordinal | Open(_) | Minus)
    }
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Of a number or a word: its plain characters.
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
    /// Whether it stands between TeX's delimiters for mathematics.
    pub fenced: bool,
    /// Whether it stands in a `\boxed`.
    pub boxed: bool,
    /// Of a number: the field that it is read in, unless that is GF(p).
    pub field: Option<Field>,
}

pub type Tokens<'a> = &'a [Token<'a>];

impl<'a> Token<'a> {
    /// Whether it is a word of maths that names something, as `frac` does not.
    pub fn is_name(&self) -> bool {
        self.kind == Kind::Word && !self.text.ends_with("frac")
    }

    /// Whether it is a word of prose with one of these `stems`.
    pub fn begins_with(&self, stems: &[&str]) -> bool {
        self.kind.is_prose() && {
            let text = self.text.to_lowercase();
            stems.iter().any(|stem| text.starts_with(stem))
        }
    }

    /// Whether it is one of these words, of prose or of mathematics, in any letter case.
    pub fn is_word(&self, words: &[&str]) -> bool {
        matches!(self.kind, Kind::Word | Kind::Prose(_))
            && words.iter().any(|word| word.eq_ignore_ascii_case(&self.text))
    }

    /// Whether it is a word that was typed after a backslash.
    pub fn is_command(&self) -> bool {
        self.span.len() == self.text.len() + 1 && self.text.is_ascii()
    }

    pub fn sense(&self) -> Option<Sense> {
        match self.kind {
            Kind::Prose(sense) => Some(sense),
            _ => None,
        }
    }

    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }

    /// Another token at the same place.
    pub fn turned(&self, kind: Kind, text: impl Into<Cow<'a, str>>) -> Token<'a> {
        Token { kind, text: text.into(), span: self.span.clone(), ..*self }
    }
}

/// Without the tokens at either end that `is_edge` accepts.
pub fn trimmed<'t, 'a>(tokens: &'t [Token<'a>], is_edge: impl Fn(Kind) -> bool) -> &'t [Token<'a>] {
    let rest = &tokens[tokens.iter().take_while(|token| is_edge(token.kind)).count()..];
    &rest[..rest.iter().rposition(|token| !is_edge(token.kind)).map_or(0, |last| last + 1)]
}

pub fn span_of(tokens: &[Token]) -> Range<usize> {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
}

/// The plain character that `c` looks like.
pub fn fold(c: char) -> char {
    match c {
        c if c.is_ascii() => c,
        '‐'..='―' | '−' | '⁻' | '₋' | '﹣' | '➖' | 'ー' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '✖' | '・' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' | '‸' | '∧' | '\u{302}' => '^',
        '≡' | '≅' | '≣' => '=',
        '⇒' | '⟹' | '↦' | '⟶' | '⇔' | '⟺' | '➔' => '→',
        '≢' => '≠',
        '’' | '′' | '‘' => '\'',
        '“' | '”' | '„' | '«' | '»' | '″' | '´' | '「' | '」' => '"',
        '、' => ',',
        '。' => '.',
        '⟨' | '〈' | '【' => '(',
        '⟩' | '〉' | '】' => ')',
        'х' | 'Х' | 'χ' => 'x',
        '∆' => 'Δ',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}' | '\u{ad}' => ' ',
        c => only(std::iter::once(c).nfkc()).unwrap_or(c),
    }
}
