//! Reading, with a bound on size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::decode;
use crate::fault::{Fault, Place, Source, closest};

/// The most that a spec, set, template or page may hold.
pub const MAX_SOURCE_BYTES: u64 = 2 << 20;

/// Reads a file that an author wrote.
pub fn read_source(path: &Path) -> Result<Arc<Source>, Fault> {
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    source_from(file, &path.display().to_string())
}

/// An author's text is printed for a class, so its encoding is never guessed.
pub fn source_from(reader: impl Read, name: &str) -> Result<Arc<Source>, Fault> {
    let decoded = decode(&read_limited(reader, name, MAX_SOURCE_BYTES)?);
    if decoded.text.contains('\0') {
        return Err(Fault::new(format!("{name} is not a text file"))
            .hint("save it as plain text, in UTF-8"));
    }
    let source = Source::new(name, decoded.text);
    match decoded.guessed {
        None => Ok(source),
        Some(encoding) => {
            let start = source.text.find(|c: char| !c.is_ascii()).unwrap_or(0);
            Err(Place::new(&source, start..start + 1)
                .fault(format!("this file's encoding is not UTF-8 (it looks like {encoding})"))
                .hint("choose UTF-8 in your editor's Save As, so that this character is certain"))
        }
    }
}

pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Fault> {
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    read_limited(file, &path.display().to_string(), limit)
}

pub fn read_limited(reader: impl Read, name: &str, limit: u64) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    let read = reader.take(limit + 1).read_to_end(&mut bytes);
    read.map_err(|error| Fault::new(format!("cannot read {name}: {error}")))?;
    if bytes.len() as u64 > limit {
        return Err(Fault::new(format!("{name} is over the limit of {} MiB", limit >> 20))
            .hint("check that this is the file you meant, or split it"));
    }
    Ok(bytes)
}

fn unreadable(path: &Path, error: &io::Error) -> Fault {
    if error.kind() != io::ErrorKind::NotFound {
        return Fault::new(format!("cannot read {}: {error}", path.display()));
    }
    let hint = match similar_neighbour(path) {
        Some(name) => format!("did you mean `{}`?", path.with_file_name(name).display()),
        None => "check the spelling of the path".to_owned(),
    };
    Fault::new(format!("there is no file {}", path.display())).hint(hint)
}

fn similar_neighbour(path: &Path) -> Option<String> {
    let entries = Path::new(".").join(path.parent()?).read_dir().ok()?;
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
    names.sort();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    closest(path.file_name()?.to_str()?, &names).map(str::to_owned)
}
