//! Text to tokens. Look-alike characters and TeX commands become the plain signs that they stand
//! for, and each token keeps the place where it was typed.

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
    /// `≤` or `≥`.
    Bound,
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

fn is_raised(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '\u{2070}'..='\u{207f}' | 'ᵏ' | 'ᵈ' | 'ᵐ' | 'ᵖ' | 'ᵗ' | 'ˣ' | 'ᵀ')
}

fn is_lowered(c: char) -> bool {
    matches!(c, '\u{2080}'..='\u{209c}' | 'ᵢ')
}

/// TeX that changes only how its argument looks.
const STYLES: &[&str] = &[
    "text",
    "textrm",
    "textbf",
    "textit",
    "texttt",
    "mathrm",
    "mathbf",
    "mathit",
    "mathbb",
    "mathtt",
    "mathsf",
    "operatorname",
    "boxed",
    "fbox",
    "mbox",
    "boldsymbol",
    "bm",
    "underline",
];
const SPACING: &[&str] = &[
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "hline",
    "nonumber",
    "notag",
];

/// With `groups_digits`, `161,051` is one number.
pub fn tokens(text: &str, groups_digits: bool) -> Vec<Token<'_>> {
    let tokens = Vec::with_capacity(text.len().min(32));
    let mut lexer = Lexer { text, at: 0, tokens, braces: Vec::new(), groups_digits };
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

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    tokens: Vec<Token<'a>>,
    /// For each open brace, whether it is a token. That of `\text{` is not.
    braces: Vec<bool>,
    groups_digits: bool,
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
            Kind::Number | Kind::Word if !typed.is_ascii() || typed.contains(',') => {
                typed.chars().map(fold).filter(|&c| c != ',').collect()
            }
            Kind::Word => typed.trim_start_matches('\\').into(),
            _ => typed.into(),
        };
        self.tokens.push(Token { kind, text, span: start..self.at });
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
        self.at += first.len_utf8();
        let kind = match fold(first) {
            '0'..='9' => self.number(start, level),
            '\n' | ';' => Kind::Break,
            c if c.is_whitespace() => return,
            '$' | '"' | '\'' | '`' | '~' => return,
            c if c.is_alphabetic() => {
                self.take_while(|c| level(c) && fold(c).is_alphabetic());
                Kind::Word
            }
            '\\' => return self.command(start),
            '*' if self.take('*') => Kind::Caret,
            '-' if self.take('>') => Kind::Equals,
            '<' | '>' if self.take('=') => Kind::Bound,
            ':' if self.take('=') => Kind::Equals,
            '=' => {
                self.take_while(|c| matches!(c, '=' | '>'));
                Kind::Equals
            }
            '&' if self.is_alignment() => return,
            '{' if self.rest().starts_with("}+") || self.rest().starts_with("}-") => {
                return self.at += 1;
            }
            '{' => {
                self.braces.push(true);
                Kind::Open('{')
            }
            '}' if self.braces.pop() == Some(false) => return,
            c => sign(c),
        };
        self.push(kind, start);
    }

    fn number(&mut self, start: usize, level: fn(char) -> bool) -> Kind {
        let digit = |c: char| level(c) && fold(c).is_ascii_digit();
        self.take_while(digit);
        let digits_after = |rest: &str, mark| {
            rest.strip_prefix(mark).map_or(0, |rest| rest.chars().take_while(|&c| digit(c)).count())
        };
        let grouped = self.groups_digits && self.at - start <= 3;
        while grouped && digits_after(self.rest(), ',') == 3 {
            self.at += 1;
            self.take_while(digit);
        }
        if digits_after(self.rest(), '.') > 0 {
            self.at += 1;
            self.take_while(digit);
        }
        Kind::Number
    }

    /// Whether the `&` just read lines up equations, rather than parting entries.
    fn is_alignment(&self) -> bool {
        let next = self.rest().trim_start();
        ["=", "≡", "\\equiv", "+", "\\pmod"].iter().any(|sign| next.starts_with(sign))
            || self.tokens.last().is_none_or(|last| matches!(last.kind, Kind::Equals | Kind::Break))
    }

    fn command(&mut self, start: usize) {
        let name = self.at;
        self.take_while(|c| c.is_ascii_alphabetic());
        if self.at == name {
            self.at += self.peek().map_or(0, char::len_utf8);
        }
        let kind = match &self.text[name..self.at] {
            "(" | ")" | "[" | "]" | "," | ";" | ":" | "!" | " " | "\n" => return,
            name if SPACING.contains(&name) => return,
            name if STYLES.contains(&name) => {
                self.take_while(|c| c == ' ');
                if self.take('{') {
                    self.braces.push(false);
                }
                return;
            }
            "begin" | "end" => {
                let has_columns = self.text[name..].starts_with("begin{array}");
                for _ in 0..1 + usize::from(has_columns) {
                    self.take_while(|c| c != '}');
                    self.take('}');
                }
                return;
            }
            "\\" => Kind::Break,
            "{" | "lbrace" | "langle" => Kind::Open('('),
            "}" | "rbrace" | "rangle" => Kind::Close('('),
            "cdot" | "times" | "ast" => Kind::Times,
            "div" => Kind::Divide,
            "equiv" | "cong" | "to" | "rightarrow" | "Rightarrow" | "implies" => Kind::Equals,
            "le" | "leq" | "ge" | "geq" => Kind::Bound,
            "mid" => Kind::Bar,
            "%" => Kind::Percent,
            "lfloor" => Kind::Open('⌊'),
            "rfloor" => Kind::Close('⌊'),
            "lceil" => Kind::Open('⌈'),
            "rceil" => Kind::Close('⌈'),
            name if name.starts_with(|c: char| c.is_ascii_alphabetic()) => Kind::Word,
            _ => Kind::Other,
        };
        self.push(kind, start);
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
        '≤' | '≥' | '⩽' | '⩾' => Kind::Bound,
        ',' | '&' => Kind::Comma,
        ':' => Kind::Colon,
        '|' => Kind::Bar,
        '.' => Kind::Dot,
        '(' | '[' | '⌊' | '⌈' | '<' => Kind::Open(c),
        ')' => Kind::Close('('),
        ']' => Kind::Close('['),
        '}' => Kind::Close('{'),
        '>' => Kind::Close('<'),
        '⌋' => Kind::Close('⌊'),
        '⌉' => Kind::Close('⌈'),
        _ => Kind::Other,
    }
}
