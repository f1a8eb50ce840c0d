//! A student's own text, made fit to show.

use std::borrow::Cow;
use std::ops::Range;

use crate::check::grade::Slip;
use crate::check::mark::Steps;
use crate::fault::printable;
use crate::notation::plain::shortened;
use crate::notation::without_html;

/// How much of an essay or of working a page shows, in characters.
pub const MAX_SHOWN: usize = 50_000;

/// At most `most` characters, on one line, with nothing that could steer a terminal.
pub fn one_line(text: &str, most: usize) -> Cow<'_, str> {
    let text = shortened(text, most);
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text;
    }
    printable(&text).replace('\n', "↵").into()
}

/// As [`one_line`], with its line breaks.
pub fn lines(text: &str, most: usize) -> String {
    printable(&shortened(text, most))
}

/// What a student typed, in full. A form's own HTML is left out, unless it holds more than text.
pub fn as_typed(text: &str) -> String {
    let is_from_form = text.starts_with('<') && text.ends_with('>') && text.contains("</");
    let is_only_text = !["<img", "<a ", "<table", "<iframe"].iter().any(|tag| text.contains(tag));
    let plain = (is_from_form && is_only_text).then(|| without_html(text));
    lines(plain.as_deref().filter(|plain| !plain.is_empty()).unwrap_or(text), MAX_SHOWN)
}

/// A student's working, for a page.
#[derive(serde::Serialize)]
pub struct ShownWorking {
    tally: String,
    /// Each line, and whether it is the slip.
    lines: Vec<(String, bool)>,
    slip: Option<Slip>,
}

impl ShownWorking {
    pub fn new(steps: &Steps) -> ShownWorking {
        let slip = steps.found.slip.as_ref().map(|slip| Slip {
            typed: lines(&slip.typed, 2000),
            feedback: lines(&slip.feedback, 2000),
        });
        let text = as_typed(steps.typed);
        let at = slip
            .as_ref()
            .and_then(|slip| text.lines().position(|own| own.trim() == slip.typed.trim()));
        let lines = text.lines().zip(0..).map(|(line, place)| (line.to_owned(), Some(place) == at));
        ShownWorking { tally: steps.tally(), lines: lines.collect(), slip }
    }
}

/// What came of a student's working, as lines of plain text.
pub fn describe_working(steps: &Steps) -> Vec<String> {
    let tally = steps.tally();
    match &steps.found.slip {
        None if steps.found.checked == 0 => vec![format!("{tally}.")],
        None => vec![format!("{tally}; no slip found.")],
        Some(slip) => vec![
            format!("{tally}; the first slip is in this line:"),
            format!("`{}`", one_line(slip.typed.trim(), 400)),
            one_line(&slip.feedback, 2000).into(),
        ],
    }
}

/// The text around the place where reading stopped.
#[derive(Clone, serde::Serialize)]
pub struct Excerpt {
    pub before: String,
    pub at: String,
    pub after: String,
}

impl Excerpt {
    pub fn new(typed: &str, caret: &Range<usize>) -> Excerpt {
        const AROUND: usize = 30;
        let start = typed.floor_char_boundary(caret.start);
        let end = typed.ceil_char_boundary(caret.end).max(start);
        let cut = typed[..start].char_indices().rev().nth(AROUND).map_or(0, |(at, _)| at);
        Excerpt {
            before: format!(
                "{}{}",
                if cut > 0 { "…" } else { "" },
                one_line(&typed[cut..start], AROUND + 1)
            ),
            at: one_line(&typed[start..end], 2 * AROUND).into(),
            after: one_line(&typed[end..], AROUND).into(),
        }
    }

    pub fn text(&self) -> String {
        [self.before.as_str(), &self.at, &self.after].concat()
    }

    /// The carets to print under [`Excerpt::text`]; empty when no one place is at fault.
    pub fn carets(&self) -> String {
        use unicode_width::UnicodeWidthStr;
        match self.at.width() {
            0 => String::new(),
            width => " ".repeat(self.before.width()) + &"^".repeat(width),
        }
    }
}
