//! Finds the maths in Markdown: `$..$`, `$$..$$`, `\(..\)`, `\[..\]` and bare environments.
//! The same pass finds comments and raw HTML.

use std::borrow::Cow;
use std::ops::Range;

use crate::fault::Fault;
use crate::notation::tex::{environment, group};

/// Without their stars. Other environments in prose stay text.
const MATHS_ENVIRONMENTS: &[&str] = &[
    "align",
    "alignat",
    "aligned",
    "array",
    "bmatrix",
    "cases",
    "displaymath",
    "eqnarray",
    "equation",
    "flalign",
    "gather",
    "gathered",
    "matrix",
    "multline",
    "pmatrix",
    "split",
    "vmatrix",
];

/// How far, in bytes, a guess is followed. It keeps the search linear in the text's length.
const LOOK_AHEAD: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Inline,
    Display,
}

pub struct Maths {
    /// With the delimiters.
    pub span: Range<usize>,
    pub tex: Range<usize>,
    pub setting: Setting,
}

impl Maths {
    /// The TeX, without the `>` that opens each of its lines in a quotation.
    pub fn unquoted<'a>(&self, source: &'a str) -> Cow<'a, str> {
        let tex = &source[self.tex.clone()];
        if !tex.contains('\n') {
            return tex.into();
        }
        let line = source[..self.span.start].rsplit('\n').next().unwrap_or_default();
        if !line.trim_start().starts_with('>') {
            return tex.into();
        }
        let lines: Vec<&str> =
            tex.lines().map(|line| line.trim_start_matches(['>', ' '])).collect();
        lines.join("\n").into()
    }
}

#[derive(Default)]
pub struct Found {
    /// In order.
    pub maths: Vec<Maths>,
    /// Each `<!-- .. -->`, in order.
    pub comments: Vec<Range<usize>>,
    /// Each `<` that could open raw HTML.
    pub tags: Vec<usize>,
    /// Each code span and fenced block.
    pub code: Vec<Range<usize>>,
    /// The delimiter at which the search gave up.
    pub unclosed: Option<(Range<usize>, Fault)>,
}

pub fn find(source: &str) -> Found {
    let mut finder = Finder { source, found: Found::default(), paragraph: 0..0 };
    let mut at = 0;
    let is_sign = |byte: &u8| matches!(byte, b'\\' | b'$' | b'`' | b'~' | b'<' | b']');
    while let Some(skip) = source.as_bytes()[at..].iter().position(is_sign) {
        at = finder.step(at + skip).min(source.len());
    }
    finder.found
}

struct Finder<'a> {
    source: &'a str,
    found: Found,
    /// From the first sign met in the current paragraph to its end.
    paragraph: Range<usize>,
}

impl Finder<'_> {
    /// Reads what starts at `at`, and returns where it ends.
    fn step(&mut self, at: usize) -> usize {
        let rest = &self.source[at..];
        if at >= self.paragraph.end {
            let lines = rest.split_inclusive('\n').take_while(|line| !line.trim().is_empty());
            self.paragraph = at..at + lines.map(str::len).sum::<usize>();
        }
        match rest.as_bytes() {
            [b'$', b'$', ..] => self.delimited(at, "$$", "$$", Setting::Display),
            [b'\\', b'[', ..] => self.delimited(at, r"\[", r"\]", Setting::Display),
            [b'\\', b'(', ..] => self.delimited(at, r"\(", r"\)", Setting::Inline),
            [b'$', b'`', ..] if self.closer(at + 2, "`$", Setting::Inline).is_some() => {
                self.delimited(at, "$`", "`$", Setting::Inline)
            }
            [b'$', ..] => self.dollar(at),
            [b'\\', ..] => self.environment(at).unwrap_or(at + 2),
            [b'`', ..] | [b'~', b'~', b'~', ..] => {
                let end = self.code(at);
                self.found.code.push(at..end);
                end
            }
            [b']', b'(', ..] => {
                // A link's address is not prose.
                at + rest
                    .bytes()
                    .take(LOOK_AHEAD)
                    .position(|byte| b") \n".contains(&byte))
                    .unwrap_or(1)
            }
            [b'<', b'!', b'-', b'-', ..] => self.comment(at),
            [b'<', next, ..] if next.is_ascii_alphabetic() || b"/!?".contains(next) => {
                if !["<http://", "<https://", "<mailto:"].iter().any(|link| rest.starts_with(link))
                {
                    self.found.tags.push(at);
                }
                at + 1
            }
            _ => at + 1,
        }
    }

    /// Prefers one outside braces, since `\text{..}` may hold maths of its own.
    fn closer(&self, from: usize, closer: &str, setting: Setting) -> Option<usize> {
        let end = if setting == Setting::Inline { self.paragraph.end } else { self.source.len() };
        let (bytes, closer) = (&self.source.as_bytes()[..end], closer.as_bytes());
        let matters = |&byte: &u8| matches!(byte, b'\\' | b'{' | b'}' | b'$' | b'`');
        let (mut at, mut depth, mut first) = (from, 0usize, None);
        while let Some(skip) = bytes.get(at..).and_then(|rest| rest.iter().position(matters))
            && first.is_none_or(|first| at + skip < first + LOOK_AHEAD)
        {
            at += skip;
            if bytes[at] == closer[0] && bytes[at..].starts_with(closer) {
                if depth == 0 {
                    return Some(at);
                }
                first.get_or_insert(at);
            }
            match bytes[at] {
                b'\\' => at += 1,
                b'{' => depth += 1,
                b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            at += 1;
        }
        first
    }

    fn delimited(&mut self, at: usize, opener: &str, closer: &str, setting: Setting) -> usize {
        let start = at + opener.len();
        let Some(end) = self.closer(start, closer, setting) else {
            return self.give_up(at, opener, closer);
        };
        self.add(at..end + closer.len(), start..end, setting)
    }

    fn add(&mut self, span: Range<usize>, tex: Range<usize>, setting: Setting) -> usize {
        let end = span.end;
        self.found.maths.push(Maths { span, tex, setting });
        end
    }

    /// Tells maths from money: `$5 or $10` is text.
    fn dollar(&mut self, at: usize) -> usize {
        let byte = |at: usize| self.source.as_bytes().get(at).copied().unwrap_or(b' ');
        let opens = |at: usize| !b" \n.,;:!?)\"'*_^&#%~".contains(&byte(at + 1));
        let is_price = byte(at + 1).is_ascii_digit();
        let closer = self.closer(at + 1, "$", Setting::Inline).filter(|&end| {
            let reopens = b" \n(".contains(&byte(end - 1)) && opens(end);
            !(is_price && (reopens || byte(end + 1).is_ascii_digit()))
        });
        let follows_maths =
            self.found.maths.last().is_some_and(|maths| maths.span.end > self.paragraph.start);
        match closer {
            Some(end) => self.add(at..end + 1, at + 1..end, Setting::Inline),
            None if !is_price && (follows_maths || opens(at)) => self.give_up(at, "$", "$"),
            None => at + 1,
        }
    }

    fn environment(&mut self, at: usize) -> Option<usize> {
        let rest = &self.source[at..];
        let (name, _) = group(rest.strip_prefix(r"\begin")?)?;
        if !MATHS_ENVIRONMENTS.contains(&name.trim_end_matches('*')) {
            return None;
        }
        let Some((.., after)) = environment(rest) else {
            return Some(self.give_up(
                at,
                &format!(r"\begin{{{name}}}"),
                &format!(r"\end{{{name}}}"),
            ));
        };
        let span = at..self.source.len() - after.len();
        Some(self.add(span.clone(), span, Setting::Display))
    }

    fn comment(&mut self, at: usize) -> usize {
        let Some(length) = self.source[at..].find("-->") else {
            return self.give_up(at, "<!--", "-->");
        };
        self.found.comments.push(at..at + length + 3);
        at + length + 3
    }

    /// Skips a fenced block or a code span.
    fn code(&self, at: usize) -> usize {
        let rest = &self.source[at..];
        let sign = char::from(rest.as_bytes()[0]);
        let (run, inside) = rest.split_at(rest.len() - rest.trim_start_matches(sign).len());
        let start = at + run.len();
        let margin = |c: char| " \t>-+*.)".contains(c) || c.is_ascii_digit();
        let opens_line = || {
            let before = self.source[..at].trim_end_matches(margin);
            before.is_empty() || before.ends_with('\n')
        };
        let mut lines = inside.split_inclusive('\n');
        if run.len() >= 3
            && opens_line()
            && let Some(info) = lines.next().filter(|info| !info.contains('`'))
        {
            let mut end = start + info.len();
            for line in lines {
                end += line.len();
                if line.trim_start_matches([' ', '\t', '>']).starts_with(run) {
                    break;
                }
            }
            return end;
        }
        let inside = &self.source[start..self.paragraph.end];
        let closes = |&(at, _): &(usize, &str)| {
            sign == '`'
                && !inside[..at].ends_with(sign)
                && !inside[at + run.len()..].starts_with(sign)
        };
        inside.match_indices(run).find(closes).map_or(start, |(at, _)| start + at + run.len())
    }

    fn give_up(&mut self, at: usize, opener: &str, closer: &str) -> usize {
        let hint = match opener {
            "$" => {
                r"one `$` in this paragraph has no partner; for a dollar sign write `\$`".to_owned()
            }
            _ => format!("end it with `{closer}`"),
        };
        let fault = Fault::new(format!("this `{opener}` is never closed")).hint(hint);
        self.found.unclosed = Some((at..at + opener.len(), fault));
        self.source.len()
    }
}
