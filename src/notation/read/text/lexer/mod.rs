//! Text to tokens. Look-alike characters and TeX commands become the plain signs that they stand
//! for, and each token keeps the place where it was typed.

mod tex;

use unicode_normalization::UnicodeNormalization;

use super::elements;
use super::token::{Kind, Token, fold};
use super::words::Sense;
use crate::algebra::Field;

fn is_raised(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '\u{2070}'..='\u{207f}' | 'ᵏ' | 'ᵈ' | 'ᵐ' | 'ᵖ' | 'ᵗ' | 'ˣ' | 'ᵀ')
}

fn is_lowered(c: char) -> bool {
    matches!(c, '\u{2080}'..='\u{209c}' | 'ᵢ')
}

/// What the reader expects, where that changes how text is cut up.
#[derive(Clone, Copy, Default)]
pub struct Expecting {
    /// `161,051` is one number.
    pub large_numbers: bool,
    /// `"Hi 5"` is one token.
    pub quotations: bool,
    /// `a^3` and `0x2A` are elements of GF(p^m).
    pub field: Option<Field>,
    /// `b1` may be an unknown.
    pub unknowns: bool,
}

pub fn tokens(text: &str, expecting: Expecting) -> Vec<Token<'_>> {
    let tokens = Vec::with_capacity(text.len().min(32));
    let mut lexer = Lexer {
        text,
        at: 0,
        tokens,
        braces: Vec::new(),
        fenced: false,
        has_opened_quote: false,
        expecting,
    };
    while let Some(c) = lexer.peek() {
        if is_raised(c) {
            lexer.script(Kind::Caret, is_raised);
        } else if is_lowered(c) {
            lexer.script(Kind::Underscore, is_lowered);
        } else {
            lexer.token(c, |c| !is_raised(c) && !is_lowered(c));
        }
    }
    lexer.tokens
}

/// What an open brace belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Brace {
    Group,
    /// A command such as `\text`, which leaves no token.
    Style,
    Box,
    /// The label over an arrow, which is a line of its own.
    Label,
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    tokens: Vec<Token<'a>>,
    /// Each open brace, and whether it is in a box.
    braces: Vec<(Brace, bool)>,
    fenced: bool,
    has_opened_quote: bool,
    expecting: Expecting,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self, wanted: char) -> bool {
        let found = self.peek().filter(|&c| fold(c) == wanted);
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
    }

    fn push(&mut self, kind: Kind, start: usize) {
        let typed = &self.text[start..self.at];
        let text = match kind {
            Kind::Number if !typed.bytes().all(|byte| byte.is_ascii_digit()) => {
                typed.chars().map(fold).filter(|c| c.is_ascii_digit() || *c == '.').collect()
            }
            Kind::Word if !typed.is_ascii() => typed.chars().map(fold).collect(),
            Kind::Word => typed.trim_start_matches('\\').into(),
            _ => typed.into(),
        };
        let (fenced, boxed) = (self.fenced, self.is_boxed());
        self.tokens.push(Token { kind, text, span: start..self.at, fenced, boxed, field: None });
    }

    /// A sign that stands for a word.
    fn push_word(&mut self, word: &'static str, start: usize) {
        self.push(Kind::Word, start);
        self.tokens.last_mut().expect("one was just pushed").text = word.into();
    }

    /// TeX's `{}` pads a cell, where `{}` alone is the empty set.
    fn has_more_on_line(&self) -> bool {
        self.rest()[1..].trim_start().starts_with(['&', '^'])
    }

    fn is_boxed(&self) -> bool {
        self.braces.last().is_some_and(|&(_, boxed)| boxed)
    }

    fn open(&mut self, brace: Brace) {
        self.braces.push((brace, brace == Brace::Box || self.is_boxed()));
    }

    fn take_text(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    /// A run such as `⁻¹` stands for `^{-1}`.
    fn script(&mut self, mark: Kind, belongs: fn(char) -> bool) {
        if self.tokens.last().is_none_or(|last| last.kind != mark) {
            self.push(mark, self.at);
        }
        self.push(Kind::Open('{'), self.at);
        while let Some(c) = self.peek().filter(|&c| belongs(c)) {
            self.token(c, belongs);
        }
        self.push(Kind::Close('{'), self.at);
    }

    /// Reads one token, whose characters are all on the `level` of the first.
    fn token(&mut self, first: char, level: fn(char) -> bool) {
        let start = self.at;
        if first == '0'
            && self.expecting.field.is_some_and(Field::subtracts_by_adding)
            && let Some(length) = elements::in_other_base(self.rest(), self.expecting.unknowns)
        {
            self.at += length;
            self.push(Kind::Other, start);
            return self.tokens.last_mut().expect("one was just pushed").kind = Kind::Number;
        }
        self.at += first.len_utf8();
        let kind = match fold(first) {
            '0'..='9' => self.number(start, level),
            '¼'..='¾' | '⅐'..='⅞' => return self.vulgar_fraction(first, start),
            '\n' | ';' => Kind::Break,
            c if c.is_whitespace() => return,
            '$' => {
                self.fenced = !self.fenced;
                if !self.take('$') {
                    return;
                }
                Kind::Break
            }
            quote @ ('"' | '\'') if self.quotation(quote) => return,
            // A derivative, where no quotation was opened.
            '\'' if self.text[..start].ends_with(')') && !self.has_opened_quote => Kind::Other,
            '\'' if start == 0 || self.text[..start].ends_with([' ', '(', '=']) => {
                return self.has_opened_quote = true;
            }
            '~' if self.rest().starts_with("= ") && self.take('=') => Kind::NotEquals,
            '"' | '\'' | '`' | '~' | '✓' | '✔' | '∎' | '□' => return,
            c if c.is_alphabetic() => return self.word(start, level),
            '\\' => return self.command(start),
            '∈' => return self.push_word("in", start),
            '∴' => return self.push_word("therefore", start),
            '∵' => return self.push_word("because", start),
            '∅' => return self.push_word("none", start),
            '∞' => return self.push_word("infinity", start),
            '*' if self.take('*') => Kind::Caret,
            '-' if self.take_text(">") || self.take_text("->") => Kind::Arrow,
            '<' if self.take_text("=>") => Kind::Arrow,
            '<' if self.take_text("->") => Kind::Swap,
            '<' if self.rest().starts_with("- ") && self.take('-') => Kind::Gets,
            '<' if self.take('=') => Kind::AtMost,
            '>' if self.take('=') => Kind::AtLeast,
            '<' if self.take('>') => Kind::NotEquals,
            '!' | '/' if self.take('=') => Kind::NotEquals,
            '=' if self.take_text("/=") || self.take_text("\u{338}") => Kind::NotEquals,
            ':' if self.take('=') => Kind::Equals,
            '=' => {
                self.take_while(|c| c == '=');
                if self.take('>') { Kind::Arrow } else { Kind::Equals }
            }
            // TeX's `{}` only makes the next sign an operator, so the sum goes on.
            '{' if ["}+", "}-", r"}\cdot "].iter().any(|sign| self.rest().starts_with(sign)) => {
                let is_layout = |token: &Token| matches!(token.kind, Kind::Align | Kind::Gap);
                let mut has_gap = false;
                while let Some(layout) = self.tokens.pop_if(|token| is_layout(token)) {
                    has_gap |= layout.kind == Kind::Gap;
                }
                while self.tokens.pop_if(|token| has_gap && token.kind == Kind::Break).is_some() {}
                return self.at += 1;
            }
            '{' if self.rest().starts_with('}') && self.has_more_on_line() => return self.at += 1,
            '{' if self.take_text(":}") => Kind::Colon,
            '{' => {
                self.open(Brace::Group);
                Kind::Open('{')
            }
            '}' => match self.braces.pop() {
                Some((Brace::Style | Brace::Box, _)) => return,
                Some((Brace::Label, _)) => Kind::Break,
                _ => Kind::Close('{'),
            },
            c => sign(c),
        };
        self.push(kind, start);
    }

    /// A word keeps its apostrophe, as in "don't", and a letter its prime.
    fn word(&mut self, start: usize, level: fn(char) -> bool) {
        let is_letter = |c: char| level(c) && fold(c).is_alphabetic();
        self.take_while(is_letter);
        for (abbreviation, word) in [("i.e", "ie"), ("e.g", "eg")] {
            let typed = self.text.get(start..start + 3).filter(|_| self.at == start + 1);
            let ends = || !self.text[start + 3..].starts_with(is_letter);
            if typed.is_some_and(|typed| typed.eq_ignore_ascii_case(abbreviation)) && ends() {
                self.at = start + 3;
                self.take('.');
                return self.push_word(word, start);
            }
        }
        let mut after = self.rest().chars();
        if after.next().map(fold) != Some('\'') {
            return self.primed(start, true);
        }
        let letters = self.text[start..self.at].chars().count();
        let is_quoted = self.text[..start].ends_with(|c| matches!(fold(c), '\'' | '`'));
        let ending: String = after.take_while(|&c| is_letter(c)).take(3).collect();
        let is_contraction =
            ["s", "t", "m", "d", "ve", "ll", "re"].contains(&&*ending.to_lowercase());
        let is_speaker = &self.text[start..self.at] == "I";
        // "P's roots" is about P.
        if letters == 1 && is_contraction && (ending == "s" || is_speaker) {
            self.push(Kind::Word, start);
            self.take('\'');
            return self.take_while(is_letter);
        }
        if is_contraction && letters > 1 {
            self.take('\'');
            self.take_while(is_letter);
            return self.push(Kind::Word, start);
        }
        let closes_quote =
            self.has_opened_quote && !self.rest().chars().skip(1).any(|c| fold(c) == '\'');
        self.primed(start, letters <= 2 && !is_quoted && !closes_quote);
    }

    /// A word and, if it may have them, its primes in any spelling.
    fn primed(&mut self, start: usize, may_have_primes: bool) {
        self.push(Kind::Word, start);
        while may_have_primes
            && (self.take('\'') || self.take_text("^\\prime") || self.take_text("^{\\prime}"))
        {
            let word = self.tokens.last_mut().expect("one was just pushed");
            word.text.to_mut().push('\'');
            word.span.end = self.at;
        }
    }

    /// Takes what stands between two quotation marks as one token, if it could spell a message.
    fn quotation(&mut self, quote: char) -> bool {
        const LONGEST: usize = 300;
        if !self.expecting.quotations {
            return false;
        }
        let mut ahead = self.rest().char_indices().take(LONGEST);
        let Some((length, _)) = ahead.find(|&(_, c)| fold(c) == quote) else { return false };
        let inside = &self.rest()[..length];
        let is_maths = inside.contains(['=', '\\', '\n']) || inside.matches(',').count() > 1;
        if is_maths || !inside.contains(char::is_alphabetic) {
            return false;
        }
        let start = self.at;
        self.at += length;
        self.push(Kind::Quoted, start);
        self.take(quote)
    }

    fn number(&mut self, start: usize, level: fn(char) -> bool) -> Kind {
        let digit = |c: char| level(c) && fold(c).is_ascii_digit();
        self.take_while(digit);
        let digits_after = |rest: &str, mark: &str| {
            rest.strip_prefix(mark).map_or(0, |rest| rest.chars().take_while(|&c| digit(c)).count())
        };
        let grouped = self.expecting.large_numbers && self.at - start <= 3;
        let marks = [",", "{,}", "\\,"];
        while grouped
            && let Some(mark) = marks.iter().find(|mark| digits_after(self.rest(), mark) == 3)
        {
            self.at += mark.len();
            self.take_while(digit);
        }
        if digits_after(self.rest(), ".") > 0 {
            self.at += 1;
            self.take_while(digit);
        }
        Kind::Number
    }

    /// `¼`, which a word processor makes of `1/4`. In `3¼` it may be added or multiplied.
    fn vulgar_fraction(&mut self, fraction: char, start: usize) {
        if self.tokens.last().is_some_and(|last| last.kind == Kind::Number) {
            return self.push(Kind::Other, start);
        }
        let plain: String = std::iter::once(fraction).nfkc().collect();
        let (top, bottom) = plain.split_once('⁄').expect("each of these is a fraction");
        let parts = [
            (Kind::Open('('), ""),
            (Kind::Number, top),
            (Kind::Divide, ""),
            (Kind::Number, bottom),
            (Kind::Close('('), ""),
        ];
        self.push(Kind::Other, start);
        let whole = self.tokens.pop().expect("one was just pushed");
        self.tokens.extend(parts.map(|(kind, text)| whole.turned(kind, text.to_owned())));
    }
}

fn sign(c: char) -> Kind {
    match c {
        '+' => Kind::Plus,
        '-' => Kind::Minus,
        '*' => Kind::Times,
        '/' => Kind::Divide,
        '^' => Kind::Caret,
        '_' => Kind::Underscore,
        '!' => Kind::Factorial,
        '%' => Kind::Percent,
        '≤' | '⩽' => Kind::AtMost,
        '≥' | '⩾' => Kind::AtLeast,
        '≠' => Kind::NotEquals,
        '→' => Kind::Arrow,
        '←' | '⟵' => Kind::Gets,
        '↔' | '⟷' => Kind::Swap,
        '?' | '≈' => Kind::Prose(Sense::Hedge),
        '¬' | '∉' => Kind::Prose(Sense::Negation),
        ',' => Kind::Comma,
        '&' => Kind::Align,
        ':' => Kind::Colon,
        '|' | '│' | '∣' => Kind::Bar,
        '.' => Kind::Dot,
        '(' | '[' | '⌊' | '⌈' | '<' => Kind::Open(c),
        ')' => Kind::Close('('),
        ']' => Kind::Close('['),
        '>' => Kind::Close('<'),
        '⌋' => Kind::Close('⌊'),
        '⌉' => Kind::Close('⌈'),
        _ => Kind::Other,
    }
}
