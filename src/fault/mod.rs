//! What is wrong with an input, as data: a message, a place and a hint.

mod place;
mod suggest;

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

pub use place::{At, Place, Source};
pub use suggest::{closest, counted, listed, some_of, suggestion};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub severity: Severity,
    pub message: String,
    pub place: Option<Place>,
    pub hint: Option<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Fault {
        Fault { severity: Severity::Error, message: message.into(), place: None, hint: None }
    }

    pub fn at(mut self, place: &Place) -> Fault {
        self.place = Some(place.clone());
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Fault {
        self.hint = Some(hint.into());
        self
    }

    pub fn warning(mut self) -> Fault {
        self.severity = Severity::Warning;
        self
    }

    /// The message with its source line and caret. Control characters come out as symbols.
    pub fn render(&self, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let message = printable(&self.message);
        let mut group = Group::with_title(level.primary_title(&message));
        if let Some(place) = &self.place {
            let caret = AnnotationKind::Primary.span(place.caret());
            let snippet = Snippet::source(&place.source.text).path(printable(&place.source.name));
            group = group.element(snippet.annotation(caret));
        }
        if let Some(hint) = &self.hint {
            group = group.element(Level::HELP.with_name("hint").message(printable(hint)));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// A quick proof that [`printable`] would change nothing.
pub fn is_plain_ascii(text: &str) -> bool {
    // With no early exit, many bytes are tried at once.
    text.bytes()
        .fold(true, |all, byte| all & ((byte.wrapping_sub(b' ') <= b'~' - b' ') | (byte == b'\n')))
}

/// Text that cannot steer a terminal: control and direction characters become visible.
pub fn printable(text: &str) -> String {
    if is_plain_ascii(text) {
        return text.to_owned();
    }
    text.chars()
        .map(|c| match c {
            '\n' => c,
            '\t' => ' ',
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
            c if c.is_control() => '\u{fffd}',
            c => c,
        })
        .collect()
}

/// Every fault found, so that one run reports them all.
#[derive(Clone, Debug, Default)]
pub struct Faults(Vec<Fault>);

impl Faults {
    pub fn push(&mut self, faults: impl Into<Faults>) {
        for fault in faults.into().0 {
            // A broken template is met once for each problem, but is one fault.
            if !self.0.contains(&fault) {
                self.0.push(fault);
            }
        }
    }

    /// Notes a failure and goes on.
    pub fn keep<T>(&mut self, result: Result<T, impl Into<Faults>>) -> Option<T> {
        result.map_err(|faults| self.push(faults)).ok()
    }

    /// Every success, or every failure.
    pub fn collect<T, E: Into<Faults>>(
        results: impl IntoIterator<Item = Result<T, E>>,
    ) -> Result<Vec<T>, Faults> {
        let mut faults = Faults::default();
        let values = results.into_iter().filter_map(|result| faults.keep(result)).collect();
        faults.or(values)
    }

    /// `value`, unless a fault was noted.
    pub fn or<T>(self, value: T) -> Result<T, Faults> {
        if self.0.is_empty() { Ok(value) } else { Err(self) }
    }

    /// In the order of the files' names, and within a file as they were found.
    pub fn sorted(mut self) -> Faults {
        self.0.sort_by_cached_key(|fault| {
            fault.place.as_ref().map(|place| place.source.name.clone())
        });
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Fault> {
        self.0.iter()
    }

    pub fn render(&self, colour: bool) -> String {
        let rendered: Vec<String> = self.iter().map(|fault| fault.render(colour)).collect();
        rendered.join("\n\n")
    }
}

impl From<Fault> for Faults {
    fn from(fault: Fault) -> Faults {
        Faults(vec![fault])
    }
}

impl From<Option<Fault>> for Faults {
    fn from(fault: Option<Fault>) -> Faults {
        Faults(fault.into_iter().collect())
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Faults {}
