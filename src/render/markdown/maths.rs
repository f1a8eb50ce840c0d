//! Formulas, written so that a Markdown viewer hands them to its maths renderer unchanged.

use crate::notation::tex::tokens;

#[derive(Clone, Copy)]
pub enum Dialect {
    Dollars,
    /// GitHub eats backslashes between plain dollars, but not in its forms that look like code.
    Github,
}

impl Dialect {
    pub fn inline(self, tex: &str) -> String {
        let mut tex = defuse_tags(tex.trim());
        if tex.contains('\n') {
            tex = tex.replace('\n', " ");
        }
        match self {
            Dialect::Dollars => ["$", &tex, "$"].concat(),
            Dialect::Github => format!("$`{}`$", tex.replace('`', "'")),
        }
    }

    /// A bare `|` would end the cell.
    pub fn in_cell(self, tex: &str) -> String {
        let (mut safe, mut done) = (String::new(), 0);
        let has_column_rules = tex.contains(r"\begin{array}");
        for token in tokens(tex) {
            let bar = match token.text {
                "|" if has_column_rules && token.braces > 0 => r"\|",
                "|" => r"\vert ",
                r"\|" => r"\Vert ",
                _ => continue,
            };
            safe.extend([&tex[done..token.start], bar]);
            done = token.end();
        }
        self.inline(&(safe + &tex[done..]))
    }

    /// The lines of a display, with its delimiters.
    pub fn display(self, tex: &str) -> String {
        let mut body = String::with_capacity(tex.len());
        let begins_term = |c: char| c.is_alphanumeric() || c == '\\';
        for line in defuse_tags(tex).lines() {
            let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
            let starts_block = line.starts_with(['+', '*', '=', '>', '|', '~', '`', '_'])
                || line.strip_prefix('-').is_some_and(|rest| !rest.starts_with(begins_term))
                || (after_number.len() < line.len() && after_number.starts_with(['.', ')']));
            // Such a line would open a list or a heading, and so end the maths.
            body += match (starts_block, body.is_empty()) {
                (true, true) => "{}",
                (true, false) => " ",
                (false, true) => "",
                (false, false) => "\n",
            };
            body += line;
        }
        match self {
            Dialect::Dollars => format!("$$\n{body}\n$$"),
            Dialect::Github => format!("```math\n{body}\n```"),
        }
    }
}

/// A viewer that knows no maths would take `a<b>c` for HTML. TeX ignores the added space.
fn defuse_tags(tex: &str) -> String {
    replace_tag_openers(tex, "< ")
}

pub fn replace_tag_openers(text: &str, with: &str) -> String {
    let mut pieces = text.split('<');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let opens = piece.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c));
        text + if opens { with } else { "<" } + piece
    })
}
