//! Text to tokens. Look-alike characters and TeX commands become the plain signs that they stand
//! for, and each token keeps the place where it was typed.

use unicode_normalization::UnicodeNormalization;

use super::token::{Kind, Token, fold};

fn is_raised(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '\u{2070}'..='\u{207f}' | 'ᵏ' | 'ᵈ' | 'ᵐ' | 'ᵖ' | 'ᵗ' | 'ˣ' | 'ᵀ')
}

fn is_lowered(c: char) -> bool {
    matches!(c, '\u{2080}'..='\u{209c}' | 'ᵢ')
}

/// TeX that changes only how its argument looks.
const STYLES: &str = "text textrm textbf textit texttt mathrm mathbf mathit mathbb mathtt mathsf \
                      operatorname boxed fbox mbox boldsymbol bm underline";
const SPACING: &str = "left right big bigl bigr Big Bigl Bigr bigg biggl biggr quad qquad \
                       displaystyle textstyle hline nonumber notag";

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
            '¼'..='¾' | '⅐'..='⅞' => return self.vulgar_fraction(first, start),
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
            '<' if self.take('=') => Kind::AtMost,
            '>' if self.take('=') => Kind::AtLeast,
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
        let span = start..self.at;
        self.tokens.extend(parts.map(|(kind, text)| Token {
            kind,
            text: text.to_owned().into(),
            span: span.clone(),
        }));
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
            name if SPACING.split(' ').any(|own| own == name) => return,
            name if STYLES.split(' ').any(|own| own == name) => {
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
            "le" | "leq" => Kind::AtMost,
            "ge" | "geq" => Kind::AtLeast,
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
        '≤' | '⩽' => Kind::AtMost,
        '≥' | '⩾' => Kind::AtLeast,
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
