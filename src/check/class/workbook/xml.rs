//! The XML files inside a workbook, as a stream of tags and text.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use zip::ZipArchive;

pub type Failure = Box<dyn std::error::Error>;
pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Names are without their prefixes.
pub enum Piece<'a> {
    Open(&'a str, Tag<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let mut all = self.0.attributes().flatten();
        let found = all.find(|own| own.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.parse().ok()
    }
}

/// Empty if the workbook has no such file.
pub fn file(archive: &mut Archive, path: &str) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    if let Ok(mut file) = archive.by_name(path) {
        file.read_to_end(&mut bytes)?;
    }
    Ok(String::from_utf8(bytes).unwrap_or_default())
}

pub fn walk(xml: &str, mut visit: impl FnMut(Piece)) -> Result<(), Failure> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event()? {
            Event::Start(tag) => visit(Piece::Open(tag.local_name().as_ref(), Tag(&tag))),
            Event::End(tag) => visit(Piece::Close(tag.local_name().as_ref())),
            Event::Text(text) => visit(Piece::Text(&text.xml10_content())),
            Event::CData(text) => visit(Piece::Text(&text.xml10_content())),
            Event::GeneralRef(name) => {
                visit(Piece::Text(&escape::unescape(&format!("&{};", name.xml10_content()))?));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
