//! Positions in the text that a user wrote.

use std::ops::{Deref, Range};
use std::sync::Arc;

use super::Fault;

/// A decoded input, under the name that messages call it.
#[derive(Debug, PartialEq)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Source> {
        Arc::new(Source { name: name.into(), text: text.into() })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub source: Arc<Source>,
    /// Byte offsets into the source's text.
    pub span: Range<usize>,
}

impl Place {
    pub fn new(source: &Arc<Source>, span: Range<usize>) -> Place {
        Place { source: source.clone(), span }
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(message).at(self)
    }

    /// The part of this place that holds `span` of `text`, where `text` was read from here.
    /// Escapes make a string differ from its source; then the piece is searched for.
    pub fn within(&self, text: &str, span: Range<usize>) -> Place {
        let written = self.source.text.get(self.span.clone()).unwrap_or_default();
        let offset = written.find(text).map(|start| start + span.start).or_else(|| {
            let piece = text.get(span.clone()).filter(|piece| !piece.is_empty())?;
            written.find(piece)
        });
        match offset {
            Some(offset) => {
                let start = self.span.start + offset;
                Place::new(&self.source, start..start + span.len())
            }
            None => self.clone(),
        }
    }

    /// What to underline: the first line of the span, on character boundaries.
    pub(super) fn caret(&self) -> Range<usize> {
        let text = &self.source.text;
        let start = text.floor_char_boundary(self.span.start.min(text.trim_end().len()));
        let end = text.ceil_char_boundary(self.span.end.max(start));
        start..text[start..end].find('\n').map_or(end, |length| start + length)
    }
}

/// A value, and where it was written.
#[derive(Clone, Debug)]
pub struct At<T> {
    pub value: T,
    pub place: Place,
}

impl<T> At<T> {
    pub fn new(value: T, place: &Place) -> At<T> {
        At { value, place: place.clone() }
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        self.place.fault(message)
    }
}

impl<T> Deref for At<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}
