//! The links and images in an author's Markdown.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use crate::fault::{Fault, Place};
use crate::files::read_bytes;

const MAX_FILE_BYTES: u64 = 32 << 20;
/// Other schemes, such as `javascript:`, could run code in the reader's browser.
const SCHEMES: &[&str] = &["http", "https", "mailto", "tel", "ftp"];

/// Decides where a reference to one of the author's files leads.
pub trait Links {
    /// The URL to link to; `None` leaves only the link's text.
    fn link(&mut self, reference: &Reference) -> Result<Option<String>, Fault>;
    fn image(&mut self, reference: &Reference) -> Result<String, Fault>;
}

/// A relative URL, and where it was written.
pub struct Reference {
    /// Decoded; empty for a place in the same page.
    pub path: String,
    /// With its `#`, or empty.
    pub fragment: String,
    pub place: Option<Place>,
}

impl Reference {
    /// `None` for an address elsewhere on the web.
    pub fn read(url: &str, place: Option<Place>) -> Result<Option<Reference>, Fault> {
        if let Some((scheme, _)) = url.split_once(':').filter(|(s, _)| !s.contains(['/', '#', '?']))
        {
            if SCHEMES.contains(&scheme.to_lowercase().as_str()) {
                return Ok(None);
            }
            return Err(Fault::new(format!("a link cannot start with `{scheme}:`"))
                .hint("give a path relative to this file, or an address that starts `https://`"));
        }
        if url.starts_with(['/', '\\']) {
            return Err(Fault::new("this link would break when the pages are moved")
                .hint("give a path relative to this file, or an address that starts `https://`"));
        }
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let (path, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
        let path = decode(path.split('?').next().unwrap_or_default()).replace('\\', "/");
        Ok(Some(Reference { path, fragment: decode(fragment), place }))
    }

    /// The file that is meant, beside the one that holds the reference.
    pub fn file(&self) -> PathBuf {
        let holder = self.place.as_ref().map_or("", |place| &place.source.name);
        Path::new(holder).with_file_name(&self.path)
    }

    /// In lower case.
    pub fn extension(&self) -> String {
        Path::new(&self.path).extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Fault> {
        read_bytes(&self.file(), MAX_FILE_BYTES).map_err(|fault| blame_path(fault, &self.place))
    }
}

/// Puts a failure to read a file where its path was `written`, and suggests paths from there too.
pub fn blame_path(mut fault: Fault, written: &Option<Place>) -> Fault {
    if let Some(place) = written.as_ref().filter(|_| fault.place.is_none()) {
        let folder = Path::new(&place.source.name).with_file_name("");
        fault.hint =
            fault.hint.map(|hint| hint.replacen(&format!("`{}", folder.display()), "`", 1));
        fault.place = Some(place.clone());
    }
    fault
}

/// The media type of an image, from its extension.
pub fn image_type(extension: &str) -> Result<&'static str, Fault> {
    Ok(match extension {
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        "avif" => "image/avif",
        "svg" => "image/svg+xml",
        _ => {
            let fault = Fault::new("a browser cannot show this kind of image");
            return Err(fault.hint("use PNG, JPEG or SVG"));
        }
    })
}
