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
pub fn tokens(tex: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut position, mut braces, mut parens) = (0, 0usize, 0usize);
    std::iter::from_fn(move || {
        let rest = tex[position..].trim_start();
        let start = tex.len() - rest.len();
        let first = rest.chars().next()?;
        let mut length = first.len_utf8();
        if first == '\\' {
            let name = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
            length += name.max(rest[1..].chars().next().map_or(0, char::len_utf8));
        }
        position = start + length;
        braces = braces.saturating_sub(usize::from(first == '}'));
        parens = parens.saturating_sub(usize::from(first == ')'));
        let token = Token { text: &rest[..length], start, braces, parens };
        braces += usize::from(first == '{');
        parens += usize::from(first == '(');
        Some(token)
    })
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
    let mut all = tokens(tex);
    let open = all.next().filter(|token| token.text == "{")?;
    let close = all.find(|token| token.text == "}" && token.braces == 0)?;
    Some((&tex[open.end()..close.start], &tex[close.end()..]))
}

/// The name and body of the environment that `tex` starts with, and what follows it.
pub fn environment(tex: &str) -> Option<(&str, &str, &str)> {
    let (name, inside) = group(tex.trim_start().strip_prefix(r"\begin")?)?;
    let mut depth = 0usize;
    for token in tokens(inside) {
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
    for token in tokens(body).filter(|token| token.braces == 0) {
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
