//! Writing, so that a file is either whole or as it was.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::fault::Fault;

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Fault> {
    write_atomically_with(path, |file| file.write_all(bytes))
}

/// For output that is too large to hold in memory.
pub fn write_atomically_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Fault> {
    replace(path, fill).map_err(|error| {
        Fault::new(format!("cannot write {}: {error}", path.display()))
            .hint("check that this names a file in a folder that you can write to, with room")
    })
}

pub fn buffered(
    sink: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink = io::BufWriter::with_capacity(1 << 16, sink);
    fill(&mut sink)?;
    sink.flush()
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return buffered(fs::File::create(path)?, fill);
    }
    // Through a symbolic link, replace what it points at.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    let mut drafts = lock_drafts();
    // Created like any other file, so that the umask sets its permissions.
    let draft = tempfile::Builder::new()
        .prefix(".showwork-")
        .make_in(folder, |p| fs::File::create_new(p))?;
    let draft_path = draft.path().to_owned();
    drafts.push(draft_path.clone());
    drop(drafts);

    let permit = |metadata: fs::Metadata| draft.as_file().set_permissions(metadata.permissions());
    let written = buffered(draft.as_file(), fill).and_then(|()| existing.map_or(Ok(()), permit));
    let done =
        written.and_then(|()| draft.persist(&path).map(drop).map_err(|failure| failure.error));
    lock_drafts().retain(|other| *other != draft_path);
    done
}

/// Removes the files that are being written. No other is begun until the result is dropped.
pub fn discard_drafts() -> impl Sized {
    let drafts = lock_drafts();
    drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
    drafts
}

fn lock_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
