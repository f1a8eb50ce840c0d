//! Bytes that wait for the end of a build.

use std::borrow::Cow;
use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;

/// With more problems than this, a book's pages are kept compressed, to about a tenth.
const MANY_PROBLEMS: usize = 600;

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Plain,
    Compressed,
}

#[derive(PartialEq)]
pub enum Stored {
    Text(Box<str>),
    Bytes(Box<[u8]>),
    Compressed(Box<[u8]>),
}

impl Storage {
    pub fn for_problems(count: usize) -> Storage {
        if count > MANY_PROBLEMS { Storage::Compressed } else { Storage::Plain }
    }

    pub fn keep(self, content: impl Into<Stored>) -> Stored {
        let content = content.into();
        if self == Storage::Plain {
            return content;
        }
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(2));
        let bytes = encoder.write_all(&content.bytes()).and_then(|()| encoder.finish());
        Stored::Compressed(bytes.expect("in memory").into())
    }
}

impl From<Vec<u8>> for Stored {
    fn from(bytes: Vec<u8>) -> Stored {
        Stored::Bytes(bytes.into())
    }
}

impl From<String> for Stored {
    fn from(text: String) -> Stored {
        Stored::Text(text.into())
    }
}

impl Stored {
    pub fn bytes(&self) -> Cow<'_, [u8]> {
        match self {
            Stored::Text(text) => text.as_bytes().into(),
            Stored::Bytes(bytes) => Cow::Borrowed(bytes),
            Stored::Compressed(packed) => {
                let mut bytes = Vec::new();
                let unpacked = DeflateDecoder::new(&**packed).read_to_end(&mut bytes);
                unpacked.expect("it was just compressed");
                bytes.into()
            }
        }
    }

    /// `None` for a picture, say.
    pub fn text(&self) -> Option<Cow<'_, str>> {
        match self {
            Stored::Text(text) => Some(Cow::Borrowed(text)),
            Stored::Bytes(bytes) => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            packed => String::from_utf8(packed.bytes().into_owned()).ok().map(Cow::Owned),
        }
    }
}
