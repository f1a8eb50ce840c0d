//! Takes a form's HTML, Markdown and the markers of a list out of typed text. Each is overwritten
//! with as many bytes as it had, so a place in the clean text is the same place in what was typed.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, Parser};

use super::words::{self, Sense};

const BLOCK_TAGS: &str = "p div br li tr ul ol pre blockquote table h1 h2 h3 h4 h5 h6 hr";
const INLINE_TAGS: &str =
    "span b strong i em u code font mark small big a td th tbody thead tt ins";
const STRUCK_TAGS: &str = "s del strike";
/// The longest tag that is looked for.
const MAX_TAG: usize = 2000;

/// What a dash with a space after it means, at the start of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dash {
    Minus,
    Bullet,
}

/// What the dashes in some text may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dashes {
    None,
    /// A sign or a bullet, as likely as not.
    Doubtful,
    /// Several, each of which opens a line.
    List,
}

pub fn clean(text: &str, dash: Dash) -> (Cow<'_, str>, Dashes) {
    let mut sheet = Sheet(Cow::Borrowed(text));
    if text.contains(['<', '&']) {
        sheet.html(text);
    }
    let dashes = sheet.markers(dash);
    sheet.styles();
    (sheet.0, dashes)
}

/// As [`clean`], but with the markers of a list left in.
pub fn unstyled(text: &str) -> Cow<'_, str> {
    let mut sheet = Sheet(Cow::Borrowed(text));
    sheet.html(text);
    sheet.styles();
    sheet.0
}

/// Without tags or the room that they took.
pub fn without_html(text: &str) -> String {
    let mut sheet = Sheet(Cow::Borrowed(text));
    sheet.html(text);
    if let Cow::Borrowed(_) = sheet.0 {
        return text.to_owned();
    }
    let tidy = |line: &str| {
        line.split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .replace(" ^{", "^{")
            .replace(" _{", "_{")
            .replace(" }", "}")
    };
    sheet.0.lines().map(tidy).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

struct Sheet<'a>(Cow<'a, str>);

impl Sheet<'_> {
    /// Puts `text` at the end of `range`, where it touches what follows.
    fn overwrite(&mut self, range: Range<usize>, text: &str) {
        if let Some(padding) = range.len().checked_sub(text.len()) {
            self.0.to_mut().replace_range(range, &(" ".repeat(padding) + text));
        }
    }

    fn html(&mut self, text: &str) {
        // Where a struck element began, its name, and how many of that name are open inside it.
        let mut struck: Option<(usize, &str, usize)> = None;
        for (start, opener) in text.match_indices(['<', '&']) {
            // It stood in a tag, which has been blanked.
            if self.0.as_bytes()[start] != opener.as_bytes()[0] {
                continue;
            }
            let ahead = &text[start..text.floor_char_boundary(start + MAX_TAG)];
            if opener == "&" {
                if let Some((length, character)) = entity(ahead) {
                    self.overwrite(start..start + length, &character);
                }
                continue;
            }
            if let Some(end) = ahead.strip_prefix("<!--").and_then(|rest| rest.find("-->")) {
                self.overwrite(start..start + end + "<!---->".len(), "");
                continue;
            }
            let Some((tag, name, closes)) = tag(ahead) else { continue };
            let range = start..start + tag.len();
            let is_among = |names: &str| names.split(' ').any(|own| own.eq_ignore_ascii_case(name));
            match &mut struck {
                Some((from, own, 0)) if closes && is_among(own) => {
                    self.overwrite(*from..range.end, "");
                    struck = None;
                    continue;
                }
                Some((_, own, depth)) if is_among(own) => {
                    *depth = if closes { *depth - 1 } else { *depth + 1 }
                }
                None if !closes && (is_among(STRUCK_TAGS) || tag.contains("line-through")) => {
                    struck = Some((start, name, 0));
                    continue;
                }
                _ => {}
            }
            if is_among("img") {
                self.picture(tag, start);
            } else if is_among("sup sub") {
                let opening = if is_among("sup") { "^{" } else { "_{" };
                self.overwrite(range, if closes { "}" } else { opening });
            } else if is_among(BLOCK_TAGS) {
                self.overwrite(range, "\n");
            } else if is_among(INLINE_TAGS) || is_among(STRUCK_TAGS) {
                self.overwrite(range, "");
            }
        }
    }

    /// Canvas saves an equation as a picture with its TeX beside it. Any other is for a person.
    fn picture(&mut self, tag: &str, start: usize) {
        let tex = ["data-equation-content=\"", "alt=\"LaTeX:"].iter().find_map(|attribute| {
            let from = tag.find(attribute)? + attribute.len();
            Some(start + from..start + from + tag[from..].find('"')?)
        });
        let end = start + tag.len();
        match tex {
            Some(tex) => {
                self.overwrite(start..tex.start, "");
                self.overwrite(tex.end..end, "");
            }
            None => self.overwrite(start..end, "?"),
        }
    }

    /// Bullets, numbers and letters that open a line, and Markdown's headings and quotations.
    fn markers(&mut self, dash: Dash) -> Dashes {
        let (mut certain, mut dashes, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        let (mut doubtful, mut lines) = (Vec::new(), 0);
        let (mut start, mut opens_list, mut follows_maths) = (0, false, false);
        for line in self.0.split_inclusive('\n') {
            let content = line.trim_start();
            let from = start + line.len() - content.len();
            start += line.len();
            lines += usize::from(!content.is_empty());
            let rule = content.trim_end();
            if rule.len() > 2 && rule.chars().all(|c| matches!(c, '-' | '_' | '=' | '—' | '─'))
            {
                certain.push(from..from + rule.len());
            }
            certain.extend(part_heading(content).map(|length| from..from + length));
            if let Some(dash) = doubtful_dash(content) {
                doubtful.push(from + dash.start..from + dash.end);
            }
            let first = content.split_once([' ', '\t', '\u{a0}']);
            if let Some((marker, rest)) = first.filter(|(_, rest)| !rest.trim().is_empty()) {
                let range = from..from + marker.len();
                match self::marker(marker, rest.trim_start()) {
                    Some(Marker::Star) if follows_maths && certain.is_empty() => {}
                    Some(Marker::Star | Marker::Certain) => certain.push(range),
                    Some(Marker::Number(number)) => numbers.push((number, range)),
                    Some(Marker::Dash) => {
                        opens_list |= dashes.is_empty() && !follows_maths;
                        dashes.push(range);
                    }
                    None => {}
                }
            }
            if let Some(last) = content.trim_end().chars().next_back() {
                let word = content.trim_end().rsplit(' ').next().unwrap_or_default();
                let is_word = word.len() > 2 && word.chars().all(char::is_alphabetic);
                follows_maths = !matches!(last, ':' | '.' | '=') && !is_word;
            }
        }
        let is_numbered = numbers.len() > 1 && numbers.is_sorted_by(|a, b| a.0 + 1 == b.0);
        certain.extend(numbers.into_iter().filter(|_| is_numbered).map(|(_, range)| range));
        doubtful.retain(|dash: &Range<usize>| {
            lines > 1 || &self.0[dash.clone()] != "-" || dash.start > 1
        });
        if !opens_list && doubtful.len() == lines && lines > 0 {
            certain.extend(doubtful.into_iter().filter(|_| dash == Dash::Bullet));
            certain.into_iter().for_each(|range| self.overwrite(range, ""));
            return Dashes::Doubtful;
        }
        let found = match dashes.len() {
            _ if !opens_list => Dashes::None,
            1 => Dashes::Doubtful,
            _ => Dashes::List,
        };
        certain.extend(dashes.into_iter().filter(|_| opens_list && dash == Dash::Bullet));
        certain.into_iter().for_each(|range| self.overwrite(range, ""));
        found
    }

    fn styles(&mut self) {
        if self.0.contains(['*', '_', '~']) {
            for mark in ["~~", "***", "**", "__", "*", "_"] {
                self.emphasis(mark);
            }
        }
    }

    /// A mark opens emphasis at the start of a word, and closes it at the end of one. Elsewhere it
    /// is mathematics, as in `x**2` and `a_0`.
    fn emphasis(&mut self, mark: &str) {
        let (mut ranges, mut opened) = (Vec::new(), None);
        for (start, _) in self.0.match_indices(mark) {
            let end = start + mark.len();
            let (before, after) =
                (self.0[..start].chars().next_back(), self.0[end..].chars().next());
            let is_space = |c: Option<char>| c.is_none_or(char::is_whitespace);
            let is_edge =
                |c: Option<char>, edges: &str| is_space(c) || c.is_some_and(|c| edges.contains(c));
            match opened {
                None if mark == "~~" => opened = Some(start),
                Some(from) if mark == "~~" => {
                    ranges.push(from..end);
                    opened = None;
                }
                None if is_edge(before, "(=:\"$") && !is_edge(after, ",)*_") => {
                    opened = Some(start)
                }
                Some(from) if !is_space(before) && is_edge(after, ".,;:!?)=\"$") => {
                    ranges.extend([from..from + mark.len(), start..end]);
                    opened = None;
                }
                _ => {}
            }
        }
        ranges.into_iter().for_each(|range| self.overwrite(range, ""));
    }
}

/// A dash that is more often a sign: in `-3` at the start of a line, or in `Answer - 3`.
fn doubtful_dash(line: &str) -> Option<Range<usize>> {
    let (at, dash) = line.char_indices().find(|&(_, c)| !c.is_alphabetic() && c != ' ')?;
    let (label, rest) = (line[..at].trim_end(), &line[at + dash.len_utf8()..]);
    let word = label.rsplit(' ').next().unwrap_or_default();
    let follows_label =
        word.len() > 3 && matches!(words::sense(word), Sense::Noun(_)) && rest.starts_with(' ');
    (matches!(dash, '-' | '—') && (follows_label || at == 0 && !rest.starts_with(' ')))
        .then(|| at..at + dash.len_utf8())
}

/// The length of `Part (c):` or `Problem 2.`, if a line opens with one.
fn part_heading(line: &str) -> Option<usize> {
    let (word, rest) = line.split_once(' ')?;
    ["part", "problem", "question"].iter().find(|own| own.eq_ignore_ascii_case(word))?;
    let label = rest.split_whitespace().next().filter(|label| rest.starts_with(label))?;
    (label.len() <= 6 && label.ends_with([':', '.', ')'])).then_some(word.len() + 1 + label.len())
}

enum Marker {
    Certain,
    /// A bullet, unless it goes on with a product from the line before.
    Star,
    Dash,
    /// A marker only among others that count on from it: `3. This is because` is an answer.
    Number(u32),
}

/// What `first`, the first word of a line, is, given the `rest` of that line.
fn marker(first: &str, rest: &str) -> Option<Marker> {
    let goes_on = rest.starts_with(['+', '*', '/', '^', '=', '≡', ')', '|', '&']);
    let label = first.strip_suffix([')', '.']).map(|label| label.trim_start_matches('('));
    let is_bracketed = first.ends_with(')');
    match (first, label) {
        _ if goes_on && !rest.starts_with('*') => None,
        ("-" | "–" | "—", _) => Some(Marker::Dash),
        ("*", _) => Some(Marker::Star),
        ("•" | "◦" | "▪" | "‣" | "#" | "##" | "###", _) => Some(Marker::Certain),
        (">", _) if !rest.trim_end().bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(Marker::Certain)
        }
        (_, Some("a" | "b" | "c" | "d" | "e" | "f" | "g" | "i" | "ii" | "iii" | "iv")) => {
            let is_factor = first.starts_with('(') && rest.starts_with(['(', '-']);
            (is_bracketed && !is_factor).then_some(Marker::Certain)
        }
        (_, Some(label)) if label.len() <= 2 => {
            let number = label.parse().ok()?;
            let is_unopened = is_bracketed && !first.starts_with('(');
            Some(if is_unopened { Marker::Certain } else { Marker::Number(number) })
        }
        _ => None,
    }
}

/// The tag that `text` begins with, its name, and whether it closes an element.
fn tag(text: &str) -> Option<(&str, &str, bool)> {
    let inside = &text[1..];
    let (inside, closes) = inside.strip_prefix('/').map_or((inside, false), |rest| (rest, true));
    let name = &inside[..inside.find(|c: char| !c.is_ascii_alphanumeric())?];
    let end = text[1..].find(['<', '>']).filter(|&end| text[1 + end..].starts_with('>'))?;
    let attributes = text[1 + usize::from(closes) + name.len()..1 + end].trim_matches([' ', '/']);
    (attributes.is_empty() || attributes.contains("=\"") || attributes.contains("='")).then_some((
        &text[..end + 2],
        name,
        closes,
    ))
}

/// The length of the character reference that `text` begins with, and what it stands for.
fn entity(text: &str) -> Option<(usize, String)> {
    let name = text[1..].find(|c: char| !c.is_ascii_alphanumeric() && c != '#')?;
    let reference = text.get(..name + 2).filter(|reference| reference.ends_with(';'))?;
    Parser::new(reference).find_map(|event| match event {
        Event::Text(character) if character.chars().count() == 1 => {
            Some((reference.len(), character.into_string()))
        }
        _ => None,
    })
}
