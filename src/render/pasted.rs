//! The text-mode TeX that authors paste from old sheets, as the Markdown that means the same.

use std::borrow::Cow;
use std::ops::Range;

use super::events::not_prose;
use crate::notation::tex::{group, tokens};

/// Each command, and what goes on either side of its argument.
const STYLES: [(&str, &str); 5] =
    [(r"\emph", "*"), (r"\textit", "*"), (r"\textsl", "*"), (r"\textbf", "**"), (r"\texttt", "`")];
const INDENT: &str = "    ";

pub fn as_markdown(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut pass =
        Pass { text, markdown: String::new(), done: 0, closers: Vec::new(), lists: Vec::new() };
    let mut skipped = not_prose(text).into_iter().peekable();
    for token in tokens(text) {
        while skipped.next_if(|span| span.end <= token.start).is_some() {}
        if token.start >= pass.done && skipped.peek().is_none_or(|span| token.start < span.start) {
            pass.token(token.text, token.start..token.end());
        }
    }
    pass.copy(text.len());
    pass.markdown.into()
}

struct Pass<'a> {
    text: &'a str,
    markdown: String,
    done: usize,
    /// Where each open style's brace closes, and its Markdown.
    closers: Vec<(usize, &'static str)>,
    /// For each open list, how many items it has had if they are numbered.
    lists: Vec<Option<usize>>,
}

impl Pass<'_> {
    fn token(&mut self, token: &str, span: Range<usize>) {
        let argument = group(&self.text[span.end..])
            .map(|(inside, rest)| (inside, self.text.len() - rest.len()));
        let style = STYLES.iter().find(|(command, _)| *command == token);
        match (token, argument, style) {
            (_, Some((inside, end)), Some(&(_, sign))) if !inside.trim().is_empty() => {
                // Markdown's signs must touch the words that they enclose.
                let words = inside.trim_start();
                self.replace(
                    span.start..end - 1 - words.len(),
                    if words.len() < inside.len() { " " } else { "" },
                );
                self.markdown += sign;
                self.closers.push((end - 1, sign));
            }
            ("}", ..) if self.closers.last().is_some_and(|&(at, _)| at == span.start) => {
                self.close(span)
            }
            (r"\begin", Some((name @ ("itemize" | "enumerate" | "description"), end)), _) => {
                self.replace(span.start..self.option(end).1, "");
                self.new_line(self.lists.is_empty(), 0);
                self.lists.push((name == "enumerate").then_some(0));
            }
            (r"\end", Some(("itemize" | "enumerate" | "description", end)), _)
                if !self.lists.is_empty() =>
            {
                self.replace(span.start..self.after_space(end), "");
                self.lists.pop();
                self.new_line(true, self.lists.len());
            }
            (r"\item", ..) if !self.lists.is_empty() => self.item(span),
            _ => {}
        }
    }

    fn close(&mut self, span: Range<usize>) {
        let sign = self.closers.pop().map_or("", |(_, sign)| sign);
        self.replace(span.clone(), "");
        // Nor may they stand between punctuation and a letter.
        let runs_on = self.text[span.end..].starts_with(char::is_alphanumeric)
            && !self.markdown.ends_with(char::is_whitespace);
        let is_outside = |c: char| c.is_whitespace() || (runs_on && ".,:;!?)".contains(c));
        let end = self.markdown.trim_end_matches(is_outside).len();
        self.markdown.insert_str(end, sign);
    }

    fn item(&mut self, span: Range<usize>) {
        let (label, end) = self.option(span.end);
        let label = label.map(|label| format!("**{}** ", label.trim())).unwrap_or_default();
        self.replace(span.start..self.after_space(end), "");
        self.new_line(false, self.lists.len() - 1);
        let marker = match self.lists.last_mut() {
            Some(Some(count)) if label.is_empty() => {
                *count += 1;
                format!("{count}.")
            }
            _ => "-".to_owned(),
        };
        self.markdown += &format!("{marker:<3} {label}");
    }

    /// What is in square brackets at `at`, if anything, and where it ends.
    fn option(&self, at: usize) -> (Option<&str>, usize) {
        let inside = self.text[at..].strip_prefix('[').and_then(|rest| rest.split_once(']'));
        inside.map_or((None, at), |(inside, _)| (Some(inside), at + inside.len() + 2))
    }

    fn after_space(&self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_start().len()
    }

    fn new_line(&mut self, after_gap: bool, depth: usize) {
        let end = self.markdown.trim_end().len();
        let has_gap = after_gap || self.markdown[end..].matches('\n').count() > 1;
        self.markdown.truncate(end);
        self.markdown.extend([if has_gap { "\n\n" } else { "\n" }, &INDENT.repeat(depth)]);
    }

    fn replace(&mut self, span: Range<usize>, with: &str) {
        self.copy(span.start);
        self.markdown += with;
        self.done = span.end;
    }

    /// In a list, TeX's indents mean nothing and Markdown's do.
    fn copy(&mut self, end: usize) {
        for (index, line) in self.text[self.done..end].split('\n').enumerate() {
            match (index, self.lists.len()) {
                (0, _) => self.markdown += line,
                (_, 0) => self.markdown.extend(["\n", line]),
                (_, depth) => {
                    self.markdown.extend(["\n", &INDENT.repeat(depth), line.trim_start()])
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::as_markdown;

    #[test]
    fn styles_nest_and_leave_maths_and_code_alone() {
        let text =
            r"\textbf{Note: }an \emph{odd \textbf{$\textbf{v}$}} `\emph{x}` \textbf{Hint:}go";
        assert_eq!(
            as_markdown(text),
            r"**Note:** an *odd **$\textbf{v}$*** `\emph{x}` **Hint**:go"
        );
    }

    #[test]
    fn lists_nest() {
        let text = "Do:\n\\begin{enumerate}[(a)]\n  \\item One\n   more\n  \\begin{itemize}\\item[x] in\\end{itemize}\n  \\item Two\n\\end{enumerate}\nEnd.";
        assert_eq!(
            as_markdown(text),
            "Do:\n\n1.  One\n    more\n    -   **x** in\n\n2.  Two\n\nEnd."
        );
    }
}
