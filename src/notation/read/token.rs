//! The signs, numbers and words of a typed answer, and the characters that look like them.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Digits, perhaps with a decimal point among them.
    Number,
    /// A run of letters, or the name of a TeX command.
    Word,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Underscore,
    Factorial,
    Percent,
    /// `=`, `≡`, or an arrow.
    Equals,
    AtMost,
    AtLeast,
    Comma,
    /// A semicolon or a line break.
    Break,
    Colon,
    Bar,
    Dot,
    /// Holds the opening bracket, in both cases.
    Open(char),
    Close(char),
    Other,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Of a number or a word: its plain characters.
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
}

impl Token<'_> {
    pub fn is_word(&self, words: &[&str]) -> bool {
        self.kind == Kind::Word && words.iter().any(|word| word.eq_ignore_ascii_case(&self.text))
    }

    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }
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
        '≡' | '≅' | '≣' | '→' | '⇒' | '⟹' | '↦' => '=',
        '“' | '”' | '„' | '«' | '»' | '‘' | '’' | '′' | '″' | '´' | '「' | '」' => {
            '"'
        }
        '、' => ',',
        '。' => '.',
        '⟨' | '〈' | '【' => '(',
        '⟩' | '〉' | '】' => ')',
        'х' | 'Х' | 'χ' => 'x',
        '∆' => 'Δ',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}' | '\u{ad}' => ' ',
        c => {
            let mut plain = std::iter::once(c).nfkc();
            plain.next().filter(|_| plain.next().is_none()).unwrap_or(c)
        }
    }
}
