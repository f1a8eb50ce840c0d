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
pub struct Stored {
    storage: Storage,
    bytes: Box<[u8]>,
}

impl Storage {
    pub fn for_problems(count: usize) -> Storage {
        if count > MANY_PROBLEMS { Storage::Compressed } else { Storage::Plain }
    }

    pub fn keep(self, bytes: impl Into<Vec<u8>>) -> Stored {
        let mut bytes = bytes.into();
        if self == Storage::Compressed {
            let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(2));
            bytes = encoder.write_all(&bytes).and_then(|()| encoder.finish()).expect("in memory");
        }
        Stored { storage: self, bytes: bytes.into() }
    }
}

impl From<Vec<u8>> for Stored {
    fn from(bytes: Vec<u8>) -> Stored {
        Storage::Plain.keep(bytes)
    }
}

impl Stored {
    pub fn bytes(&self) -> Cow<'_, [u8]> {
        if self.storage == Storage::Plain {
            return Cow::Borrowed(&self.bytes);
        }
        let mut bytes = Vec::new();
        DeflateDecoder::new(&*self.bytes).read_to_end(&mut bytes).expect("it was just compressed");
        Cow::Owned(bytes)
    }

    /// `None` for a picture, say.
    pub fn text(&self) -> Option<Cow<'_, str>> {
        match self.bytes() {
            Cow::Borrowed(bytes) => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            Cow::Owned(bytes) => String::from_utf8(bytes).ok().map(Cow::Owned),
        }
    }
}
