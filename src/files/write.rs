//! Writing, so that a file is either whole or as it was.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::fault::Fault;

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Fault> {
    replace(path, bytes).map_err(|error| {
        Fault::new(format!("cannot write {}: {error}", path.display()))
            .hint("check that this names a file in a folder that you can write to, with room")
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return fs::write(path, bytes);
    }
    // Through a symbolic link, replace what it points at.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    // Created like any other file, so that the umask sets its permissions.
    let mut draft = tempfile::Builder::new()
        .prefix(".showwork-")
        .make_in(folder, |p| fs::File::create_new(p))?;
    draft.write_all(bytes)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}
