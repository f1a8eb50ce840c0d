//! Reading, with a bound on size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::{decode, digest};
use crate::fault::{Fault, Place, Source, closest};

/// The most that a spec, set, template or page may hold.
pub const MAX_SOURCE_BYTES: u64 = 2 << 20;
/// What messages call standard input.
pub const STDIN: &str = "<stdin>";

/// The length and digest of what came from standard input.
static PIPED: OnceLock<(u64, String)> = OnceLock::new();

/// Reads a file that an author wrote.
pub fn read_source(path: &Path) -> Result<Arc<Source>, Fault> {
    source_from(&read_bytes(path, MAX_SOURCE_BYTES)?, &path.display().to_string())
}

pub fn source_from_stdin() -> Result<Arc<Source>, Fault> {
    source_from(&read_stdin(MAX_SOURCE_BYTES)?, STDIN)
}

/// An author's text is printed for a class, so its encoding is never guessed.
fn source_from(bytes: &[u8], name: &str) -> Result<Arc<Source>, Fault> {
    let decoded = decode(bytes);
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

pub fn read_stdin(limit: u64) -> Result<Vec<u8>, Fault> {
    let bytes = read_limited(io::stdin(), STDIN, limit)?;
    if !bytes.is_empty() {
        PIPED.get_or_init(|| (bytes.len() as u64, digest(&bytes)));
    }
    Ok(bytes)
}

/// Whether this file holds what was read from standard input, however that got there.
pub fn was_piped(path: &Path) -> bool {
    PIPED.get().is_some_and(|(length, piped)| {
        path.metadata().is_ok_and(|file| file.is_file() && file.len() == *length)
            && read_bytes(path, *length).is_ok_and(|bytes| digest(&bytes) == *piped)
    })
}

fn read_limited(reader: impl Read, name: &str, limit: u64) -> Result<Vec<u8>, Fault> {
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
