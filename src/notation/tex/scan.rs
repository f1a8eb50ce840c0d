//! Cutting TeX into tokens, and finding those that stand outside all brackets.

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// One character, or a command with its backslash.
    pub text: &'a str,
    pub start: usize,
    /// How many `{}` groups enclose it.
    pub braces: usize,
    /// How many `()` enclose it.
    pub parens: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_outermost(&self) -> bool {
        self.braces == 0 && self.parens == 0
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.text, "+" | "-")
    }
}

/// Skips spaces. A bracket counts as outside the pair that it opens or closes.
pub fn tokens(tex: &str) -> Tokens<'_> {
    Tokens { tex, position: 0, braces: 0, parens: 0, skipped: &SPACES }
}

/// Only the tokens that give a formula its shape: commands, braces, and `&`, `%` and `#`.
/// Their `parens` are not counted.
pub fn skeleton(tex: &str) -> Tokens<'_> {
    Tokens { skipped: &FLESH, ..tokens(tex) }
}

/// For each byte, whether it is passed over.
type Bytes = [bool; 256];

static SPACES: Bytes = marked(b" \t\n\x0b\x0c\r", true);
static FLESH: Bytes = marked(br"\{}&%#", false);

/// `mark` for the `listed` bytes, and its opposite for the rest.
const fn marked(mut listed: &[u8], mark: bool) -> Bytes {
    let mut bytes = [!mark; 256];
    while let [byte, rest @ ..] = listed {
        bytes[*byte as usize] = mark;
        listed = rest;
    }
    bytes
}

pub struct Tokens<'a> {
    tex: &'a str,
    position: usize,
    braces: usize,
    parens: usize,
    skipped: &'static Bytes,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<'a>> {
        let bytes = self.tex.as_bytes();
        let mut start = self.position;
        let first = loop {
            let byte = *bytes.get(start)?;
            if self.skipped[usize::from(byte)] {
                start += 1;
            } else if let Some(space) = self.wide_space(byte, start) {
                start += space.len_utf8();
            } else {
                break byte;
            }
        };
        let mut end = start + 1;
        match first {
            b'\\' => {
                let name = bytes[end..].iter().take_while(|byte| byte.is_ascii_alphabetic());
                end = self.tex.ceil_char_boundary(end + name.count().max(1));
            }
            b'}' => self.braces = self.braces.saturating_sub(1),
            b')' => self.parens = self.parens.saturating_sub(1),
            0x80.. => end = self.tex.ceil_char_boundary(end),
            _ => {}
        }
        let Tokens { tex, braces, parens, .. } = *self;
        self.position = end;
        self.braces += usize::from(first == b'{');
        self.parens += usize::from(first == b'(');
        Some(Token { text: &tex[start..end], start, braces, parens })
    }
}

impl Tokens<'_> {
    #[inline(always)]
    fn wide_space(&self, first: u8, at: usize) -> Option<char> {
        if first.is_ascii() {
            None
        } else {
            self.tex[at..].chars().next().filter(|c| c.is_whitespace())
        }
    }
}

/// Cuts at each outermost token that `is_cut` accepts. Each piece comes with the token before it.
pub fn split(tex: &str, is_cut: impl Fn(&str) -> bool) -> Vec<(&str, &str)> {
    let mut pieces = Vec::new();
    let (mut lead, mut start) = ("", 0);
    for token in tokens(tex).filter(|token| token.is_outermost() && is_cut(token.text)) {
        pieces.push((lead, tex[start..token.start].trim()));
        (lead, start) = (token.text, token.end());
    }
    pieces.push((lead, tex[start..].trim()));
    pieces
}

/// The inside of the `{}` group that `tex` starts with, and what follows the group.
pub fn group(tex: &str) -> Option<(&str, &str)> {
    let open = tokens(tex).next().filter(|token| token.text == "{")?;
    let close = skeleton(tex).find(|token| token.text == "}" && token.braces == 0)?;
    Some((&tex[open.end()..close.start], &tex[close.end()..]))
}

/// The name and body of the environment that `tex` starts with, and what follows it.
pub fn environment(tex: &str) -> Option<(&str, &str, &str)> {
    let (name, inside) = group(tex.trim_start().strip_prefix(r"\begin")?)?;
    let mut depth = 0usize;
    for token in skeleton(inside) {
        match token.text {
            r"\begin" => depth += 1,
            r"\end" if depth > 0 => depth -= 1,
            r"\end" => {
                let (closed, rest) = group(&inside[token.end()..])?;
                return (closed == name).then_some((name, &inside[..token.start], rest));
            }
            _ => {}
        }
    }
    None
}

/// The cells of each row in the body of an environment. A row keeps no `\\`, nor its `[2pt]`.
pub fn rows(body: &str) -> Vec<Vec<&str>> {
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    let (mut start, mut depth) = (0, 0usize);
    for token in skeleton(body).filter(|token| token.braces == 0) {
        match token.text {
            r"\begin" => depth += 1,
            r"\end" => depth = depth.saturating_sub(1),
            "&" | r"\\" if depth == 0 && token.start >= start => {
                row.push(body[start..token.start].trim());
                start = token.end();
                if token.text != "&" {
                    rows.push(std::mem::take(&mut row));
                    let gap = body[start..].strip_prefix('[').and_then(|rest| rest.find(']'));
                    start += gap.map_or(0, |length| length + 2);
                }
            }
            _ => {}
        }
    }
    row.push(body[start..].trim());
    if row != [""] {
        rows.push(row);
    }
    rows
}
