//! Writes files into a folder without ever replacing someone's work. A blank sheet that has been
//! filled in is no longer ours, so the folder keeps a digest of each file as it was written.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use crate::fault::{Fault, Faults};
use crate::files::{
    Scratch, buffered, cannot_write, digest_of_file, uninterrupted, write_atomically,
};

const LEDGER: &str = ".showwork-variants";
const MAX_REPORTED: usize = 5;

/// Files that wait on disk, out of sight, until all of them are ready.
pub struct Batch<'a> {
    folder: &'a Path,
    scratch: Scratch,
    begun: AtomicUsize,
    /// By its path in the folder, where each waits and its digest.
    files: Mutex<BTreeMap<String, (PathBuf, String)>>,
}

impl<'a> Batch<'a> {
    pub fn new(folder: &'a Path) -> Result<Batch<'a>, Fault> {
        // A run that fails then leaves not even the folder.
        let nearest = folder.ancestors().find(|own| own.exists()).unwrap_or(Path::new("."));
        let scratch =
            Scratch::within(nearest, ".showwork-").map_err(|error| cannot_write(folder, &error))?;
        Ok(Batch { folder, scratch, begun: AtomicUsize::new(0), files: Mutex::default() })
    }

    pub fn add(&self, path: &str, bytes: &[u8]) -> Result<(), Fault> {
        self.add_with(path, |file| file.write_all(bytes))
    }

    pub fn add_with(
        &self,
        path: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Fault> {
        let draft = self.scratch.path().join(self.begun.fetch_add(1, Relaxed).to_string());
        let written =
            uninterrupted(|| fs::File::create(&draft)).and_then(|file| buffered(file, fill));
        let digest = written
            .and_then(|()| uninterrupted(|| fs::File::open(&draft)))
            .and_then(digest_of_file);
        let digest = digest.map_err(|error| cannot_write(&self.folder.join(path), &error))?;
        self.files
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(path.to_owned(), (draft, digest));
        Ok(())
    }

    /// A file with no name, which goes when it is closed.
    pub fn spool(&self) -> Result<fs::File, Fault> {
        uninterrupted(|| tempfile::tempfile_in(self.scratch.path()))
            .map_err(|error| cannot_write(self.folder, &error))
    }

    /// Puts all the files in place, or none if any would replace something that is not as we left it.
    pub fn finish(self) -> Result<(), Faults> {
        let (folder, files) =
            (self.folder, self.files.into_inner().unwrap_or_else(PoisonError::into_inner));
        let old = fs::read_to_string(folder.join(LEDGER)).unwrap_or_default();
        let old = old
            .lines()
            .filter_map(|line| line.split_once(' '))
            .map(|(digest, path)| (path, digest));
        let all =
            old.chain(files.iter().map(|(path, (_, digest))| (path.as_str(), digest.as_str())));
        let (known, latest): (BTreeSet<_>, BTreeMap<_, _>) = (all.clone().collect(), all.collect());

        let is_foreign = |path: &&String| {
            let target = folder.join(path);
            let digest = || fs::File::open(&target).and_then(digest_of_file);
            let is_ours =
                || digest().is_ok_and(|own| known.contains(&(path.as_str(), own.as_str())));
            target.symlink_metadata().is_ok_and(|found| !found.is_file() || !is_ours())
        };
        Faults::collect(files.keys().filter(is_foreign).take(MAX_REPORTED).map(|path| {
            let fault = Fault::new(format!(
                "{} is not as showwork left it, so nothing was written",
                folder.join(path).display()
            ));
            Err::<(), _>(fault.hint("move it away, or name another folder"))
        }))?;

        // With both digests on record, a run that is killed halfway can be run again.
        record(folder, known.iter().copied())?;
        uninterrupted(|| {
            files.iter().try_for_each(|(path, (draft, _))| {
                let target = folder.join(path);
                place(draft, &target).map_err(|error| cannot_write(&target, &error))
            })
        })?;
        Ok(record(folder, latest.into_iter())?)
    }
}

fn place(draft: &Path, target: &Path) -> io::Result<()> {
    target.parent().map_or(Ok(()), fs::create_dir_all)?;
    if let Ok(old) = target.metadata() {
        fs::set_permissions(draft, old.permissions())?;
    }
    // A subfolder may be a link to another disk.
    fs::rename(draft, target).or_else(|_| fs::copy(draft, target).map(drop))
}

fn record<'a>(
    folder: &Path,
    entries: impl Iterator<Item = (&'a str, &'a str)>,
) -> Result<(), Fault> {
    let lines: String = entries.map(|(path, digest)| format!("{digest} {path}\n")).collect();
    write_atomically(&folder.join(LEDGER), lines.as_bytes())
}
