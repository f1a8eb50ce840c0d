//! An author links to source files; the site links to their pages, or to copies of them.

use std::path::PathBuf;

use super::plan::Plan;
use super::site::File;
use crate::fault::{Fault, Place};
use crate::files::{digest, identity};
use crate::render::html::{Links, Reference, image_type, slug};

/// What one page refers to.
#[derive(Default)]
pub struct Cited {
    /// Copies of images and attachments.
    pub files: Vec<File>,
    /// Their originals.
    pub inputs: Vec<PathBuf>,
    pub links: Vec<WrittenLink>,
}

/// Lets the link check point at the line that made a broken link.
pub struct WrittenLink {
    pub page: String,
    pub url: String,
    pub place: Option<Place>,
}

pub struct PageLinks<'a> {
    pub plan: &'a Plan<'a>,
    pub page: &'a str,
    pub cited: Cited,
}

impl Links for PageLinks<'_> {
    fn link(&mut self, reference: &Reference) -> Result<Option<String>, Fault> {
        let url = self.url(reference)?;
        let place = reference.place.clone();
        self.cited.links.push(WrittenLink { page: self.page.to_owned(), url: url.clone(), place });
        Ok(Some(url))
    }

    fn image(&mut self, reference: &Reference) -> Result<String, Fault> {
        image_type(&reference.extension())?;
        self.copy(reference)
    }
}

impl PageLinks<'_> {
    fn url(&mut self, reference: &Reference) -> Result<String, Fault> {
        let Reference { path, fragment, .. } = reference;
        let file = reference.file();
        if path.is_empty() {
            return Ok(fragment.clone());
        }
        if let Some((page, anchor)) = self.plan.locate(&file, self.page) {
            return Ok(match (anchor, fragment.strip_prefix('#')) {
                (Some(problem), Some(part)) => format!("{page}#{problem}-{part}"),
                (Some(problem), None) => format!("{page}#{problem}"),
                (None, _) => format!("{page}{fragment}"),
            });
        }
        let extension = reference.extension();
        // A spec holds its answers, so sources are never copied.
        if matches!(extension.as_str(), "toml" | "md" | "markdown") && file.exists() {
            return Err(Fault::new(format!("{path} is not in this book"))
                .hint("list it under `chapters` in book.toml, or remove the link"));
        }
        if !file.exists() && (extension == "html" || path.starts_with("downloads/")) {
            return Ok(format!("{path}{fragment}"));
        }
        Ok(self.copy(reference)? + fragment)
    }

    /// The name comes from the bytes, so two files cannot clash and a changed one is fetched anew.
    fn copy(&mut self, reference: &Reference) -> Result<String, Fault> {
        let (file, bytes) = (reference.file(), reference.bytes()?);
        let stem = slug(&file.file_stem().unwrap_or_default().to_string_lossy());
        let digest = &digest(&bytes)[..10];
        let path = match reference.extension().as_str() {
            "" => format!("files/{stem}-{digest}"),
            extension => format!("files/{stem}-{digest}.{}", slug(extension)),
        };
        self.cited.files.push((path.clone(), bytes.into()));
        self.cited.inputs.push(identity(&file));
        Ok(path)
    }
}
