//! The answer on a sheet that later lines may continue.

use super::line::{indent, is_plain_word};
use super::names::Slot;
use crate::answer::Shape;

pub struct Open {
    pub slot: Slot,
    pub text: String,
    /// That of the line which named it.
    pub indent: usize,
    /// That of the first line which was indented below it.
    pub margin: Option<usize>,
}

impl Open {
    /// Keeps how the line is indented against the first.
    pub fn push_line(&mut self, line: &str) {
        let own = indent(line);
        if own > self.indent {
            self.margin.get_or_insert(own);
        }
        self.text += "\n";
        self.text += &" ".repeat(own.saturating_sub(self.margin.unwrap_or(own)));
        self.text += line.trim();
    }

    /// Adds a line that is not indented, if it could be more of this answer. `name` is what stands
    /// before any `=` in it.
    pub fn take_if_more(&mut self, line: &str, name: Option<&str>, shape: &Shape) -> bool {
        let text = &mut self.text;
        let is_prose = line.split_whitespace().filter(|word| is_plain_word(word)).count() >= 3;
        let is_other_name =
            name.is_some_and(|name| is_plain_word(&name.replace([' ', '_'], "")) && name.len() > 3);
        let joint = match shape {
            Shape::Scheme { .. } => "\n",
            _ if is_other_name => return false,
            _ if text.is_empty() => "",
            _ if is_prose => return false,
            Shape::System { .. } | Shape::Polys { .. } | Shape::Points { .. } => "\n",
            Shape::List(_) | Shape::Places(_) | Shape::Forgery { .. } if !is_plain_word(line) => {
                "\n"
            }
            _ if line.starts_with(['+', '-', '−', '=', '≡', '(', '\\'])
                || text.ends_with(['+', '-', '=', '≡']) =>
            {
                " "
            }
            _ => return false,
        };
        *text += if text.is_empty() { "" } else { joint };
        *text += line;
        true
    }
}
