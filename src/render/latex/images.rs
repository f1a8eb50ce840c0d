//! The images in an author's prose, which LaTeX reads from files.

use std::path::{Path, PathBuf};

use crate::fault::Fault;
use crate::files::{digest, with_slashes};
use crate::render::Attachment;
use crate::render::html::Reference;

/// How each kind of file that every engine includes begins, and its extension.
const KINDS: [(&[u8], &str); 3] = [(b"%PDF", "pdf"), (b"\x89PNG", "png"), (b"\xff\xd8\xff", "jpg")];

pub struct Image {
    file: PathBuf,
    bytes: Vec<u8>,
    extension: &'static str,
}

impl Image {
    /// The file that is named, or else one of the same name that LaTeX can include, if there is one.
    pub fn find(reference: &Reference) -> Result<Option<Image>, Fault> {
        let twin = |extension: &&str| {
            let path =
                Path::new(&reference.path).with_extension(extension).to_string_lossy().into_owned();
            Image::read(&Reference {
                path,
                fragment: String::new(),
                place: reference.place.clone(),
            })
            .ok()?
        };
        Ok(Image::read(reference)?.or_else(|| ["pdf", "png", "jpg", "jpeg"].iter().find_map(twin)))
    }

    fn read(reference: &Reference) -> Result<Option<Image>, Fault> {
        let bytes = reference.bytes()?;
        let kind = KINDS.iter().find(|(start, _)| bytes.starts_with(start));
        Ok(kind.map(|&(_, extension)| Image { file: reference.file(), bytes, extension }))
    }
}

pub struct Images<'a> {
    /// The document's file, if copies can be put beside it.
    beside: Option<&'a Path>,
    pub copies: Vec<Attachment>,
}

impl Images<'_> {
    pub fn beside(beside: Option<&Path>) -> Images<'_> {
        Images { beside, copies: Vec::new() }
    }

    /// Returns the name by which the document finds it.
    pub fn add(&mut self, image: Image) -> Result<String, Fault> {
        let Some(document) = self.beside else {
            let name = with_slashes(&image.file);
            if name.contains(|c: char| c.is_control() || "%#{}^~$&\"|".contains(c)) {
                let fault = Fault::new("LaTeX cannot read a file with this name");
                return Err(
                    fault.hint("write the document with `-o`, which copies the image beside it")
                );
            }
            return Ok(name);
        };
        // Named after its content, a copy never replaces anything else.
        let stem = document.file_stem().unwrap_or_default().to_string_lossy();
        let stem = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        let digest = &digest(&image.bytes)[..12];
        let name = format!("{stem}-image-{digest}.{}", image.extension);
        let path = document.with_file_name(&name);
        if self.copies.iter().all(|copy| copy.path != path) {
            self.copies.push(Attachment { path, bytes: image.bytes });
        }
        Ok(name)
    }
}
