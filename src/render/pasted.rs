//! The text-mode TeX that authors paste from old sheets, as the Markdown that means the same.

use std::borrow::Cow;
use std::ops::Range;

use super::events::not_prose;
use crate::notation::tex::{group, tokens};

/// Each command, and what goes on either side of its argument.
const STYLES: [(&str, &str); 5] =
    [(r"\emph", "*"), (r"\textit", "*"), (r"\textsl", "*"), (r"\textbf", "**"), (r"\texttt", "`")];
/// The same, for commands that style the rest of their group.
const SWITCHES: [(&str, &str); 5] =
    [(r"\em", "*"), (r"\it", "*"), (r"\itshape", "*"), (r"\bf", "**"), (r"\bfseries", "**")];
/// Commands that only adjust TeX's own layout.
const SPACING: [&str; 4] = [r"\noindent", r"\smallskip", r"\medskip", r"\bigskip"];
const INDENT: &str = "    ";

pub fn as_markdown(text: &str) -> Cow<'_, str> {
    let quoted = with_quotes(text);
    if quoted.contains('\\') { without_commands(&quoted).into() } else { quoted }
}

/// TeX's quotes, two pairs of which would otherwise make a span of code.
fn with_quotes(text: &str) -> Cow<'_, str> {
    if !text.contains("``") {
        return text.into();
    }
    let opens = |at: usize| {
        let (before, rest) = text.split_at(at);
        let starts_word = |c: char| !c.is_whitespace() && c != '`';
        rest.strip_prefix("``").is_some_and(|words| words.starts_with(starts_word))
            && before.chars().next_back().is_none_or(|c| c.is_whitespace() || "([{*".contains(c))
    };
    let mut spans = not_prose(text).into_iter().filter(|span| !opens(span.start)).peekable();
    let (mut quoted, mut done) = (String::new(), 0);
    for (start, _) in text.match_indices("``").filter(|&(at, _)| opens(at)) {
        while spans.next_if(|span| span.end <= start).is_some() {}
        let next = text[start + 2..].find('`').map_or(text.len(), |at| start + 2 + at);
        let is_code =
            text[next..].starts_with("``") && !opens(next) && !text[next..].starts_with("```");
        let is_prose = !is_code && spans.peek().is_none_or(|span| start < span.start);
        if let Some(words) = quotation(&text[start + 2..next]).filter(|_| is_prose) {
            quoted.extend([&text[done..start], "“", words, "”"]);
            done = start + words.len() + 4;
        }
    }
    (quoted + &text[done..]).into()
}

/// The words before the closing quotes, which are not the primes of a formula.
fn quotation(text: &str) -> Option<&str> {
    let mut in_maths = false;
    let mut signs = text.match_indices(['$', '\'']);
    let end = signs.find(|&(at, sign)| {
        in_maths ^= sign == "$";
        !in_maths && text[at..].starts_with("''")
    });
    end.map(|(at, _)| &text[..at])
}

fn without_commands(text: &str) -> String {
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
    pass.markdown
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
            ("{", ..) => self.switch(span),
            (r"\ldots" | r"\dots", ..) => {
                let braces = if self.text[span.end..].starts_with("{}") { 2 } else { 0 };
                self.replace(span.start..span.end + braces, "…");
            }
            _ if SPACING.contains(&token) => {
                let rest = self.text[span.end..].trim_start_matches(' ');
                self.replace(span.start..self.text.len() - rest.len(), "");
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

    /// A group such as `{\bf words}`.
    fn switch(&mut self, brace: Range<usize>) {
        let Some(first) = tokens(&self.text[brace.end..]).next() else { return };
        let Some(&(_, sign)) = SWITCHES.iter().find(|(name, _)| *name == first.text) else {
            return;
        };
        let Some((_, rest)) = group(&self.text[brace.start..]) else { return };
        let (start, end) =
            (self.after_space(brace.end + first.end()), self.text.len() - rest.len() - 1);
        if start < end {
            self.replace(brace.start..start, sign);
            self.closers.push((end, sign));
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
    fn old_switches_dots_and_spacing_are_understood() {
        let text = r"\noindent {\bf Note.} One, {\em two }and\ldots{} $\ldots$ {\bf} {\item}";
        assert_eq!(as_markdown(text), r"**Note.** One, *two* and… $\ldots$ {\bf} {\item}");
    }

    #[test]
    fn quotes_are_not_taken_for_code() {
        assert_eq!(as_markdown("Say ``yes'' or ``$f''$ is 0''."), "Say “yes” or “$f''$ is 0”.");
        for code in ["``f''(x)`` and ``g``", "```\n``a''\n```", "`` ``", "``open"] {
            assert_eq!(as_markdown(code), code);
        }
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
