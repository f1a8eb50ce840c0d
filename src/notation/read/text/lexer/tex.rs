//! TeX's commands: signs, layout that says nothing, and names.

use super::{Brace, Kind, Lexer, Sense};

/// These change only how their argument looks.
const STYLES: &str = "text textrm textbf textit texttt textsf textsc textnormal emph mathrm mathbf \
                      mathit mathbb mathtt mathsf mathcal operatorname mbox hbox boldsymbol bm \
                      underline overline bar ensuremath hl textcolor colorbox";
const SPACING: &str = "big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr displaystyle \
                       textstyle hline nonumber notag noindent centering hfill bf it rm tt small \
                       large Large limits qed checkmark square blacksquare space enspace thinspace \
                       smallskip medskip bigskip middle";
/// These take an argument that is not part of the answer.
const DISCARDS: &str = "tag label hspace vspace phantom hphantom color cline sout st cancel xcancel \
                        bcancel textcolor colorbox";

fn follows_point(before: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    before
        .trim_end_matches(is_digit)
        .strip_suffix('.')
        .is_some_and(|whole| whole.ends_with(is_digit))
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|own| own == name)
}

impl Lexer<'_> {
    pub(super) fn command(&mut self, start: usize) {
        let from = self.at;
        self.take_while(|c| c.is_ascii_alphabetic());
        if self.at == from {
            self.at += self.peek().map_or(0, char::len_utf8);
        }
        let name = &self.text[from..self.at];
        let kind = match name {
            "(" | ")" => return self.fenced = name == "(",
            "[" | "]" => {
                self.fenced = name == "[";
                Kind::Break
            }
            "," | ";" | ":" | "!" | " " | "\n" | "$" => return,
            "left" | "right" => {
                self.take('.');
                return;
            }
            "begin" | "end" => {
                let environment = self.argument();
                if name == "begin" && is_among(environment, "array tabular alignat alignat*") {
                    self.argument();
                }
                Kind::Break
            }
            "\\" => {
                let is_length = |inside: &str| {
                    ["pt", "em", "ex", "mm"].iter().any(|unit| inside.ends_with(unit))
                };
                let ahead = &self.rest()[..self.rest().floor_char_boundary(12)];
                let length = ahead.strip_prefix('[').and_then(|ahead| ahead.split_once(']'));
                self.at += length
                    .filter(|(inside, _)| is_length(inside))
                    .map_or(0, |(inside, _)| inside.len() + 2);
                Kind::Break
            }
            "newline" | "par" | "item" | "cr" | "linebreak" => Kind::Break,
            "xrightarrow" if self.take('{') => {
                self.open(Brace::Label);
                Kind::Break
            }
            "boxed" | "fbox" | "framebox" => return self.styled(Brace::Box),
            "quad" | "qquad" => Kind::Gap,
            "{" | "lbrace" | "langle" => Kind::Open('('),
            "}" | "rbrace" | "rangle" => Kind::Close('('),
            "lbrack" => Kind::Open('['),
            "rbrack" => Kind::Close('['),
            "lfloor" => Kind::Open('⌊'),
            "rfloor" => Kind::Close('⌊'),
            "lceil" => Kind::Open('⌈'),
            "rceil" => Kind::Close('⌈'),
            "cdot" | "times" | "ast" | "*" => Kind::Times,
            "div" => Kind::Divide,
            "equiv" | "cong" | "coloneqq" => Kind::Equals,
            "ne" | "neq" | "nequiv" | "ncong" => Kind::NotEquals,
            "not" => {
                self.take_while(|c| c == ' ');
                let negates = self.take('=') || self.take_text("\\equiv");
                if negates { Kind::NotEquals } else { Kind::Prose(Sense::Negation) }
            }
            "notin" | "neg" | "lnot" | "nmid" => Kind::Prose(Sense::Negation),
            "approx" => Kind::Prose(Sense::Hedge),
            "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow"
            | "implies" | "iff" | "Leftrightarrow" | "mapsto" | "sim" => Kind::Arrow,
            "gets" | "leftarrow" | "longleftarrow" => Kind::Gets,
            "leftrightarrow" => Kind::Swap,
            "le" | "leq" | "leqslant" => Kind::AtMost,
            "ge" | "geq" | "geqslant" => Kind::AtLeast,
            "lt" => Kind::Less,
            "gt" => Kind::Greater,
            "mid" | "vert" | "|" => Kind::Bar,
            "colon" => Kind::Colon,
            "%" => Kind::Percent,
            "emptyset" | "varnothing" => return self.push_word("none", start),
            "infty" => return self.push_word("infinity", start),
            "dots" | "ldots" | "cdots" | "vdots" | "pm" | "mp" => Kind::Other,
            // Over the digits after a decimal point, it makes them recur.
            "overline" | "bar" if follows_point(&self.text[..start]) => Kind::Word,
            _ if is_among(name, SPACING) => return,
            _ if is_among(name, DISCARDS) || is_among(name, STYLES) => {
                if is_among(name, DISCARDS) {
                    self.argument();
                }
                return if is_among(name, STYLES) {
                    self.styled(Brace::Style)
                };
            }
            _ if name.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                return self.primed(start, !self.has_opened_quote);
            }
            _ => Kind::Other,
        };
        self.push(kind, start);
    }

    fn styled(&mut self, brace: Brace) {
        self.take_while(|c| c == ' ');
        if self.take('{') {
            self.open(brace);
        }
    }
}

impl<'a> Lexer<'a> {
    /// Passes over an argument in braces, and returns what is inside.
    fn argument(&mut self) -> &'a str {
        self.take_while(|c| c == ' ' || c == '*');
        if !self.take('{') {
            return "";
        }
        let (start, mut depth) = (self.at, 1);
        let closes = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        };
        self.at += self.rest().find(closes).unwrap_or(self.rest().len());
        let inside = &self.text[start..self.at];
        self.take('}');
        inside
    }
}
