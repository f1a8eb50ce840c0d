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
    replace(path, fill).map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Fault {
    Fault::new(format!("cannot write {}: {error}", path.display()))
        .hint("check that this names a file in a folder that you can write to, with room")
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
    // Through a symbolic link, write what it points at, even if that is not there yet.
    let target = || fs::read_link(path).map_or(path.into(), |target| path.with_file_name(target));
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(target()))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    // Created like any other file, so that the umask sets its permissions.
    let create = || {
        tempfile::Builder::new().prefix(".showwork-").make_in(folder, |p| fs::File::create_new(p))
    };
    let (file, _draft) = Draft::begin(create, |file| file.path().to_owned())?;
    buffered(file.as_file(), fill)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// While this lives, [`discard_drafts`] removes a file or folder that we are filling.
pub struct Draft(PathBuf);

impl Draft {
    /// Makes an empty folder.
    pub fn folder(path: &Path) -> io::Result<Draft> {
        Draft::begin(|| fs::create_dir(path), |()| path.to_owned()).map(|((), draft)| draft)
    }

    fn begin<T>(
        create: impl FnOnce() -> io::Result<T>,
        path_of: impl FnOnce(&T) -> PathBuf,
    ) -> io::Result<(T, Draft)> {
        let mut drafts = lock_drafts();
        let created = create()?;
        let path = path_of(&created);
        drafts.push(path.clone());
        Ok((created, Draft(path)))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        lock_drafts().retain(|other| *other != self.0);
    }
}

/// A new folder that goes when this is dropped, or when the run is interrupted. Make each file in
/// it [`uninterrupted`], or that could keep the folder from being removed.
pub struct Scratch {
    // It is removed before it is forgotten.
    folder: tempfile::TempDir,
    _draft: Draft,
}

impl Scratch {
    pub fn within(parent: &Path, prefix: &str) -> io::Result<Scratch> {
        let create = || tempfile::Builder::new().prefix(prefix).tempdir_in(parent);
        let (folder, _draft) = Draft::begin(create, |folder| folder.path().to_owned())?;
        Ok(Scratch { folder, _draft })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// Makes [`discard_drafts`] wait for `job`, which must not begin or end a draft.
pub fn uninterrupted<T>(job: impl FnOnce() -> T) -> T {
    let _drafts = lock_drafts();
    job()
}

/// Removes what is being written. Nothing else is begun until the result is dropped.
pub fn discard_drafts() -> impl Sized {
    let drafts = lock_drafts();
    for draft in drafts.iter() {
        let _ = fs::remove_file(draft).or_else(|_| fs::remove_dir_all(draft));
    }
    drafts
}

fn lock_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interrupt_takes_only_the_unfinished_folder() {
        let parent = tempfile::tempdir().unwrap();
        let [finished, unfinished] =
            ["finished", "unfinished"].map(|name| parent.path().join(name));
        drop(Draft::folder(&finished).unwrap());
        let _draft = Draft::folder(&unfinished).unwrap();
        fs::write(unfinished.join("page"), "half").unwrap();
        drop(discard_drafts());
        assert!(finished.exists() && !unfinished.exists());
    }
}
